package cli

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/problems"
	"github.com/gauntlet/gauntlet/props"
)

// stuck calls its function, which need not return, before each decision.
type stuck func()

func (wait stuck) Decide(int64) int {
	wait()
	return 0
}

// withStuck is bin packing with an algorithm called stuck.
func withStuck(patience time.Duration, wait stuck) Registered {
	alg := algos.New[binpack.Env, int64, int]("stuck", func(binpack.Env) stuck { return wait })
	alg.Patience = patience
	return Register(problems.Spec[binpack.Env, int64, int]{
		Problem: props.BinPack, Algorithms: []problems.Algorithm[binpack.Env, int64, int]{problems.Plain(alg, "")},
	})
}

func TestAnAlgorithmKeepsItsOwnPatienceUnlessTheFlagIsGiven(t *testing.T) {
	p := withStuck(time.Hour, nil).problem
	for flag, want := range map[time.Duration]time.Duration{0: time.Hour, time.Minute: time.Minute} {
		alg, err := p.withPatience(flag).algorithm("stuck")
		if err != nil {
			t.Fatal(err)
		}
		if got := *alg.NewGame(0).Patience(); got != want {
			t.Errorf("with --patience %s, the game has %s, not %s", flag, got, want)
		}
	}
}

func TestGoCodeThatHangsOnAFileIsNotWaitedFor(t *testing.T) {
	jobs := file(t, `{"problem":"binpack","capacity":9,"jobs":[1]}`)
	hang := func() { <-t.Context().Done() }
	for _, args := range [][]string{{"run", "stuck", jobs}, {"compare", "binpack", "stuck", "--file", jobs, "--only-files"}} {
		var out strings.Builder
		status := Run(t.Context(), append(args, "--patience", "10ms"), &out, &out, withStuck(0, hang))
		if status != exitViolation || !strings.Contains(out.String(), "timeout") {
			t.Errorf("%v: status %d, %s", args, status, &out)
		}
	}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var out strings.Builder
	if status := Run(ctx, []string{"run", "stuck", jobs}, &out, &out, withStuck(0, func() { interrupt(); hang() })); status != exitUndecided {
		t.Errorf("after an interruption: status %d, %s", status, &out)
	}
}

func TestRunIsUndecidedIfASignalEndsItsSolver(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	p := *props.BinPack
	p.Solve = func(_ context.Context, in binpack.Instance, limits exact.Limits, buf []int) exact.Solution[int] {
		interrupt()
		return exact.BinPack(t.Context(), in, limits, buf)
	}
	spec := problems.Spec[binpack.Env, int64, int]{Problem: &p, Algorithms: []problems.Algorithm[binpack.Env, int64, int]{problems.Plain(binpack.NextFit(), "")}}
	var out strings.Builder
	if status := Run(ctx, []string{"run", "nf", file(t, `{"problem":"binpack","capacity":9,"jobs":[1]}`)}, &out, &out, Register(spec)); status != exitUndecided {
		t.Errorf("status %d, %s", status, &out)
	}
}
