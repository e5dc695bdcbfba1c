package ona

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/search"
	"github.com/gauntlet/gauntlet/props"
)

type calendarCase = props.Case[ona.Env, int64, int64]

// onePeriod is ona with one period of any length, before which the work does not fit.
func onePeriod() *props.Problem[ona.Env, int64, int64] {
	return catalogue.Variant(props.ONA, func(in *ona.Instance) {
		p := in.Env.Periods[0]
		early := max(p.Start-ints.Sum(in.Jobs)+1, 0)
		in.Env.Periods = append(in.Env.Periods[:0], ona.Period{Start: p.Start - early, End: p.End - early})
	}, func(in ona.Instance) bool {
		return len(in.Env.Periods) == 1 && ints.Sum(in.Jobs) > in.Env.Periods[0].Start
	})
}

// onePeriodEntries are Section 2 of the 2008 report, where the period may be of
// any length.
func onePeriodEntries() []catalogue.Entry {
	single := onePeriod()
	brute, few := catalogue.ByBruteForce(single, exact.BruteONA), props.Domain{MaxJobs: 5}
	coverable := func(c *calendarCase) bool { return slices.Max(c.Instance.Jobs) >= length(c.Instance.Env.Periods[0]) }

	return []catalogue.Entry{{
		ID: "ona/short-jobs-are-mna", Source: catalogue.Brauner2008 + "Section 2",
		Statement: "if every job is shorter than the one period, ona and mna have the same optimum",
		Checks:    catalogue.Of(catalogue.Lemma(brute, ona.Algorithm{}, few, sameAsMNA).Assuming(func(c *calendarCase) bool { return !coverable(c) })),
	}, {
		ID: "ona/longest-covers", Source: catalogue.Brauner2008 + "Lemma 1",
		Statement: "if the longest job can cover the one period, it does so in some optimal schedule",
		Checks:    catalogue.Of(catalogue.Lemma(brute, ona.Algorithm{}, few, longestCovers).Assuming(coverable)),
	}, {
		ID: "ona/subset-sum", Source: catalogue.Brauner2008 + "Theorem 1",
		Statement: "the reduction from subset sum keeps yes and no",
		Checks:    catalogue.Of(catalogue.Reduction(subsetSum)),
	}, {
		ID: "ona/easy-case", Source: catalogue.Brauner2008 + "Remark 1",
		Statement: "if all jobs but the shortest fit before the one period, the optimum has a closed form",
		Checks: catalogue.Of(catalogue.Lemma(brute, ona.Algorithm{}, few, easyCase).Assuming(func(c *calendarCase) bool {
			return ints.Sum(c.Instance.Jobs)-slices.Min(c.Instance.Jobs) <= c.Instance.Env.Periods[0].Start
		})),
	}, {
		ID: "ona/fptas", Source: catalogue.Brauner2008 + "Theorem 2, corrected",
		Statement: "fptas:ε, which keeps a covering job out of the subset sum: alg <= (1 + ε) opt",
		Checks: catalogue.Of(
			catalogue.Upper(single, ona.FPTAS(big.NewRat(1, 2)), props.Domain{MaxJobs: 16}, "alg <= 3/2*opt", "alg <= 51/50*opt"),
			catalogue.Upper(single, ona.FPTAS(big.NewRat(1, 20)), props.Domain{MaxJobs: 16}, "alg <= 21/20*opt", "alg <= 1001/1000*opt")),
	}, {
		ID: "ona/fptas-as-printed", Source: catalogue.Brauner2008 + "a slip in the proof of Theorem 2, which is true", False: true,
		Statement: "fptas-printed:ε, with every job in the subset sum: alg <= (1 + ε) opt",
		Checks:    catalogue.Of(catalogue.Upper(single, ona.FPTASPrinted(big.NewRat(1, 100)), props.Domain{MaxJobs: 16}, "alg <= 101/100*opt", "").RefutedBy(calendar([]int64{3, 1}, 3, 5))),
	}}
}

// calendar is an ona instance whose periods are given as start, end, start …
func calendar(jobs []int64, times ...int64) ona.Instance {
	in := ona.Instance{Jobs: jobs}
	for p := range slices.Chunk(times, 2) {
		in.Env.Periods = append(in.Env.Periods, ona.Period{Start: p[0], End: p[1]})
	}
	return in
}

func length(p ona.Period) int64 { return p.End - p.Start }

func subsetSums(numbers []int64) []int64 {
	sums := []int64{0}
	for _, a := range numbers {
		for _, sum := range sums {
			sums = append(sums, sum+a)
		}
	}
	return sums
}

func differsFromOptimum(c *calendarCase, value int64, of string) error {
	if value != c.Opt.Value {
		return fmt.Errorf("the optimum is %d, and %s gives %d", c.Opt.Value, of, value)
	}
	return nil
}

// sameAsMNA overclaims the same with the period a tick later.
func sameAsMNA(c *calendarCase, overclaim bool) error {
	in := c.Instance
	in.Env.MNA = true
	if p := in.Env.Periods[0]; overclaim {
		in.Env.Periods = []ona.Period{{Start: p.Start + 1, End: p.End + 1}}
	}
	return differsFromOptimum(c, exact.BruteONA(in).Value, "mna")
}

// longestCovers overclaims the same of the shortest job that can cover.
func longestCovers(c *calendarCase, overclaim bool) error {
	jobs, p := slices.Sorted(slices.Values(c.Instance.Jobs)), c.Instance.Env.Periods[0]
	at := len(jobs) - 1
	if overclaim {
		at, _ = slices.BinarySearch(jobs, length(p))
	}
	cover, total, idle := jobs[at], ints.Sum(jobs), p.End
	for _, before := range subsetSums(slices.Delete(jobs, at, at+1)) {
		if before <= p.Start {
			idle = min(idle, max(p.End-cover-before, 0))
		}
	}
	return differsFromOptimum(c, total+idle, "covering with that job")
}

// easyCase overclaims the first form for jobs of any length.
func easyCase(c *calendarCase, overclaim bool) error {
	jobs, p := c.Instance.Jobs, c.Instance.Env.Periods[0]
	if overclaim || slices.Max(jobs) >= length(p) {
		return differsFromOptimum(c, max(ints.Sum(jobs), p.End), "the closed form")
	}
	return differsFromOptimum(c, p.End+slices.Min(jobs), "the closed form")
}

func someNumbers(r *search.Rand) []int64 {
	numbers := make([]int64, 2+r.Below(4))
	for i := range numbers {
		numbers[i] = 1 + r.Below(12)
	}
	return numbers
}

func subsetSum(r *search.Rand) (instance []int64, direct, scheduled bool) {
	a := someNumbers(r)
	b, delta := 1+r.Below(ints.Sum(a)), ints.Sum(a)+1
	in := calendar(append(slices.Clone(a), delta), b, b+delta)
	return append(a, b), slices.Contains(subsetSums(a), b), exact.BruteONA(in).Value <= ints.Sum(in.Jobs)
}

// partitionGap answers yes by p(N) and no by more than 2p(N). A value between
// them is no answer, and comes out as the wrong one.
func partitionGap(r *search.Rand) (a []int64, direct, scheduled bool) {
	a = someNumbers(r)
	a[0] += ints.Sum(a) % 2
	b, extra := ints.Sum(a)/2, slices.Max(a)+1
	total := ints.Sum(a) + extra
	opt := exact.BruteONA(calendar(append(slices.Clone(a), extra), b, b+extra, total, 2*total)).Value
	if direct = slices.Contains(subsetSums(a), b); opt != total && opt <= 2*total {
		return a, direct, !direct
	}
	return a, direct, opt == total
}
