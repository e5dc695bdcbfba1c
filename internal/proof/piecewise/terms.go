package piecewise

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/declare"
)

// A scope is what the names of a term stand for.
type scope struct {
	place              *declare.Place
	job, newJob, index int
	// The aggregates range over the members, whom the waiting jobs may yet join.
	aggregates       declare.Aggregates
	members, waiting []int
	schedule         Schedule // of an objective
	opt              Amount
}

func (e *Evaluator) number(t *declare.Term, s *scope) Amount {
	switch t.Op {
	case declare.OpConstant:
		return fromNumber(t.Value)
	case declare.OpGiven:
		return e.given[t.Index]
	case declare.OpJob:
		return e.jobs[s.job][t.Index]
	case declare.OpNew:
		return e.jobs[s.newJob][t.Index]
	case declare.OpMachine:
		return e.machines[s.index][t.Index]
	case declare.OpIndex:
		return Whole(int64(s.index))
	case declare.OpMachines:
		return Whole(int64(len(e.machines)))
	case declare.OpAggregate:
		return e.aggregate(&s.aggregates[t.Index], s.members, *s)
	case declare.OpOutcome:
		return e.outcome(t.Index, s.schedule)
	case declare.OpOpt:
		return s.opt
	case declare.OpIf:
		if e.holds(t.Args[0], s) {
			return e.number(t.Args[1], s)
		}
		return e.number(t.Args[2], s)
	}
	x, y := e.number(t.Args[0], s), Whole(0)
	if len(t.Args) > 1 {
		y = e.number(t.Args[1], s)
	}
	return e.apply(t, x, y, s)
}

// apply does a term's arithmetic. A function of one number ignores y.
func (e *Evaluator) apply(t *declare.Term, x, y Amount, s *scope) Amount {
	switch op := t.Op; {
	case op == declare.OpAdd:
		return x.plus(y)
	case op == declare.OpSubtract:
		return x.minus(y)
	case op == declare.OpMin:
		return e.extreme(Lower, x, y)
	case op == declare.OpMax:
		return e.extreme(Upper, x, y)
	case op == declare.OpAbs:
		return e.extreme(Upper, x, x.scaled(-1, 1))
	case op == declare.OpMultiply && y.IsPlain():
		return x.scaled(y.Constant, y.Over)
	case op == declare.OpMultiply && x.IsPlain():
		return y.scaled(x.Constant, x.Over)
	case op == declare.OpMultiply:
		refuseTerm(s.place, t.Text, "it is not linear, since it multiplies two lengths or weights")
	case op == declare.OpDivide && !y.IsPlain():
		refuseTerm(s.place, t.Text, "it is not linear, since it divides by a length or a weight")
	case op == declare.OpDivide && y.Constant == 0:
		refuseTerm(s.place, t.Text, "it divides by zero on some instances")
	case op == declare.OpDivide:
		return x.scaled(y.Over, y.Constant)
	case op == declare.OpPower && (!x.IsPlain() || !y.IsPlain()):
		refuseTerm(s.place, t.Text, "it is not linear, since it takes a power with a length or a weight")
	case !x.IsPlain():
		refuseTerm(s.place, t.Text, "it is not linear, since it rounds a length or a weight")
	}
	value := t.Op.Apply(x.At(nil), y.At(nil))
	if !value.IsFinite() {
		refuseTerm(s.place, t.Text, "it has no value on some instances")
	}
	return fromNumber(value)
}

func (e *Evaluator) holds(t *declare.Term, s *scope) bool {
	switch t.Op {
	case declare.OpAnd:
		return e.holds(t.Args[0], s) && e.holds(t.Args[1], s)
	case declare.OpOr:
		return e.holds(t.Args[0], s) || e.holds(t.Args[1], s)
	}
	x, y := e.number(t.Args[0], s), e.number(t.Args[1], s)
	switch t.Op {
	case declare.OpAtMost:
		return e.isAtMost(x, y)
	case declare.OpBelow:
		return e.isBelow(x, y)
	}
	return e.isEqual(x, y) == (t.Op == declare.OpEqual)
}

// each returns an argument of an aggregate for each of some jobs, or for each machine.
func (e *Evaluator) each(a *declare.Aggregate, argument int, jobs []int, s scope) (values []Amount) {
	if a.OverMachines {
		for s.index = range e.machines {
			values = append(values, e.number(a.Args[argument], &s))
		}
		return values
	}
	for _, s.job = range jobs {
		values = append(values, e.number(a.Args[argument], &s))
	}
	return values
}

func sumOf(amounts []Amount) Amount {
	sum := Whole(0)
	for _, a := range amounts {
		sum = sum.plus(a)
	}
	return sum
}

func (e *Evaluator) aggregate(a *declare.Aggregate, jobs []int, s scope) Amount {
	values := e.each(a, 0, jobs, s)
	switch {
	case a.Fold == declare.Sum || values == nil:
		return sumOf(values)
	case a.Fold == declare.Largest:
		return e.extreme(Upper, values...)
	case a.Fold == declare.Least:
		return e.extreme(Lower, values...)
	case a.Fold == declare.Distinct:
		return e.distinct(values)
	case a.Fold == declare.Span:
		return e.span(values, e.each(a, 1, jobs, s))
	}
	ends, heights := e.each(a, 1, jobs, s), slices.Repeat([]Amount{Whole(1)}, len(jobs))
	if len(a.Args) > 2 {
		heights = e.each(a, 2, jobs, s)
	}
	if slices.ContainsFunc(heights, func(height Amount) bool { return e.isBelow(height, Whole(0)) }) {
		refuseTerm(s.place, a.Key, "a height is negative on some instances")
	}
	return e.overlap(values, ends, heights)
}

func (e *Evaluator) distinct(values []Amount) Amount {
	var count int64
	for i, value := range values {
		if !slices.ContainsFunc(values[:i], func(earlier Amount) bool { return e.isEqual(earlier, value) }) {
			count++
		}
	}
	return Whole(count)
}

// span sweeps the intervals from the left. It uses up both lists.
func (e *Evaluator) span(starts, ends []Amount) Amount {
	covered, reached := Whole(0), e.extreme(Lower, starts...)
	for len(starts) > 0 {
		next := e.first(Lower, starts...)
		if from := e.extreme(Upper, starts[next], reached); e.isBelow(from, ends[next]) {
			covered, reached = covered.plus(ends[next].minus(from)), ends[next]
		}
		starts, ends = slices.Delete(starts, next, next+1), slices.Delete(ends, next, next+1)
	}
	return covered
}

// overlap is highest where some interval starts.
func (e *Evaluator) overlap(starts, ends, heights []Amount) Amount {
	var totals []Amount
	for _, at := range starts {
		total := Whole(0)
		for i, height := range heights {
			if e.isAtMost(starts[i], at) && e.isBelow(at, ends[i]) {
				total = total.plus(height)
			}
		}
		totals = append(totals, total)
	}
	return e.extreme(Upper, totals...)
}
