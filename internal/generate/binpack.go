package generate

import (
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/search"
)

// BinPack draws a capacity and items.
func BinPack(s *search.Source, sizes Sizes, in *binpack.Instance) {
	in.Env.Capacity = sizes.Capacity(s)
	in.Jobs = sizes.Draw(s, in.Env.Capacity, in.Jobs[:0])
}

// PlantBinPack draws items around a packing.
func PlantBinPack(s *search.Source, want Planting, in *binpack.Instance, buf []int) exact.Solution[int] {
	var planted exact.Solution[int]
	in.Env.Capacity, planted = Plant(s, want, false, &in.Jobs, buf, inBin)
	return planted
}

func inBin(_, bin, _ int64) int { return int(bin) }
