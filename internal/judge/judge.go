package judge

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/gauntlet/gauntlet/internal/arith/frac"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/blame"
	"github.com/gauntlet/gauntlet/internal/opaque"
)

// Judge tries one claim on one instance after another, without allocating. It
// is for one goroutine.
type Judge struct {
	Claim *Claim
	// Case is the latest, and lasts until the next.
	Case    Case
	Mishaps Mishaps

	players    *players
	solver     *solver
	statements *statements
	isPlain    bool // one game, and a bound that is linear in opt, decide a case
}

// Effort is how thoroughly to try a case.
type Effort struct {
	Steps   int64 // for the solver
	Replays int   // to test determinism
	// SkipsSolver lets the algorithm's schedule stand in for the optimum.
	SkipsSolver bool
	// Standings, if set, say that the optimum is wanted only if it could change them.
	Standings Standings

	// Edit is a change to try before all others. editedJobs, unless 0, is the
	// number of jobs of the instance that it was made for.
	Edit       *Edit
	editedJobs int
}

func (e *Effort) isOfSearch() bool { return e.Steps <= SearchSteps }

// New returns the judge of a claim, or what is wrong with the claim. Close it after use.
func New(claim *Claim) (j *Judge, err error) {
	j = &Judge{Claim: claim}
	if j.statements, err = claim.readStatements(); err != nil {
		return nil, err
	}
	j.players, j.solver = newPlayers(claim, &j.Mishaps), newSolver(claim.Subject, &j.Mishaps)
	j.isPlain = isPlain(claim, j.statements)
	j.Case.Instance = claim.Subject.NewInstance()
	return j, nil
}

// Colleague returns another judge of the claim, for another goroutine, who shares the guard.
func (j *Judge) Colleague() *Judge {
	other, _ := New(j.Claim) // it has passed before
	other.solver.guard = j.solver.guard
	return other
}

// Close releases the players.
func (j *Judge) Close() { j.players.close() }

// Bound is the claim's, or nil.
func (j *Judge) Bound() *Bound { return j.statements.bound }

// Precondition is the claim's, or nil.
func (j *Judge) Precondition() *Bound { return j.statements.precondition }

// Guard is the solver's, or nil.
func (j *Judge) Guard() *Guard { return j.solver.guard }

// Calibrate readies the guard, if there is one, for a search.
func (j *Judge) Calibrate(ctx context.Context) error {
	if guard := j.Guard(); guard != nil {
		guard.LimitCalls()
		j.players.watch(ctx, &j.Case.Run, func() { j.Mishaps.Err = guard.calibrate(ctx) })
	}
	return j.Mishaps.Err
}

// Watch runs work, which tries cases, and notices an algorithm that hangs. It
// starts the work again after a timeout that a replay does not repeat.
func (j *Judge) Watch(ctx context.Context, work func()) Ending {
	return j.players.watchWithRetries(ctx, &j.Case.Run, work)
}

// Play only plays the algorithm, and reports whether it left a schedule.
func (j *Judge) Play(in opaque.Instance, seed uint32, replays int) bool {
	j.Case.Begin(in, seed)
	return j.players.play(&j.Case.Run, replays)
}

// An Answer is the algorithm's value on an instance, or why it does not take the instance.
type Answer struct {
	Value   opaque.Value
	Refusal error
}

// PlayEach only plays the algorithm, under one watch, up to its first fault. The last game stays in the case.
func (j *Judge) PlayEach(ctx context.Context, seed uint32, instances ...opaque.Instance) (answers []Answer, err error) {
	j.Watch(ctx, func() {
		for _, in := range instances[len(answers):] { // after a stall, it goes on where it was
			j.Mishaps.Refusal = nil
			if ctx.Err() != nil || !j.Play(in, seed, 0) && j.Mishaps.Refusal == nil {
				return
			}
			answers = append(answers, Answer{j.Case.Alg.Value, j.Mishaps.Refusal})
		}
	})
	err = cmp.Or(ctx.Err(), j.Mishaps.Err)
	if err == nil && j.Mishaps.Doubt != "" {
		err = errors.New(j.Mishaps.Doubt)
	}
	return answers, err
}

// Try judges a valid instance. planted, unless nil, stands in for the solver.
func (j *Judge) Try(ctx context.Context, in opaque.Instance, seed uint32, planted *opaque.Solution, e *Effort) Status {
	j.Case.Begin(in, seed)
	verdict := j.decide(ctx, planted, e)
	if err := j.statements.err(); err != nil && j.Mishaps.Err == nil {
		j.Mishaps.Err = fmt.Errorf("%w, on the instance %s", err, opaque.Brief(in))
	}
	return verdict
}

// SolvableJobs is the most jobs of a planted case on which the solver is asked to close a gap.
const SolvableJobs = 100

