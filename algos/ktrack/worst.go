package ktrack

import (
	"context"
	"fmt"
	"math/bits"
	"slices"
	"time"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/fit"
	"github.com/gauntlet/gauntlet/internal/searching"
)

// GreedyWorst is "greedy-worst", which is off-line. Of all the runs that the
// rules of [Greedy] allow, over every choice in G0 and every tie in G1, it
// returns the decisions of one that keeps the fewest jobs.
//
// It follows all runs at once, job by job, and merges those that leave the
// machines in the same state, so a long list on few machines is cheap. An
// instance with too many states is refused with [algos.ErrDomain], and far sooner
// if it is only one case of a search. No clock has a say in that.
func GreedyWorst() Algorithm {
	return algos.NewOffline("greedy-worst", func(env Env) *worst { return &worst{env: env} })
}

// maxWork bounds the time and the memory of one game. A state that is tried
// costs its number of slots and machines, and stateCost more.
const (
	maxWork   = 1 << 28
	maxLayer  = 1 << 24 // the same, for one job
	stateCost = 8
	// maxWorkInSearch is for a case of a search.
	maxWorkInSearch = 1 << 19
)

type worst struct {
	env      Env
	inSearch bool
	layout

	now, next layer
	trail     []step  // how each state of each layer was reached
	table     []int32 // a hash set of the states of next, counted from 1
	choices   []int

	tracks    []track
	decisions []Decision
}

// layer is the distinct states after some number of jobs.
type layer struct {
	ends  []int64 // the states, one after another
	kept  []int   // the fewest jobs kept on the way to each
	first int     // the place in the trail of its first state
}

type step struct {
	from   int32 // a place in the trail
	choice int32 // a place in the layout, or discard
}

const discard = -1

func (p *worst) Reset(env Env) { p.env = env }

// Limit tells the game that this player keeps to limits of its own.
func (p *worst) Limit(ctx context.Context, _ time.Duration) { p.inSearch = searching.IsMarked(ctx) }

func (p *worst) Schedule(jobs []Job) []Decision {
	p.arrange(p.env, jobs)
	p.now = layer{ends: p.empty(p.now.ends), kept: append(p.now.kept[:0], 0)}
	p.trail = append(p.trail[:0], step{})
	work := 0
	for i, job := range jobs {
		tries := len(p.now.kept) * max(1, len(job.Machines))
		cost := tries * (p.width + len(p.places) + stateCost)
		if work += cost; work > maxWork || p.inSearch && work > maxWorkInSearch || cost > maxLayer {
			panic(fmt.Errorf("%w: the greedy runs reach too many states by arrival %d: use fewer machines or jobs, or greedy-random",
				algos.ErrDomain, i))
		}
		p.advance(i, tries)
	}
	return p.replay()
}

// advance takes every state through job i in every way that the rules allow.
func (p *worst) advance(i, tries int) {
	p.table = fit.Resize(p.table, 2<<bits.Len(uint(tries-1))) // at most half full
	clear(p.table)
	p.next = layer{p.next.ends[:0], p.next.kept[:0], len(p.trail)}
	for s, kept := range p.now.kept {
		state := p.now.ends[s*p.width:][:p.width]
		var free bool
		if p.choices, free = p.moves(p.choices[:0], state, i); free {
			kept++
		}
		for _, choice := range p.choices {
			p.next.ends = append(p.next.ends, state...)
			p.apply(p.next.ends[len(p.next.ends)-p.width:], i, choice, nil)
			p.record(kept, step{int32(p.now.first + s), int32(choice)})
		}
	}
	p.now, p.next = p.next, p.now
}

// record keeps the state just added to next, or merges it with its equal.
func (p *worst) record(kept int, how step) {
	count := len(p.next.kept)
	state := p.next.ends[count*p.width:]
	var hash uint64
	for _, end := range state {
		hash = (hash ^ hash>>29 ^ uint64(end)) * 0x9e3779b97f4a7c15
	}
	mask := len(p.table) - 1
	at := int(hash>>33) & mask
	for ; p.table[at] != 0; at = (at + 1) & mask {
		if s := int(p.table[at] - 1); slices.Equal(state, p.next.ends[s*p.width:][:p.width]) {
			if kept < p.next.kept[s] {
				p.next.kept[s], p.trail[p.next.first+s] = kept, how
			}
			p.next.ends = p.next.ends[:count*p.width]
			return
		}
	}
	p.table[at] = int32(count + 1)
	p.next.kept, p.trail = append(p.next.kept, kept), append(p.trail, how)
}

// replay follows the trail back from the one state after the last job, and
// then forward on the real machines.
func (p *worst) replay() []Decision {
	p.choices = fit.Resize(p.choices, len(p.jobs))
	for i, at := len(p.jobs)-1, p.now.first; i >= 0; i-- {
		p.choices[i], at = int(p.trail[at].choice), int(p.trail[at].from)
	}
	p.tracks, p.decisions, p.now.ends = emptyTracks(p.tracks, p.env), p.decisions[:0], p.empty(p.now.ends)
	for i, choice := range p.choices {
		d := Discard()
		if choice != discard {
			m := p.machines[choice]
			d = p.tracks[m].put(m, p.jobs[i], i)
		}
		p.decisions = append(p.decisions, d)
		p.apply(p.now.ends, i, choice, p.machines)
	}
	return p.decisions
}
