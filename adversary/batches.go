package adversary

import (
	"fmt"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/zones"
)

// The two batches are just below and just above half of a bin or zone.
const whole, belowHalf, aboveHalf = 100, 49, 51

// ZonesNineSevenths sends jobs just below 1/2. If the algorithm has packed them
// tightly, it sends twice as many just above 1/2, which find no room beside them.
var ZonesNineSevenths = Opponent[zones.Env, int64, int64]{
	Name: "nine-sevenths", Size: 21,
	Doc: "forces 9/7 (Khammuang, Abdekhodaee, Wirth 2007, Proposition 2)",
	New: func(size int) (Adversary[zones.Env, int64, int64], error) {
		n := (size + 2) / 3 * 3
		return &twoBatches[zones.Env, int64]{
			env: zones.Regular(whole), first: n, second: 2 * n,
			enough: func(value int64) bool { return 7*value >= 9*int64(n/3) },
			place: func(job int, both bool) int64 {
				if !both {
					return int64(job/3*2*whole + job%3*belowHalf)
				}
				return int64(job%n*2*whole + [...]int{0, belowHalf, whole}[job/n])
			},
		}, checkSize(size, 1_000_000)
	},
}

// BinPackFourThirds sends items just below 1/2. If the algorithm has paired
// most of them, it sends as many just above 1/2.
var BinPackFourThirds = Opponent[binpack.Env, int64, int]{
	Name: "four-thirds", Size: 12,
	Doc: "forces 4/3 (the argument that Khammuang, Abdekhodaee, Wirth 2007 adapt in Proposition 2)",
	New: func(size int) (Adversary[binpack.Env, int64, int], error) {
		n := (size + 1) / 2 * 2
		return &twoBatches[binpack.Env, int]{
			env: binpack.Env{Capacity: whole}, first: n, second: n,
			enough: func(value int64) bool { return 3*value >= 4*int64(n/2) },
			place: func(job int, both bool) int {
				if !both {
					return job / 2
				}
				return job % n
			},
		}, checkSize(size, 1_000_000)
	},
}

func checkSize(size, most int) error {
	if size < 1 || size > most {
		return fmt.Errorf("the size %d is not between 1 and %d", size, most)
	}
	return nil
}

type twoBatches[E, D any] struct {
	env           E
	first, second int
	enough        func(value int64) bool     // the first batch has forced the ratio
	place         func(job int, both bool) D // in an optimum for one batch, or for both
	given         int
}

func (a *twoBatches[E, D]) Env() E { return a.env }

func (a *twoBatches[E, D]) Next(_ []D, value int64) (int64, bool) {
	if a.given == a.first && a.enough(value) || a.given == a.first+a.second {
		return 0, false
	}
	if a.given++; a.given <= a.first {
		return belowHalf, true
	}
	return aboveHalf, true
}

func (a *twoBatches[E, D]) Schedule() []D {
	schedule := make([]D, a.given)
	for job := range schedule {
		schedule[job] = a.place(job, a.given > a.first)
	}
	return schedule
}
