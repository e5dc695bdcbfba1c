package certify

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/invariants"
)

// Game is what it takes to check an adversary's strategy. Only Rules and Answers
// are trusted: the solver's schedules go before the referee.
type Game[E, J, D any] struct {
	Rules *invariants.Rules[E, J, D]
	Solve exact.Solver[E, J, D]
	// Answers yields at least every legal answer to the last job, up to the names
	// of unused bins. Where the problem minimises, it may leave out those that
	// bring the value to limit.
	Answers func(in algos.Instance[E, J], decisions []D, limit int64) iter.Seq[D]
}

// Claim is a ratio, or else a loss, that a strategy is said to force.
type Claim struct {
	Ratio string `json:"ratio,omitempty"`
	Loss  string `json:"loss,omitempty"`
}

// longestGame caps the depth of the check.
const longestGame = 1000

// Check plays the strategy next against every row of answers, with no memory of
// positions and no appeal to symmetry. It returns nil if each game reaches the claim.
func (g Game[E, J, D]) Check(ctx context.Context, env E, claim Claim, next func(jobs []J, decisions []D) (J, bool)) error {
	stated, referee := Fraction(claim.Ratio+claim.Loss), g.Rules.RefereeFor(true)
	if stated.IsUndefined() || claim.Ratio != "" && claim.Loss != "" {
		return errors.New("it needs a fraction as either its ratio or its loss")
	}
	// worst is the least that the worse of two values must be, to reach the claim.
	worst := func(better int64) rational.Number {
		if claim.Loss != "" {
			return stated.Add(rational.Int(better))
		}
		return times(stated, better)
	}
	var play func(in algos.Instance[E, J], decisions []D, alg, opt int64) error
	play = func(in algos.Instance[E, J], decisions []D, alg, opt int64) error {
		worse, better := alg, opt
		if g.Rules.Maximize {
			worse, better = opt, alg
		}
		if worse == 0 && claim.Loss == "" { // 0 against 0 is a ratio of 1
			worse, better = 1, 1
		}
		if worst(better).Cmp(rational.Int(worse)) <= 0 {
			return nil
		}
		job, ok := next(in.Jobs, decisions)
		if !ok || len(in.Jobs) == longestGame {
			return fmt.Errorf("it ends at alg = %d and opt = %d, after the jobs %v and the answers %v", alg, opt, in.Jobs, decisions)
		}
		in.Jobs = append(slices.Clip(in.Jobs), job)
		if g.Rules.Validate(in) != nil || g.Rules.Order(in.Jobs) != nil {
			return fmt.Errorf("the jobs %v are no valid instance in order of arrival", in.Jobs)
		}
		opt, violations := g.Rules.CheckWith(referee, in, g.Solve(ctx, in, exact.Limits{}, nil).Schedule)
		limit := worst(opt).Int64()
		if violations != nil || limit >= 1<<61 {
			return ErrTooLarge
		}
		for d := range g.Answers(in, decisions, limit+1) {
			answered := append(slices.Clip(decisions), d)
			if ctx.Err() != nil {
				return ErrTooLarge
			}
			if alg, illegal := g.Rules.CheckWith(referee, in, answered); illegal == nil {
				if err := play(in, answered, alg, opt); err != nil {
					return err
				}
			}
		}
		return nil
	}
	return play(algos.Instance[E, J]{Env: env}, nil, 0, 0)
}
