package expr

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

const (
	maxLength = 1000
	// maxRoots caps the square roots of one comparison, since each makes exact
	// arithmetic several times as slow.
	maxRoots = 5
	// maxChoices caps the cases that the ifs of a statement split it into.
	maxChoices = 100

	example        = "'alg <= 17/10*opt + 2'"
	notAComparison = "this is a number, and it must be a comparison by <=, <, >=, >, == or !=, like " + example
)

// Parse reads a statement over the named variables. An aggregate is a variable
// that is named by its [Node.Key]. An error quotes the part that is wrong, and gives the column in it.
func Parse(text string, variables []string) (*Statement, error) {
	if len(text) > maxLength {
		return nil, fmt.Errorf("it is longer than %d characters", maxLength)
	}
	parts := Split(text)
	if len(parts) == 0 {
		return nil, fmt.Errorf("%q is empty: write it like %s", text, example)
	}
	var root *condition
	for i, part := range parts {
		tree, err := ParseTree(part)
		if err != nil {
			return nil, fmt.Errorf("%q: %w", part, err)
		}
		r := resolver{part: i, variables: variables}
		if root = join(OpAnd, root, r.condition(tree)); r.err != nil {
			return nil, fmt.Errorf("%q: %w", part, r.err)
		}
	}
	return newStatement(root, parts, len(variables)), nil
}

// Split returns the statements that semicolons separate. It never returns nil.
func Split(text string) []string {
	parts := []string{}
	for part := range strings.SplitSeq(text, ";") {
		if trimmed := strings.TrimSpace(part); trimmed != "" {
			parts = append(parts, trimmed)
		}
	}
	return parts
}

// Aggregates lists those of a statement, as far as it can be read.
func Aggregates(text string) (found []*Node) {
	for _, part := range Split(text) {
		if tree, err := ParseTree(part); err == nil {
			found = append(found, tree.find((*Node).IsAggregate)...)
		}
	}
	return found
}

// resolver gives the names of a tree their meaning. After its first error, what it returns means nothing.
type resolver struct {
	part      int
	variables []string
	choices   int
	err       error
}

func (r *resolver) fail(at *Node, format string, args ...any) *term {
	r.err = cmp.Or(r.err, at.Errorf(format, args...))
	return newConstant(one)
}

// join leaves out a side that is nil.
func join(r Op, left, right *condition) *condition {
	if left == nil || right == nil {
		return cmp.Or(left, right)
	}
	return &condition{relation: r, left: left, right: right}
}

func (r *resolver) condition(n *Node) *condition {
	if !n.IsCondition() || r.err != nil {
		return &condition{low: r.fail(n, notAComparison)}
	}
	c := &condition{relation: OpNamed(n.Op), part: r.part}
	if !c.isComparison() {
		return join(c.relation, r.condition(n.Args[0]), r.condition(n.Args[1]))
	}
	if choices := n.find(func(m *Node) bool { return m.Op == Call && m.Name == "if" }); choices != nil {
		return r.split(n, choices[0])
	}
	c.low, c.high = r.term(n.Args[0]), r.term(n.Args[1])
	c.isReversed = n.Args[0].start.offset > n.Args[1].start.offset
	if c.low.roots()+c.high.roots() > maxRoots {
		r.fail(n, "a comparison may hold at most %d square roots", maxRoots)
	}
	return c
}

// split turns a comparison that holds an if into one for each of its two cases.
func (r *resolver) split(comparison, choice *Node) *condition {
	if r.choices++; r.choices > maxChoices {
		return &condition{low: r.fail(choice, "its ifs make more than %d cases", maxChoices)}
	}
	if len(choice.Args) != 3 {
		return &condition{low: r.fail(choice, "if takes a condition and two numbers: if(CONDITION, x, y)")}
	}
	unless := func(excuse *condition, value *Node) *condition {
		return &condition{relation: OpOr, left: excuse, right: r.condition(comparison.with(choice, value)), isCase: true}
	}
	second := unless(r.condition(choice.Args[0]), choice.Args[2])
	if r.err != nil {
		return second
	}
	return join(OpAnd, unless(r.condition(choice.Args[0].negated()), choice.Args[1]), second)
}

func (r *resolver) term(n *Node) *term {
	if n.IsCondition() {
		return r.fail(n, "this is a comparison, where a number is needed")
	}
	if n.Op == Number {
		return newConstant(rational.FromBig(n.Value))
	}
	if n.Op != Name && n.Op != Call {
		return r.apply(OpNamed(n.Op), n, r.term(n.Args[0]), n.Args[1])
	}
	functions := spellings[OpAbs:OpAtMost]
	isFunction := slices.Contains(functions, n.Name)
	switch index := slices.Index(r.variables, n.Key()); {
	case index >= 0:
		return &term{op: OpVariable, index: index, line: line{variable: index, slope: 1, den: 1}}
	case isFunction && n.Op == Call:
		return r.call(OpNamed(n.Name), n)
	case isFunction:
		return r.fail(n, "%s needs its numbers in brackets", n.Name)
	case slices.Contains(r.variables, n.Name):
		return r.fail(n, "%s is no function; write %[1]s*(…) for a product", n.Name)
	}
	return r.fail(n, "unknown name %q; the names are %s, and the functions are %s",
		n.Name, strings.Join(r.variables, ", "), strings.Join(functions, ", "))
}

func (r *resolver) call(op Op, n *Node) *term {
	result := r.term(n.Args[0])
	switch takesMany := op == OpMin || op == OpMax; {
	case takesMany && len(n.Args) < 2:
		return r.fail(n, "%s takes two or more numbers", n.Name)
	case !takesMany && len(n.Args) != 1:
		return r.fail(n, "%s takes one number", n.Name)
	case !takesMany:
		return r.folded(n, &term{op: op, x: result})
	}
	for _, argument := range n.Args[1:] {
		result = r.apply(op, n, result, argument)
	}
	return result
}

func (r *resolver) apply(op Op, whole *Node, left *term, right *Node) *term {
	t := &term{op: op, x: left, y: r.term(right)}
	switch {
	case t.y.op != OpConstant:
	case op == OpDivide && t.y.value.Sign() == 0:
		return r.fail(right, "division by zero")
	case op == OpPower && !t.y.value.Big().IsInt():
		return r.fail(right, "an exponent must be a whole number; sqrt takes a square root")
	}
	return r.folded(whole, t)
}

// folded works out a term whose operands are constants, if that is a fraction. Of any other it notes the line.
func (r *resolver) folded(at *Node, t *term) *term {
	if t.x.op != OpConstant || t.y != nil && t.y.op != OpConstant {
		t.line = lineOf(t, len(r.variables))
		return t
	}
	n := new(exactEvaluator).evaluate(t)
	switch {
	case !n.isFinite():
		return r.fail(at, "this has no finite value, or one that is too large")
	case n.isRational():
		return newConstant(n.number)
	}
	return t
}
