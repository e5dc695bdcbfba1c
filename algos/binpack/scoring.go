package binpack

import (
	"fmt"
	"math"

	"github.com/gauntlet/gauntlet/algos"
)

// Scoring makes an on-line algorithm of a scoring function. score is asked
// about each bin in use that has room for the item, and is given the bin's gap
// before the item goes in. The highest score wins, the lowest index on a tie.
// A score of minus infinity, math.Inf(-1), rules a bin out, and if no bin is
// left a new one is opened. A score of NaN is reported as a crash.
//
// score is called from several goroutines at once. An item takes time in
// proportion to the number of bins.
func Scoring(name string, score func(gap, size, capacity int64) float64) Algorithm {
	return algos.New(name, func(env Env) *scoring { return &scoring{score: score, capacity: env.Capacity} })
}

type scoring struct {
	score    func(gap, size, capacity int64) float64
	capacity int64
	gaps     []int64
}

func (p *scoring) Reset(env Env) { p.capacity, p.gaps = env.Capacity, p.gaps[:0] }

func (p *scoring) Decide(size int64) int {
	choice, best := len(p.gaps), math.Inf(-1)
	for bin, gap := range p.gaps {
		if gap < size {
			continue
		}
		switch score := p.score(gap, size, p.capacity); {
		case score > best:
			choice, best = bin, score
		case math.IsNaN(score):
			panic(fmt.Sprintf("the score of gap %d, size %d and capacity %d is NaN: return math.Inf(-1) to rule a bin out",
				gap, size, p.capacity))
		}
	}
	if choice == len(p.gaps) {
		p.gaps = append(p.gaps, p.capacity)
	}
	p.gaps[choice] -= size
	return choice
}
