package hunt

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"sync/atomic"
	"time"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/extern"
	"github.com/gauntlet/gauntlet/internal/judge"
	"github.com/gauntlet/gauntlet/internal/notice"
	"github.com/gauntlet/gauntlet/internal/view/scene"
	"github.com/gauntlet/gauntlet/internal/view/timeline"
)

const (
	// conformCases is the effort of Conform's search unless options say otherwise.
	conformCases = 20_000
	// maxFaults is the most distinct faults that Conform searches for.
	maxFaults = 10
	// maxRestarts is the most known faults of a program that a search passes
	// over, since each may cost a new process.
	maxRestarts = 100
)

// Conformance is one run of props.Conform.
type Conformance struct {
	Claim   *judge.Claim // with no bound
	Options Options
	// CoversAllDuels counts an adversary's game even if it leaves the domain.
	CoversAllDuels bool
	// Explain tells of a search that was inconclusive.
	Explain func(o *Outcome) error

	found map[string]bool // by FaultKey
	hung  bool
	errs  []error
}

// Run returns each distinct fault once, shrunk.
func (c *Conformance) Run(ctx context.Context) error {
	c.found, c.Options.First, c.Options.Checking = map[string]bool{}, true, true
	if c.Options.Cases == 0 && c.Options.Budget == 0 {
		c.Options.Cases = conformCases
	}
	steps := ctx
	if budget := c.Options.Budget; budget > 0 {
		var cancel context.CancelFunc
		steps, cancel = context.WithTimeout(ctx, budget+budget/8)
		defer cancel()
	}
	if err := c.search(ctx); err != nil {
		return err
	}
	c.replayCorpus(steps)
	c.duel(steps)
	return errors.Join(c.errs...)
}

// isOver reports whether to stop. Every further hang would cost a wait and a core.
func (c *Conformance) isOver() bool { return c.hung || len(c.found) >= maxFaults }

func (c *Conformance) report(where string, fault *adversary.Fault, w *corpus.Witness) {
	if fault == nil || c.found[judge.FaultKey(fault)] {
		return
	}
	c.found[judge.FaultKey(fault)] = true
	c.hung = c.hung || fault.Kind == corpus.KindTimeout
	c.errs = append(c.errs, fmt.Errorf("%s, %s:\n%s", c.Claim.Algorithm, where, strings.TrimRight(timeline.Witness(*w, scene.Names{Algorithm: c.Claim.Algorithm}), "\n")))
}

// search searches again after each fault, and passes over those that it knows.
func (c *Conformance) search(ctx context.Context) error {
	options, began := c.Options, time.Now()
	for known := -1; !c.isOver() && known < len(c.found); {
		known = len(c.found)
		searchCtx, giveUp := context.WithCancel(ctx)
		options.known = &knownFaults{keys: c.found, giveUp: giveUp}
		options.known.allowed.Store(math.MaxInt64)
		if extern.IsProgram(c.Claim.Algorithm) {
			options.known.allowed.Store(maxRestarts)
		}
		o, err := Run(searchCtx, c.Claim, options)
		giveUp()
		if err != nil {
			return err
		}
		if isConclusive, _ := o.Decide(); !isConclusive && known == 0 {
			c.errs = append(c.errs, fmt.Errorf("%s: %w", c.Claim.Algorithm, c.Explain(o)))
		}
		if v := o.Violation; v != nil {
			c.report(fmt.Sprintf("in the search with seed %d", options.Seed), v.finding.Fault, v.Witness)
		}
		if options.Budget > 0 {
			options.Budget = max(c.Options.Budget-time.Since(began), 1)
		}
	}
	return nil
}

func (c *Conformance) replayCorpus(ctx context.Context) {
	for _, record := range corpus.Builtin() {
		if record.Problem != c.Claim.Problem || c.isOver() {
			continue
		}
		var r judge.Ruling
		given, err := judge.GivenBy(c.Claim.Subject, record.Witness)
		if err == nil {
			r, err = judge.TryGiven(ctx, c.Claim, given, true)
		}
		c.report("on the corpus instance "+record.ID(), r.Fault, r.Violation)
		c.errs = append(c.errs, err)
	}
}

func (c *Conformance) duel(ctx context.Context) {
	for _, opponent := range c.Claim.Opponents {
		if c.isOver() {
			return
		}
		d, err := judge.PlayDuel(ctx, c.Claim, opponent, 0, uint32(c.Options.Seed))
		if d.Worst != nil && c.covers(d.Worst) {
			c.report("against the adversary "+opponent.Name, d.Fault, d.Worst)
		}
		if errors.Is(err, context.DeadlineExceeded) {
			notice.Say(ctx, "the budget left no time for the adversary %s", opponent.Name)
		} else if !errors.Is(err, algos.ErrDomain) {
			c.errs = append(c.errs, err)
		}
	}
}

// covers reports whether an adversary's game counts.
func (c *Conformance) covers(w *corpus.Witness) bool {
	in, err := c.Claim.Subject.Read(w.Instance)
	return c.CoversAllDuels || err == nil && c.Claim.Subject.Admits(in)
}

// knownFaults are those that a search passes over.
type knownFaults struct {
	keys    map[string]bool
	allowed atomic.Int64 // how many more times
	giveUp  func()
}

// passOver reports whether a fault is known. It ends the search once it has met too many that are.
func (k *knownFaults) passOver(f *adversary.Fault) bool {
	if !k.keys[judge.FaultKey(f)] {
		return false
	}
	if k.allowed.Add(-1) < 0 {
		k.giveUp()
	}
	return true
}
