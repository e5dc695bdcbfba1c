package packing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gauntlet/gauntlet/internal/solve/budget"
)

func unlimited(t *testing.T) *budget.Budget {
	b := budget.New(t.Context(), 0, 1<<30)
	return &b
}

// drawNode makes a few items with random conflicts and cuts. Conflicts open the
// gaps between the linear program and the optimum that small plain instances lack.
func drawNode(r *rand.Rand) (n node, capacity int64) {
	capacity = []int64{12, 100, 5000, 1 << 55}[r.IntN(4)]
	sizes := make([]int64, 2+r.IntN(8))
	for i := range sizes {
		sizes[i] = 1 + r.Int64N(capacity*2/3)
		if r.IntN(3) == 0 {
			sizes[i] = sizes[r.IntN(i+1)]
		}
	}
	n.items = Count(sizes)
	for i := range n.items {
		n.parts = append(n.parts, []entry{{i, 1}})
	}
	for range r.IntN(2 * len(sizes)) {
		n.apart = append(n.apart, [2]int{r.IntN(len(n.items)), r.IntN(len(n.items))})
	}
	for range r.IntN(5) {
		var c cut
		for _, i := range r.Perm(len(n.items))[:min(3, len(n.items))] {
			c = append(c, entry{i, 1 + r.Int64N(3)/2})
		}
		n.cuts = append(n.cuts, c)
	}
	return n, capacity
}

// everyBin lists all that a bin may hold under the node's conflicts, as counts by item.
func everyBin(n node, capacity int64) (bins [][]int64) {
	counts := make([]int64, len(n.items))
	var choose func(i int, room int64)
	choose = func(i int, room int64) {
		if i < len(counts) {
			for counts[i] = 0; counts[i] <= n.items[i].Count && counts[i]*n.items[i].Size <= room; counts[i]++ {
				choose(i+1, room-counts[i]*n.items[i].Size)
			}
			return
		}
		for _, pair := range n.apart {
			if a, b := pair[0], pair[1]; counts[a] > 0 && counts[b] > 0 && (a != b || counts[a] > 1) {
				return
			}
		}
		bins = append(bins, slices.Clone(counts))
	}
	choose(0, capacity)
	return bins
}

// fewest is the node's optimum, by brute force.
func fewest(n node, capacity int64) int64 {
	const mostItems = 9
	type counts [mostItems]int64
	bins, known := everyBin(n, capacity), map[counts]int64{{}: 0}
	var pack func(left counts) int64
	pack = func(left counts) int64 {
		if best, isKnown := known[left]; isKnown {
			return best
		}
		first, best := slices.IndexFunc(left[:], func(count int64) bool { return count > 0 }), int64(1<<30)
		for _, bin := range bins {
			rest := left
			for i, count := range bin {
				rest[i] -= count
			}
			if bin[first] > 0 && slices.Min(rest[:]) >= 0 {
				best = min(best, 1+pack(rest))
			}
		}
		known[left] = best
		return best
	}
	var all counts
	for i, it := range n.items {
		all[i] = it.Count
	}
	return pack(all)
}

func TestPricingBoundsEveryBin(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		n, capacity := drawNode(r)
		k := &newRelaxation(unlimited(t), true, capacity, n.items, n.rules).knapsack
		k.columns = []int64{0, 2, 64, 8192}[r.IntN(4)]
		for i := range k.values {
			k.values[i] = max(r.Int64N(dualScale)-dualScale/4, 0)
		}
		for c := range k.penalties {
			k.penalties[c] = r.Int64N(dualScale / 2)
		}
		var best int64
		for _, bin := range everyBin(n, capacity) {
			var value int64
			for i, count := range bin {
				value += count * k.values[i]
			}
			for c, members := range n.cuts {
				var weight int64
				for _, e := range members {
					weight += e.count * bin[e.item]
				}
				value -= weight / 2 * k.penalties[c]
			}
			best = max(best, value)
		}
		improving, most := k.price()
		if most < best || (len(improving) > 0) != (best > improves) || len(improving) == 0 && most != best {
			t.Fatalf("%+v in %d at %v less %v: got %v and %d, but the best bin is worth %d", n, capacity, k.values, k.penalties, improving, most, best)
		}
	}
}

func TestBranchesKeepTheOptimum(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 800 {
		n, capacity := drawNode(r)
		for range 8 {
			i, j := r.IntN(len(n.items)), r.IntN(len(n.items))
			if !n.mayShare(i, j, capacity) {
				continue
			}
			children := []node{n.glued(i, j), n.separated(i, j)}
			if got, want := min(fewest(children[0], capacity), fewest(children[1], capacity)), fewest(n, capacity); got != want {
				t.Fatalf("%+v in %d needs %d bins, but its branches on %d and %d need %d", n, capacity, want, i, j, got)
			}
			n = children[r.IntN(3)/2]
		}
	}
}

func TestATreeNeverRefutesWhatFits(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 800 {
		n, capacity := drawNode(r)
		n.cutRounds = r.IntN(3)
		optimum := fewest(n, capacity)
		for _, bins := range []int64{optimum, fewest(node{items: n.items}, capacity) - 1} {
			search := &tree{Question: Question{capacity, n.items, bins}, budget: unlimited(t), refutations: map[[2]int64]int{}}
			search.push(n)
			packing, a := search.run()
			if fits := bins >= optimum; a == unknown || (a == yes) != fits {
				t.Fatalf("%+v in %d bins of %d: got answer %d and %v", n, bins, capacity, a, packing)
			}
		}
	}
}
