package expr

import (
	"math/bits"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/frac"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

// wordBits is the most bits of a product. The sum of two such fits in an int64.
const wordBits = 62

// A line is (slope·x + intercept)/den for one variable x. Most sides of a bound are
// such, and then take one multiplication for a whole x. The zero line is none.
type line struct {
	variable              int
	slope, intercept, den int64
}

// A line's numbers, and the x at which it is used, are within these. So nothing overflows.
const maxCoefficient, maxArgument = 1 << 20, 1 << 40

// lineOf returns the line of an operation on a line and a constant, or else the zero line.
func lineOf(t *term, variables int) line {
	var l line
	switch {
	case t.op < OpAdd || t.op > OpDivide:
	case t.y.op == OpConstant:
		l = t.x.line
	case t.x.op == OpConstant && t.op != OpDivide:
		l = t.y.line
	}
	if l.den == 0 {
		return line{}
	}
	// Fractions in words are never reduced, so the two have one denominator.
	atZero, atOne := t.inWords(make([]rational.Number, variables)), t.inWords(slices.Repeat([]rational.Number{one}, variables))
	if atZero.Den != atOne.Den || max(atZero.Num, -atZero.Num, atOne.Num, -atOne.Num, atOne.Den) > maxCoefficient {
		return line{}
	}
	return line{l.variable, atOne.Num - atZero.Num, atZero.Num, atZero.Den}
}

// inWords evaluates a term without allocating. It returns the zero Ratio if it
// cannot: after an overflow or a division by zero, or for a square root.
func (t *term) inWords(vars []rational.Number) frac.Ratio {
	if l := &t.line; l.den != 0 {
		if x, isWhole := vars[l.variable].Whole(); isWhole && uint64(x) <= maxArgument {
			return frac.Ratio{Num: l.slope*x + l.intercept, Den: l.den}
		}
	}
	switch t.op {
	case OpConstant:
		return wordOf(t.value)
	case OpVariable:
		return wordOf(vars[t.index])
	}
	x := t.x.inWords(vars)
	if t.y != nil {
		return combineWords(t.op, x, t.y.inWords(vars))
	}
	if x.Den == 0 || width(x) > wordBits {
		return frac.Ratio{}
	}
	switch t.op {
	case OpFloor:
		return frac.Int(ints.FloorDiv(x.Num, x.Den))
	case OpCeil:
		return frac.Int(-ints.FloorDiv(-x.Num, x.Den))
	case OpAbs:
		return frac.Ratio{Num: max(x.Num, -x.Num), Den: x.Den}
	}
	return frac.Ratio{}
}

func wordOf(n rational.Number) frac.Ratio {
	if word, fits := n.Ratio(); fits {
		return word
	}
	return frac.Ratio{}
}

func combineWords(op Op, x, y frac.Ratio) frac.Ratio {
	// Each product below has one factor from x and one from y.
	if x.Den == 0 || y.Den == 0 || width(x)+width(y) > wordBits {
		return frac.Ratio{}
	}
	switch op {
	case OpAdd:
		return frac.Ratio{Num: x.Num*y.Den + y.Num*x.Den, Den: x.Den * y.Den}
	case OpSubtract:
		return frac.Ratio{Num: x.Num*y.Den - y.Num*x.Den, Den: x.Den * y.Den}
	case OpMultiply:
		return frac.Ratio{Num: x.Num * y.Num, Den: x.Den * y.Den}
	case OpDivide:
		if y.Num < 0 {
			return frac.Ratio{Num: -x.Num * y.Den, Den: x.Den * -y.Num}
		}
		return frac.Ratio{Num: x.Num * y.Den, Den: x.Den * y.Num}
	case OpPower:
		return raiseWord(x, y)
	}
	xIsLower := x.Num*y.Den < y.Num*x.Den
	if xIsLower == (op == OpMin) {
		return x
	}
	return y
}

func raiseWord(base, exponent frac.Ratio) frac.Ratio {
	if exponent.Den != 1 || exponent.Num < 0 || exponent.Num > wordBits {
		return frac.Ratio{}
	}
	result := frac.Int(1)
	for range exponent.Num {
		result = combineWords(OpMultiply, result, base)
	}
	return result
}

// fitsFloats reports whether v is a fraction that is not negative, and whose parts a float64 holds exactly.
func fitsFloats(v frac.Ratio) bool { return v.Den != 0 && uint64(v.Num|v.Den) < 1<<53 }

func width(v frac.Ratio) int { return bits.Len64(uint64(max(v.Num, -v.Num) | v.Den)) }
