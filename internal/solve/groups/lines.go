package groups

import (
	"cmp"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/fit"
)

// This file bounds a cost that rises with a sum.

// A line is slope times a sum, plus base. Each is by machine, or one for all, and each slope is positive.
type line struct {
	sum         *sum
	slope, base []number
	// aim is the load at which the line passes the value to beat: the highest
	// below it for a floor, and the lowest above it for a ceiling. It is empty without one.
	aim []int64
}

func (l *line) at(group int, load int64) number {
	return forGroup(l.slope, group).Mul(rational.Int(load)).Add(forGroup(l.base, group))
}

func (b *bounder) findLines() {
	b.floors, b.ceilings, b.knapsacks, b.threshold = b.floors[:0], b.ceilings[:0], b.knapsacks[:0], threshold{}
	b.selections = b.selections[:0]
	if !b.d.UsesCost || len(b.jobs) == 0 {
		return
	}
	b.encloseAggregates(0, 0)
	if !b.d.Maximize {
		b.floors = b.linesOf(b.floors, b.d.CostFloors, 1)
		return
	}
	b.ceilings = b.linesOf(b.ceilings, b.d.CostCeilings, -1)
	if b.d.Needs[declare.SumOfCosts] {
		b.findKnapsacks()
		b.findSelections()
		b.findThreshold()
	}
}

// linesOf appends a line for each sum in each linear term. The other aggregates
// must then only raise the term, for a side of 1, or only lower it, for -1.
func (b *bounder) linesOf(found []line, terms []*declare.Term, side int) []line {
	for _, t := range terms {
		for i := range b.sums {
			found = slices.Grow(found, 1)
			l := &found[:len(found)+1][len(found)]
			l.sum, l.aim = &b.sums[i], l.aim[:0]
			if (side > 0 || l.sum.isExact) && b.fitLine(l, t, side) {
				found = found[:len(found)+1]
			}
		}
	}
	return found
}

func (b *bounder) fitLine(l *line, t *declare.Term, side int) bool {
	l.slope, l.base = fit.Resize(l.slope, b.kinds()), fit.Resize(l.base, b.kinds())
	values := b.trial.Values
	clear(values)
	b.scope.Aggregates = values
	for b.scope.Index = range l.slope {
		base := t.Eval(&b.scope)
		for i := range values {
			values[i] = one
			slope := t.Eval(&b.scope).Sub(base)
			values[i] = zero
			switch {
			case !slope.IsFinite(), i == l.sum.aggregate && slope.Sign() <= 0:
				return false
			case i == l.sum.aggregate:
				l.slope[b.scope.Index], l.base[b.scope.Index] = slope, base
			case slope.Sign() == -side, slope.Sign() != 0 && b.encloser.aggregates[i].low.Sign() < 0:
				return false
			}
		}
	}
	return true
}

// tightenByLines narrows the outcomes that intervals gave.
func (b *bounder) tightenByLines(depth int, newGroups interval) {
	outcomes := &b.encloser.outcomes
	total, highest, lowest := &outcomes[declare.SumOfCosts], &outcomes[declare.MaxOfCosts], &outcomes[declare.MinOfCosts]
	for i := 0; i < len(b.floors) && !b.d.MayReject; i++ {
		l := &b.floors[i]
		if b.d.Needs[declare.SumOfCosts] {
			total.low = rational.Max(total.low, b.totalOf(l, newGroups).low.Add(slices.MinFunc(l.slope, number.Cmp).Mul(rational.Int(l.sum.left[depth]))))
		}
		if b.d.Needs[declare.MaxOfCosts] && !b.d.InBins {
			highest.low = rational.Max(highest.low, rational.Max(b.level(l, depth), b.placeOfLargest(l, depth)))
		}
	}
	for i := range b.ceilings {
		l := &b.ceilings[i]
		if b.d.Needs[declare.SumOfCosts] {
			total.high = rational.Min(total.high, b.totalOf(l, newGroups).high.Add(slices.MaxFunc(l.slope, number.Cmp).Mul(b.mostToCome(l.sum, depth))))
		}
		if b.d.Needs[declare.MinOfCosts] && !b.d.InBins {
			lowest.high = rational.Min(lowest.high, b.level(l, depth))
		}
	}
	if b.threshold.sum != nil {
		total.high = rational.Min(total.high, b.threshold.mostCost(b.state, depth))
	}
}

