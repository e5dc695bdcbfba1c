package props

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/files/text"
	"github.com/gauntlet/gauntlet/internal/hunt"
	"github.com/gauntlet/gauntlet/internal/search/ranges"
	"github.com/gauntlet/gauntlet/internal/view/scene"
	"github.com/gauntlet/gauntlet/internal/view/timeline"
)

// This file puts a result into words.

// Summary tells in one line what was tested. It leaves out a seed of 0, which is the default.
func (t *Tested) Summary() string {
	bounds := cmp.Or(strings.Join(t.Bounds, "; "), "no bound")
	if t.Mean {
		bounds += ", in expectation"
	}
	if t.RandomOrder {
		bounds += ", in random order"
	}
	for _, name := range slices.Sorted(maps.Keys(t.With)) {
		bounds += fmt.Sprintf(", with %s=%s", name, t.With[name])
	}
	if t.Change != "" {
		bounds += ", after the change " + string(t.Change)
	}
	if t.Assume != nil {
		bounds += ", assuming " + strings.Join(t.Assume, " and ")
	}
	line := fmt.Sprintf("%s on %s; %s; %s", cmp.Or(t.Algorithm, "the optimum"), t.Problem, bounds, cmp.Or(t.Domain.describe(), "the default domain"))
	if t.Seed != 0 {
		line += fmt.Sprintf("; seed %d", t.Seed)
	}
	return text.Clean(line)
}

// String tells the result to a person: the verdict, what was tested, and then
// the witness, or else how near the search came and what it covered.
func (r Result) String() string {
	if r.Failure != nil {
		return r.Failure.Error()
	}
	lines, names := []string{r.headline()}, scene.Names{}
	if r.Tested != nil {
		lines, names = append(lines, "tested "+r.Summary()), scene.Names{Algorithm: r.Algorithm, With: r.With}
	}
	if r.Verdict != Refuted {
		lines = append(lines, joinSaid("; ", r.worstRatio(), r.nearness()))
		if r.Survey != nil {
			lines = append(lines, ranges.Describe(r.Survey.Ranges))
		}
	}
	lines = append(lines, r.Reason)
	if r.Witness != nil {
		lines = append(lines, strings.TrimRight(timeline.Witness(*r.Witness, names), "\n"))
	}
	return joinSaid("\n", lines...)
}

// joinSaid leaves out the parts that are empty.
func joinSaid(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}

// headline is the verdict, and what became of the cases.
func (r Result) headline() string {
	line := fmt.Sprintf("%s (cases tried: %d)", r.Verdict, r.Cases)
	if r.Verdict != Refuted && r.Witness == nil && r.Met > 0 {
		line = fmt.Sprintf("%s: no counterexample in %s", r.Verdict, scene.Counted(r.Met, "case"))
		if r.Tested != nil && r.Assume != nil {
			line += " that met the precondition"
		}
		if r.Met != r.Cases {
			line += fmt.Sprintf(", of %d tried", r.Cases)
		}
	}
	if r.Verdict != Refuted && r.Undecided > 0 {
		line += fmt.Sprintf("; %d undecided", r.Undecided)
	}
	if r.Undefined > 0 {
		line += fmt.Sprintf("; %d left out, where the bound has no value, as with 0/0", r.Undefined)
	}
	return line
}

// worstRatio tells that of all cases and, where the optimum is a count, that of the large ones.
func (r Result) worstRatio() string {
	if r.Tested == nil || r.Algorithm == "" || r.Worst == nil {
		return ""
	}
	what, worst := "worst ratio ", timeline.Decimal(r.Worst.Ratio)
	switch {
	case r.RandomOrder:
		what, worst = "worst ratio of a mean ", timeline.Decimal(timeline.RatioOfMean(*r.Worst))
	case r.Mean:
		what = "worst ratio of a single run "
	}
	switch {
	case r.ValueIsLength || r.Survey == nil:
		return what + worst
	case r.Reached == nil:
		return what + fmt.Sprintf("%s, and no optimum reached %d", worst, hunt.LargeOpt)
	}
	opt := rational.Join(r.Reached.Opt, r.Reached.OptFraction)
	if large := timeline.Decimal(r.Reached.Ratio); large != worst {
		return what + fmt.Sprintf("%s, and %s at a large optimum (%s)", worst, large, opt)
	}
	return what + fmt.Sprintf("%s, even at a large optimum (%s)", worst, opt)
}

// nearness tells how near the two sides of the bound came to each other.
func (r Result) nearness() string {
	if r.Closest == nil {
		return ""
	}
	noun := "case"
	if r.Tested != nil && (r.Mean || r.RandomOrder) {
		noun = "mean"
	}
	switch gap, isNear := timeline.Gap(r.Closest.Low, r.Closest.High); {
	case r.Tight > 0:
		return scene.Counted(r.Tight, noun) + " met the bound exactly"
	case r.Closest.Low == r.Closest.High:
		return "the nearest " + noun + " met the bound exactly"
	case isNear:
		return fmt.Sprintf("the nearest %s came within %s of the bound", noun, gap)
	}
	return fmt.Sprintf("no %s came near the bound", noun)
}
