package catalogue

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"strings"
	"time"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/searching"
	"github.com/gauntlet/gauntlet/props"
)

// Search is a check that looks for a counterexample, whatever its problem.
type Search interface {
	// Subject names the problem, the algorithm and the bound.
	Subject() (problem, algorithm, bound string)
	// Domain is the instances that the statement is about.
	Domain() props.Domain
	// IsBoundAlone reports whether the bound and the domain are all of the statement.
	IsBoundAlone() bool
	// TryDrawn judges the one instance that the source gives.
	TryDrawn(ctx context.Context, s *props.Source) props.Result
	// Replay judges a stored witness, and shrinks it if asked.
	Replay(ctx context.Context, w corpus.Witness, shrink bool, patience time.Duration) props.Result
	// Overclaim runs the same search on a statement that is a little too
	// strong, which it must refute. A statement that is false is searched as it
	// stands, without its known counterexample. The witness is not shrunk.
	Overclaim(ctx context.Context, seed uint64) props.Result
}

// Searched is the search for a counterexample to a claim.
type Searched[E, J, D any] struct {
	claim props.Claim[E, J, D]
	cases int64
	// known is a counterexample, which decides the verdict unless the search is blind.
	known *algos.Instance[E, J]
	// overclaim makes the claim false. Nil is for one that is false already.
	overclaim func(c *props.Claim[E, J, D])
}

// UsualCases is a search's effort unless it has its own.
const UsualCases = 40_000

// SearchFor is the search for a counterexample to any claim.
func SearchFor[E, J, D any](claim props.Claim[E, J, D]) *Searched[E, J, D] {
	return &Searched[E, J, D]{claim: claim, cases: UsualCases}
}

// Upper is the search for a counterexample to a bound. tooStrong is a false
// bound near it.
func Upper[E, J, D any](p *props.Problem[E, J, D], alg algos.Algorithm[E, J, D], d props.Domain, bound, tooStrong string) *Searched[E, J, D] {
	s := SearchFor(props.Claim[E, J, D]{Problem: p, Algorithm: alg, Bound: bound, Domain: d})
	if tooStrong != "" {
		s.overclaim = func(c *props.Claim[E, J, D]) { c.Bound = tooStrong }
	}
	return s
}

// Asymptotic searches small instances, and then only those on which the
// additive constant is small beside the optimum.
func Asymptotic[E, J, D any](p *props.Problem[E, J, D], alg algos.Algorithm[E, J, D], maxSize *big.Rat, bound, tooStrong string) []Check {
	small := Upper(p, alg, props.Domain{MaxSize: maxSize}, bound, tooStrong)
	large := Upper(p, alg, props.Domain{MaxSize: maxSize, MinOpt: 90}, bound, tooStrong)
	small.cases, large.cases = 2*UsualCases, 12_000
	return []Check{small, large}
}

// Lemma is the search for a counterexample to a property. holds(false) is the
// property, and holds(true) a false variant of it.
func Lemma[E, J, D any](p *props.Problem[E, J, D], alg algos.Algorithm[E, J, D], d props.Domain,
	holds func(c *props.Case[E, J, D], overclaim bool) error,
) *Searched[E, J, D] {
	s := Upper(p, alg, d, "", "")
	s.cases = 10_000
	s.claim.Holds = func(c *props.Case[E, J, D]) error { return holds(c, false) }
	s.overclaim = func(c *props.Claim[E, J, D]) {
		c.Holds = func(c *props.Case[E, J, D]) error { return holds(c, true) }
	}
	return s
}

// Assuming gives the claim a precondition.
func (s *Searched[E, J, D]) Assuming(f func(c *props.Case[E, J, D]) bool) *Searched[E, J, D] {
	s.claim.Assume = f
	return s
}

// Beside lets the bound use other algorithms' values, each by its name without the parameter.
func (s *Searched[E, J, D]) Beside(others ...algos.Algorithm[E, J, D]) *Searched[E, J, D] {
	s.claim.With = map[string]algos.Algorithm[E, J, D]{}
	for _, other := range others {
		name, _, _ := strings.Cut(other.Name, ":")
		s.claim.With[name] = other
	}
	return s
}

// Scoring gives the search a [props.Claim.Score] to climb by.
func (s *Searched[E, J, D]) Scoring(score func(c *props.Case[E, J, D]) float64) *Searched[E, J, D] {
	s.claim.Score = score
	return s
}

// Over sets the search's effort.
func (s *Searched[E, J, D]) Over(cases int64) *Searched[E, J, D] {
	s.cases = cases
	return s
}

// Overclaiming sets how the test of power makes the claim false.
func (s *Searched[E, J, D]) Overclaiming(change func(c *props.Claim[E, J, D])) *Searched[E, J, D] {
	s.overclaim = change
	return s
}

// RefutedBy gives a false claim its known counterexample.
func (s *Searched[E, J, D]) RefutedBy(in algos.Instance[E, J]) *Searched[E, J, D] {
	s.known, s.overclaim, s.cases = &in, nil, 2_000_000
	return s
}

func (s *Searched[E, J, D]) search(ctx context.Context, claim props.Claim[E, J, D], o props.Options) props.Result {
	if o.Cases == 0 && o.Budget == 0 {
		o.Cases = s.cases
	}
	return props.Check(ctx, claim, o)
}

