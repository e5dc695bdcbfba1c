package ktrack

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/props"
)

type (
	trackCase  = props.Case[ktrack.Env, ktrack.Job, ktrack.Decision]
	trackClaim = props.Claim[ktrack.Env, ktrack.Job, ktrack.Decision]
)

func theoremEntries() []catalogue.Entry {
	const million = 1_050_000 // with room for the few cases that stay undecided
	k, worst := props.KTrack, ktrack.GreedyWorst()
	windows, general := props.Domain{MaxJobs: 10}, props.Domain{MaxJobs: 10, General: true}
	online := onlineAlgorithms()

	var feasible []catalogue.Check
	for _, alg := range online {
		feasible = append(feasible, feasibility(alg, props.Domain{}), feasibility(alg, props.Domain{General: true}))
	}
	oneClosing := catalogue.Upper(reshaped(closeTogether), worst, windows, "alg == opt", "").Overclaiming(func(c *trackClaim) { c.Problem = k })
	proof := func(bound string) catalogue.Check {
		return catalogue.Proof(k, prove.KTrack, ktrack.Greedy(), props.Domain{MaxJobs: 4, MaxMachines: 2}, bound)
	}
	var constructions []ktrack.Instance
	for _, ks := range smallLayouts() {
		constructions = append(constructions, dsConstruction(ks))
	}
	unitTracks := func(env *ktrack.Env) { limitMachines(env, 1<<30) }
	oneWindow := func(env *ktrack.Env) { limitMachines(env, 1) }

	return []catalogue.Entry{{
		ID: "ktrack/greedy-feasible", Source: catalogue.Faigle1999 + "Section 2",
		Statement: "greedy keeps S1 and S2 after every step, and a discarded job never returns",
		Checks:    append(feasible, feasibility(worst, windows), feasibility(worst, general)),
	}, {
		ID: "ktrack/ds-bound", Source: catalogue.Faigle1999 + "Theorem 3.1",
		Statement: "greedy: opt - alg <= d_s, with several windows and any capacities",
		Checks:    catalogue.Of(catalogue.Upper(k, worst, windows, "opt - alg <= ds", "opt - alg <= 49/50*ds").Over(million), proof("opt - alg <= ds")),
	}, {
		ID: "ktrack/one-closing-time", Source: catalogue.Faigle1999 + "Corollary 3.1",
		Statement: "greedy is optimal when all windows close at one time",
		Checks:    catalogue.Of(oneClosing),
	}, {
		ID: "ktrack/ds-recurrence", Source: catalogue.Faigle1999 + "the proof of Theorem 3.1",
		Statement: "greedy's worst loss on the construction for k_1 … k_s is that for k_1 … k_(s-1) + k_s, plus min(k_(s-1), k_s)",
		Checks:    catalogue.Of(dsRecurrence(func(a, b int) int { return min(a, b) })),
	}, {
		ID: "ktrack/ds-tight", Source: catalogue.Faigle1999 + "Section 3",
		Statement: "the construction loses exactly d_s, once its third group of jobs is [r+1, r+3]",
		Checks:    catalogue.Of(catalogue.Each(k.Claim(worst, "opt - alg == ds"), constructions...)),
	}, {
		ID: "ktrack/k-minus-1", Source: catalogue.Faigle1999 + "the remark after Theorem 3.1",
		Statement: "greedy, with capacity 1 and one window a machine: opt - alg <= k - 1",
		Checks:    catalogue.Of(catalogue.Upper(reshaped(oneWindow), worst, windows, "opt - alg <= k - 1", "opt - alg <= 49/50*(k - 1)"), proof("opt - alg <= k - 1")),
	}, {
		ID: "ktrack/k-minus-1-any-windows", Source: catalogue.Faigle1999 + "the abstract, read to the letter", False: true,
		Statement: "greedy at its worst choices, with capacity 1 and any windows: opt - alg <= k - 1",
		Checks: catalogue.Of(catalogue.Upper(reshaped(unitTracks), worst, windows, "opt - alg <= k - 1", "").RefutedBy(ktrack.Instance{
			Env: ktrack.Env{Machines: []ktrack.Machine{
				{Capacity: 1, Windows: []ktrack.Window{{Open: 0, Close: 3}, {Open: 5, Close: 9}}},
				{Capacity: 1, Windows: []ktrack.Window{{Open: 0, Close: 7}}},
			}},
			Jobs: []ktrack.Job{{Start: 1, End: 3}, {Start: 2, End: 5}, {Start: 6, End: 7}, {Start: 6, End: 8}},
		})),
	}, {
		ID: "ktrack/factor-2", Source: catalogue.Faigle1999 + "Theorem 4.1",
		Statement: "greedy, with windows: opt <= 2 alg",
		Checks:    catalogue.Of(catalogue.Upper(k, worst, windows, "opt <= 2*alg", "opt <= 49/25*alg").Over(million), proof("opt <= 2*alg")),
	}, {
		ID: "ktrack/capacity-split", Source: catalogue.Faigle1999 + "the proof of Theorem 4.1",
		Statement: "a machine of capacity c equals c machines of capacity 1, for greedy and for the optimum",
		Checks:    catalogue.Of(catalogue.Lemma(catalogue.ByBruteForce(k, exact.BruteKTrack), worst, props.Domain{MaxJobs: 6}, capacitySplit)),
	}, {
		ID: "ktrack/half-is-best", Source: catalogue.Faigle1999 + "Section 4",
		Statement: "an adaptive adversary holds any on-line algorithm to half of the optimum",
		Checks:    catalogue.Of(catalogue.Duels(k, adversary.KTrackHalf, big.NewRat(2, 1), []int{1, 10, 100}, online)),
	}, {
		ID: "ktrack/factor-2-general", Source: catalogue.Faigle1999 + "Section 4, where the paper refutes it", False: true,
		Statement: "greedy, with arbitrary eligibility: opt <= 2 alg",
		Checks:    catalogue.Of(catalogue.Upper(k, worst, general, "opt <= 2*alg", "").RefutedBy(generalThird(2).Instance)),
	}, {
		ID: "ktrack/general-third", Source: catalogue.Faigle1999 + "Section 4",
		Statement: "with arbitrary eligibility on 2k machines, greedy can keep k jobs where the optimum keeps 3k - 1",
		Checks: catalogue.Of(catalogue.TendsTo(big.NewRat(3, 1), 1, "the example on 2k machines", k, ktrack.Greedy(), generalThird, 2, 20, 200),
			catalogue.Each(trackClaim{Problem: k, Algorithm: ktrack.Greedy(), Bound: "opt == 3*alg - 1", Domain: props.Domain{General: true}},
				generalThird(2).Instance, generalThird(3).Instance, generalThird(4).Instance)),
	}}
}

