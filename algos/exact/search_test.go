package exact

import (
	"math/rand/v2"
	"testing"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/internal/calendar"
	"github.com/gauntlet/gauntlet/internal/oddcase"
	"github.com/gauntlet/gauntlet/internal/tracks"
	"github.com/gauntlet/gauntlet/invariants"
)

// brackets checks that a solution is feasible and has the optimum between its
// value and its bound, which must meet unless the steps were capped.
func brackets[E, J, D any](t *testing.T, rules *invariants.Rules[E, J, D], in algos.Instance[E, J], limits Limits, got Solution[D], opt int64) {
	t.Helper()
	value, violations := rules.Check(in, got.Schedule)
	low, high := got.Bound, got.Value
	if rules.Maximize {
		low, high = high, low
	}
	if len(violations) > 0 || value != got.Value || opt < low || opt > high || limits.Steps == 0 && !got.Optimal() {
		t.Fatalf("%+v under %+v: got %+v; the optimum is %d, and the referee gives %d and %v", in, limits, got, opt, value, violations)
	}
}

func TestGeneralSearchesAgreeWithBruteForce(t *testing.T) {
	draw, shape := rand.New(rand.NewPCG(3, 4)).Int64N, oddcase.Shape{MaxJobs: 7, Huge: true}
	for range 10_000 {
		k, z, o := shape.KTrack(draw), shape.Zones(draw), shape.ONA(draw)
		kOpt, zOpt, oOpt := BruteKTrack(k).Value, BruteZones(z).Value, BruteONA(o).Value
		for _, limits := range []Limits{{}, {Memory: 1}, {Steps: 1 + draw(300)}} {
			got := Solution[ktrack.Decision]{Schedule: make([]ktrack.Decision, len(k.Jobs))}
			got.Value, got.Bound = tracks.Solve(limits.budget(t.Context()).Spend, k, got.Schedule)
			brackets(t, invariants.KTrack, k, limits, got, kOpt)
			brackets(t, invariants.Zones, z, limits, sequence(t.Context(), calendar.OfZones(z.Env, nil), z.Jobs, limits, nil), zOpt)
			brackets(t, invariants.ONA, o, limits, sequence(t.Context(), calendar.OfPeriods(o.Env), o.Jobs, limits, nil), oOpt)
		}
	}
}
