package prove

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/trace"
	"github.com/gauntlet/gauntlet/internal/extern"
)

// Caveats are what the runs of Python code on forms have said about its runs on integers.
type Caveats struct {
	// UsesFloats says that it makes a float of a length, so its tree is about exact arithmetic.
	UsesFloats bool
	// Ceiling is 0, unless it compares lengths with a huge constant. Its tree then holds only while no length is above this.
	Ceiling int64
	// Suspects are operations, each with its line, that may act otherwise on integers.
	Suspects []string
}

const mostSuspects = 5

func (c *Caveats) add(more Caveats) {
	c.UsesFloats = c.UsesFloats || more.UsesFloats
	if more.Ceiling > 0 && (c.Ceiling == 0 || more.Ceiling < c.Ceiling) {
		c.Ceiling = more.Ceiling
	}
	for _, suspect := range more.Suspects {
		if len(c.Suspects) < mostSuspects && !slices.Contains(c.Suspects, suspect) {
			c.Suspects = append(c.Suspects, suspect)
		}
	}
}

func (c Caveats) isAboveCeiling(point []int64) bool {
	return c.Ceiling > 0 && slices.Max(point) > c.Ceiling
}

func (p *prover[E, J, D]) caveats() Caveats {
	p.caveatsLock.Lock()
	defer p.caveatsLock.Unlock()
	return p.Caveats
}

// askPython is the only way to run Python code on forms, so that no caveat is lost.
// None of the code's variables is more than reach times the longest length.
func (w *worker[E, J, D]) askPython(request extern.TraceRequest[E, J], into *trace.Tracer, reach int64) (answers[D], error) {
	reply, err := w.python.Trace(w.ctx, request, into)
	ceiling := reply.Ceiling / reach
	if reply.Ceiling > 0 && ceiling == 0 {
		ceiling, err = reply.Ceiling, trace.ErrOverflow // no instance is below it
	}
	w.caveatsLock.Lock()
	defer w.caveatsLock.Unlock()
	w.Caveats.add(Caveats{reply.UsesFloats, ceiling, reply.Suspects})
	return answers[D]{reply.Decisions, reply.Starts}, err
}
