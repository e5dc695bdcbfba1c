// Package expr reads statements such as "alg <= floor(17/10 opt)", and decides
// them exactly.
//
// A statement is comparisons joined by &&, || and !. Several statements may be
// separated by semicolons, and all must then hold. A side of a comparison is
// made of numbers, names, + - * / ^, and the functions floor, ceil, abs, sqrt,
// min, max and if.
//
// A number other than 0 over 0 is infinite. What has no value at all is
// undefined: 0/0, what comes to the same (infinity less infinity, 0 times
// infinity), the root of a negative number, and a power that is not whole or
// has more than a million bits.
package expr

import "github.com/gauntlet/gauntlet/internal/arith/rational"

// Statement is a parsed text. It is safe for use by several goroutines.
type Statement struct {
	root  *condition
	parts []string
	// linear says, for each variable, that the statement is one comparison
	// whose sides are linear in it.
	linear []bool
}

func newStatement(root *condition, parts []string, variables int) *Statement {
	s := &Statement{root: root, parts: parts}
	for i := range variables {
		s.linear = append(s.linear, root.isComparison() && s.Linear(i))
	}
	return s
}

// Parts returns the texts between the semicolons.
func (s *Statement) Parts() []string { return s.parts }

// A condition is one comparison, or two conditions joined. The parser has moved
// every negation into the comparisons, and has turned > and >= round.
type condition struct {
	relation    Op
	low, high   *term      // of a comparison
	left, right *condition // of && and ||
	part        int        // which of the statement's parts it is in
	// isCase marks an || that is one case of an if. Its left holds where the other case applies.
	isCase bool
	// isReversed marks a comparison whose high side is written first.
	isReversed bool
}

func (c *condition) isComparison() bool { return c.relation < OpAnd }

// A term is a side of a comparison, or a part of one.
type term struct {
	op    Op
	x, y  *term           // the operands; y is nil for a function of one
	index int             // of a variable
	value rational.Number // of a constant
	line  line
}

func newConstant(value rational.Number) *term { return &term{op: OpConstant, value: value} }

var zero, one = rational.Int(0), rational.Int(1)
