package zones

import (
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/problems/internal/packings"
)

type zoneMember = catalogue.Member[zones.Env, int64, int64]

// lsFamily is n times m jobs of 1/m and one of ε (2007, Proposition 4). List
// scheduling spends each forbidden zone on an ε.
func lsFamily(m int64) func(n int64) zoneMember {
	return func(n int64) zoneMember {
		l := packings.Layout{Capacity: packings.Unit, Jobs: packings.Times(n, append(packings.Times(m, packings.Unit/m), 1)...)}
		return l.Plan(n*m/(m+1), packings.Unit/m, packings.Times(m, packings.Unit/m)...).Plan(1, 0, packings.Times(n, 1)...).InZones()
	}
}

// hnfBelow is n times m − 1 jobs of 1/m − ε and one of (m + 1)ε. An interval holds
// m + 1 of the former. For m = 2 it is the family of 2007, Proposition 5.
func hnfBelow(m int64) func(n int64) zoneMember {
	long := packings.Unit/m - 1
	return func(n int64) zoneMember {
		l := packings.Layout{Capacity: packings.Unit, Jobs: packings.NextFit(m, n).Jobs}
		return l.Plan((n*(m-1)+m)/(m+1), long, packings.Times(m, long)...).Plan(1, 0, packings.Times(n, m+1)...).InZones()
	}
}

// bnfFamily is the pair of families of 2007, Proposition 8. At b = 1/2 neither
// works, and hnfBelow(2) does.
func bnfFamily(b *big.Rat) func(n int64) zoneMember {
	x := packings.Unit * b.Num().Int64() / b.Denom().Int64()
	return func(n int64) zoneMember {
		if 2*x < packings.Unit {
			l := packings.Layout{Capacity: packings.Unit, Jobs: packings.Times(n, x-1, packings.Unit-2*x-1, 4)}
			return l.Plan(n/2, packings.Unit-2*x-1, x-1, x-1, packings.Unit-2*x-1).Plan(1, 0, packings.Times(n, 4)...).InZones()
		}
		l := packings.Layout{Capacity: packings.Unit, Jobs: packings.Times(n, x-1, 4, packings.Unit-x-1, 4, x-1)}
		return l.Plan(n, x-1, x-1, packings.Unit-x-1).Plan(1, 0, packings.Times(2*n, 4)...).InZones()
	}
}

// topped is the step of 2007, Lemma 3: one more job just below 1/m for each
// forbidden zone of the plan, too short for the algorithm to put there.
func topped(l packings.Layout, m int64) zoneMember {
	n := int64(len(l.Bins))
	l.Tops = packings.Times(n, l.Capacity/m-1)
	l.Jobs = append(l.Jobs, l.Tops...)
	return l.InZones()
}

// hffFamily puts pairs of ε and 1 − ε before first fit's family (2007,
// Proposition 9).
func hffFamily(levels int64) zoneMember {
	l := packings.FirstFit(levels)
	n := int64(len(l.Bins))
	l.Jobs, l.Tops = append(packings.Times(n, 1, l.Capacity-1), l.Jobs...), packings.Times(n, l.Capacity-1)
	return l.Plan(1, 0, packings.Times(n, 1)...).InZones()
}

// zffdReconstructed reaches the ratio of 2013, Proposition 3, for k a multiple of 4.
// The text that we read ends before the paper's own family.
func zffdReconstructed(k int64) zoneMember {
	l := packings.Layout{Capacity: 1000, Jobs: slices.Concat(packings.Times(71*k, 333), packings.Times(60*k, 277, 208), packings.Times(180*k, 170))}
	return l.Plan(60*k, 333, 277, 208, 170, 170, 170).Plan(11*k/4, 333, 333, 333, 333).InZones()
}

func zffdBeyond(x int64) zoneMember {
	return packings.Layout{Capacity: 1000, Jobs: packings.Times(x, 277, 277, 208, 170, 170, 170)}.Plan(x, 277, 277, 208, 170, 170, 170).InZones()
}

// unitsThenSand is some jobs that each fill a zone, then as many zones of jobs of 1/s.
// Its size is s, which divides unit.
func unitsThenSand(s int64) zoneMember {
	n := 2 * (s + 1)
	l := packings.Layout{Capacity: packings.Unit, Jobs: append(packings.Times(n, packings.Unit), packings.Times(n*s, packings.Unit/s)...)}
	return l.Plan(n, packings.Unit, packings.Times(s, packings.Unit/s)...).InZones()
}
