// Package power measures how soon hunt and the stock tools find planted faults.
package power

import (
	"context"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/fuzz"
	"github.com/gauntlet/gauntlet/internal/arith/expr"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/props"
)

// A stock tool draws a list of at most 100 numbers from 1 to largest, and an
// instance is read off it. It gets our referee and our solver for free.
const largest = 256

type fault struct {
	name string
	// hunt and fails return the witness's number of jobs, or 0.
	hunt  func(ctx context.Context, seed uint64) int
	fails func(numbers []int64) int
	fuzz  func(f *testing.F)
	// huntProgram is hunt on the program that a command starts, which serve is the body of.
	huntProgram func(ctx context.Context, seed uint64, command string) int
	serve       func(in io.Reader, out io.Writer) error
}

func plant[E, J, D any](p *props.Problem[E, J, D], build func([]int64) algos.Instance[E, J], d props.Domain, alg algos.Algorithm[E, J, D], bound string) fault {
	claim := props.Claim[E, J, D]{Problem: p, Algorithm: alg, Bound: bound, Domain: d}
	parsed, _ := expr.Parse(bound, []string{"alg", "opt"})
	game := adversary.NewGame(p.Rules, alg)
	return fault{
		name: strings.TrimSpace(p.Rules.Problem + " " + alg.Name + " " + bound),
		hunt: func(ctx context.Context, seed uint64) int { return witnessJobs(ctx, claim, seed) },
		huntProgram: func(ctx context.Context, seed uint64, command string) int {
			outside := claim
			var err error
			if outside.Algorithm, err = p.Program(ctx, when(alg.Online != nil, "exec:", "exec-offline:")+command); err != nil {
				panic(err)
			}
			return witnessJobs(ctx, outside, seed)
		},
		fuzz:  func(f *testing.F) { fuzz.Claim(f, claim) },
		serve: func(in io.Reader, out io.Writer) error { return serve(p.Format, alg, in, out) },
		fails: func(numbers []int64) int {
			in := build(numbers)
			if len(in.Jobs) == 0 || d.MaxJobs > 0 && len(in.Jobs) > d.MaxJobs || p.Rules.Validate(in) != nil || !p.Within(in, d) {
				return 0
			}
			out, err := game.Play(in, 0)
			if out.Fault == nil && (err != nil || parsed == nil ||
				parsed.Read([]rational.Number{rational.Int(out.Value), rational.Int(p.Solve(context.Background(), in, exact.Limits{Steps: 50_000}, nil).Value)}).Holds) {
				return 0
			}
			return len(in.Jobs)
		},
	}
}

// witnessJobs hunts until the first violation, and returns its number of jobs, or 0.
func witnessJobs[E, J, D any](ctx context.Context, claim props.Claim[E, J, D], seed uint64) int {
	r := props.Hunt(ctx, claim, props.HuntOptions{Options: props.Options{Seed: seed, Cases: 1 << 40, Workers: 1}, First: true})
	if r.Witness == nil {
		return 0
	}
	in, _ := claim.Problem.Format.Unmarshal(r.Witness.Instance)
	return len(in.Jobs)
}

func inBins(numbers []int64) binpack.Instance {
	return binpack.Instance{Env: binpack.Env{Capacity: largest}, Jobs: numbers}
}

func inZones(numbers []int64) zones.Instance {
	return zones.Instance{Env: zones.Regular(largest), Jobs: numbers}
}

func withPeriods(k int, mna bool) func([]int64) ona.Instance {
	return func(numbers []int64) (in ona.Instance) {
		for t := int64(0); len(in.Env.Periods) < k && len(numbers) >= 2; numbers = numbers[2:] {
			in.Env.Periods = append(in.Env.Periods, ona.Period{Start: t + numbers[0] - 1, End: t + numbers[0] - 1 + numbers[1]})
			t += numbers[0] - 1 + numbers[1]
		}
		in.Env.MNA, in.Jobs = mna, numbers[:min(len(numbers), 8)]
		return in
	}
}

