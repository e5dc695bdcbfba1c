package extern

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
)

// Tracer runs a Python class or function on linear forms, in one process. It is
// for one goroutine.
type Tracer[E, J, D any] struct {
	runner
	name   string
	format *corpus.Format[E, J, D]
}

// NewTracer returns the tracer of a name that [IsTraced]. Its process starts with the first run.
func NewTracer[E, J, D any](format *corpus.Format[E, J, D], name string, patience time.Duration) (*Tracer[E, J, D], error) {
	r, err := pythonRunner("gauntlet_trace", name, patience)
	return &Tracer[E, J, D]{runner: r, name: name, format: format}, err
}

// Close ends the process.
func (t *Tracer[E, J, D]) Close() { t.dismiss(0) }

// TraceRequest is one run on forms.
type TraceRequest[E, J any] struct {
	// Marked is the instance as the algorithm is shown it, with FirstMark + i for variable i.
	Marked    algos.Instance[E, J]
	FirstMark int64
	// Point has the variables' values, by which comparisons are answered.
	Point []int64
	// Starts says that the answers are times.
	Starts bool
	// HasFractions says that some variable need not be whole in a game.
	HasFractions bool
}

// TraceReply holds the answers of a run: Starts if they are times, and else Decisions.
type TraceReply[D any] struct {
	Decisions []D
	Starts    []trace.Number
	// UsesFloats says that the same run on integers computes with floats.
	UsesFloats bool
	// Ceiling, unless 0, is the longest that lengths may be for that run to compare them alike with huge constants.
	Ceiling int64
	// Suspects are operations, each with its line, that may act otherwise in that run.
	Suspects []string
}

// longestTrace is the most bytes of a reply.
const longestTrace = 1 << 28

// Trace runs the algorithm, and adds its comparisons to a tracer at the same point.
// The error is an [adversary.Fault] if the run failed as one on integers might,
// and otherwise says what the algorithm did that is not linear.
func (t *Tracer[E, J, D]) Trace(ctx context.Context, request TraceRequest[E, J], into *trace.Tracer) (answers TraceReply[D], err error) {
	t.ctx = ctx
	point, _ := json.Marshal(request.Point) // these are integers
	message := fmt.Appendf(nil, "[%s,%d,%s,%t,%t]\n",
		[]byte(t.format.Marshal(request.Marked)), request.FirstMark, point, request.Starts, request.HasFractions)
	var reply struct {
		Refused, Failed  string
		Overflow, Floats bool
		Compared         []trace.Form
		Scale, Ceiling   int64
		Suspects         []string
		Entries          []json.RawMessage
		Starts           []trace.Form // times Scale
	}
	err = t.askInto(&reply, message, longestTrace)
	switch {
	case ctx.Err() != nil:
		return answers, ctx.Err()
	case err != nil:
		return answers, err
	case reply.Refused != "":
		return answers, errors.New(t.name + " cannot be proved: " + reply.Refused)
	case reply.Overflow:
		return answers, trace.ErrOverflow
	}
	answers.Ceiling, answers.Suspects = reply.Ceiling, reply.Suspects
	into.Scale = trace.LCM(into.Scale, max(reply.Scale, 1))
	if reply.Failed != "" {
		return answers, &adversary.Fault{Kind: corpus.KindCrash, Detail: reply.Failed}
	}
	answers.UsesFloats = reply.Floats
	for _, form := range reply.Compared {
		into.IsPositive(form)
	}
	for _, start := range reply.Starts {
		answers.Starts = append(answers.Starts, into.Number(start).Scaled(1, reply.Scale))
	}
	for _, entry := range reply.Entries {
		d, err := t.format.UnmarshalEntry(entry)
		if err != nil {
			return answers, nonsense(fmt.Sprintf("the answer %.100s is no schedule entry: %v", entry, err))
		}
		answers.Decisions = append(answers.Decisions, d)
	}
	return answers, nil
}
