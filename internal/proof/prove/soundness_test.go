package prove_test

import (
	"bytes"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/openend"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/proof/provecheck"
	"github.com/gauntlet/gauntlet/props"
)

// A question is what the prover is asked of an algorithm. With no bound, that is the worst ratio.
type question struct {
	jobs, size    int
	order         string
	maxSize       *big.Rat
	assume, bound string
}

// An asker returns the worst ratio, if that is the question, once the checker has accepted the certificate.
type asker func(t *testing.T, q question) (ratio string, err error)

func about[E, J, D any](p *props.Problem[E, J, D], model *prove.Model[E, J, D], alg algos.Algorithm[E, J, D]) asker {
	return func(t *testing.T, q question) (ratio string, err error) {
		t.Helper()
		prover, err := prove.Start(prove.Task[E, J, D]{
			Model: model, Rules: p.Rules, Format: p.Format, Solve: p.Solve, Algorithm: alg, Workers: 1, Certify: true,
			Scope: prove.Scope{Sizes: []int{q.size}, Order: q.order, MaxSize: q.maxSize}, Bound: q.bound, Assume: q.assume,
		})
		if err != nil {
			return "", err
		}
		defer prover.Close()
		for range q.jobs {
			if err := prover.Extend(t.Context()); err != nil {
				return "", err
			}
		}
		var certificate bytes.Buffer
		if err := prover.WriteCertificate(&certificate); err != nil {
			t.Fatal(err)
		}
		claim, err := provecheck.ReadClaim(bytes.NewReader(certificate.Bytes()))
		if err == nil {
			err = claim.Check(t.Context(), &certificate)
		}
		if err != nil {
			t.Fatalf("%s on %s, %+v: the certificate is rejected: %v", alg.Name, p.Rules.Problem, q, err)
		}
		return claim.Ratio, nil
	}
}

var (
	listScheduling = about(props.Makespan, prove.Makespan, makespan.LS())
	oneMachine     = about(props.Makespan, prove.Makespan, makespan.LinearOffline("one-machine",
		func(_ makespan.Env, jobs []algos.Length) []int { return make([]int, len(jobs)) }))
	nextFit        = about(props.BinPack, prove.BinPack, binpack.NextFit())
	openNextFit    = about(props.OpenEnd, prove.OpenEnd, openend.NextFit())
	inZones        = about(props.Zones, prove.Zones, zones.LS())
	aroundPeriods  = about(props.ONA, prove.ONA, ona.LS())
	betweenPeriods = about(props.MNA, prove.MNA, ona.LS())
	onTracks       = about(props.KTrack, prove.KTrack, ktrack.Greedy())
)

func TestWhatIsTrueIsCertified(t *testing.T) {
	for _, c := range []struct {
		ask asker
		question
		ratio string
	}{
		{listScheduling, question{jobs: 4, size: 3}, "3/2"},
		{listScheduling, question{jobs: 5, size: 2, order: "decreasing"}, "7/6"},
		{listScheduling, question{jobs: 8, size: 3, order: "decreasing"}, "11/9"}, // with lemmas
		{listScheduling, question{jobs: 4, size: 2, bound: "2 alg >= total"}, ""}, // which the lighter load breaks
		{listScheduling, question{jobs: 4, size: 2, order: "increasing"}, "3/2"},
		{listScheduling, question{jobs: 4, size: 2, bound: "opt <= total/2 + largest/2"}, ""},
		{oneMachine, question{jobs: 3, size: 2, bound: "opt <= total/2 + largest/2"}, ""},
		{nextFit, question{jobs: 4}, "3/2"},
		{nextFit, question{jobs: 3, assume: "2 smallest > capacity || total <= capacity"}, "1"},
		{openNextFit, question{jobs: 4, bound: "opt <= alg; alg <= 2 opt"}, ""},
		{inZones, question{jobs: 4, bound: "opt <= ceil(n/2)"}, ""},
		{aroundPeriods, question{jobs: 2, size: 2, bound: "opt <= alg; opt >= work"}, ""},
		{aroundPeriods, question{jobs: 1, size: 2, bound: "alg == opt"}, ""},
		{betweenPeriods, question{jobs: 2, size: 1, bound: "alg <= 2 opt"}, ""},
		{onTracks, question{jobs: 3, size: 1}, "1"},
		{onTracks, question{jobs: 2, size: 2, bound: "opt - alg <= ds"}, ""},
	} {
		if ratio, err := c.ask(t, c.question); err != nil || ratio != c.ratio {
			t.Errorf("%+v: %q, %v; want %q", c.question, ratio, err, c.ratio)
		}
	}
}

