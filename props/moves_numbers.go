package props

import (
	"math/bits"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
)

func (m *moves[E, J, D]) numbers(in algos.Instance[E, J]) []int64 {
	ticks := m.problem.ticks(&in)
	numbers := make([]int64, len(ticks))
	for i, t := range ticks {
		numbers[i] = *t
	}
	return numbers
}

// values are the instance's distinct numbers, ascending.
func (m *moves[E, J, D]) values() []int64 {
	numbers := m.numbers(m.in)
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

func total(numbers []int64) (sum int64) {
	for _, v := range numbers {
		sum += v
	}
	return sum
}

// change offers in with f applied to its every number. None may turn negative.
func (m *moves[E, J, D]) change(in algos.Instance[E, J], f func(i int, v int64) int64) bool {
	if m.stopped {
		return false
	}
	in = m.problem.edit(in)
	for i, t := range m.problem.ticks(&in) {
		v := f(i, *t)
		if v < min(*t, 0) {
			return false
		}
		*t = v
	}
	return m.offer(in)
}

// roundings take the whole and the remaining part of a quotient by top.
var roundings = [...]func(whole, rest, top int64) int64{
	func(whole, rest, top int64) int64 { return whole + int64(btoi(2*rest >= top)) },
	func(whole, rest, _ int64) int64 { return whole + int64(btoi(rest > 0)) },
	func(whole, _, _ int64) int64 { return whole },
	// A near miss stays a miss, on the same side.
	func(whole, rest, top int64) int64 { return whole + int64(btoi(rest > 0 && 2*rest < top)) },
}

// rescaleToTiny is a cheap first try: among tiny numbers, jobs are easy to drop.
func (m *moves[E, J, D]) rescaleToTiny() { m.rescale(4) }

func (m *moves[E, J, D]) rescaleToAny() { m.rescale(algos.MaxTicks) }

// rescale scales all numbers down, so that the largest is as small as can be,
// and below limit.
func (m *moves[E, J, D]) rescale(limit int64) {
	values := m.values()
	if len(values) == 0 || values[0] < 0 {
		return
	}
	top := values[len(values)-1]
	for to := int64(1); to < min(top, limit) && !m.stopped; to += 1 + to/16*int64(btoi(to >= 64)) + to/2*int64(btoi(to >= 1024)) {
		for _, round := range roundings {
			if m.change(m.in, func(_ int, v int64) int64 {
				hi, lo := bits.Mul64(uint64(v), uint64(to))
				whole, rest := bits.Div64(hi, lo, uint64(top))
				return max(round(int64(whole), int64(rest), top), min(v, 1))
			}) {
				return
			}
		}
	}
}

// compress replaces each number by its rank, which keeps all that matters
// where numbers are only compared.
func (m *moves[E, J, D]) compress() {
	values := m.values()
	for from := range int64(2) {
		if m.change(m.in, func(_ int, v int64) int64 {
			rank, _ := slices.BinarySearch(values, v)
			return from + int64(rank)
		}) {
			return
		}
	}
}

// lower takes from each number a multiple of its weight: the most that works,
// found by halving, where limit is the most that could.
func (m *moves[E, J, D]) lower(limit int64, weight func(i int, v int64) int64) bool {
	weights := m.numbers(m.in)
	for i, v := range weights {
		weights[i] = weight(i, v)
	}
	by := func(step int64) bool {
		return step > 0 && m.change(m.in, func(i int, v int64) int64 { return v - step*weights[i] })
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
	for step := (limit - taken + 1) / 2; taken > 0 && step > 0 && !m.stopped; step /= 2 {
		by(step)
	}
	return taken > 0
}

// lowerEach lowers equal numbers as one, then all from some value up, which
// closes a gap in time, and then single numbers.
func (m *moves[E, J, D]) lowerEach() {
	if len(m.values()) > 4*fewJobs {
		return
	}
	for _, value := range slices.Backward(m.values()) {
		m.lower(value, func(_ int, v int64) int64 { return int64(btoi(v == value)) })
	}
	for _, value := range slices.Backward(m.values()) {
		m.lower(value, func(_ int, v int64) int64 { return int64(btoi(v >= value)) })
	}
	if len(m.in.Jobs) > fewJobs {
		return
	}
	for at, value := range m.numbers(m.in) {
		m.lower(value, func(i int, _ int64) int64 { return int64(btoi(i == at)) })
	}
}

// lowerTogether lowers several values at once, as an exact fit demands. Each
// goes down by 0 to 3 steps, a sum of others by more than they do.
func (m *moves[E, J, D]) lowerTogether() {
	values, numbers, before := m.values(), m.numbers(m.in), m.size
	weights := make([]int64, len(values))
	var choose func(at, left int, limit int64) bool
	choose = func(at, left int, limit int64) bool {
		if at == len(values) {
			return total(weights) > 1 && m.lower(limit, func(place int, _ int64) int64 {
				i, _ := slices.BinarySearch(values, numbers[place])
				return weights[i]
			}) && m.muchBelow(before)
		}
		if weights[at] = 0; choose(at+1, left, limit) {
			return true
		}
		for w := int64(1); left > 0 && !m.stopped && w <= min(values[at], 1+2*int64(btoi(len(values) <= 5))); w++ {
			if weights[at] = w; choose(at+1, left-1, min(limit, values[at]/w)) {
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
