package ona

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/props"
)

type calendarMember = catalogue.Member[ona.Env, int64, int64]

var calendarSizes = []int64{100, 1000, 10_000, 1_000_000}

// calendarEntries are Sections 3 and 4 of the 2008 report.
func calendarEntries() []catalogue.Entry {
	o, worst, ls := props.ONA, ona.SemiActiveWorst(), ona.LS()
	bounded := props.Domain{Bounded: true, MaxJobs: 6}
	periods := func(k int) props.Domain { return props.Domain{Periods: k, MaxJobs: 10} }
	tight := func(p *props.Problem[ona.Env, int64, int64], alg ona.Algorithm, build func(k, size int64) ona.Instance, limit func(k int64) int64) (all []catalogue.Check) {
		for _, k := range []int64{2, 3, 5} {
			all = append(all, catalogue.TendsTo(big.NewRat(limit(k), 1), 16*k, fmt.Sprintf("two jobs and %d periods", k), p, alg,
				func(size int64) calendarMember { return solved(build(k, size)) }, calendarSizes...))
		}
		return all
	}
	twoK := func(k int64) int64 { return 2 * k }
	endsLate := func(c *calendarCase) bool {
		return len(c.Instance.Env.Periods) >= 2 && c.Opt.Value > c.Instance.Env.Periods[1].Start
	}
	endsEarly := func(c *calendarCase) bool { return len(c.Instance.Env.Periods) >= 2 && !endsLate(c) }
	return []catalogue.Entry{{
		ID: "mna/semi-active-2k", Source: catalogue.Brauner2008 + "Proposition 1",
		Statement: "a semi-active schedule with K bounded periods: alg <= 2K opt, and that is tight for ff and ls",
		Checks: slices.Concat(catalogue.Of(catalogue.Upper(props.MNA, worst, bounded, "alg <= 2*K*opt", "alg <= 49/25*K*opt")),
			tight(props.MNA, ona.FirstFit(), mnaFamily, twoK), tight(props.MNA, ls, mnaFamily, twoK)),
	}, {
		ID: "ona/semi-active-2k", Source: catalogue.Brauner2008 + "Proposition 2",
		Statement: "a semi-active schedule with K bounded periods: alg <= 2K opt, and that is tight for ff; ff and ls are semi-active",
		Checks: slices.Concat(catalogue.Of(catalogue.Upper(o, worst, bounded, "alg <= 2*K*opt", "alg <= 49/25*K*opt"),
			catalogue.Lemma(o, ona.FirstFit(), props.Domain{MaxJobs: 10}, semiActive), catalogue.Lemma(o, ls, props.Domain{MaxJobs: 10}, semiActive)),
			tight(o, ona.FirstFit(), onaFamily, twoK)),
	}, {
		ID: "ona/ls-lower", Source: catalogue.Brauner2008 + "Lemma 2",
		Statement: "ls: a family tends to 2(K-1), once the periods of length Δ + ε begin with the third",
		Checks:    tight(o, ls, lsFamilyOfPeriods, func(k int64) int64 { return 2 * (k - 1) }),
	}, {
		ID: "ona/late-optimum", Source: catalogue.Brauner2008 + "Lemma 3",
		Statement: "a semi-active schedule, where the optimum ends after the second period: alg <= 2(K-1) opt",
		Checks:    catalogue.Of(catalogue.Upper(o, worst, bounded, "alg <= 2*(K - 1)*opt", "alg <= 3/2*(K - 1)*opt").Assuming(endsLate)),
	}, {
		ID: "ona/early-optimum", Source: catalogue.Brauner2008 + "Lemma 4",
		Statement: "ls, where the optimum ends before the second of K >= 2 periods: alg <= 3K/2 opt",
		Checks:    catalogue.Of(catalogue.Upper(o, ls, bounded, "alg <= 3/2*K*opt", "alg <= 6/5*K*opt").Over(4 * catalogue.UsualCases).Assuming(endsEarly)),
	}, {
		ID: "ona/ls-one-period", Source: catalogue.Brauner2008 + "Theorem 4 and Lemma 4", False: true,
		Statement: "ls with one bounded period: alg <= 3/2 opt",
		Checks:    catalogue.Of(catalogue.Upper(o, ls, periods(1), "alg <= 3/2*opt", "").RefutedBy(calendar([]int64{3, 2, 2}, 4, 7))),
	}, {
		ID: "ona/ls-two-periods", Source: catalogue.Brauner2008 + "Theorem 4",
		Statement: "ls with two bounded periods: alg <= 3 opt",
		Checks: catalogue.Of(catalogue.Upper(o, ls, periods(2), "alg <= 3*opt", "alg <= 49/50*3*opt").Over(5*catalogue.UsualCases),
			catalogue.Proof(o, prove.ONA, ls, props.Domain{MaxJobs: 3, Periods: 2}, "alg <= 3*opt")),
	}, {
		ID: "ona/ls-three-periods", Source: catalogue.Brauner2008 + "Theorem 4",
		Statement: "ls with three bounded periods: alg <= 9/2 opt",
		Checks: catalogue.Of(catalogue.Upper(o, ls, periods(3), "alg <= 9/2*opt", "alg <= 49/50*9/2*opt").Over(5*catalogue.UsualCases),
			catalogue.Proof(o, prove.ONA, ls, props.Domain{MaxJobs: 2, Periods: 3}, "alg <= 9/2*opt")),
	}, {
		ID: "ona/ls-many-periods", Source: catalogue.Brauner2008 + "Theorem 3",
		Statement: "ls with K >= 4 bounded periods: alg <= 2(K-1) opt",
		Checks: catalogue.Of(catalogue.Upper(o, ls, periods(4), "alg <= 2*(K - 1)*opt", "alg <= 49/25*(K - 1)*opt").Over(4*catalogue.UsualCases),
			catalogue.Upper(o, ls, periods(6), "alg <= 2*(K - 1)*opt", "alg <= 49/25*(K - 1)*opt").Over(15*catalogue.UsualCases)),
	}, {
		ID: "ona/partition-gap", Source: catalogue.Brauner2008 + "Theorem 5",
		Statement: "in the reduction from partition, opt is p(N) if the answer is yes, and above 2p(N) if it is no",
		Checks:    catalogue.Of(catalogue.Reduction(partitionGap)),
	}, {
		ID: "ona/lambda-2", Source: catalogue.Brauner2008 + "Lemma 5",
		Statement: "a semi-active schedule, where the work reaches past the start of the last period: alg <= 2 opt",
		Checks: catalogue.Of(catalogue.Upper(o, worst, props.Domain{MaxJobs: 6}, "alg <= 2*opt", "alg <= 9/5*opt").Assuming(func(c *calendarCase) bool {
			return ints.Sum(c.Instance.Jobs) > lastPeriod(c).Start
		})),
	}, {
		ID: "ona/lambda-bound", Source: catalogue.Brauner2008 + "Theorem 6",
		Statement: "ls, where the work is λ times the longest period: alg <= (1 + 2K/λ) opt",
		Checks:    catalogue.Of(catalogue.Upper(o, ls, props.Domain{MaxJobs: 10}, "alg <= (1 + 2*K*delta/work)*opt", "alg <= (1 + K*delta/work)*opt").Over(2 * catalogue.UsualCases)),
	}, {
		ID: "ona/uncovered-period", Source: catalogue.Brauner2008 + "Section 4, Figures 4 and 5",
		Statement: "a job longer than every period may have no place before the last; an optimum of such jobs may have to leave a period uncovered",
		Checks: catalogue.Of(catalogue.Example(o, bounded, homeless),
			catalogue.Example(o, props.Domain{Periods: 2, MaxJobs: 4}, leavesUncovered)),
	}}
}

