package packing

import (
	"math"
	"slices"

	"github.com/gauntlet/gauntlet/internal/solve/budget"
)

// tree is branch, cut and price, depth first. It branches as Ryan and Foster do:
// either some bin holds both items of a pair, or none does. Da Silva and Schouery
// (arXiv 2308.03595) extend that to items with many copies. It can be stopped and
// resumed, and its end is a proof.
type tree struct {
	Question
	budget   *budget.Budget
	useTable bool

	open     []node      // the last is the next to be solved
	held     int64       // bytes, in the open nodes
	current  *relaxation // of the last open node, once begun
	columns  int64       // how fine the latest knapsack's table was
	table    []int64     // and its memory
	tooLarge bool
	// refutations counts, for the sizes of a pair, the branches on it that were refuted at once.
	refutations map[[2]int64]int
}

const (
	// rootCutRounds is how often the root may add cuts. Other nodes do so once.
	rootCutRounds = 10
	// mostCuts is where a node stops adding cuts, since each slows the pricing.
	mostCuts = 60
)

// newTree starts from the bins of a relaxation on the same items. The question
// may have none left of some of them.
func newTree(q Question, known *relaxation) *tree {
	root := node{items: slices.Clone(q.Items), cutRounds: rootCutRounds}
	for i := range q.Items {
		root.parts = append(root.parts, []entry{{i, 1}})
	}
	root = root.inherit(known, known.inUse())
	root.compact()
	t := &tree{Question: q, budget: known.budget, useTable: known.useTable, columns: known.columns, refutations: map[[2]int64]int{}}
	t.push(root)
	return t
}

func (t *tree) push(n node) {
	t.open = append(t.open, n)
	t.held += n.bytes()
	t.budget.Spend(n.bytes() / 2)
}

// run goes on until it has an answer, or the budget or the memory ends.
func (t *tree) run() ([]Group, answer) {
	for len(t.open) > 0 {
		n := t.open[len(t.open)-1]
		if t.current == nil {
			t.tooLarge = t.held > t.budget.Memory()/8 || !fitsMemory(t.budget, len(n.items)+len(n.cuts))
			if t.tooLarge || !t.budget.Spend(1) {
				return nil, unknown
			}
			t.current = t.relax(n)
		}
		r := t.current
		a := r.solve(t.Bins)
		if a == unknown {
			return nil, unknown
		}
		t.open, t.held = t.open[:len(t.open)-1], t.held-n.bytes()
		t.current, t.columns, t.table = nil, r.columns, r.table
		if a == no {
			t.refutations[n.branchedOn]++
			continue
		}
		if packing := t.expand(n, r); packing != nil {
			return packing, yes
		}
	}
	return nil, no
}

func (t *tree) relax(n node) *relaxation {
	r := newRelaxation(t.budget, t.useTable, t.Capacity, n.items, n.rules)
	for _, bin := range n.used {
		r.addColumn(bin)
	}
	r.spare, r.columns, r.table = n.spare, t.columns, t.table
	return r
}

// expand returns a packing, or else opens the children of a node that its
// relaxation could not refute.
func (t *tree) expand(n node, r *relaxation) []Group {
	used := r.inUse()
	if packing := t.round(n, used); Bins(packing) <= t.Bins {
		return packing
	}
	pairs := pairings(used)
	t.budget.Spend(int64(100 * len(pairs)))
	n = n.inherit(r, used)
	if n.cutRounds > 0 && len(n.cuts) < mostCuts {
		if cuts := r.violatedCuts(used, pairs); len(cuts) > 0 {
			n.cuts = append(n.cuts, cuts...)
			n.cutRounds--
			t.push(n)
			return nil
		}
	}
	// With no pair left, each item needs a bin, and round would have found no more.
	if i, j, ok := t.choose(n, pairs); ok {
		n.cutRounds = 1
		n.branchedOn = n.sizes(i, j)
		t.push(n.separated(i, j))
		t.push(n.glued(i, j))
	}
	return nil
}

// round packs the bins that the linear program mostly uses, and then the rest of
// the node's items by first fit decreasing. It takes no more bins than the node has items.
func (t *tree) round(n node, used []usedBin) []Group {
	left := slices.Clone(n.items)
	packing := []Group{}
	for _, u := range used {
		if times := take(left, u.bin, int64(u.x+0.49)); times > 0 {
			packing = append(packing, Group{t.contents(n, u.bin), times})
		}
	}
	var rest []entry
	var alone []Group
	for i, it := range left {
		if it.Count > 0 {
			rest = append(rest, entry{i, it.Count})
			alone = append(alone, Group{t.contents(n, []entry{{i, 1}}), it.Count})
		}
	}
	t.budget.Spend(int64(150 * len(n.items)))
	if repacked := FirstFitDecreasing(t.Capacity, t.contents(n, rest)); Bins(repacked) < Bins(alone) {
		return append(packing, repacked...)
	}
	return append(packing, alone...)
}

// contents returns the question's items that make up some of a node's.
func (t *tree) contents(n node, bin []entry) (items []Item) {
	for _, e := range bin {
		for _, part := range n.parts[e.item] {
			items = append(items, Item{t.Items[part.item].Size, e.count * part.count})
		}
	}
	return merged(items)
}

// fractionalPart is the distance to the nearest whole number.
func fractionalPart(x float64) float64 { return math.Abs(x - math.Round(x)) }

func isFractional(x float64) bool { return fractionalPart(x) > 1e-3 }

// choose picks the pair to branch on, among those that the linear program packs
// together a fractional number of times. First come those whose branches were most
// often refuted, since the difficulty lies there. Next come those that are far
// from whole and have no small item, since small items are easily swapped for
// others. Any pair that may share a bin would be correct.
func (t *tree) choose(n node, pairs []pairing) (i, j int, ok bool) {
	best := math.Inf(-1)
	for _, p := range pairs {
		sizes := n.sizes(p.pair[0], p.pair[1])
		score := float64(sizes[1]) / float64(t.Capacity)
		if isFractional(p.x) {
			score = 1 + float64(score*fractionalPart(p.x)) + float64(t.refutations[sizes])
		}
		if score > best && n.mayShare(p.pair[0], p.pair[1], t.Capacity) {
			i, j, ok, best = p.pair[0], p.pair[1], true, score
		}
	}
	if ok {
		return i, j, true
	}
	for i := range n.items {
		for j := range i + 1 {
			if n.mayShare(i, j, t.Capacity) {
				return i, j, true
			}
		}
	}
	return 0, 0, false
}
