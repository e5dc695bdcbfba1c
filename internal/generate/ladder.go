package generate

import (
	"cmp"
	"math/bits"
	"reflect"
	"slices"
	"sort"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
)

// A ladder is a large instance, told by its planted packing. It has a few
// shapes of bin. The bins of a shape are not all alike: they stand on levels,
// and a job's size is base + slope·δ, where δ falls or rises from level to level.
//
// Jobs arrive level by level, but those that shrink with δ may run some levels
// ahead of or behind those that grow. An algorithm then meets a job beside the
// partner of another level, which just fails to fit, or just leaves a gap. The
// classical constructions against first fit and its kin are all of this form.
type ladder struct {
	capacity int64
	overhang bool // each bin takes one more job on top
	// shortest and longest limit the sizes.
	shortest, longest int64

	// δ is top on the first level, or with rising on the last. It falls in
	// equal steps, unless falls lists its values.
	top       int64
	falls     [maxFalls]int64
	rising    bool
	maxLevels int64
	// wide says that δ spans a good part of the bin, in equal steps that divide
	// it, with one unit on each level. The sizes then lie on one lattice.
	wide bool
	// spare is a tick that the packing leaves free in every bin, or 0.
	spare int64
	// lag is how many levels later the jobs that shrink with δ arrive.
	lag int64
	// inBlocks says that each role sends its jobs of a level in one go, and not by turns.
	inBlocks bool
	// sorted, unless 0, overrides all that: the jobs rise in size with 1, and fall with -1.
	sorted int

	weights [2 * maxShapes]int64 // how many bins each shape has in a unit
	shapes  int
	roles   [maxRoles]role
	count   int // of roles

	// Each of the levels holds so many units.
	levels, units int64
}

const (
	maxShapes = 3
	maxFalls  = 48
	// maxParts is the most roles within one bin.
	maxParts = 5
	// A shape may have a mirror image and a job on top, and there is one role of tiny jobs.
	maxRoles = 2*maxShapes*(maxParts+1) + 1
)

// A role is the equal jobs that each bin of one shape holds.
type role struct {
	base, slope int64
	copies      int64
	// shape is -1 for tiny jobs that have bins of their own. copies is
	// then their number in a unit.
	shape int
	onTop bool
	// Roles arrive by phase. Those of one phase take turns, in order of position.
	phase, position int
}

func (l *ladder) add(r role) {
	l.roles[l.count] = r
	l.count++
}

// delta is δ on a level.
func (l *ladder) delta(level int64) int64 {
	if l.rising {
		level = l.levels - 1 - level
	}
	if l.wide {
		return (l.levels - 1 - level) * ((l.top + 1) / l.levels)
	}
	if l.falls[0] == 0 {
		return l.top - level*(l.top/l.maxLevels)
	}
	return l.falls[level]
}

func (r *role) size(delta int64) int64 { return r.base + r.slope*delta }

// perLevel is the number of a role's jobs on each level.
func (l *ladder) perLevel(r *role) int64 {
	if r.shape < 0 {
		return l.units * r.copies
	}
	return l.units * l.weights[r.shape] * r.copies
}

func (l *ladder) unitWeight() int64 { return ints.Sum(l.weights[:l.shapes]) }

// scaleTo spreads about so many units over as many levels as there can be.
func (l *ladder) scaleTo(units int64) {
	if l.wide {
		l.levels = 1 << bits.Len64(uint64(max(min(units, l.top/2), 1)-1))
		l.units = ints.CeilDiv(max(units, 1), l.levels)
		return
	}
	l.units = ints.CeilDiv(max(units, 1), l.maxLevels)
	l.levels = ints.CeilDiv(max(units, 1), l.units)
}

// measure returns the number of jobs, the bins of the packing, and a true lower bound.
func (l *ladder) measure() (jobs, bins, bound int64) {
	var deltas, volume int64
	for level := range l.levels {
		deltas += l.delta(level)
	}
	var classes [maxRoles]class
	bins = l.levels * l.units * l.unitWeight()
	for i := range l.count {
		r := &l.roles[i]
		first, last := r.size(l.delta(0)), r.size(l.delta(l.levels-1))
		classes[i] = class{low: min(first, last), high: max(first, last), count: l.levels * l.perLevel(r)}
		jobs += classes[i].count
		volume += l.perLevel(r) * (l.levels*r.base + r.slope*deltas)
		if r.shape < 0 {
			bins += ints.CeilDiv(classes[i].count, l.capacity/r.base)
		}
	}
	return jobs, bins, leastBins(classes[:l.count], volume, l.capacity+l.spare, bins, l.overhang)
}

