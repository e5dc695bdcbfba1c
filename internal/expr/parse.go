// Package expr evaluates bounds such as "alg <= 17/10*opt + 2" exactly.
package expr

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"math/big"
	"regexp"
	"slices"
	"strings"
)

// Bound is a comparison between two sums, differences, products and quotients
// of numbers and variables. It is safe for use by several goroutines.
type Bound struct {
	low, high *node // the claim is low ≤ high, low < high or low = high
	op        token.Token
}

type node struct {
	op    token.Token // an operator, INT for a number or IDENT for a variable
	x, y  *node
	index int
	exact *big.Rat
	small Value // exact, or a zero Den if that does not fit
}

const maxLength = 1000

// Parse reads a bound over the named variables.
func Parse(text string, variables []string) (*Bound, error) {
	if len(text) > maxLength {
		return nil, fmt.Errorf("the bound is longer than %d characters", maxLength)
	}
	b, err := parse(text, variables)
	if err != nil {
		return nil, fmt.Errorf("bound %q: %w", text, err)
	}
	return b, nil
}

func parse(text string, variables []string) (*Bound, error) {
	if i := max(strings.Index(text, "//"), strings.Index(text, "/*")); i >= 0 {
		return nil, fmt.Errorf("column %d: %q is no operator; / divides exactly", i+1, text[i:i+2])
	}
	tree, err := parser.ParseExpr(text)
	if list := (scanner.ErrorList{}); errors.As(err, &list) {
		return nil, fmt.Errorf("column %d: %s; write it like 'alg <= 17/10*opt + 2'", list[0].Pos.Column, list[0].Msg)
	} else if err != nil {
		return nil, err
	}
	top, _ := ast.Unparen(tree).(*ast.BinaryExpr)
	if top == nil || !slices.Contains([]token.Token{token.LEQ, token.LSS, token.GEQ, token.GTR, token.EQL}, top.Op) {
		return nil, errors.New("it must be one comparison by <=, <, >=, > or ==, like 'alg <= 17/10*opt + 2'")
	}
	b := &Bound{op: top.Op}
	if b.low, err = compile(top.X, variables); err != nil {
		return nil, err
	}
	if b.high, err = compile(top.Y, variables); err != nil {
		return nil, err
	}
	switch b.op {
	case token.GEQ:
		b.low, b.high, b.op = b.high, b.low, token.LEQ
	case token.GTR:
		b.low, b.high, b.op = b.high, b.low, token.LSS
	}
	return b, nil
}

var decimal = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?$`)

func compile(e ast.Expr, variables []string) (*node, error) {
	fail := func(format string, args ...any) (*node, error) {
		return nil, fmt.Errorf("column %d: "+format, append([]any{e.Pos()}, args...)...)
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		if i := slices.Index(variables, e.Name); i >= 0 {
			return &node{op: token.IDENT, index: i}, nil
		}
		return fail("unknown name %q; this problem has %s", e.Name, strings.Join(variables, ", "))
	case *ast.BasicLit:
		if !decimal.MatchString(e.Value) {
			return fail("%s is not a decimal number of a usable size", e.Value)
		}
		r, _ := new(big.Rat).SetString(e.Value)
		return constant(r), nil
	case *ast.UnaryExpr:
		if e.Op == token.SUB || e.Op == token.ADD {
			return compile(&ast.BinaryExpr{X: &ast.BasicLit{Value: "0"}, Op: e.Op, Y: e.X}, variables)
		}
	case *ast.BinaryExpr:
		if !slices.Contains([]token.Token{token.ADD, token.SUB, token.MUL, token.QUO}, e.Op) {
			break
		}
		x, err := compile(e.X, variables)
		if err != nil {
			return nil, err
		}
		y, err := compile(e.Y, variables)
		if err != nil {
			return nil, err
		}
		n := &node{op: e.Op, x: x, y: y}
		if e.Op == token.QUO && y.op == token.INT && y.exact.Sign() == 0 {
			return fail("division by zero")
		}
		if x.op == token.INT && y.op == token.INT {
			return constant(n.big(nil)), nil
		}
		return n, nil
	}
	return fail("only numbers, names, brackets and + - * / may stand on each side")
}

func constant(r *big.Rat) *node {
	n := &node{op: token.INT, exact: r}
	if r.Num().BitLen() < 62 && r.Denom().BitLen() < 62 {
		n.small = Value{r.Num().Int64(), r.Denom().Int64()}
	}
	return n
}

// Uses reports whether the variable occurs in the bound.
func (b *Bound) Uses(variable int) bool { return b.degree(variable) > 0 }

// Linear reports whether both sides are linear in the variable, so that what
// is true at the two ends of a range is true between them.
func (b *Bound) Linear(variable int) bool { return b.degree(variable) <= 1 }

func (b *Bound) degree(variable int) int {
	return max(b.low.degree(variable), b.high.degree(variable))
}

// degree is at least 2 for anything that is not linear.
func (n *node) degree(variable int) int {
	switch n.op {
	case token.INT:
		return 0
	case token.IDENT:
		if n.index == variable {
			return 1
		}
		return 0
	case token.MUL:
		return n.x.degree(variable) + n.y.degree(variable)
	case token.QUO:
		return n.x.degree(variable) + 2*n.y.degree(variable)
	}
	return max(n.x.degree(variable), n.y.degree(variable))
}
