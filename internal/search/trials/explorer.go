package trials

import (
	"math"

	"github.com/gauntlet/gauntlet/internal/search"
	"github.com/gauntlet/gauntlet/internal/search/planter"
)

// Judge tries the cases of one trial after another.
type Judge interface {
	// Try draws a case from the source, and scores it. coins is for any further
	// choice that the case needs.
	Try(source *search.Source, how Request, coins *search.Rand) Score
	// Skip draws a case from the source, and does nothing with it.
	Skip(source *search.Source)
	// Outgrows is told that a family has gained on the bound steadily, up to the last
	// two of its cases that were inside the space, and cannot be played any larger.
	Outgrows(last Score)
}

// Request says how a case is to be tried.
type Request struct {
	// Planted asks for a case that is built around a known schedule.
	Planted bool
	// Layout, unless nil, is that case, and the source is not to be read.
	Layout *planter.Layout
	// Climbing says that the whole score will be read, and not only Ends, Broken, Unsolved and Jobs.
	Climbing bool
	// Wide says that the source is wide, and so the case may be too large to solve.
	Wide bool
	// Growth, unless 0, asks for a multiple of a case. With Times of 1 that case
	// is drawn and remembered. With more, the source is not read.
	Growth Growth
	Times  int
}

// Growth is a way to make a large case of a small one.
type Growth uint8

// The ways.
const (
	// SideBySide repeats each job in its place.
	SideBySide Growth = 1 + iota
	// ListAfterList repeats the whole list.
	ListAfterList
	// Stretched multiplies every length.
	Stretched
)

// Standing is what became of a case.
type Standing uint8

// The standings. The numbers of a [Score] mean something from Outside on.
const (
	// Unusable is a case that says nothing to climb by.
	Unusable Standing = iota
	// Refused is one that the algorithm did not take.
	Refused
	// Outside is one that fails a precondition, with a score that says by how much.
	Outside
	// TooSmall is one whose optimum is below the space's least.
	TooSmall
	// Kept is a case that is not known to be a violation.
	Kept
	// Violation is what the search is for.
	Violation
)

// Score is all that the engine learns of a case.
type Score struct {
	Standing Standing
	// Ends says that the trial has found what ends the search, in this case or before.
	Ends bool
	// Broken says that the trial cannot go on at all.
	Broken bool
	// Unsolved says that the solver did not finish it.
	Unsolved bool
	// Jobs is the number of its jobs.
	Jobs int
	// Opt is the least that its optimum can be.
	Opt int64
	// Ratio is how much worse than the optimum the algorithm did.
	Ratio float64
	// Excess is by how much the case breaks the bound, and is negative if it keeps it.
	// Pressure is higher the nearer the case is to breaking the claim. Outside,
	// it is from -1 to 0, and higher the nearer the case is to being inside.
	Excess, Pressure float64
}

// Explorer runs trials, one at a time, on one goroutine.
type Explorer struct {
	Space Space
	Seed  uint64
	// Wanted is asked before each case whether the trial should go on.
	Wanted func(t Trial, tried int64) bool

	// MaxSolved, if set, returns the most jobs that the solver should be given, or 0 for any number.
	MaxSolved func() int

	climber    search.Climber
	enumerator *search.Enumerator
	shaper     shaper

	judge      Judge
	trial      Trial
	tried      int64
	played     int64 // jobs
	unsolved   int   // cases in a row
	last       Score
	worstRatio float64 // of this trial, or 0
	// bestOfStage is the best score of this trial's annealing runs, at each of their sizes.
	bestOfStage         [3]float64
	bestOfRun, champion search.Choices
	trend               *Score // the latest member of a family that is gaining on the bound
	refused             bool   // the algorithm has refused a large case of this trial
	playedAt            int    // the size up to which it is known not to
	onPressure          bool   // this trial's annealing goes by the pressure
}

