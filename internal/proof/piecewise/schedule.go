package piecewise

import (
	"fmt"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/declare"
)

// Schedule has each job's group, or [declare.Nowhere], or [Waiting].
type Schedule []int

// Waiting is the group of a job that is yet to be placed.
const Waiting = -2

// EmptySchedule returns the one in which all jobs wait.
func (s *Space) EmptySchedule() Schedule { return slices.Repeat(Schedule{Waiting}, len(s.jobs)) }

// With returns a copy in which a job is in a group.
func (s Schedule) With(job, group int) Schedule {
	changed := slices.Clone(s)
	changed[job] = group
	return changed
}

// In lists the jobs of a group.
func (s Schedule) In(group int) (jobs []int) {
	for job, place := range s {
		if place == group {
			jobs = append(jobs, job)
		}
	}
	return jobs
}

// used lists the groups that have a job, in rising order.
func (s Schedule) used() []int {
	groups := slices.DeleteFunc(slices.Clone(s), func(group int) bool { return group < 0 })
	slices.Sort(groups)
	return slices.Compact(groups)
}

// groups lists those that have a cost: all machines, or the bins in use.
func (s *Space) groups(schedule Schedule) []int {
	if s.InBins {
		return schedule.used()
	}
	return ints.Indices(len(s.machines))
}

// Options lists where one more job may go. Of empty groups that are alike, it has only the first.
func (s *Space) Options(schedule Schedule) []int {
	count := len(s.machines)
	if reached := len(schedule.used()) + 1; s.InBins || s.AreAlike() && reached < count {
		count = reached
	}
	if s.MayReject {
		return append(ints.Indices(count), declare.Nowhere)
	}
	return ints.Indices(count)
}

func (s *Space) ofGroup(f *declare.Formula, schedule Schedule, group int) *scope {
	return &scope{place: &f.Place, index: group, aggregates: s.OfGroup, members: schedule.In(group), waiting: schedule.In(Waiting)}
}

func (s *Space) ofObjective(schedule Schedule) *scope {
	return &scope{place: &s.Objective.Place, aggregates: s.OfRejected, members: schedule.In(declare.Nowhere), waiting: schedule.In(Waiting), schedule: schedule}
}

// keeps reports whether each of some groups is empty, or keeps the rule.
func (e *Evaluator) keeps(schedule Schedule, groups ...int) bool {
	for _, group := range groups {
		if e.Keep != nil && group >= 0 && slices.Contains(schedule, group) && !e.holds(e.Keep.Term, e.ofGroup(e.Keep, schedule, group)) {
			return false
		}
	}
	return true
}

func (e *Evaluator) isLegal(schedule Schedule) bool { return e.keeps(schedule, schedule.used()...) }

func (e *Evaluator) cost(schedule Schedule, group int) Amount {
	return e.number(e.Cost.Term, e.ofGroup(e.Cost, schedule, group))
}

func (e *Evaluator) outcome(which int, schedule Schedule) Amount {
	if which == declare.Used {
		return Whole(int64(len(schedule.used())))
	}
	var costs []Amount
	for _, group := range e.groups(schedule) {
		costs = append(costs, e.cost(schedule, group))
	}
	switch {
	case which == declare.SumOfCosts || costs == nil:
		return sumOf(costs)
	case which == declare.MaxOfCosts:
		return e.extreme(Upper, costs...)
	}
	return e.extreme(Lower, costs...)
}

// Value returns that of a whole schedule, or nil if a group breaks the rule.
func (e *Evaluator) Value(schedule Schedule) *Amount {
	if !e.isLegal(schedule) {
		return nil
	}
	return new(e.number(e.Objective.Term, e.ofObjective(schedule)))
}

// Play returns the value that some decisions leave, or nil if one breaks keep or
// moves. Their other rules do not depend on the lengths, and are left to the referee.
func (e *Evaluator) Play(decisions []declare.Decision) *Amount {
	schedule := e.EmptySchedule()
	for arrival, d := range decisions {
		schedule[arrival] = GroupOf(d)
		touched := Schedule{schedule[arrival]}
		for _, job := range d.Removed() {
			touched, schedule[job] = append(touched, schedule[job]), declare.Nowhere
		}
		var moved []int
		for _, move := range d.Moved() {
			touched, schedule[move.Job], moved = append(touched, schedule[move.Job], move.To), move.To, append(moved, move.Job)
		}
		if moved != nil && !e.holds(e.Moves.Term, &scope{place: &e.Moves.Place, newJob: arrival, aggregates: e.OfMoved, members: moved}) {
			return nil
		}
		if !e.keeps(schedule, touched.used()...) {
			return nil
		}
	}
	return new(e.number(e.Objective.Term, e.ofObjective(schedule)))
}

