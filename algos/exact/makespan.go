package exact

import (
	"context"
	"math"
	"slices"

	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/fit"
	"github.com/gauntlet/gauntlet/internal/solve/budget"
	"github.com/gauntlet/gauntlet/internal/solve/packing"
	"github.com/gauntlet/gauntlet/internal/solve/partition"
)

// Makespan is the [Solver] for identical machines.
func Makespan(ctx context.Context, in makespan.Instance, limits Limits, buf []int) Solution[int] {
	schedule := fit.Resize(buf, len(in.Jobs))
	switch {
	case len(in.Jobs) == 0:
		return Solution[int]{Schedule: schedule}
	case len(in.Jobs) > packing.TinyJobs:
		return balance(limits.budget(ctx), in, schedule)
	}
	var search partition.Search
	search.Set(in.Jobs, in.Env.Machines)
	search.Finish()
	search.Write(schedule)
	return Solution[int]{schedule, search.Value, search.Bound}
}

// partitionSteps is what branch and bound gets before the problem is put as bin
// packing, whose linear programs cost more to set up and then prune better.
const partitionSteps = 1 << 24

func balance(b *budget.Budget, in makespan.Instance, schedule []int) Solution[int] {
	// Every load is a multiple of the lengths' common divisor, and in that unit the bounds round up further.
	var unit int64
	for _, length := range in.Jobs {
		unit = ints.GCD(unit, length)
	}
	jobs := make([]int64, len(in.Jobs))
	for i, length := range in.Jobs {
		jobs[i] = length / unit
	}
	in = makespan.Instance{Env: makespan.Env{Machines: min(in.Env.Machines, len(jobs))}, Jobs: jobs}

	best := firstPartition(in, schedule)
	if !best.Optimal() {
		if found, bound := partition.ByCounts(b, jobs, in.Env.Machines, best.Bound); found != nil {
			best.Bound = bound
			keepBetter(in, &best, found)
		}
	}
	if !best.Optimal() {
		best.Value, best.Bound = partition.Rebalance(b, jobs, in.Env.Machines, schedule, best.Bound)
	}
	if !best.Optimal() && len(jobs) <= partition.SearchJobs {
		var search partition.Search
		search.Set(jobs, in.Env.Machines)
		search.Offer(schedule, best.Value)
		search.Bound = best.Bound
		search.Run(b, partitionSteps)
		search.Write(schedule)
		best.Value, best.Bound = search.Value, search.Bound
	}
	if !best.Optimal() {
		best = packMachines(b, in, best)
	}
	return Solution[int]{best.Schedule, best.Value * unit, best.Bound * unit}
}

// firstPartition is the better of two heuristics, with the combinatorial bound.
func firstPartition(in makespan.Instance, schedule []int) Solution[int] {
	descending := slices.Clone(in.Jobs)
	slices.Sort(descending)
	slices.Reverse(descending)
	best := Solution[int]{schedule, math.MaxInt64, partition.CountBound(descending, in.Env.Machines)}
	for _, heuristic := range []makespan.Algorithm{makespan.LPT(), makespan.Differencing()} {
		keepBetter(in, &best, heuristic.Offline(in.Env, nil).Schedule(in.Jobs))
		if best.Optimal() {
			break
		}
	}
	return best
}

func keepBetter(in makespan.Instance, best *Solution[int], found []int) {
	if value := heaviestLoad(in, found); value < best.Value {
		best.Value = value
		copy(best.Schedule, found)
	}
}

// packMachines improves a solution by finding the least capacity at which the
// jobs pack into as many bins as there are machines.
func packMachines(b *budget.Budget, in makespan.Instance, known Solution[int]) Solution[int] {
	items := packing.Count(in.Jobs)
	better, _, bound := packing.Least(b, packing.Everything, known.Bound, known.Value, func(capacity int64) packing.Question {
		return packing.Question{Capacity: capacity, Items: items, Bins: int64(in.Env.Machines)}
	})
	if better != nil {
		layOut(in.Jobs, items, better, func(job int, bin, _ int64) { known.Schedule[job] = int(bin) })
	}
	return Solution[int]{known.Schedule, heaviestLoad(in, known.Schedule), bound}
}

func heaviestLoad(in makespan.Instance, schedule []int) int64 {
	loads := make([]int64, in.Env.Machines)
	for job, machine := range schedule {
		loads[machine] += in.Jobs[job]
	}
	return slices.Max(loads)
}

// BruteMakespan solves a valid instance by trying every division of the jobs
// among the machines. It is for checking other code, on up to about twelve jobs.
func BruteMakespan(in makespan.Instance) Solution[int] {
	n := len(in.Jobs)
	best := Solution[int]{Value: math.MaxInt64}
	machines, loads := make([]int, n), make([]int64, n)
	var try func(job, used int, heaviest int64)
	try = func(job, used int, heaviest int64) {
		if heaviest >= best.Value {
			return
		}
		if job == n {
			best = Solution[int]{slices.Clone(machines), heaviest, heaviest}
			return
		}
		for m := range min(used+1, in.Env.Machines) {
			machines[job] = m
			loads[m] += in.Jobs[job]
			try(job+1, max(used, m+1), max(heaviest, loads[m]))
			loads[m] -= in.Jobs[job]
		}
	}
	try(0, 0, 0)
	return best
}
