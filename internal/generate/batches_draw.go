package generate

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/search"
)

// style is how the sizes of batches are drawn.
type style int

const (
	// loose sizes are any. One that is too large for a pattern is either cut down
	// to an exact fit, or used less often.
	loose style = iota
	// snug sizes lie a little above unit fractions, and each pattern has one more
	// of its own, which fills it.
	snug
	// chained sizes fill one pattern, each a tick above the largest unit fraction
	// that there is room for, or above one of the next few.
	chained
)

// drawBatches always makes the same choices in the same order, used or not, so
// that changing one leaves the meaning of the others alone.
func drawBatches(s *search.Source, d Planting, zoned bool) batches {
	b := batches{capacity: d.Capacity(s), zoned: zoned}
	b.kinds = entryOf(s, true, 1, 2, 3, 3, 4, 4, 5)
	used := entryOf(s, true, 1, 1, 2, 2, 3)
	how := b.drawStyle(s, d)
	if how == chained {
		used = 1
	}
	b.drawPatterns(s, used, how)
	fillers := 1
	if how == snug {
		fillers = min(used, b.kinds-1)
		b.giveOwnFillers(fillers)
	}
	_, largest := d.Range(b.capacity)
	b.drawSizes(s, largest, how, fillers)
	b.drawTiny(s, largest)
	b.drawOrder(s, how == chained)
	b.multiply(d, int64(s.Size().Jobs), int64(s.Int(0, 7)))
	return b
}

func (b *batches) drawStyle(s *search.Source, d Planting) style {
	// Chains pay at once, and would keep the long climbs of a hunt for large
	// optima from everything else.
	chains := 3
	if d.MinOpt > 0 {
		chains = 1
	}
	switch choice := s.Int(0, 11); {
	case choice < chains:
		return chained
	case choice >= 8 && b.kinds > 1:
		return snug
	}
	return loose
}

// drawPatterns says how many jobs of each kind the first few patterns should hold.
func (b *batches) drawPatterns(s *search.Source, used int, how style) {
	for i := range b.patterns {
		b.patterns[i].top = -1
	}
	for i := range maxPatterns {
		p, inUse := &b.patterns[i], i < used
		for k := range maxKinds - 1 {
			matters := inUse && k < b.kinds
			copies := entryOf[int64](s, matters, 1, 0, 2, 0, 1, 3, 1, 2, 4, maxCopies)
			if matters && (how != snug || copies <= 3) {
				p.copies[k] = copies
			}
		}
		weight := entryOf[int64](s, inUse && used > 1, 1, 2, 3, 1, 2, 4, 5, 6)
		top := chooseIf(s, inUse && b.zoned, 2*maxKinds)
		if inUse {
			p.weight = weight
		}
		if inUse && b.zoned {
			p.top = top
		}
	}
}

// giveOwnFillers makes each of the last few kinds belong to one pattern alone.
func (b *batches) giveOwnFillers(fillers int) {
	for owner := range fillers {
		kind := b.kinds - 1 - owner
		copies := max(b.patterns[owner].copies[kind], 1)
		for i := range b.patterns {
			b.patterns[i].copies[kind] = 0
		}
		b.patterns[owner].copies[kind] = copies
	}
}

// drawSizes makes every pattern feasible. The last few kinds are fillers, which are cut to fit.
func (b *batches) drawSizes(s *search.Source, largest int64, how style, fillers int) {
	var room [maxPatterns]int64
	for i := range room {
		room[i] = b.capacity
	}
	for k := range maxKinds - 1 {
		fills := k >= b.kinds-fillers
		isDrawn := k < b.kinds && how != chained && (how != snug || !fills)
		longest := int64(1)
		if isDrawn {
			longest = b.capacity
		}
		size := drawSize(s, longest, 1, largest)
		cutToFit := chooseIf(s, how != snug && !fills, 3) == 0
		skipped := int64(max(chooseIf(s, how == chained && k < b.kinds, 5)-3, 0))
		parts := int64(1 + chooseIf(s, how == snug && !fills, 6))
		switch {
		case k >= b.kinds:
			continue
		case how == chained:
			size = b.chain(k, min(room[0], largest), skipped, largest)
		case !isDrawn:
			size = largest
		case parts > 1:
			size = min(b.capacity/parts+1+size/(4*parts*parts), largest)
		}
		b.place(k, size, fills || cutToFit && how != snug, &room)
	}
	for i := range maxPatterns {
		// Most often the forbidden zone takes the longest job, as an optimum's does.
		if p := &b.patterns[i]; p.top >= b.kinds {
			p.top = slices.Index(b.sizes[:], slices.Max(b.sizes[:]))
		}
	}
}

// chain returns a size a tick above the largest unit fraction below room, or
// above one so many further down. The pattern gets one or two of it.
func (b *batches) chain(kind int, room, skipped, largest int64) int64 {
	copies := &b.patterns[0].copies[kind]
	if *copies > 2 {
		*copies = 2
	} else {
		*copies = 1
	}
	parts := b.capacity/max(room, 1) + 1 + skipped
	return min(b.capacity/parts+1, largest)
}

// place puts a kind into the patterns' room. Where they want more copies than
// fit, either the size is cut or they get fewer.
func (b *batches) place(kind int, size int64, cutToFit bool, room *[maxPatterns]int64) {
	for i := range room {
		if copies := b.patterns[i].copies[kind]; cutToFit && copies > 0 && copies < maxCopies && room[i] >= copies {
			size = min(size, room[i]/copies)
		}
	}
	for i := range room {
		p := &b.patterns[i]
		p.copies[kind] = min(p.copies[kind], room[i]/size)
		room[i] -= p.copies[kind] * size
	}
	b.sizes[kind] = size
}

func (b *batches) drawTiny(s *search.Source, largest int64) {
	b.tiny.times = entryOf(s, true, 0, 0, 0, 1, 1, 2)
	wanted := b.tiny.times > 0
	size := lengthIf(s, wanted, largest/64)
	b.tiny.follows = chooseIf(s, wanted, b.kinds-1)
	if wanted {
		b.tiny.kind, b.sizes[b.kinds] = b.kinds, size
		b.patterns[maxPatterns].copies[b.kinds] = b.capacity / size
		b.kinds++
	}
}

// The orders of arrival. Any higher number is phases that are drawn one by one.
const (
	increasing = iota
	decreasing
	interleaved
)

func (b *batches) drawOrder(s *search.Source, bySize bool) {
	order := s.Int(0, 4)
	if bySize {
		order %= 2
	}
	for k := range maxKinds {
		b.phases[k] = chooseIf(s, order > interleaved && k < b.kinds, 3)
		for _, size := range b.sizes[:b.kinds] {
			if order == increasing && size < b.sizes[k] || order == decreasing && size > b.sizes[k] {
				b.phases[k]++
			}
		}
	}
	if b.tiny.times > 0 {
		b.phases[b.tiny.kind] = b.phases[b.tiny.follows]
	}
}
