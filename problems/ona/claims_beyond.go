package ona

import (
	"math/big"

	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/props"
)

// beyondEntries go further than the 2008 report. They claim no novelty.
func beyondEntries() []catalogue.Entry {
	o := props.ONA
	closesGap := func(k int) func(a int64) calendarMember {
		return func(a int64) calendarMember {
			return solved(calendar([]int64{a, 1, a - 1}, []int64{a, 2 * a, 3*a - 1, 5*a - 1, 6*a - 3, 8*a - 3}[:2*k]...))
		}
	}
	return []catalogue.Entry{{
		ID: "ona/ls-one-period-5-3", Source: catalogue.PastThePapers,
		Statement: "ls with one period: alg <= 5/3 opt, and that is tight",
		Checks: catalogue.Of(
			catalogue.Upper(o, ona.LS(), props.Domain{Periods: 1, MaxJobs: 10}, "alg <= 5/3*opt", "alg <= 33/20*opt").Over(5*catalogue.UsualCases),
			catalogue.Upper(onePeriod(), ona.LS(), props.Domain{MaxJobs: 10}, "alg <= 5/3*opt", "alg <= 33/20*opt").Over(5*catalogue.UsualCases),
			catalogue.TendsTo(big.NewRat(5, 3), 1, "a+1, a, a", o, ona.LS(), func(a int64) calendarMember {
				return solved(calendar([]int64{a + 1, a, a}, 2*a, 3*a+1))
			}, 2, 20, 200, 20_000),
			catalogue.Proof(o, prove.ONA, ona.LS(), props.Domain{MaxJobs: 6, Periods: 1}, "alg <= 5/3*opt")),
	}, {
		ID: "ona/ls-gaps-closed", Source: catalogue.PastThePapers,
		Statement: "ls, in one order of the list: a family tends to 3 with two periods and to 9/2 with three, the top of Theorem 4's ranges",
		Checks: catalogue.Of(catalogue.TendsTo(big.NewRat(3, 1), 3, "a, 1, a-1 and two periods", o, ona.LS(), closesGap(2), calendarSizes...),
			catalogue.TendsTo(big.NewRat(9, 2), 5, "a, 1, a-1 and three periods", o, ona.LS(), closesGap(3), calendarSizes...)),
	}}
}
