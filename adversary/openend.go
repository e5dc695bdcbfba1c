package adversary

import "github.com/gauntlet/gauntlet/algos/openend"

// OpenEndTwo sends n jobs of the whole capacity n + 1, each of which closes a bin,
// and then n² jobs of 1, which need n bins more. The optimum puts n of the small
// jobs under each large one. No answer can help, so it never looks at them.
var OpenEndTwo = Opponent[openend.Env, int64, int]{
	Name: "two", Size: 6,
	Doc: "forces 2, at any optimum (after Leung, Dror, Young 2001)",
	New: func(size int) (Adversary[openend.Env, int64, int], error) {
		capacity := int64(size) + 1
		return &batches[openend.Env, int]{
			env:   openend.Env{Capacity: capacity},
			left:  []batch{{count: size, length: capacity}, {count: size * size, length: 1}},
			place: func(job int, _ bool) int { return job % size },
		}, checkSize(size, 1000)
	},
}
