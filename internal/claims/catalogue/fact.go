package catalogue

import (
	"context"
	"fmt"
	"math/big"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/search"
	"github.com/gauntlet/gauntlet/props"
)

// Fact is a check by plain computation. It returns how many cases it tried,
// and what is wrong.
type Fact func(seed uint64, note func(format string, args ...any)) (cases int64, err error)

func (f Fact) run(_ context.Context, o Options, r *Report) {
	cases, err := f(o.Seed, func(format string, args ...any) { r.Notes = append(r.Notes, fmt.Sprintf(format, args...)) })
	if err != nil {
		r.broken(err.Error(), nil)
		return
	}
	r.held(cases)
}

// Reduction checks that a hardness reduction keeps yes and no. try draws an
// instance of the hard problem, and answers it both directly and by scheduling.
func Reduction(try func(r *search.Rand) (instance []int64, direct, scheduled bool)) Fact {
	const cases, fewest = 1000, 50
	return func(seed uint64, note func(string, ...any)) (int64, error) {
		r, yes := search.Rand(search.Hash(seed, 0)), 0
		for range cases {
			instance, direct, scheduled := try(&r)
			if direct != scheduled {
				return 0, fmt.Errorf("on %v the answer is %t, and the schedule says %t", instance, direct, scheduled)
			}
			if direct {
				yes++
			}
		}
		if yes < fewest || cases-yes < fewest {
			return 0, fmt.Errorf("%d of %d instances have the answer yes, too one-sided to tell", yes, cases)
		}
		note("%d instances with the answer yes, %d with no", yes, cases-yes)
		return cases, nil
	}
}

// Each tries a claim on every instance of a list.
func Each[E, J, D any](claim props.Claim[E, J, D], instances ...algos.Instance[E, J]) Check {
	return construction(func(ctx context.Context, o Options, r *Report) {
		claim := claim
		claim.Algorithm.Patience = o.Patience
		for _, in := range instances {
			r.add(props.Replay(ctx, claim, witnessOf(claim.Problem, in, nil)))
			if r.Verdict != props.Held {
				return
			}
		}
	})
}

// Duels checks that an adversary forces a ratio on each of some algorithms.
func Duels[E, J, D any](p *props.Problem[E, J, D], opponent adversary.Opponent[E, J, D], forces *big.Rat, sizes []int, algorithms []algos.Algorithm[E, J, D]) Check {
	return construction(func(ctx context.Context, o Options, r *Report) {
		for _, alg := range algorithms {
			alg.Patience = o.Patience
			for _, size := range sizes {
				duel, err := props.Duel(ctx, p, alg, opponent, props.DuelOptions{Size: size, Seed: uint32(o.Seed)})
				if err != nil {
					r.fail(err)
					return
				}
				if ratio, finite := new(big.Rat).SetString(duel.Worst.Ratio); duel.Worst.Ratio != "inf" && (!finite || ratio.Cmp(forces) < 0) {
					r.broken(fmt.Sprintf("%s does not force %s on %s", opponent.Name, forces.RatString(), alg.Name), duel.Worst)
					return
				}
				r.held(1)
			}
		}
	})
}
