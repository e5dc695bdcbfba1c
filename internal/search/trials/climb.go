package trials

import (
	"math"

	"github.com/gauntlet/gauntlet/internal/search"
)

// ascent is one hill climb: it starts from the best of some random draws, and
// moves to any neighbour that scores no worse.
type ascent struct {
	size      search.Size
	onBound   bool // score by the pressure on the bound, not by the ratio
	rough     bool // a rehearsal at a small size, where MinOpt does not count
	inherited bool // it started from an earlier ascent's best
	score     float64
}

// drawGuide reports whether to go by the pressure rather than by the ratio.
func (e *Explorer) drawGuide() bool {
	return e.Space.Guide == ByPressure || e.Space.Guide == ByEither && e.climber.Rand().Below(2) == 0
}

func (e *Explorer) newAscent(size search.Size) ascent {
	a := ascent{size: size, score: math.Inf(-1)}
	switch e.trial.strategy {
	case annealing:
		a.onBound = e.onPressure
	case planted:
		a.onBound = e.drawGuide()
	default:
		// On small cases an additive constant is no longer small, so the pressure has its say.
		a.onBound = e.Space.Guide == ByPressure || (e.Space.HasBound || e.Space.Guide == ByEither) && e.climber.Rand().Below(2) == 0
	}
	return a
}

// jobCost is what one more job for each unit of the optimum takes off a ratio.
const jobCost = 1e-3

// belowInside is lower than the score of any case that is inside the space.
const belowInside = -1e9

// scoreOf tries a case, and returns the number to climb by.
func (e *Explorer) scoreOf(a *ascent, s *search.Source) float64 {
	switch tried := e.try(s); {
	case tried.Standing < Outside:
		return math.Inf(-1)
	case tried.Standing == Outside:
		return belowInside + tried.Pressure
	case tried.Standing == TooSmall && !a.rough:
		return belowInside + float64(tried.Opt)/float64(e.Space.MinOpt)
	case a.onBound:
		return tried.Pressure
	case e.trial.strategy != annealing:
		return tried.Ratio
	default:
		// Of two cases alike, the one with fewer jobs is quicker to play and to read.
		return tried.Ratio - jobCost*min(float64(tried.Jobs)/float64(max(tried.Opt, 1)), 100)
	}
}

// step tries a case, keeps it if it is no worse, and reports if it is better.
func (e *Explorer) step(a *ascent, s *search.Source) (better bool) {
	score := e.scoreOf(a, s)
	if score >= a.score {
		better = score > a.score+1e-5
		a.score = score
		e.climber.Keep()
	}
	return better
}

// start draws afresh. If none of the first half of the draws meets the precondition,
// it may call for unusual counts, so every other such ascent goes on with a wide source.
func (e *Explorer) start(a *ascent, draws int64) {
	const enough = 8
	e.climber.Widen(0)
	for drawn := int64(0); drawn < draws && e.climbsOn(); drawn++ {
		isOutside := a.score <= belowInside && !math.IsInf(a.score, -1)
		if drawn == draws/2 && drawn >= enough && isOutside && e.climber.Rand().Below(2) == 0 {
			e.climber.Widen(shortReach)
			a.score = math.Inf(-1)
		}
		e.step(a, e.climber.Fresh(a.size))
	}
}

// climb goes on until patience neighbours in a row are no better.
func (e *Explorer) climb(a *ascent, patience int64) {
	for idle := int64(0); idle < patience && e.climbsOn(); idle++ {
		if e.step(a, e.climber.Neighbour(a.size)) {
			idle = 0
		}
	}
}

const (
	// longClimb is the least patience of a climb whose result is worth growing.
	longClimb         = 32
	leastPlantedScale = 60
)

func (e *Explorer) climbSmall() {
	a := e.newAscent(e.randomSize())
	patience := min(e.trial.Cases/4+1, 128<<e.climber.Rand().Below(6))
	e.start(&a, patience/8+1)
	e.climb(&a, patience)
	if patience >= longClimb && a.score > belowInside {
		e.grow(e.multiples(a.size))
	}
}

func (e *Explorer) climbPlanted() {
	r := e.climber.Rand()
	a := e.newAscent(search.Size{Jobs: e.trial.size, Scale: max(search.RandomScale(r), search.RandomScale(r), leastPlantedScale)})
	patience := min(e.trial.Cases/4+1, 300)
	if full := a.size.Jobs; full >= 60 && e.trial.Cases-e.tried > 2000 && r.Below(4) > 0 {
		// A rehearsal costs a fraction, and so can search for longer.
		a.size.Jobs, a.rough = 18+int(r.Below(18)), true
		e.start(&a, patience/2+1)
		e.climb(&a, 3*patience)
		a.size.Jobs, a.rough, a.score = full, false, math.Inf(-1)
		if e.goesOn() {
			e.step(&a, e.climber.Same(a.size))
		}
		patience = patience/3 + 1
	} else {
		e.start(&a, min(e.trial.Cases/2+1, 75))
	}
	e.climb(&a, patience)
	if !math.IsInf(a.score, -1) {
		e.grow(e.plantedFamily(a.size))
	}
	e.enlarge(a)
}

// enlarge plays batches that came near the trial's worst ratio at larger sizes,
// for as long as that helps: a bin lost to rounding then weighs less.
func (e *Explorer) enlarge(a ascent) {
	if a.onBound || e.worstRatio == 0 || a.score < 0.98*e.worstRatio || e.trial.Cases < 1000 {
		return
	}
	for better := true; better && e.climbsOn() && 3*a.size.Jobs <= largestPlanted; {
		a.size.Jobs *= 3
		better = e.step(&a, e.climber.Same(a.size))
	}
}

// largestPlanted caps the optimum that enlarge grows an instance to.
const largestPlanted = 5000
