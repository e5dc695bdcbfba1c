// Package catalogue puts statements on trial. An [Entry] is one statement with
// its checks: searches, families of instances, duels and computed facts. The
// entries themselves are with their problems.
package catalogue

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/search/ranges"
	"github.com/gauntlet/gauntlet/props"
)

// Entry is one statement.
type Entry struct {
	ID        string
	Statement string
	Source    string
	// False says that the statement is known to be false.
	False bool

	// Chapter orders the entries of several problems, lowest first.
	Chapter int

	Checks []Check
}

// A Check is one way of trying a statement. It adds what it finds to a report.
type Check interface {
	run(ctx context.Context, o Options, r *Report)
}

// Options say how to verify. Cases and Budget are for a whole entry; with
// neither, each search has an effort of its own.
type Options struct {
	props.Options
	// Blind uses search alone: no stored witness and no construction.
	Blind bool
}

// Report is what became of an entry.
type Report struct {
	props.Result
	Families []Convergence `json:"families,omitempty"`
	// Examples are instances whose existence the statement asserts.
	Examples []*corpus.Witness `json:"examples,omitempty"`
	Notes    []string          `json:"notes,omitempty"`
	// Replayed is set if the witness was stored with the claim, and not found by search.
	Replayed *Replayed `json:"replayed,omitempty"`
}

// Replayed says how a blind search did on a claim that a stored witness refuted.
type Replayed struct {
	// BlindCases is how many cases it tried, up to its first witness if BlindFound.
	BlindCases int64 `json:"blind_cases"`
	BlindFound bool  `json:"blind_found"`
}

// String says that in a sentence.
func (r Replayed) String() string {
	found, cases := "none", "cases"
	if r.BlindFound {
		found = "one"
	}
	if r.BlindCases == 1 {
		cases = "case"
	}
	return fmt.Sprintf("stored witness replayed; a blind search finds %s in %d %s", found, r.BlindCases, cases)
}

// The chapters of the built-in catalogue, in the order of the papers.
const (
	Tracks = iota
	Zones
	Bins
	Periods
	PastPeriods
	PastZones
	// OtherProblems is for every other problem. They follow in the order of the registry.
	OtherProblems
)

// InChapter puts entries into a chapter.
func InChapter(chapter int, entries ...[]Entry) []Entry {
	all := slices.Concat(entries...)
	for i := range all {
		all[i].Chapter = chapter
	}
	return all
}

// Sorted returns entries by chapter, and otherwise in the order given.
func Sorted(entries []Entry) []Entry {
	return slices.SortedStableFunc(slices.Values(entries), func(a, b Entry) int { return a.Chapter - b.Chapter })
}

// Select returns the entries that the prefixes name, and the first prefix that
// names none. A whole id names its entry alone, even if others begin with it.
func Select(all []Entry, prefixes []string) (entries []Entry, unknown string) {
	if len(prefixes) == 0 {
		return all, ""
	}
	chosen := map[string]bool{}
	for _, prefix := range prefixes {
		whole, found := slices.ContainsFunc(all, func(e Entry) bool { return e.ID == prefix }), false
		for _, e := range all {
			if e.ID == prefix || !whole && strings.HasPrefix(e.ID, prefix) {
				chosen[e.ID], found = true, true
			}
		}
		if !found {
			return nil, prefix
		}
	}
	return slices.DeleteFunc(slices.Clone(all), func(e Entry) bool { return !chosen[e.ID] }), ""
}

// Expected is the verdict that the entry should get.
func (e Entry) Expected() props.Verdict {
	if e.False {
		return props.Refuted
	}
	return props.Held
}

// Searches returns the entry's checks that search for a counterexample.
func (e Entry) Searches() (searches []Search) {
	for _, c := range e.Checks {
		if s, ok := c.(Search); ok {
			searches = append(searches, s)
		}
	}
	return searches
}

