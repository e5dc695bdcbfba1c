package prove

import (
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
)

// BinPack is the model of bin packing.
var BinPack = provable(Model[binpack.Env, int64, int]{HasShares: true, HasOrder: true, lengthTerms: shareTerms, space: binPackSpace})

func binPackSpace(scope Scope, jobs, _ int) *space[binpack.Env, int64, int] {
	capacity := unit(jobs)
	s := newShareSpace(scope, jobs, func(capacity int64) binpack.Env { return binpack.Env{Capacity: capacity} }, asDecisions[int])
	s.plan = func(_ []int64, a answers[int], _ bool) plan {
		places, bins := renumbered(a.decisions)
		p := plan{Places: places, count: int64(bins), conditions: make([]row, 0, bins), supply: trace.NewSupply(bins * (jobs + 1))}
		for _, load := range loadsOf(places, bins) {
			p.require(p.atMost(load, capacity))
		}
		return p
	}
	s.optimum = func(bins int) ([]row, []branch) {
		return []row{atMost(totalOf(jobs), capacity.Times(int64(bins)))}, alikeRooms(jobs, bins, capacity, 0, false)
	}
	return s
}
