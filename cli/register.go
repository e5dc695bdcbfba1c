package cli

import (
	"cmp"
	"context"
	"flag"
	"io"
	"reflect"
	"time"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/claims/proving"
	"github.com/gauntlet/gauntlet/internal/extern"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
	"github.com/gauntlet/gauntlet/internal/proof/minimax"
	"github.com/gauntlet/gauntlet/internal/proof/provecheck"
	"github.com/gauntlet/gauntlet/problems"
	"github.com/gauntlet/gauntlet/props"
)

// This file holds all of the command that is compiled again for each problem. Keep it thin.

// Registered is a problem that [Main] can work on.
type Registered struct {
	problem *problem
	err     error
}

// Claims returns the statements that verify checks for the problem.
func (r Registered) Claims() []problems.Claim {
	if r.problem == nil || r.problem.claims == nil {
		return nil
	}
	return r.problem.claims()
}

// Register validates a spec, and readies it for [Main], which reports what is wrong with it.
func Register[E, J, D any](spec problems.Spec[E, J, D]) Registered {
	if err := spec.Validate(); err != nil {
		return Registered{err: err}
	}
	if spec.Picture != nil {
		spec.Picture(spec.Problem)
	}
	p := hideProblem(spec.Problem)
	p.flags, p.widest, p.claims = spec.Flags, spec.Widest, spec.Claims
	addAlgorithms(p, &spec)
	addTrials(p, spec.Problem)
	addOptionalParts(p, &spec)
	return Registered{problem: p}
}

func hideProblem[E, J, D any](typed *props.Problem[E, J, D]) *problem {
	parts := &opaque.Parts[E, J, D]{Rules: typed.Rules, Format: typed.Format, Solve: typed.Solve}
	p := &problem{Problem: opaque.Hide(parts, opaque.TraitsOf(typed.Rules), opaque.Domain{}), jobSize: int64(reflect.TypeFor[J]().Size())}
	for _, t := range typed.Terms {
		p.Terms = append(p.Terms, opaque.Term{Name: t.Name, Value: func(in opaque.Instance) opaque.Value {
			return rational.Int(t.Value(*opaque.Reveal[E, J](in)))
		}})
	}
	p.load = loaderOf(p, typed.Format)
	p.decode = func(d props.Domain, data []byte, name string) opaque.Instance {
		in := typed.Decode(d, data)
		in.Name = cmp.Or(in.Name, name)
		return opaque.HideInstance(p.Problem, in)
	}
	p.draw = func(d props.Domain, choose func(n int64) int64, name string) opaque.Instance {
		in := typed.Draw(d, choose)
		in.Name = name
		return opaque.HideInstance(p.Problem, in)
	}
	p.builtinCorpus = func() (hidden []opaque.Instance) {
		for _, in := range typed.Workload(0, 0) {
			hidden = append(hidden, opaque.HideInstance(p.Problem, in))
		}
		return hidden
	}
	return p
}

func loaderOf[E, J, D any](p *problem, format *corpus.Format[E, J, D]) func(corpus.Entry, string, []byte) (opaque.Instance, error) {
	return func(e corpus.Entry, jobs string, table []byte) (opaque.Instance, error) {
		if jobs != "" {
			in, err := format.InstanceWithJobs(e, jobs, table)
			return opaque.HideInstance(p.Problem, in), err
		}
		in, err := format.Instance(e)
		return opaque.HideInstance(p.Problem, in), err
	}
}

func addAlgorithms[E, J, D any](p *problem, spec *problems.Spec[E, J, D]) {
	p.lookup = func(name string, patience time.Duration) (algorithm, error) {
		alg, err := spec.Lookup(name)
		return hideAlgorithm(spec.Problem, alg, patience), err
	}
	p.open = func(ctx context.Context, program string, s extern.Settings) (algorithm, error) {
		alg, err := extern.Open(ctx, spec.Problem.Format, program, s)
		return hideAlgorithm(spec.Problem, alg, cmp.Or(s.Patience, adversary.DefaultPatience)), err
	}
	for _, a := range spec.Algorithms {
		p.names = append(p.names, listed{Problem: p.Name, Name: a.Pattern, Doc: a.Doc, example: a.Example})
	}
	for _, o := range spec.Problem.Opponents {
		p.names = append(p.names, listed{p.Name, adversaryKind, o.Name, o.Doc, o.Name})
		p.opponents = append(p.opponents, hideOpponent(spec.Problem, o))
	}
}

func addTrials[E, J, D any](p *problem, typed *props.Problem[E, J, D]) {
	p.validate = func(c claim) error { return revealClaim(typed, c).Validate() }
	p.recheck = func(c claim, w corpus.Witness) error { return props.Recheck(revealClaim(typed, c), w) }
	p.check = func(ctx context.Context, c claim, o props.Options) props.Result {
		return props.Check(ctx, revealClaim(typed, c), o)
	}
	p.hunt = func(ctx context.Context, c claim, o props.HuntOptions) props.Result {
		return props.Hunt(ctx, revealClaim(typed, c), o)
	}
	p.replay = func(ctx context.Context, c claim, w corpus.Witness) props.Result {
		return props.Replay(ctx, revealClaim(typed, c), w)
	}
	p.shrink = func(ctx context.Context, c claim, w corpus.Witness) props.Result {
		return props.Shrink(ctx, revealClaim(typed, c), w)
	}
	p.merge = func(shards map[string]*props.Shard) props.Result { return props.Merge(typed, shards) }
	p.baseline = func(alg algorithm, hidden []opaque.Instance, path string, update bool) error {
		instances := make([]algos.Instance[E, J], len(hidden))
		for i, in := range hidden {
			instances[i] = *opaque.Reveal[E, J](in)
		}
		return props.Baseline(typed, revealAlgorithm[E, J, D](alg), instances, path, update)
	}
}

