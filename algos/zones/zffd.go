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
	alg := algos.NewOffline("zffd", func(env Env) *decreasing { return fit.Ready(new(decreasing), env) })
	alg.Accepts = CheckRegular
	return alg
}

type decreasing struct {
	zone   int64
	sorted fit.Sorted
	bins   fit.First
	starts []int64
}

func (p *decreasing) Reset(env Env) { p.zone, _ = env.Zone() }

// balance returns the number of jobs that stay in forbidden zones.
func (p *decreasing) balance(jobs []int64) (forbidden int) {
	p.sorted.Sort(jobs)
	forbidden = (len(jobs) + 1) / 2
	for {
		allowed := p.sorted.Count(&p.bins, forbidden, p.zone)
		if allowed >= forbidden {
			return forbidden
		}
		forbidden -= (forbidden - allowed + 1) / 2
	}
}

func (p *decreasing) Schedule(jobs []int64) []int64 {
	forbidden := p.balance(jobs)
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
