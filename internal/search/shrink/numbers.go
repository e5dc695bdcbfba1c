package shrink

import (
	"math/bits"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
)

func valuesAt(ticks []*int64) []int64 {
	numbers := make([]int64, len(ticks))
	for i, t := range ticks {
		numbers[i] = *t
	}
	return numbers
}

// values are the instance's distinct numbers, ascending.
func (s *Shrinker[T]) values() []int64 {
	numbers := valuesAt(s.in.Ticks())
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

// oneIf is a weight that picks out the numbers of which something is true.
func oneIf(picked bool) int64 {
	if picked {
		return 1
	}
	return 0
}

// change offers in with f applied to its every number. None may turn negative.
func (s *Shrinker[T]) change(in T, f func(i int, v int64) int64) bool {
	if s.stopped {
		return false
	}
	in = in.Copy()
	for i, t := range in.Ticks() {
		v := f(i, *t)
		if v < min(*t, 0) {
			return false
		}
		*t = v
	}
	return s.offer(in)
}

// roundings take the whole and the remaining part of a quotient by top.
var roundings = [...]func(whole, rest, top int64) int64{
	func(whole, rest, top int64) int64 { return whole + oneIf(2*rest >= top) },
	func(whole, rest, _ int64) int64 { return whole + oneIf(rest > 0) },
	func(whole, _, _ int64) int64 { return whole },
	// A near miss stays a miss, on the same side.
	func(whole, rest, top int64) int64 { return whole + oneIf(rest > 0 && 2*rest < top) },
}

// rescaleToTiny is a cheap first try: among tiny numbers, jobs are easy to drop.
func (s *Shrinker[T]) rescaleToTiny() { s.rescale(4) }

func (s *Shrinker[T]) rescaleToAny() { s.rescale(algos.MaxTicks) }

// eachUnit makes a move on each set of numbers that scale together. The move is
// given their distinct values, ascending, and a function that offers a change of them.
func (s *Shrinker[T]) eachUnit(move func(values []int64, change func(func(int64) int64) bool)) {
	units := s.in.Units()
	if units == nil {
		units = slices.Repeat([]int{1}, len(s.in.Ticks()))
	}
	for _, unit := range slices.Compact(slices.Sorted(slices.Values(units))) {
		if unit == 0 {
			continue
		}
		var values []int64
		for i, number := range valuesAt(s.in.Ticks()) {
			if units[i] == unit {
				values = append(values, number)
			}
		}
		slices.Sort(values)
		move(slices.Compact(values), func(f func(int64) int64) bool {
			return s.change(s.in, func(i int, v int64) int64 {
				if units[i] != unit {
					return v
				}
				return f(v)
			})
		})
	}
}

// rescale scales numbers down, so that the largest is as small as can be, and below limit.
func (s *Shrinker[T]) rescale(limit int64) {
	s.eachUnit(func(values []int64, change func(func(int64) int64) bool) {
		top := values[len(values)-1]
		for to := int64(1); values[0] >= 0 && to < min(top, limit) && !s.stopped; to = nextScale(to) {
			for _, round := range roundings {
				if change(func(v int64) int64 {
					hi, lo := bits.Mul64(uint64(v), uint64(to))
					whole, rest := bits.Div64(hi, lo, uint64(top))
					return max(round(int64(whole), int64(rest), top), min(v, 1))
				}) {
					return
				}
			}
		}
	})
}

// nextScale tries every small scale, and then ever larger steps.
func nextScale(scale int64) int64 {
	switch {
	case scale < 64:
		return scale + 1
	case scale < 1024:
		return scale + 1 + scale/16
	}
	return scale + 1 + scale/16 + scale/2
}

// compress replaces each number by its rank, which keeps all that matters
// where numbers are only compared.
func (s *Shrinker[T]) compress() {
	s.eachUnit(func(values []int64, change func(func(int64) int64) bool) {
		for from := range int64(2) {
			if change(func(v int64) int64 {
				rank, _ := slices.BinarySearch(values, v)
				return from + int64(rank)
			}) {
				return
			}
		}
	})
}

// lower takes from each number a multiple of its weight: the most that works,
// found by halving, where limit is the most that could.
func (s *Shrinker[T]) lower(limit int64, weight func(i int, v int64) int64) bool {
	weights := valuesAt(s.in.Ticks())
	for i, v := range weights {
		weights[i] = weight(i, v)
	}
	by := func(step int64) bool {
		return step > 0 && s.change(s.in, func(i int, v int64) int64 { return v - step*weights[i] })
	}
	if by(limit) || by(limit-1) {
		return true
	}
	// Most numbers cannot move at all, which a few tries show.
	var taken int64
	for _, step := range []int64{limit / 2, 1, 2} {
		if taken == 0 && by(step) {
			taken = step
		}
	}
	for step := (limit - taken + 1) / 2; taken > 0 && step > 0 && !s.stopped; step /= 2 {
		by(step)
	}
	return taken > 0
}

// lowerEach lowers equal numbers as one, then all from some value up, which
// closes a gap in time, and then single numbers.
func (s *Shrinker[T]) lowerEach() {
	if len(s.values()) > 4*fewJobs {
		return
	}
	for _, value := range slices.Backward(s.values()) {
		s.lower(value, func(_ int, v int64) int64 { return oneIf(v == value) })
	}
	for _, value := range slices.Backward(s.values()) {
		s.lower(value, func(_ int, v int64) int64 { return oneIf(v >= value) })
	}
	if s.in.Len() > fewJobs {
		return
	}
	for at, value := range valuesAt(s.in.Ticks()) {
		s.lower(value, func(i int, _ int64) int64 { return oneIf(i == at) })
	}
}

// lowerTogether lowers several values at once, as an exact fit demands. Each
// goes down by 0 to 3 steps, a sum of others by more than they do.
func (s *Shrinker[T]) lowerTogether() {
	values, numbers, before := s.values(), valuesAt(s.in.Ticks()), s.size
	weights := make([]int64, len(values))
	heaviest := int64(1)
	if len(values) <= 5 {
		heaviest = 3
	}
	var choose func(at, left int, limit int64) bool
	choose = func(at, left int, limit int64) bool {
		if at == len(values) {
			return ints.Sum(weights) > 1 && s.lower(limit, func(place int, _ int64) int64 {
				i, _ := slices.BinarySearch(values, numbers[place])
				return weights[i]
			}) && s.muchBelow(before)
		}
		weights[at] = 0
		if choose(at+1, left, limit) {
			return true
		}
		for w := int64(1); left > 0 && !s.stopped && w <= min(values[at], heaviest); w++ {
			weights[at] = w
			if choose(at+1, left-1, min(limit, values[at]/w)) {
				return true
			}
		}
		weights[at] = 0
		return false
	}
	switch n := len(values); {
	case n <= 8:
		choose(0, n, algos.MaxTicks)
	case n <= fewJobs/2:
		choose(0, 2, algos.MaxTicks)
	}
}
