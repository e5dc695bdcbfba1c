package exact

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/internal/search"
	"github.com/gauntlet/gauntlet/internal/solve/calendar"
	"github.com/gauntlet/gauntlet/internal/solve/tracks"
	"github.com/gauntlet/gauntlet/internal/testing/testgen"
	"github.com/gauntlet/gauntlet/invariants"
)

// brackets checks that a solution is feasible and has the optimum between its
// value and its bound, which must meet if it is to be proven. A negative opt is unknown.
func brackets[E, J, D any](t *testing.T, rules *invariants.Rules[E, J, D], in algos.Instance[E, J], got Solution[D], opt int64, proven bool) {
	t.Helper()
	value, violations := rules.Check(in, got.Schedule)
	low, high := got.Bound, got.Value
	if rules.Maximize {
		low, high = high, low
	}
	if len(violations) > 0 || value != got.Value || low > high || opt >= 0 && (opt < low || opt > high) || proven && !got.Optimal() {
		t.Fatalf("%.500v: got %+v; the optimum is %d, and the referee gives %d and %v", fmt.Sprintf("%+v", in), got, opt, value, violations)
	}
}

// searchPathsAgree forces each way of solving k-track and calendars: with no
// limit, with next to no memory, and with few steps.
func searchPathsAgree(t *testing.T, draw testgen.Source, shape testgen.Shape) {
	k, z, o := shape.KTrack(draw), shape.Zones(draw), shape.ONA(draw)
	kOpt, zOpt, oOpt := BruteKTrack(k).Value, BruteZones(z).Value, BruteONA(o).Value
	for _, limits := range []Limits{{}, {Memory: 1}, {Memory: 1 + draw(1<<14)}, {Steps: 1 + draw(3000)}} {
		for path := range tracks.BranchOnly + 1 {
			got := Solution[ktrack.Decision]{Schedule: make([]ktrack.Decision, len(k.Jobs))}
			got.Value, got.Bound = tracks.Solve(limits.budget(t.Context()), path, k, got.Schedule)
			brackets(t, invariants.KTrack, k, got, kOpt, limits == Limits{})
		}
		for path := range calendar.SubsetSumFirst + 1 {
			improve := func(c calendar.Calendar, jobs []int64) Solution[int64] {
				got := Solution[int64]{Schedule: make([]int64, len(jobs))}
				c.List(jobs, got.Schedule)
				got.Value, got.Bound = c.Improve(limits.budget(t.Context()), path, jobs, got.Schedule)
				return got
			}
			brackets(t, invariants.Zones, z, improve(calendar.OfZones(z.Env, nil), z.Jobs), zOpt, limits.Steps == 0)
			brackets(t, invariants.ONA, o, improve(calendar.OfPeriods(o.Env), o.Jobs), oOpt, limits.Steps == 0)
		}
	}
}

func TestSearchPathsEqualBruteForce(t *testing.T) {
	draw := rand.New(rand.NewPCG(3, 4)).Int64N
	for range 10_000 {
		searchPathsAgree(t, draw, testgen.Shape{MaxJobs: 7, Huge: true})
	}
}

func FuzzSearchPaths(f *testing.F) {
	f.Add([]byte("a seed that is long enough to draw an instance of each problem"))
	f.Fuzz(func(t *testing.T, data []byte) {
		source := search.FromBytes(1, data)
		searchPathsAgree(t, func(n int64) int64 { return source.Length(0, n-1) }, testgen.Shape{MaxJobs: 8, Huge: true})
	})
}

