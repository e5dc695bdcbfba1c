package catalogue

import (
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/zones"
)

type (
	binMember  = member[binpack.Env, int64, int]
	zoneMember = member[zones.Env, int64, int64]
)

// layout is a packing instance, and a plan for it: each bin, or allowed zone,
// with the job on top of it in the forbidden zone.
type layout struct {
	capacity int64
	jobs     []int64
	bins     [][]int64
	tops     []int64
}

// unit is a capacity that every small number divides, and beside which the
// one-tick jobs of any family fill less than a bin.
const unit = 720_720_000

func times(n int64, sizes ...int64) []int64 { return slices.Repeat(sizes, int(n)) }

// plan adds n bins. A top of 0 leaves the forbidden zone empty.
func (l layout) plan(n int64, top int64, bin ...int64) layout {
	for range n {
		l.bins, l.tops = append(l.bins, bin), append(l.tops, top)
	}
	return l
}

// assign gives each job a place that the plan holds for its size. A job with
// none gets −1, which the referee rejects.
func assign[D int | int64](l layout, place func(bin int, offset int64) D) []D {
	places := map[int64][]D{}
	for b, bin := range l.bins {
		var offset int64
		for _, size := range bin {
			places[size], offset = append(places[size], place(b, offset)), offset+size
		}
		places[l.tops[b]] = append(places[l.tops[b]], place(b, l.capacity))
	}
	schedule := slices.Repeat([]D{-1}, len(l.jobs))
	for i, size := range l.jobs {
		if len(places[size]) > 0 {
			schedule[i], places[size] = places[size][0], places[size][1:]
		}
	}
	return schedule
}

func (l layout) inBins() binMember {
	in := binpack.Instance{Env: binpack.Env{Capacity: l.capacity}, Jobs: l.jobs}
	return binMember{in, assign(l, func(bin int, _ int64) int { return bin })}
}

func (l layout) inZones() zoneMember {
	in := zones.Instance{Env: zones.Regular(l.capacity), Jobs: l.jobs}
	return zoneMember{in, assign(l, func(bin int, offset int64) int64 { return 2*int64(bin)*l.capacity + offset })}
}

// lsFamily is n times m jobs of 1/m and one of ε (2007, Proposition 4). List
// scheduling spends each forbidden zone on an ε.
func lsFamily(m int64) func(n int64) zoneMember {
	return func(n int64) zoneMember {
		l := layout{capacity: unit, jobs: times(n, append(times(m, unit/m), 1)...)}
		return l.plan(n*m/(m+1), unit/m, times(m, unit/m)...).plan(1, 0, times(n, 1)...).inZones()
	}
}

// hnfFamily is n times 1/2 − ε and 3ε (2007, Proposition 5).
func hnfFamily(n int64) zoneMember {
	const half = unit/2 - 1
	return layout{capacity: unit, jobs: times(n, half, 3)}.plan(n/3, half, half, half).plan(1, 0, times(n, 3)...).inZones()
}

// bnfFamily is the pair of families of 2007, Proposition 8. At b = 1/2 neither
// works, and hnfFamily does.
func bnfFamily(b *big.Rat) func(n int64) zoneMember {
	x := unit * b.Num().Int64() / b.Denom().Int64()
	return func(n int64) zoneMember {
		if 2*x < unit {
			l := layout{capacity: unit, jobs: times(n, x-1, unit-2*x-1, 4)}
			return l.plan(n/2, unit-2*x-1, x-1, x-1, unit-2*x-1).plan(1, 0, times(n, 4)...).inZones()
		}
		l := layout{capacity: unit, jobs: times(n, x-1, 4, unit-x-1, 4, x-1)}
		return l.plan(n, x-1, x-1, unit-x-1).plan(1, 0, times(2*n, 4)...).inZones()
	}
}

// nextFitLayout makes next fit close n bins with m − 1 jobs just below 1/m.
func nextFitLayout(m, n int64) layout {
	size := unit/m - 1
	l := layout{capacity: unit, jobs: times(n, append(times(m-1, size), m+1)...)}
	return l.plan(n*(m-1)/m, 0, times(m, size)...).plan(1, 0, times(n, m+1)...)
}

