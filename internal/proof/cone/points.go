package cone

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/trace"
)

// This file chooses whole points of a cone, for a proof to play as plain instances.

const (
	// largestPlain is the magnitude of the largest plain instances.
	largestPlain = 1_000_000_000_000_000
	// ExactInFloats is a magnitude at which the sums of a float are still exact.
	ExactInFloats = 1 << 40
)

// A Region is the whole points that satisfy some rows. Only the first Lengths of
// its variables are ever above 0.
type Region struct {
	Rows               []Row
	Lengths, Variables int
}

// Points returns about count different ones, which depend only on the region. Half
// are the smallest that there are, which are full of ties, and the others are drawn
// at all magnitudes. A few more have a largest length that is a round number.
func (r Region) Points(count int) (points [][]int64) {
	UnlessOverflow(func() { points = r.smallest(count / 2) })
	rng := rand.New(rand.NewPCG(uint64(r.Lengths), uint64(len(r.Rows))))
	corners := r.corners(rng, min(count, 4*r.Lengths))
	magnitudes := []int64{6, 12, 20, 30, 60, 100, 1000, 1_000_000, 1_000_000_000, largestPlain}
	for i := len(points); i < count && corners != nil; i++ {
		UnlessOverflow(func() { points = append(points, r.draw(rng, corners, magnitudes[i%len(magnitudes)], false)) })
	}
	for i := 0; i < count/4 && corners != nil; i++ {
		UnlessOverflow(func() { points = append(points, r.draw(rng, corners, roundNumbers[i%len(roundNumbers)], true)) })
	}
	slices.SortFunc(points, SmallerFirst)
	return slices.CompactFunc(points, slices.Equal)
}

// roundNumbers are the capacities that code is most often written for, the commonest first.
var roundNumbers = func() []int64 {
	numbers := []int64{100, 150, 1000, 10, 20, 24, 30, 50, 60, 80, 120, 200, 250, 255, 300, 500, 1440, 1500, 2000, 3600, 5000, 86_400}
	for power := int64(16); power <= largestPlain; power *= 2 {
		numbers = append(numbers, power)
	}
	for power := int64(10_000); power <= largestPlain; power *= 10 {
		numbers = append(numbers, power)
	}
	return numbers
}()

// SmallerFirst orders points by their largest length.
func SmallerFirst(a, b []int64) int {
	return cmp.Or(cmp.Compare(slices.Max(a), slices.Max(b)), slices.Compare(a, b))
}

func holdsAt(r Row, point []int64) bool {
	value := r.Form.At(point)
	return value > 0 || value == 0 && !r.Strict
}

// AllHoldAt reports whether a point satisfies some rows.
func AllHoldAt(rows []Row, point []int64) bool {
	return !slices.ContainsFunc(rows, func(r Row) bool { return !holdsAt(r, point) })
}

// smallest lists points by their largest length. It gives up early in a region
// that has few small points.
func (r Region) smallest(count int) (points [][]int64) {
	// A row is tested as soon as its last variable has a value.
	endingAt := make([][]Row, r.Variables)
	for _, q := range r.Rows {
		last := max(len(q.Form.Trimmed())-1, 0)
		endingAt[last] = append(endingAt[last], q)
	}
	point, steps := make([]int64, r.Variables), 200*count
	isWanted := func() bool { return len(points) < count && steps > 0 }
	var fill func(variable int, largest int64, isReached bool)
	fill = func(variable int, largest int64, isReached bool) {
		if variable == r.Lengths {
			points = append(points, slices.Clone(point))
			return
		}
		var value int64
		if variable == r.Lengths-1 && !isReached {
			value = largest
		}
		for ; value <= largest && isWanted(); value++ {
			point[variable] = value
			steps--
			if AllHoldAt(endingAt[variable], point) {
				fill(variable+1, largest, isReached || value == largest)
			}
		}
	}
	for largest := int64(1); isWanted(); largest++ {
		fill(0, largest, false)
	}
	return points
}

