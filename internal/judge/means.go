package judge

import (
	"fmt"
	"math"
	"math/big"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/internal/search"
)

const (
	screeningRuns = 16
	maxRuns       = 16384
	// Each of the five samples of a case, of 64 to 16384 runs, errs with at
	// most this chance.
	risk = 2e-13
	// suspicious is the number of standard errors by which a mean must break
	// the bound to cast doubt on it.
	suspicious = 7

	// Confidence tells a reader of the risk.
	Confidence = "where alg is sampled, it is the mean of 16 or more runs. By Hoeffding's inequality, " +
		"the chance that a true bound is refuted is below 1e-12 for each case tried."
)

// Mean is what stood for the players' values in a bound. All play the same runs.
type Mean struct {
	sums []opaque.Value // of each player's values
	runs int64
	// Exact says that the runs were all that there are.
	Exact bool
}

// IsSampled reports whether there is a mean, and it is of some runs only.
func (m *Mean) IsSampled() bool { return m.runs > 0 && !m.Exact }

// spell is a player's mean as a witness has it, or empty if there is none.
func (m *Mean) spell(player int) string {
	if player >= len(m.sums) {
		return ""
	}
	return m.sums[player].Div(rational.Int(m.runs)).String()
}

// means judge a bound on the mean of many runs of a case.
type means struct {
	claim      *Claim
	players    *players
	statements *statements
	mishaps    *Mishaps
}

// sample is one player's values in some runs on one instance.
type sample struct {
	sum opaque.Value
	// clippedSum counts no run as worse than limit, the worst of earlier samples.
	// Hoeffding's inequality needs such a limit, and it can only help an upper bound.
	clippedSum, limit opaque.Value
	worst             opaque.Value
	worstSeed         uint32
	average, squares  float64 // squares are of the distances from the average
}

// An interval is the ends, in either order, between which a sum lies.
type interval [2]opaque.Value

// around is the sample's sum, give or take so many standard errors and a little more.
func (s sample) around(standardErrors float64, more int64) interval {
	noise := above(standardErrors * math.Sqrt(s.squares)).Add(rational.Int(more))
	return interval{s.sum.Sub(noise), s.sum.Add(noise)}
}

// above is a fraction that is no lower than x, whatever x was rounded from.
func above(x float64) opaque.Value {
	r := new(big.Rat).SetFloat64(x * (1 + 1e-9))
	if r == nil {
		return rational.Infinity(1)
	}
	return rational.FromBig(r)
}

func sumsOf(samples []sample) (sums []opaque.Value) {
	for _, s := range samples {
		sums = append(sums, s.sum)
	}
	return sums
}

// firstSamples know only one run.
func firstSamples(r *Run) []sample {
	samples := make([]sample, 1+len(r.Rivals))
	for player := range samples {
		samples[player].worst, samples[player].worstSeed = r.valueOf(player), r.Seed
	}
	return samples
}

// weighSamples judges the bound by sampling. While the sample's mean breaks the
// bound it takes larger samples, and it refutes only when the bound fails over a
// whole confidence interval. The case is left with the jobs in their listed
// order, and unless their order is random, with the worst run that it saw.
func (m means) weighSamples(c *Case) Status {
	listed, coins, samples := c.detached(), search.Rand(c.Seed), firstSamples(&c.Run)
	verdict := Undecided
	for runs := int64(screeningRuns); runs <= maxRuns; runs *= 4 {
		if !m.sampleRuns(&c.Run, runs, &coins, samples) {
			return c.afterFailedRun(&listed)
		}
		c.restore(&listed)
		c.Mean = Mean{sums: sumsOf(samples), runs: runs}
		if verdict = m.weighMean(c); verdict != Violated {
			break
		}
		verdict = m.weighBreach(c, samples)
		m.weighMean(c)
		if verdict == Violated {
			break
		}
	}
	if m.claim.RandomOrder {
		return verdict
	}
	c.Seed = samples[0].worstSeed
	if !m.players.playAll(&c.Run) {
		return c.afterFailedRun(&listed)
	}
	return verdict
}

func (m means) weighMean(c *Case) Status {
	return m.statements.weighMeans(c.Opt, c.Mean.sums, c.Mean.runs)
}

// afterFailedRun is the verdict on a case of which one run left no schedule. A
// fault stays in the case, with its own instance.
func (r *Run) afterFailedRun(listed *Run) Status {
	if r.Fault == nil {
		r.restore(listed)
	}
	return r.withoutSchedule()
}

