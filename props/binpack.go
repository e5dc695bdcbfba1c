package props

import (
	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/generate"
	"github.com/gauntlet/gauntlet/internal/proof/lower"
	"github.com/gauntlet/gauntlet/invariants"
)

// BinPack is bin packing. Its domain uses MaxSize, MinSize and Capacity. A bound
// may use capacity.
var BinPack = builtIn(&Problem[binpack.Env, int64, int]{
	Rules:     invariants.BinPack,
	Format:    corpus.BinPack,
	Solve:     exact.BinPack,
	Opponents: []adversary.Opponent[binpack.Env, int64, int]{adversary.BinPackFourThirds, lower.BinPackOpponent},
	Generate:  func(s *Source, d Domain, in *binpack.Instance) { generate.BinPack(s, d.sizes(), in) },
	Plant: func(s *Source, d Domain, in *binpack.Instance, buf []int) exact.Solution[int] {
		return generate.PlantBinPack(s, d.planting(), in, buf)
	},
	Within:      func(in binpack.Instance, d Domain) bool { return d.sizes().Allow(in.Jobs, in.Env.Capacity) },
	Terms:       []Term[binpack.Env, int64]{{"capacity", func(in binpack.Instance) int64 { return in.Env.Capacity }}},
	LengthTerms: []string{"capacity"},
	Widen:       func(env binpack.Env, by int64) binpack.Env { return binpack.Env{Capacity: env.Capacity + by} },
	Ticks:       func(in *binpack.Instance) []*int64 { return generate.LengthTicks(in, &in.Env.Capacity) },
}, provenance[binpack.Env, int64, int]{quickBound: generate.BinsAtLeast, worstValue: countJobs[binpack.Env, int64]})
