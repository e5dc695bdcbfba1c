package ona

import (
	"errors"
	"iter"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
	"github.com/gauntlet/gauntlet/internal/proof/minimax"
	"github.com/gauntlet/gauntlet/invariants"
	"github.com/gauntlet/gauntlet/problems"
)

// newBoard has the busy stretches as its position.
func newBoard(rules *invariants.Rules[ona.Env, int64, int64], mna bool) *problems.Board[ona.Env, int64, int64] {
	return &problems.Board[ona.Env, int64, int64]{
		Game: certify.Game[ona.Env, int64, int64]{Rules: rules, Solve: exact.ONA, Answers: answers},
		Usual: func(size int64) ona.Env {
			return ona.Env{Periods: []ona.Period{{Start: size, End: size + (size+1)/2}}, MNA: mna}
		},
		Fill: func(env ona.Env) []int64 {
			var longest, end int64
			for _, p := range env.Periods {
				longest, end = max(longest, p.Start-end, p.End-p.Start), p.End
			}
			return minimax.LengthsUpTo(longest)
		},
		Position: func(_ ona.Instance, jobs, starts []int64) string { return minimax.Spell(minimax.Busy(jobs, starts)) },
		Refuse: func(env ona.Env) error {
			if env.Repeat > 0 {
				return errors.New("where periods repeat, a job may be left with no place at all: list the periods instead")
			}
			return nil
		},
	}
}

// answers are the times before limit. Whole times suffice: rounding every start
// down keeps a schedule feasible, since all lengths and ends of periods are whole.
func answers(_ ona.Instance, _ []int64, limit int64) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for t := int64(0); t < limit && yield(t); {
			t++
		}
	}
}
