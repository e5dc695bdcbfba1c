package corpus

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/zones"
)

// The formats of the problems whose jobs are plain lengths.
var (
	// BinPack is the format of bin packing.
	BinPack = &Format[binpack.Env, int64, int]{
		problem:  "binpack",
		validate: binpack.Validate,
		env:      codec[binpack.Env]{readBin, writeBin},
		job:      ticksCodec,
		entry:    indexCodec,
		decision: keyed("bin", indexCodec),
	}

	// Zones is the format of scheduling with forbidden zones.
	Zones = &Format[zones.Env, int64, int64]{
		problem:  "zones",
		validate: zones.Validate,
		env:      codec[zones.Env]{readZones, writeZones},
		job:      ticksCodec,
		entry:    ticksCodec,
		decision: keyed("start", ticksCodec),
	}

	// ONA is the format of operator non-availability. It sorts periods that
	// are listed out of order.
	ONA = calendarFormat(false)

	// MNA is like [ONA], for machine non-availability. Both write the problem
	// that the environment's MNA field names.
	MNA = calendarFormat(true)
)

var (
	ticksCodec = codec[int64]{(*reader).ticks, (*writer).ticks}
	indexCodec = codec[int]{(*reader).index, (*writer).index}
)

func readBin(r *reader, v value) binpack.Env {
	o := r.object(v, instanceFields("capacity"))
	return binpack.Env{Capacity: r.ticks(r.need(&o, "capacity"))}
}

func writeBin(w *writer, env binpack.Env) { w.key("capacity").ticks(env.Capacity) }

func readZones(r *reader, v value) zones.Env {
	o := r.object(v, instanceFields("allowed", "forbidden", "cycle"))
	allowed, forbidden, cycle := o.get("allowed"), o.get("forbidden"), o.get("cycle")
	switch {
	case cycle.Present() && (allowed.Present() || forbidden.Present()):
		r.failf(cycle, `give either "cycle", or "allowed" and "forbidden", not both`)
	case cycle.Present():
		return zones.Env{Cycle: list(r, cycle, func(r *reader, v value) (iv zones.Interval) {
			iv.Allowed, iv.Forbidden = r.pair(v, "[allowed, forbidden]")
			return iv
		})}
	case !allowed.Present():
		r.failf(v, `missing field "allowed" or "cycle"`)
	}
	forbidden = cmp.Or(forbidden, allowed)
	iv := zones.Interval{Allowed: r.ticks(allowed), Forbidden: r.ticks(forbidden)}
	// The part to blame is the one that is not positive, or else the longer.
	if iv.Allowed > 0 && (iv.Forbidden <= 0 || iv.Forbidden > iv.Allowed) {
		r.move("cycle[0]", forbidden)
	} else {
		r.move("cycle[0]", allowed)
	}
	return zones.Env{Cycle: []zones.Interval{iv}}
}

func writeZones(w *writer, env zones.Env) {
	if len(env.Cycle) != 1 {
		writeList(w.key("cycle"), env.Cycle, func(w *writer, iv zones.Interval) { w.pair(iv.Allowed, iv.Forbidden) })
		return
	}
	iv := env.Cycle[0]
	w.key("allowed").ticks(iv.Allowed)
	if iv.Forbidden != iv.Allowed {
		w.key("forbidden").ticks(iv.Forbidden)
	}
}

func calendarFormat(mna bool) *Format[ona.Env, int64, int64] {
	read := func(r *reader, v value) ona.Env { return readCalendar(r, v, mna) }
	return &Format[ona.Env, int64, int64]{
		problem:   calendarProblem(ona.Env{MNA: mna}),
		problemOf: calendarProblem,
		validate:  ona.Validate,
		env:       codec[ona.Env]{read, writeCalendar},
		job:       ticksCodec,
		entry:     ticksCodec,
		decision:  keyed("start", ticksCodec),
	}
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
