package generate

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/param"
	"github.com/gauntlet/gauntlet/internal/search"
)

// whole is a capacity that every number up to 16 divides. A size that is drawn
// freely is a number of its parts, so that it means the same at every scale.
const whole = 720_720

// Most shapes have a weight of 1, and most roles one job in a bin.
var (
	shapeWeights = append(slices.Repeat([]int64{1}, 6), 2, 2, 3, 4, 5, 6)
	roleCopies   = append(slices.Repeat([]int64{1}, 14), 2, 2, 2, 3, 4, 5, maxCopies)
)

// drawShare is a free size if the choice matters.
func (l *ladder) drawShare(s *search.Source, matters bool) int64 {
	return param.Share(l.capacity, lengthIf(s, matters, whole), whole)
}

// drawLadder always makes the same choices in the same order, used or not, so
// that changing one leaves the meaning of the others alone. Its ticks are for about so many jobs.
func drawLadder(s *search.Source, want Planting, overhang bool, jobs int64) ladder {
	bins := int64(s.Size().Jobs)
	l := ladder{capacity: ladderCapacity(want, s.Size().Scale, jobs), overhang: overhang}
	l.shortest, l.longest = want.Range(l.capacity)
	l.drawLevels(s)
	// With a tick to spare, no bin is ever exactly full.
	if pick(s, l.wide && want.Fixed == 0 && want.Min == nil, false, true, true) {
		l.spare = 1
	}
	order := pick(s, true, increasing, increasing, decreasing, interleaved)
	tiny := l.drawTiny(s)
	for i := range maxShapes {
		search.Divide(s)
		// The last shape is used if no other is.
		inUse := pick(s, i < maxShapes-1 || l.shapes > 0, true, false)
		l.drawShape(s, shapeChoices{inUse: inUse, order: order, tiny: tiny.base})
	}
	search.Divide(s)
	l.reduceWeights()
	follows := chooseIf(s, tiny.copies > 0, 2*maxParts-1) % l.count
	if tiny.copies > 0 {
		tiny.phase = l.roles[follows].phase
		if tiny.position < maxPosition {
			tiny.copies *= l.weights[l.roles[follows].shape]
		} else { // as many as that phase has jobs
			tiny.copies *= l.jobsInPhase(tiny.phase)
		}
		l.lodge(tiny)
	}
	l.scaleFor(want, bins)
	return l
}

// reduceWeights keeps a unit as small as it can be, which leaves the most levels.
func (l *ladder) reduceWeights() {
	var common int64
	for _, weight := range l.weights[:l.shapes] {
		common = ints.GCD(common, weight)
	}
	for shape := range l.shapes {
		l.weights[shape] /= common
	}
}

// lodge adds the tiny jobs. A bin of their own would cost a small instance more
// than they can gain, so they go into a shape that has room, or that can give
// up some of a small last part.
func (l *ladder) lodge(tiny role) {
	for shape := range l.shapes {
		copies := ints.CeilDiv(tiny.copies, l.weights[shape])
		left, last := room{base: l.capacity - copies*tiny.base}, &role{}
		for i := range l.count {
			if r := &l.roles[i]; r.shape == shape && !r.onTop {
				left, last = left.without(r), r
			}
		}
		cut := ints.CeilDiv(max(-left.base, -left.base-left.slope*l.top, 0), last.copies)
		const smallPart = 10
		canGive := last.base < l.capacity/smallPart && l.inRange(min(last.base, last.size(l.top))-cut)
		if cut == 0 || canGive {
			last.base -= cut
			tiny.shape, tiny.copies = shape, copies
			break
		}
	}
	l.add(tiny)
}

func (l *ladder) jobsInPhase(phase int) (jobs int64) {
	for _, r := range l.roles[:l.count] {
		if r.phase == phase {
			jobs += r.copies * l.weights[r.shape]
		}
	}
	return min(jobs, maxCopies)
}

