package expr

import (
	"math"
	"slices"
)

// Uses reports whether the variable occurs in the statement.
func (s *Statement) Uses(variable int) bool { return s.root.degree(variable) > 0 }

// Linear reports whether both sides of every comparison are linear in the variable.
func (s *Statement) Linear(variable int) bool { return s.root.degree(variable) <= 1 }

func (c *condition) degree(variable int) int {
	if c.isComparison() {
		return max(c.low.degree(variable), c.high.degree(variable))
	}
	return max(c.left.degree(variable), c.right.degree(variable))
}

// degree is 0 without the variable, 1 if linear in it, and otherwise 2.
func (t *term) degree(index int) int {
	const notLinear = 2
	if t == nil || t.op == OpConstant {
		return 0
	}
	if t.op == OpVariable {
		if t.index == index {
			return 1
		}
		return 0
	}
	x, y := t.x.degree(index), t.y.degree(index)
	switch {
	case t.op == OpAdd || t.op == OpSubtract:
		return max(x, y)
	case t.op == OpMultiply:
		return min(x+y, notLinear)
	case t.op == OpDivide && y == 0:
		return x
	case x+y == 0:
		return 0
	}
	return notLinear
}

// roots counts the square roots in a term.
func (t *term) roots() int {
	if t == nil {
		return 0
	}
	count := t.x.roots() + t.y.roots()
	if t.op == OpSqrt {
		count++
	}
	return count
}

// ScaleFree reports whether the statement says the same in any unit of length,
// as "alg <= 2*opt" does and "alg <= opt + 1" does not. degrees are the powers
// of length in the variables.
func (s *Statement) ScaleFree(degrees []int) bool { return s.root.isScaleFree(degrees) }

func (c *condition) isScaleFree(degrees []int) bool {
	if c.isComparison() {
		return !math.IsNaN(commonDimension(c.low, c.high, degrees))
	}
	return c.left.isScaleFree(degrees) && c.right.isScaleFree(degrees)
}

// dimension is the power of length that a term has, or NaN if it mixes several.
func (t *term) dimension(degrees []int) float64 {
	switch t.op {
	case OpConstant:
		return 0
	case OpVariable:
		return float64(degrees[t.index])
	case OpAdd, OpSubtract, OpMin, OpMax:
		return commonDimension(t.x, t.y, degrees)
	}
	x := t.x.dimension(degrees)
	switch t.op {
	case OpMultiply:
		return x + t.y.dimension(degrees)
	case OpDivide:
		return x - t.y.dimension(degrees)
	case OpAbs:
		return x
	case OpSqrt:
		return x / 2
	case OpPower:
		if t.y.op == OpConstant {
			return x * t.y.value.Float()
		}
		if t.y.dimension(degrees) != 0 {
			return math.NaN()
		}
	}
	// Only a pure number can be rounded, or raised to a power that varies.
	if x != 0 {
		return math.NaN()
	}
	return 0
}

// commonDimension is that of two terms that are added or compared. The constant
// 0 has any dimension.
func commonDimension(x, y *term, degrees []int) float64 {
	ofX, ofY := x.dimension(degrees), y.dimension(degrees)
	switch {
	case x.isZero():
		return ofY
	case y.isZero() || ofX == ofY:
		return ofX
	}
	return math.NaN()
}

func (t *term) isZero() bool { return t.op == OpConstant && t.value.Sign() == 0 }

// IsConjunction reports whether every comparison of the statement must hold.
func (s *Statement) IsConjunction() bool { return s.root.isConjunction() }

func (c *condition) isConjunction() bool {
	return c.isComparison() || c.relation == OpAnd && c.left.isConjunction() && c.right.isConjunction()
}

// Deciding returns the comparison that decided a defined reading, as a statement of its own.
func (s *Statement) Deciding(r Reading) *Statement {
	return newStatement(r.deciding, s.parts, len(s.linear))
}

// Without returns the statement less those of its conjuncts that use any of some
// variables, or nil if none is left. It holds wherever the whole statement does.
func (s *Statement) Without(variables ...int) *Statement {
	root := s.root.without(variables)
	if root == nil {
		return nil
	}
	return newStatement(root, s.parts, len(s.linear))
}

func (c *condition) without(variables []int) *condition {
	if c.relation != OpAnd {
		if slices.ContainsFunc(variables, func(v int) bool { return c.degree(v) > 0 }) {
			return nil
		}
		return c
	}
	return join(OpAnd, c.left.without(variables), c.right.without(variables))
}
