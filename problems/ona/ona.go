// Package ona describes operator and machine non-availability to the command.
package ona

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/internal/arith/param"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/solve/mip"
	"github.com/gauntlet/gauntlet/invariants"
	"github.com/gauntlet/gauntlet/problems"
	"github.com/gauntlet/gauntlet/problems/internal/parts"
	"github.com/gauntlet/gauntlet/props"
)

// ONA is the problem ona. Its claims are those of both problems.
var ONA = problems.Spec[ona.Env, int64, int64]{
	Problem: props.ONA,
	Algorithms: append(slices.Clone(MNA.Algorithms),
		parts.OfRatio("fptas:EPS", "fptas:0.1", param.Epsilon, ona.FPTAS, "within 1+EPS of the optimum, for one period"),
		parts.OfRatio("fptas-printed:EPS", "fptas-printed:0.1", param.Epsilon, ona.FPTASPrinted, "that scheme as the 2008 report prints it"),
	),
	Flags:  MNA.Flags,
	Widest: MNA.Widest,
	Linear: prove.ONA,
	Export: MNA.Export,
	Board:  newBoard(invariants.ONA, false),
	Claims: claims,
}

// MNA is the problem mna.
var MNA = problems.Spec[ona.Env, int64, int64]{
	Problem: props.MNA,
	Algorithms: []problems.Algorithm[ona.Env, int64, int64]{
		problems.Plain(ona.FirstFit(), "each job in turn starts as early as it can"),
		problems.Plain(ona.LS(), "the job that can start first goes next"),
		problems.Plain(ona.SemiActiveWorst(), "the worst order, with no needless waiting"),
	},
	Flags:  []problems.Flag{periodsFlag, boundedFlag, parts.Irregular},
	Widest: props.Domain{Irregular: true},
	Linear: prove.MNA,
	Export: parts.Export(mip.ONA),
	Board:  newBoard(invariants.MNA, true),
}

var periodsFlag = problems.Flag{
	Name: "periods", Usage: "exactly this many periods, bounded",
	Set: func(d *props.Domain, value string) (err error) {
		if d.Periods, err = strconv.Atoi(value); err != nil {
			return fmt.Errorf("%.40q is not a whole number", value)
		}
		return nil
	},
}

var boundedFlag = problems.Flag{
	Name: "bounded", Switch: true, Usage: "no period is longer than the work, which does not fit before the first",
	Set: func(d *props.Domain, value string) error {
		d.Bounded = value == "true"
		return nil
	},
}

func claims() []problems.Claim {
	return slices.Concat(
		catalogue.InChapter(catalogue.Periods, onePeriodEntries(), calendarEntries()),
		catalogue.InChapter(catalogue.PastPeriods, beyondEntries()))
}
