package generate

import (
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/search/planter"
)

// This file describes to the planter the problems whose jobs are lengths.

var oneLength = []declare.Field{{Kind: declare.Length, Min: 1}}

// EvenMachines has every machine planted with the same load. That is best
// whether the heaviest machine should be light, or the lightest one heavy.
func EvenMachines(machines Machines, maximize bool) planter.Problem {
	problem := planter.Problem{
		Job: oneLength, MinMachines: machines.Min, MaxMachines: machines.Max,
		Objective: planter.MaxOfCosts, Maximize: maximize,
		NewRules: func() planter.Rules { return byLoad{} },
	}
	if maximize {
		problem.Objective = planter.MinOfCosts
	}
	return problem
}

type byLoad struct{}

func (byLoad) Allows(*planter.Env, *declare.Fields) bool { return true }

func (byLoad) Weigh(_ *planter.Env, group *planter.Group) (cost float64, keeps bool) {
	var load int64
	for i := range group.Batches {
		load += group.Batches[i].Job[0] * int64(group.Batches[i].Count)
	}
	return float64(load), true
}

// A BinReferee returns the value of one bin with some jobs, and whether that bin is legal.
type BinReferee func(capacity int64, jobs []int64) (value int64, isLegal bool)

// RefereedBins has bins planted by what a referee says of each alone. The capacity is the one given field.
func RefereedBins(sizes Sizes, maximize bool, newReferee func() BinReferee) planter.Problem {
	return planter.Problem{
		Job: oneLength, Given: []declare.Field{{Kind: declare.Length, Min: max(sizes.Fixed, 1), Max: sizes.Fixed}},
		InBins: true, Objective: planter.SumOfCosts, Maximize: maximize,
		NewRules: func() planter.Rules { return &byReferee{sizes: sizes, referee: newReferee()} },
	}
}

type byReferee struct {
	sizes   Sizes
	referee BinReferee
	jobs    []int64
}

func (r *byReferee) Allows(env *planter.Env, job *declare.Fields) bool {
	return r.sizes.Allow(job[:1], env.Given[0])
}

func (r *byReferee) Weigh(env *planter.Env, group *planter.Group) (cost float64, keeps bool) {
	r.jobs = r.jobs[:0]
	for i := range group.Batches {
		for range group.Batches[i].Count {
			r.jobs = append(r.jobs, group.Batches[i].Job[0])
		}
	}
	value, isLegal := r.referee(env.Given[0], r.jobs)
	return float64(value), isLegal
}
