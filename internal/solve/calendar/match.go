package calendar

import (
	"cmp"
	"slices"

	"github.com/gauntlet/gauntlet/internal/solve/packing"
)

// apart reports whether no job of this length can reach into two periods.
func (c *Calendar) apart(longest int64) bool {
	p := c.first()
	for range c.periods {
		if p.start < never && c.next(p).start-p.start < longest {
			return false
		}
		p = c.next(p)
	}
	return true
}

// matched is a period and the class of the job that crosses it, or −1.
type matched struct {
	start, length int64
	class         int
}

// match gives the longest jobs left to the longest of the periods, from p on,
// that end by t, looking at no more than ahead. Where periods are apart, no
// schedule is idle in them for less time than this leaves.
func (s *search) match(p cursor, t int64, ahead int) (idle int64) {
	for s.matching = s.matching[:0]; p.end <= t && len(s.matching) < ahead; p = s.next(p) {
		s.matching = append(s.matching, matched{p.start, p.end - p.start, -1})
	}
	slices.SortStableFunc(s.matching, func(a, b matched) int { return cmp.Compare(b.length, a.length) })
	s.steps -= 4 * int64(len(s.matching))
	s.budget.Spend(4 * int64(len(s.matching)))
	class, used := 0, 0
	for i, m := range s.matching {
		for class < len(s.classes) && used == s.classes[class].left {
			class, used = class+1, 0
		}
		if class == len(s.classes) {
			idle += m.length
			continue
		}
		left := s.idleIn(m.length, s.classes[class].length)
		if idle += left; left < m.length {
			s.matching[i].class, used = class, used+1
		}
	}
	return idle
}

// matchedEnd raises end, a time before which work cannot be done from t on, by
// the idle time that match proves.
func (s *search) matchedEnd(p cursor, t, work, end int64, ahead int) int64 {
	for round := 0; s.matches && round < 8; round++ {
		later := t + work + s.match(p, end, ahead)
		if later <= end {
			break
		}
		end = later
	}
	return end
}

// construct sets aside the jobs that match picks, and fills each gap as full as
// it can with the others. It keeps the schedule if that is the best so far.
func (s *search) construct() {
	s.match(s.first(), s.floor, len(s.start))
	crosses, free := map[int64]int{}, make([]packing.Item, len(s.classes))
	for i, c := range s.classes {
		free[i] = packing.Item{Size: c.length, Count: int64(c.left)}
	}
	for _, m := range s.matching {
		if m.class >= 0 {
			crosses[m.start] = m.class
			free[m.class].Count--
		}
	}
	x, ok, makespan := crossing{period: s.first()}, true, int64(0)
	place := func(c *class) {
		if ok {
			x, ok = s.earliest(x.period, x.resume, c.length)
		}
		s.take(c, x.start)
		makespan = x.start + c.length
	}
	isLeft := func(it packing.Item) bool { return it.Count > 0 }
	for empty := 0; empty <= len(s.periods) && x.period.start < never && s.budget.Spend(8*int64(len(free))); empty++ {
		p := x.period
		counts, exact := fullest(s.budget, free, p.start-x.resume, 1<<14)
		for i, it := range free {
			count := counts[it.Size]
			if !exact {
				count = min(it.Count, (p.start-x.resume)/it.Size)
			}
			for range count {
				place(&s.classes[i])
				empty, free[i].Count = 0, free[i].Count-1
			}
		}
		class, matched := crosses[p.start]
		if !matched && s.rule == noStart { // nothing is gained by leaving a forbidden part empty
			if class = slices.IndexFunc(free, isLeft); class >= 0 {
				matched, free[class].Count = true, free[class].Count-1
			}
		}
		if delete(crosses, p.start); matched {
			place(&s.classes[class])
			empty = 0
		}
		if !ok || !slices.ContainsFunc(free, isLeft) {
			break
		}
		if x.period == p {
			x = crossing{resume: p.end, period: s.next(p)}
		}
	}
	for i := range s.classes {
		c := &s.classes[i]
		for c.left > 0 {
			place(c)
		}
		c.left = len(c.jobs)
	}
	if s.limit = s.toBeat(s.makespan); ok {
		s.record(makespan)
	}
}
