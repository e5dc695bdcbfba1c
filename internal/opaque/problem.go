// Package opaque hides a problem's three types behind interfaces. The judge, the
// hunt and the command are written against those, and so are compiled once,
// rather than once for each problem in every package that uses them.
//
// Only what touches a job is generic, and it is all in the files named typed.
// Keep those thin: a user's test compiles them again after every edit.
package opaque

import (
	"cmp"
	"context"
	"encoding/json"
	"math"
	"slices"
	"sort"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/generate"
	"github.com/gauntlet/gauntlet/internal/search"
	"github.com/gauntlet/gauntlet/internal/search/planter"
	"github.com/gauntlet/gauntlet/invariants"
)

// Value is that of a schedule or of a term, in ticks. Only a declared problem has any that are not whole.
type Value = rational.Number

// Problem is a problem within one domain.
type Problem struct {
	Traits
	Domain Domain
	// Planter, unless nil, is the problem as the planter sees it.
	Planter *planter.Problem

	// NewInstance and NewSchedule return empty ones.
	NewInstance func() Instance
	NewSchedule func() Schedule
	NewReferee  func() Referee
}

// Traits are what is known of a problem without any instance.
type Traits struct {
	Name                    string
	Maximize, ValueIsLength bool
	ValueDegree             int // the power of length in a value
	JobsAreLengths          bool
	HasArrivalOrder         bool // the jobs do not arrive as they are listed

	// Terms are the problem's own, and then those that all lengths have.
	Terms []Term
	// MaxScale, unless 0, is the largest scale that the generators are asked for.
	MaxScale int64

	CanPlant, CanShorten, CanWiden, HasTicks bool
	// PlantsOnlyToRefute says that planted cases have weak bounds. One that is left
	// undecided does not count, and a fuzzer's bytes are never decoded as one.
	PlantsOnlyToRefute bool
	// HasOwnGenerator and HasOwnSolver say that those parts came with Gauntlet.
	// Its generators draw all of a domain and nothing else. Its solvers keep to
	// their limits, and their referees do not overflow.
	HasOwnGenerator, HasOwnSolver bool
	// IsOtherwiseDrawn says that it is a copy of a built-in problem with another
	// generator, and so is about other instances than its adversaries send.
	IsOtherwiseDrawn bool
	// HasQuickBound and HasWorstValue say that an [Instance] has those.
	HasQuickBound, HasWorstValue bool

	// Declared is nil for a problem that is written in Go.
	Declared *Declared
}

// Domain is the part of a claim's domain that means the same for every problem.
type Domain struct {
	MinOpt  int64
	MaxJobs int // or 0
	// Order is 1 if lengths arrive in increasing order, -1 if in decreasing order, and otherwise 0.
	Order int
	// These are for a declared problem, and as props.Domain has them.
	Params                   string
	MinMachines, MaxMachines int
}

// DirectionOf is the Order of a domain whose order has this name.
func DirectionOf(order string) int {
	switch order {
	case "increasing":
		return 1
	case "decreasing":
		return -1
	}
	return 0
}

// Jobs caps a number of jobs at MaxJobs.
func (d Domain) Jobs(n int) int {
	if d.MaxJobs > 0 {
		return min(n, d.MaxJobs)
	}
	return n
}

func (d Domain) compare(a, b int64) int { return d.Order * cmp.Compare(a, b) }

// Instance is an environment and its jobs. A method that is said to share
// memory with it gives another Instance, of which only the list of jobs is new.
type Instance interface {
	Len() int
	// Lengths are the jobs themselves, or nil if they are not lengths.
	Lengths() []int64
	// Ticks point at the numbers that a shrinker may lower.
	Ticks() []*int64
	// Units has a number for each of the Ticks: one for those that scale together,
	// and 0 for those that do not scale. It is nil where all scale together.
	Units() []int
	// JobLengths point at each job's one length. They are nil if a job has none, or several.
	JobLengths() []*int64
	// Parts counts what Simpler takes away.
	Parts() int64
	// Value points at the algos.Instance.
	Value() any
	Name() string
	Unit() algos.Unit

	Validate() error
	// IsWithin is the problem's own test of the domain, on a valid instance.
	IsWithin() bool
	// ArrivalOrder is the jobs' indices in order of arrival, or nil if that is as listed.
	ArrivalOrder() []int
	// QuickBound is a value that no schedule beats, and WorstValue one that none is worse than.
	QuickBound() Value
	WorstValue() Value
	// Solve leaves its schedule in into.
	Solve(ctx context.Context, limits exact.Limits, into Schedule) Solution

	// InTicks is the same instance with no name and no unit. It shares even the list.
	InTicks() Instance
	// Select has the jobs at some indices, and shares memory.
	Select(jobs []int) Instance
	// Arrange makes this instance what from.Select gives, in the list that it has.
	Arrange(from Instance, jobs []int)
	// Copy is an instance whose Ticks may be changed.
	Copy() Instance
	// Detach is an instance that shares no memory at all.
	Detach() (Instance, error)
	// Simpler, Shortened and Widened share memory, and may be invalid.
	Simpler() []Instance
	Shortened(job int, by int64) Instance
	Widened(by int64) Instance

	// JSON and ScheduleInUnit are in the instance's unit. The other writers are in ticks.
	JSON() json.RawMessage
	ScheduleInUnit(s Schedule) json.RawMessage
	JobJSON(job int) json.RawMessage
	ScheduleJSON(s Schedule) json.RawMessage
	DecisionJSON(s Schedule, at int) json.RawMessage
	// Read makes this the instance that data holds.
	Read(data []byte) error
	// ReadSchedule may move the instance to a finer unit.
	ReadSchedule(data []byte) (Schedule, error)
	ReadDecisions(decisions []json.RawMessage) (Schedule, error)

	generate(s *search.Source)
	plant(s *search.Source, into Schedule) Solution
	build(l *planter.Layout, into Schedule)
}

