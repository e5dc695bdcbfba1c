package expr

import (
	"fmt"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

// exactEvaluator evaluates terms whose values may then be compared with each other.
type exactEvaluator struct {
	vars  []rational.Number
	roots int   // how many it has taken
	err   error // of an exponent that was not whole
}

func (e *exactEvaluator) evaluate(t *term) *surd {
	switch t.op {
	case OpConstant:
		return plain(t.value)
	case OpVariable:
		return plain(e.vars[t.index])
	}
	x := e.evaluate(t.x)
	switch {
	case x.number.IsUndefined():
		return x
	case t.op == OpSqrt:
		return e.squareRoot(x)
	case t.y == nil:
		return combine(t.op, x, plain(zero))
	}
	y := e.evaluate(t.y)
	if y.number.IsUndefined() {
		return y
	}
	if t.op == OpPower && y.isFinite() && (!y.isRational() || !y.number.Big().IsInt()) {
		e.err = fmt.Errorf("an exponent must be a whole number, and one came to %s; raise both sides to a power instead", y)
	}
	return combine(t.op, x, y)
}

func (e *exactEvaluator) squareRoot(x *surd) *surd {
	switch {
	case x.sign() < 0:
		return plain(rational.Undefined())
	case !x.isFinite():
		return x
	}
	e.roots++
	return x.squareRoot(e.roots)
}

// combine is [Op.Apply] for surds, which are not undefined.
func combine(op Op, x, y *surd) *surd {
	switch {
	case op == OpPower:
		return x.raised(y)
	case op == OpMin || op == OpMax:
		if xIsLower := x.compare(y) < 0; xIsLower == (op == OpMin) {
			return x
		}
		return y
	case x.isRational() && y.isRational(), !x.isFinite(), !y.isFinite(), op == OpDivide && y.sign() == 0:
		return plain(op.Apply(x.numberOrSign(), y.numberOrSign()))
	}
	switch op {
	case OpAdd:
		return x.plus(y)
	case OpSubtract:
		return x.minus(y)
	case OpMultiply:
		return x.times(y)
	case OpDivide:
		return x.times(y.inverse())
	case OpFloor:
		return plain(x.floor())
	case OpCeil:
		return plain(x.negated().floor().Neg())
	}
	if x.sign() < 0 {
		return x.negated()
	}
	return x
}

// numberOrSign stands in for a surd beside an infinity, where only the sign of an irrational number matters.
func (s *surd) numberOrSign() rational.Number {
	if s.isRational() {
		return s.number
	}
	return rational.Int(int64(s.sign()))
}

func (s *surd) compare(t *surd) int {
	if !s.isFinite() || !t.isFinite() {
		return s.numberOrSign().Cmp(t.numberOrSign())
	}
	return s.minus(t).sign()
}

// The caps on the size of a power, and of its exponent.
const maxPowerBits, maxExponent = 1_000_000, 1<<30 - 1

func (s *surd) raised(exponent *surd) *surd {
	left, isWhole := exponent.number.Whole()
	if !exponent.isRational() || !isWhole || max(left, -left) > maxExponent {
		return plain(rational.Undefined())
	}
	result := plain(one)
	if left < 0 {
		s, left = combine(OpDivide, result, s), -left
	}
	if s.isFinite() && left*int64(s.bits()) > maxPowerBits {
		return plain(rational.Undefined())
	}
	for ; left > 0; left /= 2 {
		if left%2 == 1 {
			result = result.times(s)
		}
		if left > 1 {
			s = s.times(s)
		}
	}
	return result
}

func (s *surd) String() string {
	switch {
	case !s.isRational():
		return fmt.Sprintf("~%.9g", s.float())
	case s.isFinite():
		return s.number.String()
	case s.sign() < 0:
		return "-inf"
	}
	return "inf"
}