func (j *Judge) decide(ctx context.Context, planted *opaque.Solution, e *Effort) Status {
	c, hasAlgorithm := &j.Case, j.players.game != nil
	if p := j.Claim.Subject; planted != nil && p.Declared != nil {
		if p.Remember(c.Instance, planted.Schedule); p.Declared.TellsOptimum() {
			planted = nil // there is no game without the optimum itself
		}
	}
	if verdict := j.statements.screen(c.Instance); verdict != Held {
		if verdict == Refused {
			j.Mishaps.Refusal = errToldUnproven
		}
		return verdict
	}
	if !hasAlgorithm {
		c.Decisions = nil // until the optimum stands in for them
	}
	if hasAlgorithm && !j.players.play(&c.Run, e.Replays) || !j.players.playRivals(&c.Run) {
		return c.withoutSchedule()
	}
	isBounded := planted == nil && hasAlgorithm && e.isOfSearch() && j.Claim.Subject.HasQuickBound
	if isBounded {
		j.solver.standInAlgorithm(c)
		c.Opt.Bound = c.Instance.QuickBound()
	}
	switch {
	case planted != nil:
		c.Opt = *planted
		if j.Claim.NeedsOptimum() && !c.Opt.Optimal() && c.Instance.Len() <= SolvableJobs && !j.solver.improve(ctx, c, c.Opt, e.Steps) {
			return Outside
		}
	case isBounded && c.Opt.Optimal(): // the algorithm met the bound
	case isBounded && j.isPlain && isSettled(c, j.statements, e.Standings):
		c.WasSettled = true
		return Held
	case e.SkipsSolver:
		j.solver.standInAlgorithm(c)
	case !j.solver.solve(ctx, c, e.Steps):
		return Outside
	}
	if !hasAlgorithm {
		c.Alg, c.Decisions = Play{c.Opt.Value, c.Opt.Schedule}, c.Opt.Schedule
	}
	if !j.solver.reconcile(c) {
		return Outside
	}
	return j.weigh(e)
}

// withoutSchedule is the verdict on a run in which some player left none.
func (r *Run) withoutSchedule() Status {
	if r.Fault != nil {
		return Violated
	}
	return Refused
}

// weigh judges the case, once it is played and solved.
func (j *Judge) weigh(e *Effort) Status {
	c, claim := &j.Case, j.Claim
	if !c.Opt.Optimal() && (claim.Assume != nil || j.players.game == nil) {
		return Undecided
	}
	if claim.Assume != nil && !j.isAssumed() {
		return Unassumed
	}
	j.statements.setRun(&c.Run)
	var verdict Status
	if claim.Change != "" {
		verdict = changes{claim, j.players, j.statements}.weigh(c, e)
	} else {
		verdict = j.statements.weigh(c)
	}
	switch {
	case c.Fault != nil || verdict < Undefined:
		return verdict
	case j.statements.isTooSmall(c.Opt):
		return TooSmall
	case c.WasAssumed && claim.RandomOrder:
		verdict = j.means().weighOrders(c, e)
	case c.WasAssumed && claim.TossesCoins():
		verdict = j.means().weighSamples(c)
	case verdict == Violated:
		c.Rule = j.statements.bound.broken()
	}
	switch {
	case claim.Holds == nil || verdict != Held:
		return verdict
	case !c.Opt.Optimal():
		return Undecided
	case !j.holds():
		return Violated
	}
	return Held
}

func (j *Judge) means() means { return means{j.Claim, j.players, j.statements, &j.Mishaps} }

func (j *Judge) isAssumed() bool {
	j.players.calling = "Assume"
	met := j.Claim.Assume(&j.Case)
	j.players.calling = ""
	return met
}

func (j *Judge) holds() bool {
	j.players.calling = "Holds"
	err := j.Claim.Holds(&j.Case)
	j.players.calling = ""
	if err != nil {
		j.Case.Detail = err.Error()
		j.Case.Rule = "Holds: " + blame.Shape(j.Case.Detail)
	}
	return err == nil
}

// Score calls the claim's, on the latest case.
func (j *Judge) Score() float64 {
	j.players.calling = "Score"
	score := j.Claim.Score(&j.Case)
	j.players.calling = ""
	if math.IsNaN(score) {
		return math.Inf(-1)
	}
	return score
}

// Ratio is the algorithm's on the latest case. In random order, it is that of the mean.
func (j *Judge) Ratio() frac.Ratio {
	c, maximize := &j.Case, j.Claim.Subject.Maximize
	if j.Claim.RandomOrder && c.Mean.runs > 0 {
		return rational.RankOf(c.Mean.sums[0], c.Opt.Value.Mul(rational.Int(c.Mean.runs)), maximize)
	}
	return rational.RankOf(c.Alg.Value, c.Opt.Value, maximize)
}

// IsTight reports whether the latest case met the bound exactly, against a proven optimum.
func (j *Judge) IsTight() bool {
	b, c := j.statements.bound, &j.Case
	return b != nil && b.Reading.Sign == 0 && (!c.Mean.IsSampled() || j.Claim.Expected) && (c.Opt.Optimal() || !b.Uses(VarOpt))
}

// IgnoresOptimum reports whether the optimum has no say in any verdict on the claim.
func (j *Judge) IgnoresOptimum() bool {
	c, s := j.Claim, j.statements
	return c.hasAlgorithm() && !c.NeedsOptimum() && !c.HasMean() && s.minOpt == 0 && !s.bound.uses(VarOpt) && !s.precondition.uses(VarOpt)
}
