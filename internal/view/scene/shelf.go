package scene

import (
	"cmp"
	"container/heap"
	"slices"
)

// A shelf takes blocks in order of start, and spreads them over as few rows as
// keep them apart.
type shelf struct {
	blank Lane // of which each row is a copy
	rows  []Lane
	ends  endHeap // of every block that came, some since followed or thrown out
}

func (s *shelf) end(row int) int64 {
	blocks := s.rows[row].Blocks
	return blocks[len(blocks)-1].To
}

func byStart(a, b Block) int { return cmp.Compare(a.From, b.From) }

// shelve returns copies of blank that hold the blocks.
func shelve(blocks []Block, blank Lane) []Lane {
	slices.SortStableFunc(blocks, byStart)
	s := shelf{blank: blank}
	for _, b := range blocks {
		s.put(b)
	}
	return s.rows
}

func (s *shelf) put(b Block) (row int) {
	if row = s.free(b.From); row == len(s.rows) {
		s.rows = append(s.rows, s.blank)
	}
	s.rows[row].Blocks = append(s.rows[row].Blocks, b)
	heap.Push(&s.ends, rowEnd{row, b.To})
	return row
}

// free returns a row that is free from t on, the top one if there are few, or
// else the number of rows.
func (s *shelf) free(t int64) int {
	for row := range min(len(s.rows), fewLanes) {
		if s.end(row) <= t {
			return row
		}
	}
	for len(s.ends) > 0 && s.ends[0].end <= t {
		if e := heap.Pop(&s.ends).(rowEnd); s.end(e.row) <= t {
			return e.row
		}
	}
	return len(s.rows)
}

// replace puts b in the place of an arrival, if that is the latest in its row.
func (s *shelf) replace(row, arrival int, b Block) bool {
	if row >= len(s.rows) {
		return false
	}
	r := &s.rows[row]
	victim := &r.Blocks[len(r.Blocks)-1]
	if victim.Arrivals[0] != arrival {
		return false
	}
	victim.Gone = b.Arrivals[0]
	r.Ousted, *victim = append(r.Ousted, *victim), b
	heap.Push(&s.ends, rowEnd{row, b.To})
	return true
}

type rowEnd struct {
	row int
	end int64
}

type endHeap []rowEnd

func (h endHeap) Len() int           { return len(h) }
func (h endHeap) Less(i, j int) bool { return h[i].end < h[j].end }
func (h endHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *endHeap) Push(e any)        { *h = append(*h, e.(rowEnd)) }

func (h *endHeap) Pop() any {
	e := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return e
}
