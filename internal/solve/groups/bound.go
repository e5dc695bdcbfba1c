package groups

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/fit"
)

// bounder bounds the value of all that can follow a state.
type bounder struct {
	*state
	rootBound number
	encloser  encloser
	// ahead holds what the jobs from each depth on may add: by aggregate, and then
	// by depth. It is their total for a sum, and otherwise the range of one of them.
	ahead, aheadRejected [][]interval

	// The rest is found once for an instance. The cost is never below a floor, nor above a ceiling.
	floors, ceilings []line
	knapsacks        []knapsack
	selections       []selection
	threshold        threshold
	leastUsed        int64
	extents          []extent
	shares           []share
	// convex is the sum in which the cost is convex, or nil.
	convex      *sum
	sortedLoads []int64
}

func (b *bounder) reset() {
	b.encloser.scope = &b.scope
	b.encloser.aggregates = fit.Resize(b.encloser.aggregates, max(len(b.d.OfGroup), len(b.d.OfRejected)))
	if b.d.UsesCost {
		b.ahead = fit.Resize(b.ahead, len(b.adds))
		for i, adds := range b.adds {
			b.ahead[i] = b.lookAhead(b.ahead[i], b.d.OfGroup[i].Fold, func(depth int) interval { return adds[depth] })
		}
	}
	b.aheadRejected = fit.Resize(b.aheadRejected, len(b.d.OfRejected))
	for i, a := range b.d.OfRejected {
		b.aheadRejected[i] = b.lookAhead(b.aheadRejected[i], a.Fold, func(depth int) interval { return b.rangeOn(a.Args[0], depth, 1) })
	}
	b.findLines()
	b.findLayers()
	b.findShares()
	b.convex = b.convexSum()
	if b.rootBound = b.d.Value(&b.env, b.groups, &b.rejected); len(b.jobs) > 0 {
		b.rootBound = b.bound(0)
	}
}

func (b *bounder) lookAhead(ahead []interval, fold declare.Fold, adds func(depth int) interval) []interval {
	n := len(b.jobs)
	ahead = fit.Resize(ahead, n+1)
	ahead[n] = just(zero)
	for depth := n - 1; depth >= 0; depth-- {
		switch {
		case fold == declare.Sum:
			ahead[depth] = ahead[depth+1].plus(adds(depth).or(just(zero)))
		case depth == n-1:
			ahead[depth] = adds(depth)
		default:
			ahead[depth] = ahead[depth+1].or(adds(depth))
		}
	}
	return ahead
}

// bound returns a value that nothing beats which follows the decisions before a depth. Some job is left.
func (b *bounder) bound(depth int) number {
	d, e := b.d, &b.encloser
	used := 0
	for i := range b.groups {
		used += min(b.groups[i].Count, 1)
	}
	newGroups := b.newGroups(depth, used)
	if d.Needs[declare.Used] {
		e.outcomes[declare.Used] = just(rational.Int(int64(used))).plus(newGroups)
	}
	if d.UsesCost {
		b.encloseCosts(depth, newGroups)
		b.tightenByLines(depth, newGroups)
		b.tightenByLayers(depth, newGroups)
		b.tightenByConvexity(depth)
	}
	for i, ahead := range b.aheadRejected {
		if e.aggregates[i] = just(b.rejected.Values[i]); d.MayReject {
			e.aggregates[i] = e.aggregates[i].plus(ahead[depth])
		}
	}
	value := e.enclose(d.Objective.Term)
	value.low = rational.Max(value.low, b.boundByShares(depth))
	if !d.HasFractions {
		value = interval{value.low.Ceil(), value.high.Floor()}
	}
	if d.Maximize {
		return value.high
	}
	return value.low
}

