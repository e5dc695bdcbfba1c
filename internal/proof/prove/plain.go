package prove

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/proof/cone"
)

// This file compares a tree with the real algorithm on plain instances. Code can
// behave on forms as it does not on integers: it may round, or look at a length's
// type or text. Nothing that watches the forms could see all the ways of that.

// Disagreement is the error for an instance on which the real algorithm does not
// do what the tree says.
type Disagreement struct {
	Algorithm string
	Instance  json.RawMessage
	// Seed fixes the algorithm's coins.
	Seed uint32
	// How says what each of them does.
	How string
}

func (d *Disagreement) Error() string { return fmt.Sprintf("on %s %s", d.Instance, d.How) }

// A sample is a plain instance, and the leaf that it reaches once that is known.
type sample struct {
	point []int64
	// tree has the rows of the root, which the instances of the scope satisfy.
	tree []row
	leaf *plan
}

// PlainPerJobs is how many plain instances have each number of jobs. Only tests lower it.
var PlainPerJobs = 1500

// leastPlain is how many each tree gets, however many trees share them.
const leastPlain = 20

func (s *space[E, J, D]) region(rows []row) cone.Region {
	return cone.Region{Rows: rows, Lengths: s.lengths, Variables: s.variables}
}

// newSamples returns the samples of a tree whose root has some rows. An assumption
// may cut a space into any number of trees, so each gets fewer than the one before.
func (s *section[E, J, D]) newSamples(rows []row) (samples []*sample) {
	s.trees++
	count := max(PlainPerJobs/s.siblings/s.trees, leastPlain)
	for _, point := range s.space.region(rows).Points(count) {
		samples = append(samples, &sample{point: point, tree: rows})
	}
	s.addSamples(samples...)
	return samples
}

func (s *section[E, J, D]) addSamples(samples ...*sample) {
	s.samplesLock.Lock()
	defer s.samplesLock.Unlock()
	s.samples = append(s.samples, samples...)
}

// satisfying returns the samples at which some rows hold.
func satisfying(samples []*sample, rows ...row) (inside []*sample) {
	for _, s := range samples {
		cone.UnlessOverflow(func() {
			if cone.AllHoldAt(rows, s.point) {
				inside = append(inside, s)
			}
		})
	}
	return inside
}

// compareSamples plays the samples that have reached a leaf, small ones first.
func (s *section[E, J, D]) compareSamples(ctx context.Context) error {
	samples := slices.DeleteFunc(slices.Clone(s.samples), func(s *sample) bool { return s.leaf == nil })
	slices.SortFunc(samples, func(a, b *sample) int { return cone.SmallerFirst(a.point, b.point) })
	s.samples = slices.DeleteFunc(s.samples, func(s *sample) bool { return s.leaf != nil })
	return s.alone(ctx, func(w *worker[E, J, D]) error {
		for _, sample := range samples {
			if s.caveats().UsesFloats && slices.Max(sample.point) > 2*cone.ExactInFloats {
				break // the verdict will say that it is about exact arithmetic
			}
			w.turnTo(sample.leaf.turn)
			if err := w.compare(*sample); err != nil {
				return err
			}
		}
		return w.compareWaiting()
	})
}

// compareUnscaled plays a cell's point as it is, and one multiple of it. The point
// lies on ties, which is where a division that does not come out whole does harm.
func (w *worker[E, J, D]) compareUnscaled(s sample) error {
	if err := w.compare(s); err != nil {
		return err
	}
	if !cone.UnlessOverflow(func() { s.point = form(s.point).Times(2 + slices.Max(s.point)%11) }) {
		return nil
	}
	return w.compare(s)
}

// compare returns a [Disagreement] unless the real algorithm gives a sample the schedule of its leaf.
func (w *worker[E, J, D]) compare(s sample) error {
	if err := w.ctx.Err(); err != nil {
		return err
	}
	if w.caveats().isAboveCeiling(s.point) {
		return nil // the verdict will leave it out
	}
	in := w.space.instance(s.point)
	var want placing
	if w.Rules.Validate(in) != nil || !cone.UnlessOverflow(func() { want = w.placingOf(s.leaf, s.point) }) {
		return nil // its numbers are too large
	}
	seed := uint32(w.plain.Add(1))
	differs := func(does string) error {
		return &Disagreement{w.Algorithm.Name, w.Format.Marshal(in), seed, fmt.Sprintf("the tree gives the schedule %s, and the algorithm %s", want, does)}
	}
	outcome, err := w.playWatched(in, call{s.point, 1}, seed)
	switch {
	case errors.Is(err, algos.ErrDomain) && !want.isWhole():
		w.plain.Add(-1)
		return nil // a game has no start time between two ticks
	case errors.Is(err, algos.ErrDomain):
		return differs(fmt.Sprintf("does not take the instance (%v)", err))
	case err != nil:
		return err
	case outcome.Fault != nil && outcome.Fault.Kind == corpus.KindTimeout:
		return &Counterexample{Instance: w.Format.Marshal(in), IsFault: true, IsSilence: true}
	case outcome.Fault != nil:
		return differs(fmt.Sprintf("fails after the answers %v: %s", outcome.Decisions, outcome.Fault.Detail))
	}
	if got := w.placingPlayed(outcome.Decisions, s.point); !got.equals(want) {
		return differs("gives " + got.String())
	}
	return w.testOrder(s, 1, outcome.Value, plainOrders)
}

// A placing is what a leaf and a game must agree on: the start times where those
// are the decisions, and otherwise the places, the victims and the changes.
type placing struct {
	places, victims []int
	changes         [][3]int
	// starts are multiplied by over.
	starts []int64
	over   int64
}

func (w *worker[E, J, D]) placingOf(p *plan, point []int64) placing {
	if !w.space.hasStarts {
		return placing{places: p.Places, victims: p.Victims, changes: p.Changes}
	}
	at := placing{over: p.denominator()}
	for _, start := range p.Starts {
		at.starts = append(at.starts, start.At(point))
	}
	return at
}

func (w *worker[E, J, D]) placingPlayed(decisions []D, point []int64) placing {
	if starts, _ := any(decisions).([]int64); w.space.hasStarts {
		return placing{starts: starts, over: 1}
	}
	p := w.space.plan(point, answers[D]{decisions: decisions}, w.Algorithm.Online != nil)
	return w.placingOf(&p, point)
}

func (p placing) isWhole() bool {
	return !slices.ContainsFunc(p.starts, func(start int64) bool { return start%p.over != 0 })
}

func (p placing) equals(q placing) bool {
	return p.isWhole() && q.isWhole() && slices.Equal(p.places, q.places) && slices.Equal(p.victims, q.victims) &&
		slices.Equal(p.changes, q.changes) && slices.EqualFunc(p.starts, q.starts, func(a, b int64) bool { return a/p.over == b/q.over })
}

func (p placing) String() string {
	var entries []string
	for _, start := range p.starts {
		entries = append(entries, big.NewRat(start, p.over).RatString())
	}
	for job, place := range p.places {
		switch {
		case place < 0:
			entries = append(entries, "none")
		case job < len(p.victims) && p.victims[job] >= 0:
			entries = append(entries, fmt.Sprintf("%d in place of job %d", place, p.victims[job]))
		default:
			entries = append(entries, strconv.Itoa(place))
		}
	}
	for _, change := range p.changes {
		entries = append(entries, fmt.Sprintf("job %d sends job %d to %d", change[0], change[1], change[2]))
	}
	return "[" + strings.Join(entries, ", ") + "]"
}
