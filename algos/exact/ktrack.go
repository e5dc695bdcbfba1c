package exact

import (
	"context"

	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/internal/fit"
	"github.com/gauntlet/gauntlet/internal/solve/tracks"
)

// KTrack is the [Solver] for k-track assignment. Its schedules hold only
// [ktrack.Place] and [ktrack.Discard].
func KTrack(ctx context.Context, in ktrack.Instance, limits Limits, buf []ktrack.Decision) Solution[ktrack.Decision] {
	schedule := fit.Resize(buf, len(in.Jobs))
	if kept, ok := tracks.SolveTiny(in, schedule); ok {
		return Solution[ktrack.Decision]{schedule, kept, kept}
	}
	kept, bound := tracks.Solve(limits.budget(ctx), tracks.Everything, in, schedule)
	return Solution[ktrack.Decision]{schedule, kept, bound}
}
