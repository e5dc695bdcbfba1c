package exact

import (
	"cmp"
	"slices"

	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/internal/solve/budget"
	"github.com/gauntlet/gauntlet/internal/solve/packing"
)

// packGaps solves mna whose gaps are all alike. That is bin packing with the
// fewest bins, and then the lightest last bin.
func packGaps(b *budget.Budget, path packing.Path, in ona.Instance, starts []int64) Solution[int64] {
	if len(in.Jobs) == 0 {
		return Solution[int64]{Schedule: starts}
	}
	gap, items := in.Env.Periods[0].Start, packing.Count(in.Jobs)
	groups, bins := fewestBins(b, path, gap, items)
	last := max(packing.Load(items)-(bins-1)*gap, items[len(items)-1].Size)
	heaviestFirst := func() {
		slices.SortStableFunc(groups, func(a, b packing.Group) int { return cmp.Compare(packing.Load(b.Items), packing.Load(a.Items)) })
	}
	heaviestFirst()
	if packing.Bins(groups) == bins {
		// A filler of the gap less k leaves room for only k in its bin.
		var lighter []packing.Group
		var k int64
		lighter, k, last = packing.Least(b, path, last, packing.Load(groups[len(groups)-1].Items), func(k int64) packing.Question {
			filled := slices.Clone(items)
			if i, found := packing.Find(items, gap-k); found {
				filled[i].Count++
			} else {
				filled = slices.Insert(filled, i, packing.Item{Size: gap - k, Count: 1})
			}
			return packing.Question{Capacity: gap, Items: filled, Bins: bins}
		})
		if lighter != nil {
			groups = withoutOne(lighter, gap-k)
			heaviestFirst()
		}
	}
	var makespan int64
	layOut(in.Jobs, items, groups, func(job int, bin, offset int64) {
		starts[job] = bin*in.Env.Repeat + offset
		makespan = max(makespan, starts[job]+in.Jobs[job])
	})
	return Solution[int64]{starts, makespan, (bins-1)*in.Env.Repeat + last}
}

// withoutOne takes one item of a size out of a packing.
func withoutOne(groups []packing.Group, size int64) []packing.Group {
	for g := range groups {
		if i := slices.IndexFunc(groups[g].Items, func(it packing.Item) bool { return it.Size == size }); i >= 0 {
			bin := slices.Clone(groups[g].Items)
			if bin[i].Count--; bin[i].Count == 0 {
				bin = slices.Delete(bin, i, i+1)
			}
			groups[g].Times--
			return slices.DeleteFunc(append(groups, packing.Group{Items: bin, Times: 1}), func(g packing.Group) bool { return g.Times == 0 })
		}
	}
	return groups
}
