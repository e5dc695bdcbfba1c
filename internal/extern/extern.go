// Package extern plays a program in any language as an on-line algorithm, over
// one JSON object a line each way.
package extern

import (
	"fmt"
	"math/rand/v2"
	"sync/atomic"
	"time"

	"github.com/kballard/go-shellquote"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
)

// Algorithm returns the algorithm that a command plays, once it has seen that
// the command starts. Each player is one process.
func Algorithm[E, J, D any](format *corpus.Format[E, J, D], command string) (alg algos.Algorithm[E, J, D], err error) {
	words, err := shellquote.Split(command)
	if err != nil || len(words) == 0 {
		return alg, fmt.Errorf("exec:%s is not a command: it needs at least one word, and its quotes closed", command)
	}
	trial, err := start(words)
	if err != nil {
		return alg, fmt.Errorf("exec:%s cannot start: %w", command, err)
	}
	trial.stop(0)
	startUp := new(atomic.Int64)
	return algos.NewRandomized("exec:"+command, func(env E, rng *rand.Rand) *player[E, J, D] {
		p := &player[E, J, D]{format: format, words: words, rng: rng, startUp: startUp, patience: adversary.DefaultPatience}
		p.Reset(env)
		return p
	}), nil
}

type player[E, J, D any] struct {
	format   *corpus.Format[E, J, D]
	words    []string
	rng      *rand.Rand
	patience time.Duration
	startUp  *atomic.Int64 // how long a first reply took, which the next is allowed extra

	process *process // nil until it is needed, and after a fault
	message []byte   // the start of a game goes out with its first job
}

func (p *player[E, J, D]) SetPatience(d time.Duration) { p.patience = d }

func (p *player[E, J, D]) Reset(env E) {
	p.message = fmt.Appendf(p.message[:0], `{"type":"start","seed":%d,%s`+"\n", p.rng.Uint32(), p.format.MarshalEnv(env)[1:])
}

func (p *player[E, J, D]) Close() error {
	if p.process != nil {
		p.process.stop(200 * time.Millisecond)
		p.process = nil
	}
	return nil
}

func (p *player[E, J, D]) Decide(job J) D {
	began, wait, first := time.Now(), p.patience, p.process == nil
	if first {
		var err error
		if p.process, err = start(p.words); err != nil {
			panic(&adversary.Fault{Kind: corpus.KindCrash, Rule: "start", Detail: "the program did not start again: " + err.Error()})
		}
		wait += 2 * time.Duration(p.startUp.Load())
	}
	p.message = append(append(append(p.message, `{"type":"job","job":`...), p.format.MarshalJob(job)...), "}\n"...)
	line, fault := p.process.ask(p.message, began.Add(wait))
	p.message = p.message[:0]
	if fault == nil {
		d, err := p.format.UnmarshalDecision(line)
		if err == nil {
			if first {
				p.startUp.Store(int64(time.Since(began)))
			}
			return d
		}
		fault = nonsense("reply", fmt.Sprintf("the reply %.100q is no decision: %v", line, err))
	}
	p.process.stop(0)
	if fault.Kind == corpus.KindTimeout && first {
		fault.Detail += "; does it flush its output after each line?"
	}
	if tail := p.process.stderr.String(); tail != "" {
		fault.Detail += "\nits standard error ends:\n" + tail
	}
	p.process = nil
	panic(fault)
}

func nonsense(rule, detail string) *adversary.Fault {
	return &adversary.Fault{Kind: corpus.KindInfeasible, Rule: rule, Detail: detail}
}
