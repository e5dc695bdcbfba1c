package groups

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
)

// This file bounds an objective such as max(cost) + rejected(penalty). Each job
// adds at least the lower of its penalty and its share of what the groups cost.

// A share says that an outcome is at least rate times the total of a sum over all groups.
type share struct {
	outcome int
	sum     *sum
	rate    number
	// placed and penalties are, by depth, the total weight of the jobs from there on
	// whose share is the lower, and the total penalty of the others.
	placed    []int64
	penalties []number
}

// findShares needs an objective that is linear, and falls with nothing.
func (b *bounder) findShares() {
	b.shares = b.shares[:0]
	if !b.d.MayReject || b.d.Maximize || !b.d.Objective.IsLinear() {
		return
	}
	at := declare.Scope{Env: &b.env, Aggregates: make([]number, len(b.d.OfRejected))}
	slopeOf := func(x *number) number {
		base := b.d.Objective.Eval(&at)
		*x = one
		defer func() { *x = zero }()
		return b.d.Objective.Eval(&at).Sub(base)
	}
	var slopes []number // of the outcomes, and then of the aggregates
	for i := range at.Outcome {
		slopes = append(slopes, slopeOf(&at.Outcome[i]))
	}
	for i := range at.Aggregates {
		slopes = append(slopes, slopeOf(&at.Aggregates[i]))
	}
	if slices.ContainsFunc(slopes, func(slope number) bool { return !declare.IsValue(slope) }) {
		return
	}
	for _, s := range b.listShares() {
		if price := slopes[s.outcome].Mul(s.rate); price.Sign() > 0 && b.chooseByPrice(&s, price, slopes[declare.Outcomes:]) {
			b.shares = append(b.shares, s)
		}
	}
}

func (b *bounder) listShares() (all []share) {
	for i := range b.sums {
		if limit := slices.Max(b.sums[i].limits); limit > 0 && limit < declare.Unlimited {
			all = append(all, share{outcome: declare.Used, sum: &b.sums[i], rate: one.Div(rational.Int(limit))})
		}
	}
	for i := range b.floors {
		l := &b.floors[i]
		if slices.MinFunc(l.base, number.Cmp).Sign() < 0 {
			continue
		}
		all = append(all, share{outcome: declare.SumOfCosts, sum: l.sum, rate: slices.MinFunc(l.slope, number.Cmp)})
		if !b.d.InBins {
			var width number
			for group := range b.groups {
				width = width.Add(one.Div(forGroup(l.slope, group)))
			}
			all = append(all, share{outcome: declare.MaxOfCosts, sum: l.sum, rate: one.Div(width)})
		}
	}
	return all
}

// chooseByPrice reports false if some penalty is not finite.
func (b *bounder) chooseByPrice(s *share, price number, slopes []number) bool {
	s.placed, s.penalties = make([]int64, len(b.jobs)+1), make([]number, len(b.jobs)+1)
	for depth := len(b.jobs) - 1; depth >= 0; depth-- {
		var penalty number
		b.scope.Job = &b.jobs[depth]
		for i, a := range b.d.OfRejected {
			penalty = penalty.Add(slopes[i].Mul(a.Args[0].Eval(&b.scope)))
		}
		if !penalty.IsFinite() {
			return false
		}
		s.placed[depth], s.penalties[depth] = s.placed[depth+1], s.penalties[depth+1]
		if weight := s.sum.weights[depth]; price.Mul(rational.Int(weight)).Cmp(penalty) < 0 {
			s.placed[depth] += weight
		} else {
			s.penalties[depth] = s.penalties[depth].Add(penalty)
		}
	}
	return true
}

// boundByShares is the least that the objective comes to, by the outcomes that have been enclosed. It is never below 0.
func (b *bounder) boundByShares(depth int) (least number) {
	for i := range b.shares {
		s := &b.shares[i]
		b.scope.Aggregates = b.rejected.Values
		for outcome, isNeeded := range b.d.Needs {
			if isNeeded {
				b.scope.Outcome[outcome] = b.encloser.outcomes[outcome].low
			}
		}
		load := s.placed[depth] + ints.Sum(s.sum.loads[:len(b.groups)])
		b.scope.Outcome[s.outcome] = s.rate.Mul(rational.Int(load))
		if value := b.d.Objective.Eval(&b.scope).Add(s.penalties[depth]); value.IsFinite() {
			least = rational.Max(least, value)
		}
	}
	return least
}
