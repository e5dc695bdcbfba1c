package minimax_test

import (
	binspec "github.com/gauntlet/gauntlet/problems/binpack"
	trackspec "github.com/gauntlet/gauntlet/problems/ktrack"
	onaspec "github.com/gauntlet/gauntlet/problems/ona"
	zonespec "github.com/gauntlet/gauntlet/problems/zones"

	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/arith/frac"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
	"github.com/gauntlet/gauntlet/internal/proof/minimax"
	"github.com/gauntlet/gauntlet/internal/testing/testgen"
	"github.com/gauntlet/gauntlet/invariants"
)

var (
	binBoard   = binspec.Spec.Board
	zoneBoard  = zonespec.Spec.Board
	trackBoard = trackspec.Spec.Board
	onaBoard   = onaspec.ONA.Board
	mnaBoard   = onaspec.MNA.Board
)

// naive is minimax with no memory and no symmetry, over a fixed list of answers, against
// brute force. Its only cut is to drop a job once an answer makes it no better than an earlier one.
type naive[E, J, D any] struct {
	rules   *invariants.Rules[E, J, D]
	brute   func(algos.Instance[E, J]) exact.Solution[D]
	grid    algos.Instance[E, J]
	answers []D
	loss    bool
}

func (n naive[E, J, D]) value(jobs []J, decisions []D, left int) (best frac.Ratio, legal bool) {
	in := algos.Instance[E, J]{Env: n.grid.Env, Jobs: jobs}
	alg, violations := n.rules.Check(in, decisions)
	if violations != nil {
		return best, false
	}
	opt := n.brute(in).Value
	if best = frac.Of(alg, opt, n.rules.Maximize); n.loss {
		best = frac.Ratio{Num: max(alg-opt, opt-alg), Den: 1}
	}
	for _, job := range n.grid.Jobs {
		more := append(slices.Clip(jobs), job)
		if left == 0 || n.rules.Order(more) != nil {
			continue
		}
		worst := frac.Ratio{Num: 1} // infinite
		for i := 0; i < len(n.answers) && worst.Cmp(best) > 0; i++ {
			if v, ok := n.value(more, append(slices.Clip(decisions), n.answers[i]), left-1); ok && v.Cmp(worst) < 0 {
				worst = v
			}
		}
		if worst.Cmp(best) > 0 {
			best = worst
		}
	}
	return best, true
}

func claimOf(v frac.Ratio, loss bool) certify.Claim {
	if loss {
		return certify.Claim{Loss: v.String()}
	}
	return certify.Claim{Ratio: v.String()}
}

// agrees returns in how many of the two games the algorithm cannot be optimal.
func agrees[E, J, D any](t *testing.T, b *minimax.Board[E, J, D], brute func(algos.Instance[E, J]) exact.Solution[D], in algos.Instance[E, J], answers []D, rounds int) (forced int) {
	t.Helper()
	grid := b.Grid(in)
	for _, loss := range []bool{false, true} {
		n := naive[E, J, D]{b.Rules, brute, grid, answers, loss}
		want, _ := n.value(nil, nil, rounds)
		got, err := b.Play(t.Context(), grid, rounds, loss)
		if err != nil || !got.Exact || got.Value.Cmp(want) != 0 {
			t.Fatalf("%+v, loss %v: got %v and %v, want %v", grid, loss, got.Value, err, want)
		}
		if err := b.Certify(t.Context(), grid, got.Strategy, claimOf(want, loss)); err != nil {
			t.Fatalf("%+v, loss %v: %v", grid, loss, err)
		}
		if b.Certify(t.Context(), grid, got.Strategy, claimOf(frac.Ratio{Num: 1000*want.Num + 1, Den: 1000 * want.Den}, loss)) == nil {
			t.Fatalf("%+v, loss %v: more than %v is certified", grid, loss, want)
		}
		if none, _ := n.value(nil, nil, 0); want.Cmp(none) > 0 {
			forced++
		}
	}
	return forced
}

func upTo[T int | int64](n T) (all []T) {
	for i := T(0); i < n; i++ {
		all = append(all, i)
	}
	return all
}

