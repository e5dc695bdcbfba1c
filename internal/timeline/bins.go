package timeline

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/zones"
)

const mostRows = 12

func drawBins(in binpack.Instance, schedules []labelled[int]) (summary, picture string) {
	for _, s := range schedules {
		bins := map[int64][]span{}
		for job, bin := range s.entries {
			var load int64
			if held := bins[int64(bin)]; len(held) > 0 {
				load = held[len(held)-1].to
			}
			bins[int64(bin)] = append(bins[int64(bin)], span{load, load + in.Jobs[job], in.Unit.Format(in.Jobs[job])})
		}
		picture += collapsed(s.label, bins, newAxis(0, in.Env.Capacity, 40), nil, in.Unit)
	}
	return fmt.Sprintf("capacity %s, jobs %s", in.Unit.Format(in.Env.Capacity), batches(in.Jobs, in.Unit)), picture
}

func drawZones(in zones.Instance, schedules []labelled[int64]) (summary, picture string) {
	if zones.CheckRegular(in) != nil {
		var forbidden []span
		var t int64
		for _, iv := range in.Env.Cycle {
			forbidden, t = append(forbidden, span{from: t + iv.Allowed, to: t + iv.Allowed + iv.Forbidden}), t+iv.Allowed+iv.Forbidden
		}
		return drawMachine("forbidden", forbidden, t, in.Jobs, in.Unit, schedules)
	}
	zone := in.Env.Cycle[0].Allowed
	for _, s := range schedules {
		intervals := map[int64][]span{}
		for job, start := range s.entries {
			i, at := start/(2*zone), start%(2*zone)
			intervals[i] = append(intervals[i], span{at, at + in.Jobs[job], in.Unit.Format(in.Jobs[job])})
		}
		picture += collapsed(s.label, intervals, newAxis(0, 2*zone, 40), []span{{from: zone, to: 2 * zone}}, in.Unit)
	}
	return fmt.Sprintf("zone %s, jobs %s", in.Unit.Format(zone), batches(in.Jobs, in.Unit)), picture
}

// collapsed draws each kind of bin or interval once, with its count.
func collapsed(label string, bins map[int64][]span, a axis, shaded []span, unit algos.Unit) (picture string) {
	var kinds []string
	counts := map[string]int{}
	for _, i := range slices.Sorted(maps.Keys(bins)) {
		jobs := bins[i]
		slices.SortFunc(jobs, func(x, y span) int { return cmp.Compare(x.from, y.from) })
		lengths := make([]int64, len(jobs))
		for k, job := range jobs {
			lengths[k] = job.to - job.from
		}
		kind := a.lane(shaded, jobs) + "  " + batches(lengths, unit)
		if counts[kind]++; counts[kind] == 1 {
			kinds = append(kinds, kind)
		}
	}
	for i, kind := range kinds {
		if i == mostRows {
			return picture + row("", fmt.Sprintf("and %d more kinds", len(kinds)-i))
		}
		picture, label = picture+row(label, fmt.Sprintf("%4d × %s", counts[kind], kind)), ""
	}
	return picture
}
