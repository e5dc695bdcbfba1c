package provecheck

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/declare"
)

// This file says what a declared problem's instances, legal games and values are.

// A placement has the group of each job, or one of these.
type placement []int

const (
	leftOut  = -1
	unplaced = -2
)

func (d *declaredSection) nothingPlaced() placement {
	return slices.Repeat(placement{unplaced}, d.jobs)
}

func (p placement) putting(job, group int) placement {
	return slices.Concat(p[:job], placement{group}, p[job+1:])
}

func (p placement) jobsOf(group int) (jobs []int) {
	for job := range p {
		if p[job] == group {
			jobs = append(jobs, job)
		}
	}
	return jobs
}

// occupied lists the groups that have a job, from the lowest number.
func (p placement) occupied() (groups []int) {
	for _, group := range slices.Compact(slices.Sorted(slices.Values(p))) {
		if group >= 0 {
			groups = append(groups, group)
		}
	}
	return groups
}

// costed lists the groups that have a cost.
func (d *declaredSection) costed(p placement) (groups []int) {
	if d.InBins {
		return p.occupied()
	}
	for machine := range d.ofMachine {
		groups = append(groups, machine)
	}
	return groups
}

// destinations lists where the next job may go. Groups that are alike may as well be begun in order.
func (d *declaredSection) destinations(p placement) (groups []int) {
	begun := len(p.occupied())
	for group := 0; (d.InBins || group < len(d.ofMachine)) && (!d.areAlike || group <= begun); group++ {
		groups = append(groups, group)
	}
	if d.MayReject {
		groups = append(groups, leftOut)
	}
	return groups
}

func (d *declaredSection) groupView(p placement, group int) view {
	return view{group: group, aggregates: d.OfGroup, inside: p.jobsOf(group), unplaced: p.jobsOf(unplaced)}
}

func (d *declaredSection) objectiveView(p placement) view {
	return view{aggregates: d.OfRejected, inside: p.jobsOf(leftOut), unplaced: p.jobsOf(unplaced), places: p}
}

// breaksRule reports whether one of some groups has a job, and fails keep.
func (d *declaredSection) breaksRule(p placement, groups []int) bool {
	return d.Keep != nil && slices.ContainsFunc(groups, func(group int) bool {
		v := d.groupView(p, group)
		return len(v.inside) > 0 && !d.isTrue(d.Keep.Term, v)
	})
}

func (d *declaredSection) outcome(which int, p placement) linear {
	if which == declare.Used {
		return whole(int64(len(p.occupied())))
	}
	var costs []linear
	for _, group := range d.costed(p) {
		costs = append(costs, d.evaluate(d.Cost.Term, d.groupView(p, group)))
	}
	if which == declare.SumOfCosts || len(costs) == 0 {
		return added(costs)
	}
	return d.outermost(directionOf(which == declare.MaxOfCosts), costs...)
}

func directionOf(isUp bool) int64 {
	if isUp {
		return up
	}
	return down
}

// worth returns the value of a whole placement, or nil if it is not legal.
func (d *declaredSection) worth(p placement) *linear {
	if d.breaksRule(p, p.occupied()) {
		return nil
	}
	return new(d.evaluate(d.Objective.Term, d.objectiveView(p)))
}

// checkGroup confirms that a job may be sent to a group, or to none.
func (d *declaredSection) checkGroup(group int, mayLeaveOut bool) {
	if group < leftOut || group == leftOut && !mayLeaveOut || !d.InBins && group >= len(d.ofMachine) {
		reject("a job cannot go to %d", group)
	}
}

// replay returns the value of a game, and rejects one that is not legal.
func (d *declaredSection) replay(s *schedule) linear {
	p, changes := d.nothingPlaced(), s.Changes
	for arrival, group := range s.Places {
		d.checkGroup(group, d.MayReject)
		touched := placement{group}
		var changed, moved []int
		for ; len(changes) > 0 && changes[0][0] == arrival; changes = changes[1:] {
			job, to := index(changes[0][1], arrival), changes[0][2]
			if p[job] == leftOut || slices.Contains(changed, job) {
				reject("job %d is in no group, or is named twice", job)
			}
			if d.checkGroup(to, d.MayRemove); to != leftOut {
				moved = append(moved, job)
			}
			changed, touched = append(changed, job), append(touched, p[job], to)
			p[job] = to
		}
		p[arrival] = group
		if len(moved) > 0 && (d.Moves == nil || !d.isTrue(d.Moves.Term, view{arrival: arrival, aggregates: d.OfMoved, inside: moved})) {
			reject("job %d moves jobs that it may not", arrival)
		}
		if d.breaksRule(p, touched.occupied()) {
			reject("after job %d a group breaks the rule", arrival)
		}
	}
	if len(changes) > 0 {
		reject("a schedule's changes are not in order of arrival")
	}
	return d.evaluate(d.Objective.Term, d.objectiveView(p))
}

// anyPlacement reports whether visit is true of some way to place the jobs from one on.
func (d *declaredSection) anyPlacement(p placement, job int, visit func(placement) bool) bool {
	stopAt(d.ctx.Err())
	if job == len(p) {
		return visit(p)
	}
	return slices.ContainsFunc(d.destinations(p), func(group int) bool { return d.anyPlacement(p.putting(job, group), job+1, visit) })
}

// bestValue is the optimum, or nil if no placement is legal.
func (d *declaredSection) bestValue() *linear {
	const mostValues = 2000
	var values []linear
	if d.anyPlacement(d.nothingPlaced(), 0, func(p placement) bool {
		if x := d.worth(p); x != nil {
			values = append(values, *x)
		}
		return len(values) > mostValues
	}) {
		reject("the optimum is told, and an instance has more than %d schedules", mostValues)
	}
	if len(values) == 0 {
		return nil
	}
	return &values[d.furthest(directionOf(d.maximize), values...)]
}

// readInstance reports whether the case is one of instances, and then sets its facts and its optimum, if that is told.
func (d *declaredSection) readInstance() bool {
	var jobs []int
	for job := range d.jobs {
		if d.Where != nil && !d.isTrue(d.Where.Term, view{job: job}) {
			return false
		}
		if d.Order != nil && job > 0 && d.exceeds(d.evaluate(d.Order.Term, view{job: job - 1}), d.evaluate(d.Order.Term, view{job: job})) {
			return false
		}
		if d.InBins && !d.MayReject && d.breaksRule(d.nothingPlaced().putting(job, 0), []int{0}) {
			return false
		}
		jobs = append(jobs, job)
	}
	isLegal := func(p placement) bool { return !d.breaksRule(p, p.occupied()) }
	if d.tellsOptimum() {
		if d.toldOpt = d.bestValue(); d.toldOpt == nil {
			return false
		}
	} else if !d.InBins && !d.MayReject && !d.anyPlacement(d.nothingPlaced(), 0, isLegal) {
		return false
	}
	d.facts = names{"n": {count: int64(d.jobs)}}
	for i, t := range slices.Concat(d.Told, d.named) {
		// A told value splits the instances even if the goal does not name it, since the algorithm's tree may.
		x := d.evaluate(t.Term, view{aggregates: t.Aggregates, inside: jobs, opt: d.toldOpt})
		if i >= len(d.Told) {
			d.facts[identifier(t.Name)] = x.asValue(t.Unit != declare.Unit{})
		}
	}
	return true
}
