package adversary

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/blame"
)

// recoverPanic turns a panic of the algorithm's into the game's result. A panic
// of the referee's or an adversary's is no fault of the algorithm's, and goes on.
func (g *Game[E, J, D]) recoverPanic(out *Outcome[D], err *error) {
	if !g.thinking {
		return
	}
	cause := recover()
	if cause == nil {
		return // runtime.Goexit, which Watch reports
	}
	g.thinking = false
	g.stopClock()

	causeErr, _ := cause.(error)
	fault, isFault := errors.AsType[*Fault](causeErr)
	switch {
	case errors.Is(causeErr, algos.ErrDomain):
		*err = fmt.Errorf("%s: %w", g.alg.Name, causeErr)
		return
	case errors.Is(causeErr, blame.ErrMisnamed):
		*err = causeErr
		return
	case causeErr != nil && errors.Is(causeErr, g.ctx.Err()):
		*err = g.interruption(causeErr)
		return
	case !isFault:
		place := blame.PanicPlace()
		fault = &Fault{Kind: corpus.KindCrash, Rule: place, Detail: fmt.Sprintf("panic at %s: %v", place, cause)}
		g.Close() // its state is in doubt
	}
	*out = Outcome[D]{Decisions: g.decisions, Fault: fault}
}

// SetContext makes the games from now on end with ctx. [Game.Play] and
// [Game.Against] then return an error that wraps the context's, and no fault.
func (g *Game[E, J, D]) SetContext(ctx context.Context) { g.ctx = ctx }

func (g *Game[E, J, D]) interruption(cause error) error {
	return fmt.Errorf("the game of %s was interrupted: %w", g.alg.Name, cause)
}

// selfTimed is a player that enforces its limits itself, as a program's does.
type selfTimed interface {
	Limit(ctx context.Context, patience time.Duration)
}

func (g *Game[E, J, D]) startClock() {
	if g.timed == nil {
		g.timer.Start()
	}
}

// stopClock ends the goroutine if Watch has given up on it.
func (g *Game[E, J, D]) stopClock() {
	if !g.timer.Stop() {
		g.thinking = false
		runtime.Goexit()
	}
}

// Watch runs play, which may play any number of games on g, and returns nil
// when it ends. If the algorithm outlasts [Game.Patience], Watch returns a
// timeout at once; the call that hung never returns to play, and g must not be
// used again, nor closed. Go cannot kill a goroutine, so an algorithm that
// loops for ever keeps a core busy until the process ends.
//
// One timeout may be the machine's fault, so play the game again before you
// believe it. Watch also gives up on a slow algorithm soon after the context of
// [Game.SetContext] ends, and that timeout says nothing at all.
func (g *Game[E, J, D]) Watch(play func()) *Fault {
	ending, hung := g.timer.Watch(g.Patience, g.ctx.Done(), play)
	switch {
	case hung:
		return &Fault{Kind: corpus.KindTimeout, Detail: "the algorithm did not return in time"}
	case ending.Panic != nil:
		panic(ending.Panic)
	case !ending.Returned:
		return &Fault{Kind: corpus.KindCrash, Detail: "the algorithm ended its goroutine, as t.Fatal and runtime.Goexit do"}
	}
	return nil
}
