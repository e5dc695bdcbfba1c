// Package fuzz gives a claim a native fuzz target:
//
//	func FuzzMine(f *testing.F) {
//		fuzz.Claim(f, props.BinPack.Claim(mine, "alg <= 2*opt"))
//	}
package fuzz

import (
	"testing"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/props"
)

// Claim fuzzes the claim, seeded with the built-in corpus. Any bytes decode to
// a valid instance. A failure is shrunk as an instance, and printed with its
// timeline and a test to paste.
func Claim[E, J, D any](f *testing.F, claim props.Claim[E, J, D]) {
	f.Helper()
	f.Add([]byte{})
	for _, r := range corpus.Builtin() {
		if r.Problem == claim.Problem.Rules.Problem {
			f.Add([]byte(r.Witness.Instance))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		r := props.Try(t.Context(), claim, claim.Problem.Decode(claim.Domain, data))
		if r.Failure != nil {
			t.Fatal(r.Failure)
		}
		if r.Verdict == props.Refuted {
			t.Fatalf("%s\n\nTo keep it as a test, with your claim:\n\nfunc TestRegression(t *testing.T) {\n\tfuzz.Instance(t, claim, %#q)\n}",
				r, r.Witness.Instance)
		}
	})
}

// Instance fails the test unless the claim holds on the instance, given as JSON.
func Instance[E, J, D any](t testing.TB, claim props.Claim[E, J, D], instance string) {
	t.Helper()
	if err := props.Replay(t.Context(), claim, corpus.Witness{Instance: []byte(instance)}).Err(); err != nil {
		t.Fatal(err)
	}
}
