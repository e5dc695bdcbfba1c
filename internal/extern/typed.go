package extern

import (
	"context"
	"math/rand/v2"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/declare"
)

// Open returns the algorithm of a name, once it has seen that its command
// starts or that its Python file loads. ctx limits only that. Each player is
// one process, and panics with an [adversary.Fault], or with the error of a
// context that has ended.
//
// The generic players only turn jobs into JSON and answers into decisions, since
// they are compiled again for each problem.
func Open[E, J, D any](ctx context.Context, format *corpus.Format[E, J, D], name string, settings Settings) (alg algos.Algorithm[E, J, D], err error) {
	_, isDeclared := any((*E)(nil)).(*declare.Env)
	opened, err := open(ctx, format.Problem(), answerReader{
		decision:   func(data []byte) (any, error) { return format.UnmarshalDecision(data) },
		entry:      func(data []byte) (any, error) { return format.UnmarshalEntry(data) },
		isDeclared: isDeclared,
	}, name, settings)
	if err != nil {
		return alg, err
	}
	alg = algos.Algorithm[E, J, D]{Name: name, Patience: settings.Patience, Randomized: true}
	newPlayer := func(env E, rng *rand.Rand) *typedPlayer[E, J, D] {
		p := &typedPlayer[E, J, D]{player: opened.newPlayer(), format: format, rng: rng}
		p.Reset(env)
		return p
	}
	switch {
	case !opened.isOnline:
		alg.Offline = func(env E, rng *rand.Rand) algos.Offline[J, D] { return newPlayer(env, rng) }
	case opened.takesBatches:
		alg.Online = func(env E, rng *rand.Rand) algos.Online[J, D] {
			return &typedBatch[E, J, D]{newPlayer(env, rng), opened.usesLength}
		}
	default:
		alg.Online = func(env E, rng *rand.Rand) algos.Online[J, D] { return newPlayer(env, rng) }
	}
	return alg, nil
}

type typedPlayer[E, J, D any] struct {
	*player
	format    *corpus.Format[E, J, D]
	rng       *rand.Rand
	decisions []D
}

func (p *typedPlayer[E, J, D]) Reset(env E) { p.reset(p.format.MarshalEnv(env), p.rng.Uint32()) }

func (p *typedPlayer[E, J, D]) Decide(job J) D {
	answer, err := p.decide(p.format.MarshalJob(job))
	if err != nil {
		panic(err)
	}
	decision, _ := answer.(D) // nil is the zero of a D that is an interface
	return decision
}

func (p *typedPlayer[E, J, D]) Schedule(jobs []J) []D {
	answers, err := p.schedule(p.listOf(jobs))
	if err != nil {
		panic(err)
	}
	return p.asDecisions(answers)
}

// typedBatch has the methods by which a game knows that it may send a list at once.
type typedBatch[E, J, D any] struct {
	*typedPlayer[E, J, D]
	usesLength bool
}

func (p *typedBatch[E, J, D]) UsesLength() bool { return p.usesLength }

func (p *typedBatch[E, J, D]) DecideAll(jobs []J) ([]D, *adversary.Fault) {
	answers, fault := p.decideAll(p.listOf(jobs))
	return p.asDecisions(answers), fault
}

func (p *typedPlayer[E, J, D]) listOf(jobs []J) jobList {
	return jobList{len(jobs), func(message []byte, job int) []byte { return append(message, p.format.MarshalJob(jobs[job])...) }}
}

// asDecisions reuses the memory of the last call. It returns nil for nil.
func (p *typedPlayer[E, J, D]) asDecisions(answers []any) []D {
	if answers == nil {
		return nil
	}
	p.decisions = p.decisions[:0]
	for _, answer := range answers {
		decision, _ := answer.(D)
		p.decisions = append(p.decisions, decision)
	}
	return p.decisions
}