// totalOf adds up a line over the groups as they are, and over the bins to come as if they were empty.
func (b *bounder) totalOf(l *line, newGroups interval) interval {
	var total number
	for group := range b.groups {
		total = total.Add(l.at(group, l.sum.loads[group]))
	}
	if b.d.InBins {
		return just(total).plus(newGroups.times(just(l.base[0])))
	}
	return just(total)
}

// level is the value that the line has on every machine, if all that is left is poured in to make them even.
func (b *bounder) level(l *line, depth int) number {
	load := l.sum.left[depth] + ints.Sum(l.sum.loads[:len(b.groups)])
	if len(l.slope) == 1 {
		return l.slope[0].Mul(rational.Int(load)).Div(rational.Int(int64(len(b.groups)))).Add(l.base[0])
	}
	volume, width := rational.Int(load), zero
	for group, slope := range l.slope {
		volume, width = volume.Add(l.base[group].Div(slope)), width.Add(one.Div(slope))
	}
	return volume.Div(width)
}

// placeOfLargest is the least that the line comes to where the largest job that is left goes.
func (b *bounder) placeOfLargest(l *line, depth int) number {
	largest, loads := slices.Max(l.sum.weights[depth:]), l.sum.loads[:len(b.groups)]
	if len(l.slope) == 1 {
		return l.at(0, slices.Min(loads)+largest)
	}
	least := infinity
	for group, load := range loads {
		least = rational.Min(least, l.at(group, load+largest))
	}
	return least
}

// aimToBeat sets the loads that a better schedule keeps to, if the objective is just the highest or the lowest cost.
func (b *bounder) aimToBeat(value number) {
	objective, all := b.d.Objective, b.floors
	if objective.Op != declare.OpOutcome || b.d.InBins {
		return
	}
	switch {
	case b.d.Maximize && objective.Index == declare.MinOfCosts:
		all = b.ceilings
	case b.d.Maximize || objective.Index != declare.MaxOfCosts:
		return
	}
	for i := range all {
		l := &all[i]
		l.aim = l.aim[:0]
		for group, slope := range l.slope {
			load := declare.HighestBelow(value.Sub(l.base[group]).Div(slope), !b.d.Maximize)
			if b.d.Maximize {
				load++
			}
			l.aim = append(l.aim, load)
		}
	}
}

// mayFit is a quick test of a job in a group, which passes all that fit and could beat the best so far.
func (b *bounder) mayFit(depth, group int) bool {
	for i := range b.sums {
		if u := &b.sums[i]; u.loads[group]+u.weights[depth] > forGroup(u.limits, group) {
			return false
		}
	}
	for i := range b.floors {
		if l := &b.floors[i]; len(l.aim) > 0 && l.sum.loads[group]+l.sum.weights[depth] > forGroup(l.aim, group) {
			return false
		}
	}
	return true
}

// hasRoom reports whether the machines may hold the jobs from a depth on, and reach what they aim at.
func (b *bounder) hasRoom(depth int) bool {
	if b.d.InBins {
		return true
	}
	for i := range b.ceilings {
		l := &b.ceilings[i]
		spare := l.sum.left[depth]
		for group := 0; len(l.aim) > 0 && group < len(b.groups) && spare >= 0; group++ {
			if lack := forGroup(l.aim, group) - l.sum.loads[group]; lack > 0 {
				spare -= max(lack, l.sum.least[depth])
			}
		}
		if spare < 0 {
			return false
		}
	}
	if b.d.MayReject {
		return true
	}
	for i := range b.floors {
		if l := &b.floors[i]; len(l.aim) > 0 && b.roomBelow(l.sum, l.aim, depth) < l.sum.left[depth] {
			return false
		}
	}
	return !slices.ContainsFunc(b.sums, func(u sum) bool { return b.roomBelow(&u, u.limits, depth) < u.left[depth] })
}

