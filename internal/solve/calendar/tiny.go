package calendar

import (
	"math/bits"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/fit"
)

const (
	tinyJobs    = 10
	tinyPeriods = 32
	// tinyAhead is how many periods the bound looks at.
	tinyAhead = 8
)

// tiny is a depth-first search over sets of jobs as bit masks, longest job first.
type tiny struct {
	Calendar
	length, start, best [tinyJobs]int64
	n                   int
	makespan            int64 // of best
	limit               int64 // the latest makespan that would beat best
	floor               int64 // no schedule ends earlier
	// seen holds, for each set of jobs left, one more than the earliest time at
	// which the search has entered a gap with it.
	seen []int64
}

// IsTiny reports whether [Calendar.SolveTiny] takes n jobs.
func (c *Calendar) IsTiny(n int) bool { return n <= tinyJobs && len(c.periods) <= tinyPeriods }

// SolveTiny writes an optimal schedule into starts and returns its value. It
// has no set-up cost and allocates nothing.
func (c *Calendar) SolveTiny(jobs, starts []int64) int64 {
	if len(jobs) == 0 {
		return 0
	}
	s := tiny{Calendar: *c, n: len(jobs), limit: never}
	var id [tinyJobs]uint8
	fit.RankFew(jobs, s.length[:], id[:])
	work := ints.Sum(jobs)
	switch { // constant sizes stay on the stack, and small ones are cleared sooner
	case s.n <= 5:
		s.seen = make([]int64, 1<<5)
	case s.n <= 8:
		s.seen = make([]int64, 1<<8)
	default:
		s.seen = make([]int64, 1<<tinyJobs)
	}
	s.floor = c.pour(c.first(), 0, work, s.length[0], tinyAhead)
	s.enter(c.first(), 0, work, 1<<s.n-1, 0)
	for i := range jobs {
		starts[id[i]] = s.best[i]
	}
	return c.Value(s.makespan)
}

// enter searches from time t, in the gap before p. skipped counts the gaps
// that have been left empty since the last job.
func (s *tiny) enter(p cursor, t, work int64, left uint, skipped int) {
	if t+work <= p.start {
		for ; left != 0; left &= left - 1 {
			j := bits.TrailingZeros(left)
			s.start[j], t = t, t+s.length[j]
		}
		s.record(t)
		return
	}
	if skipped > len(s.periods) ||
		s.limit < never && s.pour(p, t, work, s.length[bits.TrailingZeros(left)], tinyAhead) > s.limit ||
		skipped == 0 && s.dominated(left, t) {
		return
	}
	s.fill(&p, t, work, left, left, work, skipped+1)
}

func (s *tiny) record(makespan int64) {
	if makespan <= s.limit {
		s.best, s.makespan, s.limit = s.start, makespan, s.toBeat(makespan)
	}
}

// dominated reports whether the same jobs have been left at a time no later.
func (s *tiny) dominated(left uint, t int64) bool {
	if before := s.seen[left]; before != 0 && before <= t+1 {
		return true
	}
	s.seen[left] = t + 1
	return false
}

// fill tries each way to leave the gap before p, now or after more of the jobs
// in open, whose lengths add up to openWork.
func (s *tiny) fill(p *cursor, t, work int64, left, open uint, openWork int64, skipped int) {
	var longest int64
	if s.rule != noOverlap {
		longest = s.length[bits.TrailingZeros(left)]
		if t+longest > p.start {
			s.crossEach(p, t, work, left)
		}
	}
	for last := int64(0); open != 0; open &= open - 1 {
		// The machine is busy until reach at most, and then idle until p ends.
		reach := min(t+openWork, p.start) + longest
		if s.limit < s.floor || reach < t+work && t+work+(p.end-reach) > s.limit {
			return
		}
		j := bits.TrailingZeros(open)
		length := s.length[j]
		openWork -= length
		if length != last && t+length <= p.start {
			s.start[j] = t
			s.fill(p, t+length, work-length, left&^(1<<j), open&(open-1), openWork, 0)
		}
		last = length
	}
	if s.rule != noStart && p.end+work <= s.limit && t+s.length[bits.Len(left)-1] > p.start {
		s.enter(s.next(*p), p.end, work, left, skipped)
	}
}

// crossEach tries each job as the one that crosses the start of p, unless that
// leaves idle time which another job could fill.
func (s *tiny) crossEach(p *cursor, t, work int64, left uint) {
	for rest, last := left, int64(0); rest != 0 && s.limit >= s.floor; rest &= rest - 1 {
		j := bits.TrailingZeros(rest)
		length, others := s.length[j], left&^(1<<j)
		if t+length <= p.start || s.rule == noStartOrEnd && length < p.end-p.start {
			return
		}
		if length == last {
			continue
		}
		last = length
		x, ok := s.cross(*p, t, length)
		s.start[j] = x.start
		switch {
		case !ok:
		case others == 0:
			s.record(x.start + length)
		case x.resume+work-length <= s.limit && s.length[bits.Len(others)-1] > min(p.start-t, x.resume-t-length):
			s.enter(x.period, x.resume, work-length, others, 0)
		}
	}
}
