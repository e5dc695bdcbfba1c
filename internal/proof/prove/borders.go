package prove

import (
	"math/rand/v2"

	"github.com/gauntlet/gauntlet/internal/proof/cone"
)

// This file chooses large instances that lie within a few ticks of a cell's borders.
// A tolerance or a narrow type of number shows only there, where no random instance falls.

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
	points := s.space.region(rows()).NearBorders(closure, rng, own.point, count)
	s.closures.Put(closure)
	for _, point := range points {
		s.addSamples(&sample{point: point, tree: own.tree, leaf: own.leaf})
	}
}
