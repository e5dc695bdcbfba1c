package corpus

import (
	"cmp"

	"github.com/gauntlet/gauntlet/algos/zones"
)

// Zones is the format of scheduling with forbidden zones.
var Zones = lengthsFormat("zones", zones.Validate, codec[zones.Env]{readZones, writeZones}, "start", ticksCodec)

func readZones(r *reader, v value) zones.Env {
	o := r.object(v, instanceFields(cycleFields...))
	return readCycle(r, &o)
}

// cycleFields are those that spell a row of intervals.
var cycleFields = []string{"allowed", "forbidden", "cycle"}

func readCycle(r *reader, o *object) zones.Env {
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
		r.failf(o.whole, `missing field "allowed" or "cycle"`)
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
