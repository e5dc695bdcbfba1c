package derive

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/declare/greedy"
	"github.com/gauntlet/gauntlet/internal/search"
	"github.com/gauntlet/gauntlet/internal/testing/reference"
	"github.com/gauntlet/gauntlet/props"
)

func problemOf(t *testing.T, changes ...string) *Problem {
	t.Helper()
	all, err := Read("", reference.Declaration(changes...))
	if err != nil {
		t.Fatal(err)
	}
	return New(all[0])
}

func algorithmOf(t *testing.T, p *Problem, name string) declare.Algorithm {
	t.Helper()
	alg, err := greedy.Named(Of(p), name)
	if err != nil {
		t.Fatal(err)
	}
	return alg
}

func TestToldValuesAgreeWithTheReference(t *testing.T) {
	reference.Each(t, 80, func(t *testing.T, p *reference.Problem, d *declare.Declaration, r *rand.Rand) {
		for i := 0; i < 4 && d.Told != nil; i++ {
			in := p.Draw(r, 4)
			if d.Validate(&in) != nil {
				continue
			}
			env, err := New(d).Rules.NewReferee().(*tellingReferee).EnvToShow(t.Context(), in)
			switch opt := p.Optimum(in); {
			case opt == nil && !errors.Is(err, algos.ErrDomain):
				t.Errorf("%v has no legal assignment, and gives %v", in, err)
			case opt != nil && (err != nil || fmt.Sprint(env.Told) != fmt.Sprint(p.Told(in, opt))):
				t.Errorf("%v is told %v, want %v; %v", in, env.Told, p.Told(in, opt), err)
			}
		}
	})
}

func TestEveryDrawIsValidAndInTheDomain(t *testing.T) {
	reference.Each(t, 150, func(t *testing.T, p *reference.Problem, d *declare.Declaration, r *rand.Rand) {
		problem, domain := New(d), props.Domain{}
		if declare.IndexOf(d.Job, "h") >= 0 && r.IntN(2) == 0 {
			domain = domain.WithParam("h", "-1..2").WithParam("c", "60").WithParam("k", "2")
		}
		var climber search.Climber
		var in declare.Instance
		jobs := 0
		for _, scale := range []int64{1, 2, 5, 12, 100, 720720, search.LargestScale} {
			for _, size := range []int{1, 2, 3, 9, 30} {
				problem.Generate(climber.Fresh(search.Size{Jobs: size, Scale: scale}), domain, &in)
				jobs += len(in.Jobs)
				if err := problem.Rules.Validate(in); err != nil || !p.Admits(in) || !problem.Within(in, domain) {
					t.Fatalf("at the scale %d it draws %v: %v", scale, in, err)
				}
				if size < 3 && p.Optimum(in) == nil {
					t.Fatalf("it draws %v, which has no legal assignment", in)
				}
			}
		}
		// A few declarations allow no job at all.
		if other := p.Draw(r, 1); jobs < 30 && len(other.Jobs) > 0 && p.Optimum(other) != nil {
			t.Errorf("it draws only %d jobs, though there is %v", jobs, other)
		}
	})
}

// agreesWith compares a twin with its built-in problem, on the optimum and on a schedule that is legal or not.
func agreesWith[E any](t *testing.T, twin *Problem, builtIn *props.Problem[E, int64, int], draw func(r *rand.Rand, scale int64) (declare.Env, E)) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 2500 {
		scale := []int64{3, 12, 100, 1 << 40}[r.IntN(4)]
		var declared declare.Instance
		var in algos.Instance[E, int64]
		var groups []int
		var decisions []declare.Decision
		declared.Env, in.Env = draw(r, scale)
		for job := range 1 + r.IntN(11) {
			in.Jobs, groups = append(in.Jobs, 1+r.Int64N(scale)), append(groups, r.IntN(job+1))
			declared.Jobs, decisions = append(declared.Jobs, declare.Job{in.Jobs[job]}), append(decisions, declare.Into(groups[job]))
		}
		got, want := twin.Solve(t.Context(), declared, exact.Limits{}, nil), builtIn.Solve(t.Context(), in, exact.Limits{}, nil)
		if got.Value != want.Value || got.Bound != want.Bound {
			t.Fatalf("%v has the optimum %+v, and in the twin %+v", in, want, got)
		}
		gotValue, gotFaults := twin.Rules.CheckWith(twin.Rules.NewReferee(), declared, decisions)
		wantValue, wantFaults := builtIn.Rules.CheckWith(builtIn.Rules.NewReferee(), in, groups)
		if (gotFaults == nil) != (wantFaults == nil) || gotFaults == nil && gotValue != wantValue || gotFaults != nil && gotFaults[0].Job != wantFaults[0].Job {
			t.Fatalf("on %v, %v gives %d %v, and in the twin %d %v", in, groups, wantValue, wantFaults, gotValue, gotFaults)
		}
	}
}

func TestTwinsAgreeWithTheBuiltInProblems(t *testing.T) {
	bins := problemOf(t, `given = { c = "length" }`, `job = { p = "length" }`, `into = "bins"`, `keep = "sum(p) <= c"`, `minimize = "used"`)
	agreesWith(t, bins, props.BinPack, func(r *rand.Rand, scale int64) (declare.Env, binpack.Env) {
		capacity := scale + r.Int64N(scale)
		return declare.Env{Given: declare.Fields{capacity}}, binpack.Env{Capacity: capacity}
	})
	agreesWith(t, problemOf(t, `given = {}`, `job = { p = "length" }`), props.Makespan, func(r *rand.Rand, _ int64) (declare.Env, makespan.Env) {
		machines := 1 + r.IntN(5)
		return declare.Env{Machines: machines}, makespan.Env{Machines: machines}
	})
}