func solved(in ona.Instance) calendarMember {
	return calendarMember{Instance: in, Schedule: exact.BruteONA(in).Schedule}
}

// extend adds periods of one length, a gap apart, until there are k.
func extend(in ona.Instance, k, gap, length int64) ona.Instance {
	for n := int64(len(in.Env.Periods)); n < k; n++ {
		start := in.Env.Periods[n-1].End + gap
		in.Env.Periods = append(in.Env.Periods, ona.Period{Start: start, End: start + length})
	}
	return in
}

// mnaFamily is that of Proposition 1, with ε one tick and 1 as u ticks.
func mnaFamily(k, u int64) ona.Instance {
	in := extend(calendar([]int64{1, u}, u, u+k-1), k, u-1, u)
	in.Env.MNA = true
	return in
}

// onaFamily is that of Proposition 2, with ε two ticks and Δ as d.
func onaFamily(k, d int64) ona.Instance {
	return extend(calendar([]int64{2, d - 1}, 0, d-2), k, d-4, d)
}

// lsFamilyOfPeriods is that of Lemma 2, with ε two ticks and Δ as d.
func lsFamilyOfPeriods(k, d int64) ona.Instance {
	return extend(extend(calendar([]int64{2, d + 1}, 2, d+2, d+2, d+4), min(k, 3), d-2, d+2), k, d, d+2)
}

