package prove

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/proof/piecewise"
)

// This file splits the instances of a declared problem into the cases of its terms:
// before the algorithm's tree, and at each leaf, where it asks whether the goal can fail.

// A splitter takes an evaluation through every answer to its comparisons.
type splitter struct {
	*declaredWorker
	piecewise.Evaluator
	// outcomes are those of the comparisons that the current rows decide.
	outcomes map[string]int
}

// An openComparison ends an evaluation, which then begins again for each outcome.
type openComparison struct {
	forms []form
	key   string
}

func (openComparison) Error() string { return "a comparison is open" }

func (d declaredSpace) newSplitter(w *declaredWorker) *splitter {
	s := &splitter{declaredWorker: w, outcomes: map[string]int{}}
	s.Evaluator = piecewise.Evaluator{Space: d.Space, Context: w.ctx, Choose: s.outcomeOf}
	return s
}

func (s *splitter) outcomeOf(forms []form) int {
	var key []byte
	for _, f := range forms {
		key = binary.AppendVarint(key, int64(len(f)))
		for _, c := range f {
			key = binary.AppendVarint(key, c)
		}
	}
	outcome, isDecided := s.outcomes[string(key)]
	if !isDecided {
		piecewise.Abandon(openComparison{forms, string(key)})
	}
	return outcome
}

// eachCase searches each case of an evaluation, with its result there.
func eachCase[T any](s *splitter, evaluate func() T, search func(T) error) error {
	if err := s.ctx.Err(); err != nil {
		return err
	}
	var result T
	err := piecewise.Try(func() { result = evaluate() })
	if err == nil {
		return search(result)
	}
	open, isOpen := errors.AsType[openComparison](err)
	if !isOpen {
		return err
	}
	defer delete(s.outcomes, open.key)
	for outcome := range open.forms {
		s.outcomes[open.key] = outcome
		if err := s.supposing(leastRows(open.forms, outcome), func() error { return eachCase(s, evaluate, search) }); err != nil {
			return err
		}
	}
	return nil
}

// supposing searches the case of some more rows, if it is possible, and says so in the steps.
func (s *splitter) supposing(rows []row, search func() error) error {
	if len(rows) == 0 {
		return search()
	}
	return s.within(rows, func() error {
		s.steps.plain("open")
		if err := s.steps.flushIfFull(); err != nil {
			return err
		}
		return search()
	})
}

// point returns one that satisfies the current rows, which are known to have one.
func (s *splitter) point() []int64 {
	s.system.Solve()
	return s.system.Point()
}

// usedTerms returns the terms that a goal names.
func (d declaredSpace) usedTerms(g *goal) []declare.Told {
	return slices.DeleteFunc(slices.Clone(d.terms), func(t declare.Told) bool { return !g.uses(slices.Index(g.names, t.Name)) })
}

// newCell returns the cell in which some of a goal's terms have their values.
func (s *splitter) newCell(g *goal, terms []declare.Told, values []piecewise.Amount) cell {
	c := cell{goal: g, over: 1}
	c.counts[varN] = int64(s.jobs)
	for i, t := range terms {
		c.setAmount(slices.Index(g.names, t.Name), values[i])
	}
	return c
}

func (c *cell) setAmount(variable int, a piecewise.Amount) {
	c.set(variable, a.Constant, a.Form, a.Over)
}

func (d declaredSpace) screen(caller any) error {
	w := caller.(*declaredWorker)
	s, g := d.newSplitter(w), w.goal.Load()
	terms, screening := d.usedTerms(g), &goal{language: g.language}
	if g.assumed != nil {
		screening.assumed = g.assumed.Without(varAlg, varOpt)
	}
	w.steps.plain("open")
	return eachCase(s, func() *piecewise.Facts { return s.Facts(terms) }, func(facts *piecewise.Facts) error {
		if facts == nil {
			return nil
		}
		negative := piecewise.Target{Side: piecewise.Lower, Limit: piecewise.Whole(0), Strict: true}
		if err := s.eachSchedule(d.EmptySchedule(), declare.Nowhere, negative, func() error {
			return d.Objective.Place.Errorf("it is negative for some schedule of %s, and a value must be at least 0", w.spell(s.point(), 1))
		}); err != nil {
			return err
		}
		c := s.newCell(screening, terms, facts.Terms)
		ways, err := screening.met(c.counts)
		for i := 0; i < len(ways) && err == nil; i++ {
			err = s.supposing(c.appendRows(nil, ways[i]), func() error {
				w.system.Solve()
				return w.exploreTree()
			})
		}
		return err
	})
}

