package prove

import (
	"errors"
	"fmt"
	"go/token"
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/expr"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

// The variables of a statement. The model's terms follow, and then the other algorithms.
const (
	varAlg = iota
	varOpt
	varN
	firstTerm

	maxVariables = 12
)

// counts has the values of a statement's variables that are no lengths.
type counts [maxVariables]int64

// language is the names of a problem's statements.
type language struct {
	// mayBeZero says that a value may be 0.
	mayBeZero bool

	names    []string
	isLength []bool
	// firstOther is the variable after the terms.
	firstOther int
}

// values returns the variables that are the value of a schedule.
func (l language) values() []int {
	variables := []int{varAlg, varOpt}
	for other := l.firstOther; other < len(l.names); other++ {
		variables = append(variables, other)
	}
	return variables
}

// addOthers adds the names of other algorithms, none of which is taken.
func (l *language) addOthers(names []string) error {
	l.firstOther = len(l.names)
	if most := maxVariables - l.firstOther; len(names) > most {
		return fmt.Errorf("a proof about this problem takes at most %d other algorithms", most)
	}
	for _, name := range names {
		if token.IsKeyword(name) {
			return fmt.Errorf("%q cannot name another algorithm, since a certificate cannot hold that word: choose another", name)
		}
		l.names, l.isLength = append(l.names, name), append(l.isLength, l.isLength[varAlg])
	}
	return nil
}

func (m *Model[E, J, D]) language(valueIsLength bool) language {
	return language{
		mayBeZero: m.Declaration != "",
		names:     slices.Concat([]string{varAlg: "alg", varOpt: "opt", varN: "n"}, m.lengthTerms, m.countTerms),
		isLength: slices.Concat([]bool{varAlg: valueIsLength, varOpt: valueIsLength, varN: false},
			slices.Repeat([]bool{true}, len(m.lengthTerms)), make([]bool, len(m.countTerms))),
	}
}

// A goal is a bound that must hold wherever an assumption does.
type goal struct {
	language
	assumed *expr.Statement // nil if there is none
	bound   *expr.Statement
	// record is the worst ratio so far, if that is what the bound says.
	record *Record
}

// uses reports whether the goal needs a variable.
func (g *goal) uses(variable int) bool {
	return g.bound.Uses(variable) || g.assumed != nil && g.assumed.Uses(variable)
}

// numbers has the variables that are no lengths, and nil for the others.
func (l language) numbers(known counts) []*big.Rat {
	numbers := make([]*big.Rat, len(l.names))
	for i := range numbers {
		if !l.isLength[i] {
			numbers[i] = big.NewRat(known[i], 1)
		}
	}
	return numbers
}

// met returns the ways in which the assumption holds.
func (g *goal) met(known counts) ([]expr.Case, error) {
	if g.assumed == nil {
		return []expr.Case{nil}, nil
	}
	ways, err := g.assumed.Cases(true, g.numbers(known))
	if err != nil {
		return nil, fmt.Errorf("the assumption cannot be used in a proof, since %w", err)
	}
	return ways, nil
}

// failures returns the ways in which the assumption holds and the bound fails.
func (g *goal) failures(known counts) ([]expr.Case, error) {
	broken, err := g.bound.Cases(false, g.numbers(known))
	if err != nil {
		return nil, fmt.Errorf("the bound cannot be proved, since %w", err)
	}
	met, err := g.met(known)
	if err != nil {
		return nil, err
	}
	return expr.Both(met, broken)
}

// newGoal parses a task's statements. With no bound, the goal is one that every
// instance fails, so that the first sets a record.
func newGoal[E, J, D any](task *Task[E, J, D]) (g *goal, err error) {
	g = &goal{language: task.Model.language(task.Rules.ValueIsLength)}
	if err := g.addOthers(task.otherNames()); err != nil {
		return nil, err
	}
	if task.Assume != "" {
		if g.assumed, err = expr.Parse(task.Assume, g.names); err != nil {
			return nil, fmt.Errorf("assumption %w", err)
		}
	}
	if task.Bound != "" {
		if g.bound, err = expr.Parse(task.Bound, g.names); err != nil {
			return nil, fmt.Errorf("bound %w", err)
		}
		return g, nil
	}
	if task.Rules.ValueIsLength && g.assumed != nil && g.assumed.Uses(varOpt) {
		return nil, errors.New("an assumption on opt needs a bound where opt is a length: the exact ratio is found only without one")
	}
	return g.withRecord(&Record{Ratio: rational.Int(1)}, task.Rules.Maximize)
}

// withBound returns the goal with another bound, and the record that it stands for, if any.
func (g *goal) withBound(text string, r *Record) (*goal, error) {
	bound, err := expr.Parse(text, g.names)
	return &goal{language: g.language, assumed: g.assumed, bound: bound, record: r}, err
}

// withRecord returns the goal that only an instance that beats a record fails.
func (g *goal) withRecord(r *Record, maximize bool) (*goal, error) {
	worse, better, relation := "alg", "opt", "<"
	if maximize {
		worse, better = better, worse
	}
	if r.Attained {
		relation = "<="
	}
	text := "0 <= 0"
	if r.Ratio.IsFinite() {
		text = fmt.Sprintf("%s %s %s*%s", worse, relation, r.Ratio, better)
	}
	if g.mayBeZero && r.Family != nil {
		// The record is not attained. Two values of 0 have the ratio 1, and so do not beat it, while a single one does.
		if !r.Ratio.IsFinite() {
			text = "0 < " + better
		}
		text += " || " + worse + " <= 0"
	}
	return g.withBound(text, r)
}
