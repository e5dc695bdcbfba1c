package invariants

import (
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
)

// BinPack is the rules of bin packing: "bin" (an index is not negative) and
// "capacity".
var BinPack = &Rules[binpack.Env, int64, int]{
	Problem:    "binpack",
	Validate:   binpack.Validate,
	NewReferee: func() Referee[binpack.Env, int64, int] { return &binReferee{} },
}

type binReferee struct {
	capacity int64
	unit     algos.Unit
	used     int64
	loads    []int64       // of bins 0, 1, 2 … as far as they are consecutive
	far      map[int]int64 // of bins beyond those, so that a huge index costs no memory
}

func (r *binReferee) Reset(env binpack.Env, unit algos.Unit) {
	*r = binReferee{capacity: env.Capacity, unit: unit, loads: r.loads[:0], far: r.far}
	if len(r.far) > 0 {
		clear(r.far)
	}
}

func (r *binReferee) Step(id int, size int64, bin int) *Violation {
	var load int64
	switch {
	case bin < 0:
		return violation(id, "bin", "there is no bin %d: they are numbered from 0", bin)
	case bin < len(r.loads):
		load = r.loads[bin]
	case len(r.far) > 0:
		load = r.far[bin]
	}
	if load+size > r.capacity {
		return violation(id, "capacity", "bin %d holds %s, and %s more makes %s, above the capacity %s", bin,
			r.unit.Format(load), r.unit.Format(size), r.unit.Format(load+size), r.unit.Format(r.capacity))
	}
	if load == 0 {
		r.used++
	}
	switch {
	case bin < len(r.loads):
		r.loads[bin] += size
	case bin == len(r.loads):
		r.loads = append(r.loads, load+size)
	case r.far == nil:
		r.far = map[int]int64{bin: size}
	default:
		r.far[bin] += size
	}
	return nil
}

func (r *binReferee) Value() int64 { return r.used }
