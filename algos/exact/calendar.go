package exact

import (
	"context"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/fit"
	"github.com/gauntlet/gauntlet/internal/solve/calendar"
	"github.com/gauntlet/gauntlet/internal/solve/packing"
)

// Zones is the [Solver] for forbidden zones, regular or not.
func Zones(ctx context.Context, in zones.Instance, limits Limits, buf []int64) Solution[int64] {
	if zones.CheckRegular(in) == nil {
		return regularZones(ctx, in, limits, buf)
	}
	var periods [8]ona.Period
	if c := calendar.OfZones(in.Env, periods[:0]); c.IsTiny(len(in.Jobs)) {
		return sequenceTiny(&c, in.Jobs, buf)
	}
	return sequence(ctx, calendar.OfZones(in.Env, nil), in, zones.Straddle(), limits, buf)
}

// regularZones takes the allowed zones for bins, and the forbidden zones for their tops.
func regularZones(ctx context.Context, in zones.Instance, limits Limits, buf []int64) Solution[int64] {
	starts, zone := fit.Resize(buf, len(in.Jobs)), in.Env.Cycle[0].Allowed
	intervals, bound := fewestWithTops(ctx, limits, zone, in.Jobs, func(job int, bin, offset int64) { starts[job] = 2*bin*zone + offset })
	return Solution[int64]{starts, intervals, bound}
}

// ONA is the [Solver] for both ona and mna.
func ONA(ctx context.Context, in ona.Instance, limits Limits, buf []int64) Solution[int64] {
	c := calendar.OfPeriods(in.Env)
	if c.IsTiny(len(in.Jobs)) {
		return sequenceTiny(&c, in.Jobs, buf)
	}
	if c.EqualGaps() {
		return packGaps(limits.budget(ctx), packing.Everything, in, fit.Resize(buf, len(in.Jobs)))
	}
	return sequence(ctx, c, in, ona.LS(), limits, buf)
}

func sequenceTiny(c *calendar.Calendar, jobs, buf []int64) Solution[int64] {
	starts := fit.Resize(buf, len(jobs))
	value := c.SolveTiny(jobs, starts)
	return Solution[int64]{starts, value, value}
}

// manyJobs is where the search may end before it has caught up with a heuristic.
const manyJobs = 200

func sequence[E any](ctx context.Context, c calendar.Calendar, in algos.Instance[E, int64], heuristic algos.Algorithm[E, int64, int64], limits Limits, buf []int64) Solution[int64] {
	starts := fit.Resize(buf, len(in.Jobs))
	if len(in.Jobs) >= manyJobs && (heuristic.Accepts == nil || heuristic.Accepts(in) == nil) {
		copy(starts, heuristic.Offline(in.Env, nil).Schedule(slices.Clone(in.Jobs)))
	} else {
		c.List(in.Jobs, starts)
	}
	value, bound := c.Improve(limits.budget(ctx), calendar.Everything, in.Jobs, starts)
	return Solution[int64]{starts, value, bound}
}
