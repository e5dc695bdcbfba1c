package prove

import (
	"math/rand/v2"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/trace"
	"github.com/gauntlet/gauntlet/internal/proof/cone"
)

// This file chooses large instances that lie within a few ticks of a cell's borders.
// A tolerance or a narrow type of number shows only there, where no random instance falls.

const (
	// largestPlain is the magnitude of the largest plain instances.
	largestPlain = 1_000_000_000_000_000
	// exactInFloats is a magnitude at which the sums of a float are still exact.
	exactInFloats = 1 << 40
)

// bordersOfCell is how many borders are tested of the cell with some number, from 1.
// It thins out as the cells go on, to keep a large proof quick.
func bordersOfCell(cell, sizes int) int {
	switch thorough := max(30/sizes, 1); {
	case cell <= thorough:
		return 12
	case cell%(cell/(2*thorough)+1) == 0:
		return 3
	}
	return 0
}

// addBorders adds samples along the borders of the next cell, which has a sample of its own and some rows.
func (s *section[E, J, D]) addBorders(own sample, rows func() []row) {
	cell := s.cellsMet.Add(1)
	count := bordersOfCell(int(cell), s.siblings)
	if count == 0 {
		return
	}
	rng := rand.New(rand.NewPCG(uint64(cell), uint64(s.jobs)))
	closure, isSpare := s.closures.Get().(*cone.System)
	if !isSpare {
		closure = cone.New(s.space.variables)
	}
	points := region{rows(), s.space.lengths, s.space.variables}.nearBorders(closure, rng, own.point, count)
	s.closures.Put(closure)
	for _, point := range points {
		s.addSamples(&sample{point: point, tree: own.tree, leaf: own.leaf})
	}
}

// nearBorders returns points of the region along up to count of its borders, given
// a small point inside. It magnifies a point of the border, and adds the small one
// if that is needed to get inside. The row is then met as narrowly as it is there.
// It overwrites the rows of closure.
func (r region) nearBorders(closure *cone.System, rng *rand.Rand, inside []int64, count int) (points [][]int64) {
	unlessOverflow(func() {
		closure.Truncate(r.variables)
		for _, q := range r.rows {
			closure.Push(row{Form: q.Form})
		}
		closure.Push(row{Form: totalOf(r.lengths), Strict: true})
		closure.Solve() // so that each border starts from this basis
		magnitudes := []int64{1_000_000, 1_000_000_000, exactInFloats}
		for _, i := range rng.Perm(len(r.rows))[:min(count, len(r.rows))] {
			border := r.onBorder(closure, r.rows[i])
			if border == nil {
				continue
			}
			for _, magnitude := range []int64{magnitudes[rng.IntN(len(magnitudes))], largestPlain} {
				half := max(magnitude/slices.Max(border)/2, 1)
				point := form(border).Times(half + rng.Int64N(half))
				if !allHoldAt(r.rows, point) {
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
func (r region) onBorder(closure *cone.System, border row) []int64 {
	defer closure.Truncate(closure.Len())
	closure.PushDifference(nil, border.Form, false)
	if !closure.Solve() {
		return nil
	}
	point := closure.Point()
	for _, q := range r.rows {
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
