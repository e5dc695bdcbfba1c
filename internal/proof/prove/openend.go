package prove

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos/openend"
)

// OpenEnd is the model of open-end bin packing. A bin is legal if it is below the
// capacity without one of its jobs, which on-line must be the last to arrive.
var OpenEnd = provable(Model[openend.Env, int64, int]{HasShares: true, HasOrder: true, lengthTerms: shareTerms, space: openEndSpace})

func openEndSpace(scope Scope, jobs, _ int) *space[openend.Env, int64, int] {
	capacity := unit(jobs)
	s := newShareSpace(scope, jobs, func(capacity int64) openend.Env { return openend.Env{Capacity: capacity} }, asDecisions[int])
	s.plan = func(point []int64, a answers[int], online bool) plan {
		places, bins := renumbered(a.decisions)
		p := plan{Places: places, Order: ascending(point[:jobs]), count: int64(bins)}
		if online {
			slices.Sort(p.Order)
		}
		last := make([]int, bins)
		for _, job := range p.Order {
			last[places[job]] = job
		}
		for bin, load := range loadsOf(places, bins) {
			p.require(below(load.Minus(unit(last[bin])), capacity))
		}
		return p
	}
	s.optimum = func(bins int) ([]row, []branch) {
		return []row{below(totalOf(jobs), capacity.Times(2*int64(bins)))}, alikeRooms(jobs, bins, capacity, bins, true)
	}
	return s
}
