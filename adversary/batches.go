package adversary

import (
	"fmt"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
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
		return &batches[zones.Env, int64]{
			env:  zones.Regular(whole),
			left: []batch{{count: n, length: belowHalf, stopAt: ints.CeilDiv(9*int64(n/3), 7)}, {count: 2 * n, length: aboveHalf}},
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
		return &batches[binpack.Env, int]{
			env:  binpack.Env{Capacity: whole},
			left: []batch{{count: n, length: belowHalf, stopAt: ints.CeilDiv(4*int64(n/2), 3)}, {count: n, length: aboveHalf}},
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

// batch is jobs of one length. The game ends after them if the value has reached
// stopAt, which is 0 for a batch that cannot end it early.
type batch struct {
	count          int
	length, stopAt int64
}

// batches is an adversary that sends batches in turn.
type batches[E, D any] struct {
	env  E
	left []batch // the current one first
	// place is a job's decision in an optimum for the jobs sent, which may be all.
	place         func(job int, all bool) D
	sent, ofBatch int
}

func (a *batches[E, D]) Env() E { return a.env }

func (a *batches[E, D]) Next(_ []D, value int64) (int64, bool) {
	if b := a.left[0]; a.ofBatch == b.count {
		if len(a.left) == 1 || b.stopAt > 0 && value >= b.stopAt {
			return 0, false
		}
		a.left, a.ofBatch = a.left[1:], 0
	}
	a.sent++
	a.ofBatch++
	return a.left[0].length, true
}

func (a *batches[E, D]) Schedule() []D {
	schedule := make([]D, a.sent)
	for job := range schedule {
		schedule[job] = a.place(job, len(a.left) == 1)
	}
	return schedule
}