// roomFor is the largest capacity at which the times of any schedule of so many
// jobs stay in range. A job may take its own length, and two capacities more.
func roomFor(jobs int64) int64 { return algos.MaxTicks / 4 / max(jobs, 1) }

// ladderCapacity is far finer than the scale, to leave room for dozens of halvings
// of δ. It is a multiple of whole if it can be.
func ladderCapacity(want Planting, scale, jobs int64) int64 {
	// A float64 holds this exactly, and an int64 holds ten thousand times as much.
	const finest = 1 << 49
	capacity := min(int64(min(math.Pow(float64(scale), 1.5), finest)), roomFor(jobs))
	if capacity >= whole {
		capacity = whole << (bits.Len64(uint64(capacity/whole)) - 1)
	}
	return want.capacityNear(capacity)
}

// drawLadderInRange draws again, with the same choices and coarser ticks, if there are too many jobs.
func drawLadderInRange(s *search.Source, want Planting, overhang bool) ladder {
	const usualJobsInBin = 3
	start := search.Here(s)
	l := drawLadder(s, want, overhang, usualJobsInBin*int64(s.Size().Jobs))
	for range 3 {
		jobs, _, _ := l.measure()
		if want.Fixed > 0 || l.capacity <= roomFor(jobs) {
			break
		}
		search.GoBack(s, start)
		l = drawLadder(s, want, overhang, 2*jobs)
	}
	return l
}

func (l *ladder) drawLevels(s *search.Source) {
	// δ is divided by so many halves from one level to the next.
	const wide, equalSteps = 0, 1
	halves := pick[int64](s, true, 4, 5, 6, 8, equalSteps, equalSteps, wide)
	l.wide = halves == wide
	l.top = max(l.capacity>>pick(s, !l.wide, 10, 10, 14, 7), 1)
	if span := pick[int64](s, l.wide, 2, 2, 3, 4, 6); l.wide {
		l.top = max(l.capacity/span-1, 1)
	}
	// The sizes of a wide ladder overlap, so phases alone would never sort them.
	l.sorted = pick(s, l.wide, 0, 1, -1, -1)
	l.rising = pick(s, true, false, false, true)
	l.lag = pick[int64](s, true, -1, -2, -2, -3, 1, 2, 0)
	l.inBlocks = pick(s, true, false, false, false, true)
	// The least δ stays well above the tick or two by which sizes are nudged.
	const leastDelta, maxEqualSteps = 16, 256
	if halves <= equalSteps {
		l.maxLevels = min(max(l.top/leastDelta, min(l.top, 4)), maxEqualSteps)
		return
	}
	for delta := l.top; l.maxLevels == 0 || delta >= leastDelta; delta = 2 * delta / halves {
		l.falls[l.maxLevels] = delta
		l.maxLevels++
	}
}

// coarse is a small size that is well above any δ, unless the ladder is wide.
func (l *ladder) coarse() int64 { return 4 * min(l.top, l.capacity>>7+1) }

// maxPosition is the last place in a turn.
const maxPosition = 4

// drawTiny draws jobs that arrive among others, to spoil their fits. They are
// either below every δ, or above twice the largest.
func (l *ladder) drawTiny(s *search.Source) role {
	r := role{shape: -1, copies: pick[int64](s, true, 0, 0, 0, 1, 1, 2)}
	r.base = min(max(pick(s, true, l.coarse(), l.coarse(), l.coarse()/2, 1, 3, 6), l.shortest), l.longest)
	r.position = chooseIf(s, r.copies > 0, maxPosition+1)
	return r
}

// A cut is a way to size a role.
type cut int

const (
	// unitFraction is near 1/k, for a k that is drawn.
	unitFraction cut = iota
	// chainedFraction is near the largest unit fraction below the room left, or one of the next.
	chainedFraction
	// free is any size.
	free
	// rest is an equal part of the room left.
	rest
	// likeAnother is near the size of an earlier role.
	likeAnother
)

type shapeChoices struct {
	inUse bool
	order int
	tiny  int64 // the size of the tiny jobs
}

// room is what is left of a bin: base + slope·δ.
type room struct{ base, slope int64 }

