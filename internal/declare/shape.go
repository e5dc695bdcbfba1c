package declare

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

// This file reads from a declaration's terms what solvers and generators may rely on.

// Shape is what the terms of a declaration use.
type Shape struct {
	// Needs tells, by SumOfCosts and the others, what the objective uses.
	Needs    [Outcomes]bool
	UsesCost bool
	// HasFractions says that a schedule's value need not be a whole number of ticks.
	HasFractions bool
	// UsesIndex says that machines differ by their number, and not by their fields alone.
	UsesIndex    bool
	tellsOptimum bool
	// OfKeep are the first of OfGroup, as far as Keep uses them.
	OfKeep Aggregates
	// Limits are those of Keep on a sum, and JobLimits those on overlap or distinct.
	Limits, JobLimits []Limit
	// CostFloors and CostCeilings are the linear terms of which Cost is the highest, or the lowest.
	CostFloors, CostCeilings []*Term
}

// A Limit is a conjunct of Keep that is linear in one aggregate and has no
// other, such as sum(size) <= capacity or count < k.
type Limit struct {
	*Term
	// Aggregate is its place in OfGroup.
	Aggregate int
}

// IsAggregate reports whether the term is one, and nothing more.
func (t *Term) IsAggregate() bool { return t.Op == OpAggregate }

// FindShape fills in the Shape, once all terms are read.
func (d *Declaration) FindShape() {
	for outcome := range d.Needs {
		d.Needs[outcome] = d.Objective.Has(func(t *Term) bool { return t.Op == OpOutcome && t.Index == outcome })
	}
	d.UsesCost = slices.Contains(d.Needs[:Used], true)
	d.HasFractions = !d.Objective.IsWhole(d.OfRejected) || d.UsesCost && !d.Cost.IsWhole(d.OfGroup)
	d.tellsOptimum = slices.ContainsFunc(d.Told, func(t Told) bool { return t.Uses(OpOpt) })
	d.UsesIndex = d.Keep != nil && d.Keep.Uses(OpIndex) || d.Cost != nil && d.Cost.Uses(OpIndex) || d.OfGroup.use(OpIndex)
	if d.UsesCost {
		isCurved := func(t *Term) bool { return !t.IsLinear() }
		d.CostFloors, d.CostCeilings = slices.DeleteFunc(d.Cost.Operands(OpMax), isCurved), slices.DeleteFunc(d.Cost.Operands(OpMin), isCurved)
	}
	if d.Keep == nil {
		return
	}
	for _, c := range d.Keep.Operands(OpAnd) {
		var used []int
		c.Has(func(t *Term) bool {
			if t.IsAggregate() && !slices.Contains(used, t.Index) {
				used, d.OfKeep = append(used, t.Index), d.OfGroup[:max(len(d.OfKeep), t.Index+1)]
			}
			return false
		})
		isLinear := (c.Op == OpAtMost || c.Op == OpBelow) && c.Args[0].IsLinear() && c.Args[1].IsLinear()
		if !isLinear || len(used) != 1 {
			continue
		}
		switch d.OfGroup[used[0]].Fold {
		case Sum:
			d.Limits = append(d.Limits, Limit{c, used[0]})
		case Distinct, Overlap:
			d.JobLimits = append(d.JobLimits, Limit{c, used[0]})
		}
	}
}

// IsWhole reports whether a number is certain to be whole, if the outcomes are.
func (t *Term) IsWhole(aggregates Aggregates) bool {
	args := t.Args
	switch t.Op {
	case OpConstant:
		return t.Value.Floor().Cmp(t.Value) == 0
	case OpFloor, OpCeil:
		return true
	case OpDivide:
		return false
	case OpPower:
		return args[0].IsWhole(aggregates) && args[1].Op == OpConstant && args[1].Value.Sign() >= 0
	case OpIf:
		args = args[1:]
	case OpAggregate:
		if args = aggregates[t.Index].Args; aggregates[t.Index].Fold == Distinct {
			return true
		}
	}
	return !slices.ContainsFunc(args, func(arg *Term) bool { return !arg.IsWhole(aggregates) })
}

// Unlimited is the room where there is no limit. Sums of ticks stay below it.
const Unlimited = 1 << 61

// Room returns the highest whole sum that the limit allows on the scope's
// machine, from -1 to [Unlimited]. It changes the scope's aggregates.
func (l Limit) Room(s *Scope) int64 {
	gapAt := func(sum int64) Number {
		s.Aggregates[l.Aggregate] = rational.Int(sum)
		return l.Args[0].Eval(s).Sub(l.Args[1].Eval(s))
	}
	base := gapAt(0)
	slope := gapAt(1).Sub(base)
	if !slope.IsFinite() || slope.Sign() <= 0 {
		return Unlimited
	}
	return HighestBelow(base.Neg().Div(slope), l.Op == OpBelow)
}

// HighestBelow returns the highest whole number that is at most a finite x, or if
// strictly, below it. That is kept from -1 to [Unlimited].
func HighestBelow(x Number, strictly bool) int64 {
	highest := x.Int64()
	if strictly && rational.Int(highest).Equal(x) {
		highest = max(highest, 0) - 1
	}
	return min(max(highest, -1), Unlimited)
}
