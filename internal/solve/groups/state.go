package groups

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/fit"
)

// state is an instance, and the groups that the decisions so far have made.
type state struct {
	d     *declare.Declaration
	env   declare.Env
	scope declare.Scope

	order []int         // the index of each job in the instance, by depth
	jobs  []declare.Job // by depth
	// adds is what each job may add to each aggregate of a group, by aggregate and depth.
	adds [][]interval
	sums []sum

	groups       []declare.Group
	rejected     declare.Group
	empty, trial declare.Group
	// before holds, by depth, the group that a job went into as it was before.
	before []declare.Group
}

// A sum is an aggregate to which no job adds less than 0. It is followed in whole
// numbers, which are quick. They are rounded down, and so are never above the aggregate.
type sum struct {
	aggregate int
	// isExact says that they are the aggregate itself.
	isExact bool
	weights []int64 // by depth
	// left and least are the total and the lowest of the weights from each depth on.
	left, least []int64
	loads       []int64 // by group, with one more for a new bin
	// limits are the highest loads that the rule allows: by machine, or one for all.
	limits []int64
}

func forGroup[T any](values []T, group int) T { return values[min(group, len(values)-1)] }

// kinds is the number of groups that may differ when they are empty.
func (s *state) kinds() int {
	if s.d.AreAlike() {
		return 1
	}
	return s.env.Machines
}

func (s *state) reset(in *declare.Instance, sorted bool) {
	n, all := len(in.Jobs), s.d.OfGroup
	s.env, s.scope = in.Env, declare.Scope{Env: &s.env}
	s.order, s.jobs, s.before = fit.Resize(s.order, n), append(s.jobs[:0], in.Jobs...), fit.Resize(s.before, n)
	for job := range s.order {
		s.order[job] = job
	}
	all.Empty(&s.empty)
	all.Empty(&s.trial)
	s.d.OfRejected.Empty(&s.rejected)
	s.groups = all.AppendEmpty(s.groups[:0], s.env.Machines)
	s.measure()
	if sorted {
		s.sortJobs(in)
		s.measure()
	}
}

// maxPairs is the most pairs of a job and a machine that are measured.
const maxPairs = 100_000

// measure finds what the jobs add to each aggregate, and which of those are sums to follow.
func (s *state) measure() {
	s.adds, s.sums = fit.Resize(s.adds, len(s.d.OfGroup)), s.sums[:0]
	for i := range s.d.OfGroup {
		a, machines := &s.d.OfGroup[i], 1
		if a.UsesMachine() {
			machines = s.env.Machines
		}
		s.adds[i] = fit.Resize(s.adds[i], len(s.jobs))
		for depth := range s.jobs {
			s.adds[i][depth] = anything
			if machines == 1 || machines*len(s.jobs) <= maxPairs {
				s.adds[i][depth] = s.rangeOn(a.Args[0], depth, machines)
			}
		}
		if a.Fold == declare.Sum {
			s.addSum(i)
		}
	}
}

func (s *state) rangeOn(t *declare.Term, depth, machines int) interval {
	s.scope.Job, s.scope.Index = &s.jobs[depth], 0
	all := just(t.Eval(&s.scope))
	for s.scope.Index = 1; s.scope.Index < machines; s.scope.Index++ {
		all = all.or(just(t.Eval(&s.scope)))
	}
	return all
}

