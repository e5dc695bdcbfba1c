package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/judge"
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

// solve is [judge.Solve] within the limits of the command line.
func (in instance) solve(ctx context.Context, within limits, legal ...judge.Play) (opt opaque.Solution, err error) {
	if within.timeout <= 0 {
		return opt, fmt.Errorf("--timeout %s is not positive", within.timeout)
	}
	if within.memory < 1 || within.memory > 1<<30 {
		return opt, fmt.Errorf("--memory %d is not a number of MiB from 1 to 2^30", within.memory)
	}
	ctx, cancel := context.WithTimeout(ctx, within.timeout)
	defer cancel()
	opt, err = judge.Solve(ctx, in.problem.Problem, in.Instance, exact.Limits{Memory: within.memory << 20, Steps: within.steps}, legal...)
	if errors.Is(err, judge.ErrNoSchedule) {
		err = fmt.Errorf("%w; a longer --timeout may tell", err)
	}
	if err != nil {
		return opt, fmt.Errorf("%s: %w", in.Name(), err)
	}
	return opt, nil
}

// tell puts a solution into the file's unit.
func (in instance) tell(opt opaque.Solution) solved {
	status := "bounded"
	if opt.Optimal() {
		status = "optimal"
	}
	return solved{in.Name(), status, in.value(opt.Value), in.value(opt.Bound), in.ScheduleInUnit(opt.Schedule)}
}

func (in instance) run(ctx context.Context, name string, f *runFlags) (played, error) {
	p := played{Name: in.Name()}
	alg, err := in.problem.algorithm(name)
	if err != nil {
		return p, err
	}
	play, fault, err := in.playOnce(ctx, alg, f.seed)
	if err != nil {
		return p, fmt.Errorf("%s: %w", in.Name(), err)
	}
	if fault != nil {
		p.Witness = in.faultWitness(ctx, alg, f.seed, fault)
		return p, nil
	}
	p.Value, p.Schedule = in.value(play.Value), in.ScheduleInUnit(play.Schedule)
	if f.noOpt {
		return p, nil
	}
	opt, err := in.solve(ctx, f.limits, play)
	if err != nil {
		return p, err
	}
	p.Opt, p.Ratio = new(in.tell(opt)), rational.SpellRatio(rational.RatioOf(play.Value, opt.Value, in.problem.Maximize))
	return p, nil
}

// judgeOf returns one that only plays an algorithm. Go code that was given no
// patience may take as long as it likes, since a file may be of any size.
func (p *problem) judgeOf(alg algorithm) (*judge.Judge, error) {
	const unlimited = 1_000_000 * time.Hour
	return judge.New(&judge.Claim{
		Statement: judge.Statement{Algorithm: alg.Name}, Subject: p.Problem, Players: []opaque.Algorithm{alg.Algorithm}, Patience: cmp.Or(alg.patience, unlimited),
	})
}

// playOnce lets go of the game, so that the solver can have its memory.
func (in instance) playOnce(ctx context.Context, alg algorithm, seed uint32) (play judge.Play, fault *adversary.Fault, err error) {
	j, err := in.problem.judgeOf(alg)
	if err != nil {
		return play, nil, err
	}
	defer j.Close()
	_, err = j.PlayEach(ctx, seed, in.Instance)
	if err = cmp.Or(err, j.Mishaps.Refusal); err != nil || j.Case.Fault != nil {
		return play, j.Case.Fault, err
	}
	return judge.Play{Value: j.Case.Alg.Value, Schedule: j.Case.Alg.Schedule.Clone()}, nil, nil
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
