package groups

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
)

// This file bounds what machines can select of intervals. A machine on which at most
// g overlap is g tracks of disjoint intervals, and dynamic programming finds the best track.

// A selection is that bound on one sum. It needs the jobs in order of their starts.
type selection struct {
	worth   *sum
	overlap *declare.Aggregate
	tracks  number
	starts  []number // by depth
	best    []int64  // of one track, among the jobs from each depth on
}

// selectionLimit returns the limit on how many intervals overlap, if the problem is to select some.
func (s *state) selectionLimit() (limit declare.Limit, exists bool) {
	if !s.d.Maximize || !s.d.MayReject || s.d.InBins {
		return limit, false
	}
	for _, l := range s.d.JobLimits {
		if a := &s.d.OfGroup[l.Aggregate]; len(a.Args) == 2 && !a.UsesMachine() {
			return l, true
		}
	}
	return limit, false
}

func (b *bounder) findSelections() {
	limit, exists := b.selectionLimit()
	if !exists {
		return
	}
	s := selection{overlap: &b.d.OfGroup[limit.Aggregate], tracks: b.mostAllowed(limit).Mul(rational.Int(int64(len(b.groups))))}
	s.starts = s.overlap.Args[0].OfEach(&b.env, b.jobs)
	ends := s.overlap.Args[1].OfEach(&b.env, b.jobs)
	for depth, start := range s.starts {
		if start.Cmp(ends[depth]) >= 0 || depth > 0 && start.Cmp(s.starts[depth-1]) < 0 {
			return
		}
	}
	for _, ceiling := range b.ceilings {
		s.worth, s.best = ceiling.sum, make([]int64, len(ends)+1)
		for depth, end := range slices.Backward(ends) {
			s.best[depth] = max(s.best[depth+1], s.worth.weights[depth]+s.best[s.firstFrom(end)])
		}
		b.selections = append(b.selections, s)
	}
}

// firstFrom is the depth of the first job that starts no earlier than a time.
func (s *selection) firstFrom(time number) int {
	depth, _ := slices.BinarySearchFunc(s.starts, time, number.Cmp)
	return depth
}

// mostSelected is the most that the jobs from a depth on can add to the sum.
func (b *bounder) mostSelected(s *selection, depth int) number {
	if taken := b.groups[0].Jobs; s.tracks.Equal(one) && len(taken) > 0 {
		b.scope.Job = &taken[len(taken)-1]
		depth = max(depth, s.firstFrom(s.overlap.Args[1].Eval(&b.scope)))
	}
	return product(s.tracks, rational.Int(s.best[depth]))
}
