package packing

import (
	"cmp"
	"slices"
)

// node is a question in which some items are glued together, and some kept apart.
// Its items may have equal sizes, and come in no order.
type node struct {
	items []Item
	parts [][]entry // by item, the question's items that it is made of
	rules
	// used and spare are bins to start the linear program from.
	used, spare [][]entry
	branchedOn  [2]int64 // the sizes of the latest pair
	cutRounds   int      // that are left before it must branch
}

const (
	// recentCuts is how many cuts are kept without a price. The linear program has
	// many optima, and would soon break them again.
	recentCuts = 40
	// sparePerItem limits the unused bins that a node hands on.
	sparePerItem = 4
)

// sizes returns those of a pair, the larger first. Unlike indices, they mean the same in every node.
func (n node) sizes(i, j int) [2]int64 {
	return [2]int64{max(n.items[i].Size, n.items[j].Size), min(n.items[i].Size, n.items[j].Size)}
}

// inherit returns the node with what its solved relaxation has learnt: the bins
// in use, the best of the others, and the cuts that have a price or are recent.
func (n node) inherit(r *relaxation, used []usedBin) node {
	n.cuts, n.used, n.spare = nil, nil, nil
	for c, members := range r.cuts {
		if r.penalties[c] > 0 || len(r.cuts)-c <= recentCuts {
			n.cuts = append(n.cuts, members)
		}
	}
	for _, u := range used {
		n.used = append(n.used, u.bin)
	}
	type costed struct {
		column int
		cost   float64
	}
	var others []costed
	inUse := make([]bool, len(r.master.columns))
	for row, j := range r.master.basis {
		inUse[j] = r.master.x[row] > 1e-4
	}
	for j := 3 * r.master.m; j < len(r.master.columns); j++ {
		if !inUse[j] {
			others = append(others, costed{j, r.master.reducedCost(j)})
		}
	}
	slices.SortFunc(others, func(a, b costed) int { return cmp.Or(cmp.Compare(a.cost, b.cost), a.column-b.column) })
	for _, other := range others[:min(len(others), sparePerItem*len(n.items))] {
		n.spare = append(n.spare, trim(r.master.columns[other.column], n.items))
	}
	r.budget.Spend(int64(60 * len(others)))
	return n
}

// bytes is roughly the memory that the node holds.
func (n node) bytes() int64 {
	entries := 3*len(n.items) + len(n.apart)
	for _, bin := range slices.Concat(n.used, n.spare) {
		entries += 2 + len(bin)
	}
	return 16 * int64(entries)
}

func countIn(bin []entry, item int) int64 {
	for _, e := range bin {
		if e.item == item {
			return e.count
		}
	}
	return 0
}

func holdsPair(bin []entry, i, j int) bool {
	if i == j {
		return countIn(bin, i) > 1
	}
	return countIn(bin, i) > 0 && countIn(bin, j) > 0
}

// without returns a copy of the bin with one less of an item.
func without(bin []entry, item int) []entry {
	rest := make([]entry, 0, len(bin))
	for _, e := range bin {
		if e.item == item {
			e.count--
		}
		if e.count > 0 {
			rest = append(rest, e)
		}
	}
	return rest
}

// with adds one of an item to a bin, in place.
func with(bin []entry, item int) []entry {
	for at := range bin {
		if bin[at].item == item {
			bin[at].count++
			return bin
		}
	}
	return append(bin, entry{item, 1})
}

// separated returns the node in which no bin holds both i and j.
func (n node) separated(i, j int) node {
	n.apart = append(slices.Clip(n.apart), [2]int{i, j})
	holdsBoth := func(bin []entry) bool { return holdsPair(bin, i, j) }
	n.used, n.spare = slices.DeleteFunc(slices.Clone(n.used), holdsBoth), slices.DeleteFunc(slices.Clone(n.spare), holdsBoth)
	return n
}

