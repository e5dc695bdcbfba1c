package proving_test

import (
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/claims/proving"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/proof/provecheck"
	"github.com/gauntlet/gauntlet/props"
)

// withFewPlainInstances is for a test that is not about what only those can find. They take most of a small proof's time.
func withFewPlainInstances(t *testing.T) {
	usual := prove.PlainPerJobs
	prove.PlainPerJobs = 150
	t.Cleanup(func() { prove.PlainPerJobs = usual })
}

func checkTree[E, J, D any](t *testing.T, p *props.Problem[E, J, D], model *prove.Model[E, J, D], alg algos.Algorithm[E, J, D], certificate string) (int64, error) {
	t.Helper()
	claim, err := provecheck.ReadClaim(strings.NewReader(certificate))
	if err != nil {
		t.Fatal(err)
	}
	return proving.CheckTree(t.Context(), p, model, alg, claim, strings.NewReader(certificate))
}

// firstFitOn is first fit on an expression of x for each length. Only sizes with the same key share a bin.
func firstFitOn(length, key string) string {
	return fmt.Sprintf(`
from fractions import Fraction
def mine(env, jobs):
    length = lambda x: %s
    bins, answer = [], []
    for x in jobs:
        key = %s
        fitting = [i for i, (k, load) in enumerate(bins) if k == key and load + length(x) <= length(env["capacity"])]
        if not fitting:
            bins.append([key, 0])
        answer.append(fitting[0] if fitting else len(bins) - 1)
        bins[answer[-1]][1] += length(x)
    return answer
`, length, key)
}

// lptUnless is LPT, but puts a job on the first machine where a function strays says so.
func lptUnless(strays string) string {
	return fmt.Sprintf(`
import random
from decimal import Decimal
coins = random.Random(1)
def strays(jobs):
    %s
def mine(env, jobs):
    loads, answer = [0] * env["machines"], [0] * len(jobs)
    for j in sorted(range(len(jobs)), key=lambda j: jobs[j], reverse=True):
        answer[j] = 0 if strays(jobs) else loads.index(min(loads))
        loads[answer[j]] += jobs[j]
    return answer
`, strays)
}

func TestCodeThatIsNotItsTreeIsRefuted(t *testing.T) {
	for name, source := range map[string]string{"rounding": firstFitOn("x / 60", "0"), "text": firstFitOn("x", "str(x)")} {
		t.Run(name, func(t *testing.T) {
			o := proving.Options{Domain: props.Domain{MaxJobs: 3}, Bound: "alg == opt", Workers: 1, Certificate: filepath.Join(t.TempDir(), "proof.json")}
			r := proving.Prove(t.Context(), props.BinPack, prove.BinPack, python(t, props.BinPack, source), o)
			if r.Verdict != props.Refuted || r.Witness == nil || r.Certificate != "" {
				t.Error(r)
			}
		})
	}
	for name, strays := range map[string]string{
		"a caught error":   "try: return 4 * Decimal(max(jobs)) > 3 * sum(jobs)\n    except Exception: return False",
		"the type":         "return type(jobs[0]) is int and len(jobs) == 3 and max(jobs) == 7",
		"only large sizes": "return type(jobs[0]) is int and min(jobs) > 10**7",
	} {
		t.Run(name, func(t *testing.T) {
			o := proving.Options{Domain: twoMachines, Bound: "alg == opt", Workers: 1}
			if r := proving.Prove(t.Context(), props.Makespan, prove.Makespan, python(t, props.Makespan, lptUnless(strays)), o); r.Verdict != props.Refuted {
				t.Error(r)
			}
		})
	}
}

func TestCodeThatIsNotItsTreeIsRefusedWhereTheBoundHolds(t *testing.T) {
	for name, strays := range map[string]string{
		"coins of its own":       "return type(jobs[0]) is int and coins.random() < 0.002",
		"coins only on integers": "return type(jobs[0]) is int and random.random() < 0.002",
	} {
		t.Run(name, func(t *testing.T) {
			o := proving.Options{Domain: props.Domain{MaxJobs: 2, MinMachines: 2, MaxMachines: 2}, Bound: "alg <= 2*opt", Workers: 1}
			r := proving.Prove(t.Context(), props.Makespan, prove.Makespan, python(t, props.Makespan, lptUnless(strays)), o)
			if r.Failure == nil || !strings.Contains(r.Reason, `"jobs":[`) || !strings.Contains(r.Reason, "], and the algorithm gives [0, 0]") {
				t.Error(r)
			}
		})
	}
}

