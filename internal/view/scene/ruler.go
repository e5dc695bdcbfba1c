package scene

import (
	"fmt"
	"maps"
	"slices"
)

// A ruler cuts time into rows, which are numbered from 0 and shown from 1.
type ruler struct {
	// rowOf returns the row that holds the tick [t, t+1).
	rowOf func(t int64) int64
	// row returns when a row begins, and its lane without jobs.
	row func(i int64) (begin int64, blank Lane)
	// even says that all rows but the first are alike.
	even bool
}

// stackRuns draws each run with one lane for each row of each machine in use.
func (s *Scene) stackRuns(r ruler, runs []run, value func(run) string) {
	for _, one := range runs {
		var lanes []Lane
		add := func(at slot, ofMachine []Lane) {
			for _, lane := range ofMachine {
				lane.noun = at.name(lane.noun)
				lanes = append(lanes, lane)
			}
		}
		for _, machine := range slices.Sorted(maps.Keys(one.blocks)) {
			blocks := one.blocks[machine]
			add(one.slots[blocks[0].job], fold(r.cut(blocks, 0, Placed)))
		}
		for _, b := range one.last {
			add(one.slots[b.job], r.cut(one.last, r.rowOf(b.From), Last))
		}
		s.stack(Panel{Value: value(one), Lanes: append(lanes, one.stray...), tell: one.tell})
	}
}

// cut lays blocks, which are in order of time, on the rows from next on. Its
// work does not grow with the number of rows that are idle or that one job
// covers, of which there may be 2^60.
func (r ruler) cut(blocks []Block, next int64, kind Kind) []Lane {
	var lanes []Lane
	for _, b := range blocks {
		first, last := r.rowOf(b.From), r.rowOf(b.To-1)
		if first >= next {
			lanes = append(lanes, r.stretch(next, first-1, nil)...)
			lanes = append(lanes, r.lane(first, first, nil))
		}
		lane := &lanes[len(lanes)-1]
		lane.Blocks, lane.held = append(lane.Blocks, r.piece(first, b)), lane.held+1
		if last > first {
			lanes = append(lanes, r.stretch(first+1, last-1, &b)...)
			lanes = append(lanes, r.lane(last, last, &b))
		}
		next = last + 1
	}
	for i := range lanes {
		lanes[i].Kind = kind
	}
	return lanes
}

// stretch returns the rows from first to last, all covered by b or all idle.
func (r ruler) stretch(first, last int64, b *Block) (lanes []Lane) {
	const fewRows = 3
	for ; first <= last && (first == 0 || last-first < fewRows); first++ {
		lanes = append(lanes, r.lane(first, first, b))
	}
	if first > last {
		return lanes
	}
	lane := r.lane(first, last, b)
	if !r.even {
		lane.Text, lane.Blocks, lane.shape = "idle throughout", nil, 0
		if b != nil {
			lane.Text = fmt.Sprintf("job %d runs throughout", b.job)
		}
	}
	return append(lanes, lane)
}

func (r ruler) lane(first, last int64, b *Block) Lane {
	_, lane := r.row(first)
	lane.numbered, lane.first, lane.last, lane.Count = true, first+1, last+1, last-first+1
	if b != nil {
		lane.Blocks = []Block{r.piece(first, *b)}
	}
	return lane
}

// piece returns the part of b that lies in a row, measured from the row's start.
func (r ruler) piece(row int64, b Block) Block {
	begin, lane := r.row(row)
	b.Begun, b.Continues = b.From < begin, b.To-begin > lane.To
	b.From, b.To = max(b.From-begin, 0), min(b.To-begin, lane.To)
	return b
}
