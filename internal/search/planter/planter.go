// Package planter builds instances of any problem in which jobs go into groups,
// such as bins or machines. It builds a good schedule first and takes the jobs
// from that, so no solver is needed.
//
// A [State] is a few shapes of group. A shape has some copies, and a few kinds
// of job. A kind has field values, a count, a phase of arrival, and a step for
// each field: copy i of the shape has value + i·step.
//
// A move changes something, and a repair then brings the shapes that it touched
// back to the border of good: a bin just full, a machine loaded just like the
// others. So a search walks among schedules that are hard to beat.
//
// The planter only proposes. It looks at the first and the last copy of a shape,
// and compares costs as floats. A referee must check and value each [Layout].
package planter

import (
	"cmp"

	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/search"
)

// units is the size of an array by [declare.Kind].
const units = declare.Weight + 1

func isFixed(f declare.Field) bool { return f.Max > 0 && f.Min == f.Max }

// Objective says what the value of a schedule is made of. Rejected jobs may add to any.
type Objective uint8

// The objectives.
const (
	Used Objective = iota // the number of groups that have a job
	SumOfCosts
	MaxOfCosts
	MinOfCosts
	Mixed // more than one of those
)

// Problem is all that the planter knows of a problem and its domain.
type Problem struct {
	// Job has at least one field. Of the Given lengths the first is the grid, unless
	// one is fixed by its Min and Max, and so for weights. All other fields are searched.
	// A length or a weight with a Max of 0 is as large as the grid suggests.
	Job, Given, Machine []declare.Field
	// InBins says that there are as many groups as are wanted. Otherwise they are
	// machines, from MinMachines to MaxMachines. A limit of 0 is none.
	InBins                   bool
	MinMachines, MaxMachines int
	// MayReject says that a schedule may leave jobs out.
	MayReject bool
	Objective Objective
	Maximize  bool
	// MaxTicks, unless 0, is the most that a length or a weight without a Max may be.
	MaxTicks int64
	// NewRules returns rules for one goroutine.
	NewRules func() Rules
}

// Rules say which jobs and groups are legal. They must neither keep nor change what they are shown.
type Rules interface {
	// Allows reports whether an instance may have a job, whose fields are in their ranges.
	Allows(env *Env, job *declare.Fields) bool
	// Weigh returns the cost of a group of such jobs, and whether the group is legal. A machine may be empty.
	Weigh(env *Env, group *Group) (cost float64, keeps bool)
}

// Env is what holds for a whole instance.
type Env struct {
	Given declare.Fields
	// Groups is the number of machines, or of the planted bins.
	Groups int
}

// Group is one bin or machine with its jobs.
type Group struct {
	Index   int
	Machine declare.Fields
	Batches []Batch
}

// Batch is some equal jobs.
type Batch struct {
	Job   declare.Fields
	Count int
}

// Planter makes and changes states, on one goroutine. All its choices come from one generator.
type Planter struct {
	problem *Problem
	rules   Rules
	rand    *search.Rand

	state  *State // the one that is being changed
	group  Group  // one copy of one of its shapes
	moves  []move // each as often as its weight
	layout Layout
	kinds  []placedKind
}

// New returns a planter of a problem.
func New(problem *Problem, rand *search.Rand) *Planter {
	return &Planter{problem: problem, rules: problem.NewRules(), rand: rand, moves: movesOf(problem)}
}

func (p *Planter) below(n int) int  { return int(p.rand.Below(int64(n))) }
func (p *Planter) oneIn(n int) bool { return p.below(n) == 0 }

// signed returns a number from 1 to n whose count of digits is uniform, or its negative.
func (p *Planter) signed(n int64) int64 {
	size := p.rand.Spread(max(n, 1))
	if p.oneIn(2) {
		return -size
	}
	return size
}

func (p *Planter) maxTicks() int64 { return cmp.Or(p.problem.MaxTicks, search.LargestScale) }
