// Package testgen draws small valid instances that are rich in corner cases,
// for the tests of the exact solvers and of the exported models.
package testgen

import (
	"math/rand/v2"
	"slices"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/zones"
)

// Source returns a number from 0 to n−1. The Int64N method of a PRNG is one.
type Source func(n int64) int64

// Shape limits what is drawn.
type Shape struct {
	// MinJobs and MaxJobs bound the number of jobs.
	MinJobs, MaxJobs int64
	// Huge lets one instance in five have numbers up to 10^12.
	Huge bool
}

func (s Shape) count(draw Source) int64 { return s.MinJobs + draw(s.MaxJobs-s.MinJobs+1) }

// scale is the size of a typical number. Small ones make ties and exact fits.
func (s Shape) scale(draw Source) int64 {
	scale := [...]int64{3, 6, 12, 40, 1e12}[draw(5)]
	if !s.Huge {
		return min(scale, 40)
	}
	return scale
}

func (s Shape) lengths(draw Source, longest int64) []int64 {
	jobs := make([]int64, s.count(draw))
	shortest := draw(2) * longest / 3
	for i := range jobs {
		jobs[i] = 1 + shortest + draw(longest-shortest)
	}
	return jobs
}

// BinPack draws a bin packing instance.
func (s Shape) BinPack(draw Source) binpack.Instance {
	capacity := s.scale(draw)
	return binpack.Instance{Env: binpack.Env{Capacity: capacity}, Jobs: s.lengths(draw, capacity)}
}

// Zones draws a regular instance, or a cycle with jobs that may outlast it.
func (s Shape) Zones(draw Source) zones.Instance {
	scale := s.scale(draw)
	if draw(4) == 0 {
		return zones.Instance{Env: zones.Regular(scale), Jobs: s.lengths(draw, scale)}
	}
	cycle := make([]zones.Interval, 1+draw(3))
	for i := range cycle {
		cycle[i] = zones.Interval{Allowed: 1 + draw(scale), Forbidden: 1 + draw(scale)}
	}
	return zones.Instance{Env: zones.Env{Cycle: cycle}, Jobs: s.lengths(draw, 1+draw(3*scale))}
}

// ONA draws an ona or mna instance. Periods may be missing, abut, start at 0
// or repeat, and some jobs may have a place only before the first of them.
func (s Shape) ONA(draw Source) ona.Instance {
	scale := s.scale(draw)
	env := ona.Env{MNA: draw(2) == 0}
	gap := func() int64 { return min(draw(5), 1) * (1 + draw(2*scale)) }
	t := draw(2) * draw(scale*s.MaxJobs/4+1)
	for range draw(5) {
		start := t + gap()
		t = start + 1 + draw(scale)
		env.Periods = append(env.Periods, ona.Period{Start: start, End: t})
	}
	if len(env.Periods) > 0 && draw(2) == 0 {
		env.Repeat = t - env.Periods[0].Start + gap()
		if draw(4) == 0 { // the first gap is like the recurring one
			env.Repeat = t
		}
	}
	in := ona.Instance{Env: env, Jobs: s.lengths(draw, 1+draw(2*scale))}
	// Halve the jobs in turn until all have a place, or give up the repetition.
	for i := 0; ona.Validate(in) != nil; i++ {
		j := i % len(in.Jobs)
		in.Jobs[j] = (in.Jobs[j] + 1) / 2
		if i > 4*len(in.Jobs) {
			in.Env.Repeat = 0
		}
	}
	return in
}

// KTrack draws unsorted jobs at times that may be negative. Windows may overlap
// or be missing, and lists of machines may be unsorted, repeated or empty.
func (s Shape) KTrack(draw Source) ktrack.Instance {
	scale := s.scale(draw)
	machines := make([]ktrack.Machine, 1+draw(5))
	capacities := append(slices.Repeat([]int{1}, 12), 2, 2, 3, ktrack.MaxCapacity)
	windowed, listed := draw(4), draw(4)
	for m := range machines {
		machines[m].Capacity = capacities[draw(int64(len(capacities)))]
		if draw(3) >= windowed {
			continue
		}
		machines[m].Windows = []ktrack.Window{}
		for range (draw(7) + 1) / 2 {
			open := draw(2*scale) - 3*scale/2
			machines[m].Windows = append(machines[m].Windows, ktrack.Window{Open: open, Close: open + 1 + draw(3*scale)})
		}
	}
	jobs := make([]ktrack.Job, s.count(draw))
	longest := 1 + draw(2*scale)
	for j := range jobs {
		start := draw(2*scale) - scale
		jobs[j] = ktrack.Job{Start: start, End: start + 1 + draw(longest)}
		if draw(3) >= listed {
			continue
		}
		jobs[j].Machines = []int{}
		for range (draw(7) + 1) / 2 {
			jobs[j].Machines = append(jobs[j].Machines, int(draw(int64(len(machines)))))
		}
	}
	return ktrack.Instance{Env: ktrack.Env{Machines: machines}, Jobs: jobs}
}

// NonUniform draws an instance of the non-uniform family: 98% of the jobs are in
// 9,000..10,000, and the rest in 1..2,000.
func NonUniform(r *rand.Rand, jobs, machines int) makespan.Instance {
	lengths := make([]int64, jobs)
	for i := range lengths {
		if i < jobs*98/100 {
			lengths[i] = 9000 + r.Int64N(1001)
		} else {
			lengths[i] = 1 + r.Int64N(2000)
		}
	}
	r.Shuffle(jobs, func(i, j int) { lengths[i], lengths[j] = lengths[j], lengths[i] })
	return makespan.Instance{Env: makespan.Env{Machines: machines}, Jobs: lengths}
}
