package exam

import (
	"cmp"
	"slices"
	"sort"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/props"
)

type decide func(size int64) int

func (f decide) Decide(size int64) int { return f(size) }

type schedule[D any] func(sizes []int64) []D

func (f schedule[D]) Schedule(sizes []int64) []D { return f(sizes) }

// A bin is open, with so much room left.
type bin struct {
	index int
	room  int64
}

// A rule picks one of the open bins, oldest first, for an item. It returns -1 for none.
type rule func(open []bin, size int64) int

func firstFitting(open []bin, size int64) int {
	return slices.IndexFunc(open, func(b bin) bool { return b.room >= size })
}

func lastFitting(open []bin, size int64) int {
	for at, b := range slices.Backward(open) {
		if b.room >= size {
			return at
		}
	}
	return -1
}

// bestFitting returns the first bin that fits and that no other is better than. It passes over one bin.
func bestFitting(open []bin, size int64, sign int64, except int) int {
	best := -1
	for i, b := range open {
		if i != except && b.room >= size && (best < 0 || sign*b.room < sign*open[best].room) {
			best = i
		}
	}
	return best
}

func fullestFitting(open []bin, size int64) int  { return bestFitting(open, size, 1, -1) }
func emptiestFitting(open []bin, size int64) int { return bestFitting(open, size, -1, -1) }

func secondEmptiestFitting(open []bin, size int64) int {
	emptiest := emptiestFitting(open, size)
	if second := bestFitting(open, size, -1, emptiest); second >= 0 {
		return second
	}
	return emptiest
}

func oldest([]bin, int64) int         { return 0 }
func fullest(open []bin, _ int64) int { return fullestFitting(open, 0) }

// shelf is some open bins. Several shelves may share a count of all bins.
type shelf struct {
	open     []bin
	capacity int64
	opened   *int
}

func newShelves(env binpack.Env, n int) []shelf {
	return slices.Repeat([]shelf{{capacity: env.Capacity, opened: new(int)}}, n)
}

// put places an item in an open bin, or with -1 in a new one.
func (s *shelf) put(at int, size int64) int {
	if at < 0 {
		at = len(s.open)
		s.open = append(s.open, bin{index: *s.opened, room: s.capacity})
		*s.opened++
	}
	s.open[at].room -= size
	return s.open[at].index
}

// keep places an item by one rule among at most k bins, and closes one by another.
func (s *shelf) keep(k int, pack, closing rule, size int64) int {
	at := pack(s.open, size)
	if at < 0 && len(s.open) == k {
		closed := closing(s.open, size)
		s.open = slices.Delete(s.open, closed, closed+1)
	}
	return s.put(at, size)
}

func bounded(name string, k int, pack, closing rule) binpack.Algorithm {
	return algos.New(name, func(env binpack.Env) decide {
		s := &newShelves(env, 1)[0]
		return func(size int64) int { return s.keep(k, pack, closing, size) }
	})
}

func anyFit(name string, pack rule) binpack.Algorithm { return bounded(name, -1, pack, nil) }

// byLength lists the items' indices in an order.
func byLength(sizes []int64, order props.Order) []int {
	items := ints.Indices(len(sizes))
	slices.SortStableFunc(items, func(a, b int) int { return cmp.Compare(sizes[a], sizes[b]) })
	if order == props.Decreasing {
		slices.Reverse(items)
	}
	return items
}

// sorted gives an on-line algorithm the jobs in an order.
func sorted[E, D any](order props.Order, alg algos.Algorithm[E, int64, D]) algos.Algorithm[E, int64, D] {
	offline := algos.NewOffline(alg.Name+" "+string(order), func(env E) schedule[D] {
		return func(sizes []int64) []D {
			player, places := alg.Online(env, nil), make([]D, len(sizes))
			for _, job := range byLength(sizes, order) {
				places[job] = player.Decide(sizes[job])
			}
			return places
		}
	})
	offline.Accepts = alg.Accepts
	return offline
}

