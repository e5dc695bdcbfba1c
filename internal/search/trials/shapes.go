package trials

import (
	"math"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/search"
	"github.com/gauntlet/gauntlet/internal/search/planter"
)

// This file is the shaping strategy: simulated annealing over the states of a planter.

const (
	// Shaping needs hundreds of cases to get anywhere, so it starts late.
	firstShaping = 6
	// Its runs build on one another, so its trials are longer than the others.
	longestShaping = 1 << 18
	// A run plays from shortestShaping jobs to 64 times as many.
	shortestShaping = 40_000
	// A run's heat starts between these two, and falls to a share of that.
	leastHeat, mostHeat, cooling = 0.0016, 0.05, 1.0 / 50
	// poolSize is the number of a trial's best states that its later runs may start from.
	poolSize   = 12
	roomInBins = 3
)

// shapedJobs are the jobs of a state, for one trial after another. In bins it may come
// to roomInBins times as many: a ratio there rises with each kind that a bin takes in.
var shapedJobs = [...]int{24, 64, 40, 64, 128, 48, 64, 256}

// queueShaping adds the shaping trial of a round, whose other trials each have so much work.
func (p *Plan) queueShaping(work int64, maxJobs int) {
	problem := p.space.Planter
	if problem == nil || p.round < firstShaping {
		return
	}
	size := p.space.jobs(max(shapedJobs[(p.round-firstShaping)%len(shapedJobs)], 4*problem.MinMachines))
	if size <= smallJobs {
		return
	}
	share := int64(min(4*(p.round-firstShaping+1), 8*plantedShare))
	cases := min(max(2*share*work/int64(size), 2), longestShaping)
	p.queue = append(p.queue, Trial{strategy: shaping, size: size, Cases: cases, maxJobs: maxJobs, work: cases * int64(size)})
}

// A scoredState is a state with the number that it is climbed by.
type scoredState struct {
	planter.State
	score float64
}

func (s *scoredState) set(from *scoredState) {
	s.Set(&from.State)
	s.score = from.score
}

// shaper is what a shaping trial remembers.
type shaper struct {
	planter             *planter.Planter
	current, next, best scoredState
	shown               *planter.State // the one that the next case is made of
	pool                []*scoredState // the best first
}

// layout is the case of a shaping trial, or nil in any other. Of the size, Jobs
// multiplies the groups and Scale the ticks, so that a state grows as choices do.
func (e *Explorer) layout(size search.Size) *planter.Layout {
	if e.trial.strategy != shaping {
		return nil
	}
	return e.shaper.planter.Lay(e.shaper.shown, size.Jobs, size.Scale)
}

// shape runs a shaping trial to its end.
func (e *Explorer) shape() {
	s, r := &e.shaper, e.climber.Rand()
	if s.planter == nil {
		s.planter = planter.New(e.Space.Planter, r)
	}
	s.pool = s.pool[:0]
	maxJobs := e.trial.size
	if e.Space.Planter.InBins {
		maxJobs = e.Space.jobs(roomInBins * maxJobs)
	}
	for e.goesOn() {
		switch {
		case len(s.pool) > 0 && r.Below(2) == 0:
			s.current.set(s.pool[min(r.Below(int64(len(s.pool))), r.Below(int64(len(s.pool))))])
		case s.planter.Start(&s.current.State, e.trial.size, maxJobs):
			e.scoreState(&s.current)
		default:
			// The planter finds nothing in this space, and the quota must still be used.
			e.trial.strategy, e.trial.size = climbing, smallJobs
			return
		}
		e.coolState()
		if s.addToPool() {
			e.enlargeState(&s.best.State)
		}
	}
}

// stateSize is the size at which a state is rehearsed. Finer ticks cost nothing, so they meet MinOpt at once.
func (e *Explorer) stateSize(state *planter.State) search.Size {
	size := search.Size{Jobs: 1, Scale: 1}
	if e.Space.OptIsLength {
		size.Scale = max(ints.CeilDiv(e.Space.MinOpt, state.Grid()), 1)
	}
	return size
}

func (e *Explorer) scoreState(s *scoredState) {
	// A ratio may be infinite, and differences of scores must be numbers.
	const highest = 1e9
	// The pressure rises about half as fast as the ratio.
	const pressureScale = 2
	e.shaper.shown = &s.State
	s.score = e.scoreOf(&ascent{onBound: e.onPressure, rough: true}, e.climber.Fresh(e.stateSize(&s.State)))
	if e.onPressure && e.last.Standing >= TooSmall {
		s.score *= pressureScale
	}
	s.score = min(s.score, highest)
}

// coolState is one run from the current state. Each kind of job is taxed, or a
// state would fill up with tiny jobs that do no harm and block every move.
func (e *Explorer) coolState() {
	s, r := &e.shaper, e.climber.Rand()
	work := float64(int64(shortestShaping) << r.Below(7))
	cases := float64(e.trial.Cases-e.tried)/2 + 1
	firstHeat := leastHeat * math.Pow(mostHeat/leastHeat, r.Float())
	tax := [...]float64{0.5, 1, 2}[r.Below(3)]
	s.best.set(&s.current)
	for progress := 0.0; progress < 1 && e.goesOn(); {
		s.planter.Move(&s.next.State, &s.current.State)
		e.scoreState(&s.next)
		if s.next.score > s.best.score {
			s.best.set(&s.next)
		}
		heat := firstHeat * math.Pow(cooling, progress)
		progress += max(float64(s.next.Jobs())/work, 1/cases)
		needed := heat * (math.Log(1-r.Float()) + tax*float64(s.next.Kinds()-s.current.Kinds()))
		if s.next.score >= s.current.score+needed {
			s.current, s.next = s.next, s.current
		}
	}
}

// addToPool reports whether a run's best state is among the trial's best, and unlike those.
func (s *shaper) addToPool() bool {
	const alike = 1e-4
	if math.IsInf(s.best.score, -1) {
		return false
	}
	if at := slices.IndexFunc(s.pool, func(other *scoredState) bool { return math.Abs(other.score-s.best.score) < alike }); at >= 0 {
		if s.best.score >= s.pool[at].score {
			s.pool[at].set(&s.best)
		}
		return false
	}
	at := 0
	for at < len(s.pool) && s.pool[at].score > s.best.score {
		at++
	}
	added := new(scoredState)
	added.set(&s.best)
	s.pool = slices.Insert(s.pool, at, added)
	s.pool = s.pool[:min(len(s.pool), poolSize)]
	return at < poolSize
}

// enlargeState plays a state with finer ticks, and with more groups. One or the other outgrows an additive constant.
func (e *Explorer) enlargeState(state *planter.State) {
	e.shaper.shown = state
	size := e.stateSize(state)
	if e.Space.HasBound && e.goesOn() {
		e.try(e.climber.Fresh(search.Size{Jobs: 1, Scale: search.LargestScale}))
	}
	if !e.Space.OptIsLength && e.Space.MinOpt > 0 && e.goesOn() {
		opt := max(e.try(e.climber.Fresh(size)).Opt, 1)
		size.Jobs = int(max(min(ints.CeilDiv(e.Space.MinOpt, opt), int64(e.trial.maxJobs/state.Jobs())), 1))
		if e.goesOn() {
			e.try(e.climber.Fresh(size))
		}
	}
	if e.goesOn() {
		e.grow(e.plantedFamily(size))
	}
}