func (left room) without(r *role) room {
	return room{left.base - r.copies*r.base, left.slope - r.copies*r.slope}
}

// drawShape fills a bin part by part, so that it is feasible on every level.
func (l *ladder) drawShape(s *search.Source, c shapeChoices) {
	parts := pick(s, c.inUse, 1, 2, 2, 3, 3, 3, 4, 5)
	endsFull := pick(s, c.inUse, true, true, true, false)
	mirrored := pick(s, c.inUse, false, true)
	weight := pick(s, c.inUse, shapeWeights...)
	first, left := l.count, room{base: l.capacity}
	for part := range maxParts {
		inUse := c.inUse && part < parts
		r := l.drawPart(s, inUse, endsFull && part == parts-1, left)
		l.drawArrival(s, inUse, c.order, &r)
		if inUse && r.copies > 0 {
			left = left.without(&r)
			l.add(r)
		}
	}
	if c.inUse && l.count == first { // nothing was in range
		l.add(role{base: l.longest, copies: l.capacity / l.longest, shape: l.shapes})
		left = room{base: l.capacity % l.longest}
	}
	top := l.drawTop(s, c, first)
	if !c.inUse {
		return
	}
	if l.overhang {
		l.add(top)
	}
	l.weights[l.shapes] = weight
	l.shapes++
	if mirrored {
		l.mirror(first, left)
	}
}

// drawPart sizes one role to fit the room left. It has no copies if none fits.
func (l *ladder) drawPart(s *search.Source, inUse, fills bool, left room) role {
	drawn := inUse && !fills
	how := pick(s, drawn, unitFraction, unitFraction, unitFraction, chainedFraction, chainedFraction, free, free, rest, likeAnother)
	if fills {
		how = rest
	}
	r := role{shape: l.shapes, copies: pick(s, inUse, roleCopies...)}
	k := pick[int64](s, drawn && how == unitFraction, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6, 7, 8)
	skipped := pick[int64](s, drawn && how == chainedFraction, 0, 0, 0, 1, 2, 5)
	share := l.drawShare(s, drawn && how == free)
	model := l.roles[chooseIf(s, drawn && how == likeAnother, 2*maxParts-1)%max(l.count, 1)]
	r.slope = pick[int64](s, drawn, 0, 0, 0, 1, 1, -1)
	nudge := pick(s, drawn && how != free && !l.wide, 1, 1, 1, 0, 0, 2, -1, -2, l.coarse(), -l.coarse())
	if l.wide {
		nudge = 0 // which keeps the lattice
	}
	switch how {
	case unitFraction:
		r.base = l.capacity/k + nudge
	case chainedFraction:
		r.base = l.capacity/(l.capacity/max(min(left.base, l.longest), 1)+1+skipped) + max(nudge, 1)
	case likeAnother:
		r.base = model.base + nudge - 1
	case free:
		r.base = share
	case rest:
		// Unless it fills the bin, it leaves one more such part for the roles to come.
		r.copies = max(r.copies, ints.CeilDiv(left.base, l.longest))
		if fills {
			r.base, r.slope = left.base/r.copies, ints.FloorDiv(left.slope, r.copies)
		} else {
			r.base = left.base/(r.copies+1) + nudge
		}
	}
	if l.wide && drawn && left.base == l.capacity { // the first part spans the ladder
		r.base, r.slope = l.top+1, cmp.Or(r.slope, 1)
	}
	r.base = min(r.base, l.longest)
	if !l.inRange(r.size(l.top)) {
		r.slope = 0
	}
	if !l.inRange(r.base) || r.copies > maxJobsInBin {
		return role{}
	}
	r.copies = min(r.copies, left.base/r.base, (left.base+left.slope*l.top)/r.size(l.top))
	return r
}

// maxJobsInBin is the most jobs of one role that a small --max-size may call for.
const maxJobsInBin = 1000

func (l *ladder) inRange(size int64) bool { return l.shortest <= size && size <= l.longest }

