package expr

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/internal/files/number"
)

// The kinds of [Node] that are no operators.
const (
	Number = "number"
	Name   = "name"
	Call   = "call"
)

// Node is a part of a text as it is written, before its names mean anything.
type Node struct {
	// Op is one of the kinds, or of + - * / ^ <= < == != && ||. The parser has
	// moved every negation into the comparisons, and has turned > and >= round.
	Op    string
	Name  string   // of a name or a call
	Value *big.Rat // of a number
	Args  []*Node
	Text  string

	start token
}

// IsCondition reports whether the node is true or false, and not a number.
func (n *Node) IsCondition() bool { return OpNamed(n.Op).IsCondition() }

// IsAggregate reports whether the node is a call such as sum(p), or max(p) of one argument.
func (n *Node) IsAggregate() bool {
	isExtreme := (n.Name == "min" || n.Name == "max") && len(n.Args) == 1
	return n.Op == Call && (isExtreme || slices.Contains([]string{"sum", "distinct", "span", "overlap"}, n.Name))
}

// Key is the node's text, whatever its spaces.
func (n *Node) Key() string { return strings.Join(strings.Fields(n.Text), "") }

// Errorf returns a mistake at the node.
func (n *Node) Errorf(format string, args ...any) error { return n.start.errorf(format, args...) }

// find returns the nodes of which is holds, outermost and first first. It looks into none of them, nor into an aggregate.
func (n *Node) find(is func(*Node) bool) (found []*Node) {
	if is(n) {
		return []*Node{n}
	}
	for i := 0; i < len(n.Args) && !n.IsAggregate(); i++ {
		found = append(found, n.Args[i].find(is)...)
	}
	return found
}

// with returns a copy of the tree with one node in place of another.
func (n *Node) with(old, replacement *Node) *Node {
	if n == old {
		return replacement
	}
	changed := *n
	changed.Args = nil
	for _, arg := range n.Args {
		changed.Args = append(changed.Args, arg.with(old, replacement))
	}
	return &changed
}

// negated returns the opposite of a condition.
func (n *Node) negated() *Node {
	opposite := *n
	opposite.Op, opposite.Text, opposite.Args = spellings[opposites[OpNamed(n.Op)]], "!("+n.Text+")", []*Node{n.Args[1], n.Args[0]}
	if n.Op == "&&" || n.Op == "||" {
		opposite.Args = []*Node{n.Args[0].negated(), n.Args[1].negated()}
	}
	return &opposite
}

// ParseTree reads one number or condition. A mistake in it is a [SyntaxError].
func ParseTree(text string) (*Node, error) {
	if len(text) > maxLength {
		return nil, fmt.Errorf("it is longer than %d characters", maxLength)
	}
	tokens, err := scan(text)
	if err != nil {
		return nil, err
	}
	p := &parser{text: text, tokens: tokens}
	tree := p.disjunction()
	if next := p.peek(); next.kind != endToken {
		p.fail(next, "expected an operator, found %s", next)
	}
	return tree, p.err
}

// parser descends from the loosest operator to the tightest. After its first
// error it sees only the end of the text, and what it returns means nothing.
type parser struct {
	text   string
	tokens []token
	at     int
	end    int // the offset behind the last token that was taken
	err    error
}

func (p *parser) fail(at token, format string, args ...any) {
	p.err = cmp.Or(p.err, at.errorf(format, args...))
	p.at = len(p.tokens) - 1
}

func (p *parser) peek() token { return p.tokens[p.at] }

func (p *parser) next() token {
	t := p.peek()
	p.at, p.end = min(p.at+1, len(p.tokens)-1), t.end
	return t
}

func (p *parser) sees(symbols ...string) bool {
	return p.peek().kind == symbolToken && slices.Contains(symbols, p.peek().text)
}

func (p *parser) expect(symbol string) {
	if !p.sees(symbol) {
		p.fail(p.peek(), "expected %q, found %s", symbol, p.peek())
	}
	p.next()
}

