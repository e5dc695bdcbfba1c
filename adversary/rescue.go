package adversary

import (
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
)

// rescue turns a panic of the algorithm's into the game's result. A panic of
// the referee's or an adversary's is no fault of the algorithm's, and goes on.
func (g *Game[E, J, D]) rescue(out *Outcome[D], err *error) {
	if !g.thinking {
		return
	}
	cause := recover()
	if cause == nil {
		return // runtime.Goexit, which Watch reports
	}
	g.thinking = false
	if g.clock.Load()%2 == 1 {
		g.stopClock()
	}
	var fault *Fault
	switch e, _ := cause.(error); {
	case errors.Is(e, algos.ErrDomain):
		*err = fmt.Errorf("%s: %w", g.alg.Name, e)
		return
	case errors.As(e, &fault):
	default:
		place := panicPlace()
		fault = &Fault{Kind: corpus.KindCrash, Rule: place, Detail: fmt.Sprintf("panic at %s: %v", place, cause)}
		g.Close() // its state is in doubt
	}
	*out = Outcome[D]{Decisions: g.decisions, Fault: fault}
}

// panicPlace is the file and line that panicked, seen from rescue.
func panicPlace() string {
	pcs := make([]uintptr, 32)
	frames := runtime.CallersFrames(pcs[:runtime.Callers(3, pcs)])
	for {
		f, more := frames.Next()
		if !more || !strings.HasPrefix(f.Function, "runtime.") && !strings.HasPrefix(f.Function, "internal/") {
			return fmt.Sprintf("%s:%d", filepath.Base(f.File), f.Line)
		}
	}
}

// selfTimed is a player that enforces the patience itself, as a program's does.
type selfTimed interface {
	SetPatience(time.Duration)
}

const abandoned = ^uint64(0)

func (g *Game[E, J, D]) startClock() {
	if g.timed == nil {
		g.clock.Add(1)
	}
}

func (g *Game[E, J, D]) stopClock() {
	now := g.clock.Load()
	if now%2 == 1 && (now == abandoned || !g.clock.CompareAndSwap(now, now+1)) {
		g.thinking = false
		runtime.Goexit()
	}
}

// Watch runs play, which may play any number of games on g, and returns nil
// when it ends. If the algorithm outlasts [Game.Patience], Watch returns a
// timeout at once; the call that hung never returns to play, and g must not be
// used again, nor closed. Go cannot kill a goroutine, so an algorithm that
// loops for ever keeps a core busy until the process ends.
func (g *Game[E, J, D]) Watch(play func()) *Fault {
	// Ticks are counted rather than time, so that a suspended process is not
	// mistaken for a slow algorithm.
	const ticks = 8
	patience := g.Patience
	ticker := time.NewTicker(max(patience/ticks, time.Millisecond))
	defer ticker.Stop()

	type ending struct {
		returned bool
		cause    any
	}
	done := make(chan ending, 1)
	go func() {
		var e ending
		defer func() {
			e.cause = recover()
			done <- e
		}()
		play()
		e.returned = true
	}()

	var last uint64
	for still := 0; ; {
		select {
		case e := <-done:
			if e.cause != nil {
				panic(e.cause)
			}
			if e.returned {
				return nil
			}
			return &Fault{Kind: corpus.KindCrash, Detail: "the algorithm ended its goroutine, as t.Fatal and runtime.Goexit do"}
		case <-ticker.C:
			now := g.clock.Load()
			if still++; now != last || now%2 == 0 {
				last, still = now, 0
			}
			if still >= ticks && g.clock.CompareAndSwap(now, abandoned) {
				return &Fault{Kind: corpus.KindTimeout, Detail: "the algorithm did not return in time"}
			}
		}
	}
}
