// Package fit is the bookkeeping that algorithms and solvers share: where an item
// fits first or best, which harmonic class it is of, and how jobs rank by length.
//
// The zero value of each type is ready for use. Each keeps its memory from
// game to game, and resets in no more time than the last game took.
package fit

import "slices"

// First is a row of bins that finds the first with room in O(log n) time, and
// in O(1) while a run of equal sizes fills one bin.
type First struct {
	// tree[leaves+b] is the gap of bin b, and an inner node is the larger of
	// its children, except on the path above the bin stale.
	tree          []int64
	leaves, count int
	stale         int
	// No bin before from has room for size.
	size int64
	from int
}

// Reset removes every bin.
func (f *First) Reset() { *f = First{tree: f.tree[:0]} }

// Len returns the number of bins.
func (f *First) Len() int { return f.count }

// Gap returns the room left in a bin.
func (f *First) Gap(bin int) int64 { return f.tree[f.leaves+bin] }

// Open adds an empty bin and returns its index.
func (f *First) Open(capacity int64) int {
	if f.count == f.leaves {
		f.grow()
	}
	f.count++
	f.Fill(f.count-1, -capacity)
	return f.count - 1
}

// Fill puts an item into a bin that has room for it.
func (f *First) Fill(bin int, size int64) {
	if bin != f.stale {
		f.refresh()
		f.stale = bin
	}
	f.tree[f.leaves+bin] -= size
}

// Find returns the first bin with room for a positive size.
func (f *First) Find(size int64) (bin int, ok bool) {
	if size < f.size {
		f.from = 0
	}
	f.size = size
	if f.from < f.count && f.Gap(f.from) < size {
		f.from = f.after(f.from, size)
	}
	return f.from, f.from < f.count
}

// Pack applies the first fit rule to an item, and returns its bin.
func (f *First) Pack(size, capacity int64) int {
	bin, ok := f.Find(size)
	if !ok {
		f.Open(capacity)
	}
	f.Fill(bin, size)
	return bin
}

// after returns the first later bin with room, or the number of bins.
func (f *First) after(bin int, size int64) int {
	if bin+1 == f.count || f.Gap(bin+1) >= size {
		return bin + 1
	}
	f.refresh()
	if f.tree[1] < size {
		return f.count
	}
	node := 1 // no bin up to this one has room, so the first of all is the answer
	for node < f.leaves {
		node *= 2
		if f.tree[node] < size {
			node++
		}
	}
	return node - f.leaves
}

func (f *First) refresh() {
	for node := (f.leaves + f.stale) / 2; node > 0; node /= 2 {
		gap := max(f.tree[2*node], f.tree[2*node+1])
		if f.tree[node] == gap {
			return
		}
		f.tree[node] = gap
	}
}

func (f *First) grow() {
	old := f.leaves
	f.leaves = max(4, 2*old)
	f.tree = slices.Grow(f.tree, 2*f.leaves-len(f.tree))[:2*f.leaves]
	copy(f.tree[f.leaves:], f.tree[old:2*old])
	clear(f.tree[f.leaves+old:])
	for node := f.leaves - 1; node > 0; node-- {
		f.tree[node] = max(f.tree[2*node], f.tree[2*node+1])
	}
}
