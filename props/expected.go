package props

import (
	"fmt"
	"math"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/expr"
	"github.com/gauntlet/gauntlet/internal/search"
)

const (
	screeningRuns = 16
	mostRuns      = 16384
	// Each of the five samples of a case, of 64 to 16384 runs, errs with at
	// most this chance.
	risk = 2e-13

	confidence = "alg is the mean of 16 or more runs. By Hoeffding's inequality, " +
		"the chance that a true bound is refuted is below 1e-12 for each case tried."
)

// weighMean judges the bound on the algorithm's expected value. While the
// sample's mean breaks the bound it takes larger samples, and it refutes only
// when the bound fails over a whole one-sided confidence interval. The worst
// run that it saw stays in the judge.
func (j *judge[E, J, D]) weighMean() status {
	opt, limit := j.Opt.Value, j.Opt.Bound
	coins := search.Rand(j.seed)
	worst, worstSeed := j.Alg, j.seed
	// Hoeffding needs a range. No run beats the solver's bound, and cutting
	// runs off at the worst value of earlier samples can only help the claim.
	sample := func(runs int64) (mean expr.Value, width float64, ok bool) {
		cutoff, sum := worst, int64(0)
		for range runs {
			j.seed = uint32(coins.Below(math.MaxUint32))
			if !j.play(0) {
				return mean, 0, false
			}
			if j.better(worst, j.Alg) {
				worst, worstSeed = j.Alg, j.seed
			}
			if runs > screeningRuns && j.better(cutoff, j.Alg) {
				sum += cutoff
			} else {
				sum += j.Alg
			}
		}
		return expr.Value{Num: sum, Den: runs}, math.Abs(float64(cutoff - limit)), max(worst, limit) < algos.MaxTicks/mostRuns
	}

	verdict := undecided
	for runs := int64(screeningRuns); runs <= mostRuns; runs *= 4 {
		mean, width, ok := sample(runs)
		if j.fault != nil {
			return violated
		}
		if !ok {
			return undecided
		}
		if v := j.bound.weighAt(mean, opt, limit); v != violated {
			verdict = v
			break
		}
		margin := int64(width*math.Sqrt(math.Log(1/risk)/2*float64(runs))) + 1
		if runs > screeningRuns && j.failsBeyond(mean, margin) {
			j.bound.weighAt(mean, opt, limit)
			j.detail = fmt.Sprintf("%s fails in expectation: the mean of %d runs is %.4f, give or take %.4f at a confidence of 1 - 1e-12. The worst run is shown",
				j.Bound, runs, float64(mean.Num)/float64(runs), float64(margin)/float64(runs))
			verdict = violated
			break
		}
	}
	if j.seed = worstSeed; !j.play(0) && j.fault != nil {
		return violated
	}
	return verdict
}

// failsBeyond reports whether the bound fails for every expected value from
// margin/mean.Den better than mean to the worst that there is.
func (j *judge[E, J, D]) failsBeyond(mean expr.Value, margin int64) bool {
	near, far := expr.Value{Num: mean.Num - margin, Den: mean.Den}, expr.Int(algos.MaxTicks)
	if j.Problem.Rules.Maximize {
		near.Num, far = mean.Num+margin, expr.Int(0)
	}
	if j.bound.weighAt(near, j.Opt.Value, j.Opt.Bound) != violated {
		return false
	}
	sign := j.bound.reading.Sign
	return j.bound.weighAt(far, j.Opt.Value, j.Opt.Bound) == violated && j.bound.reading.Sign*sign >= 0
}
