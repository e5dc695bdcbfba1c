package prove

import (
	"errors"
	"slices"

	"github.com/gauntlet/gauntlet/internal/proof/cone"
)

// This file is a shorter way to judge a cell whose value is one of its machines' loads.
//
// If the goal holds with each load in place of the value, it does not matter which
// is the heaviest. And a load that ends with an early job seldom needs the comparisons
// that came after it: Graham's bound on it holds wherever the earlier jobs are placed
// alike. So it is judged once, as a lemma under the first few rows, for all the cells
// that share those rows. A lemma is proved like any other case, and so assumes
// nothing of the algorithm or of the statement.

// loadProofs is what a worker keeps for this.
type loadProofs struct {
	// lemmas are by the number of rows that they rest on.
	lemmas []lemmas
	// wider holds the rows of the lemma that is being tried.
	wider *cone.System
	// isTrying says that the value being judged may not be the algorithm's, so that a failure refutes nothing.
	isTrying bool
	// tooStrong is a goal that has failed for some load. Its cells are judged the long way.
	tooStrong *goal
}

// lemmas are the loads that have been tried for one goal, under the rows with one serial number.
type lemmas struct {
	goal   *goal
	serial int
	tried  []lemma
}

type lemma struct {
	load  form
	holds bool
}

// mostLemmas bounds the loads that are tried under the same rows, and so the time to look one up.
const mostLemmas = 32

// errNotShown ends a try at a whole schedule under which the goal fails.
var errNotShown = errors.New("the goal may fail for a value that is not known to be the algorithm's")

// judgeLoads reports whether the goal holds with each of a plan's loads as the value.
// If not, it writes no step. The rows from treeFrom on are the algorithm's comparisons.
// A goal that names other algorithms is always judged the long way.
func (w *worker[E, J, D]) judgeLoads(p *plan, treeFrom int) (bool, error) {
	g := w.goal.Load()
	if p.loads == nil || len(w.players) > 1 || g == w.tooStrong {
		return false, nil
	}
	written := w.steps.mark()
	w.steps.schedule("loads", &plan{Places: p.Places})
	for _, load := range p.loads {
		if holds, err := w.judgeLoad(g, load, treeFrom); !holds {
			w.steps.takeBack(written)
			w.tooStrong, w.lemmas = g, nil // the proofs of some have just been taken back
			return false, err
		}
	}
	return true, nil
}

// judgeLoad tries the comparisons made before the load's last job was looked at, then
// those made before the next job was, and then all of them.
func (w *worker[E, J, D]) judgeLoad(g *goal, load form, treeFrom int) (bool, error) {
	last := max(len(load.Trimmed())-1, 0)
	for _, unseen := range [...]int{last, last + 1} {
		rows := w.system.FirstReaching(treeFrom, unseen)
		if rows == treeFrom || rows == w.system.Len() {
			continue
		}
		if holds, err := w.lemmaHolds(g, load, rows); holds || err != nil {
			return holds, err
		}
	}
	return w.try(load)
}

// lemmaHolds recalls or tries the goal for a load under only the first rows.
func (w *worker[E, J, D]) lemmaHolds(g *goal, load form, rows int) (bool, error) {
	for len(w.lemmas) <= rows {
		w.lemmas = append(w.lemmas, lemmas{})
	}
	known := &w.lemmas[rows]
	if serial := w.system.Serial(rows); known.goal != g || known.serial != serial {
		*known = lemmas{g, serial, known.tried[:0]}
	}
	for _, l := range known.tried {
		if slices.Equal(l.load, load) {
			if l.holds {
				w.steps.number("recall", rows)
			}
			return l.holds, nil
		}
	}
	if len(known.tried) == mostLemmas {
		return false, nil
	}

	if w.wider == nil {
		w.wider = cone.New(w.space.variables)
	}
	w.wider.CopyFrom(w.system, rows)
	written := w.steps.mark()
	w.steps.number("lemma", rows)
	w.system, w.wider = w.wider, w.system
	holds, err := w.try(load)
	w.system, w.wider = w.wider, w.system
	if !holds {
		w.steps.takeBack(written)
	}
	known.tried = append(known.tried, lemma{load, holds})
	return holds, err
}

// try reports whether the rows and the ways to build an optimal schedule are enough
// to show the goal for a value.
func (w *worker[E, J, D]) try(value form) (bool, error) {
	w.isTrying = true
	defer func() { w.isTrying = false }()
	err := w.judge(&plan{length: value}, 1)
	if errors.Is(err, errNotShown) {
		return false, nil
	}
	return err == nil, err
}
