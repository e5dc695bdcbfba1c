package all_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/search"
	"github.com/gauntlet/gauntlet/problems/all"
	"github.com/gauntlet/gauntlet/props"
)

func claims() (entries []catalogue.Entry) {
	for _, spec := range all.Specs() {
		entries = append(entries, spec.Claims()...)
	}
	return catalogue.Sorted(entries)
}

func TestEveryEntryGetsItsExpectedVerdict(t *testing.T) {
	for _, e := range claims() {
		var cases int64 // an entry's own effort, unless it is one of searches
		if len(e.Searches()) > 0 {
			cases = 2_000
		}
		if r := e.Verify(t.Context(), catalogue.Options{Options: props.Options{Seed: 1, Cases: cases}}); r.Verdict != e.Expected() {
			t.Errorf("%s: want %s, got %s", e.ID, e.Expected(), r.Result)
		}
	}
}

// beyondSearch is the one false claim whose counterexample no search finds.
// docs/claims.md says so.
const beyondSearch = "zones/zffd-balance"

func TestEverySearchRefutesAnOverclaim(t *testing.T) {
	for _, e := range claims() {
		if e.ID == beyondSearch {
			continue
		}
		for i, s := range e.Searches() {
			// The hardest of these fall on about two seeds in three.
			r := s.Overclaim(t.Context(), 1)
			for seed := uint64(2); seed <= 3 && r.Verdict == props.Held; seed++ {
				r = s.Overclaim(t.Context(), seed)
			}
			if r.Verdict != props.Refuted {
				t.Errorf("%s, search %d: %s", e.ID, i, r)
			}
		}
	}
}

func TestAFamilyWithTheWrongLimitFails(t *testing.T) {
	for _, e := range claims() {
		for i, c := range e.Checks {
			f, ok := c.(interface {
				AimedAt(*big.Rat) catalogue.Check
			})
			for _, factor := range []*big.Rat{big.NewRat(96, 100), big.NewRat(103, 100)} {
				if !ok {
					break
				}
				if r := (catalogue.Entry{Checks: catalogue.Of(f.AimedAt(factor))}).Verify(t.Context(), catalogue.Options{}); r.Verdict != props.Refuted {
					t.Errorf("%s, check %d, with its limit times %s: %s", e.ID, i, factor, r.Result)
				}
			}
		}
	}
}

func TestBlindSearchFindsTheSmallestCaseAgainstThreeHalves(t *testing.T) {
	entries, _ := catalogue.Select(claims(), []string{"ona/ls-one-period"})
	for seed := range uint64(20) {
		r := entries[0].Verify(t.Context(), catalogue.Options{Options: props.Options{Seed: seed}, Blind: true})
		var in struct{ Jobs []int64 }
		if r.Witness == nil || json.Unmarshal(r.Witness.Instance, &in) != nil || len(in.Jobs) != 3 || ints.Sum(in.Jobs) > 7 {
			t.Fatalf("seed %d: %s", seed, r.Result)
		}
	}
}

func TestTrueClaimsHoldUnderRapid(t *testing.T) {
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		if err := flag.Set("rapid.seed", "1"); err != nil {
			t.Fatal(err)
		}
	}
	for _, e := range claims() {
		if e.False || len(e.Searches()) == 0 {
			continue
		}
		t.Run(e.ID, rapid.MakeCheck(func(rt *rapid.T) {
			s := rapid.SampledFrom(e.Searches()).Draw(rt, "search")
			source := search.FromChoices(8, func(n int64) int64 { return rapid.Int64Range(0, n-1).Draw(rt, "choice") })
			if r := s.TryDrawn(t.Context(), source); r.Verdict == props.Refuted || r.Failure != nil {
				rt.Fatal(r)
			}
		}))
	}
}

func TestTheCataloguePageIsCurrent(t *testing.T) {
	const path = "../../docs/catalogue.md"
	var page strings.Builder
	page.WriteString("# The catalogue\n\nEvery claim that `gauntlet verify` checks. This page is generated: " +
		"`UPDATE=1 go test ./problems/all -run Page`.\n[How claims are checked](claims.md) explains the methods.\n\n" +
		"| Id | Statement | Source | Expected |\n|---|---|---|---|\n")
	for _, e := range claims() {
		fmt.Fprintf(&page, "| `%s` | %s | %s | %s |\n", e.ID, e.Statement, e.Source, e.Expected())
	}
	if os.Getenv("UPDATE") != "" {
		if err := os.WriteFile(path, []byte(page.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	stored, err := os.ReadFile(path)
	if diff := cmp.Diff(string(stored), page.String()); err != nil || diff != "" {
		t.Errorf("the page is out of date (%v):\n%s", err, diff)
	}
}
