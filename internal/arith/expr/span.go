package expr

import (
	"math/big"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

// Span is the values that a variable may have: From, To, and every whole number
// of steps between them. With a Step of 0 it is all between them. To may be infinite.
type Span struct {
	Variable       int
	From, To, Step rational.Number
}

// maxPieces caps the pieces that SameOver cuts a span into.
const maxPieces = 64

// SameOver reports whether the statement is certainly as defined and as true as
// the reading, wherever in its span a variable lies. It changes vars only while it runs.
func (s *Statement) SameOver(r Reading, vars []rational.Number, span Span) bool {
	kept := vars[span.Variable]
	defer func() { vars[span.Variable] = kept }()
	agreesAt := func(value rational.Number) bool {
		vars[span.Variable] = value
		other := s.Read(vars)
		// Two values on opposite sides can both break "==", which then holds between them.
		crossed := s.linear[span.Variable] && other.Sign*r.Sign < 0
		return other.Defined == r.Defined && other.Holds == r.Holds && !crossed
	}
	if !agreesAt(span.From) || !agreesAt(span.To) {
		return false
	}
	if s.linear[span.Variable] && r.Defined {
		return true
	}

	pieces, two := 0, rational.Int(2)
	var agreesBetween func(from, to rational.Number) bool
	agreesBetween = func(from, to rational.Number) bool {
		const few = 8 // which are quicker to try one by one
		steps := to.Sub(from).Div(span.Step)
		pieces++
		switch {
		case steps.Int64() <= 1:
			return true
		case pieces > maxPieces || !to.IsFinite():
			return false
		case steps.Int64() > few && r.Defined:
			e := encloser{vars: vars, variable: span.Variable, span: interval{from, to}}
			if e.certainly(s.root, r.Holds) {
				return true
			}
		}
		middle := from.Add(to).Div(two)
		if steps.IsFinite() {
			middle = from.Add(steps.Div(two).Floor().Mul(span.Step))
		}
		return agreesAt(middle) && agreesBetween(from, middle) && agreesBetween(middle, to)
	}
	return agreesBetween(span.From, span.To)
}

// An interval holds every value of a term. If an end is not finite, the term may be anything, or undefined.
type interval struct{ low, high rational.Number }

var anything = interval{rational.Undefined(), rational.Undefined()}

func (i interval) isFinite() bool { return i.low.IsFinite() && i.high.IsFinite() }

func (i interval) holdsZero() bool { return i.low.Sign() <= 0 && i.high.Sign() >= 0 }

// encloser evaluates terms by interval arithmetic, with one variable in a span.
type encloser struct {
	vars     []rational.Number
	variable int
	span     interval
}

// certainly reports whether a condition has the given truth over the whole span.
func (e encloser) certainly(c *condition, truth bool) bool {
	if !c.isComparison() {
		needsBoth := truth == (c.relation == OpAnd)
		if needsBoth {
			return e.certainly(c.left, truth) && e.certainly(c.right, truth)
		}
		return e.certainly(c.left, truth) || e.certainly(c.right, truth)
	}
	gap := e.enclose(&term{op: OpSubtract, x: c.low, y: c.high})
	if !gap.isFinite() {
		return false
	}
	for sign := gap.low.Sign(); sign <= gap.high.Sign(); sign++ {
		if c.relation.HoldsAt(sign) != truth {
			return false
		}
	}
	return true
}

func (e encloser) enclose(t *term) interval {
	switch {
	case t == nil:
		return interval{}
	case t.op == OpConstant:
		return interval{t.value, t.value}
	case t.op == OpVariable && t.index == e.variable:
		return e.span
	case t.op == OpVariable:
		return interval{e.vars[t.index], e.vars[t.index]}
	}
	x, y := e.enclose(t.x), e.enclose(t.y)
	switch {
	case !x.isFinite(), !y.isFinite(), t.op == OpDivide && y.holdsZero(), t.op == OpSqrt && x.low.Sign() < 0:
		return anything
	case t.op == OpPower && (!y.low.Equal(y.high) || x.low.Sign() <= 0):
		return anything
	case t.op == OpSqrt:
		return interval{rootInSteps(x.low, 0), rootInSteps(x.high, 1)}
	case t.op == OpAbs && x.holdsZero():
		return interval{zero, rational.Max(x.low.Neg(), x.high)}
	}
	// What is left is monotone in each operand, so its extremes lie at the corners.
	hull := interval{rational.Infinity(1), rational.Infinity(-1)}
	for _, a := range []rational.Number{x.low, x.high} {
		for _, b := range []rational.Number{y.low, y.high} {
			corner := combine(t.op, plain(a), plain(b)).number
			hull = interval{rational.Min(hull.low, corner), rational.Max(hull.high, corner)}
		}
	}
	return hull
}

// rootInSteps rounds a square root down to a whole number of tiny steps, and adds some more.
func rootInSteps(x rational.Number, more int64) rational.Number {
	const stepBits = 32
	steps := new(big.Int).Lsh(x.Big().Num(), 2*stepBits)
	steps.Sqrt(steps.Div(steps, x.Big().Denom()))
	return rational.FromBig(new(big.Rat).SetFrac(steps.Add(steps, big.NewInt(more)), big.NewInt(1<<stepBits)))
}
