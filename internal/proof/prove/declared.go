package prove

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/internal/arith/expr"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/proof/piecewise"
)

// This file derives a model from a declaration.

type (
	// DeclaredModel is that of any declared problem.
	DeclaredModel  = Model[declare.Env, declare.Job, declare.Decision]
	declaredWorker = worker[declare.Env, declare.Job, declare.Decision]
	declaredRun    = tracedRun[declare.Decision]
)

// A derivation does the parts of the search that depend on a declaration's terms.
// Its caller is always a [declaredWorker]. If the methods said so, every package
// that names a [Model] would compile the whole search again.
type derivation[D any] interface {
	// screen explores a tree for each case of the space's instances.
	screen(caller any) error
	// run is the algorithm's, on forms.
	run(caller any, t *trace.Tracer, point []int64) (answers[D], error)
	// follow judges a cell's plan, to which the referee gave a value at a multiple of the point.
	follow(caller any, p *plan, run tracedRun[D], point []int64, value int64) error
}

const (
	// mostCombinations is the most values that the whole-number fields of an instance may have together.
	mostCombinations = 4096
	mostLengths      = 200
	// A section's size is its machines, plus sizeBase times the number of its combination.
	sizeBase = 100
)

// Declared returns the model of a declared problem, for up to so many jobs and
// machines. settings narrow its fields, and statements are those that will be proved or assumed.
func Declared(d *declare.Declaration, settings string, jobs, machines int, statements ...string) (*DeclaredModel, error) {
	m := provable(DeclaredModel{Declaration: d.Text, settings: settings})
	if !d.InBins {
		m.Parameter, m.MaxSize, m.Setting = Machines, 64, " on %s"
	}
	domain, err := d.Narrow(settings)
	if err != nil {
		return nil, err
	}
	if err := checkProvable(domain, min(jobs, MaxJobs), min(machines, m.MaxSize)); err != nil {
		return nil, err
	}
	if settings != "" {
		spelled, _ := url.QueryUnescape(settings) // they have been read
		m.Setting += ", with " + strings.ReplaceAll(spelled, "&", " and ")
	}
	m.HasOrder = d.Order == nil && len(d.Job) == 1 && d.Job[0].Kind == declare.Length && d.Job[0].Min > 0

	terms, err := statementTerms(d, strings.Join(statements, ";"))
	if err != nil {
		return nil, err
	}
	for _, t := range terms {
		if t.Unit.Degree() != 0 {
			m.lengthTerms = append(m.lengthTerms, t.Name)
		} else {
			m.countTerms = append(m.countTerms, t.Name)
		}
	}
	if err := checkDivisors(statements, m.language(d.Objective.Unit.Degree() != 0)); err != nil {
		return nil, err
	}
	m.combinations = func(jobs, machines int) int { return piecewise.Combinations(domain, jobs, machines, mostCombinations) }
	m.space = func(scope Scope, jobs, size int) *space[declare.Env, declare.Job, declare.Decision] {
		return declaredSpace{piecewise.NewSpace(domain, jobs, size%sizeBase, size/sizeBase), terms}.space(scope, jobs)
	}
	return m, nil
}

// checkProvable refuses what can be seen before a search. The search refuses a term that is not linear when it meets it.
func checkProvable(d *declare.Domain, jobs, machines int) error {
	if fixed := slices.IndexFunc(d.Given, func(f declare.Field) bool { return f.IsFixed }); fixed >= 0 {
		return fmt.Errorf("a proof about %s cannot honour --set %s: it speaks of real lengths in any unit, and not of ticks", d.Name, d.Given[fixed].Name)
	}
	if d.Objective.Unit.Degree() == 0 && d.HasFractions {
		return d.Objective.Place.Errorf("prove cannot use %s: a value must be a length, a weight or a whole number, and this may be a quotient", d.Objective.Text)
	}
	if piecewise.Combinations(d, jobs, machines, mostCombinations) > mostCombinations {
		var ranges []string
		for _, f := range slices.Concat(d.Given, d.Machine, d.Job) {
			if f.Kind == declare.Whole && f.Min < f.Max {
				ranges = append(ranges, fmt.Sprintf("%s=%d..%d", f.Name, f.Min, f.Max))
			}
		}
		return fmt.Errorf("a proof takes each value of the whole-number fields in turn, and %s give more than %d combinations: narrow them with --set, or take fewer jobs",
			strings.Join(ranges, ", "), mostCombinations)
	}
	if len(piecewise.NewSpace(d, jobs, machines, 0).IsPositive) > mostLengths {
		return fmt.Errorf("a proof takes at most %d lengths and weights to an instance: take fewer jobs or machines", mostLengths)
	}
	return nil
}

