package fit

import "sort"

// Zones finds when a job may start, in a cycle of intervals that repeats from time 0.
type Zones struct {
	cycle []interval
	last  interval // the one found last, which usually holds the next time too
}

// An interval is allowed from begin to deadline, both included, and forbidden from there to end.
type interval struct {
	begin, deadline, end int64
}

// ResetZones gives z a cycle of at least one interval.
func ResetZones[I ~struct{ Allowed, Forbidden int64 }](z *Zones, cycle []I) {
	z.cycle = z.cycle[:0]
	var t int64
	for _, parts := range cycle {
		iv := struct{ Allowed, Forbidden int64 }(parts)
		z.cycle = append(z.cycle, interval{t, t + iv.Allowed, t + iv.Allowed + iv.Forbidden})
		t += iv.Allowed + iv.Forbidden
	}
	z.last = z.cycle[0]
}

// at returns the interval with begin ≤ t < end.
func (z *Zones) at(t int64) interval {
	if t < z.last.begin || t >= z.last.end {
		into := t % z.cycle[len(z.cycle)-1].end
		iv := z.cycle[sort.Search(len(z.cycle)-1, func(i int) bool { return z.cycle[i].end > into })]
		z.last = interval{t - into + iv.begin, t - into + iv.deadline, t - into + iv.end}
	}
	return z.last
}

// Earliest returns the first time from t on at which a job may start.
func (z *Zones) Earliest(t int64) int64 {
	if iv := z.at(t); t > iv.deadline {
		return iv.end
	}
	return t
}

// Deadline returns the last allowed time of the interval that holds t.
func (z *Zones) Deadline(t int64) int64 { return z.at(t).deadline }
