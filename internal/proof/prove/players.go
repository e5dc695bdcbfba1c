package prove

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
	"github.com/gauntlet/gauntlet/internal/extern"
)

// This file lets a statement name other algorithms. One run on forms plays them all,
// so each makes one schedule in a cell. The cell is then settled for each in turn.

// A player is an algorithm, with what one worker needs to run it.
type player[E, J, D any] struct {
	Algorithm algos.Algorithm[E, J, D]
	// turn is 0 for the task's algorithm. The others follow in the order of their names.
	turn int
	// isProgram says that the algorithm runs in a process of its own.
	isProgram bool
	game      *adversary.Game[E, J, D]
	python    *extern.Tracer[E, J, D] // nil for Go code

	// rule is that of Go code, in the current section.
	rule tracedRule[D]
	// leaf is its plan in the current cell, while later players are settled.
	leaf *plan
}

// otherNames are the keys of With, in order.
func (t *Task[E, J, D]) otherNames() []string { return slices.Sorted(maps.Keys(t.With)) }

// algorithms are the task's own, and then the others.
func (t *Task[E, J, D]) algorithms() []algos.Algorithm[E, J, D] {
	all := []algos.Algorithm[E, J, D]{t.Algorithm}
	for _, name := range t.otherNames() {
		all = append(all, t.With[name])
	}
	return all
}

// patience is the longest of any algorithm.
func (t *Task[E, J, D]) patience() (longest time.Duration) {
	for _, alg := range t.algorithms() {
		longest = max(longest, cmp.Or(alg.Patience, adversary.DefaultPatience))
	}
	return longest
}

// whyNotProvable returns nil unless it is plain, before any run, that an algorithm is not linear.
func whyNotProvable[E, J, D any](alg algos.Algorithm[E, J, D]) error {
	switch {
	case (alg.Online == nil) == (alg.Offline == nil):
		return errors.New("there is no algorithm to prove: make one with its problem's Linear or LinearOffline")
	case extern.IsTraced(alg.Name):
	case extern.IsProgram(alg.Name):
		return fmt.Errorf("%s cannot be proved: it is sent plain numbers, where its comparisons cannot be seen. A python: class or function can be", alg.Name)
	case alg.Randomized:
		return fmt.Errorf("%s cannot be proved: it draws random numbers", alg.Name)
	}
	return nil
}

// newPlayers returns players for games on integers.
func (t *Task[E, J, D]) newPlayers() (players []*player[E, J, D]) {
	for turn, alg := range t.algorithms() {
		players = append(players, &player[E, J, D]{
			Algorithm: alg, turn: turn, isProgram: extern.IsProgram(alg.Name), game: adversary.NewGame(t.Rules, alg),
		})
	}
	return players
}

// newWorker readies a workspace for the section. It does so at once, since a worker
// that gets no subtree may start only after the next section has its workspace.
func (s *section[E, J, D]) newWorker(own *workspace[E, J, D]) *worker[E, J, D] {
	for _, p := range own.players {
		p.game.SetContext(s.ctx)
		p.rule = nil
	}
	return &worker[E, J, D]{section: s, workspace: own, player: own.players[0]}
}

// trace runs every player on forms, with their comparisons answered as at a point.
func (w *worker[E, J, D]) trace(point []int64) (run tracedRun[D], err error) {
	run.Tracer = trace.New(point)
	if run.answers, err = w.traceOne(run.Tracer, point); err != nil {
		return run, err
	}
	defer w.turnTo(0)
	for turn := 1; turn < len(w.players); turn++ {
		w.turnTo(turn)
		other, err := w.traceOne(run.Tracer, point)
		if err != nil {
			return run, err
		}
		run.later = append(run.later, other)
	}
	return run, nil
}

func (w *worker[E, J, D]) turnTo(turn int) { w.player = w.players[turn] }

// settleLater covers the instances on which the current player follows a plan. Once
// every player has one, it judges them.
func (w *worker[E, J, D]) settleLater(p *plan, run tracedRun[D], to path) error {
	w.leaf = p
	if len(run.later) == 0 {
		return w.judge(w.players[0].leaf, run.Scale)
	}
	defer w.turnTo(w.turn)
	w.turnTo(w.turn + 1)
	run.answers, run.later = run.later[0], run.later[1:]
	for _, s := range satisfying(run.samples, w.system.Rows()...) {
		to.samples = append(to.samples, &sample{point: s.point, tree: s.tree})
	}
	w.addSamples(to.samples...)
	w.system.Solve() // the plan holds at the point that it was made for
	return w.settle(run, to)
}
