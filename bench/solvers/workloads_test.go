// Package solvers_test measures the exact solvers. See docs/solvers.md.
package solvers_test

import (
	"math/rand/v2"
	"slices"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/zones"
)

// A workload's scale is 1 at the usual size.

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

func uniform(r *rand.Rand, n int, least, most int64) []int64 {
	jobs := make([]int64, n)
	for i := range jobs {
		jobs[i] = least + r.Int64N(most-least+1)
	}
	return jobs
}

func bins(r *rand.Rand, scale int) binpack.Instance {
	return binpack.Instance{Env: binpack.Env{Capacity: 150}, Jobs: uniform(r, 250*scale, 20, 100)}
}

func regularZones(r *rand.Rand, scale int) zones.Instance {
	return zones.Instance{Env: zones.Regular(100), Jobs: uniform(r, 500*scale, 10, 100)}
}

// tracks cuts the horizon at random points, and opens a machine in every other
// stretch.
func tracks(r *rand.Rand, scale int) (in ktrack.Instance) {
	horizon := int64(1000 * scale)
	for range 8 {
		m, cuts := ktrack.Machine{Capacity: 1 + r.IntN(2)}, r.Perm(int(horizon) + 1)[:8*scale]
		slices.Sort(cuts)
		for w := range slices.Chunk(cuts, 2) {
			m.Windows = append(m.Windows, ktrack.Window{Open: int64(w[0]), Close: int64(w[1])})
		}
		in.Env.Machines = append(in.Env.Machines, m)
	}
	for _, length := range uniform(r, 400*scale, 5, 80) {
		start := r.Int64N(horizon - length + 1)
		in.Jobs = append(in.Jobs, ktrack.Job{Start: start, End: start + length})
	}
	return in
}

// wideTracks is tracks with each window stretched over most of the break after
// it, so that more jobs have a choice of machines.
func wideTracks(r *rand.Rand, scale int) ktrack.Instance {
	in := tracks(r, scale)
	for _, m := range in.Env.Machines {
		m.Windows[0].Open = 0
		for i := range m.Windows {
			m.Windows[i].Close = int64(1000 * scale)
			if i+1 < len(m.Windows) {
				m.Windows[i].Close = max(m.Windows[i].Open+1, m.Windows[i+1].Open-r.Int64N(20))
			}
		}
	}
	return in
}

// calendar has a period for every ten jobs, some too long for any to cover.
func calendar(r *rand.Rand, scale int) ona.Instance {
	in, t := ona.Instance{Jobs: uniform(r, 50*scale, 1, 100)}, int64(0)
	for range 5 * scale {
		start := t + 200 + r.Int64N(400)
		t = start + 10 + r.Int64N(120)
		in.Env.Periods = append(in.Env.Periods, ona.Period{Start: start, End: t})
	}
	return in
}

func unevenZones(r *rand.Rand, scale int) zones.Instance {
	return zones.Instance{Env: zones.Env{Cycle: []zones.Interval{{Allowed: 160, Forbidden: 40}, {Allowed: 130, Forbidden: 70}}}, Jobs: uniform(r, 50*scale, 1, 100)}
}