// sumOfSquares keeps low the sum, over the gaps, of the square of the number of
// bins with that gap. A tie goes to the fullest bin.
func sumOfSquares() binpack.Algorithm {
	return algos.New("sum of squares", func(env binpack.Env) decide {
		byGap, opened := map[int64][]int{}, 0
		var gaps []int64 // that some bin has, ascending
		rise := func(gap int64) int {
			if gap == 0 {
				return 0
			}
			return 2*len(byGap[gap]) + 1
		}
		return func(size int64) int {
			best, least := env.Capacity, rise(env.Capacity-size)
			from, _ := slices.BinarySearch(gaps, size)
			for _, gap := range slices.Backward(gaps[from:]) {
				if change := rise(gap-size) - 2*len(byGap[gap]) + 1; change <= least {
					best, least = gap, change
				}
			}
			index := opened
			if alike := byGap[best]; len(alike) > 0 {
				index, byGap[best] = alike[0], alike[1:]
			} else {
				opened++
			}
			if at, listed := slices.BinarySearch(gaps, best); listed && len(byGap[best]) == 0 {
				gaps = slices.Delete(gaps, at, at+1)
			}
			if left := best - size; left > 0 {
				byGap[left] = append(byGap[left], index)
				if at, listed := slices.BinarySearch(gaps, left); !listed {
					gaps = slices.Insert(gaps, at, left)
				}
			}
			return index
		}
	})
}

// refinedFirstFit is first fit within four classes. Every sixth item from 1/3 to 2/5 goes with those above 1/2.
func refinedFirstFit() binpack.Algorithm {
	return algos.New("refined first fit", func(env binpack.Env) decide {
		const large, upper, lower, small = 0, 1, 2, 3
		shelves, c, lowerSeen := newShelves(env, 4), env.Capacity, 0
		hasLarge := map[int]bool{}
		return func(size int64) int {
			class := small
			switch {
			case 2*size > c:
				class = large
			case 5*size > 2*c:
				class = upper
			case 3*size > c:
				class = lower
				lowerSeen++
			}
			if class == lower && lowerSeen%6 == 0 {
				s := &shelves[large]
				return s.put(slices.IndexFunc(s.open, func(b bin) bool { return hasLarge[b.index] && b.room >= size }), size)
			}
			index := shelves[class].put(firstFitting(shelves[class].open, size), size)
			hasLarge[index] = class == large
			return index
		}
	})
}

// pairing matches items of two kinds, one of each to a bin.
type pairing struct {
	waiting [2][]int
	opened  *int
}

func (p *pairing) put(kind int) int {
	if others := p.waiting[1-kind]; len(others) > 0 {
		p.waiting[1-kind] = others[1:]
		return others[0]
	}
	p.waiting[kind] = append(p.waiting[kind], *p.opened)
	*p.opened++
	return *p.opened - 1
}

// refinedHarmonic is harmonic with 20 classes, in which every seventh item from
// 1/3 to 37/96 shares a bin with one from 1/2 to 59/96.
func refinedHarmonic() binpack.Algorithm {
	return algos.New("refined harmonic", func(env binpack.Env) decide {
		const classes = 20
		shelves, c, lowSeen := newShelves(env, classes+1), env.Capacity, 0
		shared := pairing{opened: shelves[0].opened}
		return func(size int64) int {
			class := min(c/size, classes)
			switch {
			case class == 1 && 96*size <= 59*c:
				return shared.put(0)
			case class == 2 && 96*size <= 37*c:
				lowSeen++
				if lowSeen%7 == 0 {
					return shared.put(1)
				}
				class = 0
			}
			return shelves[class].keep(1, firstFitting, oldest, size)
		}
	})
}

// modifiedFFD gives each bin with an item above 1/2 either one item above 1/3
// or two above 1/6, and packs the rest by first fit decreasing.
func modifiedFFD() binpack.Algorithm {
	return algos.NewOffline("modified first fit decreasing", func(env binpack.Env) schedule[int] {
		return func(sizes []int64) []int {
			s, c := &newShelves(env, 1)[0], env.Capacity
			bins, left := make([]int, len(sizes)), byLength(sizes, props.Decreasing)
			place := func(at, to int) {
				bins[left[at]] = s.put(to, sizes[left[at]])
				left = slices.Delete(left, at, at+1)
			}
			// upTo is the place of the largest item left that is no larger than room.
			upTo := func(room int64) int {
				return sort.Search(len(left), func(i int) bool { return sizes[left[i]] <= room })
			}
			for len(left) > 0 && 2*sizes[left[0]] > c {
				place(0, -1)
			}
			var alone []int
			for to := range s.open {
				if at := upTo(s.open[to].room); at < upTo(c/3) {
					place(at, to)
				} else {
					alone = append(alone, to)
				}
			}
			for _, to := range slices.Backward(alone) {
				first, end := upTo(c/3), upTo(c/6)
				if end-first >= 2 && sizes[left[end-1]]+sizes[left[end-2]] <= s.open[to].room {
					place(end-1, to)
					place(max(upTo(s.open[to].room), first), to)
				}
			}
			for _, item := range left {
				bins[item] = s.put(firstFitting(s.open, sizes[item]), sizes[item])
			}
			return bins
		}
	})
}
