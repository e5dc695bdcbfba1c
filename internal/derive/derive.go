// Package derive makes a [props.Problem] of a declaration. Each part stands in the
// room of its kind, as a built-in problem's does, and is only put together here.
package derive

import (
	"errors"
	"fmt"
	"sync"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/declare/referee"
	"github.com/gauntlet/gauntlet/internal/declare/tomlfile"
	"github.com/gauntlet/gauntlet/internal/declare/vet"
	"github.com/gauntlet/gauntlet/internal/generate"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/internal/solve/groups"
	"github.com/gauntlet/gauntlet/internal/view/scene"
	"github.com/gauntlet/gauntlet/invariants"
	"github.com/gauntlet/gauntlet/props"
)

// Problem is any declared problem.
type Problem = props.Problem[declare.Env, declare.Job, declare.Decision]

// BuiltIn are the names of the problems that come with Gauntlet, which no declaration may have.
var BuiltIn = []string{
	props.BinPack.Rules.Problem, props.Makespan.Rules.Problem, props.OpenEnd.Rules.Problem, props.Zones.Rules.Problem,
	props.KTrack.Rules.Problem, props.ONA.Rules.Problem, props.MNA.Rules.Problem, props.Berths.Rules.Problem,
}

// Read returns the declarations of a TOML text, or the first mistake in them. file names the text, and may be empty.
func Read(file, source string) ([]*declare.Declaration, error) {
	all, err := tomlfile.Read(file, source, BuiltIn)
	for _, d := range all {
		if err == nil {
			err = vet.Check(d)
		}
	}
	return all, err
}

// parts are the derived parts of one problem.
type parts struct {
	*opaque.Declared
	solver   *groups.Solver
	referees sync.Pool
	domains  sync.Map // from an opaque.Domain to its *generate.Declared
}

// New returns the problem of a declaration from [Read], and gives its games their picture.
func New(d *declare.Declaration) *Problem {
	scene.RegisterDeclared(d)
	ps := &parts{Declared: &opaque.Declared{Declaration: d}, solver: groups.New(d)}
	ps.referees.New = func() any { return referee.New(d) }
	ps.Optimum, ps.QuickBound, ps.Planting = ps.optimum, ps.solver.Bound, ps.shapes
	for _, told := range d.StatementNames() {
		ps.Terms = append(ps.Terms, ps.term(told))
	}
	p := &Problem{
		Rules: &invariants.Rules[declare.Env, declare.Job, declare.Decision]{
			Problem: d.Name, Maximize: d.Maximize, ValueIsLength: d.Objective.Unit.Degree() != 0, Validate: ps.validate,
			NewReferee: func() invariants.Referee[declare.Env, declare.Job, declare.Decision] {
				return &tellingReferee{referee.New(d), ps}
			},
			RevealEnv: declare.CopyEnv,
		},
		Format:   declare.NewFormat(d, ps.validate).(*corpus.Format[declare.Env, declare.Job, declare.Decision]),
		Solve:    ps.solve,
		Generate: func(s *props.Source, d props.Domain, in *declare.Instance) { ps.within(d).Draw(s, in) },
		Within:   func(in declare.Instance, d props.Domain) bool { return ps.within(d).Allows(&in) },
		Ticks:    func(in *declare.Instance) []*int64 { return generate.DeclaredTicks(d, in) },
		Shorten:  shortener(d),
		Widen:    widener(d),
	}
	if d.MayRemove || d.Moves != nil {
		p.Rules.Settle = declare.Settle
	}
	if !d.InBins && d.Machines == 0 {
		p.Simpler, p.Parts = generate.SimplerDeclared, func(in declare.Instance) int64 { return int64(in.Env.Machines) }
	}
	if ps.within(props.Domain{}).CanPlant() {
		p.Plant = ps.plant
	}
	ps.Own = opaque.Functions{Generate: opaque.AddressOf(p.Generate), Plant: opaque.AddressOf(p.Plant), Solve: opaque.AddressOf(p.Solve)}
	return p
}

// GridFormat is a problem's format for a game's grid, whose jobs need only be valid each by itself.
func GridFormat(d *declare.Declaration) *corpus.Format[declare.Env, declare.Job, declare.Decision] {
	return declare.NewFormat(d, func(grid declare.Instance) error {
		err := d.Validate(&declare.Instance{Env: grid.Env, Unit: grid.Unit})
		for i := 0; i < len(grid.Jobs) && err == nil; i++ {
			err = d.Validate(&declare.Instance{Env: grid.Env, Unit: grid.Unit, Jobs: grid.Jobs[i : i+1]})
			if wrong, isWrong := errors.AsType[*algos.InputError](err); isWrong {
				wrong.Field = fmt.Sprintf("jobs[%d]", i)
			}
		}
		return err
	}).(*corpus.Format[declare.Env, declare.Job, declare.Decision])
}

// Of returns the declaration of a problem from [New], and nil for any other.
func Of(p *Problem) *declare.Declaration {
	if d := opaque.TraitsOf(p.Rules).Declared; d != nil {
		return d.Declaration
	}
	return nil
}

// within returns the generator of a domain. It panics on a domain that a claim's Validate refuses,
// as only a direct call of a problem's function can show it one.
func (ps *parts) within(d props.Domain) *generate.Declared {
	n, err := ps.narrow(opaque.Domain{Params: d.Params, MinMachines: d.MinMachines, MaxMachines: d.MaxMachines, Order: opaque.DirectionOf(string(d.Order))})
	if err != nil {
		panic(err)
	}
	return n
}

func (ps *parts) narrow(key opaque.Domain) (*generate.Declared, error) {
	key.MinOpt, key.MaxJobs = 0, 0 // which narrow no field
	if known, isKnown := ps.domains.Load(key); isKnown {
		return known.(*generate.Declared), nil
	}
	domain, err := ps.Narrow(key)
	if err != nil {
		return nil, err
	}
	made := generate.NewDeclared(domain, false)
	ps.domains.Store(key, made)
	return made, nil
}

// shortener is nil unless a job has just one length.
func shortener(d *declare.Declaration) func(declare.Job, int64) declare.Job {
	length := declare.OnlyLength(d.Job)
	if length < 0 {
		return nil
	}
	return func(job declare.Job, by int64) declare.Job {
		job[length] -= by
		return job
	}
}

// widener adds machines that have no fields, or else raises the one given length that keep uses. It is otherwise nil.
func widener(d *declare.Declaration) func(declare.Env, int64) declare.Env {
	const mostNewMachines = 64
	if !d.InBins && d.Machines == 0 && len(d.Machine) == 0 {
		return func(env declare.Env, by int64) declare.Env {
			env.Machines += int(min(by, mostNewMachines))
			return env
		}
	}
	length := declare.OnlyLength(d.Given)
	if d.Keep == nil || !d.Keep.Has(func(t *declare.Term) bool { return t.Op == declare.OpGiven && t.Index == length }) {
		return nil
	}
	return func(env declare.Env, by int64) declare.Env {
		env.Given[length] += by
		return env
	}
}
