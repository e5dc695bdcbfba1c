package judge

import (
	"context"
	"errors"
	"fmt"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/opaque"
)

// Steps that a solver gets for a case of a search, for one that the shrinker
// tries, and for one that is reported.
const (
	SearchSteps = 50_000
	shrinkSteps = 1_000_000
	ReportSteps = 20_000_000
)

// solver finds the optima of cases, and believes none that the referee has not confirmed.
type solver struct {
	problem *opaque.Problem
	mishaps *Mishaps

	guard   *Guard // nil if the solver needs none
	referee opaque.Referee
	buf     opaque.Schedule // holds the latest optimum
}

func newSolver(p *opaque.Problem, mishaps *Mishaps) *solver {
	return &solver{problem: p, mishaps: mishaps, guard: newGuard(p), referee: p.NewReferee(), buf: p.NewSchedule()}
}

// ErrNoSchedule is for an instance of a declared problem that the solver gave up on.
var ErrNoSchedule = errors.New("no legal assignment of its jobs was found, and there may be none")

// Solve finds the optimum of an instance outside any claim, and checks it as that of a case
// is checked. The best of some legal plays stands in if the solver does not get that far.
func Solve(ctx context.Context, p *opaque.Problem, in opaque.Instance, limits exact.Limits, legal ...Play) (opaque.Solution, error) {
	s := newSolver(p, new(Mishaps))
	c := &Case{Run: Run{Instance: in}, Opt: in.Solve(ctx, limits, s.buf)}
	if p.Declared != nil && c.Opt.Schedule.Len() != in.Len() {
		return c.Opt, ErrNoSchedule
	}
	if s.confirm(in, c.Opt) {
		for _, play := range legal {
			s.keepBetter(&c.Opt, play)
		}
		s.reconcile(c)
	}
	return c.Opt, s.mishaps.Err
}

// keepBetter puts a legal play in the place of the solver's, if it is the better.
func (s *solver) keepBetter(opt *opaque.Solution, legal Play) {
	if s.problem.Better(legal.Value, opt.Value) {
		opt.Schedule, opt.Value = legal.Schedule, legal.Value
	}
}

// solve reports whether the case has an optimum now. Where the solver gives
// nothing, the algorithm's schedule stands in, if there is one.
func (s *solver) solve(ctx context.Context, c *Case, steps int64) bool {
	opt, solved := s.call(ctx, c.Instance, steps, s.buf)
	if solved {
		c.Opt = opt
		return s.confirm(c.Instance, opt)
	}
	if c.Decisions == nil || c.Alg.Schedule.Len() != c.Instance.Len() {
		return false
	}
	s.standInAlgorithm(c)
	return s.mishaps.Err == nil
}

// standInAlgorithm takes the algorithm's schedule for all that is known of the optimum.
func (s *solver) standInAlgorithm(c *Case) {
	s.buf.Set(c.Alg.Schedule)
	c.Opt = opaque.Solution{Schedule: s.buf, Value: c.Alg.Value, Bound: s.problem.NoBound()}
}

// call reports false if the solver was not asked, or did not answer. It may use buf.
func (s *solver) call(ctx context.Context, in opaque.Instance, steps int64, buf opaque.Schedule) (opt opaque.Solution, solved bool) {
	if s.guard == nil {
		opt = in.Solve(ctx, exact.Limits{Steps: steps}, buf)
	} else {
		var err error
		if opt, solved, err = s.guard.solve(ctx, in, steps); err != nil {
			s.mishaps.Err = err
		}
		if !solved {
			return opt, false
		}
	}
	// A solver that is stopped may not have found any schedule yet, nor may one for a problem in which that is hard.
	return opt, opt.Schedule.Len() == in.Len() || ctx.Err() == nil && s.problem.Declared == nil
}

func (s *solver) confirm(in opaque.Instance, opt opaque.Solution) bool {
	switch value, violations := s.referee.Check(in, opt.Schedule); {
	case violations != nil:
		s.blame(in, fmt.Errorf("its schedule is infeasible: %w", violations[0]))
	case !s.mishaps.isSound(s.problem, in, value):
	case !value.Equal(opt.Value):
		s.blame(in, fmt.Errorf("it gave the value %s for a schedule of value %s", opt.Value, value))
	default:
		return true
	}
	return false
}

func (s *solver) blame(in opaque.Instance, cause error) {
	s.mishaps.Err = s.problem.SolverError(in, cause)
}

// reconcile lets the algorithm's schedule stand in for the optimum where it is
// the better, and reports false if any schedule beats the solver's bound.
func (s *solver) reconcile(c *Case) bool {
	if c.Decisions != nil && s.problem.Better(c.Alg.Value, c.Opt.Value) {
		s.buf.Set(c.Alg.Schedule)
		c.Opt.Schedule, c.Opt.Value = s.buf, c.Alg.Value
	}
	if s.problem.Better(c.Opt.Value, c.Opt.Bound) {
		s.blame(c.Instance, fmt.Errorf("a feasible schedule of value %s beats its bound %s", c.Opt.Value, c.Opt.Bound))
		return false
	}
	return true
}

// improve solves the case, and keeps the better half of each of the solver's
// answer and what was known.
func (s *solver) improve(ctx context.Context, c *Case, known opaque.Solution, steps int64) bool {
	if !s.solve(ctx, c, steps) {
		return false
	}
	s.keepBetter(&c.Opt, Play{known.Value, known.Schedule})
	if s.problem.Better(c.Opt.Bound, known.Bound) {
		c.Opt.Bound = known.Bound
	}
	return s.reconcile(c)
}

// betterOf returns the better of the solver's schedule and a given one, or nil
// if none is given that the referee accepts.
func (s *solver) betterOf(ctx context.Context, in opaque.Instance, given opaque.Schedule) *opaque.Solution {
	if given == nil {
		return nil
	}
	value, violations := s.referee.Check(in, given)
	if violations != nil {
		return nil
	}
	s.problem.Remember(in, given)
	opt, solved := s.call(ctx, in, ReportSteps, s.problem.NewSchedule())
	if !solved {
		return &opaque.Solution{Schedule: given, Value: value, Bound: s.problem.NoBound()}
	}
	if !s.confirm(in, opt) {
		return nil
	}
	s.keepBetter(&opt, Play{value, given})
	return &opt
}
