// Package makespan describes scheduling on identical machines to the command.
package makespan

import (
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/internal/arith/param"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/solve/mip"
	"github.com/gauntlet/gauntlet/problems"
	"github.com/gauntlet/gauntlet/problems/internal/parts"
	"github.com/gauntlet/gauntlet/props"
)

// Spec is the problem makespan.
var Spec = problems.Spec[makespan.Env, int64, int]{
	Problem: props.Makespan,
	Algorithms: []problems.Algorithm[makespan.Env, int64, int]{
		problems.Plain(makespan.LS(), "list scheduling: the least loaded machine"),
		problems.Plain(makespan.LPT(), "list scheduling, longest job first"),
		parts.OfWhole("multifit:K", "multifit:7", param.Halvings, makespan.Multifit, "first fit decreasing, at a capacity found in K halvings"),
		problems.Plain(makespan.Differencing(), "the largest differencing method of Karmarkar and Karp"),
	},
	Flags:  []problems.Flag{problems.MachinesFlag()},
	Linear: prove.Makespan,
	Export: parts.Export(mip.Makespan),
	Claims: func() []problems.Claim { return catalogue.InChapter(catalogue.OtherProblems, entries()) },
}
