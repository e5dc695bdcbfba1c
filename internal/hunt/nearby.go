package hunt

import (
	"context"
	"math"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/judge"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/internal/search"
	"github.com/gauntlet/gauntlet/internal/search/trials"
	"github.com/gauntlet/gauntlet/internal/searching"
)

// This file climbs from an instance that is given. The engine cannot, since it
// changes a generator's choices, and no choices are known that draw the instance.

// climbFrom is a search of one climb, which ends at its first violation. Its
// outcome has that violation, unshrunk, and the number of cases.
func (h *hunt) climbFrom(ctx context.Context, start []byte) (*Outcome, error) {
	j := h.judge
	in, err := j.Claim.Subject.Read(start)
	if err != nil {
		return nil, err
	}
	c := climb{judge: j, rand: search.Rand(h.options.Seed), byRatio: guideOf(j) == trials.ByRatio}
	var found *judge.Finding
	end := j.Watch(ctx, func() { found = c.run(searching.Mark(ctx), in.InTicks(), h.options.Cases) })
	if end == judge.Stuck {
		found = j.Keep(judge.Violated, 0)
	}
	o := &Outcome{Version: shardVersion, Plan: trials.PlanVersion, Hunt: h.identity()}
	o.Cases = c.tried
	if found != nil {
		found, _ = j.Confirm(ctx, found)
	}
	if found != nil {
		o.Violation = &Ranked{Rank: found.Rank, Witness: j.Witness(ctx, found)}
	}
	return o, j.Mishaps.Err
}

// A climb moves to any neighbour of its instance that scores no worse.
type climb struct {
	judge   *judge.Judge
	rand    search.Rand
	byRatio bool
	tried   int64
}

// run returns the first violation among so many neighbours, or nil.
func (c *climb) run(ctx context.Context, start opaque.Instance, neighbours int64) *judge.Finding {
	j := c.judge
	admits := judge.AdmitsNear(j.Claim.Subject, start)
	best, bestScore := start, math.Inf(-1)
	for in := start; neighbours > 0 && ctx.Err() == nil && j.Mishaps.Err == nil; in = c.neighbour(best) {
		neighbours--
		if in.Len() == 0 || !admits(in) {
			continue
		}
		c.tried++
		verdict := j.Try(ctx, in, uint32(c.rand.Below(math.MaxUint32)), nil, &judge.Effort{Steps: judge.SearchSteps})
		if verdict == judge.Violated {
			return j.Keep(verdict, 0)
		}
		if score := c.score(verdict); score >= bestScore {
			best, bestScore = in, score
		}
	}
	return nil
}

// score is that of the judge's latest case. Any case inside the claim is above all that are outside it.
func (c *climb) score(verdict judge.Status) float64 {
	const belowInside = -1e9
	var s trials.Score
	addGuidance(&s, c.judge, verdict)
	switch {
	case s.Standing < trials.Outside:
		return math.Inf(-1)
	case s.Standing < trials.Kept:
		return belowInside + s.Pressure
	case c.byRatio:
		return s.Ratio
	}
	return s.Pressure
}

// neighbour is an instance after one change or a few. It may be invalid.
func (c *climb) neighbour(in opaque.Instance) opaque.Instance {
	for more := true; more && in.Len() > 0; more = c.rand.Below(3) == 0 {
		if c.rand.Below(4) == 0 || !c.judge.Claim.Subject.HasTicks {
			in = c.withOtherJobs(in)
		} else {
			in = c.withOtherNumber(in)
		}
	}
	return in
}

func (c *climb) below(n int) int { return int(c.rand.Below(int64(n))) }

// withOtherJobs drops a job, repeats one, or swaps two.
func (c *climb) withOtherJobs(in opaque.Instance) opaque.Instance {
	jobs := ints.Indices(in.Len())
	switch a, b := c.below(len(jobs)), c.below(len(jobs)); c.below(3) {
	case 0:
		jobs = slices.Delete(jobs, a, a+1)
	case 1:
		jobs = slices.Insert(jobs, a, b)
	default:
		jobs[a], jobs[b] = b, a
	}
	return in.Select(jobs)
}

// withOtherNumber moves one number by a step, or to within a tick of another, or passes a step from one to another.
func (c *climb) withOtherNumber(in opaque.Instance) opaque.Instance {
	in = in.Copy()
	ticks := in.Ticks()
	if len(ticks) == 0 {
		return in
	}
	number, other := ticks[c.below(len(ticks))], ticks[c.below(len(ticks))]
	step := c.rand.Spread(min(max(*number, 1), algos.MaxTicks)) * (2*c.rand.Below(2) - 1)
	switch c.below(3) {
	case 0:
		*number += step
	case 1:
		*number = *other + c.rand.Below(3) - 1
	default:
		*number += step
		*other -= step
	}
	return in
}