// Go code can tell a traced length from a plain one by its text.
func TestGoCodeIsComparedWithItsTreeInANarrowScope(t *testing.T) {
	alg := makespan.LinearOffline("mine", func(_ makespan.Env, jobs []algos.Length) []int {
		machines := make([]int, len(jobs))
		if len(jobs) == 2 && !strings.HasSuffix(fmt.Sprint(jobs[0]), " 303 <nil>}") {
			machines[1] = 1
		}
		return machines
	})
	o := proving.Options{Domain: props.Domain{MaxJobs: 2, MinMachines: 2, MaxMachines: 2}, Assume: "100*largest == 101*smallest"}
	if r := proving.Prove(t.Context(), props.Makespan, prove.Makespan, alg, o); !strings.Contains(r.Reason, "[303,300]") {
		t.Error(r)
	}
}

func TestAVerdictOnFloatsSaysThatItIsAboutExactArithmetic(t *testing.T) {
	withFewPlainInstances(t)
	for length, usesFloats := range map[string]bool{"x / 4": true, "x * 0.5": true, "x + 0.0": true, "x * Fraction(1, 60)": false, "x": false} {
		o := proving.Options{Domain: props.Domain{MaxJobs: 2}, Bound: "alg == opt", Workers: 1, Certificate: filepath.Join(t.TempDir(), "proof.json")}
		alg := python(t, props.BinPack, firstFitOn(length, "0"))
		r := proving.Prove(t.Context(), props.BinPack, prove.BinPack, alg, o)
		if r.Err() != nil || r.Floats != usesFloats || strings.Contains(r.Lines()[0], "exact arithmetic") != usesFloats {
			t.Errorf("%s: %s", length, r)
		}
		claim, err := check(t.Context(), textOf(t, r))
		if err != nil || strings.Contains(claim.Statement(), "in exact arithmetic") != usesFloats {
			t.Errorf("%s: %s: %v", length, claim.Statement(), err)
		}
		if _, err := checkTree(t, props.BinPack, prove.BinPack, alg, textOf(t, r)); err != nil {
			t.Errorf("%s: %v", length, err)
		}
	}
}

func TestAStartBetweenTwoTicksIsNoDisagreement(t *testing.T) {
	late := zones.Linear("late", func(zone algos.Length) func(algos.Length) algos.Length {
		var opens algos.Length
		return func(algos.Length) algos.Length {
			start := opens.Add(zone.Div(3))
			opens = opens.Add(zone.Mul(2))
			return start
		}
	})
	r := certified(t, props.Zones, prove.Zones, late, proving.Options{Domain: props.Domain{MaxJobs: 2}})
	if _, err := checkTree(t, props.Zones, prove.Zones, late, textOf(t, r)); err != nil {
		t.Error(err)
	}
}

func TestAReleasedCertificateIsComparedWithAnAlgorithm(t *testing.T) {
	certificate, err := os.ReadFile("testdata/ff-dc1d3cb.json")
	if err != nil {
		t.Fatal(err)
	}
	if played, err := checkTree(t, props.BinPack, prove.BinPack, binpack.FirstFit(), string(certificate)); err != nil || played < 2000 {
		t.Errorf("first fit played %d instances: %v", played, err)
	}
	for _, other := range []binpack.Algorithm{binpack.NextFit(), binpack.BestFit(), python(t, props.BinPack, firstFitOn("x", "str(x)"))} {
		if _, err := checkTree(t, props.BinPack, prove.BinPack, other, string(certificate)); err == nil || !strings.Contains(err.Error(), "the tree is not that of") {
			t.Errorf("%s: %v", other.Name, err)
		}
	}
}

func TestALeafThatNoPlainInstanceReachesIsComparedToo(t *testing.T) {
	straysAt := func(machine int) makespan.Algorithm {
		return makespan.LinearOffline("mine", func(_ makespan.Env, jobs []algos.Length) []int {
			machines := make([]int, len(jobs))
			if len(jobs) > 1 && jobs[0].Mul(10_007).Compare(jobs[1].Mul(9973)) == 0 {
				machines[0] = machine
			}
			return machines
		})
	}
	r := certified(t, props.Makespan, prove.Makespan, straysAt(1), proving.Options{Domain: twoMachines})
	if _, err := checkTree(t, props.Makespan, prove.Makespan, straysAt(0), textOf(t, r)); err == nil || !strings.Contains(err.Error(), "[9973,10007]") {
		t.Error(err)
	}
}