// fractional is a problem on which few values are whole.
func fractional(t *testing.T) *Problem {
	return problemOf(t, `given = {}`, `job = { p = "length" }`, `machine = { s = "1..5" }`, `cost = "sum(p) / (7 s)"`)
}

func TestWitnessesKeepTheirFractions(t *testing.T) {
	p := fractional(t)
	least, other := algorithmOf(t, p, "least"), map[string]declare.Algorithm{"other": algorithmOf(t, p, "least:p")}
	for _, claim := range []props.Claim[declare.Env, declare.Job, declare.Decision]{
		{Bound: "alg <= opt"},
		{Bound: "alg <= other", With: other},
		{Bound: "changed <= alg", Change: props.Drop},
		{Bound: "alg <= opt", RandomOrder: true},
		{Bound: "alg <= other", RandomOrder: true, With: other},
	} {
		claim.Problem, claim.Algorithm = p, least
		result := props.Check(t.Context(), claim, props.Options{Cases: 20_000, Workers: 1})
		if result.Witness == nil {
			t.Fatalf("%s is %s: %s", claim.Bound, result.Verdict, result.Reason)
		}
		text, err := json.Marshal(result.Witness)
		var back corpus.Witness
		if err = errors.Join(err, json.Unmarshal(text, &back)); err != nil {
			t.Fatal(err)
		}
		again, _ := json.Marshal(back)
		if err := props.Recheck(claim, back); err != nil || string(again) != string(text) || back.AlgFraction+back.OptFraction == "" {
			t.Errorf("%s comes back as %s: %v", text, again, err)
		}
		if back.OptFraction = "1/1000"; claim.Bound == "alg <= opt" && props.Recheck(claim, back) == nil {
			t.Errorf("%s passes with a false optimum", text)
		}
	}
}

func TestAHuntWithFractionsResumesAndMerges(t *testing.T) {
	p := fractional(t)
	for _, bound := range []string{"alg <= 6/5 opt", "alg <= m * opt"} {
		hunt := func(cases int64, options props.HuntOptions) props.Result {
			options.Options = props.Options{Cases: cases, Workers: 1}
			result := props.Hunt(t.Context(), p.Claim(algorithmOf(t, p, "least"), bound), options)
			if result.Failure != nil {
				t.Fatal(result.Failure)
			}
			return result
		}
		whole, saving := hunt(1500, props.HuntOptions{}), props.HuntOptions{Checkpoint: filepath.Join(t.TempDir(), "hunt.json")}
		hunt(1500, saving)
		shards := map[string]*props.Shard{}
		for i := range 2 {
			text, err := json.Marshal(hunt(1500, props.HuntOptions{Shard: i, Shards: 2}).Shard)
			shard := new(props.Shard)
			if err = errors.Join(err, json.Unmarshal(text, shard)); err != nil {
				t.Fatal(err)
			}
			shards[fmt.Sprint(i)] = shard
		}
		for how, got := range map[string]props.Result{"resumed": hunt(1500, saving), "merged": props.Merge(p, shards)} {
			gotWitness, _ := json.Marshal(got.Witness)
			wantWitness, _ := json.Marshal(whole.Witness)
			if got.Verdict != whole.Verdict || !reflect.DeepEqual(got.Counts, whole.Counts) || string(gotWitness) != string(wantWitness) {
				t.Errorf("%s, %s: %s %s %+v %s\nwant %s %+v %s", bound, how, got.Verdict, got.Reason, got.Counts, gotWitness, whole.Verdict, whole.Counts, wantWitness)
			}
		}
	}
}

// A whole search runs on each declaration: no schedule beats the optimum, and the witness of a false bound is true.
func TestSearchesAgreeWithTheReference(t *testing.T) {
	reference.Each(t, 20, func(t *testing.T, p *reference.Problem, d *declare.Declaration, _ *rand.Rand) {
		problem, options := New(d), props.Options{Cases: 200, Workers: 1}
		first, trueBound := algorithmOf(t, problem, "first"), "opt <= alg"
		if d.Maximize {
			trueBound = "alg <= opt"
		}
		for _, bound := range []string{trueBound, "alg == opt"} {
			result := props.Check(t.Context(), problem.Claim(first, bound), options)
			w := result.Witness
			if result.Failure != nil {
				t.Fatal(result.Failure)
			}
			if w == nil {
				continue
			}
			in, err := problem.Format.Unmarshal(w.Instance)
			if err != nil {
				t.Fatal(err)
			}
			if len(in.Jobs) > 5 {
				continue
			}
			schedule, opt := p.Greedy(in, false, ""), p.Optimum(in)
			if opt == nil || !p.Admits(in) || schedule != nil && (bound == trueBound || p.Value(in, schedule).Cmp(opt) == 0) {
				t.Errorf("%s is refuted by %s, where first gives %v and the optimum is %s", bound, w.Instance, schedule, opt)
			}
		}
	})
}
