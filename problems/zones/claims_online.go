package zones

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/problems/internal/packings"
	"github.com/gauntlet/gauntlet/props"
)

type zoneCase = props.Case[zones.Env, int64, int64]

func onlineZoneAlgorithms() []zones.Algorithm {
	return []zones.Algorithm{
		zones.LS(), zones.HNF(), zones.BNF(big.NewRat(1, 4)), zones.BNF(big.NewRat(3, 4)), zones.HFF(),
		zones.HH(3), zones.HH(4), zones.HH(10), zones.HHStrict(4), zones.FH(3), zones.FH(11),
		zones.Reserve(big.NewRat(3, 2)), zones.Reserve(big.NewRat(7, 4)), zones.Hedge(big.NewRat(29, 20)), zones.Share(),
	}
}

// firstFitLevels are the sizes of the families built on firstFitLayout.
var firstFitLevels = []int64{5, 10, 20, 40}

// justBelow is a bound 2% below the ratio of the best known family, for a test of power.
func justBelow(ratio string, constant int) string {
	return fmt.Sprintf("alg <= 49/50*%s*opt + %d", ratio, constant)
}

// longSearch is one search of an asymptotic bound, where the worst ratio takes many
// rounds of annealing to find.
func longSearch(alg zones.Algorithm, maxSize *big.Rat, bound, tooStrong string, cases int64) []catalogue.Check {
	return catalogue.Of(catalogue.Upper(props.Zones, alg, props.Domain{MaxSize: maxSize}, bound, tooStrong).Over(cases))
}

// The cases that a longSearch needs for next fit's families, and for first fit's.
const nextFitCases, firstFitCases = 200_000, 500_000

func hffTendsToFiveHalves() catalogue.Check {
	return catalogue.TendsTo(big.NewRat(5, 2), 2, "ε, 1 - ε …, then first fit's family", props.Zones, zones.HFF(), hffFamily, firstFitLevels...)
}

