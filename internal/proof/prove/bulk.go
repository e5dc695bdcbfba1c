package prove

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/extern"
)

// This file plays the order tests of Python code many at a time. They are most of
// its games in a proof, and nearly always pass. If any does not, all are played again
// one by one, and only that can end the proof.

// bulkGames is how many games are gathered for one exchange.
const bulkGames = 500

// waitingOrders is the order tests that a worker has yet to play.
type waitingOrders struct {
	tests []orderTest
	games int
}

// compareSoon plays a test now, or else by the next call of compareWaiting.
func (w *worker[E, J, D]) compareSoon(t orderTest) error {
	if w.bulk == nil {
		return w.compareOrders(t)
	}
	sorted := w.space.instance(form(t.sorted).Times(t.scale))
	if _, areLengths := any(sorted.Jobs).([]int64); !areLengths || w.Rules.Validate(sorted) != nil {
		return w.compareOrders(t)
	}
	w.waiting.tests = append(w.waiting.tests, t)
	w.waiting.games += len(t.toPlay())
	if w.waiting.games < bulkGames {
		return nil
	}
	return w.compareWaiting()
}

// compareWaiting plays the tests that wait.
func (w *worker[E, J, D]) compareWaiting() error {
	tests, games := w.waiting.tests, w.waiting.games
	w.waiting = waitingOrders{}
	if games == 0 || w.passInBulk(tests) {
		return nil
	}
	w.bulk.Close()
	w.bulk = nil // it may be slow, or hang
	for _, t := range tests {
		if err := w.compareOrders(t); err != nil {
			return err
		}
	}
	return nil
}

// passInBulk reports whether every schedule is legal, and those of each test have one value.
func (w *worker[E, J, D]) passInBulk(tests []orderTest) bool {
	var games []algos.Instance[E, J]
	for _, t := range tests {
		var env []byte
		for _, point := range t.toPlay() {
			in := w.space.instance(form(point).Times(t.scale))
			if env == nil {
				env = w.Format.MarshalEnv(in.Env)
			}
			lengths, _ := any(in.Jobs).([]int64)
			w.bulk.Add(env, lengths)
			games = append(games, in)
		}
	}
	schedules := extern.PlayBulk[D](w.ctx, w.bulk)
	if schedules == nil {
		return false
	}
	referee := w.Rules.RefereeFor(w.Algorithm.Online != nil)
	values := make([]int64, len(games))
	for i, in := range games {
		value, violations := w.Rules.CheckWith(referee, in, schedules[i])
		if len(violations) > 0 {
			return false
		}
		values[i] = value
	}
	for _, t := range tests {
		if t.value == nil {
			t.value, values = &values[0], values[1:]
		}
		if slices.ContainsFunc(values[:len(t.others)], func(value int64) bool { return value != *t.value }) {
			return false
		}
		values = values[len(t.others):]
	}
	return true
}
