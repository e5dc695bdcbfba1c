package proving

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/files/text"
	"github.com/gauntlet/gauntlet/internal/view/scene"
	"github.com/gauntlet/gauntlet/internal/view/timeline"
	"github.com/gauntlet/gauntlet/props"
)

// Proved is the verdict of a proof that covered all that it was asked to.
const Proved props.Verdict = "proved"

// Ratio is the supremum of the ratio for at most some number of jobs.
type Ratio struct {
	Jobs     int    `json:"jobs"`
	Ratio    string `json:"ratio"`
	Attained bool   `json:"attained"`
}

// Result is what became of a proof. Whatever the verdict, what it says of at most Jobs jobs is proved.
type Result struct {
	Verdict props.Verdict `json:"verdict"`
	// Tested is nil after a Failure.
	*props.Tested
	// Sorted says that the order of the jobs is assumed not to matter, and
	// OrderCases on how many instances a search found that it does not.
	Sorted     bool  `json:"sorted"`
	OrderCases int64 `json:"order_cases,omitempty"`

	// Jobs is the largest number of jobs that was finished, and Scope says which
	// instances that covers, as in "at most 9 jobs on 4 machines". If it covers none, Jobs is 0.
	Jobs  int    `json:"jobs"`
	Scope string `json:"scope"`
	// Cells counts the sets of instances of which one was played on integers.
	Cells int64 `json:"cells"`
	// PlainCases counts the unscaled instances on which the real algorithm was compared with the proof's tree.
	PlainCases int64 `json:"plain_cases"`
	// Floats says that the algorithm computes with floats, whose rounding the proof leaves out.
	Floats bool `json:"floats"`
	// Ceiling, unless 0, is the longest length that the proof covers, since the
	// algorithm compares lengths with a huge constant.
	Ceiling int64 `json:"ceiling,omitempty"`

	// Ratio is the supremum as a fraction, or "inf". It and what follows are set
	// only without a bound.
	Ratio    string `json:"ratio,omitempty"`
	Attained *bool  `json:"attained,omitempty"`
	// Family, unless the ratio is attained, is an instance whose lengths are strings
	// such as "2 + 3e". Its ratio tends to Ratio as e goes to 0.
	Family json.RawMessage `json:"family,omitempty"`
	// Ratios has the supremum for each number of jobs that has an instance.
	Ratios []Ratio `json:"ratios"`
	// Worst is within 1% of Ratio, or has at least the ratio 1000 if that is "inf".
	Worst *corpus.Witness `json:"worst"`

	// Witness breaks the bound, or shows a fault.
	Witness *corpus.Witness `json:"witness"`
	// Reason says why the verdict is inconclusive.
	Reason string `json:"reason,omitempty"`
	// Certificate is the file that was written.
	Certificate string `json:"certificate,omitempty"`

	// Failure, unless nil, is why nothing could be proved at all: an algorithm or a
	// bound that is not linear, say. The verdict is then inconclusive.
	Failure error `json:"-"`
}

// Failed is the result of a proof that could not be tried.
func Failed(err error) Result {
	return Result{Verdict: props.Inconclusive, Reason: err.Error(), Failure: err}
}

// Err returns nil if the verdict is proved, and otherwise an error that tells the whole result.
func (r Result) Err() error {
	if r.Failure != nil || r.Verdict == Proved {
		return r.Failure
	}
	return errors.New(r.String())
}

// String tells the result to a person.
func (r Result) String() string {
	if r.Failure != nil {
		return r.Failure.Error()
	}
	lines := r.Lines()
	if r.Witness != nil {
		lines = append(lines, strings.TrimRight(timeline.Witness(*r.Witness, scene.Names{Algorithm: r.Algorithm, With: r.With}), "\n"))
	}
	return strings.Join(lines, "\n")
}

// Lines tells a result that is no failure, without its witnesses.
func (r Result) Lines() (lines []string) {
	switch r.Verdict {
	case props.Refuted:
		lines = append(lines, string(r.Verdict))
	case props.Inconclusive:
		lines = append(lines, "inconclusive: "+r.Reason)
	}
	if statement := r.statement(); statement != "" && r.Verdict != props.Refuted {
		lines = append(lines, "proved for "+r.Scope+": "+statement)
	}
	if r.Family != nil && r.Verdict != props.Refuted {
		lines = append(lines, "this tends to it as e goes to 0: "+string(r.Family))
	}
	if r.Floats && r.Jobs > 0 && r.Verdict != props.Refuted {
		lines = append(lines, fmt.Sprintf("the code computes with floats or numpy, and the proof is about exact arithmetic: "+
			"rounding changed no schedule on %d plain instances, and may on others", r.PlainCases))
	}
	if r.Ceiling > 0 && r.Jobs > 0 && r.Verdict != props.Refuted {
		lines = append(lines, "the code compares lengths with a huge constant, and the proof assumes that none of them reaches it: "+
			"float('inf') needs no such limit")
	}
	if r.OrderCases > 0 {
		lines = append(lines, fmt.Sprintf("assuming that the order of the jobs does not matter (--sorted): "+
			"only decreasing lists are proved, and order mattered neither on the proof's own instances nor in a search of %d", r.OrderCases))
	}
	lines = append(lines, "tested "+r.Summary())
	for i, line := range lines {
		lines[i] = text.Clean(line)
	}
	return lines
}

// statement is what is proved, or is empty.
func (r Result) statement() string {
	switch {
	case r.Jobs == 0:
		return ""
	case r.Ratio == "":
		return strings.Join(r.Bounds, "; ")
	case !*r.Attained:
		return "the worst ratio is " + r.Ratio + ", not attained"
	}
	first := r.Jobs
	for _, earlier := range r.Ratios {
		if earlier.Ratio == r.Ratio && earlier.Attained {
			first = min(first, earlier.Jobs)
		}
	}
	return fmt.Sprintf("the worst ratio is %s, first attained at n = %d", r.Ratio, first)
}