func boundEntries() []catalogue.Entry {
	z, brute := props.Zones, catalogue.ByBruteForce(props.Zones, exact.BruteZones)
	parametric := func(alg zones.Algorithm, m int64, ratio string) []catalogue.Check {
		return catalogue.Asymptotic(z, alg, big.NewRat(1, m), "alg <= "+ratio+"*opt + 1", justBelow(ratio, 1))
	}
	nextFit := func(alg zones.Algorithm, m int64) catalogue.Check {
		return catalogue.TendsTo(big.NewRat(m*m+m-1, m*(m-1)), 6, fmt.Sprintf("next fit's family below 1/%d, topped", m), z, alg,
			func(n int64) zoneMember { return topped(packings.NextFit(m, n), m) })
	}
	return []catalogue.Entry{{
		ID: "zones/bin-packing-link", Source: catalogue.Khammuang2007 + "Proposition 1",
		Statement: "opt is the least i for which the n - i shortest jobs pack into i bins",
		Checks:    catalogue.Of(catalogue.Lemma(brute, zones.Algorithm{}, props.Domain{MaxJobs: 6}, binPackingLink)),
	}, {
		ID: "zones/longest-in-forbidden", Source: catalogue.Khammuang2007 + "Lemma 11",
		Statement: "some optimal schedule has its opt longest jobs in the forbidden zones",
		Checks:    catalogue.Of(catalogue.Lemma(brute, zones.Algorithm{}, props.Domain{MaxJobs: 6}, longestInForbidden)),
	}, {
		ID: "zones/lower-9-7", Source: catalogue.Khammuang2007 + "Proposition 2",
		Statement: "an adaptive adversary forces 9/7 on any on-line algorithm",
		Checks:    catalogue.Of(catalogue.Duels(z, adversary.ZonesNineSevenths, big.NewRat(9, 7), []int{21, 210}, onlineZoneAlgorithms())),
	}, {
		ID: "zones/gap-lemma", Source: catalogue.Khammuang2007 + "Lemma 3",
		Statement: "on sizes up to 1/m, the zone version of nf or ff is 1/m worse than in bins, or more, and keeps (m+1)/(m-1)",
		Checks: slices.Concat(
			longSearch(zoneVersion(2, false), big.NewRat(1, 2), "alg <= 3*opt + 1", justBelow("3", 1), nextFitCases),
			parametric(zoneVersion(3, false), 3, "2/1"),
			catalogue.Asymptotic(z, zoneVersion(2, true), big.NewRat(1, 2), "alg <= 3*opt + 1", justBelow("2", 1)),
			catalogue.Asymptotic(z, zoneVersion(3, true), big.NewRat(1, 3), "alg <= 2*opt + 1", justBelow("5/3", 1)),
			catalogue.Of(nextFit(zoneVersion(2, false), 2), nextFit(zoneVersion(3, false), 3),
				catalogue.TendsTo(big.NewRat(2, 1), 1, "first fit's family below 1/2, topped", z, zoneVersion(2, true),
					func(n int64) zoneMember { return topped(packings.FirstFit(n), 2) }, firstFitLevels...))),
	}, {
		ID: "zones/ls-2", Source: catalogue.Abdekhodaee2013 + "Proposition 2",
		Statement: "ls: alg <= 2 opt, and that is tight",
		Checks: append(catalogue.Asymptotic(z, zones.LS(), nil, "alg <= 2*opt", justBelow("2", 0)),
			catalogue.TendsTo(big.NewRat(2, 1), 4, "1, ε, 1, ε …", z, zones.LS(), lsFamily(1)),
			catalogue.Proof(z, prove.Zones, zones.LS(), props.Domain{MaxJobs: 8}, "alg <= 2*opt")),
	}, {
		ID: "zones/ls-parametric", Source: catalogue.Khammuang2007 + "Proposition 4",
		Statement: "ls on sizes up to 1/m: alg <= (1 + 1/m) opt + 1, and that is tight",
		Checks: slices.Concat(
			parametric(zones.LS(), 2, "3/2"),
			parametric(zones.LS(), 3, "4/3"),
			catalogue.Of(catalogue.TendsTo(big.NewRat(3, 2), 3, "1/2, 1/2, ε …", z, zones.LS(), lsFamily(2)), catalogue.TendsTo(big.NewRat(4, 3), 2, "1/3, 1/3, 1/3, ε …", z, zones.LS(), lsFamily(3)))),
	}, {
		ID: "zones/hnf-3", Source: catalogue.Khammuang2007 + "Propositions 5 and 7",
		Statement: "hnf: alg <= 3 opt + 1, and that is tight even on sizes up to 1/2",
		Checks: append(longSearch(zones.HNF(), nil, "alg <= 3*opt + 1", justBelow("3", 1), nextFitCases),
			catalogue.TendsTo(big.NewRat(3, 1), 9, "1/2 - ε, 3ε …", z, zones.HNF(), hnfBelow(2))),
	}, {
		ID: "zones/hnf-parametric", Source: catalogue.Khammuang2007 + "Proposition 6",
		Statement: "hnf on sizes up to 1/m: alg <= (m+1)/(m-1) opt + 1, and a family reaches (m²+m-1)/(m(m-1))",
		Checks:    slices.Concat(parametric(zones.HNF(), 3, "4/2"), parametric(zones.HNF(), 4, "5/3"), catalogue.Of(nextFit(zones.HNF(), 2), nextFit(zones.HNF(), 3), nextFit(zones.HNF(), 4))),
	}, {
		ID: "zones/bnf", Source: catalogue.Khammuang2007 + "Proposition 8",
		Statement: "bnf: alg <= 4 opt + 1; families reach 2 for b < 1/2, and 3 otherwise",
		Checks: slices.Concat(
			catalogue.Asymptotic(z, zones.BNF(big.NewRat(1, 4)), nil, "alg <= 4*opt + 1", justBelow("2", 1)),
			// The search reaches about 3.2, and the best known family 7/2.
			longSearch(zones.BNF(big.NewRat(3, 4)), nil, "alg <= 4*opt + 1", "alg <= 31/10*opt + 1", 250_000),
			catalogue.Of(catalogue.TendsTo(big.NewRat(2, 1), 4, "triples", z, zones.BNF(big.NewRat(1, 4)), bnfFamily(big.NewRat(1, 4))),
				catalogue.TendsTo(big.NewRat(3, 1), 9, "1/2 - ε, 3ε …", z, zones.BNF(big.NewRat(1, 2)), hnfBelow(2)),
				catalogue.TendsTo(big.NewRat(3, 1), 3, "quintuples", z, zones.BNF(big.NewRat(3, 4)), bnfFamily(big.NewRat(3, 4))))),
	}, {
		ID: "zones/hff", Source: catalogue.Khammuang2007 + "Proposition 9",
		Statement: "hff: alg <= 27/10 opt + 2, and a family reaches 5/2",
		// From an optimum of 5 on, this follows from zones/hff-5-2, which has the long search.
		Checks: catalogue.Of(catalogue.Upper(z, zones.HFF(), props.Domain{MaxJobs: 14}, "alg <= 27/10*opt + 2", "alg <= 49/25*opt"), hffTendsToFiveHalves()),
	}, {
		ID: "zones/hh-large-first", Source: catalogue.Khammuang2007 + "Lemma 10",
		Statement: "hh does no better when the jobs above 1/2 come first",
		Checks:    catalogue.Of(catalogue.Lemma(z, zones.HH(4), props.Domain{MaxJobs: 24}, largeFirst)),
	}, {
		ID: "zones/hh-bound", Source: catalogue.Khammuang2007 + "Lemma 12 and Table 1",
		Statement: "hh:M: alg <= G_M opt + M + 1, and G_M is as Table 1 prints it",
		Checks: slices.Concat(catalogue.Of(reproduces(table1)),
			catalogue.Asymptotic(z, zones.HH(3), nil, hhBound(3), justBelow(hhRatio(3).String(), 4)),
			catalogue.Asymptotic(z, zones.HH(4), nil, hhBound(4), justBelow(hhRatio(4).String(), 5)),
			catalogue.Asymptotic(z, zones.HH(7), nil, hhBound(7), justBelow(hhRatio(7).String(), 8))),
	}, {
		ID: "zones/hh-limit", Source: catalogue.Khammuang2007 + "Lemma 13 and Proposition 14",
		Statement: "hh:M tends to 1.9231177… as M grows",
		Checks: catalogue.Of(catalogue.Family[zones.Env, int64, int64]{
			Name: "hh:(l+1) on 1, 1/3, 1/3, 1/4, 1/13 … 1/(l+1)", Problem: z, Rate: 1, Sizes: []int64{12, 156, 24492},
			Limit: packings.SumOfInverses(2, 2, 2, 3, 12, 156, 24492, 24492*24493),
			Alg:   func(l int64) zones.Algorithm { return zones.HH(int(l + 1)) },
			Build: func(l int64) zoneMember { return packings.Harmonic(l, packings.Sylvester(l, 2, 2, 3), true).InZones() },
		}),
	}, {
		ID: "zones/hh-strict-fit", Source: catalogue.Khammuang2007 + "Lemma 12, with loose wording read to the letter", False: true,
		Statement: "Lemma 12 holds if a job must be smaller than the gap that takes it",
		Checks: catalogue.Of(catalogue.Upper(z, zones.HHStrict(4), props.Domain{}, hhBound(4), "").
			RefutedBy(zones.Instance{Env: zones.Regular(2), Jobs: packings.Times(30, 1)})),
	}}
}

