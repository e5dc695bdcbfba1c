package props

import (
	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/generate"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/internal/search/planter"
	"github.com/gauntlet/gauntlet/invariants"
)

// Makespan is scheduling on identical machines. Its domain uses MinMachines and
// MaxMachines. A bound may use m, the number of machines.
var Makespan = builtIn(&Problem[makespan.Env, int64, int]{
	Rules:     invariants.Makespan,
	Format:    corpus.Makespan,
	Solve:     exact.Makespan,
	Opponents: []adversary.Opponent[makespan.Env, int64, int]{adversary.MakespanThreeHalves, adversary.MakespanFiveThirds},
	Generate: func(s *Source, d Domain, in *makespan.Instance) {
		in.Env.Machines, in.Jobs = generate.OnMachines(s, d.machines(), in.Jobs[:0])
	},
	Plant: func(s *Source, d Domain, in *makespan.Instance, buf []int) (planted exact.Solution[int]) {
		in.Env.Machines, planted = generate.PlantOnMachines(s, d.machines(), d.planting(), &in.Jobs, buf)
		return planted
	},
	Within: func(in makespan.Instance, d Domain) bool { return d.machines().Allow(in.Env.Machines) },
	Terms:  []Term[makespan.Env, int64]{{"m", countMachines}},
	Widen: func(env makespan.Env, by int64) makespan.Env {
		return makespan.Env{Machines: env.Machines + int(min(by, maxNewMachines))}
	},
	Ticks:   func(in *makespan.Instance) []*int64 { return generate.LengthTicks(in) },
	Simpler: generate.SimplerMakespan,
	Parts:   countMachines,
}, provenance[makespan.Env, int64, int]{quickBound: generate.MakespanAtLeast, worstValue: totalLength[makespan.Env], planting: makespanPlanting})

func makespanPlanting(d Domain) *opaque.Planting[makespan.Env, int64, int] {
	return &opaque.Planting[makespan.Env, int64, int]{
		Problem: generate.EvenMachines(d.machines(), false),
		Build: func(l *planter.Layout, in *makespan.Instance, buf []int) []int {
			in.Env.Machines, in.Jobs = l.Groups, append(in.Jobs[:0], l.Jobs...)
			return append(buf, l.Schedule...)
		},
	}
}

func countMachines(in makespan.Instance) int64 { return int64(in.Env.Machines) }
