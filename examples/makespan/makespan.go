// Package makespan adds a problem with the public API alone: jobs go onto
// identical machines, and the heaviest load is minimised.
package makespan

import (
	"context"
	"errors"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/invariants"
	"github.com/gauntlet/gauntlet/props"
)

// Env is the number of machines. A job is a length, and a decision a machine.
type Env struct {
	Machines int64 `json:"machines"`
}

type instance = algos.Instance[Env, int64]

// Problem is makespan on three machines. A bound may use m.
var Problem = &props.Problem[Env, int64, int]{
	Rules: &invariants.Rules[Env, int64, int]{
		Problem: "makespan", Validate: validate,
		NewReferee: func() invariants.Referee[Env, int64, int] { return &referee{} },
	},
	Format: corpus.NewFormat[Env, int64, int]("makespan", validate),
	Solve:  solve,
	Generate: func(s *props.Source, _ props.Domain, in *instance) {
		in.Env.Machines, in.Jobs = 3, in.Jobs[:0]
		for range s.Size().Jobs {
			in.Jobs = append(in.Jobs, s.Length(1, s.Size().Scale))
		}
	},
	Ticks: func(in *instance) (ticks []*int64) {
		for i := range in.Jobs {
			ticks = append(ticks, &in.Jobs[i])
		}
		return ticks
	},
	Terms: []props.Term[Env, int64]{{Name: "m", Value: func(in instance) int64 { return in.Env.Machines }}},
}

func validate(in instance) error {
	if in.Env.Machines < 1 || in.Env.Machines > 1000 {
		return errors.New("there must be 1 to 1000 machines")
	}
	_, err := algos.TotalLength(in)
	return err
}

type referee struct{ loads []int64 }

func (r *referee) Reset(env Env, _ algos.Unit) { r.loads = make([]int64, env.Machines) }
func (r *referee) Value() int64                { return slices.Max(r.loads) }

func (r *referee) Step(id int, length int64, machine int) *invariants.Violation {
	if machine < 0 || machine >= len(r.loads) {
		return &invariants.Violation{Job: id, Rule: "machine", Detail: "there is no such machine"}
	}
	r.loads[machine] += length
	return nil
}

// solve is a plain branch and bound, for the few jobs that the test asks for.
func solve(_ context.Context, in instance, _ exact.Limits, _ []int) exact.Solution[int] {
	best := exact.Solution[int]{Value: algos.MaxTicks + 1}
	loads, schedule := make([]int64, in.Env.Machines), make([]int, len(in.Jobs))
	var place func(job int)
	place = func(job int) {
		if job == len(in.Jobs) {
			best = exact.Solution[int]{Schedule: slices.Clone(schedule), Value: slices.Max(loads), Bound: slices.Max(loads)}
			return
		}
		for m := range loads {
			if slices.Index(loads, loads[m]) == m && max(loads[m]+in.Jobs[job], slices.Max(loads)) < best.Value {
				loads[m], schedule[job] = loads[m]+in.Jobs[job], m
				place(job + 1)
				loads[m] -= in.Jobs[job]
			}
		}
	}
	place(0)
	return best
}

// ListScheduling puts each job on the least loaded machine.
var ListScheduling = algos.New("ls", func(env Env) lightest { return make(lightest, env.Machines) })

type lightest []int64

func (loads lightest) Decide(length int64) int {
	m := slices.Index(loads, slices.Min(loads))
	loads[m] += length
	return m
}
