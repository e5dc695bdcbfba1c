package adversary

import (
	"fmt"

	"github.com/gauntlet/gauntlet/algos"
)

// Adversary makes up one instance while an on-line algorithm plays it.
type Adversary[E, J, D any] interface {
	// Env is the environment. It is asked for once, before any job.
	Env() E
	// Next sees the decisions so far, all legal, and the referee's value of
	// them. It gives the next job to arrive, or false to end the game. It must
	// not change or keep decisions.
	Next(decisions []D, value int64) (job J, ok bool)
	// Schedule is a feasible schedule, as good as the adversary knows, for
	// the jobs that it gave. It is asked for after Next has returned false.
	Schedule() []D
}

// Opponent is a named kind of adversary.
type Opponent[E, J, D any] struct {
	Name string
	// Doc says in a line what it forces, and where that is from.
	Doc string
	// Size is the size to play at unless another is asked for.
	Size int
	// New makes an adversary for one game. size is its number of rounds, or
	// of jobs in its first batch; the error is for a size that it cannot play.
	New func(size int) (Adversary[E, J, D], error)
}

// Against plays an on-line algorithm against adv, and records in played the
// instance that comes of it, job by job, so that it is there even if
// [Game.Watch] gives up. The error is for an off-line algorithm or an instance
// outside its domain, when it wraps [algos.ErrDomain], or for an adversary
// that gives an invalid instance.
func (g *Game[E, J, D]) Against(adv Adversary[E, J, D], seed uint32, played *algos.Instance[E, J]) (Outcome[D], error) {
	out, err := g.duel(adv, seed, played)
	if err != nil || g.batched == nil || !g.batched.UsesLength() {
		return out, err
	}
	// The player had to guess how many jobs would come. What counts is how it
	// plays the finished list, since that is what a witness replays.
	listed, err := g.Play(*played, seed)
	if err == nil && out.Fault != nil && listed.Fault == nil {
		return Outcome[D]{}, fmt.Errorf("%s: %w: it fails unless it knows the number of jobs, which an adversary does not tell: %s",
			g.alg.Name, algos.ErrDomain, out.Fault.Detail)
	}
	return listed, err
}

// tellingAdversary tells the algorithm of the whole instance at the start.
type tellingAdversary[E, J any] interface {
	// EnvToShow is Env with what is told.
	EnvToShow() E
	// Finish adds jobs until that is true, as it is not yet in a game that breaks off.
	Finish(jobs []J) []J
}

func (g *Game[E, J, D]) duel(adv Adversary[E, J, D], seed uint32, played *algos.Instance[E, J]) (out Outcome[D], err error) {
	if g.alg.Offline != nil {
		return out, fmt.Errorf("%s: %w: it is off-line, and an adversary shows one job at a time", g.alg.Name, algos.ErrDomain)
	}
	*played = algos.Instance[E, J]{Env: adv.Env()}
	if err := g.admit(*played); err != nil {
		return out, err
	}
	defer g.recoverPanic(&out, &err)
	shown := *played
	tells, isTelling := adv.(tellingAdversary[E, J])
	if isTelling {
		shown.Env = tells.EnvToShow()
		defer func() { played.Jobs = tells.Finish(played.Jobs) }()
	}
	g.begin(shown, seed)
	for id := 0; ; id++ {
		job, ok := adv.Next(g.decisions, g.referee.Value())
		if !ok {
			break
		}
		if g.ctx.Err() != nil {
			return out, g.interruption(g.ctx.Err())
		}
		if id > 0 && g.rules.Arrival != nil && g.rules.Arrival(played.Jobs[id-1], job) > 0 {
			return out, fmt.Errorf("the adversary's job %d should have arrived before job %d", id, id-1)
		}
		played.Jobs = append(played.Jobs, job)
		if err := g.admit(algos.Instance[E, J]{Env: played.Env, Jobs: played.Jobs[id:]}); err != nil {
			return out, fmt.Errorf("job %d: %w", id, err)
		}
		g.startClock()
		d := g.ask(played.Env, job)
		g.stopClock()
		if fault := g.judge(id, job, d); fault != nil {
			return g.finish(nil, fault), nil
		}
	}
	if err := g.admit(*played); err != nil {
		return out, err
	}
	return g.finish(nil, nil), nil
}

func (g *Game[E, J, D]) admit(in algos.Instance[E, J]) error {
	if err := g.rules.Validate(in); err != nil {
		return fmt.Errorf("the adversary's instance is invalid: %w", err)
	}
	return g.accepts(in)
}
