package provecheck

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strconv"
)

// This file turns a statement, in the syntax of a Go expression, into cases.

const (
	longestStatement = 8000
	mostCases        = 4096
)

// A condition says that an amount is at least 0, or above 0 if it is strict.
type condition struct {
	amount amount
	strict bool
}

// A conjunction is conditions that all hold.
type conjunction []condition

func (conditions conjunction) rows(known names) (rows []inequality) {
	for _, c := range conditions {
		rows = append(rows, inequality{c.amount.inVariables(known), c.strict})
	}
	return rows
}

// A goal is a bound that holds wherever an assumption does.
type goal struct {
	assumption, bound ast.Expr
	// cases are its failures, by the counts that they were worked out for.
	cases map[string][]conjunction
}

func newGoal(assumption, bound string) *goal {
	return &goal{parse(cmp.Or(assumption, "0 <= 0")), parse(bound), map[string][]conjunction{}}
}

// goOnly matches what Go's parser takes and a statement cannot hold: a comment, and
// any other character than those of names, numbers and operators, such as the dots of max(a, b...).
var goOnly = regexp.MustCompile(`//|/\*|[^\w ()+\-*/<=!&|,]`)

func parse(text string) ast.Expr {
	if len(text) > longestStatement {
		reject("a statement is longer than %d characters", longestStatement)
	}
	if foreign := goOnly.FindString(text); foreign != "" {
		reject("the statement %.100q holds %q, which is no part of a certificate's statements", text, foreign)
	}
	tree, err := parser.ParseExpr(text)
	if err != nil {
		reject("the statement %.100q does not parse", text)
	}
	return tree
}

// failures returns the rows of each way in which the assumption holds and the bound does not.
func (g *goal) failures(known names) (failures [][]inequality) {
	var key []byte
	for _, name := range slices.Sorted(maps.Keys(known)) {
		key = append(strconv.AppendInt(key, known[name].count, 10), " "+name+" "...)
	}
	cases, isKnown := g.cases[string(key)]
	if !isKnown {
		cases = product(known.ways(g.assumption, true), known.ways(g.bound, false))
		g.cases[string(key)] = cases
	}
	for _, conditions := range cases {
		failures = append(failures, conditions.rows(known))
	}
	return failures
}

func product(left, right []conjunction) (all []conjunction) {
	limit(len(left) * len(right))
	for _, l := range left {
		for _, r := range right {
			all = append(all, slices.Concat(l, r))
		}
	}
	return all
}

func limit(cases int) {
	if cases > mostCases {
		reject("a statement falls into more than %d cases", mostCases)
	}
}

// names are the values of a statement's variables.
type names map[string]value

// ways returns those in which a statement has a truth value.
func (n names) ways(e ast.Expr, truth bool) (ways []conjunction) {
	b, isBinary := ast.Unparen(e).(*ast.BinaryExpr)
	if !isBinary {
		reject("a statement is no comparison")
	}
	if b.Op == token.LAND || b.Op == token.LOR {
		left, right := n.ways(b.X, truth), n.ways(b.Y, truth)
		if b.Op == token.LAND == truth {
			return product(left, right)
		}
		return slices.Concat(left, right)
	}
	low, relation, high := b.X, b.Op, b.Y
	if !truth {
		// Not a ≤ b is b < a, and so on.
		low, high = high, low
		relation = map[token.Token]token.Token{token.LEQ: token.LSS, token.LSS: token.LEQ, token.EQL: token.NEQ, token.NEQ: token.EQL}[relation]
	}
	pairs(n.evaluate(low), n.evaluate(high), func(where conjunction, low, high amount) {
		ways = append(ways, product([]conjunction{where}, relate(low, relation, high))...)
	})
	return ways
}