// A stream sends the jobs of one role.
type stream struct {
	*role
	lag int64
	// What follows is about the level that is being sent.
	size, left, owed int64
	bin, inBin       int64 // where the next job goes, and how many of its role are there
	offset           int64 // the ticks of the earlier roles in that bin
}

// layOutLadder writes the jobs in order of arrival, and returns the planted packing.
func layOutLadder[D any](l *ladder, jobs *[]int64, buf []D, place func(capacity, bin, offset int64) D) exact.Solution[D] {
	n, bins, bound := l.measure()
	out := ladderWriter[D]{ladder: l, place: place, jobs: slices.Grow((*jobs)[:0], int(n)), schedule: slices.Grow(buf[:0], int(n))}
	var all [maxRoles]stream
	for i := range l.count {
		all[i].role = &l.roles[i]
		if all[i].slope < 0 {
			all[i].lag = l.lag
		}
	}
	streams := all[:l.count]
	slices.SortStableFunc(streams, func(a, b stream) int { return cmp.Or(a.phase-b.phase, a.position-b.position) })
	for len(streams) > 0 {
		end := 1
		for end < len(streams) && streams[end].phase == streams[0].phase {
			end++
		}
		out.sendPhase(streams[:end])
		streams = streams[end:]
	}
	if l.sorted != 0 {
		sort.Sort(ByLength{Decreasing: l.sorted < 0, Lengths: out.jobs, SwapPlaces: reflect.Swapper(out.schedule)})
	}
	*jobs = out.jobs
	return exact.Solution[D]{Schedule: out.schedule, Value: bins, Bound: bound}
}

type ladderWriter[D any] struct {
	*ladder
	place    func(capacity, bin, offset int64) D
	jobs     []int64
	schedule []D
	tinySent int64
}

func (w *ladderWriter[D]) sendPhase(streams []stream) {
	for step := min(w.lag, 0); step < w.levels+max(w.lag, 0); step++ {
		// In each round, every stream sends its share of the level.
		var rounds int64
		for i := range streams {
			s := &streams[i]
			w.enter(s, step-s.lag)
			if s.left > 0 && (rounds == 0 || s.left < rounds) {
				rounds = s.left
			}
		}
		if w.inBlocks {
			rounds = min(rounds, 1)
		}
		for range rounds {
			for i := range streams {
				s := &streams[i]
				for s.owed += s.left; s.owed >= rounds; s.owed -= rounds {
					w.send(s)
				}
			}
		}
	}
}

// enter readies a stream for a level. Outside the ladder it has nothing to send.
func (w *ladderWriter[D]) enter(s *stream, level int64) {
	s.left, s.owed, s.inBin, s.offset = 0, 0, 0, 0
	if level < 0 || level >= w.levels {
		return
	}
	delta := w.delta(level)
	s.size, s.left = s.role.size(delta), w.perLevel(s.role)
	if s.shape < 0 {
		return
	}
	s.bin = w.units * (w.levels*ints.Sum(w.weights[:s.shape]) + level*w.weights[s.shape])
	if s.onTop {
		s.offset = w.capacity + w.spare
		return
	}
	for i := 0; &w.roles[i] != s.role; i++ {
		if earlier := &w.roles[i]; earlier.shape == s.shape && !earlier.onTop {
			s.offset += earlier.copies * earlier.size(delta)
		}
	}
}

func (w *ladderWriter[D]) send(s *stream) {
	w.jobs = append(w.jobs, s.size)
	if s.shape < 0 {
		perBin := w.capacity / s.size
		w.schedule = append(w.schedule, w.place(w.capacity+w.spare, w.levels*w.units*w.unitWeight()+w.tinySent/perBin, w.tinySent%perBin*s.size))
		w.tinySent++
		return
	}
	w.schedule = append(w.schedule, w.place(w.capacity+w.spare, s.bin, s.offset+s.inBin*s.size))
	s.inBin++
	if s.inBin == s.copies {
		s.bin, s.inBin = s.bin+1, 0
	}
}
