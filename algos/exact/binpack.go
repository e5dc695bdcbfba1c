package exact

import (
	"context"
	"slices"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/internal/fit"
	"github.com/gauntlet/gauntlet/internal/solve/budget"
	"github.com/gauntlet/gauntlet/internal/solve/packing"
)

// BinPack is the [Solver] for bin packing.
func BinPack(ctx context.Context, in binpack.Instance, limits Limits, buf []int) Solution[int] {
	schedule := fit.Resize(buf, len(in.Jobs))
	if len(in.Jobs) > packing.TinyJobs {
		return packBins(limits.budget(ctx), packing.Everything, in, schedule)
	}
	var t packing.Tiny
	t.Set(in.Env.Capacity, in.Jobs)
	bins := t.Needs(0)
	for !t.Fits(0, bins) {
		bins++
	}
	for i := range in.Jobs {
		schedule[t.Job[i]] = int(t.Bin[i])
	}
	return Solution[int]{schedule, int64(bins), int64(bins)}
}

func packBins(b *budget.Budget, path packing.Path, in binpack.Instance, schedule []int) Solution[int] {
	items := packing.Count(in.Jobs)
	groups, bound := fewestBins(b, path, in.Env.Capacity, items)
	layOut(in.Jobs, items, groups, func(job int, bin, _ int64) { schedule[job] = int(bin) })
	return Solution[int]{schedule, packing.Bins(groups), bound}
}

func fewestBins(b *budget.Budget, path packing.Path, capacity int64, items []packing.Item) (groups []packing.Group, bound int64) {
	groups = packing.FirstFitDecreasing(capacity, items)
	if path == packing.Everything {
		bound = packing.LowerBound(capacity, items)
	}
	better, _, bound := packing.Least(b, path, bound, packing.Bins(groups), func(bins int64) packing.Question {
		return packing.Question{Capacity: capacity, Items: items, Bins: bins}
	})
	if better != nil {
		groups = better
	}
	return groups, bound
}

// layOut calls place for each job that the groups hold, with its bin and the
// load before it there. It returns the other jobs, longest first.
func layOut(sizes []int64, items []packing.Item, groups []packing.Group, place func(job int, bin, offset int64)) (left []int) {
	jobs, queues := make([]int, len(sizes)), make([][]int, len(items))
	for i, it := range items {
		queues[i], jobs = jobs[:0:it.Count], jobs[it.Count:]
	}
	for job, size := range sizes {
		i, _ := packing.Find(items, size)
		queues[i] = append(queues[i], job)
	}
	var first int64
	for _, g := range groups {
		var offset int64
		for _, it := range g.Items {
			i, _ := packing.Find(items, it.Size)
			for range it.Count {
				for bin, job := range queues[i][:g.Times] {
					place(job, first+int64(bin), offset)
				}
				queues[i], offset = queues[i][g.Times:], offset+it.Size
			}
		}
		first += g.Times
	}
	return slices.Concat(queues...)
}
