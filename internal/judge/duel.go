package judge

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/opaque"
)

// Duel is one game against an adversary.
type Duel struct {
	// Game has no Instance if it was not played. Its last job may have no decision.
	Game Run
	// Worst is the game as a witness, or the algorithm's Fault, shrunk.
	Worst *corpus.Witness
	Fault *adversary.Fault
}

// against plays the algorithm against an adversary, and leaves the game in the case.
func (j *Judge) against(adv opaque.Adversary, seed uint32) error {
	c := &j.Case
	c.Begin(j.Claim.Subject.NewInstance(), seed)
	out, err := j.players.game.Against(adv, seed, c.Instance)
	c.take(out)
	return err
}

// solveDuel gives the case the better of the solver's schedule and the adversary's own.
func (j *Judge) solveDuel(ctx context.Context, name string, own opaque.Schedule, steps int64) bool {
	p, c := j.Claim.Subject, &j.Case
	value, violations := p.Check(c.Instance, own)
	if violations != nil {
		j.Mishaps.Err = fmt.Errorf("adversary %s: it has no feasible schedule for its own jobs: %w", name, violations[0])
		return false
	}
	p.Remember(c.Instance, own)
	return j.solver.improve(ctx, c, opaque.Solution{Schedule: own, Value: value, Bound: p.NoBound()}, steps)
}

// PlayDuel sets an opponent on the claim's algorithm. A size of 0 means the opponent's own.
func PlayDuel(ctx context.Context, claim *Claim, opponent opaque.Opponent, size int, seed uint32) (d Duel, err error) {
	j, err := New(claim)
	if err != nil {
		return d, err
	}
	defer j.Close()
	var adv opaque.Adversary
	end := j.Watch(ctx, func() {
		if adv, err = opponent.New(cmp.Or(size, opponent.Size)); err != nil {
			err = fmt.Errorf("adversary %s: %w", opponent.Name, err)
			return
		}
		err = j.against(adv, seed)
	})
	if err != nil || j.Mishaps.Err != nil {
		return d, errors.Join(err, j.Mishaps.Err)
	}
	if end == Stalled {
		return d, fmt.Errorf("the duel was interrupted: %w", ctx.Err())
	}
	c := &j.Case
	d.Game = c.detached()
	if c.Fault != nil {
		f := j.ShrinkViolation(ctx, ctx, j.Keep(Violated, 0))
		d.Worst, d.Fault = j.Witness(ctx, f), f.Fault
	} else if j.solveDuel(ctx, opponent.Name, adv.Schedule(), ReportSteps) {
		d.Worst = j.Witness(ctx, j.Keep(Held, 0))
	}
	return d, j.Mishaps.Err
}

// TryDuel lets an opponent make an instance of the domain, and judges that as a case of a search.
func (j *Judge) TryDuel(ctx context.Context, opponent opaque.Opponent, size int, seed uint32) Status {
	p, c := j.Claim.Subject, &j.Case
	adv, err := opponent.New(size)
	if err != nil {
		return Outside // it has no game of this size
	}
	if adv.KeepTo(p); adv.HasLeft() {
		return Outside
	}
	err = j.against(adv, seed)
	hadFault := c.Fault != nil
	c.Fault = nil // it counts if the instance is in the domain, and has it again
	if j.players.stoppedBy(err, &c.Run) || adv.HasLeft() || c.Instance.Len() == 0 || !p.Admits(c.Instance) {
		return Outside
	}
	var standIn *opaque.Solution
	if !hadFault {
		if !j.solveDuel(ctx, opponent.Name, adv.Schedule(), SearchSteps) {
			return Outside
		}
		standIn = new(c.Opt.Clone())
	}
	return j.Try(ctx, c.Instance, seed, standIn, &Effort{Steps: SearchSteps, Replays: 1})
}
