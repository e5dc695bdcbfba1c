package props

import (
	"cmp"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/judge"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/invariants"
)

// This file hides the types of a problem and of a claim, for the judge and the hunt.

// provenance is what a problem that came with Gauntlet knows beyond its exported parts.
type provenance[E, J, D any] struct {
	// quickBound, if set, is a value that no schedule beats, found in one pass
	// over the jobs. worstValue, if set, is one that no legal schedule is above.
	quickBound, worstValue func(in algos.Instance[E, J]) int64

	// planting, if set, describes the problem to the planter.
	planting func(d Domain) *opaque.Planting[E, J, D]

	opaque.Functions
	rules *invariants.Rules[E, J, D]

	plantsOnlyToRefute bool // as in [opaque.Traits]
}

// builtIn gives a problem what it knows of itself, and notes which functions and rules it was made with.
func builtIn[E, J, D any](p *Problem[E, J, D], own provenance[E, J, D]) *Problem[E, J, D] {
	own.Functions, own.rules = p.functions(), p.Rules
	p.own = own
	return p
}

func (p *Problem[E, J, D]) functions() opaque.Functions {
	return opaque.Functions{Generate: opaque.AddressOf(p.Generate), Plant: opaque.AddressOf(p.Plant), Solve: opaque.AddressOf(p.Solve)}
}

// provenance is the problem's own, or what its declaration tells through its rules.
func (p *Problem[E, J, D]) provenance(d *opaque.Declared) provenance[E, J, D] {
	if d == nil {
		return p.own
	}
	return provenance[E, J, D]{Functions: d.Own, rules: p.Rules, plantsOnlyToRefute: true, planting: func(domain Domain) *opaque.Planting[E, J, D] {
		return any(d.Planting(domain.common())).(*opaque.Planting[E, J, D])
	}}
}

func countJobs[E, J any](in algos.Instance[E, J]) int64 { return int64(len(in.Jobs)) }

func totalLength[E any](in algos.Instance[E, int64]) int64 { return ints.Sum(in.Jobs) }

// addTraits believes of a changed copy of a built-in problem only what still holds:
// Plant goes with Generate, and the two bounds with Rules and Solve.
func (p *Problem[E, J, D]) addTraits(t *opaque.Traits, own provenance[E, J, D]) {
	now, hasOwnRules := p.functions(), p.Rules == own.rules
	t.HasOwnGenerator, t.HasOwnSolver = now.Generate == own.Generate, now.Solve == own.Solve
	t.IsOtherwiseDrawn = own.Generate != 0 && !t.HasOwnGenerator
	t.CanPlant = p.Plant != nil && (now.Plant != own.Plant || t.HasOwnGenerator)
	t.PlantsOnlyToRefute = own.plantsOnlyToRefute && now.Plant == own.Plant
	if t.PlantsOnlyToRefute && !hasOwnRules {
		t.CanPlant = false
	}
	t.HasQuickBound = (own.quickBound != nil || t.Declared != nil) && hasOwnRules && t.HasOwnSolver
	t.HasWorstValue = own.worstValue != nil && hasOwnRules
	t.CanShorten, t.CanWiden, t.HasTicks, t.MaxScale = p.Shorten != nil || t.JobsAreLengths, p.Widen != nil, p.Ticks != nil, p.MaxScale
	for _, term := range p.Terms {
		hidden := opaque.Term{Name: term.Name, Value: func(in opaque.Instance) opaque.Value { return rational.Int(term.Value(*opaque.Reveal[E, J](in))) }}
		if slices.Contains(p.LengthTerms, term.Name) {
			hidden.Degree = 1
		}
		t.Terms = append(slices.Clip(t.Terms), hidden)
	}
	if t.JobsAreLengths {
		t.Terms = opaque.WithLengthTerms(t.Terms)
	}
}

