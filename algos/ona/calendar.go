package ona

import "github.com/gauntlet/gauntlet/algos"

// Earliest returns the first time, from t on, at which the calendar lets a job
// of the given length start. It returns false if there is none, which can
// happen only where the periods repeat.
func (e Env) Earliest(t, length int64) (start int64, ok bool) {
	if len(e.Periods) == 0 {
		return t, true
	}
	giveUp := max(t, e.Periods[0].Start) + e.Repeat
	for e.Repeat == 0 || t <= giveUp {
		p := e.ahead(t)
		switch {
		case p.Start == never || t+length <= p.Start:
			return t, true
		case e.MNA || t > p.Start:
			t = p.End
			continue
		}
		p = e.ahead(t + length)
		if p.Start == never || t+length <= p.Start {
			return t, true
		}
		t = p.End - length
	}
	return 0, false
}

// never is later than any job can end.
const never = 3 * algos.MaxTicks

// ahead returns the first period that ends after t, or else one that never begins.
func (e Env) ahead(t int64) Period {
	n := len(e.Periods)
	if n == 0 || e.Repeat == 0 && t >= e.Periods[n-1].End {
		return Period{never, never}
	}
	var shift int64
	if last := e.Periods[n-1].End; t >= last {
		shift = ((t-last)/e.Repeat + 1) * e.Repeat
	}
	lo, hi := 0, n-1
	for lo < hi {
		if mid := (lo + hi) / 2; e.Periods[mid].End+shift > t {
			hi = mid
		} else {
			lo = mid + 1
		}
	}
	return Period{e.Periods[lo].Start + shift, e.Periods[lo].End + shift}
}
