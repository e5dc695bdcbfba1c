package zones

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
	"github.com/gauntlet/gauntlet/internal/proof/minimax"
	"github.com/gauntlet/gauntlet/invariants"
	"github.com/gauntlet/gauntlet/problems"
)

// board has the busy stretches as its position. Where the grid is regular, the
// intervals up to the last in use are alike: it has their number, and the
// stretches within each that is in use, sorted.
var board = &problems.Board[zones.Env, int64, int64]{
	Game:  certify.Game[zones.Env, int64, int64]{Rules: invariants.Zones, Solve: exact.Zones, Answers: answers},
	Usual: zones.Regular,
	Fill: func(env zones.Env) []int64 {
		return minimax.LengthsUpTo(slices.MaxFunc(env.Cycle, func(a, b zones.Interval) int { return cmp.Compare(a.Allowed, b.Allowed) }).Allowed)
	},
	Counts: func(grid zones.Instance) bool { return zones.CheckRegular(grid) == nil },
	Position: func(grid zones.Instance, jobs, starts []int64) string {
		zone, equal := grid.Env.Zone()
		if !equal || slices.Max(grid.Jobs) > zone {
			return minimax.Spell(minimax.Busy(jobs, starts))
		}
		var last int64
		lengths, offsets := map[int64][]int64{}, map[int64][]int64{}
		for j, start := range starts {
			i := start / (2 * zone)
			last, lengths[i], offsets[i] = max(last, i+1), append(lengths[i], jobs[j]), append(offsets[i], start%(2*zone))
		}
		var intervals []string
		for i := range lengths {
			intervals = append(intervals, minimax.Spell(minimax.Busy(lengths[i], offsets[i])))
		}
		slices.Sort(intervals)
		return strings.Join(append([]string{minimax.Spell([]int64{last})}, intervals...), ", ")
	},
}

// answers are the allowed times in the intervals numbered below limit. Whole
// times suffice, since rounding every start down keeps a schedule feasible.
func answers(in zones.Instance, _ []int64, limit int64) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for number, begin := int64(1), int64(0); number < limit; number++ {
			interval := in.Env.Cycle[(number-1)%int64(len(in.Env.Cycle))]
			for t := range interval.Allowed + 1 {
				if !yield(begin + t) {
					return
				}
			}
			begin += interval.Allowed + interval.Forbidden
		}
	}
}
