package ona

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos"
)

// FirstFit is "ff", Algorithm FF of Brauner and others (2008). Each job in turn
// starts as early as it can, which may be in idle time before jobs already
// placed. Where the periods repeat, every job must fit the recurring part.
// A job takes time in proportion to the number of idle stretches so far.
func FirstFit() Algorithm {
	alg := algos.New("ff", func(env Env) *firstFit { return &firstFit{env: env} })
	alg.Accepts = recurs
	return alg
}

type firstFit struct {
	env  Env
	idle []Period
	end  int64
}

func (p *firstFit) Reset(env Env) { p.env, p.idle, p.end = env, p.idle[:0], 0 }

func (p *firstFit) Decide(length int64) int64 {
	for i, gap := range p.idle {
		if gap.End-gap.Start < length {
			continue
		}
		if start, _ := p.env.Earliest(gap.Start, length); start+length <= gap.End {
			p.idle[i].Start = start + length
			if start > gap.Start {
				p.idle = slices.Insert(p.idle, i, Period{gap.Start, start})
			}
			return start
		}
	}
	start, _ := p.env.Earliest(p.end, length)
	if start > p.end {
		p.idle = append(p.idle, Period{p.end, start})
	}
	p.end = start + length
	return start
}
