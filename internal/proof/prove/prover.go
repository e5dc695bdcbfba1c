package prove

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/extern"
	"github.com/gauntlet/gauntlet/invariants"
)

// Task is what to prove.
type Task[E, J, D any] struct {
	Model     *Model[E, J, D]
	Rules     *invariants.Rules[E, J, D]
	Format    *corpus.Format[E, J, D]
	Solve     exact.Solver[E, J, D]
	Algorithm algos.Algorithm[E, J, D]
	// With has other algorithms, by the names that their values have in the statements.
	With map[string]algos.Algorithm[E, J, D]

	// Scope's Jobs is not read: [Search.Extend] raises it.
	Scope Scope
	// Bound is a statement, or is empty to ask for the worst ratio. Assume, unless
	// empty, is its precondition.
	Bound, Assume string
	// AnyOrder says that the order of the jobs is assumed not to matter, and has that tested.
	AnyOrder bool
	// Caveats tell a [Comparison] those of the tree. A [Search] finds them out.
	Caveats Caveats

	// Workers is at least 1.
	Workers int
	// Certify keeps the steps, in temporary files, for [Search.WriteCertificate].
	Certify bool
	// Progress, if set, is called now and then with the number of jobs that is
	// being searched, and the cells so far.
	Progress func(jobs int, cells int64)
}

// Counterexample is the error of a search that found an instance on which the
// bound fails, or on which the algorithm does.
type Counterexample struct {
	Instance json.RawMessage
	// IsFault says that the algorithm left no legal schedule, and IsSilence that
	// only the clock says so.
	IsFault, IsSilence bool
}

func (c *Counterexample) Error() string { return fmt.Sprintf("the claim fails on %s", c.Instance) }

// Search proves a task for one more job at a time.
type Search interface {
	// Extend proves the task for one job more. The error may be a [Counterexample], a [Disagreement],
	// [ErrOrderMatters] or the context's. After one, Extend must not be called again.
	Extend(ctx context.Context) error
	Status() Status
	// WriteCertificate writes the proof so far, which must be for at least one job.
	WriteCertificate(to io.Writer) error
	// Close ends the algorithm's processes, and removes the temporary files.
	Close()
}

// Status is what a search has proved.
type Status struct {
	Scope Scope
	// HasInstance says that an instance of the scope meets the assumption. If none does, the proof says nothing.
	HasInstance bool
	// Record is the worst ratio. It is nil if the task has a bound, or if there is no instance.
	Record *Record
	// Cells counts those that were played on integers, and Plain the unscaled
	// instances on which the real algorithm was compared with the tree.
	Cells, Plain int64
	Caveats
}

var errNotBuiltIn = errors.New("only the Linear of a built-in problem can be proved with")

// Start returns a search, or says why the algorithm or a statement cannot be proved. Close it after use.
func Start[E, J, D any](task Task[E, J, D]) (Search, error) {
	if task.Model.start == nil {
		return nil, errNotBuiltIn
	}
	return task.Model.start(task)
}

// A prover is a [Search].
type prover[E, J, D any] struct {
	Task[E, J, D]
	caveatsLock sync.Mutex // guards the task's Caveats

	workspaces   []*workspace[E, J, D]
	cells, plain atomic.Int64
	goal         atomic.Pointer[goal]

	// proved is the goal, and chapters the steps, for up to Scope.Jobs jobs.
	proved   *goal
	chapters []chapter
	// hasInstance says that one of so many jobs meets the assumption.
	hasInstance bool
	// isAbandoned says that a worker is stuck in the algorithm, and still has its workspace.
	isAbandoned bool
}

func newSearch[E, J, D any](task Task[E, J, D]) (Search, error) {
	for _, alg := range task.algorithms() {
		if err := whyNotProvable(alg); err != nil {
			return nil, err
		}
	}
	g, err := newGoal(&task)
	if err != nil {
		return nil, err
	}
	p := &prover[E, J, D]{Task: task, proved: g}
	p.Scope.Jobs = 0
	p.goal.Store(g)
	for range task.Workers {
		s := &workspace[E, J, D]{players: task.newPlayers()}
		p.workspaces = append(p.workspaces, s)
		for _, one := range s.players {
			if err == nil && one.isProgram {
				one.python, err = extern.NewTracer(task.Format, one.Algorithm.Name, one.Algorithm.Patience)
			}
		}
		if err == nil && task.AnyOrder && len(s.players) == 1 && s.players[0].isProgram {
			s.bulk, err = extern.NewBulk(task.Algorithm.Name, task.Algorithm.Patience)
		}
		if err == nil && task.Certify {
			s.steps, err = newStepWriter()
		}
		if err != nil {
			p.Close()
			return nil, err
		}
	}
	return p, nil
}

func (p *prover[E, J, D]) Close() {
	for _, s := range p.workspaces {
		s.steps.close()
		if s.bulk != nil {
			s.bulk.Close()
		}
		for _, one := range s.players {
			if one.python != nil {
				one.python.Close()
			}
			if !p.isAbandoned {
				one.game.Close()
			}
		}
	}
}

func (p *prover[E, J, D]) Extend(ctx context.Context) error {
	jobs := p.Scope.Jobs + 1
	var chapters []chapter
	hasInstance := p.hasInstance
	for _, size := range p.Model.sections(p.Scope, jobs) {
		before := p.goal.Load()
		s, err := p.search(ctx, jobs, size)
		if err == nil && p.Certify && p.goal.Load() != before {
			// Some steps are about lower records. Now that none is left to beat, all are about one.
			before = p.goal.Load()
			s, err = p.search(ctx, jobs, size)
			if err == nil && p.goal.Load() != before {
				err = fmt.Errorf("nothing is proved: two searches of %s disagree", p.Algorithm.Name)
			}
		}
		if err == nil {
			err = s.compareSamples(ctx)
		}
		if err == nil && !hasInstance {
			hasInstance, err = p.findInstance(ctx, jobs, size)
		}
		if err != nil {
			return err
		}
		chapters = append(chapters, chapter{jobs, size, before.record, s.root})
	}
	p.hasInstance = hasInstance
	p.Scope.Jobs, p.proved, p.chapters = jobs, p.goal.Load(), append(p.chapters, chapters...)
	return nil
}

// findInstance reports whether an instance of a space that has been searched meets the assumption.
func (p *prover[E, J, D]) findInstance(ctx context.Context, jobs, size int) (bool, error) {
	g := p.goal.Load()
	switch {
	case g.record != nil:
		return g.record.Worst != nil, nil
	case g.assumed == nil || !slices.ContainsFunc(g.values(), g.assumed.Uses):
		return p.cells.Load() > 0, nil // the algorithm is shown no other
	}
	unmeetable, err := g.withBound("0 < 0", nil)
	if err != nil {
		return false, err
	}
	defer p.cells.Store(p.cells.Load())
	defer p.goal.Store(g)
	p.goal.Store(unmeetable)
	_, err = p.search(ctx, jobs, size)
	if found, isFound := errors.AsType[*Counterexample](err); isFound && !found.IsFault {
		return true, nil
	}
	return false, err
}

func (p *prover[E, J, D]) Status() Status {
	s := Status{Scope: p.Scope, HasInstance: p.hasInstance, Cells: p.cells.Load(), Plain: p.plain.Load(), Caveats: p.caveats()}
	if r := p.proved.record; r != nil && r.Worst != nil {
		s.Record = r
	}
	return s
}
