// Package openend describes open-end bin packing to the command.
package openend

import (
	"github.com/gauntlet/gauntlet/algos/openend"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/solve/mip"
	"github.com/gauntlet/gauntlet/problems"
	"github.com/gauntlet/gauntlet/problems/internal/parts"
	"github.com/gauntlet/gauntlet/props"
)

// Spec is the problem openend.
var Spec = problems.Spec[openend.Env, int64, int]{
	Problem: props.OpenEnd,
	Algorithms: []problems.Algorithm[openend.Env, int64, int]{
		problems.Plain(openend.NextFit(), "next fit"),
		problems.Plain(openend.FirstFit(), "first fit, which here decides as next fit does"),
		problems.Plain(openend.FirstFitDecreasing(), "first fit decreasing, where a bin's largest job takes no room"),
	},
	Flags:  problems.SizeFlags(),
	Linear: prove.OpenEnd,
	Export: parts.Export(mip.OpenEnd),
	Claims: func() []problems.Claim { return catalogue.InChapter(catalogue.OtherProblems, entries()) },
}
