package prove

import (
	"context"
	"slices"

	"github.com/gauntlet/gauntlet/internal/proof/cone"
	"github.com/gauntlet/gauntlet/internal/proof/provecheck"
)

// Comparison holds the trees of a certificate to a real algorithm, as a [Search]
// does its own: on the plain instances, and on points of the leaves. Its methods
// may return a [Disagreement], or a [Counterexample] if the algorithm hangs.
type Comparison interface {
	provecheck.Visitor
	// Flush plays the instances that have reached a leaf. Call it after the last leaf.
	Flush() error
	// Played returns how many instances the algorithm has played.
	Played() int64
	// Close ends the algorithm's process.
	Close()
}

type comparison[E, J, D any] struct {
	*prover[E, J, D]
	ctx     context.Context
	section *section[E, J, D]
	leaves  int

	// rows are those of the latest leaf, and inside[i] the samples that satisfy the first i of them.
	rows   []row
	inside [][]*sample
	system *cone.System // holds the rows, or is nil
}

// NewComparison reads a task's problem, its algorithm, its sizes and its caveats. Close it after use.
func NewComparison[E, J, D any](ctx context.Context, task Task[E, J, D]) (Comparison, error) {
	if task.Model.compare == nil {
		return nil, errNotBuiltIn
	}
	return task.Model.compare(ctx, task), nil
}

func newComparison[E, J, D any](ctx context.Context, task Task[E, J, D]) Comparison {
	only := &workspace[E, J, D]{players: task.newPlayers()}
	return &comparison[E, J, D]{prover: &prover[E, J, D]{Task: task, workspaces: []*workspace[E, J, D]{only}}, ctx: ctx}
}

func (c *comparison[E, J, D]) Played() int64 { return c.plain.Load() }

func (c *comparison[E, J, D]) Section(jobs, size int) error {
	err := c.Flush()
	c.section = c.newSection(jobs, size)
	return err
}

func (c *comparison[E, J, D]) Root(rows []provecheck.Row) {
	c.rows, c.system, c.inside = nil, nil, [][]*sample{c.section.newSamples(coneRows(rows))}
}

func coneRows(rows []provecheck.Row) []row {
	converted := make([]row, len(rows))
	for i, r := range rows {
		converted[i] = row{Form: r.Sum, Strict: r.Strict}
	}
	return converted
}

// leavesPerFlush bounds the memory of the samples that are not yet played.
const leavesPerFlush = 50_000

func (c *comparison[E, J, D]) Leaf(leaf provecheck.Leaf) error {
	p := &plan{Places: leaf.Places, Victims: leaf.Victims, Changes: leaf.Changes, Over: leaf.Over}
	for _, start := range leaf.Starts {
		p.Starts = append(p.Starts, start)
	}
	rows, shared := coneRows(leaf.Rows), 0
	for shared < min(len(c.rows), len(rows)) && isSameRow(c.rows[shared], rows[shared]) {
		shared++
	}
	c.inside = c.inside[:shared+1]
	for i := shared; i < len(rows); i++ {
		c.inside = append(c.inside, satisfying(c.inside[i], rows[i]))
	}
	for _, s := range c.inside[len(rows)] {
		s.leaf = p
	}
	if !cone.UnlessOverflow(func() { c.addPoint(rows, shared, p) }) {
		c.system = nil
	}
	c.rows = rows
	c.leaves++
	if c.leaves%leavesPerFlush != 0 {
		return nil
	}
	return c.Flush()
}

func isSameRow(a, b row) bool { return a.Strict == b.Strict && slices.Equal(a.Form, b.Form) }

// addPoint adds a sample of a leaf's own, whose start times are whole. The first
// rows are shared with the leaf before.
func (c *comparison[E, J, D]) addPoint(rows []row, shared int, p *plan) {
	if c.system == nil {
		c.system, shared = cone.New(c.section.space.variables), 0
	} else {
		c.system.Truncate(c.system.Len() - len(c.rows) + shared)
	}
	c.system.Push(rows[shared:]...)
	if c.system.Solve() {
		own := sample{point: form(c.system.Point()).Times(p.denominator()), leaf: p}
		c.section.addSamples(&own)
		c.section.addBorders(own, c.system.Rows)
	}
}

func (c *comparison[E, J, D]) Flush() error {
	if c.section == nil {
		return nil
	}
	return c.section.compareSamples(c.ctx)
}
