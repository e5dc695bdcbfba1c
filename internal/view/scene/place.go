package scene

import (
	"cmp"
	"fmt"
	"slices"
)

// Frame is the room that a scene is drawn in, all in columns or all in pixels.
type Frame struct {
	// Width is the most that the axis may take.
	Width int
	// Gap is the narrowest stretch that can be seen.
	Gap int
	// Letter is the width of a character.
	Letter int
	// Contents is the most characters that the list of a lane's jobs may take.
	Contents int
}

// Margins are the widths, in characters, of what stands beside the lanes.
type Margins struct{ Label, Times, Note int }

// MarginsOf returns the widest label, count and note of some scenes, each within reason.
func MarginsOf(scenes ...*Scene) (m Margins) {
	for _, s := range scenes {
		for _, panel := range s.Panels {
			for _, lane := range panel.Lanes {
				m.Label = max(m.Label, min(Width(lane.Label()), 24))
				m.Times = max(m.Times, min(Width(lane.Times()), 12))
				m.Note = max(m.Note, min(Width(lane.Note), cmp.Or(s.noteWidth, 14)))
			}
		}
	}
	return m
}

// Place gives everything its position and its label, once. No job goes
// missing: one that is too short to see is widened, or joins its neighbours.
func (s *Scene) Place(f Frame) {
	if s.Plain {
		return
	}
	length := s.axis.To - s.axis.From
	if s.Width = f.Width; length <= int64(f.Width) && f.Width%int(length) <= f.Width/3 {
		s.Width -= f.Width % int(length) // so that jobs of one length look alike
	}
	var landmarks, edges []int64
	lanes := 0
	for lane := range s.lanes() {
		lane.Contents = s.contents(lane, f.Contents)
		lane.Blocks = bundle(lane.Blocks, func(b Block) bool {
			return float64(b.size)/float64(length)*float64(s.Width) < float64(f.Letter*(len(s.nameOf(b))+1))
		})
		landmarks, edges = append(landmarks, lane.landmarks()...), append(edges, lane.edges()...)
		lanes++
	}
	shared := s.sharedScale(distinct(landmarks), distinct(edges), f)
	const blocksInAll, blocksInLane = 1200, 40 // keep a picture small
	for lane := range s.lanes() {
		edges := distinct(lane.edges())
		fine, widened := shared.refine(edges, f.Gap)
		s.Widened = s.Widened || widened
		narrow := f.Gap
		if most := max(blocksInAll/lanes, blocksInLane); len(lane.Blocks)+len(lane.Ousted)+len(lane.Shades) > most {
			narrow = max(s.Width/most, 2*f.Gap)
		} else if slices.ContainsFunc(edges, func(t int64) bool { return !fine.has(t) }) {
			narrow = 2 * f.Gap
		}
		s.placeLane(lane, fine, f.Gap, narrow)
	}
}

// sharedScale returns the scale that all lanes agree on, and sets the ticks.
// It holds every edge if lanes share their time and there is room, or else the
// landmarks if there is room for those.
func (s *Scene) sharedScale(landmarks, edges []int64, f Frame) scale {
	ends := []int64{s.axis.From, s.axis.To}
	shared := scale{ends, []int{0, s.Width}}
	switch {
	case !s.stacked && len(edges)*f.Gap <= s.Width*2/3:
		shared, s.Widened = shared.refine(edges, f.Gap)
	case s.stacked && len(landmarks) > fewLanes:
		// Keeping the ends of so many rows apart would stretch the last jobs of each.
	case len(landmarks)*f.Gap <= s.Width/3:
		shared, s.Widened = shared.refine(landmarks, f.Gap)
	}
	var rest []int64
	if !s.stacked && !s.Widened && len(shared.times) < len(edges) {
		rest = roundTimes(s.axis, 6, int64(s.unit))
	}
	for _, t := range slices.Concat(ends, landmarks, shared.times) {
		if shared.has(t) {
			s.addTick(t, shared.at(t), f)
		}
	}
	for _, t := range rest {
		s.addTick(t, shared.at(t), f)
	}
	slices.SortFunc(s.Ticks, func(a, b Tick) int { return cmp.Compare(a.At, b.At) })
	return shared
}

// addTick adds a tick unless its label would touch another.
func (s *Scene) addTick(t int64, at int, f Frame) {
	label := s.spell(t)
	if label == "" {
		return
	}
	width := len(label) * f.Letter
	tick := Tick{At: at, Label: label, Left: max(-f.Letter/2, min(at-width/2, s.Width+f.Letter-width))}
	for _, other := range s.Ticks {
		if tick.Left < other.Left+(len(other.Label)+1)*f.Letter && other.Left < tick.Left+width+f.Letter {
			return
		}
	}
	s.Ticks = append(s.Ticks, tick)
}

func distinct(times []int64) []int64 {
	slices.Sort(times)
	return slices.Compact(times)
}

// landmarks are the ends of the lane and of its shades.
func (l *Lane) landmarks() (times []int64) {
	if l.To > l.From {
		times = append(times, l.From, l.To)
	}
	for _, shade := range l.Shades {
		times = append(times, shade.From, shade.To)
	}
	return times
}

