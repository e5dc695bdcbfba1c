package exact

import (
	"context"
	"math"
	"slices"

	"github.com/gauntlet/gauntlet/algos/openend"
	"github.com/gauntlet/gauntlet/internal/fit"
)

// OpenEnd is the [Solver] for open-end bin packing. Below its largest job, a bin
// holds at most a tick less than the capacity.
func OpenEnd(ctx context.Context, in openend.Instance, limits Limits, buf []int) Solution[int] {
	schedule := fit.Resize(buf, len(in.Jobs))
	if in.Env.Capacity == 1 {
		for job := range schedule {
			schedule[job] = job
		}
		return Solution[int]{schedule, int64(len(schedule)), int64(len(schedule))}
	}
	bins, bound := fewestWithTops(ctx, limits, in.Env.Capacity-1, in.Jobs, func(job int, bin, _ int64) { schedule[job] = int(bin) })
	return Solution[int]{schedule, bins, bound}
}

// BruteOpenEnd solves a valid instance by trying every division of the jobs into
// bins. It is for checking other code, on up to about nine jobs.
func BruteOpenEnd(in openend.Instance) Solution[int] {
	type bin struct{ load, largest int64 }
	best := Solution[int]{Value: math.MaxInt64}
	var try func(schedule []int, bins []bin)
	try = func(schedule []int, bins []bin) {
		used := int64(len(bins))
		if used >= best.Value {
			return
		}
		if len(schedule) == len(in.Jobs) {
			best = Solution[int]{slices.Clone(schedule), used, used}
			return
		}
		size := in.Jobs[len(schedule)]
		for i, before := range bins {
			after := bin{before.load + size, max(before.largest, size)}
			if after.load-after.largest < in.Env.Capacity {
				bins[i] = after
				try(append(schedule, i), bins)
				bins[i] = before
			}
		}
		try(append(schedule, len(bins)), append(bins, bin{size, size}))
	}
	try(nil, nil)
	return best
}
