package search

// Enumerator gives every sequence of choices that a generator can ask for, at
// every size, small sizes first: by jobs plus scale, then by jobs. An instance
// recurs at each larger scale.
type Enumerator struct {
	source  Source
	maxJobs int
	digits  []digit // an odometer, whose wheels the generator defines as it asks
	pos     int
	count   int64
}

type digit struct{ value, base int64 }

// NewEnumerator returns an enumerator of instances of at most maxJobs jobs.
func NewEnumerator(maxJobs int) *Enumerator {
	e := &Enumerator{maxJobs: maxJobs}
	e.source = Source{plain: true, size: Size{Jobs: 1, Scale: 1}, choose: func(n int64) int64 {
		if e.pos == len(e.digits) {
			e.digits = append(e.digits, digit{base: n})
		}
		e.pos++
		return e.digits[e.pos-1].value
	}}
	return e
}

// Count is how many sources Next has returned.
func (e *Enumerator) Count() int64 { return e.count }

// Next returns the source of the next instance. The generator must have used
// the last one.
func (e *Enumerator) Next() *Source {
	size := e.source.size
	if e.count > 0 && !e.turn() {
		if size.Scale > 1 && size.Jobs < e.maxJobs {
			size = Size{Jobs: size.Jobs + 1, Scale: size.Scale - 1}
		} else {
			size = Size{Jobs: 1, Scale: int64(size.Jobs) + size.Scale}
		}
	}
	e.count++
	e.pos = 0
	return e.source.rewind(size)
}

// turn advances the odometer, and reports false once it has gone round.
func (e *Enumerator) turn() bool {
	for last := len(e.digits) - 1; last >= 0; last-- {
		if e.digits[last].value++; e.digits[last].value < e.digits[last].base {
			return true
		}
		e.digits = e.digits[:last]
	}
	return false
}
