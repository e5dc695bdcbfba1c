package invariants

import (
	"slices"
	"sort"

	"github.com/gauntlet/gauntlet/algos"
)

// machine is the single machine of zones, ona and mna. It keeps jobs from
// overlapping, in whatever order of time they are placed.
type machine struct {
	unit algos.Unit
	end  int64 // of the last job in time
	jobs []placed

	// busy is the occupied time as disjoint spans in order, cut into blocks
	// so that an insertion moves little. A general ordered set would allocate
	// in every game; this keeps its memory across a reset.
	busy [][]span
	// block and index point at the span touched last, near which the next
	// job usually lands.
	block, index int
}

type span struct{ from, to int64 }

type placed struct {
	span
	id int
}

const blockLen = 512

func (m *machine) reset(unit algos.Unit) {
	if m.busy == nil {
		m.busy = [][]span{nil}
	}
	m.busy = m.busy[:1]
	m.busy[0] = m.busy[0][:0]
	m.unit, m.end, m.jobs, m.block, m.index = unit, 0, m.jobs[:0], 0, 0
}

// inRange enforces the rule "range", which makes the other rules' sums safe.
func (m *machine) inRange(id int, start, length int64) *Violation {
	if start >= 0 && start <= algos.MaxTicks-length {
		return nil
	}
	return m.outOfRange(id, start)
}

func (m *machine) outOfRange(id int, start int64) *Violation {
	if start < 0 {
		return violation(id, "range", "it starts at %s, before time 0", m.unit.Format(start))
	}
	return violation(id, "range", "it starts at %s, and would end after 2^61 ticks", m.unit.Format(start))
}

// occupy enforces the rule "overlap", and places the job if it holds.
func (m *machine) occupy(id int, s span) *Violation {
	b, i := m.locate(s.from)
	spans := m.busy[b]
	if i > 0 && spans[i-1].to > s.from ||
		i < len(spans) && spans[i].from < s.to ||
		i == len(spans) && b+1 < len(m.busy) && m.busy[b+1][0].from < s.to {
		return m.overlap(id, s)
	}
	m.jobs = append(m.jobs, placed{s, id})
	m.end = max(m.end, s.to)
	if i > 0 && spans[i-1].to == s.from {
		spans[i-1].to = s.to
		m.block, m.index = b, i-1
		return nil
	}
	spans = append(spans, s)
	if i < len(spans)-1 {
		copy(spans[i+1:], spans[i:])
		spans[i] = s
	}
	m.busy[b], m.block, m.index = spans, b, i
	if len(spans) > 2*blockLen {
		m.busy[b], m.index = spans[:blockLen], 0
		m.busy = slices.Insert(m.busy, b+1, slices.Clone(spans[blockLen:]))
	}
	return nil
}

// locate returns the last block that begins by t, or else the first, and the
// number of its spans that begin by t.
func (m *machine) locate(t int64) (block, index int) {
	spans := m.busy[m.block]
	for i := m.index; i < min(m.index+3, len(spans)) && spans[i].from <= t; i++ {
		if i+1 < len(spans) && t < spans[i+1].from || i+1 == len(spans) && m.block+1 == len(m.busy) {
			return m.block, i + 1
		}
	}
	block = sort.Search(len(m.busy)-1, func(b int) bool { return m.busy[b+1][0].from > t })
	spans = m.busy[block]
	return block, sort.Search(len(spans), func(i int) bool { return spans[i].from > t })
}

func (m *machine) overlap(id int, s span) *Violation {
	other := m.jobs[slices.IndexFunc(m.jobs, func(p placed) bool { return p.from < s.to && s.from < p.to })]
	return violation(id, "overlap", "it runs from %s to %s, and job %d from %s to %s",
		m.unit.Format(s.from), m.unit.Format(s.to), other.id, m.unit.Format(other.from), m.unit.Format(other.to))
}
