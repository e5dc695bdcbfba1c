package planter

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/declare"
)

const (
	maxShapes = 14
	maxKinds  = 8 // of a shape
	phases    = 16
)

// State is a planted schedule. Copy one with [State.Set].
type State struct {
	env    Env
	shapes []shape

	// grid is the usual size of a length and of a weight.
	grid [units]int64
	// isLevel says that every group is brought to one cost, the target.
	isLevel bool
	target  float64
	// These limits last from the start.
	minGroups, maxJobs int
}

// A shape is some groups that are filled alike.
type shape struct {
	copies     int
	machine    declare.Fields
	isRejected bool // its jobs are in no group
	kindCount  int
	kindArray  [maxKinds]kind

	cost float64 // of the first copy, after the last repair
	// isChanged says that it needs a repair, which should spare the kind that was moved, if that is not noKind.
	isChanged bool
	moved     int
}

const noKind = -1

// A kind is some equal jobs in each copy of a shape.
type kind struct {
	value, step  declare.Fields
	count, phase int
}

// Set makes s a copy of another state, in the memory that it has.
func (s *State) Set(from *State) {
	shapes := s.shapes[:0]
	*s = *from
	shapes = append(shapes, from.shapes...)
	s.shapes = shapes
}

// Kinds counts the kinds of job in all shapes.
func (s *State) Kinds() (kinds int) {
	for i := range s.shapes {
		kinds += s.shapes[i].kindCount
	}
	return kinds
}

// Jobs counts the jobs.
func (s *State) Jobs() (jobs int) {
	for i := range s.shapes {
		sh := &s.shapes[i]
		for k := range sh.kindCount {
			jobs += sh.copies * sh.kindArray[k].count
		}
	}
	return jobs
}

// Grid is the usual size of a length, in ticks.
func (s *State) Grid() int64 { return s.grid[declare.Length] }

func (s *State) groups() (groups int) {
	for i := range s.shapes {
		if !s.shapes[i].isRejected {
			groups += s.shapes[i].copies
		}
	}
	return groups
}

func (s *State) changeAll() {
	for i := range s.shapes {
		s.shapes[i].change(noKind)
	}
}

func (sh *shape) change(moved int) { sh.isChanged, sh.moved = true, moved }

// add reports whether the shape had room for another kind.
func (sh *shape) add(k kind) bool {
	if sh.kindCount == maxKinds {
		return false
	}
	sh.kindArray[sh.kindCount] = k
	sh.change(sh.kindCount)
	sh.kindCount++
	return true
}

func (sh *shape) remove(k int) {
	sh.kindCount = len(slices.Delete(sh.kindArray[:sh.kindCount], k, k+1))
	sh.change(noKind)
}

func (sh *shape) hasSteps() bool {
	for k := range sh.kindCount {
		if sh.kindArray[k].step != (declare.Fields{}) {
			return true
		}
	}
	return false
}

// inCopy returns the job that a copy of the shape has.
func (k *kind) inCopy(i int) declare.Fields {
	job := k.value
	for f, step := range k.step {
		job[f] += int64(i) * step
	}
	return job
}
