// Package heuristic is a user's own module: a bin packing heuristic and its tests.
package heuristic

import "github.com/gauntlet/gauntlet/algos/binpack"

// Mine is next fit.
type Mine struct {
	capacity, load int64
	bin            int
	// forgetful plants a fault: a new bin starts out as empty, though it holds
	// the item that opened it.
	forgetful bool
}

// NewMine starts a game.
func NewMine(env binpack.Env) *Mine { return &Mine{capacity: env.Capacity} }

// Decide returns the item's bin.
func (m *Mine) Decide(size int64) int {
	if m.load += size; m.load > m.capacity {
		m.bin, m.load = m.bin+1, size
		if m.forgetful {
			m.load = 0
		}
	}
	return m.bin
}
