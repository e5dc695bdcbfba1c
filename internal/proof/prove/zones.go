package prove

import (
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
)

// Zones is the model of regular forbidden zones. An interval holds jobs that add
// up to at most a zone, and one more.
var Zones = provable(Model[zones.Env, int64, int64]{
	HasShares: true, HasOrder: true, Setting: " in regular zones", lengthTerms: shareTerms, space: zoneSpace,
})

func zoneSpace(scope Scope, jobs, _ int) *space[zones.Env, int64, int64] {
	zone := unit(jobs)
	s := newShareSpace(scope, jobs, zones.Regular, asStarts)
	s.hasStarts = true
	s.plan = func(point []int64, a answers[int64], _ bool) plan {
		p, _ := sequence(point, a.starts)
		scaled := zone.Times(p.Over)
		for _, start := range p.Starts {
			interval := start.At(point) / scaled.At(point) / 2
			p.Places, p.count = append(p.Places, int(interval)), max(p.count, interval+1)
			p.require(atMost(scaled.Times(2*interval), start), atMost(start, scaled.Times(2*interval+1)))
		}
		return p
	}
	s.rival = func(point, schedule []int64) answers[int64] {
		t := trace.New(point)
		zone := variable(t, jobs)
		deadline := zone
		return leftShifted(t, schedule, func(from, _ algos.Length) algos.Length {
			if from.AtMost(deadline) {
				return from
			}
			deadline = deadline.Add(zone.Mul(2))
			return deadline.Sub(zone)
		})
	}
	s.optimum = func(intervals int) ([]row, []branch) {
		return []row{atMost(totalOf(jobs), zone.Times(2*int64(intervals)))}, alikeRooms(jobs, intervals, zone, intervals, false)
	}
	return s
}
