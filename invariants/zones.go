package invariants

import (
	"sort"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/zones"
)

// Zones is the rules of forbidden zones: "range" (a job lies between time 0
// and [algos.MaxTicks]), "forbidden-start" and "overlap".
var Zones = &Rules[zones.Env, int64, int64]{
	Problem:    "zones",
	Validate:   zones.Validate,
	NewReferee: func() Referee[zones.Env, int64, int64] { return &zoneReferee{} },
	RevealEnv:  func(dst *zones.Env, env zones.Env) { dst.Cycle = append(dst.Cycle[:0], env.Cycle...) },
}

type zoneReferee struct {
	machine
	forbidden []span // the forbidden parts of the first cycle
}

func (r *zoneReferee) Reset(env zones.Env, unit algos.Unit) {
	r.reset(unit)
	r.forbidden = r.forbidden[:0]
	var t int64
	for _, iv := range env.Cycle {
		r.forbidden = append(r.forbidden, span{t + iv.Allowed, t + iv.Allowed + iv.Forbidden})
		t += iv.Allowed + iv.Forbidden
	}
}

// interval returns the number, from 1, and the forbidden part of the interval
// that holds the tick [t, t+1).
func (r *zoneReferee) interval(t int64) (number int64, forbidden span) {
	n := len(r.forbidden)
	cycle := r.forbidden[n-1].to
	rounds, i := t/cycle, 0
	shift := rounds * cycle
	if n > 1 {
		i = sort.Search(n, func(i int) bool { return r.forbidden[i].to+shift > t })
	}
	return rounds*int64(n) + int64(i) + 1, span{r.forbidden[i].from + shift, r.forbidden[i].to + shift}
}

func (r *zoneReferee) Step(id int, length, start int64) *Violation {
	if v := r.inRange(id, start, length); v != nil {
		return v
	}
	if number, f := r.interval(start); start > f.from {
		return violation(id, "forbidden-start", "it starts at %s, inside the forbidden part (%s, %s) of interval %d",
			r.unit.Format(start), r.unit.Format(f.from), r.unit.Format(f.to), number)
	}
	return r.occupy(id, span{start, start + length})
}

func (r *zoneReferee) Value() int64 {
	if r.end == 0 {
		return 0
	}
	number, _ := r.interval(r.end - 1)
	return number
}