// newGroups is how many groups the jobs from a depth on may add to those that are used.
func (b *bounder) newGroups(depth, used int) interval {
	most := int64(len(b.jobs) - depth)
	if !b.d.InBins {
		most = min(most, int64(len(b.groups)-used))
	}
	if b.d.MayReject {
		return interval{zero, rational.Int(most)}
	}
	least := max(max(b.leastUsed, 1)-int64(used), 0)
	for i := range b.sums {
		least = max(least, b.groupsNeeded(&b.sums[i], depth))
	}
	return interval{rational.Int(min(least, most)), rational.Int(most)}
}

// groupsNeeded bounds the new groups by one limit: by the total, and by the jobs
// that pass half the limit and fit no group in use.
func (b *bounder) groupsNeeded(u *sum, depth int) int64 {
	limit := slices.Max(u.limits)
	if limit == declare.Unlimited || limit < 1 {
		return 0
	}
	excess, mostRoom := u.left[depth], int64(0)
	for group := range b.groups {
		if room := forGroup(u.limits, group) - u.loads[group]; b.groups[group].Count > 0 && room >= u.least[depth] && excess > 0 {
			excess, mostRoom = excess-room, max(mostRoom, room)
		}
	}
	if excess <= 0 {
		return 0
	}
	var large int64
	for _, weight := range u.weights[depth:] {
		if weight > mostRoom && weight > limit-weight {
			large++
		}
	}
	return max(ints.CeilDiv(excess, limit), large)
}

// encloseCosts bounds the sum, the highest and the lowest of the costs.
func (b *bounder) encloseCosts(depth int, newGroups interval) {
	total, highest, lowest := just(zero), just(zero), just(zero)
	var cost interval
	for group := range b.groups {
		// An empty machine among alike ones is as the empty one before it.
		if group == 0 || b.groups[group].Count+b.groups[group-1].Count > 0 || !b.d.AreAlike() {
			cost = b.encloseCost(depth, group)
		}
		if group == 0 {
			highest, lowest = cost, cost
		}
		if b.d.Needs[declare.SumOfCosts] {
			total = total.plus(cost)
		}
		highest, lowest = highest.higherOf(cost), lowest.lowerOf(cost)
	}
	if b.d.InBins {
		cost := b.encloseCost(depth, len(b.groups))
		total = total.plus(newGroups.times(cost))
		if len(b.groups) == 0 {
			highest, lowest = highest.or(cost), lowest.or(cost)
		}
		highest.high, lowest.low = rational.Max(highest.high, cost.high), rational.Min(lowest.low, cost.low)
	}
	e := &b.encloser
	e.outcomes[declare.SumOfCosts], e.outcomes[declare.MaxOfCosts], e.outcomes[declare.MinOfCosts] = total, highest, lowest
}

// encloseCost bounds that of a group, with any of the jobs from a depth on.
func (b *bounder) encloseCost(depth, group int) interval {
	b.encloseAggregates(depth, group)
	return b.encloser.enclose(b.d.Cost.Term)
}

func (b *bounder) encloseAggregates(depth, group int) {
	g, all := b.groupAt(group), b.encloser.aggregates
	for i := range b.d.OfGroup {
		now, ahead := just(g.Values[i]), b.ahead[i][depth]
		switch fold := b.d.OfGroup[i].Fold; {
		case fold == declare.Sum:
			all[i] = now.plus(ahead)
		case fold == declare.Distinct:
			all[i] = now.plus(interval{zero, rational.Int(int64(len(b.jobs) - depth))})
		case fold > declare.Distinct:
			all[i] = interval{now.low, infinity}
		case g.Count == 0:
			all[i] = now.or(ahead)
		case fold == declare.Largest:
			all[i] = interval{now.low, rational.Max(now.high, ahead.high)}
		default:
			all[i] = interval{rational.Min(now.low, ahead.low), now.high}
		}
	}
	for i := range b.sums {
		if u := &b.sums[i]; u.isExact && forGroup(u.limits, group) < declare.Unlimited {
			all[u.aggregate].high = rational.Min(all[u.aggregate].high, rational.Int(max(forGroup(u.limits, group), 0)))
		}
	}
	b.scope.Index = group
}