// addSum adds an aggregate to the sums, if it is one.
func (s *state) addSum(aggregate int) {
	n := len(s.jobs)
	s.sums = slices.Grow(s.sums, 1)
	u := &s.sums[:len(s.sums)+1][len(s.sums)]
	u.aggregate, u.isExact = aggregate, true
	u.weights, u.left, u.least = fit.Resize(u.weights, n), fit.Resize(u.left, n+1), fit.Resize(u.least, n+1)
	u.left[n], u.least[n] = 0, declare.Unlimited
	for depth := n - 1; depth >= 0; depth-- {
		adds := &s.adds[aggregate][depth]
		weight, isWhole := adds.low.Floor().Whole()
		if !isWhole || weight < 0 || weight >= declare.Unlimited-u.left[depth+1] {
			return
		}
		u.isExact = u.isExact && adds.high.Cmp(rational.Int(weight)) == 0
		u.weights[depth], u.left[depth], u.least[depth] = weight, weight+u.left[depth+1], min(weight, u.least[depth+1])
	}
	u.loads, u.limits = fit.Resize(u.loads, len(s.groups)+1), fit.Resize(u.limits, s.kinds())
	clear(u.loads)
	s.scope.Aggregates = s.trial.Values
	for s.scope.Index = range u.limits {
		room := int64(declare.Unlimited)
		for _, l := range s.d.Limits {
			if l.Aggregate == aggregate {
				room = min(room, l.Room(&s.scope))
			}
		}
		u.limits[s.scope.Index] = room
	}
	s.sums = s.sums[:len(s.sums)+1]
}

// sizes are what the jobs add to the sums that a test picks, as shares of all.
func (s *state) sizes(picks func(u *sum) bool) []float64 {
	sizes := make([]float64, len(s.jobs))
	for i := range s.sums {
		for job := 0; job < len(sizes) && picks(&s.sums[i]); job++ {
			sizes[job] += float64(s.sums[i].weights[job]) / float64(s.sums[i].left[0]+1)
		}
	}
	return sizes
}

// priorities are the jobs' sizes, or in a knapsack what they are worth for their size. Intervals that are selected go by their starts.
func (s *state) priorities() []float64 {
	if limit, exists := s.selectionLimit(); exists {
		var earliness []float64
		for _, start := range s.d.OfGroup[limit.Aggregate].Args[0].OfEach(&s.env, s.jobs) {
			earliness = append(earliness, -start.Float())
		}
		return earliness
	}
	isLimited := func(u *sum) bool { return u.limits[0] < declare.Unlimited }
	limited := 0
	for i := range s.sums {
		if isLimited(&s.sums[i]) {
			limited++
		}
	}
	if !s.d.Maximize || !s.d.MayReject || len(s.groups) != 1 || limited == 0 || limited == len(s.sums) {
		return s.sizes(func(*sum) bool { return true })
	}
	worth := s.sizes(func(u *sum) bool { return !isLimited(u) })
	for job, size := range s.sizes(isLimited) {
		worth[job] /= max(size, math.SmallestNonzeroFloat32)
	}
	return worth
}

// sortJobs puts first the jobs of the highest priority, and equal jobs side by side.
func (s *state) sortJobs(in *declare.Instance) {
	priorities := s.priorities()
	slices.SortFunc(s.order, func(a, b int) int {
		if order := cmp.Compare(priorities[b], priorities[a]); order != 0 {
			return order
		}
		return cmp.Or(slices.Compare(in.Jobs[b][:], in.Jobs[a][:]), a-b)
	})
	for depth, job := range s.order {
		s.jobs[depth] = in.Jobs[job]
	}
}

// groupAt takes the number after the last for a new bin.
func (s *state) groupAt(group int) *declare.Group {
	if group == len(s.groups) {
		return &s.empty
	}
	return &s.groups[group]
}

// fits reports whether a group can take a job, and leaves the two together in the scope.
func (s *state) fits(depth, group int) bool {
	s.scope.Index, s.scope.Job = group, &s.jobs[depth]
	s.d.OfGroup.Add(&s.trial, s.groupAt(group), &s.scope)
	return s.d.Keep.Holds(&s.scope)
}

// fullness is from 0 to about 1, for ranking groups.
func (s *state) fullness(group int) (share float64) {
	for i := range s.sums {
		u := &s.sums[i]
		share += float64(u.loads[group]) / float64(u.left[0]+1)
	}
	if s.groupAt(group).Count == 0 {
		return -1
	}
	return share / float64(len(s.sums)+1)
}

