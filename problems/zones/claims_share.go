package zones

import (
	"fmt"
	"math/big"

	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/problems/internal/packings"
	"github.com/gauntlet/gauntlet/props"
)

// shareEntries are the ratio of share, and the arithmetic of its proof in docs/results.md.
func shareEntries() []catalogue.Entry {
	z := props.Zones
	return []catalogue.Entry{{
		ID: "zones/share-59-40", Source: catalogue.PastThePapers,
		Statement: "share: alg <= 59/40 opt + 32, and a family tends to 59/40",
		Checks: catalogue.Of(
			catalogue.Upper(z, zones.Share(), props.Domain{}, "alg <= 59/40*opt + 32", justBelow("59/40", 32)),
			catalogue.TendsTo(big.NewRat(59, 40), 1, "jobs of 1, then next fit's family at 1/17", z, zones.Share(), unitsThenSeventeenths, 2, 10, 50)),
	}, {
		ID: "zones/share-weights", Source: catalogue.PastThePapers,
		Statement: "in the three cases of the proof for share, the heaviest interval weighs 5647/3840, 59/40 and 1957/1344",
		Checks:    catalogue.Of(shareWeighs(packings.Fraction(7, 40), "5647/3840", "59/40", "1957/1344")),
	}}
}

// unitsThenSeventeenths is 80n jobs that each fill a zone, then 85n times sixteen
// jobs of 1/17 and one of ε. share pairs 66n of the former, and opens a red bin
// for each round of the latter.
func unitsThenSeventeenths(n int64) zoneMember {
	const small, zone = packings.Unit, 17 * packings.Unit
	round := append(packings.Times(16, small), 1)
	l := packings.Layout{Capacity: zone, Jobs: append(packings.Times(80*n, zone), packings.Times(85*n, round...)...)}
	return l.Plan(80*n, zone, packings.Times(17, small)...).Plan(1, 0, packings.Times(85*n, 1)...).InZones()
}

// shareWeighs computes the heaviest interval in each case of the proof, where b is
// the share of large jobs that go lone, and compares it with the stated weight.
func shareWeighs(b rational.Number, stated ...string) catalogue.Fact {
	return func(_ uint64, note func(string, ...any)) (int64, error) {
		over := packings.Fraction
		c, half, paired := over(17, 16), over(1, 2), rational.Int(1).Sub(b)
		if saved := c.Mul(paired).Mul(over(1, 5)); saved.Cmp(b) < 0 {
			return 0, fmt.Errorf("the spaces do not pay for the medium jobs: c(1 - b)/5 is %s, and b is %s", saved, b)
		}

		loneJobsWait := packings.Weighting{Steps: []packings.Step{{Above: over(3, 5), Weight: half.Add(b.Mul(half))}, {Above: half, Weight: half}}}
		spacesStayOpen := packings.Weighting{Sand: c.Mul(half), Steps: []packings.Step{{Above: half, Weight: half}, {Above: over(2, 5), Weight: c.Mul(over(1, 3))}}}
		for j := int64(2); j <= 16; j++ {
			above, blue := over(1, j+1), over(16-j, 16*(j+1))
			loneJobsWait.Steps = append(loneJobsWait.Steps, packings.Step{Above: above, Weight: blue})
			spacesStayOpen.Steps = append(spacesStayOpen.Steps, packings.Step{Above: above, Weight: blue.Add(over(1, 32))})
		}

		computed := []rational.Number{loneJobsWait.HeaviestInterval(), c.Add(paired.Mul(half)), spacesStayOpen.HeaviestInterval()}
		for i, weight := range computed {
			if weight.String() != stated[i] {
				return 0, fmt.Errorf("in case %d the heaviest interval weighs %s, not %s", i+1, weight, stated[i])
			}
			note("in case %d the heaviest interval weighs %s = %s", i+1, weight, weight.Big().FloatString(5))
		}
		return int64(len(computed)), nil
	}
}
