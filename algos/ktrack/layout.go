package ktrack

import (
	"cmp"
	"math"
	"slices"

	"github.com/gauntlet/gauntlet/internal/fit"
)

// layout says how [GreedyWorst] writes down a state: for each machine, the ends
// of its running jobs, latest first and padded with vacant.
//
// Two machines are twins from some job on if they have the same capacity and
// fit the same jobs from there. Swapping what runs on twins changes no value,
// so twins lie side by side, and are kept sorted by what runs on them.
type layout struct {
	jobs     []Job
	fits     []bool // by machine, then job
	slots    []int  // by machine; 0 for one that can never be busy
	machines []int  // by place
	places   []place
	width    int // of a state
	slotless int // how many places, all at the front, have no slot
}

type place struct {
	from, to int // its slots in a state
	column   int // where its machine's part of fits begins
	twinFrom int // the job from which it is a twin of the place before
	lastJob  int // the last job that fits it
}

func (l *layout) arrange(env Env, jobs []Job) {
	k, n := len(env.Machines), len(jobs)
	l.jobs, l.fits, l.slots, l.machines = jobs, fit.Resize(l.fits, k*n), fit.Resize(l.slots, k), l.machines[:0]
	clear(l.fits)
	clear(l.slots)
	for i, job := range jobs {
		for _, m := range job.Machines {
			l.fits[m*n+i] = true
			l.slots[m]++
		}
	}
	for m, machine := range env.Machines {
		if l.slots[m] > machine.Capacity {
			l.slots[m] = machine.Capacity
		} else {
			l.slots[m] = 0
		}
		l.machines = append(l.machines, m)
	}
	slices.SortFunc(l.machines, func(a, b int) int {
		order, _ := l.compare(a, b)
		return cmp.Or(order, a-b)
	})
	l.places, l.width, l.slotless = l.places[:0], 0, 0
	for at, m := range l.machines {
		pl := place{from: l.width, to: l.width + l.slots[m], column: m * n, twinFrom: math.MaxInt, lastJob: n - 1}
		if at > 0 {
			_, pl.twinFrom = l.compare(l.machines[at-1], m)
		}
		for pl.lastJob >= 0 && !l.fits[pl.column+pl.lastJob] {
			pl.lastJob--
		}
		l.places, l.width = append(l.places, pl), pl.to
		if l.width == 0 {
			l.slotless++
		}
	}
}

// compare orders machines by their slots, and then by the last job that fits
// just one of them.
func (l *layout) compare(a, b int) (order, twinFrom int) {
	if l.slots[a] != l.slots[b] {
		return l.slots[a] - l.slots[b], math.MaxInt
	}
	n := len(l.jobs)
	for i := n - 1; i >= 0; i-- {
		switch fitsA, fitsB := l.fits[a*n+i], l.fits[b*n+i]; {
		case fitsA && !fitsB:
			return -1, i + 1
		case fitsB && !fitsA:
			return 1, i + 1
		}
	}
	return 0, 0
}

func (l *layout) empty(state []int64) []int64 {
	state = fit.Resize(state, l.width)
	for s := range state {
		state[s] = vacant
	}
	return state
}

// moves appends the places that G0 or else G1 allows job i, or discard for G2.
// Of twins in the same state it lists the first only.
func (l *layout) moves(choices []int, state []int64, i int) (_ []int, free bool) {
	latest := l.jobs[i].End + 1
	for at := range l.places {
		pl := &l.places[at]
		ends := state[pl.from:pl.to]
		switch {
		case !l.fits[pl.column+i]:
		case pl.twinFrom <= i && slices.Equal(ends, state[pl.from-len(ends):pl.from]):
		case len(ends) == 0 || ends[len(ends)-1] == vacant:
			if !free {
				free, choices = true, choices[:0]
			}
			choices = append(choices, at)
		case !free && ends[0] >= latest:
			if ends[0] > latest {
				latest, choices = ends[0], choices[:0]
			}
			choices = append(choices, at)
		}
	}
	if len(choices) == 0 {
		choices = append(choices, discard)
	}
	return choices, free
}

// apply makes a move of job i, and brings the state into its one form for the
// next job. machines, unless nil, is swapped along with the twins.
func (l *layout) apply(state []int64, i, choice int, machines []int) {
	if choice != discard {
		insertEnd(state[l.places[choice].from:l.places[choice].to], l.jobs[i].End)
	}
	for at := l.slotless; at < len(l.places); at++ {
		pl := &l.places[at]
		ends := state[pl.from:pl.to]
		for s := len(ends) - 1; s >= 0 && (pl.lastJob <= i || ends[s] <= l.jobs[i+1].Start); s-- {
			ends[s] = vacant
		}
		for b := at; l.places[b].twinFrom <= i+1; b-- {
			before := state[l.places[b-1].from:l.places[b-1].to]
			if slices.Compare(before, ends) >= 0 {
				break
			}
			for s := range ends {
				before[s], ends[s] = ends[s], before[s]
			}
			if ends = before; machines != nil {
				machines[b-1], machines[b] = machines[b], machines[b-1]
			}
		}
	}
}

// insertEnd adds a job to one machine's ends, in place of the latest if no slot
// is vacant.
func insertEnd(ends []int64, end int64) {
	s := len(ends) - 1
	if s < 0 {
		return
	}
	if ends[s] != vacant {
		copy(ends, ends[1:])
	}
	for ; s > 0 && ends[s-1] < end; s-- {
		ends[s] = ends[s-1]
	}
	ends[s] = end
}
