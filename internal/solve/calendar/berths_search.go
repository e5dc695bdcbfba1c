package calendar

import (
	"math"
	"math/bits"

	"github.com/gauntlet/gauntlet/algos/berths"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/fit"
	"github.com/gauntlet/gauntlet/internal/solve/budget"
)

const (
	// TinyBerthJobs is the most jobs that [Calendar.SolveTinyBerths] takes.
	TinyBerthJobs = 10
	// BerthJobs is the most jobs that [Calendar.SearchBerths] takes.
	BerthJobs = 64

	tinyVisits = 1 << 7
	mostVisits = 1 << 20
	visitBytes = 24
)

// SolveTinyBerths writes an optimal schedule for at least one job, and returns its value. It allocates nothing.
func (c *Calendar) SolveTinyBerths(jobs []int64, count int, schedule []berths.Decision) int64 {
	var visits [tinyVisits]visit
	s := berthSearch{Calendar: *c, berths: count, visits: visits[:]}
	value, _ := s.improve(nil, jobs, schedule, c.ListOnBerths(jobs, count, schedule))
	return value
}

// SearchBerths makes a schedule of the known value as good as it can, and returns its value and a true bound.
func (c *Calendar) SearchBerths(b *budget.Budget, jobs []int64, count int, schedule []berths.Decision, known int64) (value, bound int64) {
	// The table is as large as the memory and the steps can pay for.
	size := int64(tinyVisits)
	for bits.Len64(uint64(size)) <= len(jobs) && size < mostVisits && 2*size*visitBytes <= b.Memory() && b.Afford(16*size) {
		size *= 2
	}
	s := berthSearch{Calendar: *c, berths: count, visits: make([]visit, size)}
	return s.improve(b, jobs, schedule, known)
}

// berthSearch asks whether the jobs fit into a number of intervals. It fills one
// berth after another, each in order of time. Jobs go by rank, the longest first,
// and a set of them has a bit for each rank.
type berthSearch struct {
	Calendar
	berths int
	length [BerthJobs]int64
	place  [BerthJobs]berths.Decision

	intervals int64
	end       int64 // of the last interval
	visits    []visit
	stopped   bool
}

// A visit is the earliest place at which a gap was entered with a set of jobs left.
type visit struct {
	left  uint64
	berth int
	time  int64
}

// improve bisects between the bound and the best value. A nil budget never ends.
func (s *berthSearch) improve(b *budget.Budget, jobs []int64, schedule []berths.Decision, known int64) (value, bound int64) {
	var byRank [BerthJobs]uint8
	fit.RankFew(jobs, s.length[:], byRank[:])
	value, bound = known, s.BerthsBound(s.length[:len(jobs)], s.berths, known)
	for bound < value && !s.stopped {
		s.intervals = (bound + value) / 2
		s.end = s.intervalsEnd(s.intervals)
		clear(s.visits)
		switch {
		case s.enter(b, 0, s.first(), 0, math.MaxUint64>>(BerthJobs-len(jobs)), ints.Sum(jobs)):
			value = 0
			for rank, job := range byRank[:len(jobs)] {
				schedule[job] = s.place[rank]
				value = max(value, s.Value(s.place[rank].Start+jobs[job]))
			}
		case !s.stopped:
			bound = s.intervals + 1
		}
	}
	return value, bound
}

// enter reports whether the jobs that are left fit from time t on, in the gap before p.
func (s *berthSearch) enter(b *budget.Budget, berth int, p cursor, t int64, left uint64, work int64) bool {
	if left == 0 {
		return true
	}
	if s.nothingFits(t, left) {
		berth, p, t = berth+1, s.first(), 0
	}
	if berth == s.berths || !s.hasRoom(berth, t, work, s.length[bits.TrailingZeros64(left)]) {
		return false
	}
	const golden = 0x9e3779b97f4a7c15 // spreads the sets over the table
	before := &s.visits[left*golden>>(65-bits.Len(uint(len(s.visits))))]
	if before.left == left && (before.berth < berth || before.berth == berth && before.time <= t) {
		return false
	}
	*before = visit{left, berth, t}
	return s.fill(b, berth, p, t, left, left, work)
}

// nothingFits reports whether every job that is left would end too late. Only
// then is a berth closed, since one job less never harms the later berths.
func (s *berthSearch) nothingFits(t int64, left uint64) bool {
	return t+s.length[bits.Len64(left)-1] > s.end
}

// hasRoom reports whether the work may fit into the time that is left on this berth and the later ones.
func (s *berthSearch) hasRoom(berth int, t, work, longest int64) bool {
	beyond, later := work-max(s.end-t, 0), int64(s.berths-1-berth)
	if beyond <= 0 || later == 0 {
		return beyond <= 0
	}
	idle := s.forbiddenCover(s.intervals, never) - s.forbiddenCover(s.intervals, longest)
	return ints.CeilDiv(beyond, later) <= s.end-idle
}

// fill tries each way to leave the gap before p: after more of the candidates,
// whose order in a gap is immaterial, or with a job that crosses into p.
func (s *berthSearch) fill(b *budget.Budget, berth int, p cursor, t int64, left, candidates uint64, work int64) bool {
	if left == 0 || s.nothingFits(t, left) {
		return s.enter(b, berth, p, t, left, work)
	}
	var previous int64
	for rest := left; rest != 0 && s.step(b); rest &= rest - 1 {
		rank := bits.TrailingZeros64(rest)
		length, others := s.length[rank], left&^(1<<rank)
		crosses := t+length > p.start
		if length == previous || t+length > s.end || !crosses && candidates&(1<<rank) == 0 {
			continue
		}
		previous = length
		s.place[rank] = berths.Decision{Berth: berth, Start: t}
		var fits bool
		if crosses {
			x, _ := s.cross(p, t, length)
			fits = s.enter(b, berth, x.period, x.resume, others, work-length)
		} else {
			fits = s.fill(b, berth, p, t+length, others, rest&(rest-1), work-length)
		}
		if fits {
			return true
		}
	}
	return false
}

func (s *berthSearch) step(b *budget.Budget) bool {
	if b != nil && !b.Spend(2) {
		s.stopped = true
	}
	return !s.stopped
}
