package piecewise

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/declare"
)

// Greedy is a plain statement of the algorithms of package greedy.
type Greedy struct {
	// ByCost tells least from first.
	ByCost bool
	// Key, unless nil, has the jobs taken from its highest value down.
	Key *declare.Term
}

// Run returns the algorithm's decisions.
func (g Greedy) Run(e *Evaluator) []declare.Decision {
	schedule, decisions := e.EmptySchedule(), make([]declare.Decision, len(e.jobs))
	for _, job := range g.order(e) {
		schedule[job] = g.groupFor(e, schedule, job)
		decisions[job] = declare.To(schedule[job])
	}
	return decisions
}

func (g Greedy) order(e *Evaluator) (order []int) {
	left := ints.Indices(len(e.jobs))
	if g.Key == nil {
		return left
	}
	var keys []Amount
	for job := range e.jobs {
		keys = append(keys, e.number(g.Key, &scope{job: job}))
	}
	for len(left) > 0 {
		next := e.first(Upper, keys...)
		order = append(order, left[next])
		left, keys = slices.Delete(left, next, next+1), slices.Delete(keys, next, next+1)
	}
	return order
}

func (g Greedy) groupFor(e *Evaluator, schedule Schedule, job int) int {
	groups := e.groups(schedule)
	var fitting []int
	var costs []Amount
	for _, group := range groups {
		switch with := schedule.With(job, group); {
		case !e.keeps(with, group):
		case g.ByCost:
			fitting, costs = append(fitting, group), append(costs, e.cost(with, group))
		default:
			return group
		}
	}
	switch fresh := len(groups); {
	case fitting != nil:
		return fitting[e.first(Lower, costs...)]
	case e.InBins && (!e.MayReject || e.keeps(schedule.With(job, fresh), fresh)):
		return fresh
	case e.MayReject:
		return declare.Nowhere
	}
	return 0 // no decision is legal
}
