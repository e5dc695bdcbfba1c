package makespan

import (
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/props"
)

// cases is the effort of each search.
const cases = 20_000

func entries() []catalogue.Entry {
	p := props.Makespan
	two := props.Domain{MinMachines: 2, MaxMachines: 2}
	// tight searches for a case above a ratio, and meets the ratio on some
	// instances. The test of power has the search find such an instance itself.
	tight := func(alg makespan.Algorithm, d props.Domain, ratio string, instances ...makespan.Instance) []catalogue.Check {
		return catalogue.Of(
			catalogue.Upper(p, alg, d, "alg <= "+ratio+"*opt", "alg < "+ratio+"*opt").Over(cases),
			catalogue.Each(p.Claim(alg, "alg == "+ratio+"*opt"), instances...))
	}
	proof := func(alg makespan.Algorithm, jobs, machines int, order props.Order, bound string) catalogue.Check {
		return catalogue.Proof(p, prove.Makespan, alg, props.Domain{MaxJobs: jobs, MinMachines: 2, MaxMachines: machines, Order: order}, bound)
	}
	several := props.Domain{MinMachines: 2}
	sizes, online := []int{1, 7}, []makespan.Algorithm{makespan.LS()}
	return []catalogue.Entry{{
		ID: "makespan/ls", Source: "Graham 1966",
		Statement: "ls: alg <= (2 - 1/m) opt, and that is tight for every m",
		Checks: append(tight(makespan.LS(), several, "(2 - 1/m)", forEachCount(shortThenLong)...),
			proof(makespan.LS(), 8, 4, "", "alg <= (2 - 1/m)*opt")),
	}, {
		ID: "makespan/lpt", Source: "Graham 1969",
		Statement: "lpt: alg <= (4/3 - 1/(3m)) opt, and that is tight for every m",
		Checks: append(tight(makespan.LPT(), several, "(4/3 - 1/(3*m))", forEachCount(pairsAndATriple)...),
			proof(makespan.LPT(), 9, 4, props.Decreasing, "alg <= (4/3 - 1/(3*m))*opt")),
	}, {
		ID: "makespan/multifit-8-7", Source: "Coffman, Garey, Johnson 1978",
		Statement: "multifit:K on two machines: alg <= (8/7 + 1/2^K) opt, and 8/7 is reached",
		Checks: append(tight(makespan.Multifit(60), two, "8/7", onMachines(2, 3, 3, 2, 2, 2, 2)),
			catalogue.Upper(p, makespan.Multifit(2), two, "alg <= (8/7 + 1/4)*opt", "alg <= 8/7*opt").Over(cases)),
	}, {
		ID: "makespan/differencing-7-6", Source: "Fischetti, Martello 1987",
		Statement: "differencing on two machines: alg <= 7/6 opt, and that is tight",
		Checks: append(tight(makespan.Differencing(), two, "7/6", onMachines(2, 3, 3, 2, 2, 2)),
			proof(makespan.Differencing(), 7, 2, props.Decreasing, "alg <= 7/6*opt")),
	}, {
		ID: "makespan/lower-3-2", Source: "Faigle, Kern, Turán 1989",
		Statement: "an adaptive adversary forces 3/2 on any on-line algorithm on two machines",
		Checks:    catalogue.Of(catalogue.Duels(p, adversary.MakespanThreeHalves, big.NewRat(3, 2), sizes, online)),
	}, {
		ID: "makespan/lower-5-3", Source: "Faigle, Kern, Turán 1989",
		Statement: "an adaptive adversary forces 5/3 on any on-line algorithm on three machines",
		Checks:    catalogue.Of(catalogue.Duels(p, adversary.MakespanFiveThirds, big.NewRat(5, 3), sizes, online)),
	}}
}

func onMachines(m int64, jobs ...int64) makespan.Instance {
	return makespan.Instance{Env: makespan.Env{Machines: int(m)}, Jobs: jobs}
}

// forEachCount builds an instance for each of some numbers of machines.
func forEachCount(jobs func(m int64) []int64) (instances []makespan.Instance) {
	for _, m := range []int64{2, 3, 4, 5, 6, 7, 8, 20} {
		instances = append(instances, onMachines(m, jobs(m)...))
	}
	return instances
}

// shortThenLong is m(m − 1) jobs of 1, and then one of m. The optimum is m.
func shortThenLong(m int64) []int64 {
	return append(slices.Repeat([]int64{1}, int(m*(m-1))), m)
}

// pairsAndATriple is two jobs of each length from 2m − 1 down to m, and a third of m. The optimum is 3m.
func pairsAndATriple(m int64) (jobs []int64) {
	for length := 2*m - 1; length >= m; length-- {
		jobs = append(jobs, length, length)
	}
	return append(jobs, m)
}