// edges are the landmarks and the ends of the blocks.
func (l *Lane) edges() []int64 {
	times := l.landmarks()
	for _, b := range slices.Concat(l.Blocks, l.Ousted) {
		times = append(times, b.From, b.To)
	}
	return times
}

func (s *Scene) placeLane(l *Lane, sc scale, gap, narrow int) {
	if l.To > l.From {
		sc.place(&l.Span)
	}
	var shades []Span // anew, since lanes share theirs
	for _, shade := range l.Shades {
		sc.place(&shade)
		s.reveal(&shade, gap)
		if n := len(shades); n > 0 && shade.Right-shade.Left < narrow && shade.Left < shades[n-1].Right+narrow/2 {
			shades[n-1].To, shades[n-1].Right = shade.To, shade.Right
			s.Widened = true
			continue
		}
		shades = append(shades, shade)
	}
	l.Shades = shades
	for _, blocks := range []*[]Block{&l.Blocks, &l.Ousted} {
		for i := range *blocks {
			sc.place(&(*blocks)[i].Span)
		}
		if s.stacked && blocks == &l.Ousted {
			for i := range l.Ousted { // they lie over one another, each at its own time
				s.reveal(&l.Ousted[i].Span, gap)
			}
		} else {
			*blocks = s.crowd(*blocks, gap, narrow)
		}
		for i, b := range *blocks {
			(*blocks)[i].Label = s.label(b, l)
		}
	}
}

// reveal widens a span that is too narrow to see.
func (s *Scene) reveal(span *Span, gap int) {
	if span.Right-span.Left < gap {
		span.Left = min(span.Left, s.Width-gap)
		span.Right, s.Widened = span.Left+gap, true
	}
}

// bundle makes one block of three or more equal jobs that follow without a
// break, if they are small.
func bundle(blocks []Block, small func(Block) bool) (bundled []Block) {
	whole := func(b Block) bool { return b.size > 0 && b.Kind == Placed && !b.Begun && !b.Continues }
	for len(blocks) > 0 {
		b, n := blocks[0], 1
		for whole(b) && n < len(blocks) && whole(blocks[n]) && blocks[n].size == b.size && blocks[n].name == b.name && blocks[n].From == blocks[n-1].To {
			n++
		}
		if n < 3 || !small(b) {
			bundled = append(bundled, blocks[:n]...)
		} else {
			for _, next := range blocks[1:n] {
				b.take(next)
			}
			bundled = append(bundled, b)
		}
		blocks = blocks[n:]
	}
	return bundled
}

func (b *Block) take(next Block) {
	b.To, b.Right = max(b.To, next.To), max(b.Right, next.Right)
	b.jobs, b.Continues, b.Gone = b.jobs+next.jobs, next.Continues, max(b.Gone, next.Gone)
	b.Hint, b.Shifted = "", b.Shifted && next.Shifted
	b.Arrivals = append(b.Arrivals, next.Arrivals...)
	if next.Kind == Last {
		b.Kind = Last
	}
}

// crowd joins neighbouring blocks that are too narrow to draw apart.
func (s *Scene) crowd(blocks []Block, gap, narrow int) (drawn []Block) {
	open := false // the last block drawn takes in narrow ones
	for _, b := range blocks {
		if len(drawn) > 0 {
			last := &drawn[len(drawn)-1]
			if b.From >= last.To {
				b.Left = max(b.Left, last.Right)
			}
			joins := open && b.Left < last.Right+narrow && last.Right-last.Left < s.Width/4 && b.Kind == last.Kind
			if b.Right-b.Left < narrow && joins || b.Left > s.Width-gap {
				last.take(b)
				last.Crowd = true
				continue
			}
		}
		open = b.Right-b.Left < narrow
		s.reveal(&b.Span, gap)
		drawn = append(drawn, b)
	}
	return drawn
}

func (s *Scene) label(b Block, l *Lane) string {
	switch {
	case b.Kind == Window:
		return ""
	case b.Kind == Summary:
		return b.Label
	case b.Crowd || b.Kind == Overlaid:
		return Counted(b.jobs, "job")
	case b.jobs > 1:
		return fmt.Sprintf("%d × %s", b.jobs, s.nameOf(b))
	case b.size > 0 || b.name != "":
		return s.nameOf(b)
	case l.Count > 1:
		return fmt.Sprintf("#%d…", b.job)
	}
	return fmt.Sprintf("#%d", b.job)
}

func (s *Scene) nameOf(b Block) string { return cmp.Or(b.name, s.unit.Format(b.size)) }

func (s *Scene) contents(l *Lane, width int) string {
	if len(l.Blocks) > 0 && l.Blocks[0].Kind == Summary {
		return l.Blocks[0].Label
	}
	if len(l.Blocks) > 0 && l.Blocks[0].Kind == Overlaid {
		jobs := 0
		for _, b := range l.Blocks {
			jobs += b.jobs
		}
		return Counted(jobs, "job") + " in all"
	}
	return listOf("job", mapped(l.Blocks, func(b Block) string { return s.label(b, l) }), itself, width)
}
