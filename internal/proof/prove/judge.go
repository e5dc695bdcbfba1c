package prove

import (
	"errors"
	"fmt"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/arith/expr"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
)

// This file asks whether the goal can fail where the algorithm's value is known.

// A cell is what is known of a statement's variables under the current rows.
type cell struct {
	goal   *goal
	counts counts
	// lengths are all multiplied by over, so that alg is whole.
	lengths [maxVariables]form
	over    int64
	// scale makes every number of the algorithm's run whole.
	scale int64
	// supply makes the forms that last only as long as the cell.
	supply trace.Supply
}

// set gives a variable a count, or a length divided by over.
func (c *cell) set(variable int, count int64, length form, over int64) {
	if common := trace.LCM(c.over, over); common != c.over {
		for v, known := range c.lengths {
			c.lengths[v] = known.Times(common / c.over)
		}
		c.over = common
	}
	c.counts[variable], c.lengths[variable] = count, length.Times(c.over/over)
}

func (w *worker[E, J, D]) judge(p *plan, scale int64) error {
	c := &w.judged
	*c = cell{over: p.denominator(), scale: scale, supply: c.supply}
	c.supply.Reuse()
	c.counts[varAlg], c.counts[varN] = p.count, int64(w.jobs)
	if w.Rules.ValueIsLength {
		c.lengths[varAlg], c.lengths[varOpt] = p.length, c.supply.Combine(c.over, unit(w.space.lengths), 0, nil)
	}
	for i, other := range w.players[1:] {
		c.set(w.goal.Load().firstOther+i, other.leaf.count, other.leaf.length, other.leaf.denominator())
	}
	for rows := w.system.Len(); ; w.system.Truncate(rows) {
		c.goal = w.goal.Load()
		if err := w.withTerms(c, firstTerm, w.eachFailure); !errors.Is(err, errNewRecord) {
			return err
		}
	}
}

// screen explores the instances of the space. The algorithm is shown only those that
// meet the parts of the assumption that are about the instance alone.
func (w *worker[E, J, D]) screen() error {
	if w.space.derived != nil {
		return w.space.derived.screen(w)
	}
	g := w.goal.Load()
	var screening *expr.Statement
	if g.assumed != nil {
		screening = g.assumed.Without(g.values()...)
	}
	if screening == nil {
		return w.exploreTree()
	}
	c := &cell{goal: &goal{language: g.language, assumed: screening, bound: screening}, over: 1}
	c.counts[varN] = int64(w.jobs)
	return w.withTerms(c, firstTerm, func(c *cell) error {
		w.steps.plain("assumed")
		ways, err := c.goal.met(c.counts)
		for i := 0; i < len(ways) && err == nil; i++ {
			err = w.within(c.appendRows(nil, ways[i]), w.exploreTree)
		}
		return err
	})
}

// withTerms splits the cell until the goal's terms, from a variable on, are each
// one form or count, and searches each part.
func (w *worker[E, J, D]) withTerms(c *cell, variable int, search func(*cell) error) error {
	if variable == c.goal.firstOther {
		return search(c)
	}
	if !c.goal.uses(variable) {
		return w.withTerms(c, variable+1, search)
	}
	name := c.goal.names[variable]
	pieces := w.space.terms[name]
	if len(pieces) > 1 {
		w.steps.term(name)
	}
	for _, p := range pieces {
		c.counts[variable], c.lengths[variable] = p.count, p.length.Times(c.over)
		if err := w.within(p.rows, func() error { return w.withTerms(c, variable+1, search) }); err != nil {
			return err
		}
	}
	return nil
}

// eachFailure searches every way in which the goal could fail, with every optimum
// that is no worse than the algorithm's value.
func (w *worker[E, J, D]) eachFailure(c *cell) error {
	w.steps.plain("fails")
	least, most := int64(1), min(c.counts[varAlg], int64(w.jobs))
	var given []row
	switch {
	case w.Rules.ValueIsLength:
		least, most, given = 0, 0, []row{atMost(c.lengths[varOpt], c.lengths[varAlg])}
	case w.Rules.Maximize:
		least, most = c.counts[varAlg], int64(w.jobs)
	}
	for opt := least; opt <= most; opt++ {
		c.counts[varOpt] = opt
		failures, err := w.failures(c)
		if err != nil {
			return err
		}
		for _, failure := range failures {
			w.failureRows = c.appendRows(append(w.failureRows[:0], given...), failure)
			if err := w.refute(c, w.failureRows, w.optima[opt]()); err != nil {
				return err
			}
		}
	}
	return nil
}

