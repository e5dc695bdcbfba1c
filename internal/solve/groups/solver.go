// Package groups solves any declared problem exactly, by branch and bound.
//
// Jobs are decided largest first. Of groups in the same state only one is tried,
// equal jobs go into groups in rising order, and a state that has been searched is
// not searched again. That is sound because taking a job out never breaks the rule.
//
// The bounds come from the declaration. Intervals bound any term. Stronger ones
// are read from each limit, from a cost that is linear or convex in an aggregate, and from
// an objective that is linear in penalties.
package groups

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/fit"
	"github.com/gauntlet/gauntlet/internal/solve/budget"
)

// Solver solves the instances of one problem, on any number of goroutines.
type Solver struct {
	idle sync.Pool // of *search
}

// New returns the solver of a problem.
func New(d *declare.Declaration) *Solver {
	return &Solver{idle: sync.Pool{New: func() any { return newSearch(d) }}}
}

// Result is how far a solver got.
type Result struct {
	// Found says that there is a Schedule, of that Value. If the declaration is
	// wrong, that may be what is no value, and the search has then stopped at it.
	Found    bool
	Schedule []declare.Decision
	Value    number
	// Proven says that no schedule is better, or that there is none at all.
	// Otherwise none is better than Bound, which may be infinite.
	Proven bool
	Bound  number
}

// Bound returns a value that no schedule of a valid instance beats, without a search.
func (v *Solver) Bound(in *declare.Instance) declare.Number {
	s := v.idle.Get().(*search)
	defer v.idle.Put(s)
	s.prepare(in, false)
	return s.rootBound
}

// Solve looks for the best schedule, or with anyWillDo for a legal one. It builds that in buf.
func (v *Solver) Solve(b *budget.Budget, in *declare.Instance, anyWillDo bool, buf []declare.Decision) Result {
	s := v.idle.Get().(*search)
	defer v.idle.Put(s)
	s.prepare(in, true)
	s.budget, s.anyWillDo = b, anyWillDo
	known, isOptimal := declare.Recall(in)
	if known != nil {
		s.follow(known)
		s.isDone = s.isDone || isOptimal
	}
	if !s.isDone {
		s.dive()
	}
	if !s.isDone {
		s.branch(0)
	}
	r := Result{Found: s.found, Proven: !s.isStopped, Bound: s.rootBound}
	if anyWillDo && s.found {
		r.Proven = isOptimal || !s.beats(s.rootBound, s.value)
	}
	if !s.found {
		return r
	}
	if r.Proven {
		r.Bound = s.value
	}
	r.Value, r.Schedule = s.value, fit.Resize(buf, len(in.Jobs))
	for depth, job := range s.order {
		r.Schedule[job] = declare.To(s.best[depth])
	}
	declare.Remember(in, r.Schedule, r.Proven)
	return r
}

// search is the state of one branch and bound. A job's depth is its place in the order of deciding.
type search struct {
	budget    *budget.Budget
	anyWillDo bool
	work      work
	state
	bounder

	chosen, best []int // the group of each job, by depth
	value        number
	found        bool
	// isDone says that the search is over, and isStopped that the budget ended it.
	isDone, isStopped bool

	options []option // of each level of the branch that is being searched
	seen    memo
}

func newSearch(d *declare.Declaration) *search {
	s := &search{state: state{d: d}, work: workOf(d)}
	s.bounder.state = &s.state
	return s
}

func (s *search) prepare(in *declare.Instance, sorted bool) {
	s.state.reset(in, sorted)
	s.bounder.reset()
	s.chosen, s.found, s.isDone, s.isStopped = fit.Resize(s.chosen, len(in.Jobs)), false, false, false
	s.seen.reset()
}

func (s *search) beats(a, b number) bool {
	if s.d.Maximize {
		return a.Cmp(b) > 0
	}
	return a.Cmp(b) < 0
}

// finish takes note of a whole schedule.
func (s *search) finish() {
	value := s.d.Value(&s.env, s.groups, &s.rejected)
	if s.found && !s.beats(value, s.value) && declare.IsValue(value) {
		return
	}
	s.best, s.value, s.found = append(s.best[:0], s.chosen...), value, true
	s.isDone = s.anyWillDo || !declare.IsValue(value) || !s.beats(s.rootBound, value)
	if !s.isDone {
		s.aimToBeat(value)
	}
}

// follow plays a legal schedule through.
func (s *search) follow(schedule []declare.Decision) {
	slots := map[int]int{} // of the bins
	for depth, job := range s.order {
		group, isPlaced := schedule[job].Group()
		if _, isOpen := slots[group]; isPlaced && s.d.InBins && !isOpen {
			slots[group] = len(s.groups)
		}
		if !isPlaced {
			group = declare.Nowhere
		} else if s.d.InBins {
			group = slots[group]
		}
		s.chosen[depth] = group
		s.put(depth, group)
	}
	s.finish()
	s.takeBack(len(s.order))
}

