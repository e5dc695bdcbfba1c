package zones

import (
	"context"
	_ "embed" // for the stored certificate
	"encoding/json"
	"fmt"
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
	"github.com/gauntlet/gauntlet/internal/proof/lower"
	"github.com/gauntlet/gauntlet/problems/internal/packings"
	"github.com/gauntlet/gauntlet/props"
)

// beyondEntries go further than the four papers. They claim no novelty, and
// docs/results.md has the proofs.
func beyondEntries() []catalogue.Entry {
	z, threeHalves := props.Zones, big.NewRat(3, 2)
	// These algorithms' worst ratios show within a few hundred cases, so short searches do.
	short := func(alg zones.Algorithm, bound, tooStrong string) []catalogue.Check {
		return catalogue.Of(catalogue.Upper(z, alg, props.Domain{}, bound, tooStrong).Over(20_000),
			catalogue.Upper(z, alg, props.Domain{MinOpt: 90}, bound, tooStrong).Over(2_000))
	}
	fh := func(m int) []catalogue.Check {
		return short(zones.FH(m), fmt.Sprintf("alg <= 3/2*opt + %d", m), justBelow("3/2", m))
	}
	sand := func(alg zones.Algorithm) catalogue.Check {
		return catalogue.TendsTo(threeHalves, 1, "jobs of 1, then of 1/size", z, alg, unitsThenSand, 12, 60, 360)
	}
	bnf := func(j int64) catalogue.Check {
		return catalogue.TendsTo(big.NewRat(4*j-2, j), 8, "b - ε, 3ε, 1 - b - ε, 3ε …", z, zones.BNF(big.NewRat(j-1, j)), bnfPairs(big.NewRat(j-1, j)))
	}
	hnf := func(m int64) catalogue.Check {
		return catalogue.TendsTo(big.NewRat(m+1, m-1), 9, fmt.Sprintf("next fit's family below 1/%d", m), z, zones.HNF(), hnfBelow(m))
	}
	reserve, hedge := zones.Reserve(threeHalves), zones.Hedge(big.NewRat(29, 20))

	return []catalogue.Entry{{
		ID: "zones/zffd-91-80", Source: catalogue.PastThePapers,
		Statement: "zffd: a family tends to 91/80, above 284/251",
		Checks:    catalogue.Of(catalogue.TendsTo(big.NewRat(91, 80), 2, "277, 208 and 170 of 1000", z, zones.ZFFD(), zffdBeyond)),
	}, {
		ID: "zones/lower-7396-5227", Source: catalogue.PastThePapers,
		Statement: "batches just above 1/43, 1/7, 1/3, 1/2 in counts 1:1:1:2 force 7396/5227 on any on-line algorithm; the last three force 196/141",
		Checks: catalogue.Of(certified("1/43,1/7,1/3,1/2:2", "7396/5227"), certified("1/7,1/3,1/2:2", "196/141"),
			catalogue.Duels(z, lower.ZonesOpponent, big.NewRat(7396, 5227), []int{12384}, onlineZoneAlgorithms())), // a size with no rounding
	}, {
		ID: "zones/lower-certificate", Source: catalogue.PastThePapers,
		Statement: "six batches, from just above 1/2059, force the asymptotic ratio 1.41575 on any on-line algorithm",
		Checks:    catalogue.Of(storedCertificateProves("141575/100000")),
	}, {
		ID: "zones/reserve-3-2", Source: catalogue.PastThePapers,
		Statement: "reserve:R and hedge:R: alg <= max(R opt + 2, 3/2 opt + 3)",
		Checks: slices.Concat(short(reserve, "alg <= 3/2*opt + 3", justBelow("3/2", 3)),
			short(zones.Reserve(big.NewRat(7, 4)), "alg <= 7/4*opt + 2", justBelow("7/4", 2)),
			short(hedge, "alg <= 3/2*opt + 3", justBelow("29/20", 3)),
			catalogue.Of(catalogue.TendsTo(threeHalves, 12, "jobs of 1/2 - ε alone", z, reserve, belowHalves))),
	}, {
		ID: "zones/fh-3-2", Source: catalogue.PastThePapers,
		Statement: "fh:M: alg <= 3/2 opt + M, and whole-zone jobs, then sand, reach 3/2",
		Checks:    slices.Concat(fh(2), fh(3), fh(11), catalogue.Of(sand(zones.FH(11)), sand(zones.FH(2)))),
	}, {
		ID: "zones/hff-5-2", Source: catalogue.PastThePapers,
		Statement: "hff: alg <= 5/2 opt + 3, so the low end of Proposition 9 is exact",
		Checks:    append(longSearch(zones.HFF(), nil, "alg <= 5/2*opt + 3", justBelow("5/2", 3), firstFitCases), hffTendsToFiveHalves()),
	}, {
		ID: "zones/bnf-4-tight", Source: catalogue.PastThePapers,
		Statement: "bnf:b with b >= 1/2: a family tends to 4 - 2/⌊1/(1-b)⌋, so Proposition 8's 4 is tight as b goes to 1",
		Checks: catalogue.Of(bnf(20), bnf(4), bnf(2),
			catalogue.TendsTo(big.NewRat(10, 3), 8, "b - ε, 3ε, 1 - b - ε, 3ε …", z, zones.BNF(big.NewRat(7, 10)), bnfPairs(big.NewRat(7, 10)))),
	}, {
		ID: "zones/hnf-parametric-tight", Source: catalogue.PastThePapers,
		Statement: "hnf on sizes up to 1/m: a family tends to (m+1)/(m-1), so the high end of Proposition 6 is exact",
		Checks:    catalogue.Of(hnf(3), hnf(4), hnf(5)),
	}}
}