// glued returns the node in which one copy of i and one of j are a new item. That
// has the conflicts of both, and their weights in each cut.
func (n node) glued(i, j int) node {
	both := len(n.items)
	child := node{cutRounds: n.cutRounds, branchedOn: n.branchedOn}
	child.items = append(slices.Clone(n.items), Item{n.items[i].Size + n.items[j].Size, 1})
	child.items[i].Count--
	child.items[j].Count--
	child.parts = append(slices.Clone(n.parts), slices.Concat(n.parts[i], n.parts[j]))
	child.apart = slices.Clone(n.apart)
	for _, pair := range n.apart {
		for side, item := range pair {
			if conflict := [2]int{pair[1-side], both}; (item == i || item == j) && !slices.Contains(child.apart, conflict) {
				child.apart = append(child.apart, conflict)
			}
		}
	}
	for _, c := range n.cuts {
		if weight := countIn(c, i) + countIn(c, j); weight > 0 {
			c = append(slices.Clip(c), entry{both, weight})
		}
		child.cuts = append(child.cuts, c)
	}
	// Gluing the same pair again and again must not add a row each time.
	if twin := child.twinOf(both); twin != absent {
		child.items[both].Count = 0
		child.items[twin].Count++
		both = twin
	}
	join := func(bins [][]entry) (joined [][]entry) {
		for _, bin := range bins {
			if holdsPair(bin, i, j) {
				joined = append(joined, with(without(without(bin, i), j), both))
				if child.items[i].Count == 0 || child.items[j].Count == 0 {
					continue
				}
			}
			joined = append(joined, bin)
		}
		return joined
	}
	child.used, child.spare = join(n.used), join(n.spare)
	child.compact()
	return child
}

// twinOf returns an earlier item that has the same parts, weights and conflicts
// as the newest, or absent.
func (n node) twinOf(newest int) int {
	for twin := range newest {
		alike := slices.Equal(n.parts[twin], n.parts[newest]) &&
			!slices.ContainsFunc(n.cuts, func(c cut) bool { return countIn(c, twin) != countIn(c, newest) })
		for other := 0; alike && other < newest; other++ {
			alike = n.keepsApart(twin, other) == n.keepsApart(newest, other)
		}
		if alike {
			return twin
		}
	}
	return absent
}

func (n node) keepsApart(i, j int) bool {
	return slices.Contains(n.apart, [2]int{i, j}) || slices.Contains(n.apart, [2]int{j, i})
}

// mayShare reports whether one bin may hold two items, or two copies of one.
func (n node) mayShare(i, j int, capacity int64) bool {
	return n.items[i].Size <= capacity-n.items[j].Size && (i != j || n.items[i].Count > 1) && !n.keepsApart(i, j)
}

// compact drops the items of which none is left, and numbers the others anew.
// The node must own its lists, though not the bins and cuts in them.
func (n *node) compact() {
	all := slices.Clone(n.items)
	place := make([]int, len(all))
	kept := 0
	for i, it := range all {
		if it.Count > 0 {
			place[i], n.items[kept], n.parts[kept] = kept, it, n.parts[i]
			kept++
		}
	}
	n.items, n.parts = n.items[:kept], n.parts[:kept]
	n.apart = slices.DeleteFunc(n.apart, func(pair [2]int) bool { return all[pair[0]].Count == 0 || all[pair[1]].Count == 0 })
	for at, pair := range n.apart {
		n.apart[at] = [2]int{place[pair[0]], place[pair[1]]}
	}
	renumbered := func(list []entry) []entry {
		moved := make([]entry, 0, len(list))
		for _, e := range list {
			if all[e.item].Count > 0 {
				moved = append(moved, entry{place[e.item], e.count})
			}
		}
		return moved
	}
	for at, c := range n.cuts {
		n.cuts[at] = renumbered(c)
	}
	for _, bins := range [][][]entry{n.used, n.spare} {
		for at, bin := range bins {
			bins[at] = renumbered(trim(bin, all))
		}
	}
}
