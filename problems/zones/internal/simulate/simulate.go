// Package simulate repeats the study of Khammuang, Abdekhodaee and Wirth 2007.
package simulate

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/invariants"
)

// Workload is a distribution of sizes, rounded up to one of Steps steps.
type Workload struct {
	Distribution string `json:"distribution"`
	Steps        int64  `json:"steps"`
}

// Workloads returns the study's twelve.
func Workloads() (all []Workload) {
	for _, name := range []string{"uniform", "normal", "exponential", "triangular", "ascending", "descending"} {
		all = append(all, Workload{name, 10}, Workload{name, 100})
	}
	return all
}

// Draw returns an instance. The paper gives no parameters; ours are a mean of
// 1/2 and a deviation of 1/6 for the normal, a mean of 1/4 for the exponential,
// and a mode of 1/2 for the triangular. A draw outside (0, 1] is made again.
func (w Workload) Draw(jobs int, r *rand.Rand) zones.Instance {
	in := zones.Instance{Env: zones.Regular(w.Steps)}
	for len(in.Jobs) < jobs {
		x := r.Float64()
		switch w.Distribution {
		case "normal":
			x = 0.5 + r.NormFloat64()/6
		case "exponential":
			x = r.ExpFloat64() / 4
		case "triangular":
			x = (x + r.Float64()) / 2
		}
		if x > 0 && x <= 1 {
			in.Jobs = append(in.Jobs, int64(math.Ceil(x*float64(w.Steps))))
		}
	}
	if w.Distribution == "ascending" || w.Distribution == "descending" {
		slices.Sort(in.Jobs)
	}
	if w.Distribution == "descending" {
		slices.Reverse(in.Jobs)
	}
	return in
}

// Curve is an algorithm's mean ratio to the lower bound after every job, with
// the half-width of its 95% confidence interval by Student's t.
type Curve struct {
	Version int `json:"version"`
	Workload
	Algorithm string    `json:"algorithm"`
	Mean      []float64 `json:"mean"`
	Margin    []float64 `json:"margin"`
}

// Final is the mean ratio after the last job.
func (c Curve) Final() float64 { return c.Mean[len(c.Mean)-1] }

// Run plays every on-line algorithm on the same runs of a workload.
func Run(ctx context.Context, w Workload, algorithms []zones.Algorithm, jobs, runs int, seed uint64) (curves []Curve, err error) {
	if jobs < 1 || runs < 2 || jobs > 10_000_000/runs {
		return nil, fmt.Errorf("%d runs of %d jobs: it takes at least 2 runs and 1 job, and at most 10 million jobs in all", runs, jobs)
	}
	t := distuv.StudentsT{Sigma: 1, Nu: float64(runs - 1)}.Quantile(0.975)
	for _, alg := range algorithms {
		ratios, err := ratiosOf(ctx, w, alg, jobs, runs, seed)
		if err != nil {
			return nil, err
		}
		c := Curve{Version: 1, Workload: w, Algorithm: alg.Name}
		for _, sample := range ratios {
			mean, deviation := stat.MeanStdDev(sample, nil)
			c.Mean, c.Margin = append(c.Mean, mean), append(c.Margin, t*stat.StdErr(deviation, float64(runs)))
		}
		curves = append(curves, c)
	}
	return curves, nil
}

func ratiosOf(ctx context.Context, w Workload, alg zones.Algorithm, jobs, runs int, seed uint64) ([][]float64, error) {
	if alg.Online == nil {
		return nil, fmt.Errorf("%s is off-line, and has no value after each job", alg.Name)
	}
	game, referee := adversary.NewGame(invariants.Zones, alg), invariants.Zones.NewReferee()
	defer game.Close()
	game.SetContext(ctx)
	ratios := make([][]float64, jobs)
	for run := range runs {
		in := w.Draw(jobs, rand.New(rand.NewPCG(seed, uint64(run))))
		out, err := game.Play(in, uint32(run))
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return nil, err
		}
		if out.Fault != nil {
			return nil, fmt.Errorf("%s: %w", alg.Name, out.Fault)
		}
		referee.Reset(in.Env, 0)
		counts, bound := make([]int64, w.Steps+1), int64(0)
		for i, size := range in.Jobs {
			_ = referee.Step(i, size, out.Decisions[i]) // legal, as the game has shown
			for counts[size]++; !couldFit(counts, bound); {
				bound++
			}
			ratios[i] = append(ratios[i], float64(referee.Value())/float64(bound))
		}
	}
	return ratios, nil
}

// couldFit is the paper's bound: all but the k longest jobs fill at most k zones.
func couldFit(counts []int64, k int64) bool {
	lifted, volume := k, int64(0)
	for size, n := range slices.Backward(counts) {
		volume += int64(size) * max(n-lifted, 0)
		lifted = max(lifted-n, 0)
	}
	return volume <= k*int64(len(counts)-1)
}