func addOptionalParts[E, J, D any](p *problem, spec *problems.Spec[E, J, D]) {
	if spec.Playable != nil {
		p.playable = func(in opaque.Instance) error { return spec.Playable(*opaque.Reveal[E, J](in)) }
	}
	if spec.Export != nil {
		p.export = func(in opaque.Instance) (string, error) { return spec.Export(*opaque.Reveal[E, J](in)) }
	}
	if spec.Linear != nil {
		p.prove = func(ctx context.Context, alg algorithm, with map[string]algorithm, o problems.ProveOptions) problems.Proof {
			others := map[string]algos.Algorithm[E, J, D]{}
			for name, other := range with {
				others[name] = unlabelled[E, J, D](other)
			}
			return spec.ProveWith(ctx, unlabelled[E, J, D](alg), others, o)
		}
		p.checkTree = func(ctx context.Context, alg algorithm, with map[string]algorithm, c provecheck.Claim, tree io.Reader) (int64, error) {
			var others []algos.Algorithm[E, J, D]
			for _, name := range c.Others() {
				others = append(others, unlabelled[E, J, D](with[name]))
			}
			return proving.CheckTree(ctx, spec.Problem, spec.Linear, unlabelled[E, J, D](alg), c, tree, others...)
		}
	}
	if bins := spec.Bins; bins != nil {
		p.overhang = bins.Overhang
		p.againstBatches = func(c certify.Certificate) opponent { return hideOpponent(spec.Problem, bins.Opponent(c)) }
	}
	if b := spec.Board; b != nil {
		p.board = &board{
			usual: func(name string, size int64) opaque.Instance {
				return opaque.HideInstance(p.Problem, algos.Instance[E, J]{Name: name, Env: b.Usual(size)})
			},
			play: func(ctx context.Context, in opaque.Instance, rounds int, loss bool) (opaque.Instance, minimax.Result, error) {
				grid := b.Grid(*opaque.Reveal[E, J](in))
				r, err := b.Play(ctx, grid, rounds, loss)
				return opaque.HideInstance(p.Problem, grid), r, err
			},
			certify: func(ctx context.Context, in opaque.Instance, c certificate) (opponent, error) {
				grid := *opaque.Reveal[E, J](in)
				return hideOpponent(spec.Problem, b.Opponent(grid, c.Strategy)), b.Certify(ctx, grid, c.Strategy, c.Claim)
			},
		}
	}
	for _, c := range spec.Commands {
		p.commands = append(p.commands, ownCommand{c.Use, c.Short, c.Example, func(flags *flag.FlagSet) ownRun {
			run := c.Define(flags)
			return func(ctx context.Context, h host, operands []string) error {
				return run(ctx, typedHost[E, J, D]{h}, operands)
			}
		}})
	}
}

// hideAlgorithm leaves an algorithm its own patience if the given one is 0.
func hideAlgorithm[E, J, D any](p *props.Problem[E, J, D], alg algos.Algorithm[E, J, D], patience time.Duration) algorithm {
	alg.Patience = cmp.Or(patience, alg.Patience)
	return algorithm{opaque.HideAlgorithm(p.Rules, alg), alg, alg.Patience}
}

func hideOpponent[E, J, D any](p *props.Problem[E, J, D], o adversary.Opponent[E, J, D]) opponent {
	return opponent{opaque.HideOpponents(o)[0], func(ctx context.Context, alg algorithm, options props.DuelOptions) (props.DuelResult, error) {
		return props.Duel(ctx, p, revealAlgorithm[E, J, D](alg), o, options)
	}}
}

// unlabelled keeps the name by which an algorithm was found, from which the prover knows a program.
func unlabelled[E, J, D any](alg algorithm) algos.Algorithm[E, J, D] {
	typed, _ := alg.typed.(algos.Algorithm[E, J, D])
	return typed
}

func revealAlgorithm[E, J, D any](alg algorithm) algos.Algorithm[E, J, D] {
	typed := unlabelled[E, J, D](alg)
	typed.Name = alg.Name
	return typed
}

func revealClaim[E, J, D any](p *props.Problem[E, J, D], c claim) props.Claim[E, J, D] {
	with := map[string]algos.Algorithm[E, J, D]{}
	for name, rival := range c.rivals {
		with[name] = revealAlgorithm[E, J, D](rival)
	}
	return props.Claim[E, J, D]{
		Problem: p, Algorithm: revealAlgorithm[E, J, D](c.player), With: with, Domain: c.domain,
		Bound: c.Bound, Precondition: c.Assume, Change: props.Change(c.Change), Expected: c.Expected, RandomOrder: c.RandomOrder,
	}
}

// typedHost implements [problems.Host].
type typedHost[E, J, D any] struct{ host }

func (h typedHost[E, J, D]) Algorithm(name string) (algos.Algorithm[E, J, D], error) {
	alg, err := h.problem.algorithm(name)
	return revealAlgorithm[E, J, D](alg), err
}