// These are past brute force, but the paths share only their bound, and must
// branch or keep many states here.
func TestKTrackPathsAgreeOnLargerInstances(t *testing.T) {
	draw := rand.New(rand.NewPCG(5, 6)).Int64N
	for i := range 500 {
		in := testgen.Shape{MinJobs: 10, MaxJobs: 16 + int64(i%2)*30}.KTrack(draw)
		want := KTrack(t.Context(), in, Limits{}, nil)
		for path := range tracks.BranchOnly + 1 {
			got := Solution[ktrack.Decision]{Schedule: make([]ktrack.Decision, len(in.Jobs))}
			got.Value, got.Bound = tracks.Solve(Limits{}.budget(t.Context()), path, in, got.Schedule)
			brackets(t, invariants.KTrack, in, got, want.Value, true)
		}
	}
}

func TestOnePeriodIsSolvedAtScale(t *testing.T) {
	// Even lengths cannot fill an odd gap, which no bound on work can see.
	r := rand.New(rand.NewPCG(7, 8))
	in, work := ona.Instance{Env: ona.Env{Periods: []ona.Period{{Start: 100_001, End: 100_101}}, MNA: true}}, int64(0)
	for j := range 1000 {
		in.Jobs = append(in.Jobs, 2+2*r.Int64N(500))
		work += in.Jobs[j]
	}
	brackets(t, invariants.MNA, in, ONA(t.Context(), in, Limits{Steps: 1e7}, nil), work+101, true)
}

func TestAStoppedSolverLeavesAFeasibleSchedule(t *testing.T) {
	draw, shape := rand.New(rand.NewPCG(9, 10)).Int64N, testgen.Shape{MinJobs: manyJobs, MaxJobs: 2 * manyJobs, Huge: true}
	for range 100 {
		k, z, o, limits := shape.KTrack(draw), shape.Zones(draw), shape.ONA(draw), Limits{Steps: 1 + draw(1<<draw(20))}
		brackets(t, invariants.KTrack, k, KTrack(t.Context(), k, limits, nil), -1, false)
		brackets(t, invariants.Zones, z, Zones(t.Context(), z, limits, nil), -1, false)
		brackets(t, invariants.ONA, o, ONA(t.Context(), o, limits, nil), -1, false)
	}
}

// bySubsets is the optimum by the earliest end of every subset of the jobs.
func bySubsets(c calendar.Calendar, jobs []int64) int64 {
	free := slices.Repeat([]int64{math.MaxInt64}, 1<<len(jobs))
	free[0] = 0
	for set, t := range free {
		for j := 0; j < len(jobs) && t < math.MaxInt64; j++ {
			if set>>j&1 == 1 {
				continue
			}
			if end, ok := c.FreeAfter(t, jobs[j]); ok {
				free[set|1<<j] = min(free[set|1<<j], end)
			}
		}
	}
	return c.Value(free[len(free)-1])
}

// At these sizes the matching bound prunes, and the search starts again.
func TestCalendarsPastBruteForceEqualASubsetDP(t *testing.T) {
	draw, shape := rand.New(rand.NewPCG(11, 12)).Int64N, testgen.Shape{MinJobs: 11, MaxJobs: 13, Huge: true}
	for range 120 {
		z, o := shape.Zones(draw), shape.ONA(draw)
		brackets(t, invariants.Zones, z, Zones(t.Context(), z, Limits{}, nil), bySubsets(calendar.OfZones(z.Env, nil), z.Jobs), true)
		brackets(t, invariants.ONA, o, ONA(t.Context(), o, Limits{}, nil), bySubsets(calendar.OfPeriods(o.Env), o.Jobs), true)
	}
}

func TestFewStepsBuyNoLargeTable(t *testing.T) {
	in := ona.Instance{Env: ona.Env{Periods: []ona.Period{{Start: 1e8, End: 2e8}}, MNA: true}}
	for r := rand.New(rand.NewPCG(13, 14)); len(in.Jobs) < 40; {
		in.Jobs = append(in.Jobs, 1+r.Int64N(1e7))
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	ONA(t.Context(), in, Limits{Steps: 1e6}, nil)
	if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 1e7 {
		t.Errorf("a million steps took %d bytes", after.TotalAlloc-before.TotalAlloc)
	}
}
