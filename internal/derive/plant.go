package derive

import (
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/declare/referee"
	"github.com/gauntlet/gauntlet/internal/generate"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/props"
)

// shapes is asked before a claim is validated. It returns nil for a domain that will be refused.
func (ps *parts) shapes(d opaque.Domain) *opaque.Planting[declare.Env, declare.Job, declare.Decision] {
	g, err := ps.narrow(d)
	if err != nil {
		return nil
	}
	return &opaque.Planting[declare.Env, declare.Job, declare.Decision]{Problem: g.Shapes(), Build: g.Build}
}

// plant leaves an instance with no jobs where the planted schedule has what is no value. A drawn instance will show that mistake.
func (ps *parts) plant(s *props.Source, d props.Domain, in *declare.Instance, buf []declare.Decision) exact.Solution[declare.Decision] {
	schedule := ps.within(d).Plant(s, generate.Planting{MinOpt: d.MinOpt, MaxJobs: d.MaxJobs}, in, buf)
	r := ps.referees.Get().(*referee.Referee)
	defer ps.referees.Put(r)
	r.Reset(in.Env, 0)
	for id, job := range in.Jobs {
		_ = r.Step(id, job, schedule[id]) // the generator has seen that it is legal
	}
	value := r.Exact()
	if len(in.Jobs) == 0 || !declare.IsValue(value) {
		in.Jobs = in.Jobs[:0]
		return exact.Solution[declare.Decision]{Schedule: schedule[:0]}
	}
	return ps.rounded(schedule, value, ps.QuickBound(in))
}
