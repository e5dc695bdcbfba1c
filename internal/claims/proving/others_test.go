package proving_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/claims/proving"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/proof/provecheck"
	"github.com/gauntlet/gauntlet/props"
)

// against tries a statement about alg and other. If it is proved, the checker must accept the certificate.
func against[E, J, D any](t *testing.T, p *props.Problem[E, J, D], model *prove.Model[E, J, D], alg, other algos.Algorithm[E, J, D], o proving.Options) proving.Result {
	t.Helper()
	o.Certificate, o.Workers = filepath.Join(t.TempDir(), "proof.json"), 2
	r := proving.ProveWith(t.Context(), p, model, alg, map[string]algos.Algorithm[E, J, D]{"other": other}, o)
	if r.Verdict == proving.Proved {
		if _, err := check(t.Context(), textOf(t, r)); err != nil {
			t.Fatalf("the certificate is rejected: %v\n%s", err, r)
		}
	}
	return r
}

func TestAnAlgorithmEqualsItself(t *testing.T) {
	withFewPlainInstances(t)
	equal := func(d props.Domain) proving.Options { return proving.Options{Domain: d, Bound: "alg == other"} }
	lpt := python(t, props.Makespan, lptUnless("return False"))
	for _, r := range []proving.Result{
		against(t, props.Makespan, prove.Makespan, lpt, makespan.LPT(), equal(threeOnTwo)),
		against(t, props.Makespan, prove.Makespan, makespan.LPT(), lpt, equal(threeOnTwo)),
		against(t, props.BinPack, prove.BinPack, binpack.BestFit(), binpack.BestFit(), equal(props.Domain{MaxJobs: 4})),
		against(t, props.Zones, prove.Zones, zones.LS(), zones.LS(), equal(props.Domain{MaxJobs: 3})),
		against(t, props.ONA, prove.ONA, ona.LS(), ona.LS(), equal(props.Domain{MaxJobs: 2, Periods: 1})),
		against(t, props.KTrack, prove.KTrack, ktrack.Greedy(), ktrack.Greedy(), equal(props.Domain{MaxJobs: 2, MaxMachines: 1})),
	} {
		if err := r.Err(); err != nil {
			t.Error(err)
		}
	}
}

func randomScheduler(seed uint64) makespan.Algorithm {
	test := randomTest(seed)
	return makespan.Linear(fmt.Sprint("random", seed), func(makespan.Env) func(algos.Length) int {
		var loads [2]algos.Length
		return func(job algos.Length) (machine int) {
			if test(loads[1], job, loads[0]) {
				machine = 1
			}
			loads[machine] = loads[machine].Add(job)
			return machine
		}
	})
}

// Brute force finds the worst ratio of two algorithms on a grid. No bound below that may be proved, and a refutation must be true.
func TestAProofAboutTwoAlgorithmsAgreesWithBruteForce(t *testing.T) {
	withFewPlainInstances(t)
	all := []makespan.Algorithm{makespan.LPT(), makespan.LS(), randomScheduler(0), randomScheduler(1), randomScheduler(2)}
	verdicts := map[props.Verdict]int{}
	for _, alg := range all {
		for _, other := range all {
			value := func(alg makespan.Algorithm, jobs []int64) int64 {
				outcome, _ := adversary.NewGame(props.Makespan.Rules, alg).Play(makespan.Instance{Env: makespan.Env{Machines: 2}, Jobs: jobs}, 0)
				return outcome.Value
			}
			var worse, better int64 = 0, 1
			eachPoint(3, 6, func(jobs []int64) {
				if a, b := value(alg, jobs), value(other, jobs); a*better > worse*b {
					worse, better = a, b
				}
			})
			for _, relation := range []string{"<", "<="} {
				bound := fmt.Sprintf("%d*alg %s %d*other", better, relation, worse)
				r := against(t, props.Makespan, prove.Makespan, alg, other, proving.Options{Domain: threeOnTwo, Bound: bound})
				verdicts[r.Verdict]++
				if r.Verdict != props.Refuted && (relation == "<" || r.Verdict != proving.Proved) {
					t.Errorf("%s against %s: %s", alg.Name, other.Name, r)
				}
			}
		}
	}
	if verdicts[proving.Proved] < 10 {
		t.Errorf("too few bounds are proved: %v", verdicts)
	}
}

