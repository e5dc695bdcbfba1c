package openend

import (
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/openend"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/props"
)

const source = "Leung, Dror, Young 2001, as told by " + catalogue.Abdekhodaee2013 + "Section 3"

func entries() []catalogue.Entry {
	p, nextFit := props.OpenEnd, openend.NextFit()
	return []catalogue.Entry{{
		ID: "openend/nf-2", Source: source,
		Statement: "nf: alg <= 2 opt, and that is tight at every optimum",
		Checks: catalogue.Of(
			catalogue.Upper(p, nextFit, props.Domain{}, "alg <= 2*opt", "alg < 2*opt").Over(20_000),
			catalogue.Upper(p, nextFit, props.Domain{MinOpt: 50}, "alg <= 2*opt", "alg <= 7/4*opt").Over(4000),
			catalogue.Each(p.Claim(nextFit, "alg == 2*opt"), closedByATick(1), closedByATick(2), closedByATick(7), closedByATick(100)),
			catalogue.Proof(p, prove.OpenEnd, nextFit, props.Domain{MaxJobs: 8}, "alg <= 2*opt")),
	}, {
		ID: "openend/lower-2", Source: source,
		Statement: "an adversary forces 2 on any on-line algorithm",
		Checks:    catalogue.Of(catalogue.Duels(p, adversary.OpenEndTwo, big.NewRat(2, 1), []int{1, 6, 50}, []openend.Algorithm{nextFit, openend.FirstFit()})),
	}}
}

// closedByATick has the optimum n. Next fit spends a bin on each of 2n − 1 large
// jobs and the small one after it, and another on the last small job.
func closedByATick(n int) openend.Instance {
	capacity := int64(2*n + 1)
	jobs := append(slices.Repeat([]int64{capacity - 1, 1}, 2*n-1), 1)
	return openend.Instance{Env: openend.Env{Capacity: capacity}, Jobs: jobs}
}