// Each of these fails only where two lengths tie, or only in one kind of optimal schedule.
func TestWhatFailsOnlyAtTheEdgeIsRefuted(t *testing.T) {
	for _, c := range []struct {
		ask asker
		question
	}{
		{listScheduling, question{jobs: 3, size: 2, bound: "alg < 3/2 opt"}},
		{listScheduling, question{jobs: 1, size: 2, bound: "alg > opt"}},
		{listScheduling, question{jobs: 2, size: 2, order: "increasing", bound: "n == 1 || smallest < largest"}},
		{listScheduling, question{jobs: 2, size: 2, order: "decreasing", bound: "n == 1 || smallest < largest"}},
		{nextFit, question{jobs: 1, bound: "largest < capacity"}},
		{nextFit, question{jobs: 1, maxSize: big.NewRat(1, 2), bound: "2 largest < capacity"}},
		{nextFit, question{jobs: 3, assume: "largest > 0 smallest && opt == 2", bound: "alg == 2"}},
		{openNextFit, question{jobs: 2, bound: "opt > 1 || total <= capacity"}},
		{inZones, question{jobs: 2, bound: "opt > 1 || total < 2 capacity"}},
		{aroundPeriods, question{jobs: 1, size: 1, bound: "delta < work || opt > work"}},
		{aroundPeriods, question{jobs: 1, size: 2, bound: "2 delta < work || opt > work"}},
		{onTracks, question{jobs: 2, size: 1, bound: "opt < 2"}},
	} {
		_, err := c.ask(t, c.question)
		if found, isFound := errors.AsType[*prove.Counterexample](err); !isFound || found.IsFault {
			t.Errorf("%+v: %v", c.question, err)
		}
	}
}

func TestAnIllegalScheduleAtATieIsAFault(t *testing.T) {
	// The one bin is full before the third item only if the first two are halves.
	oneBin := openend.Linear("one-bin", func(algos.Length) func(algos.Length) int { return func(algos.Length) int { return 0 } })
	_, err := about(props.OpenEnd, prove.OpenEnd, oneBin)(t, question{jobs: 3, maxSize: big.NewRat(1, 2), assume: "9 smallest < capacity", bound: "alg <= n"})
	if found, isFound := errors.AsType[*prove.Counterexample](err); !isFound || !found.IsFault {
		t.Error(err)
	}
}

// onOneTrack keeps what it can of two jobs, but discards the second where they tie in some way.
func onOneTrack(ties func(first, second ktrack.LinearJob) bool) asker {
	return about(props.KTrack, prove.KTrack, ktrack.Linear("shy", func([]ktrack.LinearMachine) func(ktrack.LinearJob) ktrack.Decision {
		var seen []ktrack.LinearJob
		return func(job ktrack.LinearJob) ktrack.Decision {
			seen = append(seen, job)
			first, isSecond := seen[0], len(seen) > 1
			if len(job.Machines) == 0 || isSecond && (ties(first, job) || len(first.Machines) > 0 && job.Start.Less(first.End)) {
				return ktrack.Discard()
			}
			return ktrack.Place(0)
		}
	}))
}

func TestJobsMayTouchAndMayStartTogether(t *testing.T) {
	for want, ties := range map[string]func(first, second ktrack.LinearJob) bool{
		"1":   func(_, _ ktrack.LinearJob) bool { return false },
		"2":   func(a, b ktrack.LinearJob) bool { return len(a.Machines) > 0 && a.End.Compare(b.Start) == 0 },
		"inf": func(a, b ktrack.LinearJob) bool { return a.Start.Compare(b.Start) == 0 },
	} {
		if ratio, err := onOneTrack(ties)(t, question{jobs: 2, size: 1}); ratio != want {
			t.Errorf("%q, %v; want %s", ratio, err, want)
		}
	}
}

func TestAnAlgorithmWithoutOneDecisionTreeIsNotProved(t *testing.T) {
	random := makespan.LS()
	random.Randomized = true

	// Only the first cell's run on integers gets another machine.
	runs := 0
	twoFaced := makespan.LinearOffline("two-faced", func(_ makespan.Env, jobs []algos.Length) []int {
		if runs++; runs == 2 {
			return slices.Repeat([]int{1}, len(jobs))
		}
		return make([]int, len(jobs))
	})

	var games int64
	restless := makespan.LinearOffline("restless", func(_ makespan.Env, jobs []algos.Length) []int {
		if len(jobs) == 2 && games < 20 {
			games++
			jobs[0].Mul(games).Less(jobs[1].Mul(100))
		}
		return make([]int, len(jobs))
	})

	for want, alg := range map[string]makespan.Algorithm{"random numbers": random, "the algorithm gives [1]": twoFaced, "other comparisons": restless} {
		_, err := about(props.Makespan, prove.Makespan, alg)(t, question{jobs: 2, size: 2, bound: "alg <= total"})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %s", err, want)
		}
	}
}
