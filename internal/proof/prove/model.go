// Package prove decides a statement, or finds the worst ratio, over all instances
// with real lengths and a few jobs.
//
// An algorithm that only adds, scales and compares lengths cuts the instances into
// cells, in each of which it makes one schedule. The search runs it on one point,
// and then answers each of its comparisons the other way, wherever package cone
// finds a point that does. In each cell it asks whether the statement can fail,
// with the optimum as one more unknown, and branches over the optimal schedule
// until the inequalities contradict each other or an instance is left. Sharma 2025
// (arXiv 2504.04738) analyses algorithms by their decision trees in this way.
//
// The real algorithm also plays every cell's point under the referee, and plain
// instances that are sent down the tree as it is made. The search can write down its steps, for package provecheck;
// docs/prove.md gives their format.
//
// A [Model] is what the search knows of a problem, and each has a file of its name.
// That of a declared problem comes from [Declared].
package prove

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
	"github.com/gauntlet/gauntlet/internal/proof/cone"
	"github.com/gauntlet/gauntlet/internal/view/scene"
)

// MaxJobs is the most jobs of a proof.
const MaxJobs = 64

// Scope is the instances that a proof speaks of.
type Scope struct {
	// Jobs is the most jobs.
	Jobs int `json:"jobs"`
	// Sizes are the numbers of machines, or of periods. A problem that has
	// neither has the one size 0.
	Sizes []int `json:"sizes"`
	// Order is "increasing", "decreasing" or empty.
	Order string `json:"order,omitempty"`
	// Every job is above MinSize and at most MaxSize of a bin or zone, unless they are nil.
	MinSize *big.Rat `json:"min_size,omitempty"`
	MaxSize *big.Rat `json:"max_size,omitempty"`
}

// Parameter is what a model's size counts, and the name of its flag.
type Parameter string

// The parameters.
const (
	Machines Parameter = "machines"
	Periods  Parameter = "periods"
)

// Model is a problem as inequalities.
type Model[E, J, D any] struct {
	// Parameter is empty if the problem has none. MaxSize is its largest value.
	Parameter Parameter
	MaxSize   int
	// HasShares says that jobs are measured against a capacity.
	HasShares bool
	// HasOrder says that jobs are lengths, and so can be sorted.
	HasOrder bool
	// Setting describes the instances, with %s for a count such as "3 machines".
	Setting string
	// Declaration is the text of a declared problem, whose fields the settings narrow.
	Declaration, settings string

	// lengthTerms and countTerms are the names that a statement may use, beside alg, opt and n.
	lengthTerms, countTerms []string
	space                   func(scope Scope, jobs, size int) *space[E, J, D]

	// combinations, if set, counts the spaces that have one number of jobs and one size.
	combinations func(jobs, size int) int

	// These are [newSearch] and [newComparison]. A package that reaches them through a
	// model does not compile the search again.
	start   func(Task[E, J, D]) (Search, error)
	compare func(Task[E, J, D]) Comparison
}

// provable completes a model.
func provable[E, J, D any](m Model[E, J, D]) *Model[E, J, D] {
	m.start, m.compare = newSearch[E, J, D], newComparison[E, J, D]
	return &m
}

// Words says what a scope is, as in "at most 9 jobs on 4 machines".
func (m *Model[E, J, D]) Words(scope Scope) string {
	words := "at most " + scene.Counted(scope.Jobs, "job")
	if m.Parameter != "" {
		sizes := scene.Counted(scope.Sizes[len(scope.Sizes)-1], strings.TrimSuffix(string(m.Parameter), "s"))
		if len(scope.Sizes) > 1 {
			sizes = strconv.Itoa(scope.Sizes[0]) + " to " + sizes
		}
		words += fmt.Sprintf(m.Setting, sizes)
	} else {
		words += m.Setting
	}
	if scope.MinSize != nil {
		words += ", each above " + scope.MinSize.RatString() + " of the capacity"
	}
	if scope.MaxSize != nil {
		words += ", each at most " + scope.MaxSize.RatString() + " of the capacity"
	}
	if scope.Order != "" {
		words += ", in " + scope.Order + " order"
	}
	return words
}

type (
	form = trace.Form
	row  = cone.Row
)

func atMost(low, high form) row { return row{Form: high.Minus(low)} }
func below(low, high form) row  { return row{Form: high.Minus(low), Strict: true} }

