package ktrack

import (
	"fmt"
	"math/big"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/search"
	"github.com/gauntlet/gauntlet/props"
)

type opponent = adversary.Opponent[ktrack.Env, ktrack.Job, ktrack.Decision]

func onlineAlgorithms() []ktrack.Algorithm {
	return []ktrack.Algorithm{ktrack.Greedy(), ktrack.GreedyTight(), ktrack.GreedyRandom()}
}

// beyondEntries answer two questions of 1999, Section 4. They claim no novelty,
// and docs/results.md has the proofs.
func beyondEntries() []catalogue.Entry {
	var halving, ds []catalogue.Check
	for _, levels := range []int{1, 2} {
		halving = append(halving, everyRow(adversary.KTrackHalving, levels, losesHalfALevel(levels)))
	}
	for _, levels := range []int{3, 5, 8} {
		halving = append(halving, catalogue.Duels(props.KTrack, adversary.KTrackHalving, big.NewRat(int64(2+levels), 2), []int{levels}, onlineAlgorithms()))
	}
	for _, ks := range [][]int{{1, 1}, {1, 3}, {3, 1}, {2, 2}, {1, 1, 1}} {
		ds = append(ds, everyRow(adversary.KTrackDS(ks...), 1, losesDS))
	}
	return []catalogue.Entry{{
		ID: "ktrack/lists-unbounded", Source: catalogue.PastThePapers,
		Statement: "with arbitrary eligibility on 2^L machines, an adaptive adversary forces opt >= (1 + L/2) alg on any deterministic on-line algorithm",
		Checks:    halving,
	}, {
		ID: "ktrack/windows-known", Source: catalogue.PastThePapers,
		Statement: "on the worst windows, an adaptive adversary forces opt - alg >= d_s on any deterministic on-line algorithm that knows them",
		Checks:    ds,
	}}
}

// A promise says what is wrong with the end of a game, or returns nil.
type promise func(env ktrack.Env, alg, opt int64) error

// losesHalfALevel promises opt >= (1 + levels/2) alg.
func losesHalfALevel(levels int) promise {
	return func(_ ktrack.Env, alg, opt int64) error {
		if 2*opt < int64(2+levels)*alg {
			return fmt.Errorf("the algorithm keeps %d jobs of %d", alg, opt)
		}
		return nil
	}
}

func losesDS(env ktrack.Env, alg, opt int64) error {
	if opt-alg < env.DS() {
		return fmt.Errorf("the algorithm loses %d jobs, and d_s is %d", opt-alg, env.DS())
	}
	return nil
}

// everyRow plays an adversary against every row of legal answers, and so against
// every deterministic algorithm.
func everyRow(o opponent, size int, holds promise) catalogue.Fact {
	return func(_ uint64, note func(string, ...any)) (rows int64, err error) {
		player := new(rowPlayer)
		game := adversary.NewGame(props.KTrack.Rules, algos.New("every row", func(env ktrack.Env) *rowPlayer {
			player.Reset(env)
			return player
		}))
		defer game.Close()
		var in ktrack.Instance
		for more := true; more; more = player.row.Turn() {
			adv, err := o.New(size)
			if err != nil {
				return 0, err
			}
			out, err := game.Against(adv, 0, &in)
			if err != nil {
				return 0, err
			}
			opt, violations := props.KTrack.Rules.Check(in, adv.Schedule())
			switch {
			case out.Fault != nil:
				return 0, out.Fault
			case violations != nil:
				return 0, fmt.Errorf("after the answers %v, the adversary's schedule is infeasible: %w", out.Decisions, violations[0])
			}
			if err := holds(in.Env, out.Value, opt); err != nil {
				return 0, fmt.Errorf("with the answers %v, %w", out.Decisions, err)
			}
			rows++
		}
		note("%s on %d machines, with d_s = %d: all %d rows of answers", o.Name, len(in.Env.Machines), in.Env.DS(), rows)
		return rows, nil
	}
}

// rowPlayer gives a row of answers, on machines of capacity 1. The choice 0 discards
// a job, and the choice i puts it on the i-th machine that it fits.
type rowPlayer struct {
	row     search.Odometer
	arrived int
	holding []holder // the latest job of each machine
}

type holder struct {
	arrival int
	end     int64
}

func (p *rowPlayer) Reset(env ktrack.Env) {
	p.arrived, p.holding = 0, make([]holder, len(env.Machines))
}

func (p *rowPlayer) Decide(job ktrack.Job) ktrack.Decision {
	arrival := p.arrived
	p.arrived++
	choice := p.row.Choose(int64(len(job.Machines)) + 1)
	if choice == 0 {
		return ktrack.Discard()
	}
	m := job.Machines[choice-1]
	before := p.holding[m]
	p.holding[m] = holder{arrival, job.End}
	if before.end > job.Start {
		return ktrack.Replace(m, before.arrival)
	}
	return ktrack.Place(m)
}
