package packing

import (
	"cmp"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/frac"
	"github.com/gauntlet/gauntlet/internal/solve/budget"
)

// relaxation is the linear program of Gilmore and Gomory, with a column for each
// way to fill a bin, generated on demand. Its rows are the items, and then the cuts.
type relaxation struct {
	knapsack // whose items are those still to pack
	master   *master
	cuts     []cut
	// spare is bins that join the master once it is optimal without them.
	spare [][]entry
	// centre is, by row, the prices that have given the best bound. No bin is worth more than one at them.
	centre []float64
}

const (
	// smoothing is how far the prices are moved towards the centre.
	smoothing = 0.7
	// columnsPerRound limits the bins that one pricing adds.
	columnsPerRound = 30
)

// rules are what the bins of a relaxation must keep to, besides the capacity.
type rules struct {
	apart [][2]int // pairs of items that share no bin
	cuts  []cut
}

func newRelaxation(b *budget.Budget, useTable bool, capacity int64, items []Item, keep rules) *relaxation {
	n := len(items)
	r := &relaxation{cuts: keep.cuts}
	r.knapsack = knapsack{
		budget: b, capacity: capacity, items: slices.Clone(items), values: make([]int64, n), useTable: useTable,
		conflicts: make([][]int, n), blocked: make([]int, n),
		cutsOf: make([][]entry, n), penalties: make([]int64, len(keep.cuts)), weights: make([]int64, len(keep.cuts)),
	}
	for _, pair := range keep.apart {
		r.conflicts[pair[0]] = append(r.conflicts[pair[0]], pair[1])
		r.conflicts[pair[1]] = append(r.conflicts[pair[1]], pair[0])
	}
	for c, members := range keep.cuts {
		for _, e := range members {
			r.cutsOf[e.item] = append(r.cutsOf[e.item], entry{c, e.count})
		}
	}
	alone := slices.Repeat([]int64{1}, n+len(keep.cuts))
	for i := range items {
		// These columns have no entries in the cuts' rows, so two copies would slip past a cut.
		if len(r.cutsOf[i]) == 0 {
			alone[i] = r.copies(i, capacity)
		}
	}
	r.master = newMaster(b, alone)
	r.centre = make([]float64, len(alone))
	for i, it := range items {
		r.centre[i] = float64(it.Size) / float64(capacity)
	}
	return r
}

// addColumn gives the master a bin. A cut is an upper limit, so its row is negated.
func (r *relaxation) addColumn(bin []entry) {
	column := slices.Clip(bin)
	for _, e := range bin {
		for _, c := range r.cutsOf[e.item] {
			r.weights[c.item] += e.count * c.count
		}
	}
	for _, e := range bin {
		for _, c := range r.cutsOf[e.item] {
			if pairs := r.weights[c.item] / 2; pairs > 0 {
				column = append(column, entry{len(r.items) + c.item, -pairs})
			}
			r.weights[c.item] = 0
		}
	}
	r.master.columns = append(r.master.columns, column)
	r.budget.Spend(int64(10 + 4*len(column)))
}

// solve answers no if it proves that the items do not fit into the bins. It
// answers yes if they fit in the linear program, or if it cannot tell, and
// unknown if the budget ends first. Another call then goes on from there.
func (r *relaxation) solve(bins int64) answer {
	demand := make([]int64, 0, r.master.m)
	for _, it := range r.items {
		demand = append(demand, it.Count)
	}
	for _, c := range r.cuts {
		demand = append(demand, -c.limit(r.items))
	}
	r.master.setDemand(r.budget, demand)
	if len(r.spare) > 0 {
		r.master.optimize(r.budget)
		for _, bin := range r.spare {
			r.addColumn(bin)
		}
		r.spare = nil
	}
	var bound float64
	for row, price := range r.centre {
		bound += float64(price * float64(demand[row]))
	}
	pull := smoothing
	for range 100 * r.master.m {
		r.master.optimize(r.budget)
		total := r.roundPrices(demand, pull)
		improving, most := r.price()
		if !r.budget.Spend(int64(4 * r.master.m)) {
			return unknown
		}
		// In any packing, the bins' values add up to at least the total.
		if total > 0 && (most == 0 || (frac.Ratio{Num: total, Den: most}).Cmp(frac.Ratio{Num: bins, Den: 1}) > 0) {
			return no
		}
		if len(improving) == 0 && pull == 0 {
			break
		}
		if reached := float64(total) / float64(max(most, 1)); reached > bound {
			bound = reached
			for row, value := range slices.Concat(r.values, r.penalties) {
				r.centre[row] = float64(value) / float64(max(most, 1))
			}
		}
		pull = smoothing
		if len(improving) == 0 {
			pull = 0
		}
		// The last rounds gain little. They are left out once the solution has at
		// least half of the room to spare that it could have.
		if used := r.master.objective(); used-bound < float64(bins)-used {
			break
		}
		r.master.dropColumns(r.budget)
		for _, found := range improving[:min(len(improving), columnsPerRound)] {
			r.addColumn(found.bin)
		}
	}
	return yes
}

// roundPrices moves the master's dual prices some share of the way to the centre,
// which damps their swings, and turns them into the knapsack's integers.
// It returns the worth of the demand. Any prices that are not negative give a true bound.
func (r *relaxation) roundPrices(demand []int64, pull float64) (total int64) {
	for row, price := range r.master.dual {
		price += float64(pull * (r.centre[row] - price))
		var value int64
		if price > 0 { // false for NaN
			value = int64(min(price, 1) * dualScale)
		}
		if row < len(r.items) {
			r.values[row] = value
		} else {
			r.penalties[row-len(r.items)] = value
		}
		total += value * demand[row]
	}
	return total
}

// usedBin is a bin, and how many times the linear program uses it.
type usedBin struct {
	bin []entry
	x   float64
}

// inUse lists the linear program's bins, cut to what is left, most used first.
func (r *relaxation) inUse() (used []usedBin) {
	for row, j := range r.master.basis {
		if x := r.master.x[row]; r.master.holdsBin(j) && x > 1e-4 {
			if bin := trim(r.master.columns[j], r.items); len(bin) > 0 {
				used = append(used, usedBin{bin, x})
			}
		}
	}
	slices.SortStableFunc(used, func(a, b usedBin) int { return cmp.Compare(b.x, a.x) })
	r.budget.Spend(int64(50 * len(used)))
	return used
}

// trim returns the items of a column, as far as there are so many, in order.
func trim(column []entry, items []Item) []entry {
	bin := make([]entry, 0, len(column))
	for _, e := range column {
		if e.item < len(items) && items[e.item].Count > 0 {
			bin = append(bin, entry{e.item, min(e.count, items[e.item].Count)})
		}
	}
	slices.SortFunc(bin, func(a, b entry) int { return a.item - b.item })
	return bin
}

// take removes up to so many copies of a bin from the items, and returns how many there were.
func take(items []Item, bin []entry, times int64) int64 {
	for _, e := range bin {
		times = min(times, items[e.item].Count/e.count)
	}
	for _, e := range bin {
		items[e.item].Count -= e.count * times
	}
	return times
}
