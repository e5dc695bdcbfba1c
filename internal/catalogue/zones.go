package catalogue

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/props"
)

type zoneCase = props.Case[zones.Env, int64, int64]

func onlineZoneAlgorithms() []zones.Algorithm {
	return []zones.Algorithm{
		zones.LS(), zones.HNF(), zones.BNF(rat(1, 4)), zones.BNF(rat(3, 4)), zones.HFF(),
		zones.HH(3), zones.HH(4), zones.HH(10), zones.HHStrict(4), zones.FH(3), zones.FH(11),
	}
}

// firstFitLevels are the sizes of the families built on firstFitLayout.
var firstFitLevels = []int64{5, 10, 20, 40}

func zoneEntries() []Entry {
	z, brute := props.Zones, byBruteForce(props.Zones, exact.BruteZones)
	parametric := func(alg zones.Algorithm, m, num, den int64) []check {
		return asymptotic(z, alg, rat(1, m), fmt.Sprintf("alg <= %d/%d*opt + 1", num, den), fmt.Sprintf("alg <= 3/4*%d/%d*opt + 1", num, den))
	}
	nextFit := func(alg zones.Algorithm, m int64) check {
		return tendsTo(rat(m*m+m-1, m*(m-1)), 6, fmt.Sprintf("next fit's family below 1/%d, topped", m), z, alg,
			func(n int64) zoneMember { return nextFitLayout(m, n).topped(m) })
	}
	return []Entry{{
		ID: "zones/bin-packing-link", Source: khammuang2007 + "Proposition 1",
		Statement: "opt is the least i for which the n - i shortest jobs pack into i bins",
		checks:    one(lemma(brute, zones.Algorithm{}, props.Domain{MaxJobs: 6}, binPackingLink)),
	}, {
		ID: "zones/longest-in-forbidden", Source: khammuang2007 + "Lemma 11",
		Statement: "some optimal schedule has its opt longest jobs in the forbidden zones",
		checks:    one(lemma(brute, zones.Algorithm{}, props.Domain{MaxJobs: 6}, longestInForbidden)),
	}, {
		ID: "zones/lower-9-7", Source: khammuang2007 + "Proposition 2",
		Statement: "an adaptive adversary forces 9/7 on any on-line algorithm",
		checks:    one(duels[zones.Env, int64, int64]{z, adversary.ZonesNineSevenths, rat(9, 7), []int{21, 210}, onlineZoneAlgorithms()}),
	}, {
		ID: "zones/gap-lemma", Source: khammuang2007 + "Lemma 3",
		Statement: "on sizes up to 1/m, the zone version of nf or ff is 1/m worse than in bins, or more, and keeps (m+1)/(m-1)",
		checks: checks(
			parametric(zoneVersion(2, false), 2, 3, 1), parametric(zoneVersion(3, false), 3, 2, 1),
			asymptotic(z, zoneVersion(2, true), rat(1, 2), "alg <= 3*opt + 1", "alg <= 8/5*opt + 1"),
			asymptotic(z, zoneVersion(3, true), rat(1, 3), "alg <= 2*opt + 1", "alg <= 7/5*opt + 1"),
			one(nextFit(zoneVersion(2, false), 2), nextFit(zoneVersion(3, false), 3),
				tendsTo(rat(2, 1), 1, "first fit's family below 1/2, topped", z, zoneVersion(2, true),
					func(n int64) zoneMember { return firstFitLayout(n).topped(2) }, firstFitLevels...))),
	}, {
		ID: "zones/ls-2", Source: abdekhodaee13 + "Proposition 2",
		Statement: "ls: alg <= 2 opt, and that is tight",
		checks: checks(asymptotic(z, zones.LS(), nil, "alg <= 2*opt", "alg <= 19/10*opt"),
			one(tendsTo(rat(2, 1), 4, "1, ε, 1, ε …", z, zones.LS(), lsFamily(1)))),
	}, {
		ID: "zones/ls-parametric", Source: khammuang2007 + "Proposition 4",
		Statement: "ls on sizes up to 1/m: alg <= (1 + 1/m) opt + 1, and that is tight",
		checks: checks(
			asymptotic(z, zones.LS(), rat(1, 2), "alg <= 3/2*opt + 1", "alg <= 4/3*opt + 1"),
			asymptotic(z, zones.LS(), rat(1, 3), "alg <= 4/3*opt + 1", "alg <= 6/5*opt + 1"),
			one(tendsTo(rat(3, 2), 3, "1/2, 1/2, ε …", z, zones.LS(), lsFamily(2)), tendsTo(rat(4, 3), 2, "1/3, 1/3, 1/3, ε …", z, zones.LS(), lsFamily(3)))),
	}, {
		ID: "zones/hnf-3", Source: khammuang2007 + "Propositions 5 and 7",
		Statement: "hnf: alg <= 3 opt + 1, and that is tight even on sizes up to 1/2",
		checks: checks(asymptotic(z, zones.HNF(), nil, "alg <= 3*opt + 1", "alg <= 5/2*opt + 1"),
			one(tendsTo(rat(3, 1), 9, "1/2 - ε, 3ε …", z, zones.HNF(), hnfFamily))),
	}, {
		ID: "zones/hnf-parametric", Source: khammuang2007 + "Proposition 6",
		Statement: "hnf on sizes up to 1/m: alg <= (m+1)/(m-1) opt + 1, and a family reaches (m²+m-1)/(m(m-1))",
		checks:    checks(parametric(zones.HNF(), 3, 4, 2), parametric(zones.HNF(), 4, 5, 3), one(nextFit(zones.HNF(), 2), nextFit(zones.HNF(), 3), nextFit(zones.HNF(), 4))),
	}, {
		ID: "zones/bnf", Source: khammuang2007 + "Proposition 8",
		Statement: "bnf: alg <= 4 opt + 1; families reach 2 for b < 1/2, and 3 otherwise",
		checks: checks(
			asymptotic(z, zones.BNF(rat(1, 4)), nil, "alg <= 4*opt + 1", "alg <= 9/5*opt + 1"),
			asymptotic(z, zones.BNF(rat(3, 4)), nil, "alg <= 4*opt + 1", "alg <= 5/2*opt + 1"),
			one(tendsTo(rat(2, 1), 4, "triples", z, zones.BNF(rat(1, 4)), bnfFamily(rat(1, 4))),
				tendsTo(rat(3, 1), 9, "1/2 - ε, 3ε …", z, zones.BNF(rat(1, 2)), hnfFamily),
				tendsTo(rat(3, 1), 3, "quintuples", z, zones.BNF(rat(3, 4)), bnfFamily(rat(3, 4))))),
	}, {
		ID: "zones/hff", Source: khammuang2007 + "Proposition 9",
		Statement: "hff: alg <= 27/10 opt + 2, and a family reaches 5/2",
		checks: checks(asymptotic(z, zones.HFF(), nil, "alg <= 27/10*opt + 2", "alg <= 19/10*opt + 2"),
			one(tendsTo(rat(5, 2), 2, "ε, 1 - ε …, then first fit's family", z, zones.HFF(), hffFamily, firstFitLevels...))),
	}, {
		ID: "zones/hh-large-first", Source: khammuang2007 + "Lemma 10",
		Statement: "hh does no better when the jobs above 1/2 come first",
		checks:    one(lemma(z, zones.HH(4), props.Domain{MaxJobs: 24}, largeFirst)),
	}, {
		ID: "zones/hh-bound", Source: khammuang2007 + "Lemma 12 and Table 1",
		Statement: "hh:M: alg <= G_M opt + M + 1, and G_M is as Table 1 prints it",
		checks: checks(one(reproduces(table1)),
			asymptotic(z, zones.HH(3), nil, hhBound(3), "alg <= 7/4*opt + 4"),
			asymptotic(z, zones.HH(4), nil, hhBound(4), "alg <= 7/4*opt + 5"),
			asymptotic(z, zones.HH(7), nil, hhBound(7), "alg <= 3/2*opt + 8")),
	}, {
		ID: "zones/hh-limit", Source: khammuang2007 + "Lemma 13 and Proposition 14",
		Statement: "hh:M tends to 1.9231177… as M grows",
		checks: one(family[zones.Env, int64, int64]{
			name: "hh:(l+1) on 1, 1/3, 1/3, 1/4, 1/13 … 1/(l+1)", problem: z, rate: 1, sizes: []int64{12, 156, 24492},
			limit: sumOfInverses(2, 2, 2, 3, 12, 156, 24492, 24492*24493),
			alg:   func(l int64) zones.Algorithm { return zones.HH(int(l + 1)) },
			build: func(l int64) zoneMember { return harmonicLayout(l, sylvester(l, 2, 2, 3), true).inZones() },
		}),
	}, {
		ID: "zones/hh-strict-fit", Source: khammuang2007 + "Lemma 12, read to the letter", False: true,
		Statement: "Lemma 12 holds if a job must be smaller than the gap that takes it",
		checks: one(upper(z, zones.HHStrict(4), props.Domain{}, hhBound(4), "").
			refutedBy(zones.Instance{Env: zones.Regular(2), Jobs: times(30, 1)})),
	}, {
		ID: "zones/simulation", Source: khammuang2007 + "the simulation study",
		Statement: "on uniform sizes in 100 steps, hff beats hnf, which beats hh:4, which beats ls",
		checks:    one(simulation(paperOrderings())),
	}}
}

