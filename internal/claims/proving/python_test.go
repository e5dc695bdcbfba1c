package proving_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/claims/proving"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/testing/pythontest"
	"github.com/gauntlet/gauntlet/props"
)

func python[E, J, D any](t *testing.T, p *props.Problem[E, J, D], source string) algos.Algorithm[E, J, D] {
	t.Helper()
	pythontest.Need(t)
	path := filepath.Join(t.TempDir(), "mine.py")
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	alg, err := p.Program(t.Context(), "python:"+path+":mine")
	if err != nil {
		t.Fatal(err)
	}
	return alg
}

func TestPythonIsProvedUnchanged(t *testing.T) {
	withFewPlainInstances(t)
	list := python(t, props.Makespan, `
from fractions import Fraction
class mine:
    def __init__(self, env):
        self.jobs = [[] for _ in range(env["machines"])]
    def decide(self, job):
        best, least = None, float("inf")
        for machine, jobs in enumerate(self.jobs):
            load = abs(-sum(jobs)) * 0.5 / 3 * Fraction(2, 7)
            if load != least and load < least:
                best, least = machine, load
        print(f"{job:5d} goes to {best}" if job else "")
        self.jobs[best].append(job)
        return best
`)
	if r := certified(t, props.Makespan, prove.Makespan, list, proving.Options{Domain: twoMachines}); r.Ratio != "3/2" {
		t.Error(r)
	}
	inTurn := python(t, props.MNA, `
def mine(env, jobs):
    now, starts = 0, []
    for job in jobs:
        for start, end in env["periods"]:
            if now + job > start:
                now = max(now, end)
        starts.append(now)
        now += job
    return starts
`)
	if r := certified(t, props.MNA, prove.MNA, inTurn, proving.Options{Domain: props.Domain{MaxJobs: 2, Periods: 1}}); r.Ratio != "2" {
		t.Error(r)
	}
	first := python(t, props.KTrack, `
class mine:
    def __init__(self, env):
        self.end = env["machines"][0]["windows"][0][0]
    def decide(self, job):
        if job["machines"] and job["start"] >= self.end:
            self.end = job["end"]
            return 0
`)
	if r := certified(t, props.KTrack, prove.KTrack, first, proving.Options{Domain: props.Domain{MaxJobs: 3, MaxMachines: 1}}); r.Ratio != "2" {
		t.Error(r)
	}
}

func TestPythonThatIsNotLinearIsRefused(t *testing.T) {
	for operation, want := range map[string]string{
		"x * x": "mine.py:4: it multiplies", "x // 2": "(//)", "round(x)": "round()", "hash(x)": "hash",
		"x - 1 > 0": "constant 1", "x < 5": "constant 5", "x * 0.1": "rounded", "random.random()": "random numbers",
	} {
		t.Run(operation, func(t *testing.T) {
			// To catch the refusal does not hide it.
			alg := python(t, props.Makespan, fmt.Sprintf("import random\ndef mine(env, jobs):\n    x = jobs[0]\n    try: %s\n    except: pass\n    return [0] * len(jobs)\n", operation))
			r := proving.Prove(t.Context(), props.Makespan, prove.Makespan, alg, proving.Options{Domain: twoMachines, Workers: 1})
			if r.Failure == nil || !strings.Contains(r.Failure.Error(), want) {
				t.Errorf("got %s, want %q", r, want)
			}
		})
	}
}

// The tolerance is too fine for a hunt, so only the games that are played in bulk can show it.
func TestAnOrderThatMattersToPythonOnlyNearTiesIsFound(t *testing.T) {
	tolerant := python(t, props.BinPack, `
def mine(env, jobs):
    capacity, order, loads, bins = env["capacity"], [], [], [0] * len(jobs)
    for job, size in enumerate(jobs):
        at = job
        while at > 0 and 100000 * jobs[order[at - 1]] + capacity < 100000 * size:
            at -= 1
        order.insert(at, job)
    for job in order:
        while bins[job] < len(loads) and capacity < loads[bins[job]] + jobs[job]:
            bins[job] += 1
        if bins[job] == len(loads):
            loads.append(0)
        loads[bins[job]] += jobs[job]
    return bins
`)
	r := proving.Prove(t.Context(), props.BinPack, prove.BinPack, tolerant, proving.Options{Domain: props.Domain{MaxJobs: 5}, Sorted: true, Workers: 1})
	if r.Verdict != props.Inconclusive || !strings.HasPrefix(r.Reason, "--sorted assumes") || !strings.Contains(r.Reason, "the value of python:") {
		t.Error(r)
	}
}