func TestPlayEqualsNaiveMinimax(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	trackAnswers := []ktrack.Decision{ktrack.Discard()}
	for m := range 5 {
		trackAnswers = append(trackAnswers, ktrack.Place(m), ktrack.Replace(m, 0), ktrack.Replace(m, 1))
	}
	forced := map[string]int{}
	for i := range int64(12) {
		lengths := func(most int64) []int64 { return []int64{1, 1 + r.Int64N(most), most} }
		forced["binpack"] += agrees(t, binBoard, exact.BruteBinPack, binpack.Instance{Env: binBoard.Usual(2 + i), Jobs: []int64{1 + i/3, 1 + i/2, 2 + i/2}}, upTo(4), 4)
		for range 4 {
			forced["ktrack"] += agrees(t, trackBoard, exact.BruteKTrack, testgen.Shape{MinJobs: 4, MaxJobs: 5}.KTrack(r.Int64N), trackAnswers, 3)
		}
		if i >= 4 {
			continue
		}
		forced["zones"] += agrees(t, zoneBoard, exact.BruteZones, zones.Instance{Env: zones.Regular(2 + i%2), Jobs: []int64{1 + i/3, 2 + i%2}}, upTo(16+8*(i%2)), 4-int(i%2))
		forced["zones"] += agrees(t, zoneBoard, exact.BruteZones, zones.Instance{Env: zones.Env{Cycle: []zones.Interval{{Allowed: 1, Forbidden: 1 + i}, {Allowed: 2, Forbidden: 1}}}, Jobs: lengths(3)}, upTo(int64(24)), 3)
		forced["ona"] += agrees(t, onaBoard, exact.BruteONA, ona.Instance{Env: onaBoard.Usual(1 + i), Jobs: lengths(3)}, upTo(int64(18)), 3)
		forced["mna"] += agrees(t, mnaBoard, exact.BruteONA, ona.Instance{Env: mnaBoard.Usual(1 + i), Jobs: lengths(3)}, upTo(int64(18)), 3)
	}
	forced["zones"] += agrees(t, zoneBoard, exact.BruteZones, zones.Instance{Env: zones.Regular(4)}, upTo(int64(24)), 3)
	twins := ktrack.Instance{Env: trackBoard.Usual(3)}
	forced["ktrack"] += agrees(t, trackBoard, exact.BruteKTrack, twins, trackAnswers, 3)
	twins.Env.Machines = append(twins.Env.Machines, twins.Env.Machines[0])
	forced["ktrack"] += agrees(t, trackBoard, exact.BruteKTrack, twins, append(trackAnswers, ktrack.Replace(0, 2), ktrack.Replace(1, 2), ktrack.Replace(2, 2)), 4)
	for problem, games := range forced {
		if games == 0 {
			t.Errorf("every game of %s was trivial", problem)
		}
	}
}

func TestBinPackingHasAnAbsoluteRatioOfAtLeastThreeHalves(t *testing.T) {
	grid := binBoard.Grid(binpack.Instance{Env: binBoard.Usual(6)})
	r, err := binBoard.Play(t.Context(), grid, 4, false)
	if err != nil || r.Value.String() != "3/2" {
		t.Fatal(r, err)
	}
	for position := range r.Strategy {
		holed := maps.Clone(r.Strategy)
		if delete(holed, position); binBoard.Certify(t.Context(), grid, holed, certify.Claim{Ratio: "3/2"}) == nil {
			t.Errorf("the strategy is certified without its move at %q", position)
		}
	}
}

func TestAGameThatIsStoppedIsNotExact(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if r, err := binBoard.Play(ctx, binBoard.Grid(binpack.Instance{Env: binBoard.Usual(6)}), 4, false); err != nil || r.Exact {
		t.Error(r, err)
	}
}

// mergesSoundly plays every game of so many jobs. Two that share a position must
// have the same value, and lead to the same positions.
func mergesSoundly[E, J, D any](t *testing.T, b *minimax.Board[E, J, D], env E, limit int64, rounds int) {
	t.Helper()
	grid, futures, merged := b.Grid(algos.Instance[E, J]{Env: env}), map[string]string{}, 0
	key := func(sent []int, jobs []J, decisions []D) string {
		return minimax.Spell(slices.Sorted(slices.Values(sent))) + ": " + b.Position(grid, jobs, decisions)
	}
	var play func(sent []int, jobs []J, decisions []D, value int64)
	play = func(sent []int, jobs []J, decisions []D, value int64) {
		next := map[string]bool{}
		for i, job := range grid.Jobs {
			in, more := algos.Instance[E, J]{Env: env, Jobs: append(slices.Clip(jobs), job)}, append(slices.Clip(sent), i)
			if len(jobs) == rounds || b.Rules.Order(in.Jobs) != nil {
				continue
			}
			for d := range b.Answers(in, decisions, limit) {
				answered := append(slices.Clip(decisions), d)
				if v, violations := b.Rules.Check(in, answered); violations == nil {
					next[key(more, in.Jobs, answered)] = true
					play(more, in.Jobs, answered, v)
				}
			}
		}
		position, future := key(sent, jobs, decisions), fmt.Sprint(value, next)
		if before, seen := futures[position]; seen && before != future {
			t.Fatalf("%s: %q stands for both %s and %s", b.Rules.Problem, position, before, future)
		} else if seen {
			merged++
		}
		futures[position] = future
	}
	if play(nil, nil, nil, 0); merged == 0 {
		t.Errorf("%s: no two games share a position", b.Rules.Problem)
	}
}

func TestPositionsMergeOnlyGamesThatAreAlike(t *testing.T) {
	twins := trackBoard.Usual(3)
	twins.Machines = append(twins.Machines, twins.Machines[0])
	mergesSoundly(t, trackBoard, twins, 0, 4)
	mergesSoundly(t, binBoard, binBoard.Usual(4), 0, 5)
	mergesSoundly(t, zoneBoard, zoneBoard.Usual(2), 4, 4)
	mergesSoundly(t, onaBoard, onaBoard.Usual(3), 9, 3)
}
