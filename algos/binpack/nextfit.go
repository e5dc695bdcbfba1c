package binpack

import "github.com/gauntlet/gauntlet/algos"

// NextFit is "nf". It keeps one bin open, and closes it for good when an item
// does not fit.
func NextFit() Algorithm {
	return algos.New("nf", func(env Env) *nextFit { return &nextFit{capacity: env.Capacity} })
}

type nextFit struct {
	capacity, gap int64
	bins          int
}

func (p *nextFit) Reset(env Env) { *p = nextFit{capacity: env.Capacity} }

func (p *nextFit) Decide(size int64) int {
	if size > p.gap {
		p.bins, p.gap = p.bins+1, p.capacity
	}
	p.gap -= size
	return p.bins - 1
}
