// Package adversary plays algorithms: against a fixed list of jobs, or against
// an adversary that picks each job after seeing the decisions so far.
//
//   - [NewGame] makes a [Game]. [Game.Play] plays a list, and [Game.Against] an
//     [Adversary]. Each gives an [Outcome], which may hold a [Fault].
//   - [Game.Watch] notices Go code that never returns, and [Game.SetContext] ends a game early.
//   - An [Opponent] is a named kind of adversary. Those of the literature are
//     named for their problem, such as [KTrackHalf] and [BinPackFourThirds].
package adversary

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/watchdog"
	"github.com/gauntlet/gauntlet/invariants"
)

// Fault is an algorithm's failure to finish a game.
type Fault struct {
	Kind corpus.Kind
	// Rule is the rule that an illegal move broke, or the place of a panic.
	// Two faults are the same fault if they agree in Kind and Rule.
	Rule string
	// Detail tells the whole of it in words.
	Detail string
}

// Error returns the detail.
func (f *Fault) Error() string { return f.Detail }

// Outcome is how a game ended.
type Outcome[D any] struct {
	// Value is the referee's value of Schedule.
	Value int64
	// Schedule has one entry a job, in the instance's order.
	Schedule []D
	// Decisions are the algorithm's answers in order of arrival, an illegal
	// one included.
	Decisions []D
	// Fault, unless nil, ended the game early, and left no Value or Schedule.
	Fault *Fault
}

// Game plays one algorithm, any number of times, under a referee. It is for
// one goroutine, and reuses its memory: the slices of an [Outcome] last until
// the next game.
type Game[E, J, D any] struct {
	// Patience is how long an algorithm may take: a program for one reply,
	// and Go code, under [Game.Watch], for one job of an adversary, for one
	// list off-line, or for 64 jobs of a list on-line.
	Patience time.Duration

	ctx context.Context

	rules   *invariants.Rules[E, J, D]
	alg     algos.Algorithm[E, J, D]
	referee invariants.Referee[E, J, D]
	narrows envNarrower[E, J] // the referee, if it is one
	tells   teller[E, J]      // likewise
	coins   rand.PCG
	rng     *rand.Rand
	// tossesAtStart says that making the player drew from rng.
	tossesAtStart bool

	online  algos.Online[J, D]
	offline algos.Offline[J, D]
	reset   algos.Resetter[E]
	closer  io.Closer
	timed   selfTimed
	batched batchPlayer[J, D]

	env                 E   // the algorithm's copy
	copies              []J // of the jobs, each with memory of its own, since a player may keep them
	jobs                []J // the list in order of arrival, which an off-line player may rearrange
	decisions, schedule []D

	thinking bool // control is with the algorithm
	timer    watchdog.Timer
}

// DefaultPatience is the [Game.Patience] of a game whose algorithm sets none.
const DefaultPatience = 3 * time.Second

// NewGame returns a game of alg under rules. Close it after use.
func NewGame[E, J, D any](rules *invariants.Rules[E, J, D], alg algos.Algorithm[E, J, D]) *Game[E, J, D] {
	g := &Game[E, J, D]{Patience: cmp.Or(alg.Patience, DefaultPatience), rules: rules, alg: alg, referee: rules.RefereeFor(alg.Online != nil)}
	g.narrows, _ = g.referee.(envNarrower[E, J])
	g.tells, _ = g.referee.(teller[E, J])
	g.rng = rand.New(&g.coins)
	g.SetContext(context.Background())
	return g
}

// Close releases the player, and with it any process that it runs.
func (g *Game[E, J, D]) Close() {
	if g.closer != nil {
		_ = g.closer.Close() // the games are over, so a failure here changes no result
	}
	g.online, g.offline, g.reset, g.closer, g.timed, g.batched = nil, nil, nil, nil, nil, nil
}

// Play plays a valid instance. seed fixes a randomised algorithm's coins. A
// panic or an illegal move is a [Fault]; the error is for an instance that the
// algorithm does not take, when it wraps [algos.ErrDomain], or for the end of
// the game's context.
func (g *Game[E, J, D]) Play(in algos.Instance[E, J], seed uint32) (out Outcome[D], err error) {
	if err := g.accepts(in); err != nil {
		return out, err
	}
	if g.tells != nil {
		if in.Env, err = g.tells.EnvToShow(g.ctx, in); err != nil {
			return out, err
		}
	}
	order := g.rules.Order(in.Jobs)
	defer g.recoverPanic(&out, &err)
	g.begin(in, seed)
	g.startClock()
	fault := g.playList(in, order)
	g.stopClock()
	if fault == nil && len(g.decisions) < len(in.Jobs) {
		return out, g.interruption(g.ctx.Err())
	}
	return g.finish(order, fault), nil
}

