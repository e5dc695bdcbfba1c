package props

import "slices"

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

var (
	someCopies  = [...]int64{1, 0, 2, 0, 1, 3, 1, 2, 4, mostCopies}
	someWeights = [...]int64{1, 2, 3, 1, 2, 4, 5, 6}
)

// when chooses from 0 to most if the choice matters. A climber spends no moves on
// one that does not.
func when(s *Source, matters bool, most int) int { return s.Int(0, most*btoi(matters)) }

// drawBatches always makes the same choices in the same order, used or not, so
// that changing one leaves the meaning of the others alone.
func drawBatches(s *Source, d Domain, zoned bool) batches {
	b := batches{capacity: d.capacity(s), zoned: zoned}
	b.kinds = [...]int{1, 2, 3, 3, 4, 4, 5}[s.Int(0, 6)]
	used, how := [...]int{1, 1, 2, 2, 3}[s.Int(0, 4)], loose
	// Chains pay at once, and keep long climbs from everything else.
	if choice := s.Int(0, 11); choice < 1+2*btoi(d.MinOpt == 0) {
		used, how = 1, chained
	} else if choice >= 8 && b.kinds > 1 {
		how = snug
	}
	for i := range b.patterns {
		b.patterns[i].top = -1
	}
	for i := range mostPatterns {
		p := &b.patterns[i]
		for k := range mostKinds - 1 {
			if c := someCopies[when(s, i < used && k < b.kinds, len(someCopies)-1)]; i < used && k < b.kinds && (how != snug || c <= 3) {
				p.copies[k] = c
			}
		}
		weight, top := someWeights[when(s, i < used && used > 1, len(someWeights)-1)], when(s, i < used && zoned, 2*mostKinds)
		if p.weight = weight * int64(btoi(i < used)); i < used && zoned {
			p.top = top
		}
	}
	// The last few kinds are cut to fit.
	fillers := 1
	if how == snug {
		fillers = min(used, b.kinds-1)
		for i := range fillers {
			for other := range b.patterns {
				c := &b.patterns[other].copies[b.kinds-1-i]
				*c = int64(btoi(other == i)) * max(*c, 1)
			}
		}
	}
	b.drawSizes(s, d.largest(b.capacity), how, fillers)
	b.drawGrit(s, d.largest(b.capacity))
	b.drawOrder(s, how == chained)
	b.multiply(d, int64(s.Size().Jobs), int64(s.Int(0, 7)))
	return b
}

// drawSizes makes every pattern feasible.
func (b *batches) drawSizes(s *Source, largest int64, how style, fillers int) {
	var room [mostPatterns]int64
	for i := range room {
		room[i] = b.capacity
	}
	for k := range mostKinds - 1 {
		fills := k >= b.kinds-fillers
		idle := k >= b.kinds || how == chained || how == snug && fills
		size, cut := drawSize(s, max(b.capacity*int64(btoi(!idle)), 1), largest), when(s, how != snug && !fills, 3) == 0
		skip, parts := int64(max(when(s, how == chained && k < b.kinds, 5)-3, 0)), int64(1+when(s, how == snug && !fills, 6))
		switch {
		case k >= b.kinds:
			continue
		case how == chained:
			size = min(b.capacity/(b.capacity/max(min(room[0], largest), 1)+1+skip)+1, largest)
			b.patterns[0].copies[k] = 1 + int64(btoi(b.patterns[0].copies[k] > 2))
		case idle:
			size = largest
		case parts > 1:
			size = min(b.capacity/parts+1+size/(4*parts*parts), largest)
		}
		for i := range room {
			if c := b.patterns[i].copies[k]; (fills || cut && how != snug) && c > 0 && c < mostCopies && room[i] >= c {
				size = min(size, room[i]/c)
			}
		}
		for i := range room {
			p := &b.patterns[i]
			p.copies[k] = min(p.copies[k], room[i]/size)
			room[i] -= p.copies[k] * size
		}
		b.sizes[k] = size
	}
	for i := range mostPatterns {
		// Most often the forbidden zone takes the longest job, as an optimum's does.
		if p := &b.patterns[i]; p.top >= b.kinds {
			p.top = slices.Index(b.sizes[:], slices.Max(b.sizes[:]))
		}
	}
}

func (b *batches) drawGrit(s *Source, largest int64) {
	b.grit.times = [...]int{0, 0, 0, 1, 1, 2}[s.Int(0, 5)]
	size := s.Length(1, largest/64*int64(btoi(b.grit.times > 0)))
	if b.grit.follows = when(s, b.grit.times > 0, b.kinds-1); b.grit.times > 0 {
		b.grit.kind, b.sizes[b.kinds] = b.kinds, size
		b.patterns[mostPatterns].copies[b.kinds] = b.capacity / size
		b.kinds++
	}
}

func (b *batches) drawOrder(s *Source, bySize bool) {
	order := s.Int(0, 4)
	if bySize {
		order %= 2
	}
	for k := range mostKinds {
		b.phases[k] = when(s, order > 2 && k < b.kinds, 3)
		if order > 2 {
			continue
		}
		b.phases[k] = 0 // all interleaved, or by size in either direction
		for _, size := range b.sizes[:b.kinds] {
			b.phases[k] += btoi(order == 0 && size < b.sizes[k] || order == 1 && size > b.sizes[k])
		}
	}
	if b.grit.times > 0 {
		b.phases[b.grit.kind] = b.phases[b.grit.follows]
	}
}
