package hunt

import (
	"math"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/expr"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/judge"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/internal/search/ranges"
	"github.com/gauntlet/gauntlet/internal/search/shrink"
)

// counter tallies the cases of one trial, as a judge decides them. It is the trial's [judge.Standings].
type counter struct {
	tally
	judge *judge.Judge
	trial int64

	// The ranges of opt, of n and of each term. They are empty before the first case that counts.
	opt, jobs [2]int64
	terms     [][2]int64
	// The reading of the closest case, which is spelled only at the end.
	closest     expr.Reading
	closestVars []opaque.Value
}

func newCounter(j *judge.Judge, trial int64) *counter {
	empty := [2]int64{math.MaxInt64, math.MinInt64}
	return &counter{judge: j, trial: trial, opt: empty, jobs: empty, terms: slices.Repeat([][2]int64{empty}, len(j.Claim.Subject.Terms))}
}

// count takes in the judge's latest case, and reports whether it has kept the instance.
// A case that is only there to refute does not count as undecided.
func (t *counter) count(verdict judge.Status, isOnlyToRefute bool) (kept bool) {
	j, c := t.judge, &t.judge.Case
	switch verdict {
	case judge.Outside, judge.Refused, judge.Unassumed, judge.TooSmall:
		return false
	case judge.Undefined:
		t.Undefined++
		return false
	case judge.Undecided:
		if !isOnlyToRefute {
			t.Undecided++
		}
		if j.Claim.Assume != nil || !c.WasAssumed {
			return false
		}
	case judge.Held:
		t.Met++
		t.cover(c)
		if c.WasSettled {
			return false
		}
		t.countNearMiss()
	case judge.Violated:
		t.Met++
		if kept = c.Fault != nil || t.Violation == nil || isSmaller(c.Instance, t.Violation.Rank.Size); kept {
			t.keepViolation()
		}
		if c.Fault != nil {
			return true
		}
		t.cover(c)
	}
	ratio := j.Ratio()
	t.Survey.note(j, ratio)
	if t.Worst != nil {
		order := ratio.Cmp(t.Worst.Rank.Fraction())
		if order < 0 || order == 0 && int64(c.Instance.Len()) >= t.Worst.Rank.Size[0] {
			return kept
		}
	}
	t.Worst = rankedOf(j.Keep(verdict, t.trial))
	return true
}

func (t *counter) keepViolation() { t.Violation = rankedOf(t.judge.Keep(judge.Violated, t.trial)) }

func isSmaller(in opaque.Instance, than shrink.Size) bool {
	if n := int64(in.Len()); n != than[0] {
		return n < than[0]
	}
	size := shrink.Measure(in)
	return slices.Compare(size[:], than[:]) < 0
}

// widen rounds outwards.
func widen(ends *[2]int64, value opaque.Value) {
	if whole, isWhole := value.Whole(); isWhole {
		ends[0], ends[1] = min(ends[0], whole), max(ends[1], whole)
	} else if !value.IsUndefined() {
		ends[0], ends[1] = min(ends[0], value.Int64()), max(ends[1], value.Ceil().Int64())
	}
}

// cover widens the ranges to hold a case that counted.
func (t *counter) cover(c *judge.Case) {
	if !c.WasSettled { // whose optimum is known to lie in the range
		widen(&t.opt, c.Opt.Value)
	}
	widen(&t.jobs, rational.Int(int64(c.Instance.Len())))
	for i, term := range t.judge.Claim.Subject.Terms {
		widen(&t.terms[i], term.Value(c.Instance))
	}
}

func (t *counter) countNearMiss() {
	b := t.judge.Bound()
	if b == nil {
		return
	}
	// One job, or 0 against 0, says nothing by meeting the bound exactly.
	if t.judge.IsTight() && b.Reading.Low != 0 && t.judge.Case.Instance.Len() > 1 {
		t.Tight++
	}
	if t.Closest == nil {
		t.Closest = &NearMiss{Nearness: math.Inf(-1), Trial: t.trial}
	}
	if near := b.Nearness(); near > t.Closest.Nearness {
		t.Closest.Nearness = near
		t.closest, t.closestVars = b.Reading, append(t.closestVars[:0], b.Vars...)
	}
}

// Cover implements [judge.Standings]. The worst ratio of all is among those of the survey.
func (t *counter) Cover(c *judge.Case) bool {
	least, most := rational.Min(c.Alg.Value, c.Opt.Bound).Int64(), rational.Max(c.Alg.Value, c.Opt.Bound).Ceil().Int64()
	atWorst := rational.RankOf(c.Alg.Value, c.Opt.Bound, t.judge.Claim.Subject.Maximize)
	return t.opt[0] <= least && most <= t.opt[1] && t.Survey.covers(c.Instance.Len(), least, most, atWorst)
}

// HaveComeAsNear implements [judge.Standings].
func (t *counter) HaveComeAsNear(nearness float64) bool {
	return t.Closest != nil && nearness <= t.Closest.Nearness
}

// finish returns the trial's tally.
func (t *counter) finish() tally {
	if t.Closest != nil {
		t.Closest.Sides = *judge.SidesOf(t.closest, t.closestVars)
	}
	if t.jobs[0] <= t.jobs[1] {
		t.Survey.Ranges = ranges.ByName{"opt": t.opt, "n": t.jobs}
		for i, term := range t.judge.Claim.Subject.Terms {
			if ends := t.terms[i]; ends[0] <= ends[1] {
				t.Survey.Ranges[term.Name] = ends
			}
		}
	}
	return t.tally
}
