package search

// Enumerator gives every sequence of choices that a generator can ask for, at
// every size, small sizes first: by jobs plus scale, then by jobs. An instance
// recurs at each larger scale.
type Enumerator struct {
	source  Source
	maxJobs int
	choices Odometer
	count   int64
}

// NewEnumerator returns an enumerator of instances of at most maxJobs jobs.
func NewEnumerator(maxJobs int) *Enumerator {
	e := &Enumerator{maxJobs: maxJobs}
	e.source = Source{plain: true, size: Size{Jobs: 1, Scale: 1}, choose: e.choices.Choose}
	return e
}

// Count is how many sources Next has returned.
func (e *Enumerator) Count() int64 { return e.count }

// Next returns the source of the next instance. The generator must have used
// the last one.
func (e *Enumerator) Next() *Source {
	size := e.source.size
	if e.count > 0 && !e.choices.Turn() {
		if size.Scale > 1 && size.Jobs < e.maxJobs {
			size = Size{Jobs: size.Jobs + 1, Scale: size.Scale - 1}
		} else {
			size = Size{Jobs: 1, Scale: int64(size.Jobs) + size.Scale}
		}
	}
	e.count++
	return e.source.rewind(size)
}

// An Odometer gives every sequence of choices once. It gains a digit whenever it
// is asked for one choice more.
type Odometer struct {
	digits []digit
	pos    int
}

type digit struct{ value, base int64 }

// Choose returns the next choice of this sequence, from 0 to n−1.
func (o *Odometer) Choose(n int64) int64 {
	if o.pos == len(o.digits) {
		o.digits = append(o.digits, digit{base: n})
	}
	o.pos++
	return o.digits[o.pos-1].value
}

// Turn begins the next sequence, and reports false once it has gone round.
func (o *Odometer) Turn() bool {
	o.pos = 0
	for last := len(o.digits) - 1; last >= 0; last-- {
		if o.digits[last].value++; o.digits[last].value < o.digits[last].base {
			return true
		}
		o.digits = o.digits[:last]
	}
	return false
}
