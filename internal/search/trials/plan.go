package trials

import (
	"math/bits"

	"github.com/gauntlet/gauntlet/internal/search/planter"
)

// Space is what the engine knows of the cases that are wanted.
type Space struct {
	// MinOpt is their least optimum, and MaxJobs, unless 0, their most jobs.
	MinOpt  int64
	MaxJobs int
	// MaxScale, unless 0, is their largest scale.
	MaxScale int64
	// OptIsLength says that an optimum grows with the scale, and not with the jobs.
	OptIsLength bool
	// CanPlant says that the judge can draw a case around a known schedule.
	CanPlant bool
	// Planter, unless nil, is the problem whose layouts the judge can try.
	Planter *planter.Problem
	// HasBound says that scores have an Excess.
	HasBound bool
	Guide    Guide
}

// Guide says which number of a [Score] leads to a violation.
type Guide uint8

// The guides.
const (
	ByRatio Guide = iota
	ByPressure
	ByEither
)

// leastSize is the least size, in jobs or in bins, of a case that has the least optimum.
func (s Space) leastSize() int64 {
	if s.OptIsLength {
		return 0
	}
	return s.MinOpt
}

// jobs caps a number of jobs at MaxJobs.
func (s Space) jobs(n int) int {
	if s.MaxJobs > 0 {
		return min(n, s.MaxJobs)
	}
	return n
}

// plants reports whether planted cases are possible, and allowed enough jobs to be of use.
func (s Space) plants() bool { return s.CanPlant && s.jobs(2*smallJobs) == 2*smallJobs }

// wantsSmall reports whether cases of a few jobs can be in the space. Where
// optima can be planted they count bins or intervals, at most one a job.
func (s Space) wantsSmall() bool { return !s.plants() || s.leastSize() < smallJobs }

// Trial is one independent piece of a search.
type Trial struct {
	Index int64
	// Cases is its quota, which it uses up unless the search ends.
	Cases int64
	// Before is the quotas of all earlier trials.
	Before int64

	strategy strategy
	size     int   // the most jobs, or the planted optimum
	maxJobs  int   // of a case that is grown
	reach    int   // the largest count of a wide case, or 0
	work     int64 // the jobs that it may play before it turns to small cases
	position int64 // where an exhaustive trial starts in the enumeration
}

type strategy uint8

const (
	exhaustive strategy = iota
	random
	wide
	climbing
	planted
	annealing
	shaping
)

const (
	smallJobs = 8
	// The enumeration ends here: each worker and shard has to walk all of it
	// that comes before its own trials.
	maxEnumerated = 400_000
	// Work is counted in jobs played. A trial's share doubles in each round, so
	// that a slow program meets every strategy early and a fast algorithm gets
	// long climbs.
	firstWork = 1 << 6
	lastRound = 11
	// A larger share is cut into several trials, so that workers end together.
	longestTrial = 1 << 15
	// A case may be grown to so many jobs, or to 16 times its round's work.
	minGrownJobs = 1 << 16
	// Annealing needs hundreds of cases to get anywhere, so it starts late.
	firstAnnealing = 7
	// Each planted trial grows to so many shares, which leaves a fifth of a round to the others.
	plantedShare = 8
	// Wide trials start once the smallest cases have had their turn.
	firstWide = 2
	// shortReach is the largest count of a wide case that must be cheap.
	shortReach = 1<<6 + 1
	// A search that gets to this round has a quick algorithm, or time to spare for large cases.
	firstLavish = 9
)

var (
	longJobs      = [...]int{16, 40, 24, 64, 12, 32, 100}
	plantedOptima = [...]int{12, 30, 8, 20, 60, 16, 36, 150}
)

// PlanVersion changes whenever the row of trials does, or what a trial draws.
// A position in one version's row means nothing in another's.
const PlanVersion = 3

// Plan makes the row of trials.
type Plan struct {
	space  Space
	total  int64 // cases
	prefix int64 // exhaustive cases that come before all others

	round      int
	queue      []Trial
	next       Trial
	enumerated int64
}

// NewPlan lays out so many cases. It begins with prefix exhaustive ones.
func NewPlan(space Space, cases, prefix int64) *Plan {
	if !space.wantsSmall() {
		prefix = 0
	}
	return &Plan{space: space, total: cases, prefix: prefix}
}

