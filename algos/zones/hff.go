package zones

// HFF is "hff", half first fit (Khammuang, Abdekhodaee and Wirth 2007), for
// regular instances. A job goes into the first allowed zone with room. If there
// is none, and it is at least half a zone long, it goes into the first empty
// forbidden zone. Failing that it opens a new interval.
func HFF() Algorithm { return regular("hff", firstFit{}) }

type firstFit struct{ Board }

func (p *firstFit) Reset(env Env) { p.reset(env) }

func (p *firstFit) Decide(length int64) int64 {
	if i, ok := p.FirstGap(length); ok {
		return p.PutAllowed(i, length)
	}
	if i, ok := p.FirstForbidden(); ok && 2*length >= p.zone {
		return p.PutForbidden(i, length)
	}
	return p.PutAllowed(p.Open(), length)
}