// A space is the instances of one size with one number of jobs.
type space[E, J, D any] struct {
	// lengths counts the variables of an instance. Where the optimum is a length
	// it is the next variable, and any others belong to an optimal schedule.
	lengths, variables int
	// rows hold on exactly the instances of the scope.
	rows []row
	// terms gives each term's value, in pieces if it has no one form.
	terms map[string][]piece

	instance func(point []int64) algos.Instance[E, J]
	// reveal, if set, adds to an instance what a program is told of it.
	reveal func(t *trace.Tracer, in *algos.Instance[E, J])
	// rule returns that of a player of Go code, or nil if it has none.
	rule func(player any) tracedRule[D]
	// hasStarts says that a decision is a start time.
	hasStarts bool

	// plan describes an algorithm's answers, which are legal at the point.
	plan func(point []int64, a answers[D], online bool) plan
	// rival, if set, makes answers of a solver's schedule that are no worse at the point.
	rival func(point []int64, schedule []D) answers[D]
	// optimum returns rows that hold at an optimum, which is the given count if it
	// is no length, and the ways in which an optimal schedule may begin.
	optimum func(count int) (cuts []row, layouts []branch)

	// derived is set for a declared problem, which needs only the rows, the instance and a plan's decisions.
	derived derivation[D]
}

// A piece is a term's value where some rows hold.
type piece struct {
	rows   []row
	length form
	count  int64
}

// answers are an algorithm's decisions, or its start times if those are lengths.
type answers[D any] struct {
	decisions []D
	starts    []trace.Number
}

// A tracedRule runs an algorithm on the forms of a tracer.
type tracedRule[D any] func(*trace.Tracer) answers[D]

// ruleOn makes a space's rule, given the instance that a player's LinearRule takes, and how to read what it returns.
func ruleOn[LE, LJ, LD, D any](instance func(*trace.Tracer) (LE, []LJ), read func(*trace.Tracer, []LD) answers[D]) func(any) tracedRule[D] {
	return func(player any) tracedRule[D] {
		linear, hasRule := player.(interface{ LinearRule() func(LE, []LJ) []LD })
		if !hasRule || linear.LinearRule() == nil {
			return nil
		}
		rule := linear.LinearRule()
		return func(t *trace.Tracer) answers[D] { return read(t, rule(instance(t))) }
	}
}

func asDecisions[D any](_ *trace.Tracer, decisions []D) answers[D] {
	return answers[D]{decisions: decisions}
}

func asStarts(t *trace.Tracer, starts []algos.Length) (a answers[int64]) {
	for _, start := range starts {
		t.Own(trace.Number(start))
		a.starts = append(a.starts, trace.Number(start))
	}
	return a
}

// A plan is a schedule for a whole cell. Its exported fields are those of the certificate.
type plan struct {
	// Places has each job's machine, bin, interval or stretch.
	Places []int `json:"places"`
	// Order lists the jobs by start, or so that each bin's overhanging job is its last.
	Order []int `json:"order,omitempty"`
	// Ends has the stretch in which each job ends.
	Ends []int `json:"ends,omitempty"`
	// Victims has the job that each throws out, or -1.
	Victims  []int `json:"victims,omitempty"`
	Heaviest int   `json:"heaviest,omitempty"`
	// Changes are the moves and removals: the arrival that makes one, the job, and its new place or -1.
	Changes [][3]int `json:"changes,omitempty"`
	// Starts are the start times, times Over.
	Starts []form `json:"starts,omitempty"`
	Over   int64  `json:"over,omitempty"`

	// Where the conditions hold, the schedule is legal, and its value is count, or
	// else length divided by Over.
	conditions []row
	length     form
	count      int64
	// turn is that of the player whose schedule it is.
	turn int
	// loads, if set, says that the schedule is legal everywhere, and that its value is always one of these.
	loads []form
	// supply makes the forms of the conditions.
	supply trace.Supply
}

func (p *plan) denominator() int64 { return max(p.Over, 1) }

// require adds a condition, unless it reads 0 ≥ 0.
func (p *plan) require(rows ...row) {
	for _, r := range rows {
		if r.Strict || !r.Form.IsZero() {
			p.conditions = append(p.conditions, r)
		}
	}
}

// atMost is [atMost], with a form from the plan's supply.
func (p *plan) atMost(low, high form) row { return row{Form: p.supply.Combine(1, high, -1, low)} }

// A partial is an optimal schedule of which some jobs are placed.
type partial interface {
	// next returns the job to place next, or -1 if all are placed.
	next(point []int64) int
	// place returns every way to place a job.
	place(job int) []branch
}

// A branch is a partial schedule, and the rows that its latest step adds.
type branch struct {
	rows []row
	partial
}

// variable returns one of an instance's lengths, for a rule to work with.
func variable(t *trace.Tracer, index int) algos.Length {
	return algos.Length(t.Number(unit(index)))
}

// units are the forms of the variables, which are needed at every step.
var units = func() (units [4 * MaxJobs]form) {
	for i := range units {
		units[i] = trace.Variable(i)
	}
	return units
}()

func unit(index int) form { return units[index] }