func ascending(in zones.Instance) (zone int64, sizes []int64) {
	return in.Env.Cycle[0].Allowed, slices.Sorted(slices.Values(in.Jobs))
}

func pack(capacity int64, sizes []int64) exact.Solution[int] {
	return catalogue.Optimum(props.BinPack, binpack.Instance{Env: binpack.Env{Capacity: capacity}, Jobs: sizes})
}

// binPackingLink overclaims by packing the longest jobs instead.
func binPackingLink(c *zoneCase, overclaim bool) error {
	zone, sizes := ascending(c.Instance)
	if overclaim {
		slices.Reverse(sizes)
	}
	i := int64(0)
	for pack(zone, sizes[:int64(len(sizes))-i]).Value > i {
		i++
	}
	if i != c.Opt.Value {
		return fmt.Errorf("the optimum is %d, and bin packing gives %d", c.Opt.Value, i)
	}
	return nil
}

// longestInForbidden builds the schedule, and shows it to the referee. It
// overclaims that the shortest jobs would do.
func longestInForbidden(c *zoneCase, overclaim bool) error {
	zone, sizes := ascending(c.Instance)
	if overclaim {
		slices.Reverse(sizes)
	}
	rest := len(sizes) - int(c.Opt.Value)
	packing := pack(zone, sizes[:rest])
	l := packings.Layout{Capacity: zone, Jobs: sizes, Bins: make([][]int64, len(sizes)), Tops: make([]int64, len(sizes))}
	for i, bin := range packing.Schedule {
		l.Bins[bin] = append(l.Bins[bin], sizes[i])
	}
	copy(l.Tops, sizes[rest:])
	m := l.InZones()
	if value, violations := props.Zones.Rules.Check(m.Instance, m.Schedule); violations != nil || value != c.Opt.Value {
		return fmt.Errorf("with those jobs in the forbidden zones it takes %d intervals, not %d", value, c.Opt.Value)
	}
	return nil
}

// largeFirst overclaims that the order makes no difference.
func largeFirst(c *zoneCase, overclaim bool) error {
	zone, moved := c.Instance.Env.Cycle[0].Allowed, c.Instance
	large := func(p int64) bool { return 2*p > zone }
	moved.Jobs = append(slices.DeleteFunc(slices.Clone(moved.Jobs), func(p int64) bool { return !large(p) }),
		slices.DeleteFunc(slices.Clone(moved.Jobs), large)...)
	value, err := catalogue.ValueOf(props.Zones, zones.HH(4), moved)
	if err == nil && (value < c.Alg || overclaim && value > c.Alg) {
		err = fmt.Errorf("with the large jobs first it takes %d intervals, not %d", value, c.Alg)
	}
	return err
}
