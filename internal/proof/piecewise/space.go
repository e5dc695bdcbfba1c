// Package piecewise evaluates a declared problem on unknown lengths and weights.
//
// Once the whole-number fields are fixed, a term is a linear form on each of some
// cones. An [Evaluator] finds the form of one of them, since it hands every
// comparison that it cannot decide to a chooser. That may answer as one instance
// would, or go through all the answers in turn.
//
// Package provecheck makes the same comparisons in the same order, by code of its
// own. So the order is a part of the format of certificates.
package piecewise

import (
	"context"
	"errors"
	"fmt"

	"github.com/gauntlet/gauntlet/internal/arith/trace"
	"github.com/gauntlet/gauntlet/internal/declare"
)

// Space is the instances with some jobs and machines, and one value of each whole-number field.
type Space struct {
	*declare.Declaration
	// IsPositive has an entry for each variable, which is false if it may be 0.
	// The jobs' come first, then the given ones, and then the machines'.
	IsPositive []bool

	jobs, machines [][]Amount
	given          []Amount
}

// Combinations counts the values that the whole-number fields have together, up to one more than most.
func Combinations(d *declare.Domain, jobs, machines, most int) int {
	count := int64(1)
	multiply := func(fields []declare.Field, times int) {
		for _, f := range fields {
			for i := 0; i < times && f.Kind == declare.Whole; i++ {
				count = min(count*(f.Max-f.Min+1), int64(most)+1)
			}
		}
	}
	multiply(d.Job, jobs)
	multiply(d.Given, 1)
	multiply(d.Machine, machines)
	return int(count)
}

// NewSpace returns the space of a combination, whose digits are the fields in the order of the variables, the lowest first.
func NewSpace(d *declare.Domain, jobs, machines, combination int) *Space {
	s, digits := &Space{Declaration: d.Declaration}, int64(combination)
	valuesOf := func(fields []declare.Field) (values []Amount) {
		for _, f := range fields {
			if f.Kind == declare.Whole {
				base := f.Max - f.Min + 1
				values, digits = append(values, Whole(f.Min+digits%base)), digits/base
			} else {
				values, s.IsPositive = append(values, Variable(len(s.IsPositive))), append(s.IsPositive, f.Min > 0)
			}
		}
		return values
	}
	for range jobs {
		s.jobs = append(s.jobs, valuesOf(d.Job))
	}
	s.given = valuesOf(d.Given)
	for range machines {
		s.machines = append(s.machines, valuesOf(d.Machine))
	}
	if s.IsPositive == nil {
		s.IsPositive = []bool{true} // a cone needs a variable, even if nothing depends on it
	}
	return s
}

// Fields returns those of a job.
func (s *Space) Fields(job int) []Amount { return s.jobs[job] }

// Instance returns the one at a point.
func (s *Space) Instance(point []int64) (in declare.Instance) {
	at := func(amounts []Amount) (values declare.Fields) {
		for i, a := range amounts {
			if values[i] = a.Constant; !a.IsPlain() {
				values[i] = point[len(a.Form)-1]
			}
		}
		return values
	}
	in.Env.Given, in.Env.Machines = at(s.given), len(s.machines)
	for _, job := range s.jobs {
		in.Jobs = append(in.Jobs, at(job))
	}
	for i := 0; i < len(s.machines) && len(s.Machine) > 0; i++ {
		in.Env.Machine = append(in.Env.Machine, at(s.machines[i]))
	}
	return in
}

// Evaluator works out terms in a space. Its methods must be called within [Try].
type Evaluator struct {
	*Space
	// Context ends the long loops.
	Context context.Context
	// Choose returns the index of the first least of two or more forms.
	Choose func([]trace.Form) int
}

// Traced returns an evaluator whose comparisons a tracer answers and records.
func (s *Space) Traced(ctx context.Context, t *trace.Tracer) *Evaluator {
	return &Evaluator{s, ctx, func(forms []trace.Form) int { return Choose(t, forms) }}
}

// Choose has a tracer find the first least of some forms.
func Choose(t *trace.Tracer, forms []trace.Form) int {
	numbers := make([]trace.Number, len(forms))
	for i, f := range forms {
		numbers[i] = t.Number(f)
	}
	return trace.Least(numbers)
}

// A refusal travels as a panic, from deep in a term to [Try].
type refusal struct{ error }

// Abandon ends an evaluation, and makes [Try] return an error. A chooser may call it.
func Abandon(err error) { panic(refusal{err}) }

// Try calls an evaluation. The error says what in it is not linear, or why else it was given up.
func Try(evaluate func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case refusal:
			err = cause.error
		default:
			panic(cause)
		}
	}()
	evaluate()
	return nil
}

var errMixed = errors.New("prove needs linear terms, and one adds a plain number to a length, or compares them")

// refuseTerm names a term that a proof cannot use, with its place if it is the declaration's.
func refuseTerm(place *declare.Place, text, cause string) {
	if place == nil || place.Line == 0 {
		Abandon(fmt.Errorf("prove cannot use %s: %s", text, cause))
	}
	Abandon(place.Errorf("prove cannot use %s: %s", text, cause))
}