// sections returns the sizes of those that have a number of jobs.
func (m *Model[E, J, D]) sections(scope Scope, jobs int) (sizes []int) {
	if m.combinations == nil {
		return scope.Sizes
	}
	for _, machines := range scope.Sizes {
		for combination := range m.combinations(jobs, machines) {
			sizes = append(sizes, machines+sizeBase*combination)
		}
	}
	return sizes
}

// statementTerms returns the terms that some statements name, and as many of the others as there is room for, by name.
func statementTerms(d *declare.Declaration, statements string) ([]declare.Told, error) {
	var named, others []declare.Told
	for _, t := range d.StatementNames() {
		if strings.Contains(statements, t.Name) {
			named = append(named, t)
		} else {
			others = append(others, t)
		}
	}
	for _, call := range expr.Aggregates(statements) {
		a, err := d.StatementAggregate(call)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", call.Text, err)
		}
		if !slices.ContainsFunc(named, func(t declare.Told) bool { return t.Name == call.Key() }) {
			named = append(named, a.Named(call.Key()))
		}
	}

	const room = maxVariables - firstTerm
	if len(named) > room {
		return nil, fmt.Errorf("the statements of a proof may name at most %d terms beside alg, opt and n", room)
	}
	named = append(named, others[:min(len(others), room-len(named))]...)
	slices.SortFunc(named, func(a, b declare.Told) int { return strings.Compare(a.Name, b.Name) })
	return named, nil
}

// checkDivisors refuses a statement that divides by a length. The search would take that to be positive.
func checkDivisors(statements []string, l language) error {
	var find func(n, quotient *expr.Node) *expr.Node
	find = func(n, quotient *expr.Node) *expr.Node {
		if n.IsAggregate() || n.Op == expr.Name {
			if variable := slices.Index(l.names, n.Key()); variable >= 0 && l.isLength[variable] {
				return quotient
			}
			return nil
		}
		for i, arg := range n.Args {
			if n.Op == "/" && i == 1 {
				quotient = n
			}
			if found := find(arg, quotient); found != nil {
				return found
			}
		}
		return nil
	}
	for _, part := range expr.Split(strings.Join(statements, ";")) {
		if tree, err := expr.ParseTree(part); err == nil && find(tree, nil) != nil {
			return fmt.Errorf("prove cannot use %s: on a declared problem a length may be 0, so multiply both sides instead of dividing", find(tree, nil).Text)
		}
	}
	return nil
}

// declaredSpace is the [derivation] of one space.
type declaredSpace struct {
	*piecewise.Space
	terms []declare.Told
}

func (d declaredSpace) space(scope Scope, jobs int) *space[declare.Env, declare.Job, declare.Decision] {
	lengths := len(d.IsPositive)
	s := &space[declare.Env, declare.Job, declare.Decision]{lengths: lengths, variables: lengths + 1, instance: d.Instance, plan: declaredPlan, derived: d}
	for v, isPositive := range d.IsPositive {
		s.rows = append(s.rows, row{Form: unit(v), Strict: isPositive})
	}
	var ofJobs []form
	for job := 0; job < jobs && scope.Order != ""; job++ {
		ofJobs = append(ofJobs, d.Fields(job)[declare.OnlyLength(d.Job)].Form)
	}
	s.rows = append(s.rows, inOrder(scope.Order, ofJobs)...)
	return s
}

func declaredPlan(_ []int64, a answers[declare.Decision], _ bool) (p plan) {
	for arrival, d := range a.decisions {
		p.Places = append(p.Places, piecewise.GroupOf(d))
		for _, job := range d.Removed() {
			p.Changes = append(p.Changes, [3]int{arrival, job, declare.Nowhere})
		}
		for _, move := range d.Moved() {
			p.Changes = append(p.Changes, [3]int{arrival, move.Job, move.To})
		}
	}
	return p
}
