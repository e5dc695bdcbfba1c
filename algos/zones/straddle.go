package zones

import (
	"sort"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/fit"
)

// Straddle is an off-line heuristic for any zones, regular or not. It is this
// project's own, and from no paper. In each allowed part it sets the longest
// job aside, fills the part with the longest jobs that fit, and then starts the
// one set aside, which runs through the forbidden part. It takes O(n log n).
func Straddle() Algorithm {
	return algos.NewOffline("straddle", func(env Env) *straddler { return fit.Ready(new(straddler), env) })
}

type straddler struct {
	zones  fit.Zones
	sorted fit.Sorted
}

func (p *straddler) Reset(env Env) { fit.ResetZones(&p.zones, env.Cycle) }

func (p *straddler) Schedule(jobs []int64) []int64 {
	p.sorted.Sort(jobs)
	n, order := len(jobs), p.sorted.Order
	next, starts := ints.Indices(n+1), make([]int64, n) // next leads from a rank to the first from there that is left
	// take removes the longest job left of at most this length.
	take := func(length int64) (job int, ok bool) {
		i := sort.Search(n, func(i int) bool { return jobs[order[i]] <= length })
		for ; next[i] != i; i = next[i] {
			next[i] = next[next[i]]
		}
		if i == n {
			return 0, false
		}
		next[i]++
		return order[i], true
	}
	var t int64
	for longest, more := take(algos.MaxTicks); more; longest, more = take(algos.MaxTicks) {
		t = p.zones.Earliest(t)
		deadline := p.zones.Deadline(t)
		for job, ok := take(deadline - t); ok; job, ok = take(deadline - t) {
			starts[job], t = t, t+jobs[job]
		}
		starts[longest], t = t, t+jobs[longest]
	}
	return starts
}
