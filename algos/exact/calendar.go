package exact

import (
	"context"
	"slices"

	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/calendar"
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
	return sequence(ctx, calendar.OfZones(in.Env, nil), in.Jobs, limits, buf)
}

// ONA is the [Solver] for both ona and mna.
func ONA(ctx context.Context, in ona.Instance, limits Limits, buf []int64) Solution[int64] {
	c := calendar.OfPeriods(in.Env)
	if c.IsTiny(len(in.Jobs)) {
		return sequenceTiny(&c, in.Jobs, buf)
	}
	if c.EqualGaps() {
		return periodicMNA(ctx, in, limits, buf)
	}
	return sequence(ctx, c, in.Jobs, limits, buf)
}

func sequenceTiny(c *calendar.Calendar, jobs, buf []int64) Solution[int64] {
	starts := slices.Grow(buf[:0], len(jobs))[:len(jobs)]
	value := c.SolveTiny(jobs, starts)
	return Solution[int64]{starts, value, value}
}

func sequence(ctx context.Context, c calendar.Calendar, jobs []int64, limits Limits, buf []int64) Solution[int64] {
	starts := slices.Grow(buf[:0], len(jobs))[:len(jobs)]
	value, bound := c.Solve(limits.budget(ctx), jobs, starts)
	return Solution[int64]{starts, value, bound}
}
