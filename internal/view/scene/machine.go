package scene

import (
	"fmt"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
)

// A run is a play on the single machine of zones, ona or mna.
type run struct {
	blocks []Block // in order of time
	last   []Block // the last move of a game that broke off, if it is in range
	stray  []Lane  // that move in words, if it is not
	end    int64   // of the blocks and the last move
	tell   func(int) string
}

// placeJobs reads a play's start times. Its blocks may overlap.
func placeJobs[E any](in algos.Instance[E, int64], p play[int64]) (r run, ok bool) {
	starts, finer := p.listed(), int64(1)
	if p.brokeOff() {
		finer = p.finer
	}
	inRange := func(job int) bool { return starts[job] >= 0 && starts[job] <= (algos.MaxTicks-in.Jobs[job])/finer }
	r.tell = func(job int) string {
		if !inRange(job) {
			return fmt.Sprintf("starts at %s, out of range", (in.Unit / algos.Unit(finer)).Format(starts[job]))
		}
		start := starts[job] * finer
		return fmt.Sprintf("runs from %s to %s", in.Unit.Format(start), in.Unit.Format(start+in.Jobs[job]))
	}
	for job, start := range starts {
		b := lengthBlock(job, start*finer, in.Jobs[job], p.kind(job))
		switch {
		case !inRange(job) && b.Kind == Last:
			r.stray = []Lane{{Kind: Last, Text: fmt.Sprintf("last move: job %d %s", job, r.tell(job))}}
			continue
		case !inRange(job):
			return r, false
		case b.Kind == Last:
			r.last = []Block{b}
		default:
			r.blocks = append(r.blocks, b)
		}
		r.end = max(r.end, b.To)
	}
	slices.SortFunc(r.blocks, byStart)
	return r, true
}

// overlaps reports whether two of some blocks, which are in order of start, run at once.
func overlaps(blocks []Block) bool {
	for i := 1; i < len(blocks); i++ {
		if blocks[i].From < blocks[i-1].To {
			return true
		}
	}
	return false
}

func readRuns[E any](in algos.Instance[E, int64], plays []play[int64]) (runs []run, end int64, ok bool) {
	for _, p := range plays {
		r, ok := placeJobs(in, p)
		if !ok || overlaps(r.blocks) {
			return nil, 0, false
		}
		runs, end = append(runs, r), max(end, r.end)
	}
	return runs, end, true
}
