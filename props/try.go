package props

import (
	"context"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/hunt"
	"github.com/gauntlet/gauntlet/internal/judge"
	"github.com/gauntlet/gauntlet/internal/opaque"
)

// Try judges the claim on one instance, and shrinks the instance if it breaks
// the claim. Here Held speaks of that instance alone, and Inconclusive means
// that it is outside the claim or its optimum could not be proven. Worst is the
// game as it was played. The bound's constants are in the instance's Unit.
func Try[E, J, D any](ctx context.Context, claim Claim[E, J, D], in algos.Instance[E, J]) Result {
	hidden, err := hideClaim(claim)
	if err != nil {
		return failed(err)
	}
	return tryGiven(ctx, hidden, claim.Domain, judge.Given{Instance: opaque.HideInstance(hidden.Subject, in), Unit: in.Unit}, true)
}

// Replay is like [Try] on a witness's instance, with its seed, and shrinks
// nothing. It believes none of the witness's numbers; its optimal schedule, if
// the referee accepts it, stands in where the solver does no better.
func Replay[E, J, D any](ctx context.Context, claim Claim[E, J, D], w corpus.Witness) Result {
	return replay(ctx, claim, w, false)
}

// Shrink is [Replay], and then shrinks the violation if there is one.
func Shrink[E, J, D any](ctx context.Context, claim Claim[E, J, D], w corpus.Witness) Result {
	return replay(ctx, claim, w, true)
}

func replay[E, J, D any](ctx context.Context, claim Claim[E, J, D], w corpus.Witness, shrink bool) Result {
	hidden, err := hideClaim(claim)
	if err != nil {
		return failed(err)
	}
	given, err := judge.GivenBy(hidden.Subject, w)
	if err != nil {
		return failed(err)
	}
	return tryGiven(ctx, hidden, claim.Domain, given, shrink)
}

func tryGiven(ctx context.Context, claim *judge.Claim, d Domain, given judge.Given, shrink bool) Result {
	ruling, err := judge.TryGiven(ctx, claim, given, shrink)
	if err != nil {
		return failed(err)
	}
	r := Result{
		Verdict: Inconclusive, Tested: testedOf(claim.Statement, claim.Subject, d, uint64(given.Seed)), Counts: Counts{Cases: 1},
		Closest: (*Sides)(ruling.Sides), Witness: ruling.Violation, Worst: ruling.Game, Reason: hunt.JoinSentences(ruling.Reason, ruling.Remark),
	}
	switch ruling.Status {
	case judge.Undefined:
		r.Undefined = 1
	case judge.Undecided:
		r.Undecided = 1
	case judge.Held:
		r.Verdict, r.Met = Held, 1
	case judge.Violated:
		r.Verdict, r.Met = Refuted, 1
	}
	if ruling.IsTight {
		r.Tight = 1
	}
	return r
}

// Recheck says what is false in a witness, or returns nil. It plays no
// algorithm and runs no solver. The referee must accept every schedule at the
// value stated, and must reject a move that is said to be illegal. If the claim
// has a Bound, a witness of kind "bound" must lie in its domain, meet its
// Precondition and break the bound. Of the claim's With, only the names are used.
//
// A mean is taken on trust, and so is the optimality of a schedule.
func Recheck[E, J, D any](claim Claim[E, J, D], w corpus.Witness) error {
	if err := claim.Problem.Validate(); err != nil {
		return err
	}
	return judge.Recheck(claim.describe(), w)
}
