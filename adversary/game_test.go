package adversary_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/invariants"
)

func ExampleGame_Play() {
	game := adversary.NewGame(invariants.BinPack, binpack.FirstFit())
	defer game.Close()
	out, err := game.Play(binpack.Instance{Env: binpack.Env{Capacity: 10}, Jobs: []int64{4, 4, 6, 6}}, 0)
	fmt.Println(out.Value, out.Schedule, err)
	// Output: 3 [0 0 1 2] <nil>
}

type player[J, D any] func(J) D

func (f player[J, D]) Decide(job J) D { return f(job) }

func (f player[J, D]) Schedule(jobs []J) (schedule []D) {
	for _, job := range jobs {
		schedule = append(schedule, f(job))
	}
	clear(jobs)
	return schedule
}

// scribbles plays, on-line and off-line, an algorithm that rewrites what it is
// shown so that its illegal move would be legal.
func scribbles[E, J, D any](t *testing.T, rules *invariants.Rules[E, J, D], rule string, build func() algos.Instance[E, J], start func(E) player[J, D]) {
	t.Helper()
	for _, alg := range []algos.Algorithm[E, J, D]{algos.New("on-line", start), algos.NewOffline("off-line", start)} {
		in := build()
		out, err := adversary.NewGame(rules, alg).Play(in, 0)
		if err != nil || out.Fault == nil || out.Fault.Rule != rule {
			t.Errorf("%s, %s: got %+v and %v, want rule %q broken", rules.Problem, alg.Name, out, err, rule)
		}
		if diff := cmp.Diff(build(), in); diff != "" {
			t.Errorf("%s, %s: the instance changed: %s", rules.Problem, alg.Name, diff)
		}
	}
}

func TestAnAlgorithmCannotChangeTheInstance(t *testing.T) {
	scribbles(t, invariants.KTrack, "window", func() ktrack.Instance {
		machines := []ktrack.Machine{{Capacity: 1}, {Capacity: 1, Windows: []ktrack.Window{{Close: 1}}}}
		return ktrack.Instance{Env: ktrack.Env{Machines: machines}, Jobs: []ktrack.Job{{End: 5, Machines: []int{0, 1}}}}
	}, func(env ktrack.Env) player[ktrack.Job, ktrack.Decision] {
		env.Machines[1].Windows[0].Close, env.Machines[0].Capacity = 9, 9
		return func(job ktrack.Job) ktrack.Decision { job.Machines[0] = 1; return ktrack.Place(1) }
	})
	scribbles(t, invariants.Zones, "forbidden-start", func() zones.Instance {
		return zones.Instance{Env: zones.Regular(2), Jobs: []int64{1}}
	}, func(env zones.Env) player[int64, int64] {
		env.Cycle[0].Allowed = 9
		return func(int64) int64 { return 3 }
	})
	scribbles(t, invariants.ONA, "start-in-period", func() ona.Instance {
		return ona.Instance{Env: ona.Env{Periods: []ona.Period{{Start: 2, End: 4}}}, Jobs: []int64{1}}
	}, func(env ona.Env) player[int64, int64] {
		env.Periods[0] = ona.Period{Start: 8, End: 9}
		return func(int64) int64 { return 3 }
	})
}