// semiActive overclaims that the machine never waits.
func semiActive(c *calendarCase, overclaim bool) error {
	var free int64
	for _, start := range slices.Sorted(slices.Values(c.Schedule)) {
		job := slices.Index(c.Schedule, start)
		earliest, _ := c.Instance.Env.Earliest(free, c.Instance.Jobs[job])
		if overclaim {
			earliest = free
		}
		if earliest != start {
			return fmt.Errorf("job %d starts at %d, and could start at %d", job, start, earliest)
		}
		free = start + c.Instance.Jobs[job]
	}
	return nil
}

func lastPeriod(c *calendarCase) ona.Period {
	return c.Instance.Env.Periods[len(c.Instance.Env.Periods)-1]
}

func longestPeriod(c *calendarCase) (longest int64) {
	for _, p := range c.Instance.Env.Periods {
		longest = max(longest, length(p))
	}
	return longest
}

// homeless is Figure 4, with a job that would have time enough.
func homeless(c *calendarCase) string {
	for i, p := range c.Instance.Jobs {
		start, _ := c.Instance.Env.Earliest(0, p)
		if last := lastPeriod(c).Start; p > longestPeriod(c) && p <= last && start+p > last {
			return fmt.Sprintf("job %d is longer than every period and no longer than s_K = %d, yet cannot end by then", i, last)
		}
	}
	return ""
}

// leavesUncovered is Figure 5, where all periods matter and jobs are no fewer.
func leavesUncovered(c *calendarCase) string {
	if slices.Min(c.Instance.Jobs) < longestPeriod(c) || c.Opt.Value < lastPeriod(c).End ||
		len(c.Instance.Jobs) < len(c.Instance.Env.Periods) {
		return ""
	}
	if makespan, ok := coverAll(0, c.Instance.Jobs, c.Instance.Env.Periods); !ok || makespan > c.Opt.Value {
		return "no job is shorter than a period, yet no optimal schedule covers every period"
	}
	return ""
}

// coverAll is the least makespan, from time t, with every period covered.
func coverAll(t int64, jobs []int64, periods []ona.Period) (makespan int64, ok bool) {
	if len(periods) == 0 {
		return t + ints.Sum(jobs), true
	}
	for i, p := range jobs {
		for covered := range len(periods) + 1 {
			start := t
			if covered > 0 {
				start = max(t, periods[covered-1].End-p)
			}
			if start > periods[0].Start || covered < len(periods) && start+p > periods[covered].Start {
				continue
			}
			if end, found := coverAll(start+p, slices.Concat(jobs[:i], jobs[i+1:]), periods[covered:]); found && (!ok || end < makespan) {
				makespan, ok = end, true
			}
		}
	}
	return makespan, ok
}