// drawArrival gives a role its phase. Most often that follows from the order:
// roles near one unit fraction arrive together.
func (l *ladder) drawArrival(s *search.Source, inUse bool, order int, r *role) {
	const beforeAll, afterAll = -1 << 30, 1 << 30
	departs := pick(s, inUse, false, false, false, false, false, false, false, true)
	// A small number joins the roles near that unit fraction.
	phase := pick(s, departs, beforeAll, afterAll, 2, 3)
	r.position = chooseIf(s, inUse, maxPosition-1)
	if !departs {
		phase = int(min((2*l.capacity/max(r.base, 1)+1)/2, whole))
	}
	switch {
	case phase == beforeAll || phase == afterAll || order == decreasing:
		r.phase = phase
	case order == increasing:
		r.phase = -phase
	}
}

// drawTop draws the job on top of a shape, whose roles begin at first.
func (l *ladder) drawTop(s *search.Source, c shapeChoices, first int) role {
	const likeLargest, likeFirst, longest, besideTiny, anySize = 0, 1, 2, 3, 4
	inUse := c.inUse && l.overhang
	how := pick(s, inUse, likeLargest, likeLargest, likeLargest, likeFirst, longest, besideTiny, anySize, anySize)
	share := l.drawShare(s, inUse && how == anySize)
	r := role{shape: l.shapes, copies: 1, onTop: true}
	switch how {
	case likeLargest, likeFirst:
		for _, part := range l.roles[first:l.count] {
			if r.base == 0 || how == likeLargest && part.base > r.base {
				r.base, r.slope = part.base, part.slope
			}
		}
	case longest:
		r.base = l.longest
	case besideTiny:
		r.base = l.capacity - c.tiny
	case anySize:
		r.base = share
	}
	r.base = min(max(r.base, l.shortest), l.longest)
	l.drawArrival(s, inUse, c.order, &r)
	return r
}

// mirror adds the image of the latest shape, in which δ has the other sign, if that is another feasible shape.
func (l *ladder) mirror(first int, left room) {
	roles, slopes := l.roles[first:l.count], false
	for _, r := range roles {
		slopes = slopes || r.slope != 0
		if !l.inRange(r.size(-l.top)) {
			return
		}
	}
	if !slopes || left.base < left.slope*l.top {
		return
	}
	for _, r := range roles {
		r.slope, r.shape = -r.slope, l.shapes
		l.add(r)
	}
	l.weights[l.shapes] = l.weights[l.shapes-1]
	l.shapes++
}

// scaleFor makes the ladder about so many bins large, within the domain if it can.
func (l *ladder) scaleFor(want Planting, bins int64) {
	units := ints.CeilDiv(bins, l.unitWeight())
	l.scaleTo(units)
	if want.MinOpt == 0 && want.MaxJobs == 0 {
		return
	}
	// Shapes that waste room have a true optimum below the planted one.
	jobs, _, bound := l.measure()
	if bins >= want.MinOpt && bound < want.MinOpt && 2*bound >= want.MinOpt {
		l.scaleTo(ints.CeilDiv(l.levels*l.units*(want.MinOpt+1), bound))
		jobs, _, _ = l.measure()
	}
	if most := int64(want.MaxJobs); most > 0 && jobs > most {
		units = l.levels * l.units * most / jobs
		l.scaleTo(units)
		l.levels = max(units/l.units, 1)
	}
}

// Plant draws jobs that are lengths around a packing into bins of one capacity,
// which it returns too. With overhang, each bin has one more job at the offset capacity.
func Plant[D any](s *search.Source, want Planting, overhang bool, jobs *[]int64, buf []D, place func(capacity, bin, offset int64) D) (int64, exact.Solution[D]) {
	// Batches know no least size.
	if search.WantsLadder(s) || want.Min != nil {
		l := drawLadderInRange(s, want, overhang)
		return l.capacity + l.spare, layOutLadder(&l, jobs, buf, place)
	}
	b := drawBatches(s, want, overhang)
	return b.capacity, layOut(&b, jobs, buf, place)
}
