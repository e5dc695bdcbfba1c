package packing

import (
	"context"
	"slices"

	"github.com/gauntlet/gauntlet/internal/solve/budget"
)

// FirstFitDecreasing packs the items, whatever the time that it takes.
func FirstFitDecreasing(capacity int64, items []Item) []Group {
	b := budget.New(context.Background(), 0, 0)
	return fill(&b, capacity, items, 0)
}

// greedyPacking is the best that fill has made of the latest items asked about.
type greedyPacking struct {
	question Question
	best     []Group
	tries    []int64 // those not yet given to fill
}

// of tries ever harder until the packing answers the question. It returns nil if
// the budget ends before there is any.
func (g *greedyPacking) of(b *budget.Budget, q Question) []Group {
	if g.best == nil || !q.hasItemsOf(g.question) {
		*g = greedyPacking{question: q, tries: []int64{0, 30, 1000}}
	}
	for ; len(g.tries) > 0 && (g.best == nil || Bins(g.best) > q.Bins); g.tries = g.tries[1:] {
		// Under a tight limit, the steps of a thorough try are better spent on the exchange.
		if g.best != nil && 40*g.tries[0]*int64(len(g.best)) > b.Left() {
			break
		}
		if packing := fill(b, q.Capacity, q.Items, g.tries[0]); packing != nil && (g.best == nil || Bins(packing) <= Bins(g.best)) {
			g.best = packing
		}
	}
	return g.best
}

// fill packs bin by bin: the largest item left, and then the fullest
// completion that it sees in so many tries. Its first try is that of first fit
// decreasing. It returns nil if the budget ends.
func fill(b *budget.Budget, capacity int64, items []Item, tries int64) []Group {
	f := filler{items: slices.Clone(items), next: make([]int, len(items)+1)}
	for i := range f.next {
		if f.next[i] = i; i < len(items) && items[i].Count == 0 {
			f.next[i]++
		}
	}
	groups := []Group{}
	for first := f.from(0); first < len(items); first = f.from(first) {
		f.tries, f.least, f.visits = tries, capacity, 0
		f.complete(first, capacity, true)
		g := Group{itemsOf(f.best, items), take(f.items, f.best, f.items[first].Count)}
		for _, e := range f.best {
			if f.items[e.item].Count == 0 {
				f.next[e.item]++
			}
		}
		if groups = append(groups, g); !b.Spend(10*f.visits + 20) {
			return nil
		}
	}
	return groups
}

// entry is some copies of one item in a bin.
type entry struct {
	item  int
	count int64
}

type filler struct {
	items         []Item
	next          []int // leads to the next item that is not used up
	bin, best     []entry
	least         int64 // the room that best leaves
	tries, visits int64
}

func (f *filler) from(i int) int {
	for f.next[i] != i {
		f.next[i] = f.next[f.next[i]]
		i = f.next[i]
	}
	return i
}

// complete reports whether to look on.
func (f *filler) complete(i int, room int64, forced bool) bool {
	f.visits++
	if i < len(f.items) && f.items[i].Size > room {
		skip, _ := Find(f.items[i:], room)
		i += skip
	}
	if i = f.from(i); i == len(f.items) {
		if room < f.least {
			f.least, f.best = room, append(f.best[:0], f.bin...)
		}
		f.tries--
		return f.least > 0 && f.tries >= 0
	}
	for ; i < len(f.items); i = f.from(i + 1) {
		it := f.items[i]
		for count := min(it.Count, room/it.Size); count > 0; count-- {
			f.bin = append(f.bin, entry{i, count})
			more := f.complete(i+1, room-count*it.Size, false)
			if f.bin = f.bin[:len(f.bin)-1]; !more {
				return false
			}
		}
		if forced {
			break
		}
	}
	return true
}
