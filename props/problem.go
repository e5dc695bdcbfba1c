package props

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/search"
	"github.com/gauntlet/gauntlet/invariants"
)

// Source is a generator's supply of choices. Behind it may be a seeded random
// generator, an enumeration, a hill climber, rapid, gopter or a fuzzer's
// bytes. It has five methods:
//
//	Size() Size                  // Size.Jobs jobs, lengths up to Size.Scale
//	Int(lo, hi int) int          // an index, a case or a count with a limit
//	Count(lo, usual, most int) int // a count that is now and then far above usual
//	Length(lo, hi int64) int64   // ticks; favours exact fits and one-tick misses
//	Mark(ticks int64)            // offers a total for later lengths to fit
//
// Ranges include both ends, and lo is the simplest choice.
type Source = search.Source

// Size is what a [Source] asks a generator for: a number of Jobs, and a Scale,
// at least 1, for its lengths.
type Size = search.Size

// Problem is all that the searches know about a problem. Rules, Format, Solve
// and Generate are required. To search other instances of a built-in problem,
// copy its value and replace Generate and Plant.
type Problem[E, J, D any] struct {
	Rules  *invariants.Rules[E, J, D]
	Format *corpus.Format[E, J, D]
	Solve  exact.Solver[E, J, D]

	// Generate makes in a valid instance of the domain, from the source's
	// choices alone. It may reuse the memory that in holds.
	Generate func(s *Source, d Domain, in *algos.Instance[E, J])

	// Plant, if set, builds a large instance around a schedule, so that no
	// solver is needed. It aims at an optimum of s.Size().Jobs or a little
	// more, and returns that schedule, built in buf, with a true bound.
	// A search anneals its choices, and asks for the best of them again at
	// larger sizes, so the same choices should give the same kind of instance.
	Plant func(s *Source, d Domain, in *algos.Instance[E, J], buf []D) exact.Solution[D]

	// Within reports whether a valid instance is in the domain, MinOpt and
	// MaxJobs aside. It keeps the shrinker there. Nil means that all are.
	Within func(in algos.Instance[E, J], d Domain) bool

	// Ticks points at every length and time of an instance, for the shrinker
	// to lower. They must lie in the jobs themselves, or in what
	// Rules.RevealEnv copies. With nil, the shrinker changes no number.
	Ticks func(in *algos.Instance[E, J]) []*int64

	// Simpler lists instances with one of in's Parts less, such as a machine
	// or a window. It must not change in. The shrinker drops jobs by itself,
	// and ignores an instance that is invalid.
	Simpler func(in algos.Instance[E, J]) []algos.Instance[E, J]

	// Parts counts what Simpler removes. Set both or neither.
	Parts func(in algos.Instance[E, J]) int64

	// Shorten returns a job that is so many ticks shorter, for [Shorten]. Jobs
	// that are lengths need none. An invalid result is ignored.
	Shorten func(job J, by int64) J

	// Widen returns an environment with more capacity or more machines, for
	// [Widen]. by is at least 1, and may be as large as a job. It must not change env.
	Widen func(env E, by int64) E

	// Terms are the names that a bound may use beside alg, opt and n. Where J is
	// int64, a job is taken for a length, and total, largest and smallest come by themselves.
	Terms []Term[E, J]

	// LengthTerms names those of the Terms that are lengths or times, and not
	// counts. On an instance from a file, a bound reads them in the file's unit.
	LengthTerms []string

	// Opponents are the adversaries that [Conform] sets on an on-line algorithm.
	Opponents []adversary.Opponent[E, J, D]

	// MaxScale, unless 0, is the largest Scale that Generate and Plant are asked
	// for. It is 10^10 otherwise, so set it if the referee multiplies two lengths.
	MaxScale int64

	own provenance[E, J, D]
}

// Term is a number that a bound may use, such as the count of machines.
type Term[E, J any] struct {
	Name  string
	Value func(in algos.Instance[E, J]) int64
}

// Validate says which required part the problem lacks, or which of its parts disagree.
func (p *Problem[E, J, D]) Validate() error {
	if p == nil || p.Rules == nil || p.Format == nil || p.Solve == nil || p.Generate == nil {
		return errors.New("the problem needs Rules, Format, Solve and Generate; the built-in ones are props.BinPack, props.Zones and so on")
	}
	if p.Rules.Validate == nil || p.Rules.NewReferee == nil {
		return errors.New("the problem's Rules need Validate and NewReferee")
	}
	for _, name := range p.LengthTerms {
		if !slices.ContainsFunc(p.Terms, func(t Term[E, J]) bool { return t.Name == name }) {
			return fmt.Errorf("the problem's LengthTerms name %q, which is none of its Terms", name)
		}
	}
	if p.MaxScale < 0 {
		return fmt.Errorf("the problem's MaxScale %d is negative", p.MaxScale)
	}
	if (p.Simpler == nil) != (p.Parts == nil) {
		return errors.New("the problem must set both Simpler and Parts, or neither")
	}
	return nil
}