// firstFitLayout makes first fit put only two jobs near 1/3 in a bin. On each
// level a job of 1/3 + 2v + 1 and one of 1/3 − v leave too little room for
// any later job, and v then halves. Nearly all jobs pack three to a bin, the
// more so the more levels there are; 64 bits hold 40 of them.
func firstFitLayout(levels int64) layout {
	const copies = 12
	third := int64(16) << levels
	above := func(level int64) int64 { return third + 2<<level - 1 }
	below := func(level int64) int64 { return third - 1<<level + 1 }
	l := layout{capacity: 3 * third}
	for level := levels; level > 0; level-- {
		l.jobs = append(l.jobs, times(copies, above(level), below(level))...)
		if level > levels-2 {
			l = l.plan(copies/2, 0, above(level), above(level))
		} else {
			l = l.plan(copies/2, 0, above(level), above(level), below(level+2))
		}
		left := int64(copies / 2)
		if level <= 2 {
			left = copies
		}
		l = l.plan(left/3, 0, times(3, below(level))...)
	}
	return l
}

// topped is the step of 2007, Lemma 3: one more job just below 1/m for each
// forbidden zone of the plan, too short for the algorithm to put there.
func (l layout) topped(m int64) zoneMember {
	n := int64(len(l.bins))
	l.tops = times(n, l.capacity/m-1)
	l.jobs = append(l.jobs, l.tops...)
	return l.inZones()
}

// hffFamily puts pairs of ε and 1 − ε before first fit's family (2007,
// Proposition 9).
func hffFamily(levels int64) zoneMember {
	l := firstFitLayout(levels)
	n := int64(len(l.bins))
	l.jobs, l.tops = append(times(n, 1, l.capacity-1), l.jobs...), times(n, l.capacity-1)
	return l.plan(1, 0, times(n, 1)...).inZones()
}

// sylvester returns first, and then each term t followed by t(t+1), while the
// terms divide n.
func sylvester(n int64, first ...int64) []int64 {
	for {
		t := first[len(first)-1]
		if n%(t*(t+1)) != 0 {
			return first
		}
		first = append(first, t*(t+1))
	}
}

// harmonicLayout is n jobs just above 1/(t+1) for each term t, largest first,
// after n of the size top.
func harmonicLayout(n int64, terms []int64, withTop bool) layout {
	last := terms[len(terms)-1]
	l := layout{capacity: 16 * last * (last + 1)}
	var bin []int64
	var top int64
	if withTop {
		top = l.capacity
		l.jobs = times(n, top)
	}
	for _, t := range terms {
		bin = append(bin, l.capacity/(t+1)+1)
		l.jobs = append(l.jobs, times(n, l.capacity/(t+1)+1)...)
	}
	return l.plan(n, top, bin...)
}

// sumOfInverses adds up 1/t over the terms.
func sumOfInverses(terms ...int64) *big.Rat {
	sum := new(big.Rat)
	for _, t := range terms {
		sum.Add(sum, rat(1, t))
	}
	return sum
}

// ffdLayout has n bins of one optimal pattern and n/2 of the other. First fit
// decreasing needs 11/9 as many where 6 divides n, and 2/3 more where n + 2 is
// a multiple of 6.
func ffdLayout(n int64) layout {
	const half, large, middle, small = unit/2 + 1, unit/4 + 2, unit/4 + 1, unit/4 - 2
	l := layout{capacity: unit, jobs: times(n, half, large, middle, small, small)}
	return l.plan(n, 0, half, middle, small).plan(n/2, 0, large, large, small, small)
}

// zffdPrinted is the family of 2013, Proposition 3, for k a multiple of 4.
func zffdPrinted(k int64) zoneMember {
	l := layout{capacity: 1000, jobs: slices.Concat(times(71*k, 333), times(60*k, 277, 208), times(180*k, 170))}
	return l.plan(60*k, 333, 277, 208, 170, 170, 170).plan(11*k/4, 333, 333, 333, 333).inZones()
}

func zffdBeyond(x int64) zoneMember {
	return layout{capacity: 1000, jobs: times(x, 277, 277, 208, 170, 170, 170)}.plan(x, 277, 277, 208, 170, 170, 170).inZones()
}

// unitsThenSand is some jobs that each fill a zone, then as many zones of jobs of 1/s.
// Its size is s, which divides unit.
func unitsThenSand(s int64) zoneMember {
	n := 2 * (s + 1)
	l := layout{capacity: unit, jobs: append(times(n, unit), times(n*s, unit/s)...)}
	return l.plan(n, unit, times(s, unit/s)...).inZones()
}
