package berths

import (
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/fit"
)

// LS is "ls", list scheduling. A job goes behind the last one on the berth where
// it can start soonest, and among several on the first. It takes irregular instances too.
func LS() Algorithm {
	return algos.New("ls", func(env Env) *list { return fit.Ready(new(list), env) })
}

type list struct {
	// ready has, as each berth's load, the time at which its next job may start.
	ready fit.Lightest
	zones fit.Zones
}

func (p *list) Reset(env Env) {
	p.ready.Reset(env.Berths)
	fit.ResetZones(&p.zones, env.Zones.Cycle)
}

func (p *list) Decide(length int64) Decision {
	berth, start := p.ready.Peek()
	p.ready.Raise(p.zones.Earliest(start + length))
	return Decision{Berth: berth, Start: start}
}