func (s *Searched[E, J, D]) withPatience(patience time.Duration) props.Claim[E, J, D] {
	claim := s.claim
	claim.Algorithm.Patience = cmp.Or(patience, claim.Algorithm.Patience)
	return claim
}

func (s *Searched[E, J, D]) run(ctx context.Context, o Options, r *Report) {
	if s.known != nil && !o.Blind {
		if result := props.Try(ctx, s.withPatience(o.Patience), *s.known); result.Verdict == props.Refuted {
			r.add(result)
			blind := s.search(ctx, s.claim, o.Options)
			r.Replayed = &Replayed{BlindCases: blind.Cases, BlindFound: blind.Verdict == props.Refuted}
			return
		}
	}
	r.add(s.search(ctx, s.claim, o.Options))
}

// Subject implements [Search].
func (s *Searched[E, J, D]) Subject() (problem, algorithm, bound string) {
	return s.claim.Problem.Rules.Problem, s.claim.Algorithm.Name, s.claim.Bound
}

// Domain implements [Search].
func (s *Searched[E, J, D]) Domain() props.Domain { return s.claim.Domain }

// IsBoundAlone implements [Search].
func (s *Searched[E, J, D]) IsBoundAlone() bool {
	c := s.claim
	hasPrecondition, isMean := c.Precondition != "" || c.Assume != nil, c.Expected || c.RandomOrder
	return !hasPrecondition && !isMean && c.Holds == nil && len(c.With) == 0 && c.Change == ""
}

// TryDrawn implements [Search].
func (s *Searched[E, J, D]) TryDrawn(ctx context.Context, source *props.Source) props.Result {
	var in algos.Instance[E, J]
	claim := s.claim
	p, planted := claim.Problem, claim.Domain.MinOpt > 0
	if claim.Domain.MinOpt = 0; !planted {
		p.Generate(source, claim.Domain, &in)
		return props.Try(ctx, claim, in)
	}
	standIn := p.Plant(source, claim.Domain, &in, nil)
	return props.Shrink(ctx, claim, witnessOf(p, in, standIn.Schedule))
}

// Replay implements [Search].
func (s *Searched[E, J, D]) Replay(ctx context.Context, w corpus.Witness, shrink bool, patience time.Duration) props.Result {
	if shrink {
		return props.Shrink(ctx, s.withPatience(patience), w)
	}
	return props.Replay(ctx, s.withPatience(patience), w)
}

// Overclaim implements [Search].
func (s *Searched[E, J, D]) Overclaim(ctx context.Context, seed uint64) props.Result {
	claim := s.claim
	if s.overclaim != nil {
		s.overclaim(&claim)
	}
	return s.search(searching.WithoutShrinking(ctx), claim, props.Options{Seed: seed})
}

// Example is the check of a statement that some instance exists. Search finds
// it as the counterexample to the opposite statement.
// is describes a case that is an example, and is empty for any other.
func Example[E, J, D any](p *props.Problem[E, J, D], d props.Domain, is func(c *props.Case[E, J, D]) string) Check {
	return checkFunc(func(ctx context.Context, o Options, r *Report) {
		none := props.Claim[E, J, D]{Problem: p, Domain: d, Holds: func(c *props.Case[E, J, D]) error {
			if description := is(c); description != "" {
				return errors.New(description)
			}
			return nil
		}}
		if o.Cases == 0 && o.Budget == 0 {
			o.Cases = 50_000_000
		}
		result := props.Check(ctx, none, o.Options)
		result.Met = 0
		if result.Verdict == props.Refuted {
			r.Examples = append(r.Examples, result.Witness)
			result.Verdict, result.Witness, result.Met = props.Held, nil, 1
		} else if result.Failure == nil {
			result.Verdict, result.Reason = props.Inconclusive, "the search found no example"
		}
		r.add(result)
	})
}

// Variant returns a copy of a problem whose generated instances pass through
// adjust, and are those of which within is true.
func Variant[E, J, D any](p *props.Problem[E, J, D], adjust func(in *algos.Instance[E, J]), within func(in algos.Instance[E, J]) bool) *props.Problem[E, J, D] {
	v := *p
	v.Generate = func(s *props.Source, d props.Domain, in *algos.Instance[E, J]) {
		p.Generate(s, d, in)
		adjust(in)
	}
	v.Within = func(in algos.Instance[E, J], d props.Domain) bool { return p.Within(in, d) && within(in) }
	return &v
}

// ByBruteForce returns a copy of a problem that is solved by brute force, for a
// Lemma that the fast solver relies on.
func ByBruteForce[E, J, D any](p *props.Problem[E, J, D], brute func(algos.Instance[E, J]) exact.Solution[D]) *props.Problem[E, J, D] {
	v := *p
	v.Solve = func(_ context.Context, in algos.Instance[E, J], _ exact.Limits, _ []D) exact.Solution[D] {
		return brute(in)
	}
	return &v
}

// Optimum solves a small instance to the end.
func Optimum[E, J, D any](p *props.Problem[E, J, D], in algos.Instance[E, J]) exact.Solution[D] {
	return p.Solve(context.Background(), in, exact.Limits{}, nil)
}

// Of is a list of checks.
func Of(c ...Check) []Check { return c }
