package props

import (
	"github.com/gauntlet/gauntlet/algos/berths"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/generate"
	"github.com/gauntlet/gauntlet/invariants"
)

// Berths is forbidden zones on several berths. Its domain is that of [Zones], with
// MinMachines and MaxMachines. A bound may use m, the number of berths, and
// capacity, the length of the first allowed zone.
var Berths = builtIn(&Problem[berths.Env, int64, berths.Decision]{
	Rules:  invariants.Berths,
	Format: corpus.Berths,
	Solve:  exact.Berths,
	Generate: func(s *Source, d Domain, in *berths.Instance) {
		generate.Berths(s, d.machines(), d.sizes(), d.Irregular, in)
	},
	Plant: func(s *Source, d Domain, in *berths.Instance, buf []berths.Decision) exact.Solution[berths.Decision] {
		return generate.PlantBerths(s, d.machines(), d.planting(), in, buf)
	},
	Within: func(in berths.Instance, d Domain) bool {
		return d.machines().Allow(in.Env.Berths) && Zones.Within(berths.OnOneBerth(in), d)
	},
	Terms: []Term[berths.Env, int64]{
		{"m", func(in berths.Instance) int64 { return int64(in.Env.Berths) }},
		{"capacity", func(in berths.Instance) int64 { return in.Env.Zones.Cycle[0].Allowed }},
	},
	LengthTerms: []string{"capacity"},
	Widen: func(env berths.Env, by int64) berths.Env {
		if by%2 == 0 {
			return berths.Env{Berths: env.Berths, Zones: generate.WiderZones(env.Zones, by/2)}
		}
		return berths.Env{Berths: env.Berths + int(min(by/2+1, maxNewMachines)), Zones: env.Zones}
	},
	Ticks:   generate.BerthTicks,
	Simpler: generate.SimplerBerths,
	Parts:   func(in berths.Instance) int64 { return int64(in.Env.Berths + len(in.Env.Zones.Cycle)) },
}, provenance[berths.Env, int64, berths.Decision]{quickBound: generate.BerthIntervalsAtLeast})
