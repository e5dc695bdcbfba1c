package prove

import (
	"fmt"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/trace"
	"github.com/gauntlet/gauntlet/internal/proof/cone"
)

// This file walks the algorithm's decision tree.

// A path is the comparisons that lead to a cell. The last one has the given
// outcome, whatever its own says.
type path struct {
	choices []trace.Choice
	outcome int
	// forks counts those that could have gone another way.
	forks int
	// tree has the rows of the root, and samples the plain instances that take the path.
	tree    []row
	samples []*sample
}

// isStartOf reports whether a run began with the path's comparisons and outcomes.
func (p path) isStartOf(run []trace.Choice) bool {
	if len(run) < len(p.choices) {
		return false
	}
	for i, c := range p.choices {
		if i == len(p.choices)-1 {
			c.Outcome = p.outcome
		}
		if c.Outcome != run[i].Outcome || !slices.EqualFunc(c.Forms, run[i].Forms, slices.Equal) {
			return false
		}
	}
	return true
}

// maxRows stops a walk that would never end, such as that of Euclid's algorithm.
const maxRows = 4000

// exploreTree covers the instances that satisfy the rows, from the algorithm's first comparison on.
func (w *worker[E, J, D]) exploreTree() error {
	rows := w.system.Rows()
	return w.explore(path{tree: rows, samples: w.newSamples(rows)})
}

// explore covers the instances that satisfy the rows, which have just been solved.
func (w *worker[E, J, D]) explore(p path) error {
	if w.system.Len() > maxRows {
		return errTooDeep
	}
	if err := w.steps.flushIfFull(); err != nil {
		return err
	}
	point := w.system.Point()
	run, err := w.trace(point)
	if err != nil {
		return err
	}
	defer run.Release()
	if !p.isStartOf(run.Choices) {
		return w.disagree(point, run.Scale, "it made other comparisons than on an instance that answered them alike")
	}
	defer w.system.Truncate(w.system.Len())
	for i := len(p.choices); i < len(run.Choices); i++ {
		forked, err := w.fork(run.Choices[:i+1], p)
		if err != nil {
			return err
		}
		if forked {
			p.forks++
			p.samples = answering(p.samples, run.Choices[i].Forms, run.Choices[i].Outcome)
		}
	}
	w.system.Solve() // the point satisfies all that was added
	run.samples = p.samples
	return w.settle(run, p)
}

// answering returns the samples at which a comparison has an outcome.
func answering(samples []*sample, forms []form, outcome int) []*sample {
	if len(samples) == 0 {
		return nil
	}
	return satisfying(samples, leastRows(forms, outcome)...)
}

// fork explores the other outcomes of the last choice. If there is any, it then
// adds the rows of the choice's own. If not, those are implied.
func (w *worker[E, J, D]) fork(choices []trace.Choice, before path) (forked bool, err error) {
	choice := choices[len(choices)-1]
	rows, written := w.system.Len(), w.steps.mark()
	w.steps.least(choice)
	for outcome := range choice.Forms {
		if outcome == choice.Outcome {
			continue
		}
		w.pushOutcome(choice.Forms, outcome)
		if w.isPossible(rows) {
			forked = true
			err = w.exploreOrShare(path{choices, outcome, before.forks + 1, before.tree, answering(before.samples, choice.Forms, outcome)})
		}
		w.system.Truncate(rows)
		if err != nil {
			return forked, err
		}
	}
	if forked {
		w.pushOutcome(choice.Forms, choice.Outcome)
	} else {
		w.steps.takeBack(written)
	}
	return forked, nil
}

func (w *worker[E, J, D]) pushOutcome(forms []form, least int) {
	for i, f := range forms {
		if i != least {
			w.system.PushDifference(f, forms[least], i < least)
		}
	}
}

// isPossible solves the rows, of which those from the given one on are new. If
// they have no solution it writes down why, unless a new one reads 0 > 0.
func (w *worker[E, J, D]) isPossible(from int) bool {
	if w.system.IsAbsurd(from) {
		return false
	}
	if w.system.Solve() {
		return true
	}
	w.steps.contradiction(w.system)
	return false
}

// within searches the case of some more rows, if it is possible.
func (w *worker[E, J, D]) within(rows []row, search func() error) (err error) {
	from := w.system.Len()
	w.system.Push(rows...)
	if w.isPossible(from) {
		err = search()
	}
	w.system.Truncate(from)
	return err
}

// requiring searches with otherwise wherever a plan's conditions first fail, and
// then adds them all.
func (w *worker[E, J, D]) requiring(p *plan, otherwise func() error) error {
	for _, condition := range p.conditions {
		from := w.system.Len()
		w.system.PushDifference(nil, condition.Form, !condition.Strict)
		canFail := w.isPossible(from)
		if canFail {
			if err := otherwise(); err != nil {
				return err
			}
		}
		w.system.Truncate(from + 1)
		w.system.Negate(!canFail)
	}
	return nil
}

// settle covers instances on which the algorithm gives the answers of one run.
// The referee judges these at one point. Wherever they might be illegal, it judges
// them at another.
func (w *worker[E, J, D]) settle(run tracedRun[D], to path) error {
	point := w.system.Point()
	value, err := w.confirm(point, run)
	if err != nil {
		return err
	}
	w.cells.Add(1)
	p := w.space.plan(point, run.answers, w.Algorithm.Online != nil)
	p.turn = w.turn
	if w.space.derived == nil && !w.isValueOf(&p, point, run.Scale, value) {
		return fmt.Errorf("the prover is at fault: it and the referee value a schedule differently on %s", w.spell(point, run.Scale))
	}
	for _, s := range to.samples {
		s.leaf = &p
	}
	own := sample{point: point, tree: to.tree, leaf: &p}
	if err := w.testOrder(own, run.Scale, value, w.orders); err != nil {
		return err
	}
	w.addBorders(own, w.system.Rows)
	if run.Scale > 1 {
		if err := w.compareUnscaled(own); err != nil {
			return err
		}
	}
	if w.space.derived != nil {
		return w.space.derived.follow(w, &p, run, point, value)
	}
	if isCovered, err := w.judgeLoads(&p, w.space.variables+len(to.tree)); isCovered || err != nil {
		return err
	}
	return w.follow(&p, run, path{tree: to.tree})
}

// follow judges a plan where its conditions hold, and makes other plans elsewhere.
func (w *worker[E, J, D]) follow(p *plan, run tracedRun[D], to path) error {
	defer w.system.Truncate(w.system.Len())
	w.steps.schedule("schedule", p)
	err := w.requiring(p, func() error {
		if p.loads == nil {
			return w.settle(run, to) // the answers may be illegal here
		}
		other := w.space.plan(w.system.Ray(), run.answers, false)
		return w.follow(&other, run, to)
	})
	if err != nil {
		return err
	}
	return w.settleLater(p, run, to)
}

// isValueOf reports whether a plan holds at a point, with the value that the referee gave at a multiple of it.
func (w *worker[E, J, D]) isValueOf(p *plan, point []int64, scale, value int64) bool {
	if !cone.AllHoldAt(p.conditions, point) {
		return false
	}
	if w.Rules.ValueIsLength {
		return trace.Multiply(p.length.At(point), scale) == trace.Multiply(value, p.denominator())
	}
	return p.count == value
}
