// Package partition divides lengths among identical machines, so that the
// heaviest load is as light as it can be.
package partition

import "github.com/gauntlet/gauntlet/internal/arith/ints"

// LowerBound is a load that some machine reaches. The lengths are in descending order.
func LowerBound(lengths []int64, machines int) int64 {
	// Of the k·m + 1 longest jobs, some machine gets k + 1, and they weigh no
	// less than the k + 1 shortest of those: the window from..i.
	var total, window, bound int64
	from := 0
	for i, length := range lengths {
		total += length
		window += length
		if i%machines > 0 {
			continue
		}
		for ; from < i-i/machines; from++ {
			window -= lengths[from]
		}
		bound = max(bound, window)
	}
	return max(bound, ints.CeilDiv(total, int64(machines)))
}

// CountBound is [LowerBound] made stronger by counting the jobs of several
// machines at once. It costs more, and pays where the jobs are nearly equal.
func CountBound(lengths []int64, machines int) int64 {
	// Of the k·m + r longest jobs, the r machines that get the most get r·(k + 1)
	// or more, and those weigh no less than the r·(k + 1) shortest.
	sums := make([]int64, len(lengths)+1)
	bound := LowerBound(lengths, machines)
	for i, length := range lengths {
		jobs := i + 1
		sums[jobs] = sums[i] + length
		if k, r := jobs/machines, jobs%machines; r > 0 {
			weight := sums[jobs] - sums[jobs-r*(k+1)]
			bound = max(bound, ints.CeilDiv(weight, int64(r)))
		}
	}
	return bound
}
