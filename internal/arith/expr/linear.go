package expr

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

// Inequality says that a sum of variables is at least 0, or above 0 if it is Strict.
type Inequality struct {
	Coefficients []int64
	Strict       bool
}

// A Case is inequalities that all hold.
type Case []Inequality

const maxCases = 4096

var (
	errManyCases = fmt.Errorf("it falls into more than %d cases", maxCases)
	errMixed     = errors.New("it adds a plain number to a length, or compares them. " +
		"A proof is about real lengths in any unit, so write a multiple of a length, such as largest")
)

// Cases returns the ways in which the statement holds, or with holds false, the
// ways in which it fails. numbers gives the variables that are plain numbers, and
// is nil at those that are positive lengths. The inequalities are in the lengths.
//
// The error says why the statement is not linear in the lengths. min, max and abs
// are, and so is a division by one variable.
func (s *Statement) Cases(holds bool, numbers []*big.Rat) ([]Case, error) {
	return s.root.cases(holds, numbers)
}

// Both returns the ways in which one case of each list holds.
func Both(left, right []Case) ([]Case, error) {
	if len(left)*len(right) > maxCases {
		return nil, errManyCases
	}
	var cases []Case
	for _, l := range left {
		for _, r := range right {
			cases = append(cases, slices.Concat(l, r))
		}
	}
	return cases, nil
}

func (c *condition) cases(holds bool, numbers []*big.Rat) (cases []Case, err error) {
	if !c.isComparison() {
		left, leftErr := c.left.cases(holds, numbers)
		right, rightErr := c.right.cases(holds, numbers)
		switch err := cmp.Or(leftErr, rightErr); {
		case err != nil:
			return nil, err
		case holds == (c.relation == OpAnd):
			return Both(left, right)
		}
		return append(left, right...), nil
	}
	if !holds {
		c = &condition{relation: opposites[c.relation], low: c.high, high: c.low}
	}
	err = eachPair(c.low, c.high, numbers, func(where Case, low, high quantity) error {
		ways, err := compared(c.relation, low, high)
		for _, way := range ways {
			cases = append(cases, slices.Concat(where, way))
		}
		return err
	})
	return cases, err
}

// compared returns the ways in which low and high are in a relation.
func compared(r Op, low, high quantity) ([]Case, error) {
	gap, err := high.apply(OpSubtract, low)
	switch {
	case err != nil:
		return nil, err
	case gap.lengths == nil && r.HoldsAt(-gap.number.Sign()):
		return []Case{nil}, nil
	case gap.lengths == nil:
		return nil, nil
	}
	up, err := gap.wholeCoefficients()
	if err != nil {
		return nil, err
	}
	down := make([]int64, len(up))
	for i, c := range up {
		down[i] = -c
	}
	switch r {
	case OpEqual:
		return []Case{{{up, false}, {down, false}}}, nil
	case OpUnequal:
		return []Case{{{up, true}}, {{down, true}}}, nil
	}
	return []Case{{{up, r == OpBelow}}}, nil
}

// A piece is the value of a term where some inequalities hold.
type piece struct {
	where Case
	value quantity
}

// eachPair visits every piece of x with every piece of y.
func eachPair(x, y *term, numbers []*big.Rat, visit func(where Case, x, y quantity) error) error {
	left, err := x.pieces(numbers)
	if err != nil {
		return err
	}
	right, err := y.pieces(numbers)
	if err != nil {
		return err
	}
	if len(left)*len(right) > maxCases {
		return errManyCases
	}
	for _, l := range left {
		for _, r := range right {
			if err := visit(slices.Concat(l.where, r.where), l.value, r.value); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *term) pieces(numbers []*big.Rat) (pieces []piece, err error) {
	switch {
	case t.op == OpConstant:
		return []piece{{value: plainNumber(t.value)}}, nil
	case t.op == OpVariable && numbers[t.index] != nil:
		return []piece{{value: plainNumber(rational.FromBig(numbers[t.index]))}}, nil
	case t.op == OpVariable:
		return []piece{{value: lengthVariable(t.index, len(numbers))}}, nil
	case t.op == OpAbs:
		return (&term{op: OpMax, x: t.x, y: &term{op: OpSubtract, x: newConstant(zero), y: t.x}}).pieces(numbers)
	case t.y == nil:
		t = &term{op: t.op, x: t.x, y: newConstant(zero)}
	}
	err = eachPair(t.x, t.y, numbers, func(where Case, x, y quantity) error {
		if t.op != OpMin && t.op != OpMax {
			value, err := x.apply(t.op, y)
			pieces = append(pieces, piece{where, value})
			return err
		}
		// First comes x ≤ y, and then y < x.
		for _, r := range []Op{OpAtMost, OpBelow} {
			ways, err := compared(r, x, y)
			if err != nil {
				return err
			}
			value := x
			if t.op == OpMax {
				value = y
			}
			for _, way := range ways {
				pieces = append(pieces, piece{slices.Concat(where, way), value})
			}
			x, y = y, x
		}
		return nil
	})
	return pieces, err
}
