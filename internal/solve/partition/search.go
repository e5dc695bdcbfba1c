package partition

import (
	"math"
	"math/bits"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/fit"
	"github.com/gauntlet/gauntlet/internal/solve/budget"
)

// SearchJobs is the most jobs of a [Search].
const SearchJobs = 64

// Search is branch and bound that fills one machine at a time. It allocates nothing.
type Search struct {
	// Value is that of the best schedule so far, and Bound a value that none beats.
	Value, Bound int64

	jobs, machines int
	total          int64
	// Jobs go by rank, the longest first. A set of them has a bit for each rank.
	length        [SearchJobs]int64
	job           [SearchJobs]uint8 // the index in the instance
	machine, best [SearchJobs]uint8
	steps         int64 // that are left
}

// Set loads 1 to SearchJobs jobs, and begins with the schedule that gives the
// longest job left to the lightest machine.
func (s *Search) Set(jobs []int64, machines int) {
	s.jobs, s.machines, s.total, s.Value = len(jobs), min(machines, len(jobs)), ints.Sum(jobs), 0
	fit.RankFew(jobs, s.length[:], s.job[:])
	loads := make([]int64, s.machines, SearchJobs)
	for rank, length := range s.length[:s.jobs] {
		lightest := slices.Index(loads, slices.Min(loads))
		loads[lightest] += length
		s.best[rank], s.Value = uint8(lightest), max(s.Value, loads[lightest])
	}
	s.Bound = LowerBound(s.length[:s.jobs], s.machines)
}

// Offer takes a schedule of the given value, if it is better than the best.
func (s *Search) Offer(schedule []int, value int64) {
	if value < s.Value {
		s.Value = value
		for rank, job := range s.job[:s.jobs] {
			s.best[rank] = uint8(schedule[job])
		}
	}
}

// Write copies out the best schedule.
func (s *Search) Write(schedule []int) {
	for rank, job := range s.job[:s.jobs] {
		schedule[job] = int(s.best[rank])
	}
}

// Finish searches to the end.
func (s *Search) Finish() { s.Run(nil, math.MaxInt64) }

// Run searches for at most so many steps, and within the budget unless that is nil.
func (s *Search) Run(b *budget.Budget, steps int64) {
	s.steps = steps
	s.open(b, 0, math.MaxUint64>>(SearchJobs-s.jobs), s.total, 0)
	if s.steps >= 0 {
		s.Bound = s.Value
	}
}

// filling is a machine that is being filled.
type filling struct {
	machine  int
	work     int64 // of this machine and the later ones
	heaviest int64 // of the earlier ones
}

// open starts on a machine, with the longest job that is left: the machines are
// alike, so that job may as well go to this one.
func (s *Search) open(b *budget.Budget, machine int, left uint64, work, heaviest int64) {
	if left == 0 || machine == s.machines-1 {
		s.record(machine, left, max(heaviest, work))
		return
	}
	longest := bits.TrailingZeros64(left)
	left &^= 1 << longest
	s.machine[longest] = uint8(machine)
	s.fill(b, &filling{machine, work, heaviest}, s.length[longest], left, left, work-s.length[longest])
}

// record gives the jobs that are left to a machine.
func (s *Search) record(machine int, left uint64, value int64) {
	if value >= s.Value {
		return
	}
	for ; left != 0; left &= left - 1 {
		s.machine[bits.TrailingZeros64(left)] = uint8(machine)
	}
	s.best, s.Value = s.machine, value
}

// fill tries each way to add candidates, whose lengths add up to offered, to a
// machine of the given load.
func (s *Search) fill(b *budget.Budget, f *filling, load int64, left, candidates uint64, offered int64) {
	var previous int64
	for ; candidates != 0; candidates &= candidates - 1 {
		if !s.isPromising(b, f, load, offered) {
			return
		}
		rank := bits.TrailingZeros64(candidates)
		length := s.length[rank]
		offered -= length
		if length != previous && load+length < s.Value {
			s.machine[rank] = uint8(f.machine)
			s.fill(b, f, load+length, left&^(1<<rank), candidates&(candidates-1), offered)
		}
		previous = length
	}
	// If one more job fits, the machine has been tried with it, and that is no worse.
	isFull := left == 0 || load+s.length[bits.Len64(left)-1] >= s.Value
	if isFull && s.isPromising(b, f, load, 0) {
		s.open(b, f.machine+1, left, f.work-load, max(f.heaviest, load))
	}
}

// isPromising takes a step, and reports whether a better schedule may follow
// from a machine that has the given load and can get so much more.
func (s *Search) isPromising(b *budget.Budget, f *filling, load, more int64) bool {
	s.steps--
	if b != nil && !b.Spend(2) {
		s.steps = -1
	}
	limit := s.Value - 1
	if s.steps < 0 || max(s.Bound, f.heaviest, load) > limit {
		return false
	}
	overflow, laterRoom := bits.Mul64(uint64(s.machines-1-f.machine), uint64(limit))
	return overflow > 0 || uint64(f.work-min(load+more, limit, f.work)) <= laterRoom
}
