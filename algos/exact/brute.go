package exact

import (
	"math"
	"slices"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/zones"
)

// The brute force is a second opinion, so it calls neither the solvers nor any
// method of an environment. It skips a branch only where that branch plainly
// cannot beat the best schedule so far.

// BruteBinPack solves a valid instance by trying every division of the items
// into bins. It is for checking other code, on up to about nine jobs.
func BruteBinPack(in binpack.Instance) Solution[int] {
	n := len(in.Jobs)
	best := Solution[int]{Value: math.MaxInt64}
	bins, loads := make([]int, n), make([]int64, n)
	var try func(i, used int)
	try = func(i, used int) {
		if int64(used) >= best.Value {
			return
		}
		if i == n {
			best = Solution[int]{slices.Clone(bins), int64(used), int64(used)}
			return
		}
		for b := range used + 1 {
			if loads[b]+in.Jobs[i] <= in.Env.Capacity {
				bins[i] = b
				loads[b] += in.Jobs[i]
				try(i+1, max(used, b+1))
				loads[b] -= in.Jobs[i]
			}
		}
	}
	try(0, 0)
	return best
}

// BruteKTrack solves a valid instance by trying every machine, and none, for
// every job. It is for checking other code, on up to about nine jobs.
func BruteKTrack(in ktrack.Instance) Solution[ktrack.Decision] {
	n := len(in.Jobs)
	best := Solution[ktrack.Decision]{Value: -1}
	schedule := make([]ktrack.Decision, n)
	var try func(i int, kept int64)
	try = func(i int, kept int64) {
		if kept+int64(n-i) <= best.Value {
			return
		}
		if i == n {
			best = Solution[ktrack.Decision]{slices.Clone(schedule), kept, kept}
			return
		}
		for m, machine := range in.Env.Machines {
			schedule[i] = ktrack.Place(m)
			if bruteFits(in.Jobs[i], m, machine) && bruteLoad(in.Jobs, schedule[:i+1], m) <= machine.Capacity {
				try(i+1, kept+1)
			}
		}
		schedule[i] = ktrack.Discard()
		try(i+1, kept)
	}
	try(0, 0)
	return best
}

func bruteFits(job ktrack.Job, m int, machine ktrack.Machine) bool {
	open := machine.Windows == nil
	for _, w := range machine.Windows {
		open = open || w.Open <= job.Start && job.End <= w.Close
	}
	return open && (job.Machines == nil || slices.Contains(job.Machines, m))
}

// bruteLoad returns the most jobs that machine m runs at once. The peak is
// reached when some job starts.
func bruteLoad(jobs []ktrack.Job, schedule []ktrack.Decision, m int) (peak int) {
	for i, first := range schedule {
		if first != ktrack.Place(m) {
			continue
		}
		load, t := 0, jobs[i].Start
		for j, d := range schedule {
			if d == first && jobs[j].Start <= t && t < jobs[j].End {
				load++
			}
		}
		peak = max(peak, load)
	}
	return peak
}

// BruteZones solves a valid instance by trying every order of the jobs, each
// starting as early as it may. It is for checking other code, on up to about
// nine jobs.
func BruteZones(in zones.Instance) Solution[int64] {
	var cycle int64
	for _, iv := range in.Env.Cycle {
		cycle += iv.Allowed + iv.Forbidden
	}
	// around finds the interval that holds the tick [t, t+1).
	around := func(t int64) (number, lastAllowed, end int64) {
		number, end = t/cycle*int64(len(in.Env.Cycle)), t/cycle*cycle
		for i := 0; end <= t; i++ {
			number++
			lastAllowed = end + in.Env.Cycle[i].Allowed
			end = lastAllowed + in.Env.Cycle[i].Forbidden
		}
		return number, lastAllowed, end
	}
	starts, makespan := bruteOrders(in.Jobs, func(t, _ int64) (int64, bool) {
		if _, lastAllowed, end := around(t); t > lastAllowed {
			return end, true
		}
		return t, true
	})
	if len(in.Jobs) == 0 {
		return Solution[int64]{Schedule: starts}
	}
	last, _, _ := around(makespan - 1)
	return Solution[int64]{starts, last, last}
}

// BruteONA solves a valid instance of ona or mna by trying every order of the
// jobs, each starting as early as it may. It is for checking other code, on up
// to about nine jobs.
func BruteONA(in ona.Instance) Solution[int64] {
	starts, makespan := bruteOrders(in.Jobs, func(t, length int64) (int64, bool) {
		if bruteLegal(in.Env, t, length) {
			return t, true
		}
		// A job that has to wait starts or ends at the end of a period. If it
		// cannot do so at the next copy of that period, it can at none.
		best := int64(math.MaxInt64)
		for _, p := range in.Env.Periods {
			for _, start := range [2]int64{
				bruteNextCopy(p, in.Env.Repeat, t).End,
				bruteNextCopy(p, in.Env.Repeat, t+length).End - length,
			} {
				if start >= t && bruteLegal(in.Env, start, length) {
					best = min(best, start)
				}
			}
		}
		return best, best < math.MaxInt64
	})
	return Solution[int64]{starts, makespan, makespan}
}

// bruteNextCopy returns the first copy of p that ends after t, or p itself if
// it does not repeat.
func bruteNextCopy(p ona.Period, repeat, t int64) ona.Period {
	if repeat == 0 || t < p.End {
		return p
	}
	shift := ((t-p.End)/repeat + 1) * repeat
	return ona.Period{Start: p.Start + shift, End: p.End + shift}
}

func bruteLegal(env ona.Env, start, length int64) bool {
	meets := func(from, to int64) bool {
		return slices.ContainsFunc(env.Periods, func(p ona.Period) bool {
			p = bruteNextCopy(p, env.Repeat, from)
			return from < p.End && p.Start < to
		})
	}
	end := start + length
	if env.MNA {
		return !meets(start, end)
	}
	return !meets(start, start) && !meets(end, end)
}

// bruteOrders returns the starts of the order that ends first. earliest gives
// a job's first legal start from t on, or false if there is none.
func bruteOrders(jobs []int64, earliest func(t, length int64) (int64, bool)) (best []int64, makespan int64) {
	makespan = math.MaxInt64
	starts, placed := make([]int64, len(jobs)), make([]bool, len(jobs))
	var try func(t, work int64)
	try = func(t, work int64) {
		if t+work >= makespan {
			return
		}
		if work == 0 {
			best, makespan = slices.Clone(starts), t
			return
		}
		for i, length := range jobs {
			if placed[i] {
				continue
			}
			if start, ok := earliest(t, length); ok {
				starts[i], placed[i] = start, true
				try(start+length, work-length)
				placed[i] = false
			}
		}
	}
	var work int64
	for _, length := range jobs {
		work += length
	}
	try(0, work)
	return best, makespan
}