// Schedule is a list of decisions. [reflect.DeepEqual] compares two.
type Schedule interface {
	Len() int
	At(job int) any
	Swap(a, b int)
	Clone() Schedule
	// Set copies another schedule into this one's memory.
	Set(from Schedule)
}

// Solution is a schedule, its value, and a value that no schedule beats.
type Solution struct {
	Schedule     Schedule
	Value, Bound Value
}

// Optimal reports whether the schedule is proven best.
func (s Solution) Optimal() bool { return s.Value.Cmp(s.Bound) == 0 }

// Least is the lowest that the optimum may be.
func (s Solution) Least() Value { return rational.Min(s.Value, s.Bound) }

// Clone returns a solution with a schedule of its own.
func (s Solution) Clone() Solution { return Solution{s.Schedule.Clone(), s.Value, s.Bound} }

// Referee judges whole schedules, on one goroutine.
type Referee interface {
	Check(in Instance, s Schedule) (value Value, violations []*invariants.Violation)
}

// Better reports whether the value a beats b.
func (t *Traits) Better(a, b Value) bool {
	if t.Maximize {
		return a.Cmp(b) > 0
	}
	return a.Cmp(b) < 0
}

// NoBound is the bound on an optimum of which nothing is known.
func (t *Traits) NoBound() Value {
	switch {
	case !t.Maximize:
		return rational.Int(0)
	case t.Declared != nil:
		return rational.Infinity(1)
	}
	return rational.Int(algos.MaxTicks)
}

// Read returns the valid instance that data holds.
func (p *Problem) Read(data []byte) (Instance, error) {
	in := p.NewInstance()
	return in, in.Read(data)
}

// Check judges one schedule with a referee of its own.
func (p *Problem) Check(in Instance, s Schedule) (value Value, violations []*invariants.Violation) {
	return p.NewReferee().Check(in, s)
}

// Admits reports whether an instance is valid and, MinOpt aside, in the domain.
func (p *Problem) Admits(in Instance) bool {
	isInOrder := p.Domain.Order == 0 || slices.IsSortedFunc(in.Lengths(), p.Domain.compare)
	return in.Len() == p.Domain.Jobs(in.Len()) && isInOrder && in.Validate() == nil && in.IsWithin()
}

// Generate draws an instance of the domain, in the memory that in has.
func (p *Problem) Generate(s *search.Source, in Instance) {
	in.generate(p.capScale(s))
	if p.Domain.Order != 0 {
		slices.SortFunc(in.Lengths(), p.Domain.compare)
	}
}

// Plant is like Generate, and builds the instance around a schedule, which it leaves in into.
func (p *Problem) Plant(s *search.Source, in Instance, into Schedule) Solution {
	planted := in.plant(p.capScale(s), into)
	p.sortPlanted(in, into)
	if p.Remember(in, into); p.Declared != nil && in.Len() > 0 && (p.HasFractions() || planted.Value.Int64() >= algos.MaxTicks) {
		planted.Value, _ = p.Check(in, into) // a witness's schedules are checked once more
		planted.Bound = in.QuickBound()
	}
	return planted
}

// Build is like Plant, for a layout of the planter. It reports false if the
// instance is invalid, or if the referee rejects the schedule.
func (p *Problem) Build(l *planter.Layout, in Instance, into Schedule, referee Referee) (planted Solution, isLegal bool) {
	in.build(l, into)
	// Validate may search for a legal schedule, unless the instance remembers one.
	if p.Declared != nil && p.Declared.CanRunOutOfRoom() && p.Declared.Validate(RevealDeclared(in)) == nil {
		if _, violations := referee.Check(in, into); violations != nil {
			return planted, false
		}
		p.Remember(in, into)
	}
	if in.Len() == 0 || in.Validate() != nil {
		return planted, false
	}
	p.sortPlanted(in, into)
	value, violations := referee.Check(in, into)
	planted = Solution{Schedule: into, Value: value, Bound: p.NoBound()}
	if p.HasQuickBound {
		planted.Bound = in.QuickBound()
	}
	return planted, violations == nil
}

func (p *Problem) sortPlanted(in Instance, planted Schedule) {
	if p.Domain.Order != 0 && p.JobsAreLengths && planted.Len() == in.Len() {
		sort.Stable(generate.ByLength{Decreasing: p.Domain.Order < 0, Lengths: in.Lengths(), SwapPlaces: planted.Swap})
	}
}

// capScale lowers the scale of a source that has not been used yet.
func (p *Problem) capScale(s *search.Source) *search.Source {
	largest := p.MaxScale
	if largest == 0 {
		return s
	}
	if search.WantsLadder(s) { // whose capacity is the scale to the power of 3/2
		largest = int64(math.Pow(float64(largest), 2.0/3))
	}
	return search.Resize(s, search.Size{Jobs: s.Size().Jobs, Scale: min(s.Size().Scale, largest)})
}
