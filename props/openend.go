package props

import (
	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/openend"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/generate"
	"github.com/gauntlet/gauntlet/invariants"
)

// OpenEnd is open-end bin packing. Its domain uses MaxSize, MinSize and Capacity.
// A bound may use capacity.
var OpenEnd = builtIn(&Problem[openend.Env, int64, int]{
	Rules:     invariants.OpenEnd,
	Format:    corpus.OpenEnd,
	Solve:     exact.OpenEnd,
	Opponents: []adversary.Opponent[openend.Env, int64, int]{adversary.OpenEndTwo},
	Generate:  func(s *Source, d Domain, in *openend.Instance) { generate.OpenEnd(s, d.sizes(), in) },
	Plant: func(s *Source, d Domain, in *openend.Instance, buf []int) exact.Solution[int] {
		return generate.PlantOpenEnd(s, d.planting(), in, buf)
	},
	Within:      func(in openend.Instance, d Domain) bool { return d.sizes().Allow(in.Jobs, in.Env.Capacity) },
	Terms:       []Term[openend.Env, int64]{{"capacity", func(in openend.Instance) int64 { return in.Env.Capacity }}},
	LengthTerms: []string{"capacity"},
	Widen:       func(env openend.Env, by int64) openend.Env { return openend.Env{Capacity: env.Capacity + by} },
	Ticks:       func(in *openend.Instance) []*int64 { return generate.LengthTicks(in, &in.Env.Capacity) },
}, provenance[openend.Env, int64, int]{quickBound: generate.OpenBinsAtLeast, worstValue: countJobs[openend.Env, int64]})
