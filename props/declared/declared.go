// Package declared makes a [props.Problem] of a declaration in TOML, so that
// [props.Check], rapid, gopter and go test -fuzz work on it with an algorithm in Go.
// docs/own-problem.md describes the language.
//
// A declared problem's values may be fractions. Statements and witnesses have them
// exactly. Where Go has an int64 for one, as in [props.Case], it is rounded down,
// and [Value] gives the whole of it.
//
// In a copy of a declared problem, leave Rules and Solve as they are: the names of
// its statements and its exact values come through those.
//
// A field is narrowed as with the command's --set: props.Domain{}.WithParam("k", "3").
package declared

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/declare/greedy"
	"github.com/gauntlet/gauntlet/internal/declare/referee"
	"github.com/gauntlet/gauntlet/internal/derive"
	"github.com/gauntlet/gauntlet/props"
)

// Job holds a job's fields in the order of their declaration: job[0] is the first.
// Lengths and weights are in ticks.
type Job = declare.Job

// Env is what an algorithm knows from the start:
//
//	Given    [8]int64   // the given fields, in the order of their declaration
//	Machines int        // their number, or 0 where jobs go into bins
//	Machine  [][8]int64 // each machine's fields, or nil if machines have none
//	Told     []*big.Rat // the told values, in the order of their declaration
type Env = declare.Env

// Decision is the answer to one job. [Into] and [Reject] make one. Its methods are:
//
//	Removing(jobs ...int) Decision    // also takes earlier jobs out for good
//	Moving(moves ...Move) Decision    // also moves earlier jobs
//	Group() (group int, placed bool)
//	Removed() []int
//	Moved() []Move
type Decision = declare.Decision

// Move takes the earlier Job, named by its arrival from 0, To another group.
type Move = declare.Move

// Into puts the job into a group, from 0.
func Into(group int) Decision { return declare.Into(group) }

// Reject leaves the job out.
func Reject() Decision { return declare.Reject() }

// Parse returns the problem that a TOML text declares as [problem.NAME]. An error gives the line and the column.
func Parse(name, toml string) (*props.Problem[Env, Job, Decision], error) {
	all, err := derive.Read("", toml)
	if err != nil {
		return nil, err
	}
	for _, d := range all {
		if d.Name == name {
			return derive.New(d), nil
		}
	}
	return nil, fmt.Errorf("the text has no table [problem.%.60s]", name)
}

var errNotDeclared = errors.New("the problem is not from declared.Parse")

// Algorithm returns one of those that every declared problem has: "first", "least", "first:TERM" or "least:TERM".
func Algorithm(p *props.Problem[Env, Job, Decision], name string) (algos.Algorithm[Env, Job, Decision], error) {
	d := derive.Of(p)
	if d == nil {
		return algos.Algorithm[Env, Job, Decision]{}, errNotDeclared
	}
	return greedy.Named(d, name)
}

// Value returns that of a schedule exactly, or the first rule that the instance or the schedule breaks.
func Value(p *props.Problem[Env, Job, Decision], in algos.Instance[Env, Job], schedule []Decision) (*big.Rat, error) {
	d := derive.Of(p)
	if d == nil {
		return nil, errNotDeclared
	}
	if err := d.Validate(&in); err != nil {
		return nil, err
	}
	r := referee.New(d)
	if _, violations := p.Rules.CheckWith(r, in, schedule); violations != nil {
		return nil, violations[0]
	}
	value := r.Exact()
	if !declare.IsValue(value) {
		return nil, d.ValueError(value, "this schedule")
	}
	return new(big.Rat).Set(value.Big()), nil
}
