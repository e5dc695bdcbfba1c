// Package minimax solves the game between an adversary, who picks each job from
// a finite grid and may stop at any time, and a deterministic on-line algorithm.
package minimax

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/arith/frac"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
	"github.com/gauntlet/gauntlet/invariants"
)

// Board is a problem as a game. A grid is an instance: its jobs are those that
// the adversary may send, each as often as it likes.
type Board[E, J, D any] struct {
	certify.Game[E, J, D]
	// Usual is the environment of a size, and Fill its full grid of jobs. Fill
	// may stop once it has more than MaxGridJobs.
	Usual func(size int64) E
	Fill  func(env E) []J
	// Position spells what the answers so far mean for the rest of the game, alike
	// for symmetric positions. Stored strategies depend on its spelling.
	Position func(grid algos.Instance[E, J], jobs []J, decisions []D) string
	// Counts, if set, reports whether the algorithm can keep each job from adding
	// more than one to the worse of alg and opt.
	Counts func(grid algos.Instance[E, J]) bool
	// Refuse, if set, says why an environment makes no finite game.
	Refuse func(env E) error
}

// Limits of a game.
const (
	MaxGridJobs  = 1000
	maxRounds    = 100
	maxPositions = 10_000_000 // about 2 GB
)

// Result is what the adversary can force.
type Result struct {
	// Value is forced by Strategy. If Exact, an algorithm can hold it to that.
	Value frac.Ratio
	Exact bool
	// Strategy gives the next job, as an index into the grid, in each position.
	// In any other the adversary stops.
	Strategy  map[string]int
	Positions int
}

// typedLine is the game so far, on a board.
type typedLine[E, J, D any] struct {
	board     *Board[E, J, D]
	ctx       context.Context
	referee   invariants.Referee[E, J, D]
	grid, in  algos.Instance[E, J]
	decisions []D
	sent      []int
	rounds    int
	counts    bool // as the board's Counts says
	optima    map[string]int64
	failed    bool
}

func (l *typedLine[E, J, D]) send(job int) bool {
	if n, arrival := len(l.in.Jobs), l.board.Rules.Arrival; n > 0 && arrival != nil && arrival(l.in.Jobs[n-1], l.grid.Jobs[job]) > 0 {
		return false
	}
	l.in.Jobs, l.sent = append(l.in.Jobs, l.grid.Jobs[job]), append(l.sent, job)
	l.failed = l.failed || l.board.Rules.Validate(l.in) != nil // its numbers would overflow
	if key := spellSent(l.sent); !l.failed {
		if _, isKnown := l.optima[key]; !isKnown {
			solution := l.board.Solve(l.ctx, l.in, exact.Limits{}, nil)
			l.optima[key], l.failed = solution.Value, !solution.Optimal() || len(l.optima) > maxPositions
		}
	}
	return true
}

func (l *typedLine[E, J, D]) takeBack() {
	l.in.Jobs, l.sent = l.in.Jobs[:len(l.sent)-1], l.sent[:len(l.sent)-1]
}
func (l *typedLine[E, J, D]) hasFailed() bool { return l.failed }

func (l *typedLine[E, J, D]) optimum() (number, bool) {
	return rational.Int(l.optima[spellSent(l.sent)]), true
}

func (l *typedLine[E, J, D]) position() string {
	return key(l.sent, l.board.Position(l.grid, l.in.Jobs, l.decisions))
}

func (l *typedLine[E, J, D]) answers(limit number, visit func(alg number) bool) bool {
	n := len(l.decisions)
	for d := range l.board.Answers(l.in, l.decisions, min(limit.Int64(), algos.MaxTicks)) {
		l.decisions = append(l.decisions[:n], d)
		alg, violations := l.board.Rules.CheckWith(l.referee, l.in, l.decisions)
		if l.failed = l.failed || l.ctx.Err() != nil; l.failed || violations == nil && !visit(rational.Int(alg)) {
			break
		}
	}
	l.decisions = l.decisions[:n]
	return !l.board.Rules.Maximize
}

// isHopeless reports whether the jobs still to come are too few.
func (l *typedLine[E, J, D]) isHopeless(alg number, passes func(alg, opt number) bool) bool {
	left := rational.Int(int64(l.rounds - len(l.sent)))
	if left.Sign() == 0 || !l.counts {
		return left.Sign() == 0
	}
	opt, _ := l.optimum()
	if l.board.Rules.Maximize {
		return !passes(alg, opt.Add(left))
	}
	return !passes(alg.Add(left), opt)
}

// Play finds the highest ratio, or loss, that the adversary can force with so
// many jobs. When ctx ends it returns what it has.
func (b *Board[E, J, D]) Play(ctx context.Context, grid algos.Instance[E, J], rounds int, loss bool) (Result, error) {
	if err := cmp.Or(admitRounds(rounds), b.admit(grid)); err != nil {
		return Result{}, err
	}
	s := &search{ctx: ctx, maximize: b.Rules.Maximize, loss: loss, jobs: ints.Indices(len(grid.Jobs))}
	s.line = &typedLine[E, J, D]{
		board: b, ctx: ctx, referee: b.Rules.RefereeFor(true), grid: grid, in: algos.Instance[E, J]{Env: grid.Env},
		rounds: rounds, counts: b.Counts != nil && b.Counts(grid), optima: map[string]int64{},
	}
	return s.play(s.score(number{}, number{})), nil
}

func (b *Board[E, J, D]) admit(grid algos.Instance[E, J]) error {
	if err := admitGrid(len(grid.Jobs)); err != nil || b.Refuse == nil {
		return err
	}
	return b.Refuse(grid.Env)
}

func admitRounds(rounds int) error {
	if rounds < 1 || rounds > maxRounds {
		return fmt.Errorf("the number of rounds, %d, is not from 1 to %d", rounds, maxRounds)
	}
	return nil
}

func admitGrid(jobs int) error {
	if jobs == 0 || jobs > MaxGridJobs {
		return errors.New("a grid takes from 1 to 1000 jobs: list those that the adversary may send")
	}
	return nil
}

// spellSent spells which jobs have come, whatever their order.
func spellSent(sent []int) string { return Spell(slices.Sorted(slices.Values(sent))) }

func key(sent []int, position string) string { return spellSent(sent) + ": " + position }
