// Package declare reads the declaration of a problem in which jobs go into groups,
// and says what its terms come to. docs/own-problem.md describes the language.
//
// Everything else that a problem has is derived from a [Declaration], each part in
// the room of its kind. Package internal/derive puts them together.
package declare

import (
	"fmt"
	"slices"
)

// The limits on a declaration's size.
const (
	// MaxFields is the most fields of a job, of a machine, that are given, or that are told.
	MaxFields = 8
	// MaxMachines is the most machines of an instance.
	MaxMachines   = 100_000
	maxAggregates = 16
)

// Declaration is a problem, read and checked for names and units. It is safe for several goroutines.
type Declaration struct {
	Name string
	// Text is the declaration alone, as TOML. Two that say the same in the same words have one text.
	Text string
	// Place is that of its name.
	Place Place

	Job, Given, Machine []Field
	// InBins says that there are as many groups as are wanted. Otherwise there are
	// machines: as many as Machines, or if that is 0, as many as an instance says.
	InBins   bool
	Machines int

	// Each of these is nil if it is not declared, but for Objective.
	Where, Order, Keep, Cost, Objective, Moves *Formula
	Maximize                                   bool
	MayReject, MayRemove                       bool
	Told                                       []Told

	// OfGroup are the aggregates of Keep and Cost, OfMoved those of Moves, and
	// OfRejected the sums that Objective takes over the jobs in no group.
	OfGroup, OfMoved, OfRejected Aggregates
	Shape

	// Hint words a guess at what a misspelt name was meant to be. The reader sets it, so
	// that a program which declares no problem does not depend on the library for that.
	Hint func(name string, known []string) string
}

// Field is a number of a job, of a machine, or of a whole instance.
type Field struct {
	Name string
	Kind Kind
	// Min and Max bound a whole number. Of a length or a weight, Min is 0 or 1 tick, and Max is 0 unless it is fixed.
	Min, Max int64
	// IsFixed says that a [Domain] has given a length or a weight the one value of Min and Max.
	IsFixed bool
}

// Kind tells the unit of a field.
type Kind uint8

// The kinds.
const (
	Whole Kind = iota
	Length
	Weight
)

// Unit is that of the field's values.
func (f Field) Unit() Unit {
	switch f.Kind {
	case Length:
		return Unit{Length: 1}
	case Weight:
		return Unit{Weight: 1}
	}
	return Unit{}
}

// IndexOf returns the place of a named field, or -1.
func IndexOf(fields []Field, name string) int {
	return slices.IndexFunc(fields, func(f Field) bool { return f.Name == name })
}

// OnlyLength returns the place of the one field that is a length, or -1 if there are none or several.
func OnlyLength(fields []Field) int {
	isLength := func(f Field) bool { return f.Kind == Length }
	first := slices.IndexFunc(fields, isLength)
	if slices.ContainsFunc(fields[first+1:], isLength) {
		return -1
	}
	return first
}

// Formula is a term or a condition, and where it was declared.
type Formula struct {
	*Term
	Place Place
}

// Told is a value that an algorithm knows from the start.
type Told struct {
	Name string
	*Formula
	// Aggregates are those of its term, over the whole instance.
	Aggregates Aggregates
}

// Uses reports whether the term, or one within its aggregates, has one of some operations.
func (t Told) Uses(ops ...Op) bool { return t.Term.Uses(ops...) || t.Aggregates.use(ops...) }

// TellsOptimum reports whether some told value uses opt.
func (d *Declaration) TellsOptimum() bool { return d.tellsOptimum }

// CanRunOutOfRoom reports whether jobs that each have a place may have none together.
func (d *Declaration) CanRunOutOfRoom() bool { return !d.InBins && d.Keep != nil && !d.MayReject }

// GroupNoun is "bin" or "machine".
func (d *Declaration) GroupNoun() string {
	if d.InBins {
		return "bin"
	}
	return "machine"
}

// NewFormat returns a problem's *corpus.Format. Package corpus sets it, so that it
// need export nothing for what only this module can make.
var NewFormat func(d *Declaration, validate func(Instance) error) any

// Place is a key of a declaration, in its file.
type Place struct {
	File         string // or empty
	Line, Column int
	Problem, Key string
}

// Error is a mistake in a declaration.
type Error struct {
	Place
	Cause string
}

// Errorf returns a mistake at the place.
func (p Place) Errorf(format string, args ...any) *Error {
	return &Error{p, fmt.Sprintf(format, args...)}
}

func (e *Error) Error() string {
	message := fmt.Sprintf("line %d, column %d: ", e.Line, e.Column)
	if e.File != "" {
		message = e.File + ": " + message
	}
	switch {
	case e.Key != "":
		message += fmt.Sprintf("%s of %.60s: ", e.Key, e.Problem)
	case e.Problem != "":
		message += fmt.Sprintf("problem %.60s: ", e.Problem)
	}
	return message + e.Cause
}