// roomBelow adds up the machines' room below some loads, where the least job that is left fits. It stops at Unlimited.
func (b *bounder) roomBelow(u *sum, loads []int64, depth int) (total int64) {
	for group := range b.groups {
		if room := forGroup(loads, group) - u.loads[group]; room >= u.least[depth] {
			total = min(total+room, declare.Unlimited)
		}
	}
	return total
}

// A knapsack bounds how much of one sum the machines can still take, by the limit
// on another. At any price for room, that is at most the price of all their room,
// plus what each job is worth above the price of its own.
type knapsack struct {
	worth, limited *sum
	price          number
	gains          []number // of the jobs from each depth on
}

func (b *bounder) findKnapsacks() {
	for i := range b.ceilings {
		for j := range b.sums {
			k := knapsack{worth: b.ceilings[i].sum, limited: &b.sums[j], gains: make([]number, len(b.jobs)+1)}
			room := b.roomBelow(k.limited, k.limited.limits, 0)
			if b.d.InBins || room >= k.limited.left[0] {
				continue
			}
			k.price = k.bestPrice(room)
			for depth := len(b.jobs) - 1; depth >= 0; depth-- {
				gain := rational.Int(k.worth.weights[depth]).Sub(k.price.Mul(rational.Int(k.limited.weights[depth])))
				k.gains[depth] = k.gains[depth+1].Add(rational.Max(gain, zero))
			}
			b.knapsacks = append(b.knapsacks, k)
		}
	}
}

// bestPrice is the worth by weight of the first job that does not fit, if the best are taken first.
func (k *knapsack) bestPrice(room int64) number {
	worth, weights := k.worth.weights, k.limited.weights
	order := ints.Indices(len(weights))
	density := func(job int) float64 { return float64(worth[job]) / float64(weights[job]) }
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(density(b), density(a)) })
	for _, job := range order {
		if room -= weights[job]; room < 0 {
			return rational.Int(worth[job]).Div(rational.Int(weights[job]))
		}
	}
	return zero
}

// mostToCome is the most that the jobs from a depth on can add to a sum.
func (b *bounder) mostToCome(u *sum, depth int) number {
	most := rational.Int(u.left[depth])
	for i := range b.selections {
		if s := &b.selections[i]; s.worth == u {
			most = rational.Min(most, b.mostSelected(s, depth))
		}
	}
	for i := range b.knapsacks {
		if k := &b.knapsacks[i]; k.worth == u {
			most = rational.Min(most, k.gains[depth].Add(k.price.Mul(rational.Int(b.roomBelow(k.limited, k.limited.limits, depth)))))
		}
	}
	return most
}

// A threshold is the load below which a group is worth nothing, as in bin covering.
type threshold struct {
	sum  *sum
	load int64
	top  number // the most that a group is worth
}

func (b *bounder) findThreshold() {
	if !b.d.AreAlike() {
		return
	}
	e := &b.encloser
	for i := range b.sums {
		u := &b.sums[i]
		b.encloseAggregates(0, 0)
		top := e.enclose(b.d.Cost.Term).high
		isWorthless := func(load int64) bool {
			e.aggregates[u.aggregate] = interval{zero, rational.Int(load)}
			return e.enclose(b.d.Cost.Term).high.Sign() <= 0
		}
		if !u.isExact || top.Sign() <= 0 || !isWorthless(0) {
			continue
		}
		var worthless int64
		ints.Bisect(&worthless, 0, u.left[0]+1, func() bool { return isWorthless(worthless) })
		b.threshold = threshold{u, worthless + 1, top}
		return
	}
}

// mostCost counts the groups that can still reach the threshold.
func (t *threshold) mostCost(s *state, depth int) number {
	reached, short := int64(0), int64(0)
	for _, load := range t.sum.loads[:len(s.groups)] {
		if load >= t.load {
			reached++
		} else {
			short += load
		}
	}
	for _, weight := range t.sum.weights[depth:] {
		short += min(weight, t.load)
	}
	return product(t.top, rational.Int(reached+short/t.load))
}
