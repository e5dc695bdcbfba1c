package catalogue

import (
	"fmt"
	"slices"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/props"
)

type binCase = props.Case[binpack.Env, int64, int]

func binEntries() []Entry {
	b := props.BinPack
	nextFit := func(m int64) check {
		return tendsTo(rat(m, m-1), 4, fmt.Sprintf("sizes below 1/%d", m), b, binpack.NextFit(),
			func(n int64) binMember { return nextFitLayout(m, n).inBins() })
	}
	harmonicBound := func(m int64) string {
		return fmt.Sprintf("alg <= %s*opt + %d", heaviestBin(m, rat(1, 1)).RatString(), m)
	}
	return []Entry{{
		ID: "binpack/nf-2", Source: classicResults + "Proposition 6",
		Statement: "nf: alg <= 2 opt - 1, and sizes up to 1/m tend to m/(m-1)",
		checks:    checks(asymptotic(b, binpack.NextFit(), nil, "alg <= 2*opt - 1", "alg <= 19/10*opt"), one(nextFit(2), nextFit(3), nextFit(4))),
	}, {
		ID: "binpack/ff-17-10", Source: classicResults + "Proposition 9",
		Statement: "ff: alg <= 17/10 opt + 2; no bin weighs more than 17/10, and alg <= weight + 2",
		checks: checks(asymptotic(b, binpack.FirstFit(), nil, "alg <= 17/10*opt + 2", "alg <= 3/2*opt + 2"),
			one(lemma(b, binpack.FirstFit(), props.Domain{}, binWeights).over(usualCases), lemma(b, binpack.FirstFit(), props.Domain{}, totalWeight))),
	}, {
		ID: "binpack/ffd-11-9", Source: "a classical result, as used by " + abdekhodaee13 + "Proposition 3",
		Statement: "ffd: alg <= 11/9 opt + 2/3, and that is tight",
		checks: checks(asymptotic(b, binpack.FirstFitDecreasing(), nil, "alg <= 11/9*opt + 2/3", "alg <= 9/8*opt + 2/3"), one(
			tendsTo(rat(11, 9), 1, "sizes near 1/2 and 1/4", b, binpack.FirstFitDecreasing(),
				func(n int64) binMember { return ffdLayout(n).inBins() }, 4, 40, 400, 4000),
			each[binpack.Env, int64, int]{b.Claim(binpack.FirstFitDecreasing(), "alg == 11/9*opt + 2/3"), func() []binpack.Instance {
				return []binpack.Instance{ffdLayout(4).inBins().in, ffdLayout(10).inBins().in, ffdLayout(16).inBins().in}
			}})),
	}, {
		ID: "binpack/harmonic", Source: classicResults + "the section on HH_M",
		Statement: "harmonic:M tends to 1.6910… as M grows",
		checks: checks(asymptotic(b, binpack.Harmonic(7), nil, harmonicBound(7), "alg <= 3/2*opt + 7"), one(family[binpack.Env, int64, int]{
			name: "harmonic:(k+1) on 1/2, 1/3, 1/7 … 1/(k+1)", problem: b, rate: 1, sizes: []int64{6, 42, 1806},
			limit: sumOfInverses(1, 2, 6, 42, 1806, 1806*1807),
			alg:   func(k int64) binpack.Algorithm { return binpack.Harmonic(int(k + 1)) },
			build: func(k int64) binMember { return harmonicLayout(k, sylvester(k, 1), false).inBins() },
		})),
	}, {
		ID: "binpack/lower-4-3", Source: classicResults + "Proposition 2",
		Statement: "an adaptive adversary forces 4/3 on any on-line algorithm",
		checks: one(duels[binpack.Env, int64, int]{b, adversary.BinPackFourThirds, rat(4, 3), []int{12, 120},
			[]binpack.Algorithm{binpack.NextFit(), binpack.FirstFit(), binpack.BestFit(), binpack.Harmonic(4)}}),
	}}
}

// weight is the weighting function of 2007, Proposition 9, times 10·capacity.
func weight(size, capacity int64) int64 {
	switch {
	case 6*size <= capacity:
		return 12 * size
	case 3*size <= capacity:
		return 18*size - capacity
	case 2*size <= capacity:
		return 12*size + capacity
	}
	return 10 * capacity
}

// binWeights weighs the bins of both packings. It overclaims 16/10.
func binWeights(c *binCase, overclaim bool) error {
	capacity, tenths := c.Instance.Env.Capacity, int64(17)
	if overclaim {
		tenths = 16
	}
	for _, packing := range [][]int{c.Schedule, c.Opt.Schedule} {
		weights := make([]int64, slices.Max(packing)+1)
		for i, bin := range packing {
			weights[bin] += weight(c.Instance.Jobs[i], capacity)
		}
		if heaviest := slices.Max(weights); heaviest > tenths*capacity {
			return fmt.Errorf("a bin weighs %s", rat(heaviest, 10*capacity).RatString())
		}
	}
	return nil
}

// totalWeight overclaims that the constant is 1/2.
func totalWeight(c *binCase, overclaim bool) error {
	capacity, slack, total := c.Instance.Env.Capacity, int64(20), int64(0)
	if overclaim {
		slack = 5
	}
	for _, size := range c.Instance.Jobs {
		total += weight(size, capacity)
	}
	if 10*capacity*c.Alg > total+slack*capacity {
		return fmt.Errorf("first fit uses %d bins on a weight of %s", c.Alg, rat(total, 10*capacity).RatString())
	}
	return nil
}
