package binpack

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/problems/internal/packings"
	"github.com/gauntlet/gauntlet/props"
)

type (
	binCase   = props.Case[binpack.Env, int64, int]
	binMember = catalogue.Member[binpack.Env, int64, int]
)

func binEntries() []catalogue.Entry {
	b, nf, ff, ffd := props.BinPack, binpack.NextFit(), binpack.FirstFit(), binpack.FirstFitDecreasing()
	nextFit := func(m int64) catalogue.Check {
		return catalogue.TendsTo(big.NewRat(m, m-1), 4, fmt.Sprintf("sizes below 1/%d", m), b, nf,
			func(n int64) binMember { return packings.NextFit(m, n).InBins() })
	}
	againstFFD := func(n int64) binMember { return packings.FFD(n).InBins() }
	harmonicBound := fmt.Sprintf("alg <= %s*opt + 7", packings.HarmonicWeights(7, rational.Int(1)).HeaviestBin())
	return []catalogue.Entry{{
		ID: "binpack/nf-2", Source: catalogue.ClassicResults + "Proposition 6",
		Statement: "nf: alg <= 2 opt - 1, and sizes up to 1/m tend to m/(m-1)",
		Checks: append(catalogue.Asymptotic(b, nf, nil, "alg <= 2*opt - 1", "alg <= 49/25*opt"), nextFit(2), nextFit(3), nextFit(4),
			catalogue.Proof(b, prove.BinPack, nf, props.Domain{MaxJobs: 11}, "alg <= 2*opt - 1")),
	}, {
		ID: "binpack/ff-17-10", Source: catalogue.ClassicResults + "Proposition 9",
		Statement: "ff: alg <= 17/10 opt + 2; no bin weighs more than 17/10, and alg <= weight + 2",
		Checks: append(catalogue.Asymptotic(b, ff, nil, "alg <= 17/10*opt + 2", "alg <= 5/3*opt + 2"),
			catalogue.Lemma(b, ff, props.Domain{}, binWeights).Over(catalogue.UsualCases), catalogue.Lemma(b, ff, props.Domain{}, totalWeight),
			catalogue.Proof(b, prove.BinPack, ff, props.Domain{MaxJobs: 8}, "alg <= 17/10*opt + 2")),
	}, {
		ID: "binpack/ffd-11-9", Source: "a classical result, as used by " + catalogue.Abdekhodaee2013 + "Proposition 3",
		Statement: "ffd: alg <= 11/9 opt + 2/3, and that is tight",
		Checks: catalogue.Of(
			catalogue.Upper(b, ffd, props.Domain{}, "alg <= 11/9*opt + 2/3", "alg <= 6/5*opt + 2/3").Over(400_000),
			catalogue.TendsTo(big.NewRat(11, 9), 1, "sizes near 1/2 and 1/4", b, ffd, againstFFD, 4, 40, 400, 4000),
			catalogue.Each(b.Claim(ffd, "alg == 11/9*opt + 2/3"), againstFFD(4).Instance, againstFFD(10).Instance, againstFFD(16).Instance),
			catalogue.Proof(b, prove.BinPack, ffd, props.Domain{MaxJobs: 8, Order: props.Decreasing}, "alg <= 11/9*opt + 2/3")),
	}, {
		ID: "binpack/harmonic", Source: catalogue.ClassicResults + "the section on HH_M",
		Statement: "harmonic:M tends to 1.6910… as M grows",
		Checks: append(catalogue.Asymptotic(b, binpack.Harmonic(7), nil, harmonicBound, "alg <= 5/3*opt + 7"), catalogue.Family[binpack.Env, int64, int]{
			Name: "harmonic:(k+1) on 1/2, 1/3, 1/7 … 1/(k+1)", Problem: b, Rate: 1, Sizes: []int64{6, 42, 1806},
			Limit: packings.SumOfInverses(1, 2, 6, 42, 1806, 1806*1807),
			Alg:   func(k int64) binpack.Algorithm { return binpack.Harmonic(int(k + 1)) },
			Build: func(k int64) binMember { return packings.Harmonic(k, packings.Sylvester(k, 1), false).InBins() },
		}),
	}, {
		ID: "binpack/lower-4-3", Source: catalogue.ClassicResults + "Proposition 2",
		Statement: "an adaptive adversary forces 4/3 on any on-line algorithm",
		Checks: catalogue.Of(catalogue.Duels(b, adversary.BinPackFourThirds, big.NewRat(4, 3), []int{12, 120},
			[]binpack.Algorithm{nf, ff, binpack.BestFit(), binpack.Harmonic(4)})),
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
			return fmt.Errorf("a bin weighs %s", big.NewRat(heaviest, 10*capacity).RatString())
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
		return fmt.Errorf("first fit uses %d bins on a weight of %s", c.Alg, big.NewRat(total, 10*capacity).RatString())
	}
	return nil
}