// Run tries the trial's cases on the judge.
func (e *Explorer) Run(t Trial, judge Judge) {
	e.judge, e.trial = judge, t
	e.tried, e.played, e.unsolved, e.last, e.worstRatio = 0, 0, 0, Score{}, 0
	e.climber.Seed(search.Hash(e.Seed, uint64(t.Index)))
	e.climber.AskForLadders(t.strategy == annealing)
	e.climber.Widen(t.reach)
	e.refused, e.playedAt, e.onPressure = false, 0, e.drawGuide()
	for stage := range e.bestOfStage {
		e.bestOfStage[stage] = math.Inf(-1)
	}
	if t.strategy == exhaustive {
		e.seek(t.position)
	}
	for e.goesOn() {
		if e.isOverdrawn() {
			e.turnToSmallCases()
		}
		switch e.trial.strategy {
		case exhaustive:
			e.try(e.enumerator.Next())
		case random:
			e.try(e.climber.Fresh(e.randomSize()))
		case wide:
			e.drawWide()
		case climbing:
			e.climbSmall()
		case planted:
			e.climbPlanted()
		case annealing:
			e.anneal()
		case shaping:
			e.shape()
		}
	}
}

// isOverdrawn reports whether a trial of large cases has played all the jobs that it may.
func (e *Explorer) isOverdrawn() bool {
	isPlanted := e.trial.strategy == planted || e.trial.strategy == annealing
	return isPlanted && e.played >= e.trial.work && e.Space.leastSize() < smallJobs
}

// turnToSmallCases spends the rest of the quota on cases that cost little. The
// count of cases stays as it was planned, and so does every later trial.
func (e *Explorer) turnToSmallCases() {
	e.trial.strategy, e.trial.size = climbing, e.Space.jobs(smallJobs+int(e.climber.Rand().Below(smallJobs+1)))
	e.climber.AskForLadders(false)
}

func (e *Explorer) goesOn() bool { return e.hasQuota() && !e.last.Ends }

// climbsOn reports whether an ascent may try another neighbour.
func (e *Explorer) climbsOn() bool { return e.goesOn() && !e.outgrewSolver() && !e.isOverdrawn() }

func (e *Explorer) hasQuota() bool {
	return e.tried < e.trial.Cases && !e.last.Broken && e.Wanted(e.trial, e.tried)
}

func (e *Explorer) try(source *search.Source) Score {
	return e.tryAs(source, Request{Planted: e.trial.strategy >= planted, Climbing: e.trial.strategy >= climbing})
}

func (e *Explorer) tryAs(source *search.Source, how Request) Score {
	e.tried++
	how.Wide, how.Layout = search.IsWide(source), e.layout(source.Size())
	e.last = e.judge.Try(source, how, e.climber.Rand())
	e.played += int64(e.last.Jobs)
	e.unsolved++
	if !e.last.Unsolved {
		e.unsolved = 0
	}
	if e.last.Standing >= Kept {
		e.worstRatio = max(e.worstRatio, e.last.Ratio)
	}
	return e.last
}

// seek brings the enumeration to a position.
func (e *Explorer) seek(position int64) {
	if e.enumerator == nil || e.enumerator.Count() > position {
		e.enumerator = search.NewEnumerator(e.trial.size)
	}
	for e.enumerator.Count() < position && e.goesOn() {
		e.judge.Skip(e.enumerator.Next())
	}
}

// outgrewSolver reports whether the latest cases were too large for the solver.
func (e *Explorer) outgrewSolver() bool {
	const inARow = 8
	return e.unsolved >= inARow && e.trial.size > smallJobs
}

// randomSize draws the size of a case that is to be solved. A trial's cases get
// smaller until the solver can finish them.
func (e *Explorer) randomSize() search.Size {
	if e.outgrewSolver() {
		e.trial.size, e.unsolved = max(e.trial.size*3/4, smallJobs), 0
	}
	if e.MaxSolved != nil && e.MaxSolved() > 0 {
		e.trial.size = min(e.trial.size, e.MaxSolved())
	}
	r, most := e.climber.Rand(), int64(e.trial.size)
	jobs := most - r.Below((most+1)/2)
	if most <= smallJobs {
		jobs = min(2+r.Below(most), most)
	}
	return search.Size{Jobs: int(jobs), Scale: search.RandomScale(r) + e.Space.MinOpt*r.Below(2)}
}