// eachSchedule searches each case in which a schedule, whose latest job went to a
// group, can be completed to a legal one with a value in a target.
func (s *splitter) eachSchedule(begun piecewise.Schedule, group int, target piecewise.Target, search func() error) error {
	goOn := func() error {
		waiting := begun.In(piecewise.Waiting)
		if waiting == nil {
			return eachCase(s, func() *piecewise.Amount { return s.Value(begun) }, func(value *piecewise.Amount) error {
				if value == nil {
					return nil
				}
				return s.supposing(target.Rows(*value), search)
			})
		}
		job := s.largestOf(waiting)
		s.steps.number("place", job)
		for _, group := range s.Options(begun) {
			if err := s.eachSchedule(begun.With(job, group), group, target, search); err != nil {
				return err
			}
		}
		return nil
	}
	return eachCase(s, func() []row { return s.Needs(begun, group, target) }, func(needs []row) error { return s.supposing(needs, goOn) })
}

// largestOf returns the job whose lengths and weights add up to most at the current point, since it has the fewest places.
func (s *splitter) largestOf(jobs []int) (largest int) {
	point, most := s.point(), int64(-1)
	for _, job := range jobs {
		var size int64
		for _, field := range s.Fields(job) {
			size = trace.Add(size, field.Form.At(point))
		}
		if size > most {
			largest, most = job, size
		}
	}
	return largest
}

// valueAt returns what an evaluation comes to at a point, or what is undefined if that is nil.
func (s *splitter) valueAt(point []int64, evaluate func(*piecewise.Evaluator) *piecewise.Amount) (value rational.Number, err error) {
	value = rational.Undefined()
	err = piecewise.Try(func() {
		if amount := evaluate(s.Traced(s.ctx, trace.New(point))); amount != nil {
			value = amount.At(point)
		}
	})
	return value, err
}

// A declaredLeaf is a case in which the algorithm's value and the goal's terms are known.
type declaredLeaf struct {
	*splitter
	toldOpt *piecewise.Amount
	// known has all the goal's variables but opt.
	known cell
}

func (d declaredSpace) follow(caller any, p *plan, run declaredRun, point []int64, refereed int64) error {
	w := caller.(*declaredWorker)
	s, terms := d.newSplitter(w), d.usedTerms(w.goal.Load())
	differs := func(point []int64) error {
		return fmt.Errorf("the prover is at fault: it and the referee judge a schedule differently on %s", w.spell(point, run.Scale))
	}
	value, err := s.valueAt(form(point).Times(run.Scale), func(e *piecewise.Evaluator) *piecewise.Amount { return e.Play(run.decisions) })
	if err != nil {
		return err
	}
	if !value.IsFinite() || declare.HighestBelow(value, false) != refereed {
		return differs(point)
	}
	facts, err := d.factsAt(w, point, terms)
	if err != nil {
		return err
	}
	w.steps.schedule("schedule", p)
	return eachCase(s, func() *piecewise.Amount { return s.Play(run.decisions) }, func(alg *piecewise.Amount) error {
		if alg == nil {
			if _, err := w.confirm(s.point(), run); err != nil {
				return err
			}
			return differs(s.point())
		}
		for {
			leaf := declaredLeaf{s, facts.Opt, s.newCell(w.goal.Load(), terms, facts.Terms)}
			leaf.known.scale = run.Scale
			leaf.known.setAmount(varAlg, *alg)
			if err := leaf.eachOptimum(*alg); !errors.Is(err, errNewRecord) {
				return err
			}
		}
	})
}

// mostOptima is the most whole numbers that are tried as the optimum of one cell.
const mostOptima = 10_000