// tolerantFFD takes sizes within a thousandth of the capacity for equal when it sorts.
var tolerantFFD = binpack.LinearOffline("tolerant", func(capacity algos.Length, sizes []algos.Length) []int {
	var order []int
	for job, size := range sizes {
		order = append(order, job)
		for i := job; i > 0 && sizes[order[i-1]].Add(capacity.Div(1000)).Less(size); i-- {
			order[i-1], order[i] = order[i], order[i-1]
		}
	}
	var loads []algos.Length
	bins := make([]int, len(sizes))
	for _, job := range order {
		for bins[job] < len(loads) && capacity.Less(loads[bins[job]].Add(sizes[job])) {
			bins[job]++
		}
		if bins[job] == len(loads) {
			loads = append(loads, algos.Length{})
		}
		loads[bins[job]] = loads[bins[job]].Add(sizes[job])
	}
	return bins
})

func TestAnOrderThatMattersOnlyNearTiesIsFoundOnEverySeed(t *testing.T) {
	for seed := range uint64(4) {
		o := proving.Options{Domain: props.Domain{MaxJobs: 5}, Bound: "alg == opt", Sorted: true, Seed: seed, Workers: 1}
		tolerant := proving.Prove(t.Context(), props.BinPack, prove.BinPack, tolerantFFD, o)
		o.Domain, o.Bound = props.Domain{MaxJobs: 8, MinMachines: 3, MaxMachines: 3}, ""
		differencing := proving.Prove(t.Context(), props.Makespan, prove.Makespan, makespan.Differencing(), o)
		for _, r := range []proving.Result{tolerant, differencing} {
			if r.Verdict != props.Inconclusive || !strings.HasPrefix(r.Reason, "--sorted assumes") || len(r.Ratios) > 0 || strings.Contains(r.String(), "proved") {
				t.Errorf("seed %d: %s", seed, r)
			}
		}
	}
}

func TestAProofOfNoInstanceIsInconclusive(t *testing.T) {
	small := props.Domain{MaxJobs: 5, MaxSize: big.NewRat(1, 4)}
	for _, assume := range []string{"opt >= 3", "alg > opt + 1", "total > 2*capacity", "n > 5"} {
		for _, bound := range []string{"alg <= opt", ""} {
			o := proving.Options{Domain: small, Assume: assume, Bound: bound, Certificate: filepath.Join(t.TempDir(), "proof.json")}
			r := proving.Prove(t.Context(), props.BinPack, prove.BinPack, binpack.NextFit(), o)
			if _, err := os.Stat(o.Certificate); err == nil || !strings.HasPrefix(r.Reason, "no instance") || strings.Contains(r.String(), "proved") {
				t.Errorf("%q where %s: %s", bound, assume, r)
			}
		}
	}
	o := proving.Options{Domain: twoMachines, Assume: "opt < largest", Bound: "alg <= opt"}
	if r := proving.Prove(t.Context(), props.Makespan, prove.Makespan, makespan.LS(), o); !strings.HasPrefix(r.Reason, "no instance") {
		t.Error(r)
	}
	// Here only the last number of jobs has an instance.
	for _, bound := range []string{"alg <= opt", ""} {
		certified(t, props.BinPack, prove.BinPack, binpack.NextFit(), proving.Options{Domain: small, Assume: "opt >= 2", Bound: bound})
	}
	certified(t, props.Makespan, prove.Makespan, makespan.LS(), proving.Options{Domain: twoMachines, Assume: "opt > largest", Bound: "alg <= 3/2*opt"})
}

func TestAnAssumptionOnOptLeavesTheOthersToScreen(t *testing.T) {
	inPairs := binpack.Linear("pairs", func(algos.Length) func(algos.Length) int {
		arrival := -1
		return func(algos.Length) int { arrival++; return arrival / 2 }
	})
	for _, o := range []proving.Options{
		{Domain: props.Domain{MaxJobs: 5, MinOpt: 2}, Assume: "2*largest <= capacity"},
		{Domain: props.Domain{MaxJobs: 5}, Assume: "n >= 2 && !(opt < 2 || 2*largest > capacity) && (alg > 1 || n > 9)"},
	} {
		if r := certified(t, props.BinPack, prove.BinPack, inPairs, o); r.Ratio != "3/2" {
			t.Error(r)
		}
	}
}