// hide returns a valid problem within a domain.
func (p *Problem[E, J, D]) hide(d Domain) *opaque.Problem {
	t := opaque.TraitsOf(p.Rules)
	own := p.provenance(t.Declared)
	p.addTraits(&t, own)
	parts := &opaque.Parts[E, J, D]{
		Rules: p.Rules, Format: p.Format, Solve: p.Solve,
		Generate: func(s *Source, in *algos.Instance[E, J]) { p.Generate(s, d, in) },
		Plant:    func(s *Source, in *algos.Instance[E, J], buf []D) exact.Solution[D] { return p.Plant(s, d, in, buf) },
		Within:   func(in *algos.Instance[E, J]) bool { return p.Within == nil || p.Within(*in, d) },
		Ticks:    p.Ticks, Simpler: p.Simpler, Parts: p.Parts, Shorten: p.Shorten, Widen: p.Widen,
		QuickBound: own.quickBound, WorstValue: own.worstValue,
	}
	// A copy that draws or plants other instances is not for the planter.
	if own.planting != nil && t.HasOwnGenerator && p.functions().Plant == own.Plant {
		parts.Planting = own.planting(d)
	}
	if parts.Planting != nil {
		parts.Planting.MaxTicks = cmp.Or(p.MaxScale, parts.Planting.MaxTicks)
	}
	return opaque.Hide(parts, t, d.common())
}

// describe returns the claim of a valid problem, with algorithms that cannot be played.
func (c *Claim[E, J, D]) describe() *judge.Claim {
	described := &judge.Claim{Subject: c.Problem.hide(c.Domain), Players: []opaque.Algorithm{opaque.Describe(c.Algorithm)}}
	described.Statement = judge.Statement{
		Problem: c.Problem.Rules.Problem, Algorithm: c.Algorithm.Name, Bound: c.Bound, Precondition: c.Precondition, Property: c.Holds != nil,
		Change: string(c.Change), Expected: c.Expected, RandomOrder: c.RandomOrder, Declaration: described.Subject.Declaration(),
	}
	for name, rival := range c.With {
		if described.With == nil {
			described.With = map[string]string{}
		}
		described.With[name] = rival.Name
	}
	for _, name := range described.RivalNames() {
		described.Players = append(described.Players, opaque.Describe(c.With[name]))
	}
	return described
}

// hideClaim returns a claim that can be tried. It is no method, since then every
// package that mentions a claim would have to compile the game.
func hideClaim[E, J, D any](c Claim[E, J, D]) (*judge.Claim, error) {
	if err := cmp.Or(c.Problem.Validate(), c.Domain.validate()); err != nil {
		return nil, err
	}
	hidden := c.describe()
	hidden.Players[0], hidden.Opponents = opaque.HideAlgorithm(c.Problem.Rules, c.Algorithm), opaque.HideOpponents(c.Problem.Opponents...)
	for i, name := range hidden.RivalNames() {
		hidden.Players[1+i] = opaque.HideAlgorithm(c.Problem.Rules, c.With[name])
	}
	if c.Assume != nil {
		hidden.Assume = func(played *judge.Case) bool { return c.Assume(revealCase[E, J, D](played)) }
	}
	if c.Holds != nil {
		hidden.Holds = func(played *judge.Case) error { return c.Holds(revealCase[E, J, D](played)) }
	}
	if c.Score != nil {
		hidden.Score = func(played *judge.Case) float64 { return c.Score(revealCase[E, J, D](played)) }
	}
	return hidden, nil
}

func revealCase[E, J, D any](c *judge.Case) *Case[E, J, D] {
	return &Case[E, J, D]{
		Instance: *opaque.Reveal[E, J](c.Instance), Alg: c.Alg.Value.Int64(),
		Schedule: opaque.RevealSchedule[D](c.Alg.Schedule), Decisions: opaque.RevealSchedule[D](c.Decisions),
		Opt: exact.Solution[D]{Schedule: opaque.RevealSchedule[D](c.Opt.Schedule), Value: c.Opt.Value.Int64(), Bound: c.Opt.Bound.Int64()},
	}
}
