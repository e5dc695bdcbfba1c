package generate

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/search"
)

// Calendars says which periods the instances of ona and mna may have.
type Calendars struct {
	// Periods, unless 0, is their exact number. It implies Bounded.
	Periods int
	// Bounded says that none is longer than the work, which does not fit before the first.
	Bounded bool
	// Repeating says that they may recur.
	Repeating bool
}

// Draw draws jobs and periods. It leaves the rest of the environment as it is.
func (d Calendars) Draw(s *search.Source, in *ona.Instance) {
	size := s.Size()
	in.Env.Periods, in.Env.Repeat = in.Env.Periods[:0], 0
	in.Jobs = Sizes{}.Draw(s, size.Scale, in.Jobs[:0])
	work, longest := ints.Sum(in.Jobs), slices.Max(in.Jobs)
	s.Mark(work)

	periods, firstGap, length := d.Periods, work-1, work
	if periods == 0 {
		// The scale keeps the enumeration of small instances short.
		periods = s.Count(1, int(min(size.Scale, int64(max(6, size.Jobs/4)))), mostParts)
	}
	if d.Periods == 0 && !d.Bounded {
		firstGap, length = work, 2*work
	}
	// Only gaps that some job misses do harm, unless jobs are many.
	laterGap := max(longest+1, work/2)
	if search.IsWide(s) { // the periods may be many, and the work should meet them all
		laterGap = max(longest+1, 2*work/int64(periods))
		firstGap, length = min(firstGap, laterGap), max(length/int64(s.Count(1, 1, mostParts)), 1)
	}
	var t int64
	for q := range periods {
		gap := firstGap
		if q > 0 {
			gap = laterGap
		}
		start := t + s.Length(0, gap)
		t = start + s.Length(1, length)
		in.Env.Periods = append(in.Env.Periods, ona.Period{Start: start, End: t})
	}
	if d.Repeating && s.Int(0, 1) == 1 {
		// Every job fits between one round of periods and the next.
		in.Env.Repeat = t - in.Env.Periods[0].Start + longest + s.Length(0, longest)
	}
}

// LongestPeriod is 0 if there is none.
func LongestPeriod(e ona.Env) (longest int64) {
	for _, p := range e.Periods {
		longest = max(longest, p.End-p.Start)
	}
	return longest
}

// Allow reports whether an instance has such periods.
func (d Calendars) Allow(in ona.Instance) bool {
	periods := in.Env.Periods
	if len(periods) == 0 || in.Env.Repeat > 0 && !d.Repeating || d.Periods > 0 && len(periods) != d.Periods {
		return false
	}
	work := ints.Sum(in.Jobs)
	return d.Periods == 0 && !d.Bounded || work > periods[0].Start && LongestPeriod(in.Env) <= work
}

// SimplerCalendars stop the repetition, or drop a period, with or without the
// time that it took.
func SimplerCalendars(in ona.Instance) (simpler []ona.Instance) {
	with := func(periods []ona.Period, repeat int64) {
		simpler = append(simpler, ona.Instance{Env: ona.Env{Periods: periods, Repeat: repeat, MNA: in.Env.MNA}, Jobs: in.Jobs})
	}
	with(in.Env.Periods, 0)
	for i, p := range slices.Backward(in.Env.Periods) {
		with(omit(in.Env.Periods, i), in.Env.Repeat)
		closed := omit(in.Env.Periods, i)
		for q := i; q < len(closed); q++ {
			closed[q] = ona.Period{Start: closed[q].Start - (p.End - p.Start), End: closed[q].End - (p.End - p.Start)}
		}
		with(closed, in.Env.Repeat)
	}
	return simpler
}

// CalendarTicks points at the ends of the periods, and at the jobs.
func CalendarTicks(in *ona.Instance) []*int64 {
	var times []*int64
	for i := range in.Env.Periods {
		times = append(times, &in.Env.Periods[i].Start, &in.Env.Periods[i].End)
	}
	if in.Env.Repeat > 0 {
		times = append(times, &in.Env.Repeat)
	}
	return LengthTicks(in, times...)
}

// CalendarParts counts the periods, and their repetition as one more.
func CalendarParts(in ona.Instance) int64 {
	parts := int64(len(in.Env.Periods))
	if in.Env.Repeat > 0 {
		parts++
	}
	return parts
}
