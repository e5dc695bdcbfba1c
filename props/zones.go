package props

import (
	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/generate"
	"github.com/gauntlet/gauntlet/internal/proof/lower"
	"github.com/gauntlet/gauntlet/invariants"
)

// Zones is scheduling with forbidden zones. Its domain uses MaxSize, MinSize,
// Capacity and Irregular, all of the first allowed zone. A bound may use capacity, that zone's length.
var Zones = builtIn(&Problem[zones.Env, int64, int64]{
	Rules:     invariants.Zones,
	Format:    corpus.Zones,
	Solve:     exact.Zones,
	Opponents: []adversary.Opponent[zones.Env, int64, int64]{adversary.ZonesNineSevenths, lower.ZonesOpponent},
	Generate:  func(s *Source, d Domain, in *zones.Instance) { generate.Zones(s, d.sizes(), d.Irregular, in) },
	Plant: func(s *Source, d Domain, in *zones.Instance, buf []int64) exact.Solution[int64] {
		return generate.PlantZones(s, d.planting(), in, buf)
	},
	Within: func(in zones.Instance, d Domain) bool {
		if d.Irregular && d.MaxSize == nil && d.MinSize == nil {
			return d.Capacity == 0 || in.Env.Cycle[0].Allowed == d.Capacity
		}
		_, regular := in.Env.Zone()
		return (regular || d.Irregular) && d.sizes().Allow(in.Jobs, in.Env.Cycle[0].Allowed)
	},
	Terms:       []Term[zones.Env, int64]{{"capacity", func(in zones.Instance) int64 { return in.Env.Cycle[0].Allowed }}},
	LengthTerms: []string{"capacity"},
	Widen:       generate.WiderZones,
	Ticks:       generate.ZoneTicks,
	Simpler:     generate.SimplerZones,
	Parts:       func(in zones.Instance) int64 { return int64(len(in.Env.Cycle)) },
}, provenance[zones.Env, int64, int64]{quickBound: generate.IntervalsAtLeast})
