package scene

import (
	"fmt"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
)

// A slot is when a job starts, and on which machine.
type slot struct {
	start   int64
	machine int
	noun    string // what a machine is called, unless the problem has only one
}

func onOnlyMachine(start int64) slot { return slot{start: start} }

// name puts the slot's machine before some words, if there may be several.
func (s slot) name(words string) string {
	if s.noun == "" {
		return words
	}
	return fmt.Sprintf("%s %d, %s", s.noun, s.machine, words)
}

// A run is a play whose decisions are start times, as in zones, berths, ona and mna.
type run struct {
	slots  []slot          // by job
	blocks map[int][]Block // by machine, in order of time
	last   []Block         // the last move of a game that broke off, if it is in range
	stray  []Lane          // that move in words, if it is not
	end    int64           // of the blocks and the last move
	tell   func(int) string
}

// readRuns returns nil if a job is out of range or overlaps another, other than by a last move.
func readRuns[E, D any](in algos.Instance[E, int64], plays []play[D], slotOf func(D) slot) (runs []run) {
	for _, p := range plays {
		r, ok := placeJobs(in, p, mapped(p.listed(), slotOf))
		if !ok {
			return nil
		}
		for _, blocks := range r.blocks {
			slices.SortFunc(blocks, byStart)
			for i := 1; i < len(blocks); i++ {
				if blocks[i].From < blocks[i-1].To {
					return nil
				}
			}
		}
		runs = append(runs, r)
	}
	return runs
}

func placeJobs[E, D any](in algos.Instance[E, int64], p play[D], slots []slot) (r run, ok bool) {
	inRange := func(job int) bool {
		return slots[job].start >= 0 && slots[job].start <= (algos.MaxTicks-in.Jobs[job])/p.finer
	}
	when := func(job int) string {
		if !inRange(job) {
			return fmt.Sprintf("starts at %s, out of range", (in.Unit / algos.Unit(p.finer)).Format(slots[job].start))
		}
		start := slots[job].start * p.finer
		return fmt.Sprintf("runs from %s to %s", in.Unit.Format(start), in.Unit.Format(start+in.Jobs[job]))
	}
	r = run{slots: slots, blocks: map[int][]Block{}, tell: func(job int) string { return slots[job].name(when(job)) }}
	for job, at := range slots {
		b := lengthBlock(job, at.start*p.finer, in.Jobs[job], p.kind(job))
		switch {
		case !inRange(job) && b.Kind == Last:
			r.stray = []Lane{{Kind: Last, Text: fmt.Sprintf("last move: job %d %s", job, when(job))}}
			continue
		case !inRange(job):
			return r, false
		case b.Kind == Last:
			r.last = []Block{b}
		default:
			r.blocks[at.machine] = append(r.blocks[at.machine], b)
		}
		r.end = max(r.end, b.To)
	}
	return r, true
}