// jobsPerPatience is how many jobs of a list on-line Go code must decide within its patience.
const jobsPerPatience = 64

// batchPlayer is an on-line player for which each call is costly, as a program's is.
type batchPlayer[J, D any] interface {
	selfTimed
	// DecideAll is handed the whole list at the start of a game, and shows its
	// algorithm one job at a time. It returns the decisions made before any
	// fault. With no decision and no fault, it asks to be played job by job.
	DecideAll(jobs []J) ([]D, *Fault)
	// UsesLength reports whether decisions may depend on the number of jobs.
	UsesLength() bool
}

// playList stops early at a fault, or when the context ends.
func (g *Game[E, J, D]) playList(in algos.Instance[E, J], order []int) *Fault {
	if g.offline != nil {
		return g.playOffline(in, order)
	}
	if g.batched != nil {
		jobs := g.revealAll(in, order)
		g.thinking = true
		answers, fault := g.batched.DecideAll(jobs)
		g.thinking = false
		if len(answers) > 0 || fault != nil {
			return cmp.Or(g.judgeAll(in, order, answers), fault) // an illegal move came before the fault
		}
	}
	for arrival, job := range g.inOrder(in.Jobs, order) {
		if g.ctx.Err() != nil {
			return nil
		}
		if arrival%jobsPerPatience == jobsPerPatience-1 {
			g.stopClock()
			g.startClock()
		}
		if fault := g.judge(jobAt(order, arrival), job, g.ask(in.Env, job)); fault != nil {
			return fault
		}
	}
	return nil
}

func (g *Game[E, J, D]) playOffline(in algos.Instance[E, J], order []int) *Fault {
	jobs := g.revealAll(in, order)
	g.thinking = true
	answers := g.offline.Schedule(jobs)
	g.thinking = false
	if len(answers) != len(in.Jobs) {
		return illegal(&invariants.Violation{
			Job: -1, Rule: "one-entry-a-job", Detail: fmt.Sprintf("the algorithm gave %d decisions for %d jobs", len(answers), len(in.Jobs)),
		})
	}
	return g.judgeAll(in, order, answers)
}

// inOrder returns the jobs in order of arrival. On a long list, fetching them all
// at once is far faster than missing the cache between every two moves.
func (g *Game[E, J, D]) inOrder(jobs []J, order []int) []J {
	if order == nil {
		return jobs
	}
	g.jobs = slices.Grow(g.jobs[:0], len(jobs))
	for _, id := range order {
		g.jobs = append(g.jobs, jobs[id])
	}
	return g.jobs
}

// jobAt returns the index in the instance of an arrival.
func jobAt(order []int, arrival int) int {
	if order == nil {
		return arrival
	}
	return order[arrival]
}

// revealAll returns the algorithm's own copy of the list, in order of arrival.
func (g *Game[E, J, D]) revealAll(in algos.Instance[E, J], order []int) []J {
	g.jobs = g.jobs[:0]
	for arrival := range in.Jobs {
		g.jobs = append(g.jobs, g.reveal(arrival, in.Env, in.Jobs[jobAt(order, arrival)]))
	}
	return g.jobs
}

// judgeAll returns the first illegal move among the answers to the first arrivals.
func (g *Game[E, J, D]) judgeAll(in algos.Instance[E, J], order []int, answers []D) *Fault {
	for arrival, d := range answers {
		id := jobAt(order, arrival)
		if fault := g.judge(id, in.Jobs[id], d); fault != nil {
			return fault
		}
	}
	return nil
}

func (g *Game[E, J, D]) accepts(in algos.Instance[E, J]) error {
	if (g.alg.Online == nil) == (g.alg.Offline == nil) {
		return fmt.Errorf("algorithm %q must set exactly one of Online and Offline: make it with algos.New", g.alg.Name)
	}
	if g.alg.Accepts == nil {
		return nil
	}
	if err := g.alg.Accepts(in); err != nil {
		return fmt.Errorf("%s: %w: %w", g.alg.Name, algos.ErrDomain, err)
	}
	return nil
}

