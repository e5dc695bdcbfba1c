package zones

import (
	"context"
	"fmt"
	"math/big"

	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/problems/zones/internal/simulate"
	"github.com/gauntlet/gauntlet/props"
)

type zoneClaim = props.Claim[zones.Env, int64, int64]

// studyEntries are what the simulation study of 2007 says, of jobs in random order and of sorted ones.
func studyEntries() []catalogue.Entry {
	const source = catalogue.Khammuang2007 + "the simulation study"
	ls, hnf, hff, hh := zones.LS(), zones.HNF(), zones.HFF(), zones.HH(4)
	sameAsHNF := catalogue.Upper(props.Zones, hff, props.Domain{Order: props.Increasing}, "alg == hnf", "").
		Beside(hnf).Overclaiming(func(c *zoneClaim) { c.Domain.Order = props.Decreasing })
	allAlike := catalogue.Upper(props.Zones, hff, props.Domain{Order: props.Decreasing, MinSize: big.NewRat(1, 2)}, "alg == ls; alg == hnf; alg == hh", "").
		Beside(ls, hnf, hh).Overclaiming(func(c *zoneClaim) { c.Domain.MinSize = big.NewRat(49, 100) })
	ranks := func(distribution string, orders ...[]zones.Algorithm) (checks []catalogue.Check) {
		for _, steps := range []int64{10, 100} {
			for _, order := range orders {
				checks = append(checks, simulation([]ordering{{simulate.Workload{Distribution: distribution, Steps: steps}, order}}))
			}
		}
		return checks
	}
	return []catalogue.Entry{{
		ID: "zones/simulation", Source: source,
		Statement: "on uniform sizes in 100 steps, hff beats hnf, which beats hh:4, which beats ls",
		Checks:    catalogue.Of(simulation(paperOrderings())),
	}, {
		ID: "zones/increasing", Source: source,
		Statement: "on increasing sizes hff equals hnf, and on uniform ones hnf and hh:4 end ahead of ls",
		Checks:    append(ranks("ascending", []zones.Algorithm{hnf, ls}, []zones.Algorithm{hh, ls}), sameAsHNF.Over(10_000)),
	}, {
		ID: "zones/decreasing", Source: source,
		Statement: "on decreasing sizes ls, hnf, hff and hh:4 are equal while jobs are above 1/2, and on uniform ones hff ends best and hh:4 worst",
		Checks:    append(ranks("descending", []zones.Algorithm{hff, ls, hh}, []zones.Algorithm{hff, hnf, hh}), allAlike.Over(10_000)),
	}}
}

// ordering is a workload, and algorithms from the best to the worst on it.
type ordering struct {
	workload simulate.Workload
	order    []zones.Algorithm
}

// paperOrderings are those that the 2007 study reports. The first is the claim.
// The others depend on parameters that the paper leaves out, or go beyond the
// claim, and are reported as found.
func paperOrderings() []ordering {
	hnfAhead := []zones.Algorithm{zones.HFF(), zones.HNF(), zones.HH(4), zones.LS()}
	hhAhead := []zones.Algorithm{zones.HFF(), zones.HH(4), zones.HNF(), zones.LS()}
	on := func(distribution string, steps int64, order []zones.Algorithm) ordering {
		return ordering{simulate.Workload{Distribution: distribution, Steps: steps}, order}
	}
	return []ordering{
		on("uniform", 100, hnfAhead), on("uniform", 10, hhAhead), on("normal", 100, hnfAhead), on("normal", 10, hhAhead),
		on("triangular", 100, hnfAhead), on("exponential", 100, hhAhead), on("exponential", 10, hnfAhead),
	}
}

func simulation(orderings []ordering) catalogue.Fact {
	const jobs, runs = 500, 200
	return func(seed uint64, note func(string, ...any)) (int64, error) {
		for i, o := range orderings {
			curves, err := simulate.Run(context.Background(), o.workload, o.order, jobs, runs, seed)
			if err != nil {
				return 0, err
			}
			line, agrees := fmt.Sprintf("%s in %d steps:", o.workload.Distribution, o.workload.Steps), true
			for k, c := range curves {
				line += fmt.Sprintf(" %s %.3f", c.Algorithm, c.Final())
				agrees = agrees && (k == 0 || curves[k-1].Final() < c.Final())
			}
			switch {
			case agrees:
				note("%s, in the paper's order", line)
			case i == 0:
				return 0, fmt.Errorf("%s, not in the paper's order", line)
			default:
				note("%s, not in the paper's order", line)
			}
		}
		return int64(len(orderings) * runs), nil
	}
}
