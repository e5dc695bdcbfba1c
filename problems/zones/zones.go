// Package zones describes scheduling with forbidden zones to the command.
package zones

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/arith/param"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/lower"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/solve/mip"
	"github.com/gauntlet/gauntlet/problems"
	"github.com/gauntlet/gauntlet/problems/internal/parts"
	"github.com/gauntlet/gauntlet/props"
)

// Spec is the problem zones.
var Spec = problems.Spec[zones.Env, int64, int64]{
	Problem: props.Zones,
	Algorithms: []problems.Algorithm[zones.Env, int64, int64]{
		problems.Plain(zones.LS(), "list scheduling, on any zones"),
		problems.Plain(zones.HNF(), "half next fit"),
		parts.OfRatio("bnf:B", "bnf:1/3", param.Threshold, zones.BNF, "next fit, with jobs of at least B in forbidden zones"),
		problems.Plain(zones.HFF(), "half first fit"),
		parts.OfClasses("hh", 2, zones.HH, "half harmonic with M classes"),
		parts.OfClasses("hh-strict", 2, zones.HHStrict, "half harmonic, where a job must be smaller than the gap"),
		problems.Plain(zones.ZFFD(), "zone first fit decreasing"),
		problems.Plain(zones.Straddle(), "our own heuristic for any zones: the longest job crosses each forbidden part"),
		parts.OfClasses("fh", 2, zones.FH, "harmonic, with each class using its own forbidden zones"),
		parts.OfRatio("reserve:R", "reserve:7/4", param.Allowance, zones.Reserve, "our own first fit, which keeps forbidden zones for large jobs while it is within R"),
		parts.OfRatio("hedge:R", "hedge:29/20", param.Allowance, zones.Hedge, "reserve, which also keeps allowed zones for small jobs"),
		problems.Plain(zones.Share(), "our own harmonic rule, within 59/40: a fixed share of large jobs and of bins share intervals"),
	},
	Flags:    append(problems.SizeFlags(), parts.Irregular),
	Widest:   props.Domain{Irregular: true},
	Linear:   prove.Zones,
	Export:   parts.Export(mip.Zones),
	Board:    board,
	Bins:     lower.Zones,
	Claims:   claims,
	Commands: []problems.Command[zones.Env, int64, int64]{simulateCommand},
}

func claims() []problems.Claim {
	return slices.Concat(
		catalogue.InChapter(catalogue.Zones, boundEntries(), studyEntries(), offlineZoneEntries()),
		catalogue.InChapter(catalogue.PastZones, beyondEntries(), shareEntries()))
}
