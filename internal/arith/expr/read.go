package expr

import (
	"cmp"
	"math"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

// Reading is a statement at one setting of its variables. All but Defined and
// Holds is about the comparison that decides it: of those that must all hold,
// the nearest to failing, and of those of which one must, the furthest.
type Reading struct {
	// Defined is false where the statement is neither true nor false. Nothing
	// else but Err is then set.
	Defined bool
	// Err says that it is undefined for want of a whole exponent, which is a mistake in the statement.
	Err   error
	Holds bool
	// Sign is that of the side claimed to be lower less the other side: 0
	// where the two meet exactly.
	Sign int
	// Low and High are the two sides, roughly, to guide a search.
	Low, High float64

	deciding  *condition
	isExcused bool // it is of a case of an if that does not apply
}

// Part is the index of the statement's part that decided a defined reading.
func (r Reading) Part() int { return r.deciding.part }

// Excess is by how much the deciding comparison fails, roughly. It is negative
// where there is room to spare.
func (r Reading) Excess() float64 {
	if r.Sign == 0 {
		return 0
	}
	switch gap := r.Low - r.High; r.deciding.relation {
	case OpEqual:
		return math.Abs(gap)
	case OpUnequal:
		return -math.Abs(gap)
	default:
		return gap
	}
}

// Pressure is Excess as a share of the two sides, from -1 to 1. Of two cases
// that meet a bound exactly it is higher for the larger, which keeps a search
// out of trivial instances.
func (r Reading) Pressure() float64 {
	size := math.Abs(r.Low) + math.Abs(r.High)
	if !math.IsInf(size, 0) {
		return (r.Excess() - 0.5) / (size + 1)
	}
	if r.Holds {
		return -1
	}
	return 1
}

// Read evaluates the statement.
func (s *Statement) Read(vars []rational.Number) (r Reading) {
	s.root.read(vars, &r)
	return r
}

// Sides spells the two sides of a defined reading that was taken at vars. Each
// is an exact fraction, "inf" or "-inf", or a decimal after "~" if it is irrational.
func (r Reading) Sides(vars []rational.Number) (low, high string) {
	e := exactEvaluator{vars: vars}
	return e.evaluate(r.deciding.low).String(), e.evaluate(r.deciding.high).String()
}

// SidesAsWritten is [Reading.Sides] in the order of the statement's text.
func (r Reading) SidesAsWritten(vars []rational.Number) (left, right string) {
	low, high := r.Sides(vars)
	if r.deciding.isReversed {
		return high, low
	}
	return low, high
}

// read sets a reading that is still zero. To return one would cost more than most comparisons do.
func (c *condition) read(vars []rational.Number, r *Reading) {
	if !c.isComparison() {
		*r = c.readJoined(vars)
		return
	}
	// Machine words mostly suffice.
	low, high := c.low.inWords(vars), c.high.inWords(vars)
	switch gap := combineWords(OpSubtract, low, high); {
	case gap.Den != 0:
		r.decide(c, cmp.Compare(gap.Num, 0), low.Float(), high.Float())
	case fitsFloats(low) && fitsFloats(high):
		r.decide(c, low.Cmp(high), low.Float(), high.Float())
	default:
		*r = c.compareExactly(vars)
	}
}

func (c *condition) readJoined(vars []rational.Number) Reading {
	var better, worse Reading
	c.left.read(vars, &better)
	if c.isCase && (better.Holds || !better.Defined) {
		better.isExcused = better.Holds
		return better
	}
	c.right.read(vars, &worse)
	switch {
	case c.isCase || better.isExcused:
		return worse
	case worse.isExcused:
		return better
	}
	if order := cmp.Compare(better.standing(), worse.standing()); order < 0 || order == 0 && better.Defined && better.Pressure() > worse.Pressure() {
		better, worse = worse, better
	}
	if !better.Defined && !worse.Defined {
		return Reading{Err: cmp.Or(better.Err, worse.Err)}
	}
	if c.relation == OpAnd {
		return worse
	}
	return better
}

// standing orders readings from false, by way of undefined, to true.
func (r Reading) standing() int {
	switch {
	case !r.Defined:
		return 0
	case r.Holds:
		return 1
	}
	return -1
}

func (c *condition) compareExactly(vars []rational.Number) (r Reading) {
	e := exactEvaluator{vars: vars}
	low, high := e.evaluate(c.low), e.evaluate(c.high)
	if low.number.IsUndefined() || high.number.IsUndefined() {
		return Reading{Err: e.err}
	}
	r.decide(c, low.compare(high), low.float(), high.float())
	return r
}

func (r *Reading) decide(c *condition, sign int, low, high float64) {
	r.Defined, r.Holds, r.deciding = true, c.relation.HoldsAt(sign), c
	r.Sign, r.Low, r.High = sign, low, high
}