// Verify runs the entry's checks until one refutes it.
func (e Entry) Verify(ctx context.Context, o Options) Report {
	if n := int64(len(e.Searches())); n > 1 {
		o.Cases, o.Budget = (o.Cases+n-1)/n, (o.Budget+time.Duration(n-1))/time.Duration(n)
	}
	var r Report
	if len(e.Checks) == 0 {
		r.fail(errors.New("the claim has no check: make it with problems.NewClaim"))
	}
	for _, c := range e.Checks {
		earlier := r.Reason
		c.run(ctx, o, &r)
		if r.Verdict == props.Refuted || r.Failure != nil {
			return r
		}
		if ctx.Err() != nil {
			r.Verdict, r.Reason = props.Inconclusive, "the search was interrupted"
			return r
		}
		if s, isSearch := c.(Search); isSearch && len(e.Searches()) > 1 && r.Verdict == props.Inconclusive && r.Reason != earlier {
			r.Reason = e.describe(s) + ": " + r.Reason
		}
	}
	if r.Verdict == "" {
		r.Verdict, r.Reason = props.Inconclusive, "it is about a construction, which search alone cannot try"
	}
	return r
}

// describe tells one of the entry's searches from the others.
func (e Entry) describe(s Search) string {
	problem, algorithm, bound := s.Subject()
	tested, all := props.Tested{Problem: problem, Algorithm: algorithm, Bounds: []string{bound}, Domain: s.Domain()}, e.Searches()
	return fmt.Sprintf("search %d of %d (%s)", slices.Index(all, s)+1, len(all), tested.Summary())
}

// Whole is a check whose result is the entry's whole result.
type Whole func(ctx context.Context, o props.Options) props.Result

func (w Whole) run(ctx context.Context, o Options, r *Report) { r.Result = w(ctx, o.Options) }

type checkFunc func(ctx context.Context, o Options, r *Report)

func (f checkFunc) run(ctx context.Context, o Options, r *Report) { f(ctx, o, r) }

// construction is a check that is handed its instances, and so is no part of a blind verification.
func construction(check checkFunc) checkFunc {
	return func(ctx context.Context, o Options, r *Report) {
		if !o.Blind {
			check(ctx, o, r)
		}
	}
}

// add folds one check's result in. The worst verdict stands.
func (r *Report) add(result props.Result) {
	r.Cases, r.Met = r.Cases+result.Cases, r.Met+result.Met
	r.Tight, r.Undecided = r.Tight+result.Tight, r.Undecided+result.Undecided
	r.Undefined += result.Undefined
	if s := result.Survey; s != nil {
		known := cmp.Or(r.Survey, &props.Survey{Worst: s.Worst})
		r.Survey = &props.Survey{Largest: max(known.Largest, s.Largest), Worst: known.Worst, Ranges: ranges.Join(known.Ranges, s.Ranges)}
	}
	r.Reached = cmp.Or(r.Reached, result.Reached)
	r.Closest = cmp.Or(r.Closest, result.Closest)
	if r.Verdict == "" || result.Verdict != props.Held {
		r.Verdict, r.Witness, r.Reason, r.Failure = result.Verdict, result.Witness, result.Reason, result.Failure
	}
	if result.Witness != nil {
		r.Tested = result.Tested
	}
}

// held counts cases that were checked outside a search.
func (r *Report) held(cases int64) {
	r.add(props.Result{Verdict: props.Held, Counts: props.Counts{Cases: cases, Met: cases}})
}

// broken is for a check that failed; w may be nil.
func (r *Report) broken(reason string, w *corpus.Witness) {
	r.add(props.Result{Verdict: props.Refuted, Counts: props.Counts{Cases: 1, Met: 1}, Witness: w, Reason: reason})
}

func (r *Report) fail(err error) {
	r.add(props.Result{Verdict: props.Inconclusive, Reason: err.Error(), Failure: err})
}

// How sources begin.
const (
	Faigle1999      = "Faigle, Kern, Nawijn 1999, "
	Khammuang2007   = "Khammuang, Abdekhodaee, Wirth 2007, "
	Abdekhodaee2013 = "Abdekhodaee, Wirth 2013, "
	Brauner2008     = "Brauner et al., the 2008 report, "
	PastThePapers   = "past the papers"
	ClassicResults  = "a classical result, as used by " + Khammuang2007
)
