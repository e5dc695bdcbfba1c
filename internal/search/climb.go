package search

// Climber makes random instances, and neighbours of the one that it keeps.
type Climber struct {
	source Source
	kept   Choices
}

// Seed fixes everything that the climber does from here on.
func (c *Climber) Seed(seed uint64) { c.source.rand = Rand(seed) }

// AskForLadders sets what [WantsLadder] says of its sources.
func (c *Climber) AskForLadders(ladders bool) { c.source.ladder = ladders }

// Widen makes its sources wide, with counts of up to reach. With 0 they are not.
func (c *Climber) Widen(reach int) { c.source.breadth = breadth{reach: int64(reach)} }

// Rand is the climber's generator, for the caller's own choices.
func (c *Climber) Rand() *Rand { return &c.source.rand }

// Fresh returns a source of new random choices.
func (c *Climber) Fresh(size Size) *Source {
	c.source.tape = c.source.tape[:0]
	c.source.redraw(&c.source.rand, size)
	return c.source.rewind(size)
}

// Keep remembers the choices that the last source gave.
func (c *Climber) Keep() { c.kept.set(c.source.tape[:c.source.pos], c.source.groups) }

// Choices are those of one instance.
type Choices struct {
	genes  []gene
	groups []int // where the groups begin and end
}

func (c *Choices) set(genes []gene, groups []int) {
	c.genes, c.groups = append(c.genes[:0], genes...), append(c.groups[:0], groups...)
}

// Save copies the kept choices.
func (c *Climber) Save(into *Choices) { into.set(c.kept.genes, c.kept.groups) }

// Restore keeps choices that were saved.
func (c *Climber) Restore(from *Choices) { c.kept.set(from.genes, from.groups) }

// Lengths returns the places of the kept choices that are lengths with room to move.
func (c *Climber) Lengths() (places []int) {
	for at, g := range c.kept.genes {
		if g.form != counted && g.span > 1 {
			places = append(places, at)
		}
	}
	return places
}

// Value is the kept choice at a place, or 0 if there is none.
func (c *Climber) Value(at int) int64 {
	if at >= len(c.kept.genes) {
		return 0
	}
	return c.kept.genes[at].value
}

// With returns a source that gives the kept choices, with another value for one length.
func (c *Climber) With(size Size, at int, value int64) *Source {
	s := c.Same(size)
	s.tape[at] = gene{value: value, span: s.tape[at].span}
	return s
}

// Same returns a source that gives the kept choices again, at any size.
func (c *Climber) Same(size Size) *Source {
	c.source.tape = append(c.source.tape[:0], c.kept.genes...)
	return c.source.rewind(size)
}

// Neighbour returns a source that gives the kept choices with a few changed.
func (c *Climber) Neighbour(size Size) *Source {
	s := c.Same(size)
	if len(c.kept.groups) > 1 && s.rand.Below(4) == 0 {
		c.changeGroup()
		return s
	}
	for more := len(s.tape) > 0; more; more = s.rand.Below(5) < 2 {
		c.mutate()
	}
	return s
}

// changeGroup draws a whole group of choices anew, or makes it a slightly changed copy of another.
func (c *Climber) changeGroup() {
	r := &c.source.rand
	anyGroup := func() []gene {
		i := r.Below(int64(len(c.kept.groups) - 1))
		return c.source.tape[c.kept.groups[i]:c.kept.groups[i+1]]
	}
	changed := anyGroup()
	if r.Below(4) == 0 {
		copy(changed, anyGroup())
		c.mutate()
		return
	}
	for i := range changed {
		changed[i] = gene{form: redrawn}
	}
}

// anyGene returns a gene, if possible one that has a choice.
func (c *Climber) anyGene() *gene {
	s := &c.source
	g := &s.tape[s.rand.Below(int64(len(s.tape)))]
	for tries := 0; g.span <= 1 && tries < 64; tries++ {
		g = &s.tape[s.rand.Below(int64(len(s.tape)))]
	}
	return g
}

func (c *Climber) mutate() {
	r, g := &c.source.rand, c.anyGene()
	sign := 2*r.Below(2) - 1
	if g.form == counted {
		if g.span <= 1 {
			return
		}
		g.left = g.value + 1
		if g.span > 3 && r.Below(2) == 0 {
			g.value = (g.value + sign + g.span) % g.span
		} else {
			g.value = (g.value + 1 + r.Below(g.span-1)) % g.span
		}
		return
	}
	step := sign * r.Spread(max(g.span/2, 1))
	switch r.Below(10) {
	case 0, 1, 2:
		g.form = redrawn
	case 3, 4:
		g.form = snapped
	case 5:
		g.shift(sign)
	case 6:
		*g = gene{value: g.value + step, span: g.span}
	case 7:
		g.shift(step)
	case 8: // two or three lengths move together, or against each other
		g.shift(step)
		for range 1 + r.Below(2) {
			c.anyGene().shift(step * (2*r.Below(2) - 1))
		}
	case 9:
		if h := c.anyGene(); h.form != counted {
			*g, *h = gene{value: h.value, span: g.span}, gene{value: g.value, span: h.span}
		}
	}
}

func (g *gene) shift(by int64) {
	switch g.form {
	case counted:
	case free, snapped:
		g.value += by
	default:
		g.offset = min(max(g.offset+by, -g.span), g.span)
	}
}
