package generate

import (
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/search/planter"
)

// This file describes a declared problem to the planter.

// Shapes returns the problem as the planter sees it.
func (g *Declared) Shapes() planter.Problem {
	const usualJobs = 1000
	d := g.domain
	problem := planter.Problem{
		Job: d.Job, Given: d.Given, Machine: d.Machine,
		InBins: d.InBins, MayReject: d.MayReject, Maximize: d.Maximize, Objective: objectiveOf(d.Declaration),
		MaxTicks: LargestScale(d.Declaration, usualJobs),
		NewRules: func() planter.Rules { return &declaredRules{d: d.Declaration} },
	}
	if d.Machines > 0 {
		problem.MinMachines, problem.MaxMachines = d.Machines, d.Machines
	} else if !d.InBins {
		problem.MinMachines, problem.MaxMachines = d.MinMachines, d.MaxMachines
	}
	return problem
}

func objectiveOf(d *declare.Declaration) planter.Objective {
	switch [declare.Used]bool(d.Needs[:declare.Used]) {
	case [declare.Used]bool{}:
		return planter.Used
	case [declare.Used]bool{declare.SumOfCosts: true}:
		return planter.SumOfCosts
	case [declare.Used]bool{declare.MaxOfCosts: true}:
		return planter.MaxOfCosts
	case [declare.Used]bool{declare.MinOfCosts: true}:
		return planter.MinOfCosts
	}
	return planter.Mixed
}

// Build makes in the instance of a layout, and appends the layout's schedule to buf.
func (g *Declared) Build(l *planter.Layout, in *declare.Instance, buf []declare.Decision) []declare.Decision {
	d, env := g.domain, &in.Env
	d.GiveMemory(env)
	env.Given, env.Machines = l.Given, l.Groups
	if d.InBins {
		env.Machines = 0
	}
	if len(d.Machine) > 0 {
		env.Machine = appendRecords(env.Machine[:0], l.Machines, len(d.Machine))
	}
	in.Jobs = appendRecords(in.Jobs[:0], l.Jobs, len(d.Job))
	for _, group := range l.Schedule {
		buf = append(buf, declare.To(group))
	}
	SortDeclared(d, in, buf)
	return buf
}

func appendRecords(records []declare.Fields, values []int64, fields int) []declare.Fields {
	for ; len(values) > 0; values = values[fields:] {
		records = append(records, declare.Fields{})
		copy(records[len(records)-1][:], values[:fields])
	}
	return records
}

// declaredRules are [planter.Rules].
type declaredRules struct {
	d     *declare.Declaration
	env   declare.Env
	scope declare.Scope
	group declare.Group
	// before are the group's values without the latest batch.
	before []declare.Number
}

func (r *declaredRules) look(env *planter.Env) {
	r.env.Given, r.env.Machines, r.scope.Env = env.Given, env.Groups, &r.env
}

func (r *declaredRules) Allows(env *planter.Env, job *declare.Fields) bool {
	r.look(env)
	r.scope.Job = job
	return r.d.Where.Holds(&r.scope)
}

func (r *declaredRules) Weigh(env *planter.Env, group *planter.Group) (cost float64, keeps bool) {
	d, all := r.d, r.d.OfGroup
	r.look(env)
	if r.scope.Index = group.Index; len(d.Machine) > 0 {
		for len(r.env.Machine) <= group.Index {
			r.env.Machine = append(r.env.Machine, declare.Fields{})
		}
		r.env.Machine[group.Index] = group.Machine
	}
	all.Fill(&r.group, nil, &r.scope)
	for b := range group.Batches {
		r.add(&group.Batches[b])
	}
	if d.Cost != nil {
		cost = d.Cost.Eval(&r.scope).Float()
	}
	return cost, r.group.Count == 0 || d.Keep.Holds(&r.scope)
}

// add takes in a batch's jobs one by one only if it must. Equal jobs change a sum alike, and an extreme only once.
func (r *declaredRules) add(batch *planter.Batch) {
	all, g := r.d.OfGroup, &r.group
	r.scope.Job, r.before = &batch.Job, append(r.before[:0], g.Values...)
	all.Add(g, g, &r.scope)
	if all.NeedJobs() {
		for range batch.Count - 1 {
			all.Add(g, g, &r.scope)
		}
		return
	}
	for i := range all {
		if all[i].Fold == declare.Sum && batch.Count > 1 {
			g.Values[i] = r.before[i].Add(g.Values[i].Sub(r.before[i]).Mul(rational.Int(int64(batch.Count))))
		}
	}
}