// Take returns the next trial, or false after the last.
func (p *Plan) Take() (Trial, bool) {
	if p.next.Before >= p.total {
		return Trial{}, false
	}
	if len(p.queue) == 0 {
		p.queueRound()
	}
	t := p.queue[0]
	p.queue = p.queue[1:]
	t.Index, t.Before = p.next.Index, p.next.Before
	t.Cases = min(t.Cases, p.total-t.Before)
	p.next.Index, p.next.Before = t.Index+1, t.Before+t.Cases
	return t, true
}

func (p *Plan) queueRound() {
	if p.enumerated < p.prefix {
		p.enumerate(min(max(p.enumerated, 16), 8192, p.prefix-p.enumerated))
		return
	}
	work := int64(firstWork) << min(p.round, lastRound)
	maxJobs := int(max(minGrownJobs, 16*work))
	add := func(s strategy, size int, cost int64) {
		for cases := max(work/cost, 2); cases > 0; cases -= longestTrial {
			quota := min(cases, longestTrial)
			p.queue = append(p.queue, Trial{strategy: s, size: size, Cases: quota, maxJobs: maxJobs, work: quota * cost * p.overdraft()})
		}
	}
	minOpt := p.space.leastSize()
	long := p.space.jobs(longJobs[p.round%len(longJobs)] + int(minOpt)*(p.round%3))
	if p.space.wantsSmall() {
		small := p.space.jobs(smallJobs)
		add(random, small, 4)
		if p.enumerated < maxEnumerated {
			p.enumerate(work / 8)
		}
		add(climbing, small, 4)
		add(random, long, 2*int64(long))
		add(climbing, small, 4)
		add(climbing, long, 2*int64(long))
	} else if minOpt < 4*smallJobs {
		add(climbing, p.space.jobs(4*int(minOpt)), 8*minOpt)
	}
	if p.round >= firstWide && p.space.wantsSmall() || p.round >= firstAnnealing { // few wide cases have a large optimum
		p.queueWide(work, maxJobs)
	}
	p.queueShaping(work, maxJobs)
	if p.space.plants() {
		// What small cases can show, they have mostly shown by now, so the later rounds go to large ones.
		work *= int64(min(max(p.round-firstAnnealing+1, 1), plantedShare))
		for i := range 2 {
			opt := max(plantedOptima[(2*p.round+i)%len(plantedOptima)], int(minOpt))
			add(planted, opt, int64(opt))
			if p.round >= firstAnnealing {
				add(annealing, 0, smallestRehearsal*2/3)
			}
		}
	}
	p.round++
}

// overdraft is how many times its share a trial may play. A planted case has
// several jobs for each unit of its optimum, and it takes long climbs on large
// cases to come near an asymptotic ratio. A claim that is not about the optimum has none.
func (p *Plan) overdraft() int64 {
	switch {
	case p.space.Guide == ByPressure:
		return 1
	case p.round >= firstLavish, p.space.Guide == ByRatio && p.round >= firstAnnealing:
		return 32
	case p.space.Guide == ByEither:
		return 2
	}
	return 8
}

// queueWide adds three wide trials: of few jobs, of up to about a hundred, and of up to a reach that rises with the work.
func (p *Plan) queueWide(work int64, maxJobs int) {
	const fewJobs, someJobs, usualReach = 12, 1<<7 + 1, 1 << 11
	reach := min(work, usualReach)
	switch {
	case p.round > lastRound && p.round%16 == 15:
		reach = 1 << 16
	case p.round > lastRound && p.round%4 == 0:
		reach = 1 << 14
	}
	reach++ // one past a power of 2
	add := func(size, reach int, cases int64) {
		p.queue = append(p.queue, Trial{strategy: wide, size: p.space.jobs(size), reach: reach, Cases: cases, maxJobs: maxJobs, work: work})
	}
	if p.space.wantsSmall() {
		add(fewJobs, shortReach, work/32)
	}
	add(someJobs, someJobs, min(work, 1<<15)/32)
	// The mean of a log-uniform number is about its limit over its count of bits.
	add(int(reach), int(reach), max(min(work, 1<<15)*int64(bits.Len64(uint64(reach)))/reach/2, 16))
}

func (p *Plan) enumerate(cases int64) {
	p.queue = append(p.queue, Trial{strategy: exhaustive, Cases: cases, size: p.space.jobs(smallJobs), position: p.enumerated})
	p.enumerated += cases
}
