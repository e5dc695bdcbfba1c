package binpack

import (
	"iter"
	"maps"
	"slices"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
	"github.com/gauntlet/gauntlet/internal/proof/minimax"
	"github.com/gauntlet/gauntlet/invariants"
	"github.com/gauntlet/gauntlet/problems"
)

// board has the bins' loads, sorted, as its position.
var board = &problems.Board[binpack.Env, int64, int]{
	Game:   certify.Game[binpack.Env, int64, int]{Rules: invariants.BinPack, Solve: exact.BinPack, Answers: answers},
	Usual:  func(size int64) binpack.Env { return binpack.Env{Capacity: size} },
	Fill:   func(env binpack.Env) []int64 { return minimax.LengthsUpTo(env.Capacity) },
	Counts: func(binpack.Instance) bool { return true },
	Position: func(_ binpack.Instance, jobs []int64, bins []int) string {
		loads := map[int]int64{}
		for j, bin := range bins {
			loads[bin] += jobs[j]
		}
		return minimax.Spell(slices.Sorted(maps.Values(loads)))
	},
}

// answers are the bins in use, and one more.
func answers(_ binpack.Instance, decisions []int, _ int64) iter.Seq[int] {
	used := slices.Max(append([]int{-1}, decisions...)) + 1
	return slices.Values(ints.Indices(used + 1))
}
