package zones

import (
	"cmp"
	"slices"
	"sort"

	"github.com/gauntlet/gauntlet/algos"
)

// Straddle is an off-line heuristic for any zones, regular or not. It is this
// project's own, and from no paper. In each allowed part it sets the longest
// job aside, fills the part with the longest jobs that fit, and then starts the
// one set aside, which runs through the forbidden part. It takes O(n log n).
func Straddle() Algorithm {
	return algos.NewOffline("straddle", func(env Env) straddler {
		s := straddler{cycle: env.Cycle, begins: []int64{0}}
		for i, iv := range env.Cycle {
			s.begins = append(s.begins, s.begins[i]+iv.Allowed+iv.Forbidden)
		}
		return s
	})
}

type straddler struct {
	cycle  []Interval
	begins []int64 // of each interval of the first cycle, and of the second
}

// allowedFrom returns the first allowed stretch from time t on.
func (s straddler) allowedFrom(t int64) (from, to int64) {
	shift := t - t%s.begins[len(s.cycle)]
	i := sort.Search(len(s.cycle), func(i int) bool { return shift+s.begins[i+1] > t })
	if to = shift + s.begins[i] + s.cycle[i].Allowed; t > to {
		return s.allowedFrom(shift + s.begins[i+1])
	}
	return t, to
}

func (s straddler) Schedule(jobs []int64) []int64 {
	n := len(jobs)
	order, next, starts := make([]int, n), make([]int, n+1), make([]int64, n)
	for i := range order {
		order[i], next[i+1] = i, i+1
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(jobs[b], jobs[a]) })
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
	var t, end int64
	for longest, more := take(algos.MaxTicks); more; longest, more = take(algos.MaxTicks) {
		t, end = s.allowedFrom(t)
		for job, ok := take(end - t); ok; job, ok = take(end - t) {
			starts[job], t = t, t+jobs[job]
		}
		starts[longest], t = t, t+jobs[longest]
	}
	return starts
}
