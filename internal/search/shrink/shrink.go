// Package shrink makes an instance smaller for as long as it passes a test. It
// knows an instance as a list of jobs, some parts, and some numbers.
package shrink

import (
	"encoding/json"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
)

// Instance is what can be shrunk. T is its own type.
type Instance[T any] interface {
	Measured
	// JobJSON writes a job, alike for equal ones.
	JobJSON(job int) json.RawMessage
	// JobLengths point at each job's one length, or are nil.
	JobLengths() []*int64
	// Units has a number for each of the Ticks: one for those that scale together,
	// and 0 for those that do not scale. It is nil where all scale together.
	Units() []int
	// Select returns an instance of the jobs at some indices, in a list of its own.
	Select(jobs []int) T
	// Copy returns one whose Ticks may be changed.
	Copy() T
	// Simpler lists the instances with one of the Parts less.
	Simpler() []T
}

// Measured is what has a [Size].
type Measured interface {
	Len() int
	Parts() int64
	// Ticks point at the numbers that may be lowered.
	Ticks() []*int64
}

// Size is an instance's jobs, then its parts, then the sum of its numbers. None
// is negative, and every move lowers the size, so shrinking ends.
type Size = [3]int64

// Measure returns an instance's size.
func Measure(in Measured) Size {
	size := Size{int64(in.Len()), max(in.Parts(), 0)}
	for _, t := range in.Ticks() {
		size[2] = min(size[2]+min(max(*t, -*t), algos.MaxTicks), 2*algos.MaxTicks)
	}
	return size
}

const (
	// tinyJobs is the most jobs that are not worth looking at as batches.
	tinyJobs = 8
	// fewJobs is the most jobs on which moves with many candidates are tried.
	fewJobs = 40
	// manyJobs is the most on which a joint move with one candidate for each job is tried.
	manyJobs = 400
)

// Shrinker proposes smaller instances, and moves to each that passes its test.
// Its moves report whether they moved, so "if one || another" tries them in turn.
type Shrinker[T Instance[T]] struct {
	test    func(T) bool
	stopped bool

	in   T
	size Size
}

// New returns a shrinker that starts from in. The test must refuse an instance that is invalid.
func New[T Instance[T]](in T, test func(T) bool) *Shrinker[T] {
	s := &Shrinker[T]{test: test}
	s.MoveTo(in)
	return s
}

// MoveTo makes the shrinker go on from in.
func (s *Shrinker[T]) MoveTo(in T) { s.in, s.size = in, Measure(in) }

// Stop makes it propose nothing more. The test may call it.
func (s *Shrinker[T]) Stop() { s.stopped = true }

// Descend goes on until a whole round finds nothing smaller.
func (s *Shrinker[T]) Descend() { s.repeat(s.Round) }

// repeat makes a move for as long as it succeeds.
func (s *Shrinker[T]) repeat(move func() bool) {
	for moved := true; moved && !s.stopped; {
		moved = move()
	}
}

// Round tries the simple moves, then joint ones until they gain much, and
// reports whether the instance got smaller.
func (s *Shrinker[T]) Round() bool {
	before := s.size
	for _, pass := range []func(){s.rescaleToTiny, s.thinBatches, s.dropJobs, s.mergeJobs, s.dropParts, s.rescaleToAny, s.compress, s.lowerEach} {
		pass()
	}
	for _, pass := range []func(){s.dropJobWithPart, s.mergePairs, s.dropPairs, s.lowerTogether, s.dropAndAdjust, s.wander} {
		if !s.muchBelow(before) {
			pass()
		}
	}
	return s.size != before && !s.stopped
}

// offer moves to in, if it is smaller and passes the test.
func (s *Shrinker[T]) offer(in T) bool {
	if s.stopped || in.Len() == 0 {
		return false
	}
	size := Measure(in)
	if slices.Compare(size[:], s.size[:]) >= 0 {
		return false
	}
	passed := s.test(in)
	if passed {
		s.in, s.size = in, size
	}
	return passed
}

// muchBelow tells real progress from the tick or two that simple moves can
// gain by turns, round after round.
func (s *Shrinker[T]) muchBelow(size Size) bool {
	return s.size[0] < size[0] || s.size[1] < size[1] || s.size[2] < size[2]-size[2]/16
}
