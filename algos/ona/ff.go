package ona

import (
	"slices"
	"sort"

	"github.com/gauntlet/gauntlet/algos"
)

// FirstFit is "ff", Algorithm FF of Brauner and others (2008). Each job in turn
// starts as early as it can, which may be in idle time before jobs already
// placed. Where the periods repeat, every job must fit the recurring part.
// Each distinct length passes over the idle stretches once.
func FirstFit() Algorithm {
	alg := algos.New("ff", func(env Env) *firstFit { return &firstFit{env: env} })
	alg.Accepts = recurs
	return alg
}

type firstFit struct {
	env  Env
	idle []Period
	end  int64
	// latest is where the last job of each length started. Idle time only
	// shrinks, so the next one starts no earlier.
	latest map[int64]int64
}

func (p *firstFit) Reset(env Env) { *p = firstFit{env: env, idle: p.idle[:0]} }

func (p *firstFit) Decide(length int64) int64 {
	if len(p.idle) < 64 { // a short list is quicker to scan than to index
		return p.place(0, length)
	}
	if p.latest == nil {
		p.latest = map[int64]int64{}
	}
	from := p.latest[length]
	p.latest[length] = p.place(sort.Search(len(p.idle), func(i int) bool { return p.idle[i].End > from }), length)
	return p.latest[length]
}

// place looks at the idle stretches from the i-th on.
func (p *firstFit) place(i int, length int64) int64 {
	for ; i < len(p.idle); i++ {
		gap := p.idle[i]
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
