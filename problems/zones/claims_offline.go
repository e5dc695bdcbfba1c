package zones

import (
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/search"
	"github.com/gauntlet/gauntlet/problems/internal/packings"
	"github.com/gauntlet/gauntlet/props"
)

func offlineZoneEntries() []catalogue.Entry {
	z := props.Zones
	unbalanced := zones.Instance{Env: zones.Regular(524), Jobs: slices.Concat(
		packings.Times(7, 524), []int64{478, 442}, packings.Times(7, 252), packings.Times(5, 127), packings.Times(4, 106), []int64{85, 84, 46},
		packings.Times(2, 37), packings.Times(3, 12), packings.Times(6, 10), packings.Times(2, 9))}
	balance := catalogue.Lemma(z, zones.ZFFD(), props.Domain{}, balanced).Scoring(imbalance).RefutedBy(unbalanced).Over(catalogue.UsualCases)
	return []catalogue.Entry{{
		ID: "zones/three-partition", Source: catalogue.Abdekhodaee2013 + "Proposition 1",
		Statement: "the reduction from 3-partition keeps yes and no",
		Checks:    catalogue.Of(catalogue.Reduction(threePartition)),
	}, {
		ID: "zones/zffd-11-9", Source: catalogue.Abdekhodaee2013 + "Proposition 3",
		Statement: "zffd: alg <= 11/9 opt + 2/3, where the constant is ours",
		Checks: append(catalogue.Asymptotic(z, zones.ZFFD(), nil, "alg <= 11/9*opt + 2/3", "alg <= 49/50*91/80*opt + 2/3"),
			catalogue.Proof(z, prove.Zones, zones.ZFFD(), props.Domain{MaxJobs: 8, Order: props.Decreasing}, "alg <= 11/9*opt + 2/3")),
	}, {
		ID: "zones/zffd-284-251", Source: catalogue.Abdekhodaee2013 + "Proposition 3",
		Statement: "zffd: a family, which is our reconstruction, reaches 284/251",
		Checks:    catalogue.Of(catalogue.TendsTo(big.NewRat(284, 251), 1, "333, 277, 208 and 170 of 1000", z, zones.ZFFD(), zffdReconstructed, 4, 40, 400)),
	}, {
		ID: "zones/zffd-balance", Source: catalogue.Abdekhodaee2013 + "Section 3.2", False: true,
		Statement: "zffd ends with γ >= δ >= γ - 1, for γ allowed and δ forbidden zones in use",
		Checks:    catalogue.Of(balance),
	}}
}

// threePartition draws 3m numbers between B/4 and B/2 that add up to mB.
func threePartition(r *search.Rand) (numbers []int64, direct, scheduled bool) {
	m, b := 2+r.Below(2), 3*(7+r.Below(14))
	numbers = packings.Times(3*m, b/3)
	for range 12 * m {
		if i, j := r.Below(3*m), r.Below(3*m); 2*(numbers[i]+1) < b && 4*(numbers[j]-1) > b {
			numbers[i]++
			numbers[j]--
		}
	}
	in := zones.Instance{Env: zones.Regular(b), Jobs: append(packings.Times(m, b), numbers...)}
	return numbers, splitsInTriples(numbers, b), catalogue.Optimum(props.Zones, in).Value <= m
}

func splitsInTriples(numbers []int64, b int64) bool {
	for j := 1; j < len(numbers); j++ {
		for k := j + 1; k < len(numbers); k++ {
			if numbers[0]+numbers[j]+numbers[k] == b && splitsInTriples(slices.Concat(numbers[1:j], numbers[j+1:k], numbers[k+1:]), b) {
				return true
			}
		}
	}
	return len(numbers) == 0
}
