// Package packings has the families of instances and the weightings that the
// claims on bin packing and on zones share.
package packings

import (
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
)

// Layout is a packing instance, and a plan for it: each bin, or allowed zone,
// with the job on top of it in the forbidden zone.
type Layout struct {
	Capacity int64
	Jobs     []int64
	Bins     [][]int64
	Tops     []int64
}

// Unit is a capacity that every small number divides, and beside which the
// one-tick jobs of any family fill less than a bin.
const Unit = 720_720_000

// Times is a list of sizes, n times over.
func Times(n int64, sizes ...int64) []int64 { return slices.Repeat(sizes, int(n)) }

// Plan adds n bins. A top of 0 leaves the forbidden zone empty.
func (l Layout) Plan(n int64, top int64, bin ...int64) Layout {
	for range n {
		l.Bins, l.Tops = append(l.Bins, bin), append(l.Tops, top)
	}
	return l
}

// assign gives each job a place that the plan holds for its size. A job with
// none gets −1, which the referee rejects.
func assign[D int | int64](l Layout, place func(bin int, offset int64) D) []D {
	places := map[int64][]D{}
	for b, bin := range l.Bins {
		var offset int64
		for _, size := range bin {
			places[size], offset = append(places[size], place(b, offset)), offset+size
		}
		places[l.Tops[b]] = append(places[l.Tops[b]], place(b, l.Capacity))
	}
	schedule := slices.Repeat([]D{-1}, len(l.Jobs))
	for i, size := range l.Jobs {
		if len(places[size]) > 0 {
			schedule[i], places[size] = places[size][0], places[size][1:]
		}
	}
	return schedule
}

// InBins is the layout as bin packing.
func (l Layout) InBins() catalogue.Member[binpack.Env, int64, int] {
	in := binpack.Instance{Env: binpack.Env{Capacity: l.Capacity}, Jobs: l.Jobs}
	return catalogue.Member[binpack.Env, int64, int]{Instance: in, Schedule: assign(l, func(bin int, _ int64) int { return bin })}
}

// InZones is the layout as regular zones.
func (l Layout) InZones() catalogue.Member[zones.Env, int64, int64] {
	in := zones.Instance{Env: zones.Regular(l.Capacity), Jobs: l.Jobs}
	return catalogue.Member[zones.Env, int64, int64]{Instance: in, Schedule: assign(l, func(bin int, offset int64) int64 { return 2*int64(bin)*l.Capacity + offset })}
}

// NextFit makes next fit close n bins with m − 1 jobs just below 1/m.
func NextFit(m, n int64) Layout {
	size := Unit/m - 1
	l := Layout{Capacity: Unit, Jobs: Times(n, append(Times(m-1, size), m+1)...)}
	return l.Plan(n*(m-1)/m, 0, Times(m, size)...).Plan(1, 0, Times(n, m+1)...)
}

// FirstFit makes first fit put only two jobs near 1/3 in a bin. On each
// level a job of 1/3 + 2v + 1 and one of 1/3 − v leave too little room for
// any later job, and v then halves. Nearly all jobs pack three to a bin, the
// more so the more levels there are; 64 bits hold 40 of them.
func FirstFit(levels int64) Layout {
	const copies = 12
	third := int64(16) << levels
	above := func(level int64) int64 { return third + 2<<level - 1 }
	below := func(level int64) int64 { return third - 1<<level + 1 }
	l := Layout{Capacity: 3 * third}
	for level := levels; level > 0; level-- {
		l.Jobs = append(l.Jobs, Times(copies, above(level), below(level))...)
		if level > levels-2 {
			l = l.Plan(copies/2, 0, above(level), above(level))
		} else {
			l = l.Plan(copies/2, 0, above(level), above(level), below(level+2))
		}
		left := int64(copies / 2)
		if level <= 2 {
			left = copies
		}
		l = l.Plan(left/3, 0, Times(3, below(level))...)
	}
	return l
}

// Sylvester returns first, and then each term t followed by t(t+1), while the
// terms divide n.
func Sylvester(n int64, first ...int64) []int64 {
	for {
		t := first[len(first)-1]
		if n%(t*(t+1)) != 0 {
			return first
		}
		first = append(first, t*(t+1))
	}
}

// Harmonic is n jobs just above 1/(t+1) for each term t, largest first,
// after n of the size top.
func Harmonic(n int64, terms []int64, withTop bool) Layout {
	last := terms[len(terms)-1]
	l := Layout{Capacity: 16 * last * (last + 1)}
	var bin []int64
	var top int64
	if withTop {
		top = l.Capacity
		l.Jobs = Times(n, top)
	}
	for _, t := range terms {
		bin = append(bin, l.Capacity/(t+1)+1)
		l.Jobs = append(l.Jobs, Times(n, l.Capacity/(t+1)+1)...)
	}
	return l.Plan(n, top, bin...)
}

// SumOfInverses adds up 1/t over the terms.
func SumOfInverses(terms ...int64) *big.Rat {
	sum := new(big.Rat)
	for _, t := range terms {
		sum.Add(sum, big.NewRat(1, t))
	}
	return sum
}

// FFD has n bins of one optimal pattern and n/2 of the other. First fit
// decreasing needs 11/9 as many where 6 divides n, and 2/3 more where n + 2 is
// a multiple of 6.
func FFD(n int64) Layout {
	const half, large, middle, small = Unit/2 + 1, Unit/4 + 2, Unit/4 + 1, Unit/4 - 2
	l := Layout{Capacity: Unit, Jobs: Times(n, half, large, middle, small, small)}
	return l.Plan(n, 0, half, middle, small).Plan(n/2, 0, large, large, small, small)
}