// put decides a job, and take undoes the latest decision.
func (s *state) put(depth, group int) {
	g, all := &s.rejected, s.d.OfRejected
	if group != declare.Nowhere {
		if group == len(s.groups) {
			s.open()
		}
		g, all = &s.groups[group], s.d.OfGroup
		for i := range s.sums {
			s.sums[i].loads[group] += s.sums[i].weights[depth]
		}
	}
	before := &s.before[depth]
	before.Count, before.Values = g.Count, append(before.Values[:0], g.Values...)
	s.scope.Index, s.scope.Job = group, &s.jobs[depth]
	all.Add(g, g, &s.scope)
}

func (s *state) open() {
	s.groups = s.d.OfGroup.AppendEmpty(s.groups, 1)
	for i := range s.sums {
		s.sums[i].loads = append(s.sums[i].loads[:len(s.groups)], 0)
	}
}

func (s *state) take(depth, group int) {
	g := &s.rejected
	if group != declare.Nowhere {
		g = &s.groups[group]
		for i := range s.sums {
			s.sums[i].loads[group] -= s.sums[i].weights[depth]
		}
	}
	g.Count, g.Jobs = s.before[depth].Count, g.Jobs[:max(len(g.Jobs)-1, 0)]
	copy(g.Values, s.before[depth].Values)
	if group != declare.Nowhere && s.d.InBins && g.Count == 0 {
		s.groups = s.groups[:group]
	}
}

// areAlike reports whether two options leave the same future open.
func (s *state) areAlike(a, b int) bool {
	if a == declare.Nowhere || b == declare.Nowhere || s.d.UsesIndex || len(s.d.Machine) > 0 && s.env.Machine[a] != s.env.Machine[b] {
		return false
	}
	x, y := s.groupAt(a), s.groupAt(b)
	if x.Count == 0 || y.Count == 0 {
		return x.Count == y.Count
	}
	return len(x.Jobs) == 0 && slices.EqualFunc(x.Values, y.Values, number.Equal)
}

// memo holds the states that have been searched.
type memo struct {
	visits int
	states map[string]struct{}
	bytes  int64
	keys   [][]byte // of each group
	key    []byte
}

func (m *memo) reset() { m.visits, m.states, m.bytes = 0, nil, 0 }

// isNew reports whether a state may be new, and remembers it while there is memory.
func (m *memo) isNew(s *state, depth int, memory int64) bool {
	// A short search is over before a memo pays, and groups that keep their jobs never come again.
	const shortSearch, lastLevels, overhead = 200, 2, 64
	if m.visits++; m.visits < shortSearch || len(s.jobs)-depth <= lastLevels || s.d.OfGroup.NeedJobs() {
		return true
	}
	m.keys = fit.Resize(m.keys, len(s.groups))
	for group := range s.groups {
		m.keys[group] = s.appendKey(m.keys[group][:0], group)
	}
	if !s.d.UsesIndex {
		slices.SortFunc(m.keys, bytes.Compare)
	}
	m.key = binary.AppendUvarint(m.key[:0], uint64(depth))
	for _, value := range s.rejected.Values {
		m.key = value.AppendKey(m.key)
	}
	for _, key := range m.keys {
		m.key = append(m.key, key...)
	}
	if _, isKnown := m.states[string(m.key)]; isKnown {
		return false
	}
	if m.bytes += int64(len(m.key)) + overhead; m.bytes < memory {
		if m.states == nil {
			m.states = map[string]struct{}{}
		}
		m.states[string(m.key)] = struct{}{}
	}
	return true
}

func (s *state) appendKey(key []byte, group int) []byte {
	g := &s.groups[group]
	key = append(key, byte(min(g.Count, 1)))
	for field := range s.d.Machine {
		key = binary.AppendVarint(key, s.env.Machine[group][field])
	}
	for _, value := range g.Values {
		key = value.AppendKey(key)
	}
	return key
}
