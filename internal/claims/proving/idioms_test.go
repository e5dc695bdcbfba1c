package proving_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/gauntlet/gauntlet/internal/claims/proving"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/testing/pythontest"
	"github.com/gauntlet/gauntlet/props"
)

var threeOnTwo = props.Domain{MaxJobs: 3, MinMachines: 2, MaxMachines: 2}

// A proof holds its tree to the real code on hundreds of instances, so an idiom that is proved is also followed exactly.
func TestOrdinaryIdiomsAreProvedOrRefusedAtTheirLine(t *testing.T) {
	withFewPlainInstances(t)
	idioms, err := txtar.ParseFile("testdata/idioms.txtar")
	if err != nil {
		t.Fatal(err)
	}
	for _, idiom := range idioms.Files {
		t.Run(idiom.Name, func(t *testing.T) {
			if strings.Contains(idiom.Name, "numpy") {
				pythontest.NeedNumpy(t)
			}
			source := string(idioms.Comment) + string(idiom.Data)
			before, after, isRefused := strings.Cut(source, "  # refused: ")
			words, rest, _ := strings.Cut(after, "\n")
			source = before + "\n" + rest // a refusal may quote the line

			var r proving.Result
			if strings.HasPrefix(idiom.Name, "binpack") {
				r = proving.Prove(t.Context(), props.BinPack, prove.BinPack, python(t, props.BinPack, source), proving.Options{Domain: props.Domain{MaxJobs: 3}, Workers: 1})
			} else {
				r = proving.Prove(t.Context(), props.Makespan, prove.Makespan, python(t, props.Makespan, source), proving.Options{Domain: threeOnTwo, Workers: 1})
			}
			t.Log(r)
			_, reason, hasLine := strings.Cut(r.Reason, fmt.Sprintf("mine.py:%d: ", 1+strings.Count(before, "\n")))
			switch {
			case !isRefused && r.Err() != nil:
				t.Error("it is not proved")
			case isRefused && (r.Failure == nil || !hasLine || !strings.Contains(reason, words)):
				t.Errorf("want a refusal at the marked line, with %q", words)
			}
		})
	}
}

// Each of these would differ from its tree only on instances that no test plays.
func TestALengthMeetsEveryConstantKey(t *testing.T) {
	for _, test := range []string{
		"x in {7919, 7927}", "x in {7919: 0}", "7919 in {x}", "(x, 0) in {(7919, 0)}", "len({x, 7919}) == 1", "{x} & {7919}",
		"{x} == {7919}", "{7919}.issuperset([x])", "Counter(jobs)[7919]", "frozenset([x]) in {frozenset([7919])}",
	} {
		source := fmt.Sprintf("from collections import Counter\ndef mine(env, jobs):\n    return [int(bool(%s)) for x in jobs]\n", test)
		r := proving.Prove(t.Context(), props.Makespan, prove.Makespan, python(t, props.Makespan, source), proving.Options{Domain: threeOnTwo, Workers: 1})
		if r.Failure == nil || !strings.Contains(r.Reason, "mine.py:3: it compares a length with the constant 79") {
			t.Errorf("%s: %s", test, r)
		}
	}
}

func TestNoProofSeesTheOrderOfASet(t *testing.T) {
	withFewPlainInstances(t)
	for _, use := range []string{
		"list(set(jobs))", "{*jobs}.pop()", "next(iter(frozenset(jobs)))", "[*set(jobs).copy()]", "tuple(set() | set(jobs))",
		"list(dict.fromkeys(jobs).keys() - [])", "dict.fromkeys({(x, 0) for x in jobs})", "sorted(set(jobs), key=bool)",
		"max(jobs.append(x) or x for x in set(jobs))", "sorted(jobs, key=hash)",
	} {
		source := fmt.Sprintf("def mine(env, jobs):\n    if jobs[1:]: %s\n    return [0] * len(jobs)\n", use)
		r := proving.Prove(t.Context(), props.Makespan, prove.Makespan, python(t, props.Makespan, source), proving.Options{Domain: threeOnTwo, Workers: 1})
		if r.Failure == nil || !strings.Contains(r.Reason, "a set of lengths") && !strings.Contains(r.Reason, "hash() of a length") {
			t.Errorf("%s: %s", use, r)
		}
	}
}

func TestAVerdictSaysWhatASentinelAssumes(t *testing.T) {
	withFewPlainInstances(t)
	// From a total of 10^12 on, this puts all jobs on one machine.
	alg := python(t, props.Makespan, lptUnless("return sum(jobs) >= 10**12"))
	r := certified(t, props.Makespan, prove.Makespan, alg, proving.Options{Domain: threeOnTwo})
	const limit = "with no length above 333333333333"
	if r.Ratio != "1" || !strings.HasSuffix(r.Scope, limit) || !strings.Contains(r.String(), "a huge constant") {
		t.Error(r)
	}
	if claim, _ := check(t.Context(), textOf(t, r)); !strings.Contains(claim.Statement(), limit) {
		t.Error(claim.Statement())
	}
	if _, err := checkTree(t, props.Makespan, prove.Makespan, alg, textOf(t, r)); err != nil {
		t.Error(err)
	}
	unlimited := strings.Replace(textOf(t, r), `"ceiling":333333333333,`, "", 1)
	if _, err := checkTree(t, props.Makespan, prove.Makespan, alg, unlimited); err == nil {
		t.Error("the tree passes for the algorithm's at any length")
	}
}
