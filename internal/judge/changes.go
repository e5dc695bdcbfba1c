package judge

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/internal/search"
	"github.com/gauntlet/gauntlet/internal/search/shrink"
)

// The kinds of change.
const (
	drop    = "drop"
	shorten = "shorten"
	widen   = "widen"
)

// An Edit is one change of the claim's kind: to which job, and by how much.
type Edit struct {
	Job int
	By  int64
}

// Anomaly is the edit that came nearest to breaking the bound, with its game.
type Anomaly struct {
	Edit
	Play
}

func (c *Claim) validateChange() error {
	switch p := c.Subject; {
	case c.Change == "":
	case c.Change != drop && c.Change != shorten && c.Change != widen:
		return fmt.Errorf("there is no change %.40q; there are %s, %s and %s", c.Change, drop, shorten, widen)
	case c.Change == shorten && !p.CanShorten && p.Declared != nil:
		return fmt.Errorf("a job of %s cannot be shortened: that needs just one field that is a length", p.Name)
	case c.Change == widen && !p.CanWiden && p.Declared != nil:
		return fmt.Errorf("%s cannot be widened: that needs any number of machines with no fields, or just one given length, which keep uses", p.Name)
	case c.Change == shorten && !p.CanShorten:
		return fmt.Errorf("a job of %s cannot be shortened", p.Name)
	case c.Change == widen && !p.CanWiden:
		return fmt.Errorf("%s has no capacity or number of machines to raise", p.Name)
	case c.Expected || c.RandomOrder:
		return errors.New("a change cannot go with a mean")
	}
	return nil
}

// apply returns the changed instance, or false if that is no instance of the
// claim. Only a wider one may leave the domain.
func (c *Claim) apply(in opaque.Instance, e Edit) (opaque.Instance, bool) {
	if e.Job < 0 || e.Job >= in.Len() || c.Change != drop && (e.By < 1 || e.By > algos.MaxTicks) {
		return in, false
	}
	switch c.Change {
	case widen:
		in = in.Widened(e.By)
		return in, in.Validate() == nil
	case drop:
		in = in.Select(slices.Delete(ints.Indices(in.Len()), e.Job, e.Job+1))
	default:
		in = in.Shortened(e.Job, e.By)
	}
	return in, in.Len() > 0 && c.Subject.Admits(in)
}

// changes judge a bound on an anomaly, by playing changed copies of a case.
type changes struct {
	claim      *Claim
	players    *players
	statements *statements
}

// The most edits that are tried on a case of a search, and on any other.
const (
	searchEdits   = 24
	thoroughEdits = 400
)

// edits lists every change of a run's instance if there are at most so many, and
// otherwise a sample that favours exact fits.
func (ch changes) edits(run *Run, most int) (edits []Edit) {
	n, lengths, kind := run.Instance.Len(), run.Instance.Lengths(), ch.claim.Change
	if kind == drop && n <= most {
		for job := range n {
			edits = append(edits, Edit{Job: job})
		}
		return edits
	}
	if kind == shorten && lengths != nil && ints.Sum(lengths)-int64(n) <= int64(most) {
		for job, length := range lengths {
			for by := int64(1); by < length; by++ {
				edits = append(edits, Edit{job, by})
			}
		}
		return edits
	}

	// A large case gets fewer, since each costs a game.
	const jobsPerEdit = 30
	r, span := search.Rand(run.Seed), shrink.Measure(run.Instance)[2]/int64(n)+2
	for i := range max(min(most, most*jobsPerEdit/n), 2) {
		e := Edit{Job: int(r.Below(int64(n))), By: r.Spread(span)}
		switch {
		case kind == widen && i < most/3:
			e.By = int64(i) + 1
		case lengths != nil && i%2 == 1: // to another job's length, or a tick from it
			gap := lengths[e.Job] - lengths[r.Below(int64(n))]
			e.By = max(max(gap, -gap)+r.Below(3)-1, 1)
		}
		if kind == widen {
			e.Job = 0
		}
		if !slices.Contains(edits, e) {
			edits = append(edits, e)
		}
	}
	return edits
}

// searchedJobs is the most jobs on which the shrinker looks for a new change.
const searchedJobs = 60

// editsToTry begins with the change that is known to work. In a shrunk instance
// its job has kept its place from the front, or else from the back.
func (ch changes) editsToTry(r *Run, e *Effort) []Edit {
	switch {
	case e.isOfSearch():
		return ch.edits(r, searchEdits)
	case e.Edit == nil:
		return ch.edits(r, thoroughEdits)
	case e.editedJobs == 0:
		return slices.Insert(ch.edits(r, thoroughEdits), 0, *e.Edit)
	}
	n := r.Instance.Len()
	known := []Edit{*e.Edit, {e.Edit.Job + n - e.editedJobs, e.Edit.By}}
	if n > searchedJobs {
		return known
	}
	return append(known, ch.edits(r, thoroughEdits)...)
}

// weigh judges the bound on each change of the case. It leaves the one that
// broke it in the case, or else the one that came nearest.
func (ch changes) weigh(c *Case, effort *Effort) Status {
	original, reading := c.detached(), &ch.statements.bound.Reading
	verdict, pressure := Outside, math.Inf(-1)
	for _, e := range ch.editsToTry(&original, effort) {
		changed, ok := ch.claim.apply(original.Instance, e)
		if !ok {
			continue
		}
		c.Instance = changed
		if !ch.players.play(&c.Run, 0) {
			if c.Fault != nil {
				return Violated // on the changed instance, which stays in the case
			}
			continue
		}
		ch.statements.setChanged(c.Alg.Value)
		v := ch.statements.weigh(c)
		if v >= Undecided && reading.Defined && (v.isWorseThan(verdict) || v == verdict && reading.Pressure() > pressure) {
			c.Anomaly, pressure = &Anomaly{e, c.Alg.clone()}, reading.Pressure()
		}
		if v.isWorseThan(verdict) {
			verdict = v
		}
		if verdict == Violated {
			break
		}
	}
	c.restore(&original)
	if c.Anomaly != nil {
		ch.statements.setChanged(c.Anomaly.Value)
		ch.statements.weigh(c)
	}
	return verdict
}

// isWorseThan orders the verdicts on the changes of one case, of which the worst stands.
func (s Status) isWorseThan(other Status) bool {
	if min(s, other) == Undecided && max(s, other) == Held {
		return s == Undecided
	}
	return s > other
}