// bnfPairs is n times b − ε, 3ε, 1 − b − ε, 3ε, for b of at least 1/2. The plan has a
// job of b − ε in each forbidden zone, and beside it either one job of each
// size, or as many of 1 − b − ε as fit.
func bnfPairs(b *big.Rat) func(n int64) zoneMember {
	long := packings.Unit*b.Num().Int64()/b.Denom().Int64() - 1
	short := packings.Unit - long - 2
	fit := packings.Unit / short
	return func(size int64) zoneMember {
		n := size * (2*fit - 1)
		l := packings.Layout{Capacity: packings.Unit, Jobs: packings.Times(n, long, 3, short, 3)}
		l = l.Plan(size*(fit-1), long, long, short).Plan(size, long, packings.Times(fit, short)...)
		return l.Plan(1, 0, packings.Times(2*n, 3)...).InZones()
	}
}

// belowHalves is 3n jobs just below 1/2, of which an interval holds three.
func belowHalves(n int64) zoneMember {
	const size = packings.Unit/2 - 1
	return packings.Layout{Capacity: packings.Unit, Jobs: packings.Times(3*n, size)}.Plan(n, size, size, size).InZones()
}

// certified has the checker of certificates confirm a lower bound for zones.
func certified(text, ratio string) catalogue.Fact {
	return func(_ uint64, note func(string, ...any)) (int64, error) {
		batches, err := lower.Parse(text)
		if err != nil {
			return 0, err
		}
		c, err := lower.Against(context.Background(), lower.Zones.Overhang, batches)
		if err != nil {
			return 0, err
		}
		note("the batches %s force exactly %s", text, c.Ratio)
		c.Ratio = ratio
		return 1, c.Check()
	}
}

// storedCertificate is a copy of examples/certificates/zones.json, which takes seconds to find.
//
//go:embed lower_bound.json
var storedCertificate []byte

func storedCertificateProves(ratio string) catalogue.Fact {
	return func(_ uint64, note func(string, ...any)) (int64, error) {
		c := certify.Certificate{Overhang: lower.Zones.Overhang}
		if err := json.Unmarshal(storedCertificate, &c); err != nil {
			return 0, err
		}
		note("the certificate states %s", c.Ratio)
		c.Ratio = ratio
		return 1, c.Check()
	}
}