// node returns one that reaches from a token to the last that was taken.
func (p *parser) node(start token, op string, args ...*Node) *Node {
	return &Node{Op: op, Args: args, Text: p.text[start.offset:max(p.end, start.offset)], start: start}
}

func (p *parser) disjunction() *Node { return p.joined(p.conjunction, "||") }

func (p *parser) conjunction() *Node { return p.joined(p.negation, "&&") }

func (p *parser) sum() *Node { return p.joined(p.product, "+", "-") }

func (p *parser) joined(operand func() *Node, symbols ...string) *Node {
	n := operand()
	for p.sees(symbols...) {
		n = p.node(n.start, p.next().text, n, operand())
	}
	return n
}

func (p *parser) negation() *Node {
	if !p.sees("!") {
		return p.comparison()
	}
	start, n := p.next(), p.negation()
	if operands := n.find(func(m *Node) bool { return m.Op != "&&" && m.Op != "||" }); slices.ContainsFunc(operands, isNumber) {
		p.fail(n.start, notAComparison)
		return n
	}
	n = n.negated()
	n.start = start
	return n
}

func isNumber(n *Node) bool { return !n.IsCondition() }

// comparison reads a chain such as "opt <= alg <= 2*opt" as all of its links.
func (p *parser) comparison() *Node {
	first := p.sum()
	chain := first
	for left := first; p.sees("<=", "<", ">=", ">", "==", "!="); {
		symbol, right := p.next().text, p.sum()
		link := p.node(left.start, strings.Replace(symbol, ">", "<", 1), left, right)
		if link.Op != symbol {
			slices.Reverse(link.Args)
		}
		if left != first {
			link = p.node(first.start, "&&", chain, link)
		}
		chain, left = link, right
	}
	return chain
}

func (p *parser) product() *Node {
	n := p.signed()
	for {
		switch {
		case p.sees("*", "/"):
			n = p.node(n.start, p.next().text, n, p.signed())
		case p.timesIsLeftOut():
			n = p.node(n.start, "*", n, p.signed())
		default:
			return n
		}
	}
}

// timesIsLeftOut reports whether a name or a bracket follows a number or a
// bracket, as in "17/10 opt" and "(2 - 1/m) opt".
func (p *parser) timesIsLeftOut() bool {
	if p.peek().kind != nameToken && !p.sees("(") {
		return false
	}
	previous := p.tokens[p.at-1]
	return previous.kind == numberToken || previous.text == ")"
}

func (p *parser) signed() *Node {
	if !p.sees("+", "-") {
		return p.raised()
	}
	sign := p.next()
	return p.node(sign, sign.text, &Node{Op: Number, Value: new(big.Rat), Text: "0", start: sign}, p.signed())
}

func (p *parser) raised() *Node {
	base := p.operand()
	if !p.sees("^") {
		return base
	}
	return p.node(base.start, p.next().text, base, p.signed())
}

func (p *parser) operand() *Node {
	t := p.next()
	n := p.node(t, Number)
	switch {
	case t.kind == numberToken:
		var err error
		if n.Value, err = number.ParseBig(t.text); err != nil {
			p.fail(t, "%s %v", t.text, err)
		}
	case t.kind == nameToken && p.sees("("):
		n = p.node(t, Call, p.arguments()...)
		n.Name = t.text
	case t.kind == nameToken:
		n.Op, n.Name = Name, t.text
	case t.text == "(":
		n = p.disjunction()
		p.expect(")")
		n.start = t
	default:
		p.fail(t, "expected a number, a name or a bracket, found %s", t)
	}
	return n
}

func (p *parser) arguments() (arguments []*Node) {
	for more := true; more; more = p.sees(",") {
		p.next() // the bracket, or a comma
		arguments = append(arguments, p.disjunction())
	}
	p.expect(")")
	return arguments
}
