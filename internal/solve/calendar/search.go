package calendar

import (
	"encoding/binary"

	"github.com/gauntlet/gauntlet/internal/fit"
	"github.com/gauntlet/gauntlet/internal/solve/budget"
)

const (
	// searchJobs caps the depth of the recursion.
	searchJobs = 100_000
	// searchAhead is how many periods the bound looks at.
	searchAhead = 64
	// entryBytes is what a map takes for an entry, beside the bytes of its key.
	entryBytes = 96
)

// class is the jobs of one length. Those still to be placed are jobs[:left].
type class struct {
	length int64
	jobs   []int
	left   int
}

// search is branch and bound over multisets of jobs, one gap at a time.
type search struct {
	Calendar
	budget      *budget.Budget
	steps       int64   // left to this aim
	memory      int64   // left to seen
	classes     []class // longest first
	start, best []int64
	makespan    int64 // of best
	limit       int64 // the latest makespan that is wanted
	floor       int64 // no schedule ends earlier
	stopped     bool
	seen        map[string]int64 // by jobs left, the earliest entry into a gap
	key         []byte
	matches     bool // the periods are apart, and jobs cross them
	matching    []matched
}

func newSearch(c Calendar, b *budget.Budget, jobs, best []int64) *search {
	s := &search{Calendar: c, budget: b, start: make([]int64, len(jobs)), best: best, seen: map[string]int64{}}
	var sorted fit.Sorted
	sorted.Sort(jobs)
	for _, run := range sorted.Runs {
		s.classes = append(s.classes, class{run.Size, sorted.Order[run.From:run.To], run.To - run.From})
	}
	s.matches = c.rule != noOverlap && c.apart(s.classes[0].length)
	return s
}

// aim looks, for so many steps, for schedules that end by limit and beat the
// best. If it gets through, it raises the floor.
func (s *search) aim(limit, work, steps int64) {
	clear(s.seen)
	s.limit, s.steps, s.memory, s.stopped = min(limit, s.toBeat(s.makespan)), steps, s.budget.Memory(), false
	if s.enter(s.first(), 0, work, 0); !s.stopped {
		s.floor = max(s.floor, s.limit+1)
	}
}

// goesOn charges for one node, and reports whether a better schedule may still be found.
func (s *search) goesOn() bool {
	if s.limit < s.floor {
		return false
	}
	cost := int64(8 + len(s.classes))
	s.steps -= cost
	s.stopped = s.stopped || s.steps < 0 || !s.budget.Spend(cost)
	return !s.stopped
}

func (s *search) take(c *class, start int64) {
	c.left--
	s.start[c.jobs[c.left]] = start
}

func (s *search) record(makespan int64) {
	if makespan <= s.limit {
		copy(s.best, s.start)
		s.makespan, s.limit = makespan, s.toBeat(makespan)
	}
}

// extremes returns the shortest and the longest of the jobs left.
func (s *search) extremes() (shortest, longest int64) {
	for _, c := range s.classes {
		if c.left > 0 {
			shortest, longest = c.length, max(longest, c.length)
		}
	}
	return shortest, longest
}

// enter searches from time t, in the gap before p. skipped counts the gaps
// that have been left empty since the last job.
func (s *search) enter(p cursor, t, work int64, skipped int) {
	if t+work <= p.start {
		for _, c := range s.classes {
			for _, j := range c.jobs[:c.left] {
				s.start[j], t = t, t+c.length
			}
		}
		s.record(t)
		return
	}
	_, longest := s.extremes()
	if skipped > len(s.periods) || !s.goesOn() ||
		s.matchedEnd(p, t, work, s.pour(p, t, work, longest, searchAhead), searchAhead) > s.limit ||
		skipped == 0 && s.dominated(t) {
		return
	}
	s.fill(p, t, work, 0, skipped+1)
}

// dominated reports whether the same jobs have been left at a time no later.
func (s *search) dominated(t int64) bool {
	s.key = s.key[:0]
	for _, c := range s.classes {
		s.key = binary.AppendUvarint(s.key, uint64(c.left))
	}
	before, known := s.seen[string(s.key)]
	if known && before <= t {
		return true
	}
	if s.memory -= int64(entryBytes + len(s.key)); s.memory >= 0 {
		s.seen[string(s.key)] = t
	}
	return false
}

// fill tries each way to leave the gap before p, now or after more jobs of the
// classes from first on.
func (s *search) fill(p cursor, t, work int64, first, skipped int) {
	shortest, overhang := s.extremes()
	if s.rule == noOverlap {
		overhang = 0
	} else {
		s.crossEach(p, t, work)
	}
	var open int64
	for _, c := range s.classes[first:] {
		open += c.length * int64(c.left)
	}
	for i := first; i < len(s.classes); i++ {
		c := &s.classes[i]
		// The machine is busy until reach at most, and then idle until p ends.
		if reach := min(t+open, p.start) + overhang; reach < t+work && t+work+(p.end-reach) > s.limit {
			return
		}
		open -= c.length * int64(c.left)
		if c.left > 0 && t+c.length <= p.start {
			if !s.goesOn() {
				return
			}
			s.take(c, t)
			s.fill(p, t+c.length, work-c.length, i, 0)
			c.left++
		}
	}
	if s.rule != noStart && p.end+work <= s.limit && t+shortest > p.start {
		s.enter(s.next(p), p.end, work, skipped)
	}
}

// crossEach tries each length as the one that crosses the start of p, unless
// that leaves idle time which another job could fill.
func (s *search) crossEach(p cursor, t, work int64) {
	for i := 0; i < len(s.classes) && t+s.classes[i].length > p.start; i++ {
		c := &s.classes[i]
		if c.left == 0 {
			continue
		}
		x, ok := s.cross(p, t, c.length)
		if !ok || work > c.length && x.resume+work-c.length > s.limit {
			continue
		}
		if !s.goesOn() {
			return
		}
		s.take(c, x.start)
		if shortest, _ := s.extremes(); shortest == 0 {
			s.record(x.start + c.length)
		} else if shortest > min(p.start-t, x.resume-t-c.length) {
			s.enter(x.period, x.resume, work-c.length, 0)
		}
		c.left++
	}
}