// corners returns points that lie in different directions: the least one, and the
// least of some random halves of the region. Their sums stay inside, even where
// the rows hold an equation that no random point would meet.
func (r Region) corners(rng *rand.Rand, halves int) (corners [][]int64) {
	randomMultiple := func() trace.Form { return trace.Variable(rng.IntN(r.Lengths)).Times(1 + rng.Int64N(3)) }
	UnlessOverflow(func() {
		system := New(r.Variables)
		system.Push(r.Rows...)
		if !system.Solve() {
			return
		}
		corners = append(corners, system.Point())
		for whole := system.Len(); halves > 0; halves-- {
			low, high := randomMultiple(), randomMultiple()
			system.PushDifference(high, low, true)
			if system.Solve() {
				corners = append(corners, system.Point())
			}
			system.Truncate(whole)
		}
	})
	return corners
}

// draw adds up corners to about a magnitude, and then redraws each length a few
// times, among the values that the others leave it. With isPinned, the largest
// length is instead moved as near to the magnitude as it can go, first and last.
func (r Region) draw(rng *rand.Rand, corners [][]int64, magnitude int64, isPinned bool) []int64 {
	var point trace.Form
	terms := 1 + rng.Int64N(3)
	for range terms {
		corner := corners[rng.IntN(len(corners))]
		most := magnitude / terms / max(slices.Max(corner), 1)
		point = trace.Combine(1, point, 1+rng.Int64N(max(most, 1)), corner)
	}
	// A row's slack is by how much its form may fall.
	slacks := make([]int64, len(r.Rows))
	for i, q := range r.Rows {
		slacks[i] = q.Form.At(point)
		if q.Strict {
			slacks[i]--
		}
	}
	pinned := -1
	for variable, length := range point {
		if isPinned && length == slices.Max(point) {
			pinned = variable // the last of them, since a capacity comes after the jobs
		}
	}
	const sweeps = 3
	for step := range sweeps * r.Lengths {
		variable := rng.IntN(r.Lengths)
		if isPinned && (step == 0 || step == sweeps*r.Lengths-1) {
			variable = pinned
		}
		down, up := point[variable], max(magnitude-point[variable], 0)
		for i, q := range r.Rows {
			if c := q.Form.Coefficient(variable); c > 0 {
				down = min(down, slacks[i]/c)
			} else if c < 0 {
				up = min(up, slacks[i]/-c)
			}
		}
		change := rng.Int64N(down+up+1) - down
		if variable == pinned {
			change = min(max(magnitude-point[variable], -down), up)
		}
		point[variable] += change
		for i, q := range r.Rows {
			slacks[i] = trace.Add(slacks[i], trace.Multiply(q.Form.Coefficient(variable), change))
		}
	}
	return point
}

// NearBorders returns points of the region along up to count of its borders, given
// a small point inside. It magnifies a point of the border, and adds the small one
// if that is needed to get inside. The row is then met as narrowly as it is there.
// It overwrites the rows of closure.
func (r Region) NearBorders(closure *System, rng *rand.Rand, inside []int64, count int) (points [][]int64) {
	UnlessOverflow(func() {
		closure.Truncate(r.Variables)
		for _, q := range r.Rows {
			closure.Push(Row{Form: q.Form})
		}
		closure.Push(Row{Form: slices.Repeat(trace.Form{1}, r.Lengths), Strict: true})
		closure.Solve() // so that each border starts from this basis
		magnitudes := []int64{1_000_000, 1_000_000_000, ExactInFloats}
		for _, i := range rng.Perm(len(r.Rows))[:min(count, len(r.Rows))] {
			border := r.onBorder(closure, r.Rows[i])
			if border == nil {
				continue
			}
			for _, magnitude := range []int64{magnitudes[rng.IntN(len(magnitudes))], largestPlain} {
				half := max(magnitude/slices.Max(border)/2, 1)
				point := trace.Form(border).Times(half + rng.Int64N(half))
				if !AllHoldAt(r.Rows, point) {
					point = trace.Combine(1, point, 1, inside)
				}
				points = append(points, point)
			}
		}
	})
	return points
}

// onBorder returns a point of the region's closure, other than the origin, at which
// a row's form is 0, or else nil. As many of the region's strict rows hold as may.
func (r Region) onBorder(closure *System, border Row) []int64 {
	defer closure.Truncate(closure.Len())
	closure.PushDifference(nil, border.Form, false)
	if !closure.Solve() {
		return nil
	}
	point := closure.Point()
	for _, q := range r.Rows {
		if !q.Strict || holdsAt(q, point) {
			continue
		}
		without := closure.Len()
		closure.Push(q)
		if closure.Solve() {
			point = trace.Combine(1, point, 1, closure.Point())
		}
		closure.Truncate(without)
	}
	return point
}
