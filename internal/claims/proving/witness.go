package proving

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/extern"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/props"
)

// This file holds the prover to what ordinary games show.

// refute has a counterexample judged as any other instance is.
func (s *session) refute(ctx context.Context, found *prove.Counterexample) error {
	given := corpus.Witness{Instance: found.Instance}
	r := s.replay(ctx, given)
	switch {
	case r.Failure != nil:
		return r.Failure
	case r.Verdict != props.Refuted && found.IsSilence:
		s.result.Verdict = props.Inconclusive
		s.result.Reason = fmt.Sprintf("the algorithm took longer than its patience on %s, but not on a replay: raise the patience", found.Instance)
		return nil
	case r.Verdict != props.Refuted:
		return fmt.Errorf("nothing is proved: the proof failed on %s, and a replay on integers disagrees\n%s", found.Instance, s.suspects())
	}
	s.result.Verdict, s.result.Witness = props.Refuted, r.Witness
	return nil
}

// suspects says why an algorithm may not be its tree.
func (s *session) suspects() string {
	if suspects := s.prover.Status().Suspects; len(suspects) > 0 {
		return "These operations can act otherwise on integers:\n  " + strings.Join(suspects, "\n  ")
	}
	return "No operation on a length was seen that explains it. Look for state that outlives a game, a clock, or a test of a length's identity"
}

// refutingCases is the effort of the search for a witness against an algorithm that is not its tree.
const refutingCases = 2000

// refuteOrRefuse is for an algorithm of which nothing can be proved, since it is
// not its tree. The claim may still be refuted, on that instance or by a short search.
func (s *session) refuteOrRefuse(ctx context.Context, differs *prove.Disagreement) error {
	if s.isRefutedBy(s.replay(ctx, corpus.Witness{Instance: differs.Instance, Seed: differs.Seed})) || s.isRefutedByHunt(ctx) {
		return nil
	}
	return fmt.Errorf("nothing is proved: the runs of %s on plain integers and on linear forms disagree: %w\n%s",
		differs.Algorithm, differs, s.suspects())
}

// hasProgram reports whether one of the algorithms is a program. If its tree keeps the bound, a hunt gives it a last test.
func (s *session) hasProgram() bool {
	return extern.IsProgram(s.algorithm) || slices.ContainsFunc(slices.Collect(maps.Values(s.others)), extern.IsProgram)
}

// isRefutedByHunt tries the bound on the instances of a hunt, which are drawn in other ways than the prover's.
func (s *session) isRefutedByHunt(ctx context.Context) bool {
	return s.Bound != "" && s.isRefutedBy(s.check(ctx, props.Options{Seed: s.Seed, Cases: refutingCases, Workers: 1}))
}

// isRefutedBy takes over a result's refutation, unless it shows only that two games on one instance differ.
func (s *session) isRefutedBy(r props.Result) bool {
	if r.Verdict != props.Refuted || r.Witness.Kind == corpus.KindNondeterministic {
		return false
	}
	s.result.Verdict, s.result.Witness, s.result.OrderCases = props.Refuted, r.Witness, 0
	return true
}

// replayWorst confirms that a record's instance is as bad as the prover says, and no worse.
func (s *session) replayWorst(ctx context.Context, record *prove.Record) error {
	r := s.replay(ctx, corpus.Witness{Instance: record.Worst})
	if r.Failure != nil {
		return r.Failure
	}
	if r.Worst == nil || !agrees(r.Worst.Ratio, record) {
		return fmt.Errorf("nothing is proved: the proof gives the ratio %s near %s, and a replay on integers disagrees\n%s",
			record.Fraction(), record.Worst, s.suspects())
	}
	s.result.Worst = r.Worst
	return nil
}

func agrees(played string, record *prove.Record) bool {
	if record.Attained {
		return played == record.Fraction()
	}
	ratio := rational.Parse(played)
	if !ratio.IsFinite() || !record.Ratio.IsFinite() {
		return ratio.IsFinite()
	}
	near := record.Ratio.Mul(rational.Parse("99/100"))
	return ratio.Cmp(near) >= 0 && ratio.Cmp(record.Ratio) < 0
}

// orderCases is the effort of the search for an instance on which order matters.
const orderCases = 3000

// checkOrder searches for an instance whose value changes when it is sorted.
func checkOrder[E, J, D any](ctx context.Context, claim props.Claim[E, J, D], o props.Options) props.Result {
	game := adversary.NewGame(claim.Problem.Rules, claim.Algorithm)
	game.SetContext(ctx)
	defer game.Close()
	// The bound only has the other algorithms played, since the precondition may name them.
	var names, trivial []string
	others := map[string]*adversary.Game[E, J, D]{}
	for _, name := range slices.Sorted(maps.Keys(claim.With)) {
		other := adversary.NewGame(claim.Problem.Rules, claim.With[name])
		other.SetContext(ctx)
		defer other.Close()
		others[name], names, trivial = other, append(names, name), append(trivial, name+" >= 0")
	}
	claim.Bound, claim.Domain.MinOpt = strings.Join(trivial, "; "), 0
	claim.Holds = func(c *props.Case[E, J, D]) error {
		sorted := algos.Instance[E, J]{Env: c.Instance.Env, Jobs: slices.Clone(c.Instance.Jobs)}
		switch jobs := any(sorted.Jobs).(type) { // only a model whose jobs are lengths has an order
		case []int64:
			slices.SortFunc(jobs, func(a, b int64) int { return cmp.Compare(b, a) })
		case []declare.Job:
			slices.SortFunc(jobs, func(a, b declare.Job) int { return cmp.Compare(b[0], a[0]) })
		}
		// The proof itself meets whatever goes wrong on a sorted list.
		if outcome, err := game.Play(sorted, 0); err == nil && outcome.Fault == nil && outcome.Value != c.Alg {
			return fmt.Errorf("the value is %d, and %d once the jobs are sorted", c.Alg, outcome.Value)
		}
		for _, name := range names {
			before, err := others[name].Play(c.Instance, 0)
			after, errAfter := others[name].Play(sorted, 0)
			if err == nil && errAfter == nil && before.Fault == nil && after.Fault == nil && before.Value != after.Value {
				return fmt.Errorf("%s is %d, and %d once the jobs are sorted", name, before.Value, after.Value)
			}
		}
		return nil
	}
	return props.Check(ctx, claim, o)
}

func (s *session) testOrder(ctx context.Context) error {
	r := s.checkOrder(ctx, props.Options{Seed: s.Seed, Cases: orderCases, Workers: 1})
	switch {
	case r.Failure != nil:
		return r.Failure
	case r.Witness != nil && r.Witness.Kind == corpus.KindBound:
		return fmt.Errorf("%w: on %s %s", prove.ErrOrderMatters, r.Witness.Instance, r.Witness.Detail)
	case r.Witness != nil:
		return &prove.Counterexample{Instance: r.Witness.Instance, IsFault: true}
	}
	s.result.OrderCases = r.Met
	return ctx.Err()
}
