package minimax

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
	"github.com/gauntlet/gauntlet/internal/solve/budget"
)

// Declared is a declared problem as a game. The adversary sends only jobs after
// which it can still make true what was told, and stops only where that is true.
type Declared struct {
	*declare.Declaration
	// Grid has the jobs that the adversary may send, each as often as it likes.
	Grid declare.Instance
	// Told are the values that the algorithm is told, in the order of their declaration.
	Told []number
}

// FullGrid lists the jobs of a domain that have a place by themselves, with lengths
// and weights up to size. It stops once it has more than [MaxGridJobs].
func FullGrid(domain *declare.Domain, env declare.Env, size int64) (jobs []declare.Job, err error) {
	const mostTried = 1000 * MaxGridJobs
	tried, in := 0, declare.Instance{Env: env, Jobs: make([]declare.Job, 1)}
	var fill func(field int)
	fill = func(field int) {
		if field == len(domain.Job) {
			if tried++; domain.Validate(&in) == nil {
				jobs = append(jobs, in.Jobs[0])
			}
			return
		}
		f := domain.Job[field]
		if f.Kind != declare.Whole {
			f.Max = size
		}
		for value := f.Min; value <= f.Max && len(jobs) <= MaxGridJobs && tried <= mostTried; value++ {
			in.Jobs[0][field] = value
			fill(field + 1)
		}
	}
	fill(0)
	if len(jobs) > MaxGridJobs || tried > mostTried {
		return nil, fmt.Errorf("the grid has more than %d jobs: lower --grid, or narrow a field with --set", MaxGridJobs)
	}
	return jobs, nil
}

// Play finds the highest ratio, or loss, that the adversary can force with so
// many jobs. When ctx ends it returns what it has.
func (g *Declared) Play(ctx context.Context, rounds int, loss bool) (Result, error) {
	if err := errors.Join(admitRounds(rounds), admitGrid(len(g.Grid.Jobs))); err != nil {
		return Result{}, err
	}
	l := g.newLine(ctx, rounds)
	s := &search{line: l, ctx: ctx, maximize: g.Maximize, loss: loss, jobs: ints.Indices(len(g.Grid.Jobs)), glances: true}
	slices.Reverse(s.jobs) // large jobs first make short strategies
	l.useProspects()
	r := s.play(rational.Int(-1))
	switch {
	case l.err != nil:
		return r, l.err
	case len(r.Strategy) > 0:
		return r, nil
	case r.Exact:
		return r, fmt.Errorf("no %d jobs of the grid, or fewer, make true what is told: raise --rounds, or change a told value with --set", rounds)
	}
	return r, errors.New("the game is too large for any result within --budget: lower --grid or --rounds")
}

// Certify returns nil if the strategy forces the claim.
func (g *Declared) Certify(ctx context.Context, strategy map[string]int, claim certify.Claim) error {
	if err := admitGrid(len(g.Grid.Jobs)); err != nil {
		return fmt.Errorf("its grid: %w", err)
	}
	return certify.Declared{Declaration: g.Declaration, Env: g.Grid.Env, Told: g.Told}.Check(ctx, claim, g.follow(ctx, strategy))
}

// follower plays a strategy. It is a [certify.Strategy].
type follower struct {
	line     *declaredLine
	strategy map[string]int
}

func (g *Declared) follow(ctx context.Context, strategy map[string]int) *follower {
	return &follower{g.newLine(ctx, maxRounds), strategy}
}

// goTo makes some jobs of the grid the line's.
func (f *follower) goTo(jobs []declare.Job) {
	l := f.line
	l.sent = l.sent[:0]
	for _, job := range jobs {
		l.sent = append(l.sent, slices.Index(l.Grid.Jobs, job))
	}
	sorted := slices.Sorted(slices.Values(l.sent))
	l.reached = append(l.reached[:0], &multiset{jobs: sorted, key: Spell(sorted), finishing: unknownFinish})
}

// Next implements [certify.Strategy].
func (f *follower) Next(jobs []declare.Job, decisions []declare.Decision) (job declare.Job, ok bool) {
	f.goTo(jobs)
	f.line.now = f.line.placementOf(decisions)
	i, ok := f.strategy[f.line.position()]
	if !ok || i < 0 || i >= len(f.line.Grid.Jobs) {
		return job, false
	}
	return f.line.Grid.Jobs[i], true
}

// Finish implements [certify.Strategy]. It adds as few jobs as it can.
func (f *follower) Finish(jobs []declare.Job) []declare.Job {
	f.goTo(jobs)
	start := f.line.last().jobs
	for rounds := len(jobs); rounds <= maxRounds; rounds++ {
		ms := f.line.newMultisets(f.line.ctx, rounds)
		m := ms.of(start, nil)
		if m == dead {
			break
		}
		if !m.isAsTold && ms.finish(m) == noFinish {
			continue
		}
		for jobs = slices.Clip(jobs); !m.isAsTold; m = ms.add(m, m.finishing) {
			jobs = append(jobs, ms.Grid.Jobs[ms.finish(m)])
		}
		break
	}
	return jobs
}

// Opponent plays a strategy that has been certified, so its games are small.
func (g *Declared) Opponent(strategy map[string]int) adversary.Opponent[declare.Env, declare.Job, declare.Decision] {
	return opponentOf(func() adversary.Adversary[declare.Env, declare.Job, declare.Decision] {
		return &declaredPlayer{follower: g.follow(context.Background(), strategy)}
	})
}

type declaredPlayer struct {
	*follower
	jobs []declare.Job
}

func (p *declaredPlayer) Env() declare.Env { return p.line.Grid.Env }

// EnvToShow is for a game, as is Finish.
func (p *declaredPlayer) EnvToShow() declare.Env {
	env := p.Env()
	for _, told := range p.line.Told {
		env.Told = append(env.Told, new(big.Rat).Set(told.Big()))
	}
	return env
}

func (p *declaredPlayer) Next(decisions []declare.Decision, _ int64) (declare.Job, bool) {
	job, ok := p.follower.Next(p.jobs, decisions)
	if ok {
		p.jobs = append(p.jobs, job)
	}
	return job, ok
}

func (p *declaredPlayer) Schedule() []declare.Decision {
	b := budget.New(p.line.ctx, 0, exact.DefaultMemory)
	return p.line.solver.Solve(&b, &declare.Instance{Env: p.Env(), Jobs: p.jobs}, false, nil).Schedule
}
