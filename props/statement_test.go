package props_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/props"
)

func ExampleClaim_with() {
	claim := props.BinPack.Claim(binpack.BestFit(), "alg <= other")
	claim.With = map[string]binpack.Algorithm{"other": binpack.FirstFit()}
	r := props.Check(context.Background(), claim, props.Options{})
	fmt.Println(r.Verdict, r.Witness.Alg, "against", r.Witness.With["other"].Value)
	// Output: refuted 3 against 2
}

func ExampleClaim_change() {
	claim := props.BinPack.Claim(binpack.FirstFit(), "changed <= alg")
	claim.Change, claim.Domain.Capacity = props.Shorten, 10
	r := props.Check(context.Background(), claim, props.Options{})
	fmt.Println(r.Verdict, r.Witness.Changed.Value > r.Witness.Alg)
	// Output: refuted true
}

func ExampleClaim_randomOrder() {
	claim := props.BinPack.Claim(binpack.BestFit(), "alg <= 5/4 opt")
	claim.RandomOrder, claim.Domain.MaxJobs = true, 8
	r := props.Check(context.Background(), claim, props.Options{Cases: 200_000})
	fmt.Println(r.Verdict, r.Witness.Mean, "against", r.Witness.Opt)
	// Output: refuted 13/5 against 2
}

func ExampleClaim_precondition() {
	claim := props.BinPack.Claim(binpack.FirstFit(), "alg == opt")
	claim.Precondition = "smallest == largest"
	fmt.Println(props.Check(context.Background(), claim, props.Options{Cases: 5000}).Verdict)
	// Output: held
}

// Assume and Holds say in Go what a bound cannot.
func ExampleClaim_holds() {
	claim := props.BinPack.Claim(binpack.NextFit(), "")
	claim.Assume = func(c *props.Case[binpack.Env, int64, int]) bool { return c.Opt.Value >= 2 }
	claim.Holds = func(c *props.Case[binpack.Env, int64, int]) error {
		if !slices.IsSorted(c.Schedule) {
			return errors.New("it went back to an earlier bin")
		}
		return nil
	}
	fmt.Println(props.Check(context.Background(), claim, props.Options{Cases: 5000}).Verdict)
	claim.Algorithm = binpack.FirstFit()
	fmt.Println(props.Check(context.Background(), claim, props.Options{Cases: 5000}).Witness.Detail)
	// Output:
	// held
	// it went back to an earlier bin
}

func bins(capacity int64, sizes ...int64) binpack.Instance {
	return binpack.Instance{Env: binpack.Env{Capacity: capacity}, Jobs: sizes}
}

func TestEachKindOfStatementIsDecidedExactly(t *testing.T) {
	nextFit := map[string]binpack.Algorithm{"other": binpack.NextFit()}
	anomalous := bins(11, 1, 7, 4, 4, 5, 3, 3, 6) // first fit needs 3 bins, and 4 without the first item
	for _, c := range []struct {
		claim binClaim
		in    binpack.Instance
		want  props.Verdict
	}{
		{binClaim{Bound: "other == 3 && alg == 2", With: nextFit}, bins(2, 1, 2, 1), props.Held},
		{binClaim{Bound: "other <= alg", With: nextFit}, bins(2, 1, 2, 1), props.Refuted},
		{binClaim{Bound: "changed <= alg", Change: props.Drop}, anomalous, props.Refuted},
		{binClaim{Bound: "changed <= alg + 1", Change: props.Drop}, anomalous, props.Held},
		{binClaim{Bound: "changed == 2", Change: props.Shorten}, bins(4, 3, 3), props.Refuted},
		{binClaim{Bound: "changed == 2", Change: props.Shorten}, bins(4, 4, 4), props.Held},
		{binClaim{Bound: "changed == alg", Change: props.Widen}, bins(4, 3, 3), props.Refuted},
		// Of the 10 orders of 2 2 2 3 3, first fit needs 3 bins in 6.
		{binClaim{Bound: "alg == 13/5", RandomOrder: true}, bins(6, 2, 2, 2, 3, 3), props.Held},
		{binClaim{Bound: "alg < 13/5", RandomOrder: true}, bins(6, 2, 2, 2, 3, 3), props.Refuted},
		{binClaim{Bound: "alg <= 0", Precondition: "n > 3"}, bins(2, 1, 2, 1), props.Inconclusive},
		{binClaim{Bound: "alg <= 0", Precondition: "alg > opt"}, bins(2, 1, 2, 1), props.Inconclusive},
		{binClaim{Bound: "alg <= 0", Precondition: "alg == opt"}, bins(2, 1, 2, 1), props.Refuted},
		{binClaim{Bound: "total == 6; largest == 3; smallest == 1; capacity == 5"}, bins(5, 1, 3, 2), props.Held},
		{binClaim{Bound: "alg <= sqrt(n + 1)"}, bins(2, 1, 2, 1), props.Held},
		{binClaim{Bound: "alg < sqrt(n + 1)"}, bins(2, 1, 2, 1), props.Refuted},
	} {
		c.claim.Problem, c.claim.Algorithm = props.BinPack, binpack.FirstFit()
		r := props.Try(t.Context(), c.claim, c.in)
		if r.Verdict != c.want || r.Failure != nil {
			t.Errorf("%q, assuming %q: want %s, got %s", c.claim.Bound, c.claim.Precondition, c.want, r)
		}
		if r.Witness == nil {
			continue
		}
		if err := props.Recheck(c.claim, *r.Witness); err != nil {
			t.Errorf("%q: %v", c.claim.Bound, err)
		}
		wantVerdict(t, props.Replay(t.Context(), c.claim, *r.Witness), props.Refuted, "fails")
	}
}

