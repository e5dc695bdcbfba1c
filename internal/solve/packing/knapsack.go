package packing

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/frac"
	"github.com/gauntlet/gauntlet/internal/fit"
	"github.com/gauntlet/gauntlet/internal/solve/budget"
)

// knapsack finds valuable bins, and a value that no bin exceeds, in integers.
// A bin is worth its items' values, less the penalties of the cuts.
//
// It is a depth-first search under two bounds, both of which ignore conflicts
// and penalties: the value for its size of the best item left, and a table of
// the best value for each room. The table counts sizes in units of a power of
// two, rounded down, so it is a bound at any unit and exact at a unit of one.
// There is none at first. It is made finer whenever the search costs more than
// the table does.
type knapsack struct {
	budget   *budget.Budget
	capacity int64
	items    []Item
	values   []int64
	useTable bool

	conflicts [][]int   // by item, those that may not share its bin, perhaps itself
	cutsOf    [][]entry // by item, its cuts and its weight in each
	penalties []int64   // by cut, for every two units of weight in a bin

	order    []int   // the items of some value, by falling value for their size
	smallest []int64 // the least size from each place in order on
	columns  int64   // the most that the table may have at present; 0 for no table
	shift    int     // the table's unit is 1<<shift
	width    int
	table    []int64 // by place in order, and then by room

	bin       []entry
	blocked   []int   // by item, its conflicts in the bin
	weights   []int64 // by cut, in the bin
	want      int64   // the least value that is still of interest
	best      pricedBin
	visits    int64
	maxVisits int64 // past which the search stops, unless it must find a bin
	mustFind  bool
	improving []pricedBin
}

type pricedBin struct {
	bin   []entry
	value int64
}

const (
	// dualScale turns a dual price into an integer value.
	dualScale = 1 << 30
	// improves is the value above which a bin is worth adding to the linear program.
	improves = dualScale + dualScale>>20
	// largestTable is the most cells of the table.
	largestTable = 1 << 21
	// leastVisits lets the search on a few items end with no table.
	leastVisits = 512
)

// price returns bins that are worth more than improves, the best first, and a
// value that no bin exceeds. It returns none only if there is none. Neither
// result means anything if the budget has ended.
func (k *knapsack) price() (improving []pricedBin, most int64) {
	k.sort()
	rows := int64(len(k.order) + 1)
	for k.tabulate() {
		finer := max(4*k.columns, 64)
		canRefine := k.useTable && k.columns <= k.capacity && finer <= min(largestTable, k.budget.Memory()/32)/rows
		k.maxVisits, k.mustFind = max(rows*max(k.columns/4, 16), leastVisits), !canRefine
		most, whole := k.search()
		if !whole && canRefine {
			k.columns = finer
		}
		if whole || len(k.improving) > 0 {
			slices.SortStableFunc(k.improving, func(a, b pricedBin) int { return cmp.Compare(b.value, a.value) })
			return k.improving, most
		}
	}
	return nil, 0
}

func (k *knapsack) density(i int) frac.Ratio {
	return frac.Ratio{Num: k.values[i], Den: k.items[i].Size}
}

func (k *knapsack) sort() {
	k.order = k.order[:0]
	for i, it := range k.items {
		if it.Count > 0 && k.values[i] > 0 {
			k.order = append(k.order, i)
		}
	}
	slices.SortFunc(k.order, func(a, b int) int { return cmp.Or(k.density(b).Cmp(k.density(a)), a-b) })
	n := len(k.order)
	k.smallest = fit.Resize(k.smallest, n+1)
	k.smallest[n] = k.capacity + 1
	for at, i := range slices.Backward(k.order) {
		k.smallest[at] = min(k.smallest[at+1], k.items[i].Size)
	}
	k.budget.Spend(int64(4 * n * bits.Len(uint(n))))
}

// copies is how many of an item may go into some room.
func (k *knapsack) copies(i int, room int64) int64 {
	it := k.items[i]
	if it.Count == 1 || slices.Contains(k.conflicts[i], i) {
		return 1
	}
	return min(it.Count, room/it.Size)
}

