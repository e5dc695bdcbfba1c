package exact

import (
	"context"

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
