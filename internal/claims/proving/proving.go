// Package proving runs a proof from end to end. It turns a domain into the prover's
// scope, tests what is assumed, and has every instance that the prover finds judged
// as an ordinary witness.
package proving

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/arith/expr"
	"github.com/gauntlet/gauntlet/internal/files/atomicfile"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/props"
)

// Options say what to prove, and how.
type Options struct {
	// Domain needs MaxJobs, and the machines or Periods of a problem that has them.
	// A field that a proof cannot honour is an error.
	Domain props.Domain
	// Bound is a statement as in a [props.Claim], and linear in the lengths. If it
	// is empty, the proof finds the worst ratio.
	Bound string
	// Assume, unless empty, is a precondition in the same language.
	Assume string
	// Sorted assumes that the order of the jobs does not change the algorithm's
	// value. The proof covers decreasing lists, and tests that on other orders of
	// their instances, and by a search with Seed.
	Sorted bool
	Seed   uint64

	// Budget, unless 0, is the most time to search for.
	Budget time.Duration
	// Workers is the number of goroutines. Zero means one a core.
	Workers int
	// Certificate, unless empty, is a file to write the proof to, as far as it got.
	Certificate string

	// Finished, if set, is called when a number of jobs is finished, with the worst
	// ratio for at most so many, if there is one.
	Finished func(jobs int, ratio string, attained bool)
	// Progress, if set, is called now and then with the number of jobs that is being
	// searched, and the cells so far.
	Progress func(jobs int, cells int64)
}

// A session is one proof.
type session struct {
	Options
	subject
	prover prove.Search
	result Result
}

// A subject is what a session needs of a problem, its model and an algorithm.
type subject struct {
	problem, algorithm  string
	others              map[string]string // algorithms, by their names in the statements
	valueIsLength       bool
	parameter           prove.Parameter
	maxSize             int
	hasShares, hasOrder bool
	isDeclared          bool

	words          func(prove.Scope) string
	validateDomain func() error
	start          func(scope prove.Scope, assumed string) (prove.Search, error)
	// replay and check try the claim that a witness must break. checkOrder tries
	// the claim that the order of the jobs does not matter.
	replay            func(context.Context, corpus.Witness) props.Result
	check, checkOrder func(context.Context, props.Options) props.Result
}

// Prove proves a bound on an algorithm, or finds its worst ratio.
func Prove[E, J, D any](ctx context.Context, p *props.Problem[E, J, D], model *prove.Model[E, J, D], alg algos.Algorithm[E, J, D], o Options) Result {
	return ProveWith(ctx, p, model, alg, nil, o)
}

// ProveWith is [Prove] for statements that name the values of other algorithms.
func ProveWith[E, J, D any](ctx context.Context, p *props.Problem[E, J, D], model *prove.Model[E, J, D], alg algos.Algorithm[E, J, D],
	with map[string]algos.Algorithm[E, J, D], o Options,
) Result {
	claim := &props.Claim[E, J, D]{Problem: p, Algorithm: alg, With: with, Bound: o.Bound, Precondition: o.Assume, Domain: o.Domain}
	var others map[string]string
	if len(with) > 0 {
		if err := claim.Validate(); err != nil {
			return Failed(err)
		}
		others = map[string]string{}
		for name, other := range with {
			others[name] = other.Name
		}
	}
	s := &session{Options: o, subject: subject{
		problem: p.Rules.Problem, algorithm: alg.Name, others: others, valueIsLength: p.Rules.ValueIsLength,
		parameter: model.Parameter, maxSize: model.MaxSize, hasShares: model.HasShares, hasOrder: model.HasOrder,
		isDeclared:     model.Declaration != "",
		words:          model.Words,
		validateDomain: props.Claim[E, J, D]{Problem: p, Bound: "0 <= 0", Domain: o.Domain}.Validate,
		start: func(scope prove.Scope, assumed string) (prove.Search, error) {
			return prove.Start(prove.Task[E, J, D]{
				Model: model, Rules: p.Rules, Format: p.Format, Solve: p.Solve, Algorithm: alg, With: with,
				Scope: scope, Bound: o.Bound, Assume: assumed, AnyOrder: o.Sorted,
				Workers: cmp.Or(o.Workers, runtime.GOMAXPROCS(0)), Certify: o.Certificate != "", Progress: o.Progress,
			})
		},
		replay:     func(ctx context.Context, w corpus.Witness) props.Result { return props.Replay(ctx, *claim, w) },
		check:      func(ctx context.Context, o props.Options) props.Result { return props.Check(ctx, *claim, o) },
		checkOrder: func(ctx context.Context, o props.Options) props.Result { return checkOrder(ctx, *claim, o) },
	}}
	if err := s.run(ctx); err != nil {
		return Failed(err)
	}
	return s.result
}

