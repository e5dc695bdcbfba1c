package proving_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/openend"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/arith/frac"
	"github.com/gauntlet/gauntlet/internal/claims/proving"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/props"
)

// randomTest returns a random comparison, strict or weak, of three lengths.
func randomTest(seed uint64) func(a, b, c algos.Length) bool {
	rng := rand.New(rand.NewPCG(seed, 0))
	i, j, k, strict := rng.Int64N(3)+1, rng.Int64N(5)-2, rng.Int64N(2)+1, rng.IntN(2) == 0
	return func(a, b, c algos.Length) bool {
		left, right := a.Mul(i).Add(b.Mul(j)), c.Div(k)
		if strict {
			return left.Less(right)
		}
		return left.AtMost(right)
	}
}

// eachPoint visits every list of count numbers from 1 to most.
func eachPoint(count int, most int64, visit func([]int64)) {
	point := make([]int64, count)
	var fill func(i int)
	fill = func(i int) {
		if i == count {
			visit(point)
			return
		}
		for point[i] = 1; point[i] <= most; point[i]++ {
			fill(i + 1)
		}
	}
	fill(0)
}

// againstGrid holds a proved ratio to its certificate, its witness, and the instances of a grid.
func againstGrid[E, J, D any](t *testing.T, p *props.Problem[E, J, D], model *prove.Model[E, J, D], alg algos.Algorithm[E, J, D],
	d props.Domain, numbers int, most int64, instance func([]int64) algos.Instance[E, J],
) {
	t.Helper()
	r := certified(t, p, model, alg, proving.Options{Domain: d})
	if r.Ratio == "inf" {
		return
	}
	proved, _ := new(big.Rat).SetString(r.Ratio)
	reached, _ := new(big.Rat).SetString(r.Worst.Ratio)
	if share, _ := reached.Quo(reached, proved).Float64(); share < 0.99 || share > 1 {
		t.Errorf("the witness has the ratio %s, and the proof %s", r.Worst.Ratio, r.Ratio)
	}
	game, played := adversary.NewGame(p.Rules, alg), 0
	eachPoint(numbers, most, func(point []int64) {
		in := instance(point)
		if p.Rules.Validate(in) != nil || !p.Within(in, d) {
			return
		}
		outcome, err := game.Play(in, 0)
		if err != nil || outcome.Fault != nil {
			t.Fatal(in, err, outcome.Fault)
		}
		played++
		ratio := frac.Of(outcome.Value, p.Solve(t.Context(), in, exact.Limits{}, nil).Value, p.Rules.Maximize)
		if order := ratio.Cmp(frac.Ratio{Num: proved.Num().Int64(), Den: proved.Denom().Int64()}); order > 0 || order == 0 && !*r.Attained {
			t.Fatalf("%v has the ratio %s, against the proved %s (attained: %t)", in, ratio, r.Ratio, *r.Attained)
		}
	})
	if played < 100 {
		t.Errorf("the grid has only %d instances", played)
	}
}

// choosyFit puts a size into the first bin that it may join and that a test likes.
func choosyFit(likes func(a, b, c algos.Length) bool, mayJoin func(load, size, capacity algos.Length) bool) func(algos.Length) func(algos.Length) int {
	return func(capacity algos.Length) func(algos.Length) int {
		var loads []algos.Length
		return func(size algos.Length) int {
			for bin, load := range loads {
				if mayJoin(load, size, capacity) && likes(size, load, capacity) {
					loads[bin] = load.Add(size)
					return bin
				}
			}
			loads = append(loads, size)
			return len(loads) - 1
		}
	}
}