// begin readies the referee and a player, a new one unless the last can reset.
func (g *Game[E, J, D]) begin(in algos.Instance[E, J], seed uint32) {
	g.referee.Reset(in.Env, in.Unit)
	g.decisions = slices.Grow(g.decisions[:0], len(in.Jobs))
	if g.rules.RevealJob != nil {
		g.copies = slices.Grow(g.copies, max(len(in.Jobs)-len(g.copies), 0))
	}
	g.coins.Seed((uint64(seed)+1)*0x9e3779b97f4a7c15, uint64(seed))
	if g.rules.RevealEnv != nil {
		g.rules.RevealEnv(&g.env, in.Env)
	} else {
		g.env = in.Env
	}
	g.startClock()
	g.thinking = true
	untossed := g.coins
	if g.reset != nil {
		g.reset.Reset(g.env)
	}
	// A Reset that tosses none of the coins that made the player would keep the first game's for good.
	if g.reset == nil || g.tossesAtStart && g.coins == untossed {
		g.newPlayer()
		g.tossesAtStart = g.coins != untossed
	}
	g.thinking = false
	g.stopClock()
	if g.timed != nil {
		g.timed.Limit(g.ctx, g.Patience)
	}
}

func (g *Game[E, J, D]) newPlayer() {
	g.Close()
	var player any
	if g.alg.Online != nil {
		g.online = g.alg.Online(g.env, g.rng)
		player = g.online
	} else {
		g.offline = g.alg.Offline(g.env, g.rng)
		player = g.offline
	}
	if player == nil {
		panic(errors.New("the algorithm made a nil player"))
	}
	g.reset, _ = player.(algos.Resetter[E])
	g.closer, _ = player.(io.Closer)
	g.timed, _ = player.(selfTimed)
	g.batched, _ = player.(batchPlayer[J, D])
}

// envNarrower is a referee with the method that [invariants.Rules] describes under RevealJob.
type envNarrower[E, J any] interface {
	EnvAround(job J) E
}

// teller is the referee of a problem whose algorithms are told of the whole instance at the start.
type teller[E, J any] interface {
	// EnvToShow returns the environment with what is told. Its error wraps
	// [algos.ErrDomain] for an instance on which no game would be fair.
	EnvToShow(ctx context.Context, in algos.Instance[E, J]) (E, error)
}

// reveal returns the algorithm's own copy of an arrival.
func (g *Game[E, J, D]) reveal(arrival int, env E, job J) J {
	if g.rules.RevealJob == nil {
		return job
	}
	if arrival == len(g.copies) {
		g.copies = append(g.copies, *new(J))
	}
	if g.narrows != nil {
		env = g.narrows.EnvAround(job)
	}
	g.rules.RevealJob(&g.copies[arrival], env, job)
	return g.copies[arrival]
}

func (g *Game[E, J, D]) ask(env E, job J) D {
	job = g.reveal(len(g.decisions), env, job)
	g.thinking = true
	d := g.online.Decide(job)
	g.thinking = false
	return d
}

func (g *Game[E, J, D]) judge(id int, job J, d D) *Fault {
	g.decisions = append(g.decisions, d)
	if v := g.referee.Step(id, job, d); v != nil {
		return illegal(v)
	}
	return nil
}

func illegal(v *invariants.Violation) *Fault {
	return &Fault{Kind: corpus.KindInfeasible, Rule: v.Rule, Detail: v.Error()}
}

func (g *Game[E, J, D]) finish(order []int, fault *Fault) Outcome[D] {
	if fault != nil {
		return Outcome[D]{Decisions: g.decisions, Fault: fault}
	}
	schedule := g.decisions
	if g.rules.Settle != nil {
		g.schedule = append(g.schedule[:0], g.decisions...)
		g.rules.Settle(g.schedule)
		schedule = g.schedule
	}
	if order != nil {
		listed := make([]D, len(schedule))
		for arrival, id := range order {
			listed[id] = schedule[arrival]
		}
		schedule = listed
	}
	return Outcome[D]{Value: g.referee.Value(), Schedule: schedule, Decisions: g.decisions}
}