// sampleRuns plays an instance with new coins, or in new orders, and replaces the
// samples with new ones. It leaves the last of those runs in r.
func (m means) sampleRuns(r *Run, runs int64, coins *search.Rand, samples []sample) (ok bool) {
	for player, s := range samples {
		samples[player] = sample{limit: s.worst, worst: s.worst, worstSeed: s.worstSeed}
	}
	listed, tossesCoins := r.Instance, m.claim.isRandomized()
	var order []int
	if m.claim.RandomOrder {
		r.Instance, order = m.claim.Subject.NewInstance(), ints.Indices(listed.Len())
	}
	for played := range runs {
		if tossesCoins {
			r.Seed = uint32(coins.Below(math.MaxUint32))
		}
		if order != nil {
			shuffle(order, coins)
			r.Instance.Arrange(listed, order)
		}
		if !m.players.playAll(r) {
			return false
		}
		for player := range samples {
			samples[player].add(m.claim.Subject, r.valueOf(player), r.Seed, played+1)
		}
	}
	return true
}

func shuffle(order []int, coins *search.Rand) {
	for i := 1; i < len(order); i++ {
		other := coins.Below(int64(i) + 1)
		order[i], order[other] = order[other], order[i]
	}
}

// add takes in the value of the count-th run.
func (s *sample) add(p *opaque.Problem, value opaque.Value, seed uint32, count int64) {
	if p.Better(s.worst, value) {
		s.worst, s.worstSeed = value, seed
	}
	clipped := value
	if p.Better(s.limit, value) {
		clipped = s.limit
	}
	s.sum, s.clippedSum = s.sum.Add(value), s.clippedSum.Add(clipped)
	step := value.Float() - s.average // Welford's method
	s.average += step / float64(count)
	s.squares += step * (value.Float() - s.average)
}

// weighBreach judges samples whose means break the bound: violated, or undecided.
func (m means) weighBreach(c *Case, samples []sample) Status {
	var certain, likely []interval
	for player, s := range samples {
		certain, likely = append(certain, m.confidenceInterval(c, player, s)), append(likely, s.around(suspicious, 0))
	}
	runs, average := c.Mean.runs, samples[0].average
	switch {
	case !m.statements.isLinearInMeans(m.claim):
		m.mishaps.Doubt = "a sampled mean breaks the bound, and can only refute one that is linear in alg and in any other algorithm, and has no ||"
	case runs > screeningRuns && m.failsThroughout(c, certain):
		m.weighMean(c)
		c.Rule = m.statements.bound.broken()
		c.Detail = fmt.Sprintf("%s fails in expectation: the mean of %d runs is %.4f, give or take %.4f at a confidence of 1 - 1e-12. One run is shown",
			c.Rule, runs, average, math.Abs(certain[0][0].Sub(samples[0].clippedSum).Float())/float64(runs))
		return Violated
	case runs == maxRuns && m.failsThroughout(c, likely):
		m.mishaps.Doubt = fmt.Sprintf("the mean of %d runs is %.4f, which breaks the bound, on %s. Sampling cannot make that certain: a rare run could change a mean",
			runs, average, opaque.Brief(c.Instance))
	}
	return Undecided
}

// confidenceInterval holds a player's expected sum, from its best end to its worst.
func (m means) confidenceInterval(c *Case, player int, s sample) interval {
	if !m.claim.isMean(player) {
		return interval{s.sum, s.sum}
	}
	p, ends := m.claim.Subject, float64(2*len(m.claim.Players))
	// margin is by how much a sum of values between the solver's bound and worst may stray, towards the worse.
	margin := func(worst opaque.Value) opaque.Value {
		width := math.Abs(worst.Sub(c.Opt.Bound).Float())
		ticks := above(width * math.Sqrt(math.Log(ends/risk)/2*float64(c.Mean.runs)))
		if p.Maximize {
			return ticks.Neg()
		}
		return ticks
	}
	best, zero := s.clippedSum.Sub(margin(s.limit)), opaque.Value{}
	switch {
	case p.Maximize:
		return interval{best, rational.Max(s.sum.Add(margin(zero)), zero)}
	case p.HasWorstValue:
		return interval{best, s.sum.Add(margin(c.Instance.WorstValue()))}
	}
	return interval{best, rational.Infinity(1)} // one rare run could be as bad as any
}

// atEveryCorner reports whether is holds for every choice of one end of each interval.
func atEveryCorner(box []interval, is func(sums []opaque.Value) bool) bool {
	sums := make([]opaque.Value, len(box))
	for corner := range 1 << len(box) {
		for player, ends := range box {
			sums[player] = ends[corner>>player&1]
		}
		if !is(sums) {
			return false
		}
	}
	return true
}

// failsThroughout reports whether the bound fails for all sums in their intervals,
// and every optimum that the solver leaves open. Each comparison is linear in
// each mean, so one that fails the same way at all corners fails between them.
func (m means) failsThroughout(c *Case, box []interval) bool {
	if m.weighMean(c) != Violated {
		return false
	}
	b := m.statements.bound
	whole, first := b.Statement, b.Reading
	defer func() { b.Statement = whole }()
	b.Statement = whole.Deciding(first)
	return atEveryCorner(box, func(sums []opaque.Value) bool {
		return m.statements.weighMeans(c.Opt, sums, c.Mean.runs) == Violated && b.Reading.Sign == first.Sign
	})
}
