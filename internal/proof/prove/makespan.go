package prove

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
)

// Makespan is the model of identical machines.
var Makespan = provable(Model[makespan.Env, int64, int]{
	Parameter: Machines, MaxSize: 64, HasOrder: true, Setting: " on %s",
	lengthTerms: []string{"total", "largest", "smallest"}, countTerms: []string{"m"},
	space: makespanSpace,
})

func makespanSpace(scope Scope, jobs, machines int) *space[makespan.Env, int64, int] {
	env, opt := makespan.Env{Machines: machines}, unit(jobs)
	s := newLengthSpace[makespan.Env, int](scope, jobs)
	s.lengths, s.variables = jobs, jobs+1
	s.terms["m"] = []piece{{count: int64(machines)}}
	s.instance = func(point []int64) makespan.Instance {
		return makespan.Instance{Env: env, Jobs: slices.Clone(point[:jobs])}
	}
	s.rule = ruleOn(withJobs(jobs, func(*trace.Tracer) makespan.Env { return env }), asDecisions[int])
	s.plan = func(point []int64, a answers[int], _ bool) plan {
		p := plan{Places: a.decisions, conditions: make([]row, 0, machines-1), supply: trace.NewSupply((machines - 1) * jobs)}
		loads := loadsOf(p.Places, machines)
		var most int64
		for i, load := range loads {
			if at := load.At(point); at > most {
				p.Heaviest, most = i, at
			}
		}
		p.length, p.loads = loads[p.Heaviest], loads
		for i, load := range loads {
			if i != p.Heaviest {
				p.require(row{Form: p.supply.Combine(1, p.length, -1, load), Strict: i < p.Heaviest})
			}
		}
		return p
	}
	s.optimum = func(int) ([]row, []branch) {
		cuts := []row{atMost(totalOf(jobs), opt.Times(int64(machines)))}
		for _, together := range sharingAMachine(scope.Order, jobs, machines) {
			cuts = append(cuts, atMost(together, opt))
		}
		return cuts, alikeRooms(jobs, machines, opt, 0, false)
	}
	return s
}

// sharingAMachine returns totals that some machine reaches. In any order, that is
// each job. In a known order, k + 1 of the km + 1 longest jobs share a machine, and
// they are no shorter than the shortest k + 1 of those.
func sharingAMachine(order string, jobs, machines int) (totals []form) {
	if order == "" {
		return units[:jobs]
	}
	for k := 0; k*machines < jobs; k++ {
		total := make(form, jobs)
		for rank := k*machines - k; rank <= k*machines; rank++ {
			total[rank] = 1
		}
		if order == "increasing" {
			slices.Reverse(total)
		}
		totals = append(totals, total)
	}
	return totals
}
