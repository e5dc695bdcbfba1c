package tracks

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
)

// one is the worth of a kept job, in the integers that prices are held in.
const one = 1 << 20

// relaxation is the Lagrangian bound. Each track may take a job, whoever else
// does, but pays its price. No schedule keeps more than all prices and all
// tracks' best profits together. A price may be negative only on a forced job.
type relaxation struct {
	price  []int64   // by job
	profit []int64   // by arc, the best of a track from there on
	bound  int64     // in units of one
	share  []float64 // by arc, how much the tracks have used it of late
}

// evaluate fills in the profits for some prices, and returns their bound.
func (n *node) evaluate(price, profit []int64) (bound int64) {
	for _, l := range n.lanes {
		var best int64
		for a := l.to - 1; a >= l.from; a-- {
			e := &n.arcs[a]
			best = max(best, one-price[e.job]+profit[e.next])
			profit[a] = best
		}
		bound += int64(l.tracks) * best
	}
	return bound + ints.Sum(price)
}

// settle makes the profits and the bound those of the node's own prices.
func (n *node) settle() {
	n.profit = make([]int64, len(n.arcs))
	n.bound = n.evaluate(n.price, n.profit)
}

// wanted is the bound that a node needs in order to hold a better schedule.
func (p *part) wanted() int64 { return int64(p.kept+1) * one }

// relaxRounds is enough for prices to follow one change to a node.
const relaxRounds = 150

// relax lowers the node's bound by the volume algorithm of Barahona and Anbil:
// subgradient steps along a running average of the tracks' choices. Floats pick
// the prices, and the bound is computed from them in integers.
func (p *part) relax(n *node, rounds int) {
	n.settle()
	n.share = make([]float64, len(n.arcs))
	price, profit := slices.Clone(n.price), slices.Clone(n.profit)
	excess, uses := make([]float64, len(price)), make([]float64, len(price))
	stride, failures, weight, total := 0.1, 0, 1.0, 0.0
	for round := 0; round < rounds && n.bound >= p.wanted() && p.budget.Spend(int64(len(n.arcs)/2+2*len(price))); round++ {
		blend := max(10/float64(round+100), 1/float64(round+1), 0.005)
		if round > 0 {
			weight = total * blend / (1 - blend)
		}
		total += weight
		for _, l := range n.lanes {
			for a := l.from; a < l.to; {
				if profit[a] == profit[a+1] {
					a++
					continue
				}
				uses[n.arcs[a].job] += float64(l.tracks)
				n.share[a] += weight * float64(l.tracks)
				a = n.arcs[a].next
			}
		}
		var norm, agreement float64
		for j := range excess {
			now := uses[j] - 1
			excess[j] += blend * (now - excess[j])
			if uses[j] = 0; excess[j] > 0 || n.price[j] > 0 || n.forced[j] {
				norm, agreement = norm+excess[j]*excess[j], agreement+excess[j]*now
			}
		}
		if failures == 0 && agreement >= 0 {
			stride = min(stride*1.1, 2)
		}
		step := stride * float64(n.bound-p.wanted()+2*one) / max(norm, 0.01)
		for j, e := range excess {
			least := int64(0)
			if n.forced[j] {
				least = -64 * one
			}
			price[j] = max(least, min(n.price[j]+int64(step*e), one))
		}
		if bound := n.evaluate(price, profit); bound < n.bound {
			n.bound, failures = bound, 0
			copy(n.price, price)
		} else if failures++; failures%10 == 0 {
			stride *= 0.66
		}
	}
	n.evaluate(n.price, n.profit)
	for a := range n.share {
		n.share[a] /= max(total, 1)
	}
}

// narrow returns the node without the arcs that no better schedule can use: those
// on which a track's best path falls too far short of its best of all.
func (p *part) narrow(n *node) *node {
	p.budget.Spend(4 * int64(len(n.arcs)))
	before := make([]int64, len(n.arcs)) // the best profit up to an arc
	c := n.with(func(a int32) bool {
		e := n.arcs[a]
		through := before[a] + one - n.price[e.job]
		before[a+1], before[e.next] = max(before[a+1], before[a]), max(before[e.next], through)
		return n.bound-n.profit[n.lanes[e.lane].from]+through+n.profit[e.next] >= p.wanted()
	})
	c.settle()
	return c
}
