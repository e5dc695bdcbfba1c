package proving_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/internal/claims/proving"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/testing/pythontest"
	"github.com/gauntlet/gauntlet/props"
)

// firstFitWhere is first fit, with a test of its own for whether an item fits if the lengths are integers.
func firstFitWhere(fits string) string {
	return fmt.Sprintf(`
import struct
single = lambda x: struct.unpack("f", struct.pack("f", x))[0]
def mine(env, jobs):
    c, loads, answer = env["capacity"], [], []
    fits = (lambda load: %s) if type(c) is int else (lambda load: load <= c)
    for x in jobs:
        answer.append(next((i for i, load in enumerate(loads) if fits(load + x)), len(loads)))
        if answer[-1] == len(loads):
            loads.append(0)
        loads[answer[-1]] += x
    return answer
`, fits)
}

// With no bound there is no hunt, so only the plain instances can tell.
func TestCodeThatLeavesItsTreeOnlyAtLargeOrRoundNumbersIsNotProved(t *testing.T) {
	o := proving.Options{Domain: props.Domain{MaxJobs: 2}, Workers: 1}
	tree := textOf(t, certified(t, props.BinPack, prove.BinPack, binpack.FirstFit(), o))
	for _, fits := range []string{
		"load / c <= 1 + 1e-6", "load / c <= 1 + 1e-13", "load <= c + c // 10**10", "load <= c - c // 10**13", "single(load) <= single(c)",
		"load <= c != 150", "load <= c != 1000", "load <= c != 8192", "load <= c != 10**7",
	} {
		t.Run(fits, func(t *testing.T) {
			alg := python(t, props.BinPack, firstFitWhere(fits))
			if r := proving.Prove(t.Context(), props.BinPack, prove.BinPack, alg, o); r.Verdict != props.Refuted && !strings.Contains(r.Reason, "disagree") {
				t.Error(r)
			}
			if _, err := checkTree(t, props.BinPack, prove.BinPack, alg, tree); err == nil || !strings.Contains(err.Error(), "the tree is not that of") {
				t.Error(err)
			}
		})
	}
	o.Domain = twoMachines
	tree = textOf(t, certified(t, props.Makespan, prove.Makespan, makespan.LPT(), o))
	for _, strays := range []string{"max(jobs) > 2**32", "len(str(max(jobs))) > 14", "0 < (max(jobs) - min(jobs)) * 10**12 < max(jobs)"} {
		t.Run(strays, func(t *testing.T) {
			alg := python(t, props.Makespan, lptUnless("return type(jobs[0]) is int and "+strays))
			if r := proving.Prove(t.Context(), props.Makespan, prove.Makespan, alg, o); !strings.Contains(r.Reason, "disagree") {
				t.Error(r)
			}
			if _, err := checkTree(t, props.Makespan, prove.Makespan, alg, tree); err == nil || !strings.Contains(err.Error(), "the tree is not that of") {
				t.Error(err)
			}
		})
	}
}

// The code strays only on an instance that a hunt with the same seed has met.
func TestAProofNeverStandsAgainstAShortHunt(t *testing.T) {
	withFewPlainInstances(t)
	o := proving.Options{Domain: twoMachines, Bound: "alg == opt", Workers: 1}
	log := filepath.Join(t.TempDir(), "met")
	logging := fmt.Sprintf("if len(jobs) == 3 and min(jobs) > 10**4: print(jobs, file=open(%q, 'a'))", log)
	claim := props.Makespan.Claim(python(t, props.Makespan, lptUnless(logging)), o.Bound)
	claim.Domain = o.Domain
	hunted := props.Check(t.Context(), claim, props.Options{Cases: 2000, Workers: 1})
	met, err := os.ReadFile(log)
	if err != nil {
		t.Fatal(hunted, err)
	}
	first, _, _ := strings.Cut(string(met), "\n")
	alg := python(t, props.Makespan, lptUnless("return isinstance(jobs[0], int) and jobs == "+first))
	if r := proving.Prove(t.Context(), props.Makespan, prove.Makespan, alg, o); r.Verdict != props.Refuted {
		t.Error(r)
	}
}

func TestADrawIsNoticedThoughItChangesNoAnswer(t *testing.T) {
	withFewPlainInstances(t)
	for _, c := range []struct {
		setUp, draw string
		isCoin      bool
	}{
		{"own = random.Random()", "own.random()", true},
		{"own = random.Random(1)", "own.randrange(9)", true},
		{"", "random.Random().random()", true},
		{"", "random.SystemRandom().random()", true},
		{"own = random.Random(); own.random()", "random.Random(1).randrange(9)", false},
		{"import numpy; own = numpy.random.default_rng(1)", "own.random()", true},
		{"import numpy", "numpy.random.default_rng().random()", true},
		{"import numpy", "numpy.random.default_rng(1).random()", false},
		{"", "__import__('numpy.random') and 0", false},
	} {
		t.Run(c.setUp+" "+c.draw, func(t *testing.T) {
			if strings.Contains(c.setUp+c.draw, "numpy") {
				pythontest.NeedNumpy(t)
			}
			alg := python(t, props.Makespan, lptUnless("return "+c.draw+" < 0")+c.setUp)
			r := proving.Prove(t.Context(), props.Makespan, prove.Makespan, alg, proving.Options{Domain: props.Domain{MaxJobs: 1, MaxMachines: 1}, Workers: 1})
			if strings.Contains(r.Reason, "draws random numbers") != c.isCoin || (r.Verdict == proving.Proved) == c.isCoin {
				t.Error(r)
			}
		})
	}
}
