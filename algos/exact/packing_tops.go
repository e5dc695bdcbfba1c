package exact

import (
	"context"
	"slices"
	"sort"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/solve/budget"
	"github.com/gauntlet/gauntlet/internal/solve/packing"
)

// This file packs bins that each carry one job more, of any size, on top. The
// optimum is the least k for which all but the k longest jobs pack into k bins
// (Khammuang, Abdekhodaee and Wirth 2007, Proposition 1).

// A placer is told each job's bin, and the load before it there. For the job on top that is the capacity.
type placer func(job int, bin, offset int64)

// fewestWithTops returns the bins of a packing, and a true bound.
func fewestWithTops(ctx context.Context, limits Limits, capacity int64, jobs []int64, place placer) (bins, bound int64) {
	if len(jobs) > packing.TinyJobs {
		return packWithTops(limits.budget(ctx), packing.Everything, capacity, jobs, place)
	}
	bins = packTinyWithTops(capacity, jobs, place)
	return bins, bins
}

// countOversized counts the jobs that can only be on top.
func countOversized(capacity int64, jobs []int64) (count int) {
	for _, size := range jobs {
		if size > capacity {
			count++
		}
	}
	return count
}

// packTinyWithTops returns the fewest bins for at most [packing.TinyJobs] jobs.
func packTinyWithTops(capacity int64, jobs []int64, place placer) int64 {
	var t packing.Tiny
	t.Set(capacity, jobs)
	k := countOversized(capacity, jobs)
	for t.Needs(k) > k || !t.Fits(k, k) {
		k++
	}
	var loads [packing.TinyJobs]int64
	for rank := range jobs {
		job, bin := int(t.Job[rank]), t.Bin[rank]
		if rank < k {
			place(job, int64(rank), capacity)
		} else {
			place(job, int64(bin), loads[bin])
			loads[bin] += t.Sizes[rank]
		}
	}
	return int64(k)
}

func packWithTops(b *budget.Budget, path packing.Path, capacity int64, jobs []int64, place placer) (bins, bound int64) {
	items := packing.Count(jobs)
	ask := func(k int64) packing.Question {
		q := packing.Question{Capacity: capacity, Items: items, Bins: k}
		for ; len(q.Items) > 0 && q.Items[0].Count <= k; q.Items = q.Items[1:] {
			k -= q.Items[0].Count
		}
		q.Items = slices.Clone(q.Items)
		if len(q.Items) > 0 {
			q.Items[0].Count -= k
		}
		return q
	}
	byVolume := sort.Search(len(jobs), func(k int) bool { return ints.CeilDiv(packing.Load(ask(int64(k)).Items), capacity) <= int64(k) })
	least := int64(max(byVolume, countOversized(capacity, jobs)))
	groups := packing.FirstFitDecreasing(capacity, ask(least).Items)
	better, _, bound := packing.Least(b, path, least, max(least, packing.Bins(groups)), ask)
	if better != nil {
		groups = better
	}
	tops := layOut(jobs, items, groups, place)
	for bin, job := range tops {
		place(job, int64(bin), capacity)
	}
	return max(packing.Bins(groups), int64(len(tops))), bound
}
