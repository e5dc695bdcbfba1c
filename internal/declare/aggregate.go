package declare

import (
	"math"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

// Fold says what an [Aggregate] makes of its jobs.
type Fold uint8

// The folds. A count is the Sum of 1. From Distinct on, a value does not tell what one more job makes of it.
const (
	Sum Fold = iota
	Largest
	Least
	Distinct
	Span
	Overlap // its third argument is 1 unless one is written
)

// Aggregate is a number about some jobs. It is 0 over none.
type Aggregate struct {
	Fold Fold
	Args []*Term
	// Key is as it was written, without spaces: "sum(size)".
	Key  string
	Unit Unit
	// OverMachines says that it takes in each machine, and not each job.
	OverMachines bool
}

// Uses reports whether an argument has one of some operations.
func (a *Aggregate) Uses(ops ...Op) bool {
	return slices.ContainsFunc(a.Args, func(t *Term) bool { return t.Uses(ops...) })
}

// UsesMachine reports whether what a job adds depends on where it goes.
func (a *Aggregate) UsesMachine() bool { return a.Uses(OpMachine, OpIndex) }

// Aggregates are those that some terms use, by [Term.Index].
type Aggregates []Aggregate

func (all Aggregates) use(ops ...Op) bool {
	return slices.ContainsFunc(all, func(a Aggregate) bool { return a.Uses(ops...) })
}

// NeedJobs reports whether a group is more than its values.
func (all Aggregates) NeedJobs() bool {
	for i := range all {
		if all[i].Fold >= Distinct {
			return true
		}
	}
	return false
}

// Group is some jobs, as their aggregates see them.
type Group struct {
	Count  int
	Values []Number
	// Jobs is kept only if the aggregates need it. It may be cut short, and changes in no other way from outside.
	Jobs     []Job
	profiles []profile // by aggregate
}

// Empty takes all jobs out of a group, and keeps its memory.
func (all Aggregates) Empty(g *Group) {
	g.Count, g.Jobs, g.profiles = 0, g.Jobs[:0], nil
	g.Values = slices.Grow(g.Values[:0], len(all))[:len(all)]
	clear(g.Values)
}

// AppendEmpty appends so many empty groups, in the memory of any that were cut off.
func (all Aggregates) AppendEmpty(groups []Group, count int) []Group {
	groups = slices.Grow(groups, count)[:len(groups)+count]
	for i := len(groups) - count; i < len(groups); i++ {
		all.Empty(&groups[i])
	}
	return groups
}

// Add makes into the group from with the scope's job, and makes its values the
// scope's. The two groups may be one. Otherwise into has been emptied once, and its Jobs
// last only until another job is added to from.
func (all Aggregates) Add(into, from *Group, s *Scope) {
	needJobs := false
	for i := range all {
		a, before := &all[i], from.Values[i]
		if field := a.Args[0]; a.Fold == Sum && field.Op == OpJob { // the usual case, without a call
			if sum, fits := before.AddWhole(s.Job[field.Index]); fits {
				into.Values[i] = sum
				continue
			}
		}
		switch x := a.Args[0].Eval(s); {
		case a.Fold == Sum:
			into.Values[i] = before.Add(x)
		case a.Fold >= Distinct:
			into.Values[i], needJobs = all.extend(i, from, *s), true
		case from.Count == 0:
			into.Values[i] = x
		case a.Fold == Largest:
			into.Values[i] = rational.Max(before, x)
		default:
			into.Values[i] = rational.Min(before, x)
		}
	}
	if needJobs {
		into.Jobs = from.Jobs
		if into.Jobs = append(into.Jobs, *s.Job); into != from {
			into.profiles = nil
		}
	}
	into.Count, s.Aggregates = from.Count+1, into.Values
}

// Fill makes g the group of some jobs, and makes its values the scope's.
func (all Aggregates) Fill(g *Group, jobs []Job, s *Scope) {
	all.Empty(g)
	s.Aggregates = g.Values
	for i := range jobs {
		s.Job = &jobs[i]
		all.Add(g, g, s)
	}
}

// extend returns an aggregate over a group's jobs and the scope's.
func (all Aggregates) extend(aggregate int, g *Group, s Scope) Number {
	a, before := &all[aggregate], g.Values[aggregate]
	own := a.intervalOf(&s)
	var p *profile
	if len(g.Jobs) >= manyJobs {
		p = g.profileOf(all, aggregate, s)
	} else {
		g.profiles = nil
	}
	switch {
	case !own.isSound():
		return rational.Undefined()
	case a.Fold == Distinct && (p != nil && p.hasEdgeAt(own.from) || p == nil && a.hasValue(g.Jobs, own.from, s)):
		return before
	case a.Fold == Distinct:
		return before.Add(rational.Int(1))
	case own.from.Cmp(own.to) >= 0:
		return before
	}
	// Only what lies within the new interval can change.
	within := gauge{looksForGaps: a.Fold == Span}
	if p != nil {
		within.measure(p.root, Number{}, own.from, own.to, true, true)
	} else {
		within.covered, within.highest = a.sweepWithin(own, g.Jobs, s)
	}
	if a.Fold == Span {
		return before.Add(own.to.Sub(own.from).Sub(within.covered))
	}
	return rational.Max(before, within.highest.Add(own.height))
}

func (a *Aggregate) hasValue(jobs []Job, x Number, s Scope) bool {
	for i := range jobs {
		if s.Job = &jobs[i]; a.Args[0].Eval(&s).Cmp(x) == 0 {
			return true
		}
	}
	return false
}

func (a *Aggregate) sweepWithin(own interval, jobs []Job, s Scope) (covered, highest Number) {
	var few [16]edge
	edges := few[:0]
	begins, ends, job := a.Args[0], a.Args[1], s.Job
	areFields := begins.Op == OpJob && ends.Op == OpJob
	for i := range jobs {
		if areFields && (jobs[i][ends.Index] <= job[begins.Index] || jobs[i][begins.Index] >= job[ends.Index]) {
			continue
		}
		s.Job = &jobs[i]
		other := a.intervalOf(&s)
		if from, to := rational.Max(own.from, other.from), rational.Min(own.to, other.to); from.Cmp(to) < 0 {
			edges = append(edges, edge{from, other.height}, edge{to, other.height.Neg()})
		}
	}
	return sweep(edges)
}

type interval struct{ from, to, height Number }

// intervalOf returns the scope's job's. For Distinct it begins at the job's value, and has no end.
func (a *Aggregate) intervalOf(s *Scope) interval {
	i := interval{a.Args[0].Eval(s), rational.Infinity(1), rational.Int(1)}
	if len(a.Args) > 1 {
		if i.to = a.Args[1].Eval(s); !i.to.IsFinite() {
			i.to = rational.Undefined()
		}
	}
	if len(a.Args) > 2 {
		i.height = a.Args[2].Eval(s)
	}
	return i
}

func (i interval) isSound() bool {
	return i.from.IsFinite() && !i.to.IsUndefined() && IsValue(i.height)
}

// An edge is where the total height of some intervals changes.
type edge struct{ at, rise Number }

// sweep returns the length on which the total height is positive, and its highest.
func sweep(edges []edge) (covered, highest Number) {
	// An interval has ended at the point at which it ends, so what falls comes first.
	slices.SortFunc(edges, func(a, b edge) int {
		if order := a.at.Cmp(b.at); order != 0 {
			return order
		}
		return a.rise.Cmp(b.rise)
	})
	var height Number
	for i, e := range edges {
		if height.Sign() > 0 {
			covered = covered.Add(e.at.Sub(edges[i-1].at))
		}
		height = height.Add(e.rise)
		highest = rational.Max(highest, height)
	}
	return covered, highest
}

// Over returns an aggregate over all of an instance's jobs, or all of its machines.
func (a Aggregate) Over(in *Instance) Number { return a.over(in, Number{}) }

func (a Aggregate) over(in *Instance, opt Number) Number {
	if a.Fold <= Least && a.Args[0].Op == OpJob && len(in.Jobs) > 0 {
		if value, fits := a.overField(in.Jobs); fits {
			return value
		}
	}
	all, s := Aggregates{a}, Scope{Env: &in.Env, Opt: opt}
	if a.Fold >= Span {
		return a.sweepAll(in.Jobs, s)
	}
	var g Group
	if !a.OverMachines {
		all.Fill(&g, in.Jobs, &s)
		return g.Values[0]
	}
	all.Empty(&g)
	for s.Index = range in.Env.Machines {
		all.Add(&g, &g, &s)
	}
	return g.Values[0]
}

// overField is the usual case, in machine words. It reports false if the total may not fit in them.
func (a *Aggregate) overField(jobs []Job) (value Number, fits bool) {
	field := a.Args[0].Index
	total, largest, least := int64(0), jobs[0][field], jobs[0][field]
	for i := range jobs {
		x := jobs[i][field]
		total, largest, least = total+x, max(largest, x), min(least, x)
	}
	return rational.Int([...]int64{Sum: total, Largest: largest, Least: least}[a.Fold]), max(largest, -least) <= math.MaxInt64/int64(len(jobs))
}

// sweepAll returns a Span or an Overlap in one pass, which is quicker than job by job.
func (a *Aggregate) sweepAll(jobs []Job, s Scope) Number {
	edges := make([]edge, 0, 2*len(jobs))
	for job := range jobs {
		s.Job = &jobs[job]
		switch i := a.intervalOf(&s); {
		case !i.isSound():
			return rational.Undefined()
		case i.from.Cmp(i.to) < 0:
			edges = append(edges, edge{i.from, i.height}, edge{i.to, i.height.Neg()})
		}
	}
	covered, highest := sweep(edges)
	if a.Fold == Span {
		return covered
	}
	return highest
}
