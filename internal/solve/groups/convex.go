package groups

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
)

// This file bounds the total of a cost that is convex in one sum, such as sum(p)^2
// or max(sum(p) - c, 0). On alike machines that is least where the loads are most even.

// convexSum returns the sum in which the cost is convex and not linear, or nil if this bound does not apply.
func (b *bounder) convexSum() *sum {
	d := b.d
	if d.InBins || d.Maximize || d.MayReject || !d.AreAlike() || !d.Needs[declare.SumOfCosts] || d.Cost.IsLinear() || !isConvex(d.Cost.Term) {
		return nil
	}
	for i := range b.sums {
		u := &b.sums[i]
		if u.isExact && !d.Cost.Has(func(t *declare.Term) bool { return t.IsAggregate() && t.Index != u.aggregate }) {
			return u
		}
	}
	return nil
}

// isConvex reports whether a term's form shows it to be, in an aggregate that is at least 0.
func isConvex(t *declare.Term) bool {
	if t.IsLinear() {
		return true
	}
	x, y := t.Args[0], t.Args[len(t.Args)-1]
	switch t.Op {
	case declare.OpAdd, declare.OpMax:
		return isConvex(x) && isConvex(y)
	case declare.OpSubtract:
		return isConvex(x) && y.IsLinear()
	case declare.OpMultiply:
		return isFactor(x) && isConvex(y) || isFactor(y) && isConvex(x)
	case declare.OpDivide:
		return isFactor(y) && isConvex(x)
	case declare.OpAbs:
		return x.IsLinear()
	case declare.OpPower:
		power, _ := y.Value.Whole()
		return y.Op == declare.OpConstant && power > 0 && (x.IsAggregate() || power%2 == 0 && x.IsLinear())
	}
	return false
}

// isFactor reports whether a term is certain to be fixed and not negative.
func isFactor(t *declare.Term) bool {
	return t.Op == declare.OpConstant && t.Value.Sign() >= 0 || t.Op == declare.OpGiven && t.Unit != declare.Unit{}
}

// tightenByConvexity pours all that is left, tick by tick, onto the lightest machine.
func (b *bounder) tightenByConvexity(depth int) {
	u := b.convex
	if u == nil {
		return
	}
	b.sortedLoads = append(b.sortedLoads[:0], u.loads[:len(b.groups)]...)
	loads := b.sortedLoads
	slices.Sort(loads)
	volume, even := u.left[depth]+loads[0], int64(1)
	for ; even < int64(len(loads)) && loads[even] <= volume/even; even++ {
		volume += loads[even]
	}
	b.scope.Aggregates = b.trial.Values
	costOf := func(machines, load int64) number {
		b.scope.Aggregates[u.aggregate] = rational.Int(load)
		return b.d.Cost.Eval(&b.scope).Mul(rational.Int(machines))
	}
	least := costOf(even-volume%even, volume/even).Add(costOf(volume%even, volume/even+1))
	for _, load := range loads[even:] {
		least = least.Add(costOf(1, load))
	}
	if total := &b.encloser.outcomes[declare.SumOfCosts]; least.IsFinite() {
		total.low = rational.Max(total.low, least)
	}
}
