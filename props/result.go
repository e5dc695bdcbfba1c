package props

import (
	"errors"
	"fmt"
	"strings"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/timeline"
)

// Verdict is what a search made of a claim.
type Verdict string

// The three verdicts.
const (
	Held         Verdict = "held"         // enough cases kept the claim, and none broke it
	Refuted      Verdict = "refuted"      // a witness breaks it
	Inconclusive Verdict = "inconclusive" // neither
)

// enough is the number of confirmed cases below which a search is inconclusive.
const enough = 100

// Counts say what became of a search's cases.
type Counts struct {
	// Cases were tried.
	Cases int64 `json:"cases"`
	// Met of them met the claim's precondition, and were decided.
	Met int64 `json:"met"`
	// Tight of those met the bound exactly, against a proven optimum.
	Tight int64 `json:"tight"`
	// Undecided cases count for neither side: the optimum was only known to
	// lie in a range, in part of which the claim fails.
	Undecided int64 `json:"undecided"`
}

func (c *Counts) add(d Counts) {
	*c = Counts{c.Cases + d.Cases, c.Met + d.Met, c.Tight + d.Tight, c.Undecided + d.Undecided}
}

// Sides are a bound's two sides on one case, as exact fractions.
type Sides struct {
	// Low is the side that is claimed to be lower.
	Low  string `json:"low"`
	High string `json:"high"`
}

// Result is what a search found.
type Result struct {
	Verdict Verdict `json:"verdict"`
	Counts
	// Closest is the case that came nearest to the bound and kept it.
	Closest *Sides `json:"closest,omitempty"`
	// Witness is the smallest violation, or nil.
	Witness *corpus.Witness `json:"witness"`
	// Worst is the case of the highest ratio, or nil.
	Worst *corpus.Witness `json:"worst"`
	// Reason says why the verdict is inconclusive, or with what confidence a
	// claim on an expected value was judged.
	Reason string `json:"reason,omitempty"`
	// Shard is set on a part of a sharded hunt, for [Merge].
	Shard *Shard `json:"shard,omitempty"`

	// Failure, unless nil, is why the claim could not be tried at all: a bound
	// that does not parse, a solver whose schedule the referee rejects. The
	// verdict is then inconclusive.
	Failure error `json:"-"`
}

func failed(err error) Result {
	return Result{Verdict: Inconclusive, Reason: err.Error(), Failure: err}
}

// Err returns nil if the claim held, and otherwise an error that tells the
// whole result, with the counterexample's timeline.
func (r Result) Err() error {
	switch {
	case r.Failure != nil:
		return r.Failure
	case r.Verdict == Held:
		return nil
	}
	return errors.New(r.String())
}

// String tells the result to a person.
func (r Result) String() string {
	var b strings.Builder
	switch {
	case r.Failure != nil:
		return r.Failure.Error()
	case r.Verdict == Refuted:
		fmt.Fprintf(&b, "refuted (cases tried: %d)", r.Cases)
	default:
		fmt.Fprintf(&b, "%s: %d of %d cases met the precondition", r.Verdict, r.Met, r.Cases)
		if r.Closest != nil {
			fmt.Fprintf(&b, ", %d met the bound exactly, the closest was %s against %s", r.Tight, r.Closest.Low, r.Closest.High)
		}
		if r.Undecided > 0 {
			fmt.Fprintf(&b, "; %d more were undecided", r.Undecided)
		}
	}
	if r.Reason != "" {
		b.WriteString("\n" + r.Reason)
	}
	if r.Witness != nil {
		b.WriteString("\n" + describe(r.Witness))
	}
	return b.String()
}

// decide sets the verdict from the witness and the counts.
func (r *Result) decide() {
	switch {
	case r.Witness != nil:
		r.Verdict = Refuted
	case r.Met >= enough:
		r.Verdict = Held
	default:
		r.Verdict = Inconclusive
		r.Reason = strings.TrimSpace(fmt.Sprintf("it takes %d such cases to say that a claim held. %s", enough, r.Reason))
	}
}

func describe(w *corpus.Witness) string { return strings.TrimRight(timeline.Witness(*w), "\n") }
