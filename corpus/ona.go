package corpus

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gauntlet/gauntlet/algos/ona"
)

// ONA is the format of operator non-availability. It sorts periods that
// are listed out of order.
var ONA = calendarFormat(false)

// MNA is like [ONA], for machine non-availability. Both write the problem
// that the environment's MNA field names.
var MNA = calendarFormat(true)

func calendarFormat(mna bool) *Format[ona.Env, int64, int64] {
	read := func(r *reader, v value) ona.Env { return readCalendar(r, v, mna) }
	f := lengthsFormat(calendarProblem(ona.Env{MNA: mna}), ona.Validate, codec[ona.Env]{read, writeCalendar}, "start", ticksCodec)
	f.problemOf = calendarProblem
	return f
}

func calendarProblem(env ona.Env) string {
	if env.MNA {
		return "mna"
	}
	return "ona"
}

func readCalendar(r *reader, v value, mna bool) ona.Env {
	o := r.object(v, instanceFields("periods", "repeat"))
	env := ona.Env{Periods: readPeriods(r, r.need(&o, "periods")), MNA: mna}
	if repeat := o.get("repeat"); repeat.Present() {
		if env.Repeat = r.ticks(repeat); env.Repeat == 0 {
			r.failf(repeat, "0 is not positive: leave the field out if the periods do not recur")
		}
	}
	return env
}

// readPeriods returns the periods in order of time.
func readPeriods(r *reader, v value) []ona.Period {
	type placed struct {
		ona.Period
		at value
	}
	listed := list(r, v, func(r *reader, v value) placed {
		start, end := r.pair(v, "[start, end]")
		return placed{ona.Period{Start: start, End: end}, v}
	})
	byStart := func(a, b placed) int { return cmp.Compare(a.Start, b.Start) }
	if !slices.IsSortedFunc(listed, byStart) {
		slices.SortFunc(listed, func(a, b placed) int { return cmp.Or(byStart(a, b), a.at.Offset-b.at.Offset) })
		for i, p := range listed {
			r.move(fmt.Sprintf("periods[%d]", i), p.at)
		}
	}
	var periods []ona.Period
	for _, p := range listed {
		periods = append(periods, p.Period)
	}
	return periods
}

func writeCalendar(w *writer, env ona.Env) {
	writeList(w.key("periods"), env.Periods, func(w *writer, p ona.Period) { w.pair(p.Start, p.End) })
	if env.Repeat != 0 {
		w.key("repeat").ticks(env.Repeat)
	}
}
