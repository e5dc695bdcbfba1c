package derive

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/declare/referee"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/internal/searching"
	"github.com/gauntlet/gauntlet/internal/solve/budget"
	"github.com/gauntlet/gauntlet/internal/solve/groups"
)

// This file holds all that asks the solver: the optimum, whether an instance is valid, and told values.

// The solver's steps where it is asked before a game: in a search, and otherwise.
const (
	searchSteps   = 200_000
	thoroughSteps = 200_000_000
)

func (ps *parts) search(ctx context.Context, in *declare.Instance, limits exact.Limits, anyWillDo bool, buf []declare.Decision) groups.Result {
	b := budget.New(ctx, limits.Steps, cmp.Or(limits.Memory, exact.DefaultMemory))
	return ps.solver.Solve(&b, in, anyWillDo, buf)
}

func (ps *parts) optimum(ctx context.Context, in *declare.Instance, limits exact.Limits, buf []declare.Decision) ([]declare.Decision, opaque.Value, opaque.Value) {
	r := ps.search(ctx, in, limits, false, buf)
	return r.Schedule, r.Value, r.Bound
}

// solve rounds the value down, as the referee does. The bound equals it only where it is proven best.
func (ps *parts) solve(ctx context.Context, in declare.Instance, limits exact.Limits, buf []declare.Decision) exact.Solution[declare.Decision] {
	schedule, value, bound := ps.optimum(ctx, &in, limits, buf)
	return ps.rounded(schedule, value, bound)
}

func (ps *parts) rounded(schedule []declare.Decision, value, bound opaque.Value) exact.Solution[declare.Decision] {
	s := exact.Solution[declare.Decision]{Schedule: schedule, Value: declare.HighestBelow(value, false)}
	switch {
	case value.Equal(bound):
		s.Bound = s.Value
	case ps.Maximize:
		s.Bound = max(bound.Ceil().Int64(), s.Value+1)
	default:
		s.Bound = min(bound.Int64(), s.Value-1)
	}
	return s
}

// validate lets an instance pass if the solver cannot tell whether it has a legal assignment. No game is played on it then.
func (ps *parts) validate(in declare.Instance) error {
	if err := ps.Validate(&in); err != nil || !ps.CanRunOutOfRoom() {
		return err
	}
	if known, _ := declare.Recall(&in); known != nil {
		return nil
	}
	if r := ps.search(context.Background(), &in, exact.Limits{Steps: searchSteps}, true, nil); r.Proven && !r.Found {
		return errNoAssignment
	}
	return nil
}

var errNoAssignment = &algos.InputError{Field: "jobs", Cause: "they have no legal assignment: each fits on some machine, and all do not fit together"}

// solveBeforeGame returns the optimum if that is told, and otherwise only sees that there is a legal assignment.
func (ps *parts) solveBeforeGame(ctx context.Context, in *declare.Instance) (opt opaque.Value, err error) {
	limits := exact.Limits{Steps: thoroughSteps}
	if searching.IsMarked(ctx) {
		limits.Steps = searchSteps
	}
	switch r := ps.search(ctx, in, limits, !ps.TellsOptimum(), nil); {
	case r.Found && !declare.IsValue(r.Value):
		return opt, ps.ValueError(r.Value, "an instance")
	case r.Found && (r.Proven || !ps.TellsOptimum()):
		return r.Value, nil
	case ctx.Err() != nil:
		return opt, ctx.Err()
	case r.Found:
		err = errors.New("the algorithm is told the optimum, and that could not be proven")
	case r.Proven:
		err = errNoAssignment
	default:
		err = errors.New("no legal assignment of its jobs was found")
	}
	return opt, fmt.Errorf("%w: %w", algos.ErrDomain, err)
}

// tellingReferee also works out what an algorithm is told, and tells package opaque of its problem.
type tellingReferee struct {
	*referee.Referee
	parts *parts
}

func (r *tellingReferee) Declared() *opaque.Declared { return r.parts.Declared }

// EnvToShow is for a game.
func (r *tellingReferee) EnvToShow(ctx context.Context, in declare.Instance) (env declare.Env, err error) {
	var opt opaque.Value
	if env = in.Env; r.parts.NeedsMemory() {
		if opt, err = r.parts.solveBeforeGame(ctx, &in); err != nil {
			return env, err
		}
	}
	env.Told = nil
	for _, told := range r.parts.Told {
		value := told.On(&in, opt)
		if !value.IsFinite() {
			return env, told.Place.Errorf("%s is %s on some instance: narrow the jobs with where, or guard the term with if", told.Name, value)
		}
		env.Told = append(env.Told, new(big.Rat).Set(value.Big()))
	}
	return env, nil
}

// term is a name of a statement. It is undefined where it needs an optimum that
// is not known. After a game the instance remembers that.
func (ps *parts) term(told declare.Told) opaque.Term {
	usesOptimum, quickly := told.Uses(declare.OpOpt), searching.Mark(context.Background())
	return opaque.Term{Name: told.Name, Degree: told.Unit.Degree(), Value: func(hidden opaque.Instance) opaque.Value {
		in := opaque.RevealDeclared(hidden)
		if !usesOptimum {
			return told.On(in, opaque.Value{})
		}
		opt, err := ps.solveBeforeGame(quickly, in)
		if err != nil {
			return rational.Undefined()
		}
		return told.On(in, opt)
	}}
}
