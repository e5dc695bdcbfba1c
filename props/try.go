package props

import (
	"context"
	"fmt"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/corpus"
)

// Try judges the claim on one instance, and shrinks the instance if it breaks
// the claim. Here Held speaks of that instance alone, and Inconclusive means
// that it is outside the claim or its optimum could not be proven. Worst is the
// game as it was played.
func Try[E, J, D any](ctx context.Context, claim Claim[E, J, D], in algos.Instance[E, J]) Result {
	return single(ctx, &claim, given[E, J, D]{in: in}, true)
}

// Replay is like [Try] on a witness's instance, with its seed, and shrinks
// nothing. It believes none of the witness's numbers; its optimal schedule, if
// the referee accepts it, stands in where the solver does no better.
func Replay[E, J, D any](ctx context.Context, claim Claim[E, J, D], w corpus.Witness) Result {
	return replay(ctx, &claim, w, false)
}

// Shrink is [Replay], and then shrinks the violation if there is one.
func Shrink[E, J, D any](ctx context.Context, claim Claim[E, J, D], w corpus.Witness) Result {
	return replay(ctx, &claim, w, true)
}

// given is a case that comes from outside a search.
type given[E, J, D any] struct {
	in      algos.Instance[E, J]
	seed    uint32
	standIn []D
}

func replay[E, J, D any](ctx context.Context, claim *Claim[E, J, D], w corpus.Witness, shrink bool) Result {
	if err := claim.Problem.validate(); err != nil {
		return failed(err)
	}
	format := claim.Problem.Format
	in, err := format.Unmarshal(w.Instance)
	if err != nil {
		return failed(err)
	}
	c, scaled := given[E, J, D]{in: in, seed: w.Seed}, in
	if schedule, err := format.UnmarshalSchedule(w.OptSchedule, &scaled); err == nil && scaled.Unit == in.Unit {
		c.standIn = schedule
	}
	return single(ctx, claim, c, shrink)
}

func single[E, J, D any](ctx context.Context, claim *Claim[E, J, D], c given[E, J, D], shrink bool) Result {
	j, err := newJudge(claim, 0)
	if err != nil {
		return failed(err)
	}
	defer j.close()
	if err := claim.Problem.Rules.Validate(c.in); err != nil {
		return failed(fmt.Errorf("the instance is invalid: %w", err))
	}
	r := Result{Verdict: Inconclusive, Counts: Counts{Cases: 1}, Reason: "the instance is outside the claim"}
	if len(c.in.Jobs) == 0 || !claim.Problem.admits(c.in, claim.Domain) {
		return r
	}
	c.in.Name, c.in.Unit = "", 0
	verdict := violated // if the algorithm never returns
	j.Instance, j.seed = c.in, c.seed
	j.watch(func() { verdict = j.try(ctx, c.in, c.seed, j.standIn(ctx, c), effort{steps: reportSteps, replays: 1}) })

	switch verdict {
	case outside, tooSmall:
		if j.refusal != nil {
			r.Reason = j.refusal.Error()
		}
	case undecided:
		r.Undecided, r.Reason = 1, "the optimum could not be proven, and the claim fails for some value that it may have"
	case held:
		r.Verdict, r.Met, r.Reason = Held, 1, ""
		if j.bound != nil {
			r.Tight, r.Closest = int64(btoi(j.bound.reading.Sign == 0 && j.Opt.Optimal())), j.bound.sides(j.bound.vars)
		}
	case violated:
		r.Verdict, r.Met, r.Reason = Refuted, 1, ""
	}
	if verdict >= undecided && j.err == nil {
		f := j.keep(verdict, 0)
		if f.fault == nil {
			r.Worst = j.witness(ctx, f)
		}
		if verdict == violated {
			if shrink {
				f = j.shrinkViolation(ctx, f)
			}
			r.Witness = j.witness(ctx, f)
		}
	}
	if j.err != nil {
		return failed(j.err)
	}
	return r
}

// standIn returns the better of the solver's schedule and a given one, or nil
// if none is given that the referee accepts.
func (j *judge[E, J, D]) standIn(ctx context.Context, c given[E, J, D]) *exact.Solution[D] {
	if c.standIn == nil {
		return nil
	}
	value, violations := j.Problem.Rules.Check(c.in, c.standIn)
	if j.Instance = c.in; violations != nil || !j.solve(ctx, reportSteps) {
		return nil
	}
	opt := j.Opt
	if j.better(value, opt.Value) {
		opt.Schedule, opt.Value = c.standIn, value
	}
	return &opt
}