// takeBack undoes the decisions on so many of the first jobs.
func (s *search) takeBack(jobs int) {
	for depth := jobs - 1; depth >= 0; depth-- {
		s.take(depth, s.chosen[depth])
	}
}

// dive takes the most promising option for each job, whatever the budget. Once
// that is spent it looks at the last few groups only, and so ends soon.
func (s *search) dive() {
	depth, last := 0, 0
	for ; depth < len(s.order); depth++ {
		s.options = s.options[:0]
		if s.budget.Spend(s.stepsAt(depth) / 2) {
			s.listOptions(depth, 0, len(s.groups))
		} else {
			s.listNear(depth, last)
		}
		if len(s.options) == 0 {
			break
		}
		s.chosen[depth] = slices.MinFunc(s.options, option.compare).group
		s.put(depth, s.chosen[depth])
		last = max(s.chosen[depth], 0)
	}
	if depth == len(s.order) {
		s.finish()
	}
	if !s.isDone {
		s.takeBack(depth)
	}
	s.options = s.options[:0]
}

// listNear lists the options among a few groups from the last that was used.
func (s *search) listNear(depth, last int) {
	const few = 8
	from := max(len(s.groups)-few, 0)
	if !s.d.InBins {
		from = (last + 1) % len(s.groups)
	}
	// A bin that keeps many jobs is slow to try, and a new one will do.
	const manyJobs = 16
	for s.d.InBins && from < len(s.groups) && slices.ContainsFunc(s.groups[from:], func(g declare.Group) bool { return len(g.Jobs) >= manyJobs }) {
		from++
	}
	if s.listOptions(depth, from, min(from+few, len(s.groups))); len(s.options) == 0 {
		s.listOptions(depth, 0, len(s.groups))
	}
}

// branch searches all that can follow the decisions on the jobs before a depth.
func (s *search) branch(depth int) {
	if depth == len(s.order) {
		s.finish()
		return
	}
	// The options and the stack have half of the memory, and the memo has the rest.
	const optionBytes, frameBytes = 48, 512
	isTooDeep := int64(len(s.options))*optionBytes+int64(depth)*frameBytes > s.budget.Memory()/2
	if isTooDeep || !s.budget.Spend(s.stepsAt(depth)+int64(len(s.order)-depth)) {
		s.isDone, s.isStopped = true, true
		return
	}
	if !s.hasRoom(depth) || s.found && !s.beats(s.bound(depth), s.value) {
		return
	}
	from := 0
	if depth > 0 && s.jobs[depth] == s.jobs[depth-1] {
		if from = s.chosen[depth-1]; from == declare.Nowhere {
			from = len(s.groups) + 1 // past even a new bin
		}
	} else if !s.seen.isNew(&s.state, depth, s.budget.Memory()/2) {
		return
	}
	first := len(s.options)
	s.listOptions(depth, from, len(s.groups))
	slices.SortFunc(s.options[first:], option.compare)
	for i, end := first, len(s.options); i < end && !s.isDone; i++ {
		group := s.options[i].group
		// Of alike groups the lowest must be tried, since equal jobs go on from it.
		if i > first && s.options[i-1].group < group && s.areAlike(s.options[i-1].group, group) {
			continue
		}
		s.chosen[depth] = group
		s.put(depth, group)
		s.branch(depth + 1)
		s.take(depth, group)
	}
	s.options = s.options[:first]
}

// An option is a group that can take a job, a new bin, or Nowhere. Those of lower ranks are tried first.
type option struct {
	group int
	rank  [2]float64
}

func (a option) compare(b option) int {
	return cmp.Or(cmp.Compare(a.rank[0], b.rank[0]), cmp.Compare(a.rank[1], b.rank[1]), a.group-b.group)
}

// listOptions appends the groups in a range that can take a job, a new bin unless the range begins past it, and rejection.
func (s *search) listOptions(depth, from, to int) {
	if s.d.InBins && to == len(s.groups) {
		to++
	}
	for group := from; group < to; group++ {
		if s.mayFit(depth, group) && s.fits(depth, group) {
			s.options = append(s.options, option{group, s.rankOf(group)})
		}
	}
	if s.d.MayReject {
		s.options = append(s.options, option{declare.Nowhere, [2]float64{math.MaxFloat64}})
	}
}

// rankOf guesses how good it is to put a job into a group, with which it is in the scope.
func (s *search) rankOf(group int) [2]float64 {
	d, g := s.d, s.groupAt(group)
	emptiness := -s.fullness(group)
	if !d.UsesCost {
		return [2]float64{emptiness}
	}
	after, before := d.Cost.Eval(&s.scope).Float(), 0.0
	if !d.Maximize && !d.Needs[declare.SumOfCosts] {
		return [2]float64{after, emptiness}
	}
	if s.scope.Aggregates = g.Values; g.Count > 0 || !d.InBins {
		before = d.Cost.Eval(&s.scope).Float()
	}
	switch {
	case !d.Needs[declare.SumOfCosts]:
		return [2]float64{before, -after}
	case d.Maximize:
		return [2]float64{before - after, before + emptiness}
	}
	return [2]float64{after - before, emptiness}
}
