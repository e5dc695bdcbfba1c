package problems_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/problems"
	"github.com/gauntlet/gauntlet/props"
)

// A spec's claims are what "verify" checks, and "claims" lists.
func ExampleNewClaim() {
	spec := problems.Spec[makespan.Env, int64, int]{Problem: props.Makespan}
	spec.Claims = func() []problems.Claim {
		graham := problems.NewClaim("mine/ls", props.Makespan.Claim(makespan.LS(), "alg <= (2 - 1/m)*opt"))
		graham.Source = "Graham 1966"
		tooStrong := problems.NewClaim("mine/ls-optimal", props.Makespan.Claim(makespan.LS(), "alg <= opt"))
		tooStrong.False = true
		return []problems.Claim{graham, tooStrong}
	}
	for _, claim := range spec.Claims() {
		fmt.Printf("%s is to be %s: %s\n", claim.ID, claim.Expected(), claim.Statement)
	}
	// Output:
	// mine/ls is to be held: ls on makespan; alg <= (2 - 1/m)*opt; the default domain
	// mine/ls-optimal is to be refuted: ls on makespan; alg <= opt; the default domain
}

func TestAClaimFromOutsideIsSearched(t *testing.T) {
	o := catalogue.Options{Options: props.Options{Cases: 500, Workers: 1}}
	for bound, want := range map[string]props.Verdict{"alg <= 2*opt": props.Held, "alg <= opt": props.Refuted} {
		r := problems.NewClaim("mine", props.Makespan.Claim(makespan.LS(), bound)).Verify(t.Context(), o)
		if r.Verdict != want || r.Cases == 0 {
			t.Errorf("%s: %s after %d cases, want %s", bound, r.Verdict, r.Cases, want)
		}
	}
	if r := problems.NewClaim("mine", props.Claim[makespan.Env, int64, int]{}).Verify(t.Context(), o); r.Failure == nil {
		t.Errorf("a claim about no problem is %s", r.Verdict)
	}
	if r := (problems.Claim{ID: "empty"}).Verify(t.Context(), o); r.Failure == nil || !strings.Contains(r.Failure.Error(), "no check") {
		t.Errorf("a claim with no check is %s: %v", r.Verdict, r.Failure)
	}
}
