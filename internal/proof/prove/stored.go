package prove

import (
	"context"
	"slices"

	"github.com/gauntlet/gauntlet/internal/proof/cone"
)

// Comparison holds the trees of a certificate to a real algorithm, as a [Search]
// does its own: on the plain instances, and on points of the leaves. It is told
// the trees depth first. Its methods may return a [Disagreement], or a
// [Counterexample] if the algorithm hangs.
type Comparison interface {
	// Section begins the trees for one number of jobs and one size.
	Section(ctx context.Context, jobs, size int) error
	// Root begins a tree for the instances that satisfy some rows.
	Root(rows []cone.Row)
	// Leaf takes the next leaf of the tree.
	Leaf(ctx context.Context, leaf Leaf) error
	// Flush plays the instances that have reached a leaf. Call it after the last leaf.
	Flush(ctx context.Context) error
	// Played returns how many instances the algorithm has played.
	Played() int64
	// Close ends the algorithm's process.
	Close()
}

type comparison[E, J, D any] struct {
	*prover[E, J, D]
	section *section[E, J, D]
	leaves  int

	// rows are those of the latest leaf, and inside[i] the samples that satisfy the first i of them.
	rows   []row
	inside [][]*sample
	system *cone.System // holds the rows, or is nil
}

// Leaf is a schedule in a certificate, and the rows of the instances that get it.
type Leaf struct {
	Rows            []cone.Row
	Places, Victims []int
	Changes         [][3]int
	// Starts are multiplied by Over.
	Starts [][]int64
	Over   int64
}

// NewComparison reads a task's problem, its algorithm, its sizes and its caveats. Close it after use.
func NewComparison[E, J, D any](task Task[E, J, D]) (Comparison, error) {
	if task.Model.compare == nil {
		return nil, errNotBuiltIn
	}
	return task.Model.compare(task), nil
}

func newComparison[E, J, D any](task Task[E, J, D]) Comparison {
	only := &workspace[E, J, D]{players: task.newPlayers()}
	return &comparison[E, J, D]{prover: &prover[E, J, D]{Task: task, workspaces: []*workspace[E, J, D]{only}}}
}

func (c *comparison[E, J, D]) Played() int64 { return c.plain.Load() }

func (c *comparison[E, J, D]) Section(ctx context.Context, jobs, size int) error {
	err := c.Flush(ctx)
	c.section = c.newSection(jobs, size)
	return err
}

func (c *comparison[E, J, D]) Root(rows []cone.Row) {
	c.rows, c.system, c.inside = nil, nil, [][]*sample{c.section.newSamples(rows)}
}

// leavesPerFlush bounds the memory of the samples that are not yet played.
const leavesPerFlush = 50_000

func (c *comparison[E, J, D]) Leaf(ctx context.Context, leaf Leaf) error {
	p := &plan{Places: leaf.Places, Victims: leaf.Victims, Changes: leaf.Changes, Over: leaf.Over}
	for _, start := range leaf.Starts {
		p.Starts = append(p.Starts, start)
	}
	shared := 0
	for shared < min(len(c.rows), len(leaf.Rows)) && isSameRow(c.rows[shared], leaf.Rows[shared]) {
		shared++
	}
	c.inside = c.inside[:shared+1]
	for i := shared; i < len(leaf.Rows); i++ {
		c.inside = append(c.inside, satisfying(c.inside[i], leaf.Rows[i]))
	}
	for _, s := range c.inside[len(leaf.Rows)] {
		s.leaf = p
	}
	if !cone.UnlessOverflow(func() { c.addPoint(leaf.Rows, shared, p) }) {
		c.system = nil
	}
	c.rows = leaf.Rows
	c.leaves++
	if c.leaves%leavesPerFlush != 0 {
		return nil
	}
	return c.Flush(ctx)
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

func (c *comparison[E, J, D]) Flush(ctx context.Context) error {
	if c.section == nil {
		return nil
	}
	return c.section.compareSamples(ctx)
}