func TestValuesWithOtherDenominatorsAreCompared(t *testing.T) {
	// A single job starts after the period, and a share of its own length later.
	waiting := func(share int64) ona.Algorithm {
		return ona.LinearOffline(fmt.Sprint("wait", share), func(env ona.LinearEnv, jobs []algos.Length) []algos.Length {
			return []algos.Length{env.Periods[0].End.Add(jobs[0].Div(share))}
		})
	}
	for bound, want := range map[string]props.Verdict{"alg - other == total/6": proving.Proved, "alg - other > total/6": props.Refuted} {
		if r := against(t, props.ONA, prove.ONA, waiting(2), waiting(3), proving.Options{Domain: props.Domain{MaxJobs: 1, Periods: 1}, Bound: bound}); r.Verdict != want {
			t.Error(r)
		}
	}
}

func TestAnAssumptionMayNameAnotherAlgorithm(t *testing.T) {
	o := proving.Options{Domain: props.Domain{MaxJobs: 4}, Assume: "n > 1; alg <= other"}
	if r := against(t, props.BinPack, prove.BinPack, binpack.NextFit(), binpack.FirstFit(), o); r.Ratio != "3/2" {
		t.Error(r)
	}
	o.Assume = "alg < other"
	if r := against(t, props.BinPack, prove.BinPack, binpack.NextFit(), binpack.FirstFit(), o); !strings.HasPrefix(r.Reason, "no instance") {
		t.Error(r)
	}
}

func TestTheOtherAlgorithmFacesEveryTest(t *testing.T) {
	o := proving.Options{Domain: threeOnTwo, Bound: "other <= 2*alg"}
	rare := python(t, props.Makespan, lptUnless("return type(jobs[0]) is int and len(jobs) == 3 and max(jobs) == 7"))
	if r := against(t, props.Makespan, prove.Makespan, makespan.LPT(), rare, o); r.Failure == nil || !strings.Contains(r.Reason, "the runs of python:") {
		t.Error(r)
	}
	if r := against(t, props.Makespan, prove.Makespan, makespan.LPT(), onATie(func() int { return 7 }), o); r.Verdict == proving.Proved || !strings.Contains(r.String(), "mine") {
		t.Error(r)
	}
	// On decreasing lists the two are one algorithm.
	o.Bound, o.Sorted = "alg == other", true
	if r := against(t, props.Makespan, prove.Makespan, makespan.LPT(), makespan.LS(), o); !strings.HasPrefix(r.Reason, "--sorted assumes") {
		t.Error(r)
	}
}

func TestAnEditedCertificateAboutTwoAlgorithmsIsRejected(t *testing.T) {
	certificate := textOf(t, against(t, props.Makespan, prove.Makespan, makespan.LPT(), makespan.LS(), proving.Options{Domain: threeOnTwo, Bound: "alg <= other"}))
	edited := []string{
		strings.Replace(certificate, "alg <= other", "other <= alg", 1),
		strings.Replace(certificate, "alg <= other", "alg == other", 1),
		strings.Replace(certificate, `"with":{"other":"ls"},`, "", 1),
		strings.Replace(certificate, `"with":{`, `"with":{"more":"ls",`, 1),
	}
	lines := strings.Split(certificate, "\n")
	for i := 1; i < len(lines)-3; i++ {
		edited = append(edited, strings.Join(slices.Delete(slices.Clone(lines), i, i+1), "\n"))
	}
	for i, text := range edited {
		if _, err := check(t.Context(), text); err == nil {
			t.Errorf("edit %d is accepted", i)
		}
	}

	claim, err := provecheck.ReadClaim(strings.NewReader(certificate))
	if err != nil {
		t.Fatal(err)
	}
	lpt, ls := makespan.LPT(), makespan.LS()
	for want, players := range map[string][]makespan.Algorithm{
		"<nil>": {lpt, ls}, "not that of lpt": {lpt, lpt}, "not that of ls": {ls, ls}, "cannot be compared": {lpt},
	} {
		_, err := proving.CheckTree(t.Context(), props.Makespan, prove.Makespan, players[0], claim, strings.NewReader(certificate), players[1:]...)
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