// refute searches the optimal schedules under the rows of one failure.
func (w *worker[E, J, D]) refute(c *cell, failure []row, o optimum) (err error) {
	from := w.system.Len()
	w.system.Push(failure...)
	w.system.PushAll(o.cuts)
	if w.isPossible(from) {
		w.steps.plain("layouts")
		err = w.eachBranch(c, o.layouts)
	}
	w.system.Truncate(from)
	return err
}

// failures are those of the cell's goal, which a worker keeps while it lasts.
func (w *worker[E, J, D]) failures(c *cell) (failures []expr.Case, err error) {
	if w.failuresOf != c.goal {
		w.failuresOf, w.knownFailures = c.goal, map[counts][]expr.Case{}
	}
	failures, isKnown := w.knownFailures[c.counts]
	if !isKnown {
		failures, err = c.goal.failures(c.counts)
		w.knownFailures[c.counts] = failures
	}
	return failures, err
}

// appendRows writes a statement's inequalities in the variables of the space.
func (c *cell) appendRows(rows []row, inequalities expr.Case) []row {
	for _, inequality := range inequalities {
		r := row{Strict: inequality.Strict}
		for variable, coefficient := range inequality.Coefficients {
			if coefficient != 0 {
				r.Form = c.supply.Combine(1, r.Form, coefficient, c.lengths[variable])
			}
		}
		rows = append(rows, r)
	}
	return rows
}

func (w *worker[E, J, D]) eachBranch(c *cell, branches []branch) error {
	if err := w.ctx.Err(); err != nil {
		return err
	}
	for _, b := range branches {
		if err := w.within(b.rows, func() error { return w.complete(c, b.partial) }); err != nil {
			return err
		}
	}
	return nil
}

// complete searches the optimal schedules that begin with a partial one.
func (w *worker[E, J, D]) complete(c *cell, p partial) error {
	if job := p.next(w.system.Ray()); job >= 0 {
		w.steps.number("place", job)
		return w.eachBranch(c, p.place(job))
	}
	if w.isTrying {
		return errNotShown
	}
	if c.goal.record != nil && w.Rules.ValueIsLength {
		// If the schedule is not optimal, the true ratio is only higher.
		return w.setRecord(w.lengthRecord(c))
	}
	return w.challenge(c)
}

// challenge is for a point that fails the goal if its schedule is optimal. Either
// it is, or the solver has a rival, and the optimum is no worse than that
// wherever the rival is legal.
func (w *worker[E, J, D]) challenge(c *cell) error {
	point := w.system.Point()
	solution := w.Solve(w.ctx, w.space.instance(point), exact.Limits{}, nil)
	if err := w.ctx.Err(); err != nil {
		return err
	}
	supposed := c.counts[varOpt]
	if w.Rules.ValueIsLength {
		supposed = point[w.space.lengths]
	}
	switch {
	case solution.Value == supposed:
		return w.failsAt(point, c)
	case ints.Better(supposed, solution.Value, w.Rules.Maximize):
		return fmt.Errorf("the prover has a schedule of value %d that the solver does not find on %s", supposed, w.spell(point, 1))
	}

	rival := answers[D]{decisions: solution.Schedule}
	if w.space.rival != nil {
		rival = w.space.rival(point, solution.Schedule)
	}
	p := w.space.plan(point, rival, false)
	defer w.system.Truncate(w.system.Len())
	w.steps.schedule("rival", &p)
	again := func() error { return w.challenge(c) }
	if err := w.requiring(&p, again); err != nil || !w.Rules.ValueIsLength {
		return err
	}
	return w.within([]row{atMost(unit(w.space.lengths).Times(p.denominator()), p.length)}, again)
}
