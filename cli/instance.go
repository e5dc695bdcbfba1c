package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/invariants"
)

// instance is a valid instance, with its problem.
type instance struct {
	opaque.Instance
	problem *problem
}

type solved struct {
	Name     string          `json:"name"`
	Status   string          `json:"status"`
	Value    json.RawMessage `json:"value"`
	Bound    json.RawMessage `json:"bound"`
	Schedule json.RawMessage `json:"schedule"`
	inTicks  opaque.Solution
}

type played struct {
	Name     string          `json:"name"`
	Value    json.RawMessage `json:"value"`
	Schedule json.RawMessage `json:"schedule"`
	Opt      *solved         `json:"opt,omitempty"`
	Ratio    string          `json:"ratio,omitempty"`
	Witness  *corpus.Witness `json:"witness,omitempty"`
}

type validated struct {
	Feasible   bool                    `json:"feasible"`
	Value      json.RawMessage         `json:"value"`
	Violations []*invariants.Violation `json:"violations"`
}

// value is in the file's unit where it is a time, and otherwise a count.
func (in instance) value(v opaque.Value) json.RawMessage {
	s := declare.InUnit(v, declare.Unit{Length: in.problem.ValueDegree}, in.Unit())
	if !v.IsFinite() {
		return json.RawMessage(`"inf"`)
	}
	if in.problem.Declared != nil { // whose values are never decimals in JSON
		exact, _ := new(big.Rat).SetString(s)
		s = exact.RatString()
	}
	if strings.Contains(s, "/") {
		s = strconv.Quote(s)
	}
	return json.RawMessage(s)
}

// spell tells a value to a person: as a decimal, if the file has those and the value is one.
func (in instance) spell(value json.RawMessage) string {
	if exact, isFinite := new(big.Rat).SetString(unquoted(value)); isFinite && in.Unit() > 1 {
		if digits, isDecimal := exact.FloatPrec(); isDecimal {
			return exact.FloatString(digits)
		}
	}
	return unquoted(value)
}

// solve refuses a solver's result that the referee, or the value of a legal schedule, contradicts.
func (in instance) solve(ctx context.Context, within limits, legal ...opaque.Value) (solved, error) {
	if within.timeout <= 0 {
		return solved{}, fmt.Errorf("--timeout %s is not positive", within.timeout)
	}
	if within.memory < 1 || within.memory > 1<<30 {
		return solved{}, fmt.Errorf("--memory %d is not a number of MiB from 1 to 2^30", within.memory)
	}
	ctx, cancel := context.WithTimeout(ctx, within.timeout)
	defer cancel()
	s := in.Solve(ctx, exact.Limits{Memory: within.memory << 20, Steps: within.steps}, in.problem.NewSchedule())
	if in.problem.Declared != nil && s.Schedule.Len() != in.Len() {
		return solved{}, fmt.Errorf("%s: no legal assignment of its jobs was found, and there may be none; a longer --timeout may tell", in.Name())
	}
	if err := in.problem.ValueError(in.Instance, s.Value); err != nil {
		return solved{}, err
	}
	if value, violations := in.problem.Check(in.Instance, s.Schedule); violations != nil || !value.Equal(s.Value) {
		return solved{}, fmt.Errorf("%s: %w", in.Name(), in.problem.SolverError(in.Instance, fmt.Errorf("the referee rejects its schedule: %v", violations)))
	}
	for _, value := range legal {
		if in.problem.Better(value, s.Bound) {
			return solved{}, in.problem.SolverError(in.Instance, fmt.Errorf("a legal schedule of value %s beats its bound %s", value, s.Bound))
		}
	}
	status := "bounded"
	if s.Optimal() {
		status = "optimal"
	}
	return solved{in.Name(), status, in.value(s.Value), in.value(s.Bound), in.ScheduleInUnit(s.Schedule), s}, nil
}

func (in instance) run(ctx context.Context, name string, f *runFlags) (played, error) {
	p := played{Name: in.Name()}
	alg, err := in.problem.algorithm(name)
	if err != nil {
		return p, err
	}
	out, err := in.playOnce(ctx, alg, f.seed)
	if err != nil {
		return p, fmt.Errorf("%s: %w", in.Name(), err)
	}
	if out.Fault != nil {
		p.Witness = in.faultWitness(ctx, alg, f.seed, out.Fault)
		return p, nil
	}
	p.Value, p.Schedule = in.value(out.Value), in.ScheduleInUnit(out.Schedule)
	if f.noOpt {
		return p, nil
	}
	opt, err := in.solve(ctx, f.limits, out.Value)
	if err != nil {
		return p, err
	}
	best := opt.inTicks.Value
	if in.problem.Better(out.Value, best) { // the solver ran out of time before it got this far
		best, opt.Value, opt.Schedule = out.Value, p.Value, p.Schedule
	}
	p.Opt, p.Ratio = &opt, rational.SpellRatio(rational.RatioOf(out.Value, best, in.problem.Maximize))
	return p, nil
}

// playOnce lets go of the game, so that the solver can have its memory.
func (in instance) playOnce(ctx context.Context, alg algorithm, seed uint32) (opaque.Outcome, error) {
	game := alg.NewGame(0)
	defer game.Close()
	game.SetContext(ctx)
	out, err := game.Play(in.Instance, seed)
	return out, cmp.Or(err, in.problem.ValueError(in.Instance, out.Value))
}

// faultWitness shrinks a fault if it can be had again.
func (in instance) faultWitness(ctx context.Context, alg algorithm, seed uint32, fault *adversary.Fault) *corpus.Witness {
	w := corpus.Witness{Kind: fault.Kind, Detail: fault.Detail, Seed: seed, Instance: in.InTicks().JSON(), Declaration: in.problem.Declaration()}
	if r := in.problem.shrink(ctx, claim{player: alg, domain: in.problem.widest}, w); r.Witness != nil {
		return r.Witness
	}
	return &w
}

func (in instance) validate(data []byte) (validated, error) {
	schedule, err := in.ReadSchedule(data)
	if err != nil {
		return validated{}, err
	}
	value, violations := in.problem.Check(in.Instance, schedule)
	if violations != nil {
		return validated{Violations: violations}, nil
	}
	return validated{true, in.value(value), []*invariants.Violation{}}, in.problem.ValueError(in.Instance, value)
}
