package props

import (
	"context"
	"math/big"
	"testing"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/judge"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/internal/search"
)

// boundsAreTrue compares a problem's quick and planted bounds with its solver's schedules.
func boundsAreTrue[E, J, D any](t *testing.T, p *Problem[E, J, D], domains ...Domain) {
	t.Helper()
	beats := func(a, b int64) bool { return a != b && a > b == p.Rules.Maximize }
	var climber search.Climber
	for _, d := range append(domains, Domain{}) {
		for i := range 600 {
			climber.Seed(uint64(i))
			climber.AskForLadders(i%4 == 1)
			source := climber.Fresh(Size{Jobs: 1 + i%9, Scale: search.RandomScale(climber.Rand())})
			hidden := p.hide(d)
			drawn := hidden.NewInstance()
			var planted *opaque.Solution
			if i%2 == 1 && p.Plant != nil {
				planted = new(hidden.Plant(source, drawn, hidden.NewSchedule()))
			} else {
				hidden.Generate(source, drawn)
			}
			in := *opaque.Reveal[E, J](drawn)
			if len(in.Jobs) == 0 {
				continue
			}
			written := p.Format.Marshal(in)
			if !hidden.Admits(drawn) {
				t.Fatalf("%.500s is not in the domain %+v", written, d)
			}
			known := p.Solve(t.Context(), in, exact.Limits{Steps: judge.SearchSteps}, nil).Value
			if bound := drawn.QuickBound().Int64(); beats(known, bound) {
				t.Fatalf("%.500s: the value %d beats the quick bound %d", written, known, bound)
			}
			if planted == nil {
				continue
			}
			value, violations := hidden.Check(drawn, planted.Schedule)
			if violations != nil || value != planted.Value || beats(value.Int64(), planted.Bound.Int64()) || beats(known, planted.Bound.Int64()) {
				t.Fatalf("%.500s: planted %s with the bound %s; its value is %s, and the solver's %d; %v", written, planted.Value, planted.Bound, value, known, violations)
			}
		}
	}
}

func TestQuickAndPlantedBoundsAreTrue(t *testing.T) {
	sized := []Domain{{MaxSize: big.NewRat(1, 3)}, {MinSize: big.NewRat(1, 5), Capacity: 150, Order: Decreasing}}
	boundsAreTrue(t, BinPack, sized...)
	boundsAreTrue(t, OpenEnd, sized...)
	boundsAreTrue(t, Zones, append(sized, Domain{Irregular: true})...)
	boundsAreTrue(t, Berths, append(sized, Domain{Irregular: true})...)
	boundsAreTrue(t, Makespan, Domain{MinMachines: 4, MaxMachines: 4})
	boundsAreTrue(t, KTrack, Domain{General: true})
	boundsAreTrue(t, ONA)
	boundsAreTrue(t, MNA)
}

func TestMostCasesOfAHuntNeedNoSolver(t *testing.T) {
	p, solved := *BinPack, 0
	p.Solve = func(ctx context.Context, in binpack.Instance, limits exact.Limits, buf []int) exact.Solution[int] {
		if limits.Steps == judge.SearchSteps {
			solved++
		}
		return exact.BinPack(ctx, in, limits, buf)
	}
	claim := builtIn(&p, p.own).Claim(binpack.FirstFit(), "alg <= 17/10*opt + 2")
	claim.Domain.MaxJobs = 8
	r := Hunt(t.Context(), claim, HuntOptions{Options: Options{Cases: 20_000, Workers: 1}})
	if r.Verdict != Held || solved == 0 || 2*int64(solved) > r.Cases {
		t.Errorf("the solver ran %d times; %s", solved, r)
	}
}

// coveringAll are standings to which no case adds anything.
type coveringAll struct{}

func (coveringAll) Cover(*judge.Case) bool      { return true }
func (coveringAll) HaveComeAsNear(float64) bool { return true }

func TestNoCaseIsSettledThatSomeOptimumWouldBreak(t *testing.T) {
	claim, err := hideClaim(BinPack.Claim(binpack.NextFit(), "alg <= opt + 1/2"))
	if err != nil {
		t.Fatal(err)
	}
	j, err := judge.New(claim)
	if err != nil {
		t.Fatal(err)
	}
	defer j.Close()
	in := opaque.HideInstance(claim.Subject, binpack.Instance{Env: binpack.Env{Capacity: 2}, Jobs: []int64{1, 2, 1}})
	if got := j.Try(t.Context(), in, 0, nil, &judge.Effort{Steps: judge.SearchSteps, Standings: coveringAll{}}); got != judge.Violated {
		t.Errorf("3 bins against 2 have the status %d", got)
	}
}
