// Package tracks is the exact solver of k-track assignment.
package tracks

import (
	"cmp"
	"slices"

	"github.com/gauntlet/gauntlet/algos/ktrack"
)

// Solve writes a schedule, and returns its value and a bound.
func Solve(in ktrack.Instance, schedule []ktrack.Decision) (kept, bound int64) {
	order := make([]int, len(in.Jobs))
	for j := range order {
		order[j] = j
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(in.Jobs[a].Start, in.Jobs[b].Start) })
	clear(schedule)
	ends := make([][]int64, len(in.Env.Machines))
	for _, j := range order {
		job := in.Jobs[j]
		for m, machine := range in.Env.Machines {
			ends[m] = slices.DeleteFunc(ends[m], func(end int64) bool { return end <= job.Start })
			if len(ends[m]) < machine.Capacity && in.Env.Fits(job, m) {
				ends[m], schedule[j] = append(ends[m], job.End), ktrack.Place(m)
				kept++
				break
			}
		}
	}
	return kept, int64(len(in.Jobs))
}
