package exact

import (
	"context"
	"math"
	"slices"

	"github.com/gauntlet/gauntlet/algos/berths"
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/fit"
	"github.com/gauntlet/gauntlet/internal/solve/budget"
	"github.com/gauntlet/gauntlet/internal/solve/calendar"
)

// Berths is the [Solver] for forbidden zones on several berths, regular or not.
func Berths(ctx context.Context, in berths.Instance, limits Limits, buf []berths.Decision) Solution[berths.Decision] {
	schedule := fit.Resize(buf, len(in.Jobs))
	zone, hasEqualParts := in.Env.Zones.Zone()
	switch {
	case len(in.Jobs) == 0:
		return Solution[berths.Decision]{Schedule: schedule}
	case hasEqualParts && slices.Max(in.Jobs) <= zone:
		return regularBerths(ctx, in, limits, schedule)
	case len(in.Jobs) <= calendar.TinyBerthJobs:
		var periods [8]ona.Period
		c := calendar.OfZones(in.Env.Zones, periods[:0])
		value := c.SolveTinyBerths(in.Jobs, in.Env.Berths, schedule)
		return Solution[berths.Decision]{schedule, value, value}
	case in.Env.Berths == 1:
		s := Zones(ctx, berths.OnOneBerth(in), limits, nil)
		for job, start := range s.Schedule {
			schedule[job] = berths.Decision{Start: start}
		}
		return Solution[berths.Decision]{schedule, s.Value, s.Bound}
	}
	return irregularBerths(limits.budget(ctx), in, schedule)
}

// regularBerths deals out the intervals of one berth's optimum. No schedule does
// better: its berths, laid end to end, would beat that optimum.
func regularBerths(ctx context.Context, in berths.Instance, limits Limits, schedule []berths.Decision) Solution[berths.Decision] {
	zone, m := in.Env.Zones.Cycle[0].Allowed, int64(in.Env.Berths)
	place := func(job int, bin, offset int64) { schedule[job] = in.Env.Deal(2*bin*zone + offset) }
	intervals, bound := fewestWithTops(ctx, limits, zone, in.Jobs, place)
	return Solution[berths.Decision]{schedule, ints.CeilDiv(intervals, m), ints.CeilDiv(bound, m)}
}

func irregularBerths(b *budget.Budget, in berths.Instance, schedule []berths.Decision) Solution[berths.Decision] {
	c := calendar.OfZones(in.Env.Zones, nil)
	descending := slices.Clone(in.Jobs)
	slices.Sort(descending)
	slices.Reverse(descending)
	value := sequenceEachBerth(b, c, in, schedule)
	bound := c.BerthsBound(descending, in.Env.Berths, value)
	if bound < value && len(in.Jobs) <= calendar.BerthJobs {
		value, bound = c.SearchBerths(b, in.Jobs, in.Env.Berths, schedule, value)
	}
	return Solution[berths.Decision]{schedule, value, bound}
}

// stepsPerJob is the effort of sequencing one berth.
const stepsPerJob = 1000

// sequenceEachBerth shares the work out evenly, sequences each berth's share by
// itself, and returns the schedule's value.
func sequenceEachBerth(b *budget.Budget, c calendar.Calendar, in berths.Instance, schedule []berths.Decision) (value int64) {
	shares := make([][]int, min(in.Env.Berths, len(in.Jobs)))
	for job, berth := range makespan.LPT().Offline(makespan.Env{Machines: len(shares)}, nil).Schedule(in.Jobs) {
		shares[berth] = append(shares[berth], job)
	}
	for berth, share := range shares {
		lengths, starts := make([]int64, len(share)), make([]int64, len(share))
		for i, job := range share {
			lengths[i] = in.Jobs[job]
		}
		intervals := c.Value(c.List(lengths, starts))
		if intervals > value {
			part := b.Part(stepsPerJob * int64(len(share)))
			intervals, _ = c.Improve(&part, calendar.Everything, lengths, starts)
		}
		value = max(value, intervals)
		for i, job := range share {
			schedule[job] = berths.Decision{Berth: berth, Start: starts[i]}
		}
	}
	return value
}

// BruteBerths solves a valid instance by trying every division of the jobs among
// the berths, with [BruteZones] on each. It is for checking other code, on up to
// about eight jobs.
func BruteBerths(in berths.Instance) Solution[berths.Decision] {
	// A set of jobs has a bit for each.
	members := func(set int) (jobs []int) {
		for job := range in.Jobs {
			if set&(1<<job) != 0 {
				jobs = append(jobs, job)
			}
		}
		return jobs
	}
	alone := make([]Solution[int64], 1<<len(in.Jobs))
	for set := range alone {
		share := zones.Instance{Env: in.Env.Zones}
		for _, job := range members(set) {
			share.Jobs = append(share.Jobs, in.Jobs[job])
		}
		alone[set] = BruteZones(share)
	}
	best := Solution[berths.Decision]{Value: math.MaxInt64}
	schedule := make([]berths.Decision, len(in.Jobs))
	var try func(berth, left int, value int64)
	try = func(berth, left int, value int64) {
		if value >= best.Value {
			return
		}
		if left == 0 {
			best = Solution[berths.Decision]{slices.Clone(schedule), value, value}
			return
		}
		for set := left; set > 0 && berth < in.Env.Berths; set = (set - 1) & left {
			for i, job := range members(set) {
				schedule[job] = berths.Decision{Berth: berth, Start: alone[set].Schedule[i]}
			}
			try(berth+1, left&^set, max(value, alone[set].Value))
		}
	}
	try(0, len(alone)-1, 0)
	return best
}
