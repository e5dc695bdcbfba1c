package expr

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

// Op says what a term or a condition is, in a statement or in a declared problem.
type Op uint8

// The operations. There is no negation, and no > or >=: the parser has turned them round.
const (
	OpConstant Op = iota
	OpVariable

	OpAdd
	OpSubtract
	OpMultiply
	OpDivide
	OpPower

	OpAbs
	OpCeil
	OpFloor
	OpMax
	OpMin
	OpSqrt

	OpAtMost
	OpBelow
	OpEqual
	OpUnequal
	OpAnd
	OpOr

	// Ops is their number. A declared problem has further ones from here on.
	Ops
)

var spellings = [Ops]string{
	OpAdd: "+", OpSubtract: "-", OpMultiply: "*", OpDivide: "/", OpPower: "^",
	OpAbs: "abs", OpCeil: "ceil", OpFloor: "floor", OpMax: "max", OpMin: "min", OpSqrt: "sqrt",
	OpAtMost: "<=", OpBelow: "<", OpEqual: "==", OpUnequal: "!=", OpAnd: "&&", OpOr: "||",
}

// opposites are those of the conditions. That of a comparison has its sides exchanged.
var opposites = map[Op]Op{OpAtMost: OpBelow, OpBelow: OpAtMost, OpEqual: OpUnequal, OpUnequal: OpEqual, OpAnd: OpOr, OpOr: OpAnd}

// OpNamed returns the operation of a symbol or of a function's name, or OpConstant if there is none.
func OpNamed(name string) Op { return Op(max(slices.Index(spellings[:], name), 0)) }

// IsCondition reports whether the result is true or false, and not a number.
func (op Op) IsCondition() bool { return OpAtMost <= op && op <= OpOr }

// Apply does any arithmetic but a square root. A function of one number ignores y.
func (op Op) Apply(x, y rational.Number) rational.Number {
	switch op {
	case OpAdd:
		return x.Add(y)
	case OpSubtract:
		return x.Sub(y)
	case OpMultiply:
		return x.Mul(y)
	case OpDivide:
		return x.Div(y)
	case OpPower:
		return x.Pow(y)
	case OpMin:
		return rational.Min(x, y)
	case OpMax:
		return rational.Max(x, y)
	case OpFloor:
		return x.Floor()
	case OpCeil:
		return x.Ceil()
	}
	return rational.Max(x, x.Neg())
}

// HoldsAt reports whether a comparison holds when its first side less its second has a sign.
func (op Op) HoldsAt(sign int) bool {
	switch op {
	case OpAtMost:
		return sign <= 0
	case OpBelow:
		return sign < 0
	case OpEqual:
		return sign == 0
	}
	return sign != 0
}