// eachOptimum searches with every optimum that is no worse than the algorithm's value.
func (l declaredLeaf) eachOptimum(alg piecewise.Amount) error {
	between := func(least, most int64) error {
		if most-least >= mostOptima {
			return l.Objective.Place.Errorf("prove tries each whole number as the optimum, and there are more than %d: narrow the fields with --set", mostOptima)
		}
		for opt := least; opt <= most; opt++ {
			if err := l.eachFailure(piecewise.Whole(opt), nil); err != nil {
				return err
			}
		}
		return nil
	}
	switch opt := piecewise.Variable(l.space.lengths); {
	case l.toldOpt != nil:
		return l.eachFailure(*l.toldOpt, nil)
	case l.Rules.ValueIsLength:
		return l.eachFailure(opt, piecewise.Target{Side: l.Better(), Limit: alg}.Rows(opt))
	case !l.Maximize:
		return between(0, alg.Constant)
	}
	return eachCase(l.splitter, func() []piecewise.Amount { return l.ValueBounds(l.EmptySchedule(), piecewise.Upper) }, func(bounds []piecewise.Amount) error {
		if len(bounds) == 0 {
			return l.Objective.Place.Errorf("prove cannot use %s: it finds no whole number that the value stays below", l.Objective.Text)
		}
		return between(alg.Constant, bounds[0].Constant/bounds[0].Over)
	})
}

// eachFailure searches every way in which the goal could fail, with an optimum of which some rows are given.
func (l declaredLeaf) eachFailure(opt piecewise.Amount, given []row) error {
	c := new(l.known)
	c.setAmount(varOpt, opt)
	reached := func() error {
		if c.goal.record != nil && l.Rules.ValueIsLength {
			// If the schedule is not optimal, the true ratio is only higher.
			return l.setRecord(l.valueRecord(c))
		}
		return l.challenge(c, opt)
	}
	search := reached
	if l.toldOpt == nil {
		search = func() error {
			return l.eachSchedule(l.EmptySchedule(), declare.Nowhere, piecewise.Target{Side: l.Better(), Limit: opt}, reached)
		}
	}
	failures, err := l.failures(c)
	for i := 0; i < len(failures) && err == nil; i++ {
		err = l.supposing(c.appendRows(slices.Clone(given), failures[i]), search)
	}
	return err
}

// challenge is for a point that fails the goal if opt is its optimum. Either it is,
// or the solver has a rival, and the optimum is no worse than that wherever the rival is legal.
func (l declaredLeaf) challenge(c *cell, opt piecewise.Amount) error {
	point := l.point()
	var rival piecewise.Schedule
	for _, d := range l.Solve(l.ctx, l.Instance(point), exact.Limits{}, nil).Schedule {
		rival = append(rival, piecewise.GroupOf(d))
	}
	if err := l.ctx.Err(); err != nil {
		return err
	}
	best, err := l.valueAt(point, func(e *piecewise.Evaluator) *piecewise.Amount { return e.Value(rival) })
	if err != nil {
		return err
	}
	switch gain := best.Cmp(opt.At(point)) * int(l.Better()); {
	case len(rival) != l.jobs || !best.IsFinite() || gain < 0 || gain > 0 && l.toldOpt != nil:
		return fmt.Errorf("the prover is at fault: it and the solver differ on the optimum of %s", l.spell(point, 1))
	case gain == 0:
		return l.failsAt(point, c)
	}
	l.steps.schedule("rival", &plan{Places: rival})
	again := func() error { return l.challenge(c, opt) }
	return eachCase(l.splitter, func() *piecewise.Amount { return l.Value(rival) }, func(value *piecewise.Amount) error {
		if value == nil {
			return again()
		}
		return l.supposing(piecewise.Target{Side: l.Better(), Limit: *value}.Rows(opt), again)
	})
}

// valueRecord is the supremum of the ratio under the current rows, where a value may be 0.
func (l declaredLeaf) valueRecord(c *cell) *Record {
	ordered := *c
	if l.Maximize {
		ordered.lengths[varAlg], ordered.lengths[varOpt] = c.lengths[varOpt], c.lengths[varAlg]
	}
	higher, lower := ordered.lengths[varAlg], ordered.lengths[varOpt]
	atZero := &Record{Ratio: rational.Int(1), Attained: true, Worst: l.spell(l.point(), c.scale)}

	defer l.system.Truncate(l.system.Len())
	if l.system.Push(below(nil, higher)); !l.system.Solve() {
		return atZero
	}
	positive := l.system.Len()
	if l.system.Push(atMost(lower, nil)); l.system.Solve() {
		return &Record{Ratio: rational.Infinity(1), Attained: true, Worst: l.spell(l.system.Point(), c.scale)}
	}
	l.system.Truncate(positive)
	l.system.Solve()
	return l.lengthRecord(&ordered)
}
