package prove

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"reflect"
	"slices"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
	"github.com/gauntlet/gauntlet/internal/extern"
)

// This file runs the algorithm: on forms, and then on plain integers.

// A tracedRun is what the algorithm did on forms.
type tracedRun[D any] struct {
	answers[D]
	// The tracer holds the choices and the start times until it is released.
	*trace.Tracer
	// later has the answers of the players after this one, and samples the plain instances of the cell.
	later   []answers[D]
	samples []*sample
}

// traceOne runs the current player on forms, with its comparisons answered as at a point.
func (w *worker[E, J, D]) traceOne(t *trace.Tracer, point []int64) (a answers[D], err error) {
	if err := w.ctx.Err(); err != nil {
		return a, err
	}
	switch {
	case w.space.derived != nil:
		a, err = w.space.derived.run(w, t, point)
	case w.python != nil:
		a, err = w.tracePython(t, point)
	default:
		w.enter(call{point, 1})
		a, err = w.traceRule(t, point)
		w.timer.Stop()
	}
	if crash, crashed := errors.AsType[*adversary.Fault](err); crashed {
		if _, err := w.play(point, t.Scale); err != nil {
			return a, err
		}
		return a, w.disagree(point, t.Scale, "only the run on forms failed: "+crash.Detail)
	}
	return a, err
}

// traceRule returns an [adversary.Fault] for a panic of the algorithm's.
func (w *worker[E, J, D]) traceRule(t *trace.Tracer, point []int64) (a answers[D], err error) {
	defer func() {
		switch cause := recover(); cause {
		case nil:
		case any(trace.ErrOverflow), any(trace.ErrForeign):
			err, _ = cause.(error)
		default:
			err = &adversary.Fault{Detail: fmt.Sprint(cause)}
		}
	}()
	if w.rule == nil {
		if w.rule, err = w.findRule(w.space.instance(point).Env); err != nil {
			return a, err
		}
	}
	return w.rule(t), nil
}

func (w *worker[E, J, D]) findRule(env E) (tracedRule[D], error) {
	var player any
	if rng := rand.New(new(rand.PCG)); w.Algorithm.Online != nil {
		player = w.Algorithm.Online(env, rng)
	} else {
		player = w.Algorithm.Offline(env, rng)
	}
	if closer, ok := player.(io.Closer); ok {
		defer func() { _ = closer.Close() }() // it has played no game
	}
	if rule := w.space.rule(player); rule != nil {
		return rule, nil
	}
	reason := "it works on plain integers, where its comparisons cannot be seen. If it is your own Go code, write it with algos.Length"
	if explained, ok := player.(interface{ WhyNotLinear() string }); ok {
		reason = explained.WhyNotLinear()
	}
	return nil, fmt.Errorf("%s cannot be proved: %s", w.Algorithm.Name, reason)
}

func (w *worker[E, J, D]) tracePython(t *trace.Tracer, point []int64) (answers[D], error) {
	marked := w.space.instance(w.space.marks())
	if w.space.reveal != nil {
		w.space.reveal(t, &marked)
	}
	request := extern.TraceRequest[E, J]{Marked: marked, FirstMark: firstMark, Point: point[:w.space.lengths], Starts: w.space.hasStarts}
	return w.askPython(request, t, 1)
}

// play plays the real algorithm under the referee, at a multiple of a point. A
// fault is a [Counterexample].
func (w *worker[E, J, D]) play(point []int64, scale int64) (adversary.Outcome[D], error) {
	scaled := point
	if scale > 1 {
		scaled = trace.Form(point).Times(scale)
	}
	in := w.space.instance(scaled)
	if w.Rules.Validate(in) != nil {
		return adversary.Outcome[D]{}, trace.ErrOverflow // the rows keep every other rule
	}
	outcome, err := w.playWatched(in, call{point, scale}, 0)
	switch {
	case errors.Is(err, algos.ErrDomain):
		return outcome, fmt.Errorf("%s does not take %s, which the proof would speak of: %w", w.Algorithm.Name, w.Format.Marshal(in), err)
	case err == nil && outcome.Fault != nil:
		return outcome, &Counterexample{Instance: w.Format.Marshal(in), IsFault: true}
	}
	return outcome, err
}

// playWatched plays the instance of a call where the supervisor can see it hang.
func (w *worker[E, J, D]) playWatched(in algos.Instance[E, J], c call, seed uint32) (adversary.Outcome[D], error) {
	if !w.isProgram { // a program's patience is kept by its player
		w.enter(c)
		defer w.timer.Stop()
	}
	return w.game.Play(in, seed)
}

// confirm returns the referee's value at a point, if the real algorithm answers
// there as it did on forms.
func (w *worker[E, J, D]) confirm(point []int64, run tracedRun[D]) (value int64, err error) {
	outcome, err := w.play(point, run.Scale)
	if err != nil {
		return 0, err
	}
	if answered := len(run.decisions) + len(run.starts); answered != w.jobs {
		return 0, w.disagree(point, run.Scale, fmt.Sprintf("on forms it gave %d answers", answered))
	}
	traced := run.decisions
	if w.space.hasStarts {
		starts := make([]int64, w.jobs)
		for job := range starts {
			start, den := run.starts[job].Quotient()
			starts[job] = trace.Multiply(start.At(point), run.Scale/den)
		}
		traced, _ = any(starts).([]D)
	}
	if !slices.EqualFunc(traced, outcome.Decisions, func(a, b D) bool { return any(a) == any(b) || reflect.DeepEqual(a, b) }) {
		return 0, w.disagree(point, run.Scale, fmt.Sprintf("the tree gives the schedule %v, and the algorithm gives %v", traced, outcome.Decisions))
	}
	return outcome.Value, nil
}

func (w *worker[E, J, D]) disagree(point []int64, scale int64, how string) error {
	return &Disagreement{Algorithm: w.Algorithm.Name, Instance: w.spell(point, scale), How: how}
}