func TestNoGridInstanceBeatsTheRatioOfARandomAlgorithm(t *testing.T) {
	withFewPlainInstances(t)
	for seed := range uint64(4) {
		test := randomTest(seed)
		t.Run(fmt.Sprint("makespan/", seed), func(t *testing.T) {
			againstGrid(t, props.Makespan, prove.Makespan, randomScheduler(seed), props.Domain{MaxJobs: 4, MinMachines: 2, MaxMachines: 2}, 4, 6,
				func(x []int64) makespan.Instance { return makespan.Instance{Env: makespan.Env{Machines: 2}, Jobs: x} })
		})
		t.Run(fmt.Sprint("binpack/", seed), func(t *testing.T) {
			alg := binpack.Linear("random", choosyFit(test, func(load, size, capacity algos.Length) bool { return load.Add(size).AtMost(capacity) }))
			againstGrid(t, props.BinPack, prove.BinPack, alg, props.Domain{MaxJobs: 4}, 4, 6,
				func(x []int64) binpack.Instance { return binpack.Instance{Env: binpack.Env{Capacity: 6}, Jobs: x} })
		})
		t.Run(fmt.Sprint("openend/", seed), func(t *testing.T) {
			alg := openend.Linear("random", choosyFit(test, func(load, _, capacity algos.Length) bool { return load.Less(capacity) }))
			againstGrid(t, props.OpenEnd, prove.OpenEnd, alg, props.Domain{MaxJobs: 4}, 4, 6,
				func(x []int64) openend.Instance { return openend.Instance{Env: openend.Env{Capacity: 6}, Jobs: x} })
		})
		t.Run(fmt.Sprint("zones/", seed), func(t *testing.T) {
			alg := zones.Linear("random", func(zone algos.Length) func(algos.Length) algos.Length {
				var opens, used algos.Length
				return func(job algos.Length) algos.Length {
					if zone.Less(used) || !test(job, used, zone) && (algos.Length{}).Less(used) {
						opens, used = opens.Add(zone.Mul(2)), algos.Length{}
					}
					used = used.Add(job)
					return opens.Add(used).Sub(job)
				}
			})
			againstGrid(t, props.Zones, prove.Zones, alg, props.Domain{MaxJobs: 4}, 4, 6,
				func(x []int64) zones.Instance { return zones.Instance{Env: zones.Regular(6), Jobs: x} })
		})
		t.Run(fmt.Sprint("calendar/", seed), func(t *testing.T) {
			alg := ona.LinearOffline("random", func(env ona.LinearEnv, jobs []algos.Length) []algos.Length {
				order, starts := algos.LongestFirst(jobs), make([]algos.Length, len(jobs))
				if last := len(jobs) - 1; test(jobs[0], jobs[last], env.Periods[0].End) {
					order[0], order[last] = order[last], order[0]
				}
				var now algos.Length
				for _, job := range order {
					starts[job] = env.Earliest(now, jobs[job])
					now = starts[job].Add(jobs[job])
				}
				return starts
			})
			p, model, mna := props.ONA, prove.ONA, seed%2 == 1
			if mna {
				p, model = props.MNA, prove.MNA
			}
			againstGrid(t, p, model, alg, props.Domain{MaxJobs: 3, Periods: 1}, 5, 5, func(x []int64) ona.Instance {
				return ona.Instance{Env: ona.Env{Periods: []ona.Period{{Start: x[3] - 1, End: x[3] - 1 + x[4]}}, MNA: mna}, Jobs: x[:3]}
			})
		})
		t.Run(fmt.Sprint("ktrack/", seed), func(t *testing.T) {
			alg := ktrack.Linear("random", func([]ktrack.LinearMachine) func(ktrack.LinearJob) ktrack.Decision {
				var end algos.Length
				arrival, running := -1, 0
				return func(job ktrack.LinearJob) ktrack.Decision {
					arrival++
					decision := ktrack.Place(0)
					if job.Start.Less(end) {
						decision = ktrack.Replace(0, running)
					}
					if len(job.Machines) == 0 || job.Start.Less(end) && !test(job.End, job.Start, end) {
						return ktrack.Discard()
					}
					end, running = job.End, arrival
					return decision
				}
			})
			againstGrid(t, props.KTrack, prove.KTrack, alg, props.Domain{MaxJobs: 3, MaxMachines: 1}, 6, 5, func(x []int64) ktrack.Instance {
				machines := []ktrack.Machine{{Capacity: 1, Windows: []ktrack.Window{{Open: 0, Close: 5}}}}
				return ktrack.Instance{Env: ktrack.Env{Machines: machines}, Jobs: []ktrack.Job{{Start: x[0], End: x[1]}, {Start: x[2], End: x[3]}, {Start: x[4], End: x[5]}}}
			})
		})
	}
}
