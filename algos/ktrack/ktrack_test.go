package ktrack_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/internal/testing/algtest"
	"github.com/gauntlet/gauntlet/invariants"
)

type outcome = adversary.Outcome[ktrack.Decision]

// draw makes instances with many ties, and with machines that are alike.
func draw(jobs, capacity int) func(*rand.Rand) ktrack.Instance {
	return func(rng *rand.Rand) (in ktrack.Instance) {
		k, general := 1+rng.IntN(4), rng.IntN(2) == 0
		for range k {
			m := ktrack.Machine{Capacity: 1 + rng.IntN(1+rng.IntN(capacity))}
			for range rng.IntN(3) {
				open := rng.Int64N(3)
				m.Windows = append(m.Windows, ktrack.Window{Open: open, Close: open + 1 + rng.Int64N(int64(jobs))})
			}
			in.Env.Machines = append(in.Env.Machines, m)
		}
		var now int64
		for range rng.IntN(jobs + 1) {
			now += rng.Int64N(3) / 2
			job := ktrack.Job{Start: now, End: now + 1 + rng.Int64N(int64(jobs/2))}
			if general && rng.IntN(2) == 0 {
				job.Machines = rng.Perm(k)[:rng.IntN(k+1)]
			}
			in.Jobs = append(in.Jobs, job)
		}
		return in
	}
}

// allowed lists what G0 to G2 allow the next job, by machine and then arrival.
// on is the machine of each earlier job, or -1.
func allowed(in ktrack.Instance, on []int) []ktrack.Decision {
	job := in.Jobs[len(on)]
	var g0, g1 []ktrack.Decision
	latest := job.End + 1
	for m, machine := range in.Env.Machines {
		if !in.Env.Fits(job, m) {
			continue
		}
		running := 0
		for v := range on {
			if end := in.Jobs[v].End; on[v] == m && end > job.Start {
				if running++; end > latest {
					latest, g1 = end, nil
				}
				if end == latest {
					g1 = append(g1, ktrack.Replace(m, v))
				}
			}
		}
		if running < machine.Capacity {
			g0 = append(g0, ktrack.Place(m))
		}
	}
	if g0 != nil {
		return g0
	}
	if g1 != nil {
		return g1
	}
	return []ktrack.Decision{ktrack.Discard()}
}

func after(on []int, d ktrack.Decision) []int {
	on = append(slices.Clone(on), -1)
	if m, ok := d.Machine(); ok {
		on[len(on)-1] = m
	}
	if v, ok := d.Victim(); ok {
		on[v] = -1
	}
	return on
}

func TestEveryVariantObeysTheRules(t *testing.T) {
	for _, alg := range []ktrack.Algorithm{ktrack.Greedy(), ktrack.GreedyTight(), ktrack.GreedyRandom(), ktrack.GreedyWorst()} {
		algtest.Each(t, invariants.KTrack, alg, 700, draw(24, 6), func(in ktrack.Instance, out outcome) (any, any) {
			var on []int
			for _, d := range out.Decisions {
				moves := allowed(in, on)
				if alg.Name == "greedy" {
					moves = moves[:1]
				}
				if !slices.Contains(moves, d) {
					return d, moves
				}
				on = after(on, d)
			}
			return len(on), len(in.Jobs)
		})
	}
}

func fewestKept(in ktrack.Instance, on []int) int {
	if len(on) == len(in.Jobs) {
		return len(slices.DeleteFunc(on, func(m int) bool { return m < 0 }))
	}
	fewest := len(in.Jobs)
	for _, d := range allowed(in, on) {
		fewest = min(fewest, fewestKept(in, after(on, d)))
	}
	return fewest
}

func TestGreedyWorstAgreesWithEveryRun(t *testing.T) {
	algtest.Each(t, invariants.KTrack, ktrack.GreedyWorst(), 10000, draw(9, 2), func(in ktrack.Instance, out outcome) (any, any) {
		return out.Value, fewestKept(in, nil)
	})
}
