package extern

import (
	"context"
	"math/rand/v2"
	"time"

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
	if opened.offline != nil {
		alg.Offline = func(env E, rng *rand.Rand) algos.Offline[J, D] {
			plain := opened.offline()
			p := &typedOffline[E, J, D]{controls: plain, plain: plain, format: format, rng: rng}
			p.Reset(env)
			return p
		}
		return alg, nil
	}
	alg.Online = func(env E, rng *rand.Rand) algos.Online[J, D] {
		plain := opened.online()
		p := &typedOnline[E, J, D]{controls: plain, plain: plain, format: format, rng: rng}
		p.Reset(env)
		if batch, ok := plain.(*batchPlayer); ok {
			return &typedBatch[E, J, D]{typedOnline: p, batch: batch}
		}
		return p
	}
	return alg, nil
}

// controls are the methods of a player that need no types.
type controls interface {
	Limit(ctx context.Context, patience time.Duration)
	Close() error
}

// jobPlayer is an [onlinePlayer] or a [batchPlayer].
type jobPlayer interface {
	controls
	reset(env []byte, seed uint32)
	decide(job []byte) (any, error)
}

type typedOnline[E, J, D any] struct {
	controls
	plain  jobPlayer
	format *corpus.Format[E, J, D]
	rng    *rand.Rand
}

func (p *typedOnline[E, J, D]) Reset(env E) { p.plain.reset(p.format.MarshalEnv(env), p.rng.Uint32()) }

func (p *typedOnline[E, J, D]) Decide(job J) D {
	answer, err := p.plain.decide(p.format.MarshalJob(job))
	if err != nil {
		panic(err)
	}
	decision, _ := answer.(D) // nil is the zero of a D that is an interface
	return decision
}

type typedBatch[E, J, D any] struct {
	*typedOnline[E, J, D]
	batch     *batchPlayer
	decisions []D
}

func (p *typedBatch[E, J, D]) UsesLength() bool { return p.batch.usesLength }

func (p *typedBatch[E, J, D]) DecideAll(jobs []J) ([]D, *adversary.Fault) {
	answers, fault := p.batch.decideAll(listOf(p.format, jobs))
	p.decisions = asDecisions(p.decisions, answers)
	return p.decisions, fault
}

type typedOffline[E, J, D any] struct {
	controls
	plain    *offlinePlayer
	format   *corpus.Format[E, J, D]
	rng      *rand.Rand
	schedule []D
}

func (p *typedOffline[E, J, D]) Reset(env E) {
	p.plain.env, p.plain.seed = p.format.MarshalEnv(env), p.rng.Uint32()
}

func (p *typedOffline[E, J, D]) Schedule(jobs []J) []D {
	answers, err := p.plain.decideAll(listOf(p.format, jobs))
	if err != nil {
		panic(err)
	}
	p.schedule = asDecisions(p.schedule, answers)
	return p.schedule
}

func listOf[E, J, D any](format *corpus.Format[E, J, D], jobs []J) jobList {
	return jobList{len(jobs), func(job int) []byte { return format.MarshalJob(jobs[job]) }}
}

// asDecisions reuses the memory of buf. It returns nil for nil.
func asDecisions[D any](buf []D, answers []any) []D {
	if answers == nil {
		return nil
	}
	buf = buf[:0]
	for _, answer := range answers {
		decision, _ := answer.(D)
		buf = append(buf, decision)
	}
	return buf
}
