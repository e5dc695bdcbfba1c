package props

import (
	"context"
	"encoding/json"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/judge"
	"github.com/gauntlet/gauntlet/internal/opaque"
)

// DuelOptions say how to play a [Duel].
type DuelOptions struct {
	// Size is the adversary's number of rounds, or of jobs in its first batch.
	// Zero means the opponent's own.
	Size int
	// Seed fixes a randomised algorithm's coins.
	Seed uint32
}

// DuelResult is one game against an adversary.
type DuelResult struct {
	Adversary  string `json:"adversary"`
	Transcript []Turn `json:"transcript"`
	// Worst is the game as a witness: the ratio that the adversary forced, or
	// the algorithm's fault, shrunk.
	Worst *corpus.Witness `json:"worst"`
}

// Turn is a job and the answer to it, as the exec protocol spells them. A job
// that got no answer has the decision null.
type Turn struct {
	Job      json.RawMessage `json:"job"`
	Decision json.RawMessage `json:"decision"`
}

// Duel sets an adversary on an on-line algorithm. For an off-line algorithm, or
// one that does not take the adversary's instance, the error wraps
// [algos.ErrDomain].
func Duel[E, J, D any](ctx context.Context, p *Problem[E, J, D], alg algos.Algorithm[E, J, D],
	opponent adversary.Opponent[E, J, D], options DuelOptions,
) (DuelResult, error) {
	claim, err := hideClaim(p.Claim(alg, ""))
	if err != nil {
		return DuelResult{}, err
	}
	return duel(ctx, claim, opaque.HideOpponents(opponent)[0], options)
}

func duel(ctx context.Context, claim *judge.Claim, opponent opaque.Opponent, options DuelOptions) (DuelResult, error) {
	d, err := judge.PlayDuel(ctx, claim, opponent, options.Size, options.Seed)
	in, decisions := d.Game.Instance, d.Game.Decisions
	if in == nil {
		return DuelResult{}, err
	}
	r := DuelResult{Adversary: opponent.Name, Transcript: make([]Turn, in.Len()), Worst: d.Worst}
	for i := range r.Transcript {
		r.Transcript[i] = Turn{Job: in.JobJSON(i), Decision: json.RawMessage("null")}
		if decisions != nil && i < decisions.Len() {
			r.Transcript[i].Decision = in.DecisionJSON(decisions, i)
		}
	}
	return r, err
}