// tabulate fills in the table, and reports whether the budget allowed it.
func (k *knapsack) tabulate() bool {
	if k.columns == 0 {
		return k.budget.Spend(1)
	}
	k.shift = bits.Len64(uint64(k.capacity / k.columns))
	k.width = int(k.capacity>>k.shift) + 1
	cells := k.width * (len(k.order) + 1)
	if !k.budget.Spend(int64(cells / 3)) {
		return false
	}
	if cap(k.table) < cells {
		k.table = make([]int64, k.width*(len(k.items)+1))
	}
	clear(k.row(len(k.order)))
	for at, i := range slices.Backward(k.order) {
		row := k.row(at)
		copy(row, k.row(at+1))
		// Pieces of 1, 2, 4, ... copies add up to every count.
		for left, piece := k.copies(i, k.capacity), int64(1); left > 0; left, piece = left-piece, 2*piece {
			count := min(piece, left)
			addPiece(row, int(count*k.items[i].Size>>k.shift), count*k.values[i])
			if piece > 1 {
				k.budget.Spend(int64(k.width / 4))
			}
		}
	}
	return true
}

func (k *knapsack) row(at int) []int64 { return k.table[at*k.width:][:k.width] }

func addPiece(row []int64, size int, value int64) {
	from := row[:len(row)-size]
	to := row[size:][:len(from)]
	for room := len(from) - 1; room >= 0; room-- {
		to[room] = max(to[room], from[room]+value)
	}
}

// mayGain reports whether the items from a place in the order on may add so
// much value in some room.
func (k *knapsack) mayGain(at int, room, gain int64) bool {
	if k.columns > 0 {
		if k.table[at*k.width+int(room>>k.shift)] < gain {
			return false
		}
		if k.shift == 0 {
			return true
		}
	}
	return gain <= 0 || k.density(k.order[at]).Cmp(frac.Ratio{Num: gain, Den: room}) >= 0
}

// search takes each item in turn as the first of a bin, so that the improving
// bins differ. whole says that it was not cut short, so that most is attained.
func (k *knapsack) search() (most int64, whole bool) {
	k.improving, k.visits = k.improving[:0], 0
	for at := range k.order {
		// A bin is of interest if it improves at least half as much as the best.
		k.want = min(most, improves+(most-improves)/2) + 1
		if !k.mayGain(at, k.capacity, k.want) {
			break
		}
		k.best = pricedBin{}
		finished := k.add(at, k.capacity, 0)
		most = max(most, k.best.value)
		if k.best.value > improves {
			k.improving = append(k.improving, k.best)
		}
		if !finished {
			return max(most, k.ceiling(at)), false
		}
	}
	return most, true
}

// ceiling bounds the value of any bin of the items from a place in the order on.
func (k *knapsack) ceiling(at int) int64 {
	if k.columns == 0 {
		return math.MaxInt64
	}
	return k.row(at)[k.width-1]
}

// add tries each count of the item at a place in the order, and every way to go
// on from there. It reports false if it was stopped.
func (k *knapsack) add(at int, room, value int64) bool {
	i := k.order[at]
	more := true
	for count := k.copies(i, room); count > 0 && more; count-- {
		k.bin = append(k.bin, entry{i, count})
		penalty := k.mark(i, count, 1)
		more = k.extend(at+1, room-count*k.items[i].Size, value+count*k.values[i]-penalty)
		k.mark(i, count, -1)
		k.bin = k.bin[:len(k.bin)-1]
	}
	return more
}

// mark notes that copies of an item enter the bin, or with a sign of -1 leave it.
// It returns what that adds to the penalties.
func (k *knapsack) mark(i int, count int64, sign int) (penalty int64) {
	for _, other := range k.conflicts[i] {
		k.blocked[other] += sign
	}
	for _, cut := range k.cutsOf[i] {
		before := k.weights[cut.item]
		k.weights[cut.item] += int64(sign) * count * cut.count
		penalty += (k.weights[cut.item]/2 - before/2) * k.penalties[cut.item]
	}
	return penalty
}

func (k *knapsack) extend(from int, room, value int64) bool {
	if value >= k.want {
		k.best, k.want = pricedBin{append(k.best.bin[:0], k.bin...), value}, value+1
	}
	k.visits += 4
	if k.visits > k.maxVisits && (!k.mustFind || len(k.improving) > 0 || k.best.value > improves) {
		return false
	}
	at := from
	for ; room >= k.smallest[at]; at++ {
		i := k.order[at]
		size := k.items[i].Size
		if size > room || k.blocked[i] > 0 {
			continue
		}
		if !k.mayGain(at, room, k.want-value) {
			break
		}
		// Most single items lead nowhere, which the table tells without a call.
		if k.columns > 0 && k.items[i].Count == 1 && value+k.values[i]+k.table[(at+1)*k.width+int((room-size)>>k.shift)] < k.want {
			continue
		}
		if !k.add(at, room, value) {
			return false
		}
	}
	k.visits += int64(at - from)
	return k.budget.Spend(int64(6 + at - from))
}
