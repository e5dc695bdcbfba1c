package ona

import (
	"math"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/fit"
)

// LS is "ls", Algorithm LS of Brauner and others (2008), which is off-line since
// it searches the list. Whenever the machine falls free, the job that can start
// first goes next, the earlier in the list on a tie. Where the periods repeat,
// every job must fit the recurring part.
func LS() Algorithm {
	alg := algos.NewOffline("ls", func(env Env) *list { return &list{env: env} })
	alg.Accepts = recurs
	return alg
}

type list struct {
	env     Env
	waiting fit.Waiting
	starts  []int64
}

// bid is a job and the time at which it can start.
type bid struct {
	job   int
	start int64
}

func (b *bid) offer(job int, start int64) {
	if start < b.start || start == b.start && job < b.job {
		*b = bid{job, start}
	}
}

func (p *list) Reset(env Env) { p.env = env }

func (p *list) Schedule(jobs []int64) []int64 {
	p.starts = fit.Resize(p.starts, len(jobs))
	p.waiting.Reset(jobs)
	var now int64
	for range jobs {
		next := p.first(now)
		p.waiting.Remove(next.job)
		p.starts[next.job] = next.start
		now = next.start + jobs[next.job]
	}
	return p.starts
}

// first returns the waiting job that can start first, from now on.
func (p *list) first(now int64) bid {
	for {
		ahead := p.env.ahead(now)
		if now <= ahead.Start {
			if best := p.best(now, ahead); best.start <= ahead.Start {
				return best
			}
		}
		now = ahead.End
	}
}

// best finds the job that could end outside the periods after the least wait.
// The calendar cuts the lengths into ranges, and each range makes one bid.
func (p *list) best(now int64, ahead Period) bid {
	best := bid{start: math.MaxInt64}
	for length, ok := p.waiting.Shortest(1); ok; {
		period := ahead
		if !p.env.MNA && now+length >= ahead.End {
			period = p.env.ahead(now + length)
		}
		var longest int64
		switch {
		case now+length <= period.Start: // these need not wait
			longest = period.Start - now
			best.offer(p.waiting.First(length, longest), now)
		case p.env.MNA:
			return best
		default: // these would end inside the period, and the longest waits least
			longest = period.End - now - 1
			if best.start > now {
				length, _ = p.waiting.Longest(longest)
				best.offer(p.waiting.First(length, length), period.End-length)
			}
		}
		length, ok = p.waiting.Shortest(longest + 1)
	}
	return best
}