// screened returns the ways in which an assumption holds, without those of its
// conjuncts that name opt or a player. Leaving a conjunct out loses no instance.
func (n names) screened(assumption ast.Expr, players []string) []conjunction {
	if b, isBinary := ast.Unparen(assumption).(*ast.BinaryExpr); isBinary && b.Op == token.LAND {
		return product(n.screened(b.X, players), n.screened(b.Y, players))
	}
	for node := range ast.Preorder(assumption) {
		if name, isName := node.(*ast.Ident); isName && (slices.Contains(players, name.Name) || name.Name == "opt") {
			return []conjunction{nil}
		}
	}
	return n.ways(assumption, true)
}

// relate returns the ways in which two amounts are in a relation.
func relate(low amount, relation token.Token, high amount) []conjunction {
	up, down := high.minus(low), low.minus(high)
	ways, isRelation := map[token.Token][]conjunction{
		token.LEQ: {{{up, false}}},
		token.LSS: {{{up, true}}},
		token.EQL: {{{up, false}, {down, false}}},
		token.NEQ: {{{up, true}}, {{down, true}}},
	}[relation]
	if !isRelation {
		reject("a comparison is none of <=, <, == and !=")
	}
	if up.lengths != nil {
		return ways
	}
	fails := func(c condition) bool { return c.amount.number.Sign() < 0 || c.strict && c.amount.number.Sign() == 0 }
	for _, way := range ways {
		if !slices.ContainsFunc(way, fails) {
			return []conjunction{nil}
		}
	}
	return nil
}

// An outcome is the value of an expression where some conditions hold.
type outcome struct {
	where  conjunction
	amount amount
}

func pairs(left, right []outcome, visit func(where conjunction, x, y amount)) {
	limit(len(left) * len(right))
	for _, x := range left {
		for _, y := range right {
			visit(slices.Concat(x.where, y.where), x.amount, y.amount)
		}
	}
}

func (n names) evaluate(e ast.Expr) (outcomes []outcome) {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		if whole, ok := new(big.Int).SetString(e.Value, 10); ok {
			return []outcome{{amount: amount{number: new(big.Rat).SetInt(whole)}}}
		}
	case *ast.Ident:
		if v, ok := n[e.Name]; ok {
			return []outcome{{amount: amountOf(e.Name, v)}}
		}
		reject("the statement needs %.40s, which has no value here", e.Name)
	case *ast.BinaryExpr:
		return combine(e.Op.String(), n.evaluate(e.X), n.evaluate(e.Y))
	case *ast.CallExpr:
		if function, ok := e.Fun.(*ast.Ident); ok {
			return n.call(function.Name, e.Args)
		}
	}
	reject("a statement holds what is no number, name, operation or function")
	return nil
}

func (n names) call(function string, arguments []ast.Expr) []outcome {
	zero := []outcome{{amount: amount{number: new(big.Rat)}}}
	takes := map[string]int{"min": 2, "max": 2, "pow": 2, "abs": 1, "floor": 1, "ceil": 1}[function]
	if takes == 0 || takes != len(arguments) {
		reject("there is no function %.40s of %d numbers", function, len(arguments))
	}
	x := n.evaluate(arguments[0])
	switch {
	case function == "abs":
		return combine("max", x, combine("-", zero, x))
	case takes == 1:
		return combine(function, x, zero)
	}
	return combine(function, x, n.evaluate(arguments[1]))
}

func combine(operation string, left, right []outcome) (outcomes []outcome) {
	pairs(left, right, func(where conjunction, x, y amount) {
		if operation != "min" && operation != "max" {
			outcomes = append(outcomes, outcome{where, x.apply(operation, y)})
			return
		}
		ordered := func(low amount, relation token.Token, high amount) {
			for _, way := range relate(low, relation, high) {
				outcomes = append(outcomes, outcome{slices.Concat(where, way), map[string]amount{"min": low, "max": high}[operation]})
			}
		}
		ordered(x, token.LEQ, y)
		ordered(y, token.LSS, x)
	})
	return outcomes
}
