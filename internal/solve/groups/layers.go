package groups

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
)

// This file bounds what no sum tells, where every job must be placed: the groups
// that overlap and distinct need, and a total cost that rises with span or max.
// Such a cost counts each point of a line once for each group that covers it, and
// the limits say how many groups must.

// An extent is a floor of the cost in span(a, b), or in max(x) as the span of [0, x).
type extent struct {
	line
	// least is the lowest total of the aggregate over all groups.
	least number
	// uncovered is, by depth, the length that only the jobs from there on cover.
	uncovered []number
}

func (b *bounder) findLayers() {
	b.leastUsed, b.extents = 0, b.extents[:0]
	if b.d.MayReject || len(b.jobs) == 0 {
		return
	}
	for _, l := range b.d.JobLimits {
		if a := b.d.OfGroup[l.Aggregate]; b.d.Needs[declare.Used] && !a.UsesMachine() {
			all := a.Over(&declare.Instance{Env: b.env, Jobs: b.jobs})
			b.leastUsed = max(b.leastUsed, min(groupsFor(all, b.mostAllowed(l)).Int64(), int64(len(b.jobs))))
		}
	}
	if b.d.Maximize || !b.d.Needs[declare.SumOfCosts] {
		return
	}
	for i := range b.d.OfGroup {
		a := &b.d.OfGroup[i]
		if a.UsesMachine() || a.Fold != declare.Span && (a.Fold != declare.Largest || b.ahead[i][0].low.Sign() < 0) {
			continue
		}
		for _, t := range b.d.CostFloors {
			b.encloseAggregates(0, 0)
			if e := (extent{line: line{sum: &sum{aggregate: i}}}); b.fitLine(&e.line, t, 1) && b.measureExtent(&e, a) {
				b.extents = append(b.extents, e)
			}
		}
	}
}

// mostAllowed is a value that the limit's aggregate passes in no group.
func (b *bounder) mostAllowed(l declare.Limit) number {
	most := zero
	b.scope.Aggregates = b.trial.Values
	for b.scope.Index = range b.kinds() {
		room := l.Room(&b.scope)
		if room == declare.Unlimited {
			return infinity
		}
		if len(b.d.OfGroup[l.Aggregate].Args) == 3 && !b.d.OfGroup[l.Aggregate].Args[2].IsWhole(nil) {
			room++ // Room has rounded down
		}
		most = rational.Max(most, rational.Int(room))
	}
	return most
}

// groupsFor is how many groups a total needs, if each takes at most so much.
func groupsFor(total, most number) number {
	if most.Sign() <= 0 || !total.IsFinite() {
		return zero
	}
	return total.Div(most).Ceil()
}

// An end is where a job's interval begins or ends.
type end struct {
	at      number
	depth   int
	isFirst bool
}

// measureExtent reports false if some interval has no finite ends.
func (b *bounder) measureExtent(e *extent, a *declare.Aggregate) bool {
	var ends []end
	for depth := range b.jobs {
		b.scope.Job = &b.jobs[depth]
		from, to := zero, a.Args[len(a.Args)-1].Eval(&b.scope)
		if a.Fold == declare.Span {
			from = a.Args[0].Eval(&b.scope)
		}
		if !from.IsFinite() || !to.IsFinite() {
			return false
		}
		if from.Cmp(to) < 0 {
			ends = append(ends, end{from, depth, true}, end{to, depth, false})
		}
	}
	slices.SortFunc(ends, func(x, y end) int { return x.at.Cmp(y.at) })
	e.least = layered(ends, func(int) number { return one }, infinity)
	e.uncovered = b.uncovered(a, e.least)
	for i := range b.sums {
		if u := &b.sums[i]; slices.Max(u.limits) < declare.Unlimited {
			weightOf := func(depth int) number { return rational.Int(u.weights[depth]) }
			e.least = rational.Max(e.least, layered(ends, weightOf, rational.Int(slices.Max(u.limits))))
		}
	}
	for _, l := range b.d.JobLimits {
		if limited := &b.d.OfGroup[l.Aggregate]; hasSameEnds(limited, a) && !limited.UsesMachine() {
			e.least = rational.Max(e.least, layered(ends, b.heightIn(limited), b.mostAllowed(l)))
		}
	}
	return e.least.IsFinite()
}

// uncovered returns, by depth, how much of an aggregate's total the jobs before leave.
// Far down it leaves 0, which is a weaker bound.
func (b *bounder) uncovered(a *declare.Aggregate, total number) []number {
	const deepest = 1000
	left, alone := make([]number, len(b.jobs)), declare.Aggregates{*a}
	var decided declare.Group
	alone.Empty(&decided)
	for depth := range min(len(b.jobs), deepest) {
		left[depth], b.scope.Job = total.Sub(decided.Values[0]), &b.jobs[depth]
		alone.Add(&decided, &decided, &b.scope)
	}
	return left
}

func hasSameEnds(overlap, span *declare.Aggregate) bool {
	return overlap.Fold == declare.Overlap && span.Fold == declare.Span &&
		overlap.Args[0].Text == span.Args[0].Text && overlap.Args[1].Text == span.Args[1].Text
}

func (b *bounder) heightIn(overlap *declare.Aggregate) func(depth int) number {
	return func(depth int) number {
		if b.scope.Job = &b.jobs[depth]; len(overlap.Args) < 3 {
			return one
		}
		return overlap.Args[2].Eval(&b.scope)
	}
}

// layered adds up, over all points, the groups that the jobs at a point need.
func layered(ends []end, heightOf func(depth int) number, most number) (total number) {
	var height number
	for i, e := range ends {
		if height.Sign() > 0 {
			total = total.Add(rational.Max(groupsFor(height, most), one).Mul(e.at.Sub(ends[i-1].at)))
		}
		if e.isFirst {
			height = height.Add(heightOf(e.depth))
		} else {
			height = height.Sub(heightOf(e.depth))
		}
	}
	return total
}

// tightenByLayers raises the total cost that intervals gave.
func (b *bounder) tightenByLayers(depth int, newGroups interval) {
	for i := range b.extents {
		e := &b.extents[i]
		var covered, bases number
		for group := range b.groups {
			covered, bases = covered.Add(b.groups[group].Values[e.sum.aggregate]), bases.Add(forGroup(e.base, group))
		}
		if b.d.InBins {
			bases = bases.Add(newGroups.times(just(e.base[0])).low)
		}
		covered = rational.Max(covered.Add(e.uncovered[depth]), e.least)
		total := &b.encloser.outcomes[declare.SumOfCosts]
		total.low = rational.Max(total.low, bases.Add(covered.Mul(slices.MinFunc(e.slope, number.Cmp))))
	}
}
