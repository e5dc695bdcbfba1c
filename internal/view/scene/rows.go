package scene

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
)

// Rows draws jobs that are lengths side by side, in a row for each bin or machine.
type Rows[E any] struct {
	// Noun is what a row is called.
	Noun string
	// Capacity, if set, is the length of every row.
	Capacity func(env E) int64
	// Count, if set, is the number of rows, so that empty ones are drawn too.
	Count func(env E) int
	// OpenEnded says that a row's largest job may stick out. It is drawn last if another would start beyond the capacity.
	OpenEnded bool
	// Value, if set, tells a whole schedule's value. Otherwise that is the rows in use.
	Value func(in algos.Instance[E, int64], schedule []int) string
}

// RegisterRows gives a problem a picture of rows.
func RegisterRows[E any](format *corpus.Format[E, int64, int], rows Rows[E]) {
	register(format, rows.draw, nil)
}

// maxEmptyRows is the most rows that are laid out although they hold no job.
const maxEmptyRows = 10_000

func (r Rows[E]) draw(in algos.Instance[E, int64], plays []play[int]) *Scene {
	s := &Scene{Empty: "idle", introduce: introduceLength(in, "length")}
	if r.Capacity != nil {
		s.Shading, s.Empty = "beyond the capacity", "free"
		s.axis.To, s.introduce = r.Capacity(in.Env), introduceLength(in, "size")
	}
	for _, p := range plays {
		bins := p.listed()
		contents := map[int][]int{}
		for job, bin := range bins {
			if bin < 0 && p.kind(job) != Last {
				return nil
			}
			contents[bin] = append(contents[bin], job)
		}
		value := Counted(len(contents), r.Noun)
		if r.Value != nil && !p.brokeOff {
			value = r.Value(in, p.schedule)
		}
		for row := 0; r.Count != nil && row < min(r.Count(in.Env), maxEmptyRows); row++ {
			if contents[row] == nil {
				contents[row] = []int{}
			}
		}
		lanes := join(r.lanes(in, p, contents), false)
		if len(lanes) > fewLanes {
			// Bins that differ only in the order of their items are then alike.
			for _, jobs := range contents {
				slices.SortStableFunc(jobs, func(a, b int) int { return cmp.Compare(in.Jobs[b], in.Jobs[a]) })
			}
			lanes = fold(r.lanes(in, p, contents))
		}
		s.stack(Panel{Value: value, Lanes: lanes, tell: func(job int) string { return fmt.Sprintf("%s %d", r.Noun, bins[job]) }})
	}
	return s
}

func (r Rows[E]) lanes(in algos.Instance[E, int64], p play[int], contents map[int][]int) []Lane {
	lanes := make([]Lane, 0, len(contents))
	for _, bin := range slices.Sorted(maps.Keys(contents)) {
		lane := numberedLane(r.Noun, bin)
		lane.held = len(contents[bin])
		var load int64
		for _, job := range r.inDrawingOrder(in, p, contents[bin]) {
			lane.Blocks = append(lane.Blocks, lengthBlock(job, load, in.Jobs[job], p.kind(job)))
			load += in.Jobs[job]
			if p.kind(job) == Last {
				lane.Kind = Last
			}
		}
		r.annotate(&lane, in, load)
		lanes = append(lanes, lane)
	}
	return lanes
}

// inDrawingOrder keeps a legal open-ended row from looking illegal.
func (r Rows[E]) inDrawingOrder(in algos.Instance[E, int64], p play[int], jobs []int) []int {
	if !r.OpenEnded || p.brokeOff || len(jobs) == 0 {
		return jobs
	}
	var lastStart int64
	for _, job := range jobs[:len(jobs)-1] {
		lastStart += in.Jobs[job]
	}
	if lastStart < r.Capacity(in.Env) {
		return jobs
	}
	largest := slices.MaxFunc(jobs, func(a, b int) int { return cmp.Compare(in.Jobs[a], in.Jobs[b]) })
	others := slices.DeleteFunc(slices.Clone(jobs), func(job int) bool { return job == largest })
	return append(others, largest)
}

// annotate sets a lane's length, and says how full it is.
func (r Rows[E]) annotate(lane *Lane, in algos.Instance[E, int64], load int64) {
	if r.Capacity == nil {
		lane.To, lane.Note = load, "load "+in.Unit.Format(load)
		return
	}
	capacity := r.Capacity(in.Env)
	lane.To = capacity
	switch {
	case load == capacity:
		lane.Note = "full"
	case load < capacity:
		lane.Note = in.Unit.Format(capacity-load) + " free"
	default:
		lane.Note = in.Unit.Format(load-capacity) + " over"
		lane.Shades = []Span{{From: capacity, To: load}}
	}
}
