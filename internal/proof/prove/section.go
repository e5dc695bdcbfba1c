package prove

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gauntlet/gauntlet/internal/arith/expr"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
	"github.com/gauntlet/gauntlet/internal/extern"
	"github.com/gauntlet/gauntlet/internal/proof/cone"
	"github.com/gauntlet/gauntlet/internal/proof/piecewise"
	"github.com/gauntlet/gauntlet/internal/watchdog"
)

// This file shares the search of one space among workers.

// A section is one pass over one space.
type section[E, J, D any] struct {
	*prover[E, J, D]
	ctx   context.Context
	jobs  int
	space *space[E, J, D]
	// optima are by the optimum's count, or at 0 where it is a length.
	optima []func() optimum
	// siblings counts the sections with as many jobs, which share the plain instances.
	siblings int
	// orders is in how many other orders a cell's point is played.
	orders int

	// samples are those of all the trees and cells so far.
	samples     []*sample
	samplesLock sync.Mutex
	trees       int
	cellsMet    atomic.Int64
	// closures has spare systems for finding a cell's borders.
	closures sync.Pool

	root       *subtree
	queue      chan *subtree
	unfinished sync.WaitGroup
}

type optimum struct {
	cuts    *cone.System // only to hold them
	layouts []branch
}

// A subtree is a part of the decision tree that one worker takes on.
type subtree struct {
	rows []row
	path path
	// text is its steps, once they are written.
	text []excerpt
}

// A workspace is what a worker keeps from one section to the next.
type workspace[E, J, D any] struct {
	players []*player[E, J, D]
	steps   *stepWriter  // nil without a certificate
	bulk    *extern.Bulk // nil if order tests are played one by one

	timer   watchdog.Timer
	current atomic.Pointer[call] // the latest that was timed
}

type worker[E, J, D any] struct {
	*section[E, J, D]
	*workspace[E, J, D]
	*player[E, J, D] // whose turn it is
	system           *cone.System

	failuresOf    *goal
	knownFailures map[counts][]expr.Case

	loadProofs
	waiting waitingOrders

	// These are used again for each cell, which saves allocating them.
	judged      cell
	failureRows []row
}

func (p *prover[E, J, D]) newSection(jobs, size int) *section[E, J, D] {
	return &section[E, J, D]{
		prover: p, jobs: jobs, space: p.Model.space(p.Scope, jobs, size), siblings: len(p.Model.sections(p.Scope, jobs)),
		orders: ordersPerCell(p.cells.Load() / int64(len(p.Scope.Sizes))),
	}
}

// search covers one space.
func (p *prover[E, J, D]) search(ctx context.Context, jobs, size int) (*section[E, J, D], error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	s := p.newSection(jobs, size)
	s.ctx, s.queue = ctx, make(chan *subtree, 8*len(p.workspaces))
	for count := range jobs + 1 {
		s.optima = append(s.optima, sync.OnceValue(func() optimum {
			cuts, layouts := s.space.optimum(count)
			held := cone.New(s.space.variables)
			held.Push(cuts...)
			return optimum{held, layouts}
		}))
	}
	s.root = &subtree{rows: s.space.rows}
	s.unfinished.Add(1)
	s.queue <- s.root

	var workers []*worker[E, J, D]
	for _, workspace := range p.workspaces {
		w := s.newWorker(workspace)
		workers = append(workers, w)
		go w.work(stop)
	}
	finished := make(chan struct{})
	go func() {
		s.unfinished.Wait()
		close(s.queue)
		close(finished)
	}()
	if err := s.supervise(workers, finished); err != nil {
		return nil, err
	}
	return s, context.Cause(ctx)
}

// alone has one worker do something other than search, under the same supervision.
func (s *section[E, J, D]) alone(ctx context.Context, do func(*worker[E, J, D]) error) error {
	s.ctx = ctx
	w := s.newWorker(s.workspaces[0])
	var err error
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		err = orOverflow(func() error { return do(w) })
	}()
	if stuck := s.supervise([]*worker[E, J, D]{w}, finished); stuck != nil {
		return stuck
	}
	return err
}

// supervise reports progress until the workers have finished, or until one is
// stuck in the algorithm.
func (s *section[E, J, D]) supervise(workers []*worker[E, J, D], finished <-chan struct{}) error {
	const tick = 100 * time.Millisecond
	patience := s.patience()
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for {
		select {
		case <-finished:
			return nil
		case <-ticker.C:
		}
		if s.Progress != nil {
			s.Progress(s.jobs, s.cells.Load())
		}
		for _, w := range workers {
			if call := w.current.Load(); w.timer.GivesUp(int(patience/tick) + 1) {
				s.isAbandoned = true
				return &Counterexample{Instance: w.spell(call.point, call.scale), IsFault: true, IsSilence: true}
			}
		}
	}
}

func (w *worker[E, J, D]) work(stop context.CancelCauseFunc) {
	for t := range w.queue {
		if err := orOverflow(func() error { return w.cover(t) }); err != nil {
			stop(err)
		}
		w.unfinished.Done()
	}
}

// orOverflow returns the error of f, or [trace.ErrOverflow] if its numbers outgrow 64 bits.
func orOverflow(f func() error) error {
	err := trace.ErrOverflow
	cone.UnlessOverflow(func() { err = f() })
	return err
}

func (w *worker[E, J, D]) cover(t *subtree) error {
	w.system, w.lemmas = cone.New(w.space.variables), nil
	w.steps.begin(t)
	search := w.screen
	if t.path.choices != nil {
		search = func() error { return w.explore(t.path) }
	}
	if err := w.within(t.rows, search); err != nil {
		return err
	}
	if err := w.compareWaiting(); err != nil {
		return err
	}
	return w.steps.flush()
}

// sharedForks is how deep in the tree a worker still offers subtrees to the
// others. Those further down are too small to be worth setting up.
const sharedForks = 9

func (w *worker[E, J, D]) exploreOrShare(p path) error {
	if p.forks > sharedForks || len(w.workspaces) == 1 || len(w.queue) == cap(w.queue) {
		return w.explore(p)
	}
	t := &subtree{rows: w.system.Rows(), path: p}
	t.path.choices = trace.CloneChoices(p.choices) // the subtree may outlast this run
	w.unfinished.Add(1)
	select {
	case w.queue <- t:
		return w.steps.include(t)
	default:
		w.unfinished.Done()
		return w.explore(p)
	}
}

var errTooDeep = fmt.Errorf("the algorithm's comparisons cut the instances more than %d times over, and may never stop doing so", maxRows)

// IsLimit reports whether a search ended at one of the prover's own limits.
func IsLimit(err error) bool {
	return errors.Is(err, errTooDeep) || errors.Is(err, trace.ErrOverflow) || errors.Is(err, piecewise.ErrManySchedules)
}

// A call is one game, at a multiple of a point.
type call struct {
	point []int64
	scale int64
}

// enter lets the supervisor see a call of Go code that does not return.
func (s *workspace[E, J, D]) enter(c call) {
	s.current.Store(&c)
	s.timer.Start()
}
