//go:build unix

package exam

import (
	"cmp"
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"syscall"
	"testing"
	"time"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/props"
	"github.com/gauntlet/gauntlet/props/declared"

	"github.com/gauntlet/gauntlet/internal/searching"
)

var cases = flag.Int64("cases", 0, "if not 0, each hunt of a declared problem gets so many cases on one worker, and no budget")

type (
	declaredAlgorithm = algos.Algorithm[declared.Env, declared.Job, declared.Decision]
	declaredClaim     = props.Claim[declared.Env, declared.Job, declared.Decision]
)

const (
	inBins           = `given = { capacity = "length" }` + "\ninto = 'bins'\nminimize = 'used'\n"
	bySize           = inBins + `job = { size = "length" }` + "\nkeep = 'sum(size) <= capacity'\n"
	onMachinesByLoad = `job = { p = "length" }` + "\ninto = 'machines'\nminimize = 'max(cost)'\n"
)

// claimOn is about a declaration's own algorithm of a name, or else about alg.
func claimOn(t testing.TB, declaration, name string, alg declaredAlgorithm, bound string) declaredClaim {
	p, err := declared.Parse("twin", "[problem.twin]\n"+declaration)
	if err == nil && name != "" {
		alg, err = declared.Algorithm(p, name)
	}
	if err != nil {
		t.Fatal(err)
	}
	return p.Claim(alg, bound)
}

type twinPlayer struct {
	online  algos.Online[int64, int]
	offline algos.Offline[int64, int]
}

func (p twinPlayer) Decide(job declared.Job) declared.Decision {
	return declared.Into(p.online.Decide(job[0]))
}

func (p twinPlayer) Schedule(jobs []declared.Job) (schedule []declared.Decision) {
	lengths := make([]int64, len(jobs))
	for i, job := range jobs {
		lengths[i] = job[0]
	}
	for _, group := range p.offline.Schedule(lengths) {
		schedule = append(schedule, declared.Into(group))
	}
	return schedule
}

// twinOf has an algorithm of a built-in problem play on its declared twin.
func twinOf[E any](alg algos.Algorithm[E, int64, int], envOf func(declared.Env) E) (twin declaredAlgorithm) {
	if twin.Name = alg.Name; alg.Online != nil {
		twin.Online = func(env declared.Env, r *rand.Rand) algos.Online[declared.Job, declared.Decision] {
			return twinPlayer{online: alg.Online(envOf(env), r)}
		}
		return twin
	}
	twin.Offline = func(env declared.Env, r *rand.Rand) algos.Offline[declared.Job, declared.Decision] {
		return twinPlayer{offline: alg.Offline(envOf(env), r)}
	}
	return twin
}

type declaredQuestion struct {
	name  string
	claim declaredClaim
}

func twinQuestions(t testing.TB) (all []declaredQuestion) {
	for _, q := range append(practice, later...) {
		where := fmt.Sprintf("where = 'size <= %s capacity'", cmp.Or(q.maxSize, "1"))
		twin := twinOf(q.algorithm, func(env declared.Env) binpack.Env { return binpack.Env{Capacity: env.Given[0]} })
		all = append(all, declaredQuestion{q.name(), claimOn(t, bySize+where, "", twin, q.weakened().Bound)})
	}
	return all
}

// variantQuestions are about problems that only a declaration states.
func variantQuestions(t testing.TB) []declaredQuestion {
	var none declaredAlgorithm
	related := claimOn(t, onMachinesByLoad+`machine = { speed = "1..100" }`+"\ncost = 'sum(p)/speed'", "least", none, "alg <= 5/2 opt")
	related.Domain = props.Domain{MinMachines: 6, MaxMachines: 6}
	return []declaredQuestion{
		{"first fit on vectors of two", claimOn(t, inBins+`job = { x = "length", y = "length" }`+"\nkeep = 'sum(x) <= capacity && sum(y) <= capacity'", "first", none, "alg <= 5/2 opt + 2")},
		{"first fit, at most 10 to a bin", claimOn(t, inBins+`job = { size = "length" }`+"\nkeep = 'sum(size) <= capacity && count <= 10'", "first", none, "alg <= 2.3 opt + 2")},
		{"list scheduling on 6 related machines", related},
	}
}

// BenchmarkDeclared prints a table. It asks three questions of declared problems on
// each seed, and the exam's questions of a declared twin of bin packing on seed 0.
func BenchmarkDeclared(b *testing.B) {
	row := func(name string, seeds uint64, questions ...declaredQuestion) {
		asked, refuted := 0, 0
		for _, q := range questions {
			for seed := uint64(0); seed < seeds && regexp.MustCompile(*only).MatchString(q.name); seed++ {
				asked++
				if isRefuted(b, q, seed) {
					refuted++
				}
			}
		}
		fmt.Printf("| %s | %d of %d |\n", name, refuted, asked)
	}
	fmt.Println("| Question | Refuted |\n|---|---|")
	for _, q := range variantQuestions(b) {
		row(q.name+", `"+q.claim.Bound+"`", *seeds, q)
	}
	row("the exam's questions, on the twin", 1, twinQuestions(b)...)
}

func isRefuted(b *testing.B, q declaredQuestion, seed uint64) bool {
	o := props.Options{Seed: seed, Budget: *limit}
	if *cases > 0 {
		o = props.Options{Seed: seed, Cases: *cases, Workers: 1}
	}
	r := props.Check(searching.WithoutShrinking(b.Context()), q.claim, o)
	if r.Failure != nil || r.Witness != nil && r.Witness.Ratio == "" {
		b.Fatalf("%s: %s", q.name, r)
	}
	b.Logf("%s, seed %d: %s after %d cases", q.name, seed, r.Verdict, r.Cases)
	return r.Verdict == props.Refuted
}

// BenchmarkTwinSpeed reports how fast each twin checks a true claim, as a share of the built-in problem's speed.
func BenchmarkTwinSpeed(b *testing.B) {
	var none declaredAlgorithm
	o := props.Options{Cases: cmp.Or(*cases, 100_000), Workers: 1}
	timed := func(check func() props.Result) float64 {
		began := processorTime()
		if r := check(); r.Verdict != props.Held {
			b.Fatal(r)
		}
		return (processorTime() - began).Seconds()
	}
	const ofFirstFit, ofListScheduling = "alg <= 17/10 opt", "alg <= (2 - 1/m) opt"
	firstFit, listScheduling := claimOn(b, bySize, "first", none, ofFirstFit), claimOn(b, onMachinesByLoad+"cost = 'sum(p)'", "least", none, ofListScheduling)
	b.ReportMetric(timed(func() props.Result {
		return props.Check(b.Context(), props.BinPack.Claim(binpack.FirstFit(), ofFirstFit), o)
	})/
		timed(func() props.Result { return props.Check(b.Context(), firstFit, o) }), "binpack-share")
	b.ReportMetric(timed(func() props.Result {
		return props.Check(b.Context(), props.Makespan.Claim(makespan.LS(), ofListScheduling), o)
	})/
		timed(func() props.Result { return props.Check(b.Context(), listScheduling, o) }), "makespan-share")
}

func processorTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only for another first argument
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
