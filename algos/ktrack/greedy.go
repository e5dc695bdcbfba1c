package ktrack

import (
	"math/rand/v2"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/fit"
)

// Greedy is "greedy", the rules of Faigle, Kern and Nawijn (1999):
//
//   - G0: if a machine that the job fits is free, the job goes there.
//   - G1: if all are busy, the job on them that ends last is replaced, provided
//     that it ends after the newcomer.
//   - G2: otherwise the newcomer is discarded.
//
// Where the rules leave a choice of machine, it takes the lowest index. Of jobs
// on one machine that end together, it replaces the first to have arrived.
func Greedy() Algorithm {
	return algos.New("greedy", func(env Env) *greedy {
		return newGreedy(env, func(_ Job, choices []int) int { return choices[0] })
	})
}

// GreedyTight is "greedy-tight": [Greedy], choosing the machine whose window
// around the job closes first, and then the lowest index.
func GreedyTight() Algorithm {
	return algos.New("greedy-tight", func(env Env) *tight {
		p := &tight{}
		p.choose = p.tightest
		return fit.Ready(p, env)
	})
}

// GreedyRandom is "greedy-random": [Greedy], choosing a machine uniformly.
func GreedyRandom() Algorithm {
	return algos.NewRandomized("greedy-random", func(env Env, rng *rand.Rand) *greedy {
		return newGreedy(env, func(_ Job, choices []int) int { return choices[rng.IntN(len(choices))] })
	})
}

type greedy struct {
	choose  func(job Job, choices []int) int
	tracks  []track
	arrived int
	choices []int
}

func newGreedy(env Env, choose func(job Job, choices []int) int) *greedy {
	return fit.Ready(&greedy{choose: choose}, env)
}

func (p *greedy) Reset(env Env) {
	p.arrived, p.tracks = 0, emptyTracks(p.tracks, env)
}

func (p *greedy) Decide(job Job) Decision {
	arrival := p.arrived
	p.arrived++

	p.choices = p.choices[:0]
	for _, m := range job.Machines { // G0
		if p.tracks[m].free(job.Start) {
			p.choices = append(p.choices, m)
		}
	}
	if len(p.choices) == 0 { // G1
		latest := job.End + 1
		for _, m := range job.Machines {
			end := p.tracks[m].latestEnd()
			if end > latest {
				latest, p.choices = end, p.choices[:0]
			}
			if end == latest {
				p.choices = append(p.choices, m)
			}
		}
	}
	if len(p.choices) == 0 { // G2
		return Discard()
	}
	m := p.choose(job, p.choices)
	return p.tracks[m].put(m, job, arrival)
}

type tight struct {
	greedy
	closings []closings // by machine
}

func (p *tight) Reset(env Env) {
	p.greedy.Reset(env)
	p.closings = fit.Resize(p.closings, len(env.Machines))
	for m, machine := range env.Machines {
		p.closings[m].reset(machine.Windows)
	}
}

func (p *tight) tightest(job Job, choices []int) int {
	choice, earliest := choices[0], int64(never)
	for _, m := range choices {
		if closes := p.closings[m].first(job); closes < earliest {
			choice, earliest = m, closes
		}
	}
	return choice
}