func (s *session) run(ctx context.Context) error {
	scope, assumed, err := s.scopeOf(s.Options)
	if err != nil {
		return err
	}
	if s.prover, err = s.start(scope, assumed); err != nil {
		return err
	}
	defer s.prover.Close()
	s.result = Result{
		Tested:  &props.Tested{Problem: s.problem, Algorithm: s.algorithm, With: s.others, Bounds: expr.Split(s.Bound), Domain: s.Domain, Seed: s.Seed},
		Verdict: Proved, Sorted: s.Sorted, Ratios: []Ratio{},
	}
	if s.Assume != "" {
		s.result.Assume = expr.Split(s.Assume)
	}

	searching := ctx
	if s.Budget > 0 {
		var cancel context.CancelFunc
		searching, cancel = context.WithTimeout(ctx, s.Budget)
		defer cancel()
	}
	stoppedBy := s.search(searching)
	if differs, isFound := errors.AsType[*prove.Disagreement](stoppedBy); isFound {
		s.result.Ratios = []Ratio{} // they are the tree's
		return s.refuteOrRefuse(searching, differs)
	}
	if stoppedBy == nil && s.hasProgram() && s.isRefutedByHunt(searching) {
		return nil
	}
	if errors.Is(stoppedBy, prove.ErrOrderMatters) {
		// What was asked for rests on a false assumption, so no part of it is reported.
		s.result.Verdict, s.result.Reason = props.Inconclusive, stoppedBy.Error()
		s.result.Ratios, s.result.OrderCases = []Ratio{}, 0
		return nil
	}
	// What was finished is reported even after a signal.
	ctx = context.WithoutCancel(ctx)
	if err := s.conclude(ctx, stoppedBy); err != nil {
		return err
	}
	if err := s.describe(ctx, assumed); err != nil {
		return err
	}
	if s.Certificate == "" || s.result.Jobs == 0 || s.result.Verdict == props.Refuted {
		return nil
	}
	s.result.Certificate = s.Certificate
	return atomicfile.Stream(s.Certificate, s.prover.WriteCertificate)
}

// search returns what stopped it before the last number of jobs, or nil.
func (s *session) search(ctx context.Context) error {
	for jobs := 1; jobs <= s.Domain.MaxJobs; jobs++ {
		if err := s.prover.Extend(ctx); err != nil {
			return err
		}
		// One job comes first, so that an algorithm that is not linear is refused at once.
		if s.Sorted && jobs == 1 {
			if err := s.testOrder(ctx); err != nil {
				return err
			}
		}
		finished := Ratio{Jobs: jobs}
		if r := s.prover.Status().Record; r != nil {
			finished.Ratio, finished.Attained = r.Fraction(), r.Attained
			s.result.Ratios = append(s.result.Ratios, finished)
		}
		if s.Finished != nil {
			s.Finished(jobs, finished.Ratio, finished.Attained)
		}
	}
	return nil
}

// conclude sets the verdict. The error is for a search that nothing can be made of.
func (s *session) conclude(ctx context.Context, stoppedBy error) error {
	if found, isFound := errors.AsType[*prove.Counterexample](stoppedBy); isFound {
		return s.refute(ctx, found)
	}
	status := s.prover.Status()
	next := status.Scope.Jobs + 1
	var reason string
	switch {
	case stoppedBy == nil && !status.HasInstance:
		reason = "no instance is in the domain and meets the assumptions"
	case stoppedBy == nil:
		return nil
	case errors.Is(stoppedBy, context.DeadlineExceeded):
		reason = fmt.Sprintf("the budget ended before n = %d was finished", next)
	case errors.Is(stoppedBy, context.Canceled):
		reason = fmt.Sprintf("it was interrupted before n = %d was finished", next)
	case prove.IsLimit(stoppedBy):
		reason = fmt.Sprintf("at n = %d, %v", next, stoppedBy)
	default:
		return stoppedBy
	}
	s.result.Verdict, s.result.Reason = props.Inconclusive, reason
	return nil
}

// describe fills in what was proved.
func (s *session) describe(ctx context.Context, assumed string) error {
	r, status := &s.result, s.prover.Status()
	r.Cells, r.PlainCases, r.Floats = status.Cells, status.Plain, status.UsesFloats
	if !status.HasInstance {
		return nil
	}
	r.Jobs, r.Scope, r.Ceiling = status.Scope.Jobs, s.words(status.Scope), status.Ceiling
	if r.Floats {
		r.Scope += ", in exact arithmetic"
	}
	if r.Ceiling > 0 {
		r.Scope += fmt.Sprint(", with no length above ", r.Ceiling)
	}
	if assumed != "" {
		r.Scope += ", where " + assumed
	}
	record := status.Record
	if record == nil {
		return nil
	}
	r.Ratio, r.Attained, r.Family = record.Fraction(), &record.Attained, record.Family
	return s.replayWorst(ctx, record)
}
