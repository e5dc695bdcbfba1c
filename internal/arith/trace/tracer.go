package trace

import (
	"errors"
	"fmt"
	"slices"
	"sync"
)

// Choice is one comparison: of some forms, the first least was the one at Outcome.
type Choice struct {
	Forms   []Form
	Outcome int
}

// MaxChoices is the most comparisons of one run.
const MaxChoices = 100_000

// These are the values of panics in the middle of a traced run.
var (
	ErrEndless = fmt.Errorf("the algorithm makes more than %d comparisons on one instance", MaxChoices)
	ErrForeign = errors.New("the algorithm uses a length that it kept from another game")
)

// Tracer watches one run of an algorithm.
type Tracer struct {
	// Choices are the comparisons so far.
	Choices []Choice
	// Scale is a multiple of every denominator so far. At Scale times a whole
	// point, all the numbers of the run are whole.
	Scale int64

	point   []int64
	*memory // nil once it is released
}

// memory is what a run fills. It serves one run after another, since to allocate
// it would take most of each.
type memory struct {
	// quotients are the run's numbers. The first is 0.
	quotients []quotient
	asked     []question
	choices   []Choice
	supply    Supply
	forms     []Form // that the choices' lists are cut from
}

var memories = sync.Pool{New: func() any { return new(memory) }}

// A quotient is form/den.
type quotient struct {
	form Form
	den  int64
	// value is the form's at the tracer's point.
	value int64
	hash  uint64
	// isKept says that the form lies outside the tracer's memory.
	isKept bool
}

// A question is a choice that compared a form with 0, and that form's hash.
type question struct {
	hash   uint64
	choice int
}

// New returns a tracer that answers comparisons as the point would.
func New(point []int64) *Tracer {
	m, _ := memories.Get().(*memory)
	m.quotients = append(m.quotients[:0], quotient{den: 1})
	m.asked, m.forms = m.asked[:0], m.forms[:0]
	m.supply.Reuse()
	return &Tracer{point: point, Scale: 1, Choices: m.choices[:0], memory: m}
}

// Release hands the tracer's memory on to a later one. Its choices must not be
// read any more, unless they were copied by [CloneChoices], and its numbers are
// then foreign. A tracer need not be released.
func (t *Tracer) Release() {
	t.choices = t.Choices
	memories.Put(t.memory)
	t.memory, t.Choices = nil, nil
}

// CloneChoices returns a copy that outlasts the tracer.
func CloneChoices(choices []Choice) []Choice {
	clones := slices.Clone(choices)
	for i, choice := range choices {
		clones[i].Forms = make([]Form, len(choice.Forms))
		for j, f := range choice.Forms {
			clones[i].Forms[j] = slices.Clone(f)
		}
	}
	return clones
}

// Number returns a form as a number that the tracer watches.
func (t *Tracer) Number(f Form) Number { return t.over(f, 1) }

// over takes a form that lies outside the tracer's memory.
func (t *Tracer) over(f Form, den int64) Number {
	return t.add(quotient{form: f, den: den, value: f.At(t.point), hash: f.Hash(), isKept: true})
}

func (t *Tracer) add(q quotient) Number {
	t.quotients = append(t.quotients, q)
	return Number{tracer: t, ticks: int64(len(t.quotients) - 1)}
}

// Own panics with [ErrForeign] unless a number is the tracer's, or 0.
func (t *Tracer) Own(a Number) {
	if t.memory == nil || a.tracer != t && (a.tracer != nil || a.ticks != 0 || a.fraction != nil) {
		panic(ErrForeign)
	}
}

// quotientOf returns what a number stands for. The result lasts until the next number is made.
func (t *Tracer) quotientOf(a Number) *quotient {
	t.Own(a)
	return &t.quotients[a.ticks]
}

// reduced returns f/den in lowest terms. It takes over f's memory.
func (t *Tracer) reduced(f Form, den int64) Number {
	den /= f.Reduce(den)
	t.Scale = LCM(t.Scale, den)
	return t.over(f, den)
}

func (t *Tracer) record(forms []Form, outcome int) int {
	if len(t.Choices) >= MaxChoices {
		panic(ErrEndless)
	}
	t.Choices = append(t.Choices, Choice{forms, outcome})
	return outcome
}

// IsPositive compares a form with 0.
func (t *Tracer) IsPositive(f Form) bool { return t.ask(f, f.At(t.point), f.Hash()) }

// ask compares a form with 0, given its value and its hash.
func (t *Tracer) ask(f Form, value int64, hash uint64) bool {
	// Rules often ask a question again, and that needs no second choice.
	const remembered = 128
	for _, earlier := range t.asked[max(len(t.asked)-remembered, 0):] {
		if earlier.hash == hash && slices.Equal(t.Choices[earlier.choice].Forms[0], f) {
			return value > 0
		}
	}
	t.asked = append(t.asked, question{hash, len(t.Choices)})
	outcome := 0
	if value > 0 {
		outcome = 1
	}
	pair := cut(&t.forms, 2)
	pair[0], pair[1] = f, nil
	return t.record(pair, outcome) == 1
}

// cut takes some items from the spare capacity of a supply, which it replaces by a
// larger one when that runs out. They hold whatever they held before.
func cut[T any](supply *[]T, length int) []T {
	used := len(*supply)
	if used+length > cap(*supply) {
		*supply, used = make([]T, 0, 2*(cap(*supply)+length)), 0
	}
	*supply = (*supply)[:used+length]
	return (*supply)[used : used+length : used+length]
}