// GroupOf returns where a decision puts the new job, or [declare.Nowhere].
func GroupOf(d declare.Decision) int {
	if group, isPlaced := d.Group(); isPlaced {
		return group
	}
	return declare.Nowhere
}

// anySchedule reports whether visit is true of some way to place the jobs from one
// on. It leaves out those that differ only in the numbers of groups that are alike.
func (e *Evaluator) anySchedule(begun Schedule, job int, visit func(Schedule) bool) bool {
	if err := e.Context.Err(); err != nil {
		Abandon(err)
	}
	if job == len(begun) {
		return visit(begun)
	}
	return slices.ContainsFunc(e.Options(begun), func(group int) bool { return e.anySchedule(begun.With(job, group), job+1, visit) })
}

// mostSchedules is the most of which a told optimum is the best.
const mostSchedules = 2000

// ErrManySchedules is for a space that is too large for a told optimum.
var ErrManySchedules = fmt.Errorf("the optimum is told, and an instance has more than %d schedules to find it among", mostSchedules)

// optimum is nil if no schedule is legal.
func (e *Evaluator) optimum() *Amount {
	var values []Amount
	areTooMany := e.anySchedule(e.EmptySchedule(), 0, func(schedule Schedule) bool {
		if value := e.Value(schedule); value != nil {
			values = append(values, *value)
		}
		return len(values) > mostSchedules
	})
	if areTooMany {
		Abandon(ErrManySchedules)
	}
	if values == nil {
		return nil
	}
	return &values[e.first(e.Better(), values...)]
}

// Better is the side of the better values.
func (s *Space) Better() Side {
	if s.Maximize {
		return Upper
	}
	return Lower
}

// Facts are what is true of an instance before any algorithm plays.
type Facts struct {
	// Opt is nil unless it is told.
	Opt         *Amount
	Told, Terms []Amount
}

// Facts returns nil for what is no instance. terms are some more about the whole instance.
func (e *Evaluator) Facts(terms []declare.Told) *Facts {
	if !e.hasValidJobs() {
		return nil
	}
	facts := new(Facts)
	if e.TellsOptimum() {
		if facts.Opt = e.optimum(); facts.Opt == nil {
			return nil
		}
	} else if e.CanRunOutOfRoom() && !e.anySchedule(e.EmptySchedule(), 0, e.isLegal) {
		return nil
	}
	facts.Told, facts.Terms = e.onInstance(e.Told, facts.Opt), e.onInstance(terms, facts.Opt)
	return facts
}

func (e *Evaluator) hasValidJobs() bool {
	ofJob := func(f *declare.Formula, job int) *scope { return &scope{place: &f.Place, job: job} }
	for job := range e.jobs {
		switch {
		case e.Where != nil && !e.holds(e.Where.Term, ofJob(e.Where, job)):
			return false
		case e.Order != nil && job > 0 && !e.isAtMost(e.number(e.Order.Term, ofJob(e.Order, job-1)), e.number(e.Order.Term, ofJob(e.Order, job))):
			return false
		case e.InBins && !e.MayReject && !e.keeps(e.EmptySchedule().With(job, 0), 0):
			return false
		}
	}
	return true
}

// onInstance returns terms that are each a length or a weight, or else a whole number.
func (e *Evaluator) onInstance(terms []declare.Told, opt *Amount) (values []Amount) {
	for _, t := range terms {
		s := &scope{place: &t.Place, aggregates: t.Aggregates, members: ints.Indices(len(e.jobs))}
		if opt != nil {
			s.opt = *opt
		}
		value := e.number(t.Term, s)
		switch isLength := t.Unit.Degree() != 0; {
		case isLength && value.Constant != 0, !isLength && !value.IsPlain():
			refuseTerm(s.place, t.Name, "it adds a plain number to a length")
		case !isLength && value.Over != 1:
			refuseTerm(s.place, t.Name, "it is a plain number that is not always whole")
		}
		values = append(values, value)
	}
	return values
}
