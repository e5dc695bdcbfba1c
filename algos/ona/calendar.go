package ona

// Earliest returns the first time, from t on, at which the calendar lets a job
// of the given length start. It returns false if there is none, which can
// happen only where the periods repeat.
func (e Env) Earliest(t, length int64) (start int64, ok bool) {
	if len(e.Periods) == 0 {
		return t, true
	}
	giveUp := max(t, e.Periods[0].Start) + e.Repeat
	for e.Repeat == 0 || t <= giveUp {
		p, more := e.endingAfter(t)
		switch {
		case !more || t+length <= p.Start:
			return t, true
		case e.MNA || t > p.Start:
			t = p.End
			continue
		}
		p, more = e.endingAfter(t + length)
		if !more || t+length <= p.Start {
			return t, true
		}
		t = p.End - length
	}
	return 0, false
}

// endingAfter returns the first period that ends after t, if there is one.
func (e Env) endingAfter(t int64) (Period, bool) {
	var shift int64
	if last := e.Periods[len(e.Periods)-1].End; t >= last {
		if e.Repeat == 0 {
			return Period{}, false
		}
		shift = ((t-last)/e.Repeat + 1) * e.Repeat
	}
	lo, hi := 0, len(e.Periods)-1
	for lo < hi {
		if mid := (lo + hi) / 2; e.Periods[mid].End+shift > t {
			hi = mid
		} else {
			lo = mid + 1
		}
	}
	return Period{e.Periods[lo].Start + shift, e.Periods[lo].End + shift}, true
}