func TestRecheckBelievesNoSecondSchedule(t *testing.T) {
	claim := props.BinPack.Claim(binpack.FirstFit(), "changed <= alg || other < alg")
	claim.Change, claim.With = props.Drop, map[string]binpack.Algorithm{"other": binpack.NextFit()}
	r := props.Try(t.Context(), claim, bins(11, 1, 7, 4, 4, 5, 3, 3, 6))
	for want, forge := range map[string]func(w *corpus.Witness){
		"it states changed = 5":  func(w *corpus.Witness) { w.Changed.Value++ },
		"does not come from":     func(w *corpus.Witness) { w.Changed.Instance = w.Instance },
		"lacks a schedule":       func(w *corpus.Witness) { w.Changed = nil },
		"other_schedule":         func(w *corpus.Witness) { w.With = nil },
		"is better than its opt": func(w *corpus.Witness) { w.Opt, w.OptSchedule = w.With["other"].Value, w.With["other"].Schedule },
	} {
		w, changed := *r.Witness, *r.Witness.Changed
		w.Changed = &changed
		forge(&w)
		if err := props.Recheck(claim, w); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestAMistakeInAStatementIsExplained(t *testing.T) {
	for want, claim := range map[string]binClaim{
		"largest":               {Bound: "alg <= biggest"},
		"for nothing":           {Bound: "alg <= opt", With: map[string]binpack.Algorithm{"other": binpack.NextFit()}},
		"uses changed":          {Bound: "alg <= opt", Change: props.Drop},
		"there is no change":    {Bound: "changed <= alg", Change: "swap"},
		"cannot go with a mean": {Bound: "changed <= alg", Change: props.Drop, RandomOrder: true},
		"precondition":          {Bound: "alg <= opt", Precondition: "n >"},
		"cannot use alg where":  {Bound: "alg <= opt", Precondition: "alg > 1", RandomOrder: true},
		"opt":                   {Bound: "alg <= opt", With: map[string]binpack.Algorithm{"opt": binpack.NextFit()}},
	} {
		claim.Problem, claim.Algorithm = props.BinPack, binpack.FirstFit()
		if err := claim.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestAnAlgorithmSeesOnlyItsDomain(t *testing.T) {
	var strays, games atomic.Int64
	watched := algos.NewOffline("watched", func(env binpack.Env) schedule {
		return func(sizes []int64) []int {
			games.Add(1)
			if env.Capacity != 150 || 5*sizes[0] <= 150 || !slices.IsSorted(sizes) || len(sizes)%2 == 1 {
				strays.Add(1)
			}
			own := make([]int, len(sizes))
			for i := range own {
				own[i] = i
			}
			return own
		}
	})
	claim := props.BinPack.Claim(watched, "alg <= 3*opt + 5")
	claim.Precondition = "floor(n/2) == n/2"
	claim.Domain = props.Domain{Capacity: 150, MinSize: big.NewRat(1, 5), Order: props.Increasing}
	wantVerdict(t, props.Hunt(t.Context(), claim, props.HuntOptions{Options: props.Options{Cases: 10_000}}), props.Refuted, "fails")
	if strays.Load() > 0 || games.Load() < 1000 {
		t.Errorf("%d of %d games were outside the domain", strays.Load(), games.Load())
	}
}

func TestAPlantedOptimumRefutesNoLowerBoundOnTheRatio(t *testing.T) {
	// An optimum is at most its planted schedule's value, so this is true of any algorithm.
	claim := props.BinPack.Claim(binpack.FirstFitDecreasing(), "alg >= opt")
	claim.Domain.MinOpt = 20
	wantVerdict(t, props.Check(t.Context(), claim, few), props.Held, "")
}

func TestAnAnomalyIsShownOnFewJobs(t *testing.T) {
	claim := props.BinPack.Claim(binpack.FirstFit(), "changed <= alg")
	claim.Change = props.Drop
	r := props.Check(t.Context(), claim, props.Options{Seed: 3, Cases: 400_000})
	wantVerdict(t, r, props.Refuted, "changed <= alg fails")
	if in, err := corpus.BinPack.Unmarshal(r.Witness.Instance); err != nil || len(in.Jobs) > 24 {
		t.Errorf("the witness has %d jobs; %v", len(in.Jobs), err)
	}
}

func TestRecheckKeepsAWitnessInItsDomain(t *testing.T) {
	claim := props.BinPack.Claim(binpack.NextFit(), "alg <= opt")
	w := *props.Try(t.Context(), claim, bins(2, 1, 2, 1)).Witness
	claim.Domain.MaxSize = big.NewRat(1, 2)
	if err := props.Recheck(claim, w); err == nil || !strings.Contains(err.Error(), "outside its domain") {
		t.Errorf("got %v", err)
	}
}

func TestRecheckHoldsAWitnessToThePrecondition(t *testing.T) {
	claim := props.BinPack.Claim(binpack.NextFit(), "alg <= opt")
	w := *props.Try(t.Context(), claim, bins(2, 1, 2, 1)).Witness
	for precondition, isMet := range map[string]bool{"n == 3": true, "opt == 2": true, "n > 3": false, "alg > 2*opt": false} {
		claim.Precondition = precondition
		if err := props.Recheck(claim, w); (err == nil) != isMet {
			t.Errorf("assuming %s: got %v", precondition, err)
		}
	}
}

func TestAChangeIsDecidedExactlyInsideTheDomain(t *testing.T) {
	// Only an item of at most half a bin could share one.
	claim := binClaim{Problem: props.BinPack, Algorithm: binpack.FirstFit(), Bound: "changed == alg", Change: props.Shorten}
	wantVerdict(t, props.Try(t.Context(), claim, bins(10, 7, 7)), props.Refuted, "1 against 2")
	claim.Domain.MinSize = big.NewRat(1, 2)
	wantVerdict(t, props.Try(t.Context(), claim, bins(10, 7, 7)), props.Held, "")
}

func TestAnUnprovenOptimumDecidesOnlyWhatItsRangeDoes(t *testing.T) {
	// The optimum is 2, and all that is known is that it is 1 or 2.
	vague := withSolver(func(s *exact.Solution[int]) { s.Bound = 1 })
	for _, c := range []struct {
		bound  string
		minOpt int64
		want   props.Verdict
	}{
		{"alg <= 3*opt", 0, props.Held}, {"alg <= opt", 0, props.Refuted}, {"alg <= 2*opt", 0, props.Inconclusive},
		{"alg >= 2*opt", 0, props.Inconclusive}, {"alg <= opt", 2, props.Inconclusive},
	} {
		claim := vague.Claim(binpack.NextFit(), c.bound)
		claim.Domain.MinOpt = c.minOpt
		wantVerdict(t, props.Try(t.Context(), claim, bins(2, 1, 2, 1)), c.want, "")
	}
}

func TestAssumeKeepsAVerdictToItsCases(t *testing.T) {
	claim := props.BinPack.Claim(binpack.NextFit(), "alg <= opt")
	claim.Assume = func(c *binCase) bool { return len(c.Instance.Jobs) <= 2 }
	wantVerdict(t, props.Check(t.Context(), claim, few), props.Held, "")
}

func TestASampledMeanRefutesNoBoundThatIsNotLinear(t *testing.T) {
	// The orders of these are too many to count, and each needs 12 bins.
	in := bins(100, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62)
	claim := binClaim{Problem: props.BinPack, Algorithm: binpack.FirstFit(), Bound: "alg*alg <= 100", RandomOrder: true}
	wantVerdict(t, props.Try(t.Context(), claim, in), props.Inconclusive, "linear in alg")
	claim.Bound = "alg <= 10"
	wantVerdict(t, props.Try(t.Context(), claim, in), props.Refuted, "alg <= 10 fails")
}
