// Package binpack describes bin packing to the command.
package binpack

import (
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/lower"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/solve/mip"
	"github.com/gauntlet/gauntlet/problems"
	"github.com/gauntlet/gauntlet/problems/internal/parts"
	"github.com/gauntlet/gauntlet/props"
)

// Spec is the problem binpack.
var Spec = problems.Spec[binpack.Env, int64, int]{
	Problem: props.BinPack,
	Algorithms: []problems.Algorithm[binpack.Env, int64, int]{
		problems.Plain(binpack.NextFit(), "next fit"),
		problems.Plain(binpack.FirstFit(), "first fit"),
		problems.Plain(binpack.BestFit(), "best fit"),
		problems.Plain(binpack.FirstFitDecreasing(), "first fit decreasing"),
		parts.OfClasses("harmonic", 1, binpack.Harmonic, "next fit within each of M classes of size"),
	},
	Flags:  problems.SizeFlags(),
	Linear: prove.BinPack,
	Export: parts.Export(mip.BinPack),
	Board:  board,
	Bins:   lower.BinPack,
	Claims: func() []problems.Claim { return catalogue.InChapter(catalogue.Bins, binEntries()) },
}