func onTracks(numbers []int64) (in ktrack.Instance) {
	in.Env.Machines = []ktrack.Machine{{Capacity: 1}, {Capacity: 1}, {Capacity: 1}, {Capacity: 1}}
	for ; len(numbers) >= 3 && len(in.Jobs) < 8; numbers = numbers[3:] {
		job := ktrack.Job{Start: numbers[0] % 8, End: numbers[0]%8 + 1 + numbers[1]%8, Machines: []int{}}
		for m := range 4 {
			if (1+numbers[2]%15)>>m&1 == 1 {
				job.Machines = append(job.Machines, m)
			}
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

type decide[J, D any] func(J) D

func (f decide[J, D]) Decide(job J) D { return f(job) }

// tampered is an on-line algorithm whose answers pass through change.
func tampered[E, J, D any](name string, alg algos.Algorithm[E, J, D], change func(env E, arrival int, job J, d D) D) algos.Algorithm[E, J, D] {
	sound := alg.Online
	alg.Name, alg.Online = name, func(env E, rng *rand.Rand) algos.Online[J, D] {
		player, arrival := sound(env, rng), -1
		return decide[J, D](func(job J) D { arrival++; return change(env, arrival, job, player.Decide(job)) })
	}
	return alg
}

func when[T any](faulty bool, wrong, right T) T {
	if faulty {
		return wrong
	}
	return right
}

func faults() []fault {
	none, general := props.Domain{}, props.Domain{General: true, MaxJobs: 8}
	bin := func(alg binpack.Algorithm, bound string) fault { return plant(props.BinPack, inBins, none, alg, bound) }
	zone := func(alg zones.Algorithm, bound string) fault { return plant(props.Zones, inZones, none, alg, bound) }
	calendar := func(p *props.Problem[ona.Env, int64, int64], k int, alg ona.Algorithm, bound string) fault {
		return plant(p, withPeriods(k, p == props.MNA), props.Domain{Periods: k, MaxJobs: 8}, alg, bound)
	}
	track := func(alg ktrack.Algorithm, bound string) fault {
		return plant(props.KTrack, onTracks, general, alg, bound)
	}
	return []fault{
		bin(tampered("wraps at bin 32", binpack.FirstFit(), func(_ binpack.Env, _ int, _ int64, b int) int { return b % 32 }), ""),
		bin(tampered("a late half goes to bin 0", binpack.FirstFit(), func(e binpack.Env, n int, s int64, b int) int { return when(n > 2 && 2*s == e.Capacity, 0, b) }), ""),
		bin(binpack.NextFit(), "alg <= 3/2*opt + 2"), bin(binpack.FirstFit(), "alg <= 3/2*opt + 2"), bin(binpack.BestFit(), "alg <= 3/2*opt + 1"),
		bin(binpack.FirstFitDecreasing(), "alg <= 9/8*opt + 1"), bin(binpack.Harmonic(4), "alg <= 3/2*opt + 4"),
		zone(tampered("late in interval 5", zones.HFF(), func(e zones.Env, _ int, _, t int64) int64 { return when(t == 9*e.Cycle[0].Allowed, t+1, t) }), ""),
		zone(zones.LS(), "alg <= 7/4*opt + 1"), zone(zones.HNF(), "alg <= 2*opt + 1"), zone(zones.HFF(), "alg <= 7/4*opt + 2"),
		zone(zones.HH(4), "alg <= 7/4*opt + 5"), zone(zones.HHStrict(4), "alg <= 35/18*opt + 5"), zone(zones.ZFFD(), "alg <= 21/20*opt + 1"),
		calendar(props.ONA, 2, tampered("early at a period's end", ona.FirstFit(), func(e ona.Env, _ int, p, t int64) int64 { return when(t+p == e.Periods[1].End, t-1, t) }), ""),
		calendar(props.ONA, 1, ona.LS(), "alg <= 3/2*opt"), calendar(props.ONA, 2, ona.LS(), "alg <= 27/10*opt"), calendar(props.ONA, 3, ona.LS(), "alg <= 4*opt"),
		calendar(props.ONA, 2, ona.FirstFit(), "alg <= 7/2*opt"), calendar(props.MNA, 2, ona.LS(), "alg <= 7/2*opt"),
		track(tampered("keeps the victim", ktrack.Greedy(), func(_ ktrack.Env, _ int, _ ktrack.Job, d ktrack.Decision) ktrack.Decision {
			m, placed := d.Machine()
			return when(placed, ktrack.Place(m), d)
		}), ""),
		track(ktrack.Greedy(), "opt <= 7/4*alg"), track(ktrack.GreedyWorst(), "opt <= 2*alg"), track(ktrack.GreedyTight(), "opt - alg <= 2"),
	}
}
