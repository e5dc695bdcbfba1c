// Package generate builds the built-in problems' instances from a source of
// choices, and says how each can be made simpler. A generator builds only
// instances that are valid and in the domain, and reuses the memory that it is given.
//
// This file and those on batches and ladders serve any problem whose jobs are lengths. The
// others are named for their problem.
package generate

import (
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/param"
	"github.com/gauntlet/gauntlet/internal/search"
)

// Sizes limits the lengths of jobs, as shares of a capacity.
type Sizes struct {
	// Min, unless nil, is what every job is longer than, and Max the longest job.
	Min, Max *big.Rat
	// Fixed, unless 0, is the capacity.
	Fixed int64
}

// Capacity is the source's scale, multiplied if it is too coarse for the limits.
func (z Sizes) Capacity(s *search.Source) int64 { return z.capacityNear(s.Size().Scale) }

func (z Sizes) capacityNear(scale int64) int64 {
	if z.Fixed > 0 {
		return z.Fixed
	}
	if _, longest := z.Range(scale); z.Max != nil && longest < 2 {
		scale *= ints.CeilDiv(z.Max.Denom().Int64(), z.Max.Num().Int64())
	}
	for shortest, longest := z.Range(scale); shortest > longest; shortest, longest = z.Range(scale) {
		scale *= 2
	}
	return scale
}

// Range is the shortest and the longest job that are allowed.
func (z Sizes) Range(capacity int64) (shortest, longest int64) {
	shortest, longest = 1, capacity
	if z.Min != nil {
		shortest += param.Share(capacity, z.Min.Num().Int64(), z.Min.Denom().Int64())
	}
	if z.Max != nil {
		longest = param.Share(capacity, z.Max.Num().Int64(), z.Max.Denom().Int64())
	}
	return shortest, longest
}

// chooseIf chooses from 0 to most if the choice matters, and is otherwise 0. A
// climber spends no moves on a choice that does not matter.
func chooseIf(s *search.Source, matters bool, most int) int {
	if !matters {
		most = 0
	}
	return s.Int(0, most)
}

// lengthIf is as [chooseIf], for a length from 1 to longest.
func lengthIf(s *search.Source, matters bool, longest int64) int64 {
	if !matters {
		longest = 1
	}
	return s.Length(1, longest)
}

// entryOf chooses a place in a list, as [chooseIf] does. Unlike with [pick], a
// climber may move to another place that has the same value.
func entryOf[T any](s *search.Source, matters bool, values ...T) T {
	return values[chooseIf(s, matters, len(values)-1)]
}

// pick is [search.Pick] if the choice matters, and is otherwise the first value.
func pick[T comparable](s *search.Source, matters bool, values ...T) T {
	if !matters {
		values = values[:1]
	}
	return search.Pick(s, values)
}

// drawSize draws against the whole capacity, so that it favours fits of that,
// and folds what is too large back into the range.
func drawSize(s *search.Source, capacity, shortest, longest int64) int64 {
	size := s.Length(shortest, capacity)
	if size > longest {
		return (size-shortest)%(longest-shortest+1) + shortest
	}
	return size
}

// Draw appends as many lengths as the source asks for.
func (z Sizes) Draw(s *search.Source, capacity int64, sizes []int64) []int64 {
	shortest, longest := z.Range(capacity)
	for range s.Size().Jobs {
		sizes = append(sizes, drawSize(s, capacity, shortest, longest))
	}
	return sizes
}

// Allow reports whether a capacity and its lengths are within the limits.
func (z Sizes) Allow(sizes []int64, capacity int64) bool {
	shortest, longest := z.Range(capacity)
	inRange := len(sizes) == 0 || slices.Min(sizes) >= shortest && slices.Max(sizes) <= longest
	return inRange && (z.Fixed == 0 || capacity == z.Fixed)
}

// Machines limits the number of machines. A limit of 0 is none.
type Machines struct{ Min, Max int }

// mostParts is the most machines, periods or the like that a wide source is asked for.
const mostParts = 1<<11 + 1

// Draw chooses a number of machines. Where the limits allow, it is at most usual, unless the source is wide.
func (m Machines) Draw(s *search.Source, usual int) int { return m.drawUpTo(s, usual, mostParts) }

func (m Machines) drawUpTo(s *search.Source, usual, most int) int {
	least := max(m.Min, 1)
	if m.Max == 0 {
		return s.Count(least, least+usual-1, most)
	}
	return s.Int(least, m.Max)
}

// Allow reports whether a number of machines is within the limits.
func (m Machines) Allow(count int) bool { return count >= m.Min && (m.Max == 0 || count <= m.Max) }

// LengthTicks points at the environment's numbers, then at every job.
func LengthTicks[E any](in *algos.Instance[E, int64], env ...*int64) []*int64 {
	ticks := append(make([]*int64, 0, len(env)+len(in.Jobs)), env...)
	for i := range in.Jobs {
		ticks = append(ticks, &in.Jobs[i])
	}
	return ticks
}

// omit returns a copy of s without entry i. It is never nil.
func omit[T any](s []T, i int) []T {
	return append(append(make([]T, 0, len(s)), s[:i]...), s[i+1:]...)
}

// ByLength is a [sort.Interface] that sorts jobs together with their places in a schedule.
type ByLength struct {
	Decreasing bool
	Lengths    []int64
	SwapPlaces func(i, j int)
}

func (b ByLength) Len() int { return len(b.Lengths) }

func (b ByLength) Less(i, j int) bool {
	if b.Decreasing {
		i, j = j, i
	}
	return b.Lengths[i] < b.Lengths[j]
}

func (b ByLength) Swap(i, j int) {
	b.Lengths[i], b.Lengths[j] = b.Lengths[j], b.Lengths[i]
	b.SwapPlaces(i, j)
}
