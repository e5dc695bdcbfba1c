package prove

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/trace"
	"github.com/gauntlet/gauntlet/internal/proof/cone"
)

// This file chooses the plain instances on which a tree is compared with the real
// algorithm. They depend only on the scope, and neither on the tree nor on a seed.

// A region is the whole points that satisfy some rows. Only the first lengths of
// its variables are ever above 0.
type region struct {
	rows               []row
	lengths, variables int
}

// points returns about count different points. Half are the smallest that there
// are, which are full of ties, and the others are drawn at all magnitudes. A few
// more have a largest length that is a round number.
func (r region) points(count int) (points [][]int64) {
	unlessOverflow(func() { points = r.smallest(count / 2) })
	rng := rand.New(rand.NewPCG(uint64(r.lengths), uint64(len(r.rows))))
	corners := r.corners(rng, min(count, 4*r.lengths))
	magnitudes := []int64{6, 12, 20, 30, 60, 100, 1000, 1_000_000, 1_000_000_000, largestPlain}
	for i := len(points); i < count && corners != nil; i++ {
		unlessOverflow(func() { points = append(points, r.draw(rng, corners, magnitudes[i%len(magnitudes)], false)) })
	}
	for i := 0; i < count/4 && corners != nil; i++ {
		unlessOverflow(func() { points = append(points, r.draw(rng, corners, roundNumbers[i%len(roundNumbers)], true)) })
	}
	slices.SortFunc(points, smallerFirst)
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

func smallerFirst(a, b []int64) int {
	return cmp.Or(cmp.Compare(slices.Max(a), slices.Max(b)), slices.Compare(a, b))
}

// unlessOverflow calls f, and abandons it at a number that outgrows 64 bits.
func unlessOverflow(f func()) (isFinished bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != any(trace.ErrOverflow) {
			panic(cause)
		}
	}()
	f()
	return true
}

func holdsAt(r row, point []int64) bool {
	value := r.Form.At(point)
	return value > 0 || value == 0 && !r.Strict
}

func allHoldAt(rows []row, point []int64) bool {
	return !slices.ContainsFunc(rows, func(r row) bool { return !holdsAt(r, point) })
}

// smallest lists points by their largest length. It gives up early in a region
// that has few small points.
func (r region) smallest(count int) (points [][]int64) {
	// A row is tested as soon as its last variable has a value.
	endingAt := make([][]row, r.variables)
	for _, q := range r.rows {
		last := max(len(q.Form.Trimmed())-1, 0)
		endingAt[last] = append(endingAt[last], q)
	}
	point, steps := make([]int64, r.variables), 200*count
	isWanted := func() bool { return len(points) < count && steps > 0 }
	var fill func(variable int, largest int64, isReached bool)
	fill = func(variable int, largest int64, isReached bool) {
		if variable == r.lengths {
			points = append(points, slices.Clone(point))
			return
		}
		var value int64
		if variable == r.lengths-1 && !isReached {
			value = largest
		}
		for ; value <= largest && isWanted(); value++ {
			point[variable] = value
			steps--
			if allHoldAt(endingAt[variable], point) {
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
func (r region) corners(rng *rand.Rand, halves int) (corners [][]int64) {
	unlessOverflow(func() {
		system := cone.New(r.variables)
		system.Push(r.rows...)
		if !system.Solve() {
			return
		}
		corners = append(corners, system.Point())
		for whole := system.Len(); halves > 0; halves-- {
			system.Push(below(unit(rng.IntN(r.lengths)).Times(1+rng.Int64N(3)), unit(rng.IntN(r.lengths)).Times(1+rng.Int64N(3))))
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
func (r region) draw(rng *rand.Rand, corners [][]int64, magnitude int64, isPinned bool) []int64 {
	var point form
	terms := 1 + rng.Int64N(3)
	for range terms {
		corner := corners[rng.IntN(len(corners))]
		most := magnitude / terms / max(slices.Max(corner), 1)
		point = trace.Combine(1, point, 1+rng.Int64N(max(most, 1)), corner)
	}
	// A row's slack is by how much its form may fall.
	slacks := make([]int64, len(r.rows))
	for i, q := range r.rows {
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
	for step := range sweeps * r.lengths {
		variable := rng.IntN(r.lengths)
		if isPinned && (step == 0 || step == sweeps*r.lengths-1) {
			variable = pinned
		}
		down, up := point[variable], max(magnitude-point[variable], 0)
		for i, q := range r.rows {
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
		for i, q := range r.rows {
			slacks[i] = trace.Add(slacks[i], trace.Multiply(q.Form.Coefficient(variable), change))
		}
	}
	return point
}
