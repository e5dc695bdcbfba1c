package prove

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
	"github.com/gauntlet/gauntlet/internal/proof/cone"
)

// This file tests that the order of the jobs does not matter. Order shows at ties
// and near ties, which random instances seldom have, and the cells' points do.

// ErrOrderMatters is wrapped by the error for an instance whose value changes with the order of its jobs.
var ErrOrderMatters = errors.New("--sorted assumes that the order of the jobs does not matter, and it does")

// plainOrders is in how many other orders a plain instance is played.
const plainOrders = 2

// ordersPerCell is in how many other orders a cell's point is played, given the
// cells of all the spaces before. It falls as they grow, to keep a large proof quick.
func ordersPerCell(cells int64) int {
	const most, games = 60, 5000
	return int(min(1+games/(cells+1), most))
}

// testOrder plays a multiple of a sample whose value is known in up to count other
// orders, if the task assumes that those do not matter. It does the same with some
// neighbours, in which the sample's ties are near ties.
func (w *worker[E, J, D]) testOrder(s sample, scale, value int64, count int) error {
	if !w.AnyOrder || w.jobs == 1 {
		return nil
	}
	var seed uint64
	for _, length := range s.point {
		seed = 31*seed + uint64(length)
	}
	rng := rand.New(rand.NewPCG(seed, 0))
	if err := w.compareSoon(orderTest{s.point, w.otherOrders(rng, s.point, count), scale, &value}); err != nil {
		return err
	}
	for range count / 2 {
		near := w.neighbour(rng, s.point)
		if w.caveats().isAboveCeiling(near) || satisfying([]*sample{{point: near}}, s.tree...) == nil {
			continue
		}
		if err := w.compareSoon(orderTest{sorted: near, others: w.otherOrders(rng, near, plainOrders), scale: 1}); err != nil {
			return err
		}
	}
	return nil
}

// neighbour magnifies a point, moves each job by at most a tick, and sorts the jobs again.
func (w *worker[E, J, D]) neighbour(rng *rand.Rand, point []int64) []int64 {
	magnitude := int64(cone.ExactInFloats)
	if ceiling := w.caveats().Ceiling; ceiling > 0 {
		magnitude = min(magnitude, ceiling-1)
	}
	near := form(point).Times(max(magnitude/slices.Max(point), 1))
	for job := range w.jobs {
		near[job] += rng.Int64N(3) - 1
	}
	slices.Sort(near[:w.jobs])
	slices.Reverse(near[:w.jobs])
	return near
}

// isUnplayable is true of a game with numbers that are too large, or a start time between two ticks.
func isUnplayable(err error) bool {
	return errors.Is(err, algos.ErrDomain) || errors.Is(err, trace.ErrOverflow)
}

// otherOrders returns up to count different ones of a decreasing list: its reverse, and then random ones.
func (w *worker[E, J, D]) otherOrders(rng *rand.Rand, point []int64, count int) (orders [][]int64) {
	for i := range count {
		permuted := slices.Clone(point)
		if i == 0 {
			slices.Reverse(permuted[:w.jobs])
		} else {
			rng.Shuffle(w.jobs, func(i, j int) { permuted[i], permuted[j] = permuted[j], permuted[i] })
		}
		isSame := func(earlier []int64) bool { return slices.Equal(earlier, permuted) }
		if !isSame(point) && !slices.ContainsFunc(orders, isSame) {
			orders = append(orders, permuted)
		}
	}
	return orders
}

// An orderTest is a decreasing list and other orders of it. A multiple of each is played.
type orderTest struct {
	sorted []int64
	others [][]int64
	scale  int64
	// value is that of the decreasing list, or nil if it has not been played.
	value *int64
}

// toPlay returns the decreasing list, unless its value is known, and then the other orders.
func (t orderTest) toPlay() [][]int64 {
	if t.value != nil {
		return t.others
	}
	return append([][]int64{t.sorted}, t.others...)
}

// compareOrders plays a test's games one by one.
func (w *worker[E, J, D]) compareOrders(t orderTest) error {
	for _, point := range t.toPlay() {
		switch outcome, err := w.play(point, t.scale); {
		case isUnplayable(err) && t.value == nil:
			return nil
		case isUnplayable(err):
		case err != nil:
			return err
		case t.value == nil:
			t.value = &outcome.Value
		case outcome.Value != *t.value:
			return fmt.Errorf("%w: on %s the value of %s is %d, and %d once the jobs are sorted",
				ErrOrderMatters, w.spell(point, t.scale), w.Algorithm.Name, outcome.Value, *t.value)
		}
	}
	return nil
}
