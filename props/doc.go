// Package props puts claims about algorithms on trial.
//
// A [Claim] names a [Problem], an algorithm and a bound. [Check] looks for a
// counterexample and stops at the first; [Hunt] spends its whole budget, and
// also reports the worst ratio that it reached. Both referee every decision,
// compare with the exact optimum, and shrink what they find. [Conform] checks
// what every algorithm owes whatever its ratio, and [Duel] sets an adversary
// on one.
//
// Everything returns a value and needs no *testing.T:
//
//	claim := props.Zones.Claim(zones.HFF(), "alg <= 27/10*opt + 2")
//	if err := props.Check(ctx, claim, props.Options{}).Err(); err != nil {
//		t.Fatal(err)
//	}
//
// A refutation is certain: its witness holds both schedules, and all
// arithmetic is exact. "Held" is evidence, never a proof.
package props
