package zones

import "sort"

// row finds the interval that holds a time, on any cycle.
type row struct {
	cycle []span
	last  span // the interval found last, which usually holds the next time too
}

// span is an interval in time: allowed from begin to deadline, both included,
// and forbidden from there to end.
type span struct {
	begin, deadline, end int64
}

func (r *row) reset(env Env) {
	r.cycle = r.cycle[:0]
	var t int64
	for _, iv := range env.Cycle {
		r.cycle = append(r.cycle, span{t, t + iv.Allowed, t + iv.Allowed + iv.Forbidden})
		t += iv.Allowed + iv.Forbidden
	}
	r.last = r.cycle[0]
}

// at returns the interval with begin ≤ t < end.
func (r *row) at(t int64) span {
	if t < r.last.begin || t >= r.last.end {
		into := t % r.cycle[len(r.cycle)-1].end
		s := r.cycle[sort.Search(len(r.cycle)-1, func(i int) bool { return r.cycle[i].end > into })]
		r.last = span{t - into + s.begin, t - into + s.deadline, t - into + s.end}
	}
	return r.last
}

// earliest returns the first time from t on at which a job may start.
func (r *row) earliest(t int64) int64 {
	if s := r.at(t); t > s.deadline {
		return s.end
	}
	return t
}
