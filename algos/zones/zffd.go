package zones

import (
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/fit"
)

// ZFFD is "zffd", zone first fit decreasing (Abdekhodaee and Wirth 2013), which
// is off-line and for regular instances. The longer half of the jobs go into
// forbidden zones, and first fit decreasing packs the rest into allowed zones.
// While it uses a allowed zones and δ > a forbidden ones, the ⌈(δ − a)/2⌉
// shortest jobs leave the forbidden zones, and the packing is done anew.
func ZFFD() Algorithm {
	alg := algos.NewOffline("zffd", func(env Env) *decreasing {
		p := new(decreasing)
		p.Reset(env)
		return p
	})
	alg.Accepts = CheckRegular
	return alg
}

// ZFFDBalance returns the numbers of allowed and of forbidden zones that [ZFFD]
// ends with, the paper's γ and δ. It panics, with an error that wraps
// [algos.ErrDomain], on a valid instance that is not regular.
func ZFFDBalance(in Instance) (allowed, forbidden int) {
	if err := CheckRegular(in); err != nil {
		panic(outsideDomain(err))
	}
	var p decreasing
	p.Reset(in.Env)
	return p.balance(in.Jobs)
}

type decreasing struct {
	zone   int64
	sorted fit.Sorted
	bins   fit.First
	starts []int64
}

func (p *decreasing) Reset(env Env) { p.zone, _ = env.Zone() }

func (p *decreasing) balance(jobs []int64) (allowed, forbidden int) {
	p.sorted.Sort(jobs)
	forbidden = (len(jobs) + 1) / 2
	for {
		if allowed = p.sorted.Count(&p.bins, forbidden, p.zone); allowed >= forbidden {
			return allowed, forbidden
		}
		forbidden -= (forbidden - allowed + 1) / 2
	}
}

func (p *decreasing) Schedule(jobs []int64) []int64 {
	_, forbidden := p.balance(jobs)
	p.starts = fit.Resize(p.starts, len(jobs))
	for i, job := range p.sorted.Order[:forbidden] {
		p.starts[job] = forbiddenStart(i, p.zone)
	}
	p.sorted.Decreasing(&p.bins, forbidden, p.zone, func(batch []int, length int64, i int, gap int64) {
		for k, job := range batch {
			p.starts[job] = forbiddenStart(i, p.zone) - gap + int64(k)*length
		}
	})
	return p.starts
}
