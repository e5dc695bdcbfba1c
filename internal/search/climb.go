package search

// Climber makes random instances, and neighbours of the one that it keeps.
type Climber struct {
	source Source
	kept   []gene
}

// Seed fixes everything that the climber does from here on.
func (c *Climber) Seed(seed uint64) { c.source.rand = Rand(seed) }

// Rand is the climber's generator, for the caller's own choices.
func (c *Climber) Rand() *Rand { return &c.source.rand }

// Fresh returns a source of new random choices.
func (c *Climber) Fresh(size Size) *Source {
	c.source.tape = c.source.tape[:0]
	return c.source.rewind(size)
}

// Keep remembers the choices that the last source gave.
func (c *Climber) Keep() { c.kept = append(c.kept[:0], c.source.tape[:c.source.pos]...) }

// Same returns a source that gives the kept choices again, at any size.
func (c *Climber) Same(size Size) *Source {
	c.source.tape = append(c.source.tape[:0], c.kept...)
	return c.source.rewind(size)
}

// Neighbour returns a source that gives the kept choices with a few changed.
func (c *Climber) Neighbour(size Size) *Source {
	s := c.Same(size)
	for more := len(s.tape) > 0; more; more = s.rand.Below(5) < 2 {
		c.mutate()
	}
	return s
}

// any returns a gene, if possible one that has a choice.
func (c *Climber) any() *gene {
	s := &c.source
	g := &s.tape[s.rand.Below(int64(len(s.tape)))]
	for tries := 0; g.span <= 1 && tries < 8; tries++ {
		g = &s.tape[s.rand.Below(int64(len(s.tape)))]
	}
	return g
}

func (c *Climber) mutate() {
	r, g := &c.source.rand, c.any()
	sign := 2*r.Below(2) - 1
	if g.form == counted {
		if g.span <= 1 {
			return
		}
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
			c.any().shift(step * (2*r.Below(2) - 1))
		}
	case 9:
		if h := c.any(); h.form != counted {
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
