package ktrack

import (
	"cmp"
	"math"
	"slices"
)

// Tracks returns the machines' total capacity, which is the paper's k where
// every capacity is 1.
func (e Env) Tracks() int64 {
	var k int64
	for _, m := range e.Machines {
		k += int64(m.Capacity)
	}
	return k
}

// DS returns d_s, the most that a greedy run can lose against the optimum
// (Faigle, Kern and Nawijn 1999, Theorem 3.1):
//
//	d_s = Σ min(k_m, k_{m+1} + … + k_s)
//
// where k_m is the total capacity of the machines that have a window with the
// m-th of the s distinct closing times. A machine counts once for each
// distinct closing time that it has. One that is always open closes last.
func (e Env) DS() int64 {
	type closing struct {
		time    int64
		machine int
	}
	closings := make([]closing, 0, 16)
	for m, machine := range e.Machines {
		if machine.Windows == nil {
			closings = append(closings, closing{math.MaxInt64, m})
		}
		for _, w := range machine.Windows {
			closings = append(closings, closing{w.Close, m})
		}
	}
	slices.SortFunc(closings, func(a, b closing) int {
		if a.time != b.time {
			return cmp.Compare(b.time, a.time)
		}
		return a.machine - b.machine
	})
	closings = slices.Compact(closings)

	var ds, k, later int64
	for i, c := range closings {
		k += int64(e.Machines[c.machine].Capacity)
		if i+1 == len(closings) || closings[i+1].time != c.time {
			ds += min(k, later)
			later, k = later+k, 0
		}
	}
	return ds
}
