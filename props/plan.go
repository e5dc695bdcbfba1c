package props

import "math"

// A search is a row of independent trials. The row depends on the claim alone,
// and each trial's choices on the seed and its index, so workers, shards and a
// resumed hunt all run the same trials.
type trial struct {
	index    int64
	strategy strategy
	cases    int64 // its quota, which it uses up unless the search ends
	before   int64 // the quotas of all earlier trials
	size     int   // the most jobs, or the planted optimum
	position int64 // where an exhaustive trial starts in the enumeration
}

type strategy uint8

const (
	exhaustive strategy = iota
	random
	climbing
	planted
)

const (
	smallJobs = 8
	// The enumeration ends here: each worker and shard has to walk all of it
	// that comes before its own trials.
	enumerated = 400_000
	// Work is counted in jobs played. A trial's share doubles in each round, so
	// that a slow program meets every strategy early and a fast algorithm gets
	// long climbs.
	firstWork = 1 << 6
	lastRound = 13
	// A larger share is cut into several trials, so that workers end together.
	longestTrial = 1 << 15
)

var (
	longJobs      = [...]int{16, 40, 24, 64, 12, 32, 100}
	plantedOptima = [...]int{12, 30, 8, 20, 60, 16, 36, 150}
)

// plan makes the row of trials.
type plan struct {
	domain Domain
	plant  bool
	total  int64 // cases
	prefix int64 // exhaustive cases that come before all others

	round      int
	queue      []trial
	next       trial
	enumerated int64
}

func newPlan(d Domain, canPlant bool, cases, prefix int64) *plan {
	if cases == 0 {
		cases = math.MaxInt64
	}
	p := &plan{domain: d, plant: canPlant && d.jobs(2*smallJobs) == 2*smallJobs, total: cases}
	if p.small() {
		p.prefix = prefix
	}
	return p
}

// small reports whether instances of a few jobs can be in the domain. Where
// optima can be planted they count bins or intervals, at most one a job.
func (p *plan) small() bool { return !p.plant || p.domain.MinOpt < smallJobs }

// take returns the next trial, or false after the last.
func (p *plan) take() (trial, bool) {
	if p.next.before >= p.total {
		return trial{}, false
	}
	if len(p.queue) == 0 {
		p.fill()
	}
	t := p.queue[0]
	p.queue = p.queue[1:]
	t.index, t.before = p.next.index, p.next.before
	t.cases = min(t.cases, p.total-t.before)
	p.next.index, p.next.before = t.index+1, t.before+t.cases
	return t, true
}

func (p *plan) fill() {
	if p.enumerated < p.prefix {
		p.enumerate(min(max(p.enumerated, 16), 8192, p.prefix-p.enumerated))
		return
	}
	work := int64(firstWork) << min(p.round, lastRound)
	add := func(s strategy, size int, cost int64) {
		for cases := max(work/cost, 2); cases > 0; cases -= longestTrial {
			p.queue = append(p.queue, trial{strategy: s, size: size, cases: min(cases, longestTrial)})
		}
	}
	long := p.domain.jobs(longJobs[p.round%len(longJobs)] + int(p.domain.MinOpt)*(p.round%3))
	if p.small() {
		small := p.domain.jobs(smallJobs)
		add(random, small, 4)
		if p.enumerated < enumerated {
			p.enumerate(work / 8)
		}
		add(climbing, small, 4)
		add(random, long, 2*int64(long))
		add(climbing, small, 4)
		add(climbing, long, 2*int64(long))
	} else if p.domain.MinOpt < 4*smallJobs {
		add(climbing, p.domain.jobs(4*int(p.domain.MinOpt)), 8*p.domain.MinOpt)
	}
	for i := 0; p.plant && i < 2; i++ {
		opt := max(plantedOptima[(2*p.round+i)%len(plantedOptima)], int(p.domain.MinOpt))
		// A planted case needs no solver, so it costs less for each job.
		add(planted, opt, max(int64(opt)/int64(1+min(p.round, lastRound)/5), 1))
	}
	p.round++
}

func (p *plan) enumerate(cases int64) {
	p.queue = append(p.queue, trial{strategy: exhaustive, cases: cases, size: p.domain.jobs(smallJobs), position: p.enumerated})
	p.enumerated += cases
}
