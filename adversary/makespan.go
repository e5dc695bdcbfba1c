package adversary

import "github.com/gauntlet/gauntlet/algos/makespan"

// MakespanThreeHalves plays on two machines. It sends jobs 1 and 1, and if the
// algorithm has parted them, a job of 2. The size multiplies the lengths.
var MakespanThreeHalves = Opponent[makespan.Env, int64, int]{
	Name: "three-halves", Size: 1,
	Doc: "forces 3/2 on two machines (Faigle, Kern, Turán 1989)",
	New: func(size int) (Adversary[makespan.Env, int64, int], error) {
		return evenOrStop(2, int64(size), []int64{1, 2}, []int{0, 0, 1}), checkSize(size, 1_000_000)
	},
}

// MakespanFiveThirds plays on three machines. It sends three jobs of 1, three of
// 3 and one of 6, and stops after a batch that the algorithm has not spread
// evenly. The size multiplies the lengths.
var MakespanFiveThirds = Opponent[makespan.Env, int64, int]{
	Name: "five-thirds", Size: 1,
	Doc: "forces 5/3 on three machines (Faigle, Kern, Turán 1989)",
	New: func(size int) (Adversary[makespan.Env, int64, int], error) {
		return evenOrStop(3, int64(size), []int64{1, 3, 6}, []int{0, 0, 0, 0, 1, 1, 2}), checkSize(size, 1_000_000)
	},
}

// evenOrStop sends a job of each length for each machine, but a single one of the
// last length. Two jobs of a batch on one machine already cost the ratio. optimum
// is for all the jobs.
func evenOrStop(machines int, unit int64, lengths []int64, optimum []int) *batches[makespan.Env, int] {
	a := &batches[makespan.Env, int]{env: makespan.Env{Machines: machines}}
	var evenLoad int64
	for _, length := range lengths {
		evenLoad += length * unit
		a.left = append(a.left, batch{count: machines, length: length * unit, stopAt: evenLoad + 1})
	}
	a.left[len(lengths)-1].count = 1
	a.place = func(job int, all bool) int {
		if all {
			return optimum[job]
		}
		return job % machines
	}
	return a
}