func ascending(in zones.Instance) (zone int64, sizes []int64) {
	return in.Env.Cycle[0].Allowed, slices.Sorted(slices.Values(in.Jobs))
}

func pack(capacity int64, sizes []int64) exact.Solution[int] {
	return optimum(props.BinPack, binpack.Instance{Env: binpack.Env{Capacity: capacity}, Jobs: sizes})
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
	l := layout{capacity: zone, jobs: sizes, bins: make([][]int64, len(sizes)), tops: make([]int64, len(sizes))}
	for i, bin := range packing.Schedule {
		l.bins[bin] = append(l.bins[bin], sizes[i])
	}
	copy(l.tops, sizes[rest:])
	m := l.inZones()
	if value, violations := props.Zones.Rules.Check(m.in, m.schedule); violations != nil || value != c.Opt.Value {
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
	value, err := valueOf(props.Zones, zones.HH(4), moved)
	if err == nil && (value < c.Alg || overclaim && value > c.Alg) {
		err = fmt.Errorf("with the large jobs first it takes %d intervals, not %d", value, c.Alg)
	}
	return err
}

// fhBound is (1/2 + M/(M−1))·opt + M.
func fhBound(m int64) string {
	return fmt.Sprintf("alg <= %s*opt + %d", new(big.Rat).Add(rat(1, 2), rat(m, m-1)).RatString(), m)
}
