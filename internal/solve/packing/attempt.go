package packing

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/solve/budget"
)

// attempt is the work on one question. Its methods take turns, and each goes on
// where it stopped: the exchange, and beside it first the linear program, and
// then the dive and the tree.
type attempt struct {
	Question
	budget  *budget.Budget
	path    Path
	start   []Group // a greedy packing, with too many bins
	copies  int64   // of all items together
	earlier *attempt

	exchange *exchange
	root     *relaxation
	dive     *dive
	tree     *tree
}

// newAttempt may take over bins from an earlier attempt, on another question.
func newAttempt(b *budget.Budget, path Path, q Question, start []Group, earlier *attempt) *attempt {
	a := &attempt{Question: q, budget: b, path: path, start: start, earlier: earlier}
	for _, it := range q.Items {
		a.copies += it.Count
	}
	return a
}

// stepsPerItem sets the length of a first turn. Each later one is twice as long.
const stepsPerItem = 256

// canProve reports whether the linear programs fit into memory.
func (a *attempt) canProve() bool {
	return fitsMemory(a.budget, len(a.Items)) && (a.tree == nil || !a.tree.tooLarge)
}

// turn gives each method its steps for some effort, which counts from 0.
func (a *attempt) turn(effort int) (packing []Group, result answer) {
	steps := stepsPerItem * int64(len(a.Items)+16) << min(effort, 30)
	if a.path == Everything && a.Bins > 2 && a.copies <= min(mostExchanged, steps/64) {
		if a.exchange == nil {
			a.exchange = newExchange(a.budget, a.Question, a.start)
		}
		share := steps
		if a.tree != nil {
			share /= 4
		}
		a.budget.Within(share, func() { packing = a.exchange.run() })
		if packing != nil {
			return packing, yes
		}
	}
	if !a.canProve() {
		return nil, unknown
	}
	if a.tree == nil {
		// The linear program needs a pivot for each row, and a pivot passes over most
		// of the inverse. It is not begun with fewer steps than that.
		if rows := int64(len(a.Items)); a.root == nil && min(4*steps, a.budget.Left()) < rows*rows*rows/32 {
			return nil, unknown
		}
		if a.root == nil {
			a.root = a.relax()
		}
		a.budget.Within(steps, func() { result = a.solveRoot() })
		if result != yes {
			return nil, result
		}
		a.tree = newTree(a.Question, a.root)
		a.dive = &dive{Question: a.Question, relaxation: a.root, bins: a.Bins}
	}
	if a.path != TreeOnly {
		share := steps
		if a.dive.stuck {
			share /= 2
		}
		a.budget.Within(share, func() { packing = a.dive.run() })
		if packing != nil {
			return packing, yes
		}
		if !a.dive.stuck {
			return nil, unknown
		}
	}
	a.budget.Within(steps, func() { packing, result = a.tree.run() })
	return packing, result
}

// solveRoot allows swaps as long as it looks for a bound. A dive needs a solution without them.
func (a *attempt) solveRoot() answer {
	if a.root.master.hasSwaps() {
		if result := a.root.solve(a.Bins); result != yes {
			return result
		}
		a.root.master.endSwaps()
	}
	return a.root.solve(a.Bins)
}

// relax makes the linear program, with the greedy bins and those of the earlier
// attempt, as far as they still fit.
func (a *attempt) relax() *relaxation {
	r := newRelaxation(a.budget, a.path != BranchWithoutTable, a.Capacity, a.Items, rules{})
	r.master.allowSwaps()
	seeds := slices.Clip(a.start)
	if e := a.earlier; e != nil && e.root != nil {
		r.columns = e.root.columns
		for _, j := range e.root.master.basis {
			if e.root.master.holdsBin(j) {
				seeds = append(seeds, Group{Items: itemsOf(e.root.master.columns[j], e.Items)})
			}
		}
	}
	for _, g := range seeds {
		if Load(g.Items) > a.Capacity {
			continue
		}
		var bin []entry
		for _, it := range g.Items {
			if i, ok := Find(a.Items, it.Size); ok {
				bin = append(bin, entry{i, min(it.Count, a.Items[i].Count)})
			}
		}
		r.addColumn(bin)
	}
	return r
}
