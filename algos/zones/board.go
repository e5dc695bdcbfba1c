package zones

import (
	"fmt"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/fit"
)

// Board keeps the books for a heuristic on regular instances, so that it can
// think as the papers do: an allowed zone is a bin, and a forbidden zone holds
// one job. Intervals are counted from 0, in the order that they are opened.
//
// A move that is not possible panics, which a game reports as a crash. An
// instance that is not regular is refused with [algos.ErrDomain].
type Board struct {
	zone    int64
	allowed fit.First
	taken   []bool // the forbidden zones
	free    int    // the forbidden zones before this one are all taken
}

// NewBoard returns a board with no interval open, for one game.
func NewBoard(env Env) *Board {
	b := new(Board)
	b.reset(env)
	return b
}

// reset is not exported, since a player that embedded the board would then be
// an [algos.Resetter] that forgets to reset the rest of its state.
func (b *Board) reset(env Env) {
	zone, ok := env.Zone()
	if !ok {
		panic(fmt.Errorf("%w: %w", algos.ErrDomain, errUnequalParts))
	}
	b.zone, b.taken, b.free = zone, b.taken[:0], 0
	b.allowed.Reset()
}

// Zone returns the length of every zone.
func (b *Board) Zone() int64 { return b.zone }

// Len returns the number of intervals opened.
func (b *Board) Len() int { return len(b.taken) }

// Open opens the next interval and returns its index.
func (b *Board) Open() int {
	b.taken = append(b.taken, false)
	return b.allowed.Open(b.zone)
}

// Gap returns the room left in the allowed zone of interval i. It is 0 for an
// interval that is not open, so Gap(Len()-1) is safe on an empty board.
func (b *Board) Gap(i int) int64 {
	if !b.isOpen(i) {
		return 0
	}
	return b.allowed.Gap(i)
}

// ForbiddenFree reports whether interval i is open and its forbidden zone empty.
func (b *Board) ForbiddenFree(i int) bool { return b.isOpen(i) && !b.taken[i] }

// FirstGap returns the first open interval whose allowed zone has room for a
// job, in O(log n) time.
func (b *Board) FirstGap(length int64) (i int, ok bool) { return b.allowed.Find(length) }

// FirstForbidden returns the first open interval whose forbidden zone is empty.
func (b *Board) FirstForbidden() (i int, ok bool) {
	for b.free < len(b.taken) && b.taken[b.free] {
		b.free++
	}
	return b.free, b.free < len(b.taken)
}

// PutAllowed places a job after the others in the allowed zone of interval i,
// and returns its start time.
func (b *Board) PutAllowed(i int, length int64) (start int64) {
	gap := b.Gap(i)
	if length > gap || length <= 0 {
		b.refuse(i, length, fmt.Sprintf("its allowed zone has a gap of %d: check Gap first", gap))
	}
	b.allowed.Fill(i, length)
	return forbiddenStart(i, b.zone) - gap
}

// PutForbidden places a job in the forbidden zone of interval i, and returns
// its start time, the last instant of the allowed zone.
func (b *Board) PutForbidden(i int, length int64) (start int64) {
	if length > b.zone || !b.ForbiddenFree(i) {
		b.refuse(i, length, "its forbidden zone is taken: check ForbiddenFree first")
	}
	b.taken[i] = true
	return forbiddenStart(i, b.zone)
}

func (b *Board) isOpen(i int) bool { return i >= 0 && i < len(b.taken) }

func (b *Board) refuse(i int, length int64, cause string) {
	if length > b.zone {
		panic(fmt.Errorf("%w: a job of %d ticks is longer than a zone of %d", algos.ErrDomain, length, b.zone))
	}
	if !b.isOpen(i) {
		cause = "it is not open: call Open first"
	}
	panic(fmt.Sprintf("a job of length %d cannot go into interval %d, as %s", length, i, cause))
}

func forbiddenStart(i int, zone int64) int64 { return (2*int64(i) + 1) * zone }

// regular makes an on-line algorithm for regular instances, whose players are
// copies of blank.
func regular[T any, P interface {
	*T
	algos.Online[int64, int64]
	algos.Resetter[Env]
}](name string, blank T) Algorithm {
	alg := algos.New(name, func(env Env) P { return fit.Ready(P(new(blank)), env) })
	alg.Accepts = CheckRegular
	return alg
}