// feasibility overclaims for an algorithm that forgets to throw a job out.
func feasibility(alg ktrack.Algorithm, d props.Domain) catalogue.Check {
	return catalogue.Upper(props.KTrack, alg, d, "", "").Over(15_000).Overclaiming(func(c *trackClaim) {
		c.Algorithm = ktrack.Algorithm{Name: "forgetful", Online: func(env ktrack.Env, rng *rand.Rand) algos.Online[ktrack.Job, ktrack.Decision] {
			return forgetful{ktrack.Greedy().Online(env, rng)}
		}}
	})
}

type forgetful struct {
	greedy algos.Online[ktrack.Job, ktrack.Decision]
}

func (f forgetful) Decide(job ktrack.Job) ktrack.Decision {
	if m, placed := f.greedy.Decide(job).Machine(); placed {
		return ktrack.Place(m)
	}
	return ktrack.Discard()
}

// reshaped is k-track on the machines that reshape leaves as they are.
func reshaped(reshape func(env *ktrack.Env)) *props.Problem[ktrack.Env, ktrack.Job, ktrack.Decision] {
	return catalogue.Variant(props.KTrack, func(in *ktrack.Instance) { reshape(&in.Env) }, func(in ktrack.Instance) bool {
		var env ktrack.Env
		props.KTrack.Rules.RevealEnv(&env, in.Env)
		reshape(&env)
		return slices.EqualFunc(env.Machines, in.Env.Machines, func(a, b ktrack.Machine) bool {
			return a.Capacity == b.Capacity && slices.Equal(a.Windows, b.Windows)
		})
	})
}

func limitMachines(env *ktrack.Env, windows int) {
	for i, m := range env.Machines {
		env.Machines[i] = ktrack.Machine{Capacity: 1, Windows: m.Windows[:min(len(m.Windows), windows)]}
	}
}

// closeTogether makes every window close with the last. Beside a machine that
// is always open, that is never.
func closeTogether(env *ktrack.Env) {
	var last int64
	for _, m := range env.Machines {
		if m.Windows == nil {
			last = algos.MaxTicks
		}
		for _, w := range m.Windows {
			last = max(last, w.Close)
		}
	}
	for _, m := range env.Machines {
		for i := range m.Windows {
			m.Windows[i].Close = last
		}
	}
}

// capacitySplit overclaims that one copy of each machine is enough.
func capacitySplit(c *trackCase, overclaim bool) error {
	split := ktrack.Instance{Jobs: c.Instance.Jobs}
	for _, m := range c.Instance.Env.Machines {
		if overclaim {
			m.Capacity = 1
		}
		split.Env.Machines = append(split.Env.Machines, slices.Repeat([]ktrack.Machine{{Capacity: 1, Windows: m.Windows}}, m.Capacity)...)
	}
	alg, err := catalogue.ValueOf(props.KTrack, ktrack.GreedyWorst(), split)
	if opt := catalogue.Optimum(props.KTrack, split).Value; err == nil && (alg != c.Alg || opt != c.Opt.Value) {
		err = fmt.Errorf("with the machines split, alg is %d and opt is %d", alg, opt)
	}
	return err
}
