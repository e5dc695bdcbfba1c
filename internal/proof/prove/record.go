package prove

import (
	"encoding/json"
	"errors"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
	"github.com/gauntlet/gauntlet/internal/proof/cone"
)

// Record is the supremum of the ratio over some instances.
type Record struct {
	// Ratio is infinite if there is no bound on it.
	Ratio    rational.Number
	Attained bool
	// Worst is an instance that attains the ratio, or comes within 1% of it, or
	// has at least the ratio 1000 if there is no bound.
	Worst json.RawMessage
	// Family, unless the ratio is attained, is an instance in e that tends to it.
	Family json.RawMessage
}

// Fraction spells the ratio.
func (r *Record) Fraction() string { return rational.SpellRatio(r.Ratio) }

func (r *Record) beats(other *Record) bool {
	order := r.Ratio.Cmp(other.Ratio)
	return order > 0 || order == 0 && r.Attained && !other.Attained
}

// errNewRecord ends the search of a cell, which then begins again with the new goal.
var errNewRecord = errors.New("an instance beats the record")

func (w *worker[E, J, D]) setRecord(r *Record) error {
	for {
		old := w.goal.Load()
		if !r.beats(old.record) {
			return errNewRecord // another worker's
		}
		raised, err := old.withRecord(r, w.Rules.Maximize)
		if err != nil {
			return err
		}
		if w.goal.CompareAndSwap(old, raised) {
			return errNewRecord
		}
	}
}

// failsAt is for a point that fails the goal with its true optimum. That refutes a
// bound, or sets a record where values are counts.
func (w *worker[E, J, D]) failsAt(point []int64, c *cell) error {
	instance := w.spell(point, c.scale)
	if c.goal.record == nil {
		return &Counterexample{Instance: instance}
	}
	ratio := rational.RatioOf(rational.Int(c.counts[varAlg]), rational.Int(c.counts[varOpt]), w.Rules.Maximize)
	return w.setRecord(&Record{Ratio: ratio, Attained: true, Worst: instance})
}

// lengthRecord is the supremum of alg/opt under the current rows, which hold a
// whole schedule. It is reached on an extreme ray of their closure. Each round
// finds such a ray with a higher ratio, so the rounds end.
func (w *worker[E, J, D]) lengthRecord(c *cell) *Record {
	alg, opt := c.lengths[varAlg], c.lengths[varOpt]
	ratioAt := func(point []int64) rational.Number {
		return rational.Int(alg.At(point)).Div(rational.Int(opt.At(point)))
	}
	excess := func(ratio rational.Number) form {
		return trace.Combine(ratio.Big().Denom().Int64(), alg, -ratio.Big().Num().Int64(), opt)
	}

	closure := cone.New(w.space.variables)
	for _, r := range w.system.Rows() {
		closure.Push(row{Form: r.Form})
	}
	inside := w.system.Point()
	limit, ratio := inside, ratioAt(inside)
	for rows := closure.Len(); ratio.IsFinite(); closure.Truncate(rows) {
		closure.Push(row{Form: excess(ratio), Strict: true})
		if !closure.Solve() {
			break
		}
		limit = closure.Point()
		ratio = ratioAt(limit)
	}

	enough := rational.Int(1000)
	if ratio.IsFinite() {
		enough = ratio.Mul(rational.Parse("995/1000"))
		defer w.system.Truncate(w.system.Len())
		w.system.Push(row{Form: excess(ratio)})
		if w.system.Solve() {
			return &Record{Ratio: ratio, Attained: true, Worst: w.spell(w.system.Point(), c.scale)}
		}
	}
	// The cone is convex, so limit + e·inside is in it for every e > 0.
	near := inside
	for weight := int64(10); ratioAt(near).Cmp(enough) < 0; weight = trace.Multiply(weight, 10) {
		near = trace.Combine(weight, limit, 1, inside)
	}
	return &Record{Ratio: ratio, Worst: w.spell(near, c.scale), Family: w.family(limit, inside)}
}
