package zones

import (
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/fit"
)

// LS is "ls", list scheduling (Khammuang, Abdekhodaee and Wirth 2007), which
// the 2013 paper also calls next fit. A job starts as soon after the last as
// the zones allow. It takes irregular instances too.
func LS() Algorithm {
	return algos.New("ls", func(env Env) *list { return fit.Ready(new(list), env) })
}

type list struct {
	zones fit.Zones
	now   int64
}

func (p *list) Reset(env Env) {
	fit.ResetZones(&p.zones, env.Cycle)
	p.now = 0
}

func (p *list) Decide(length int64) int64 {
	start := p.zones.Earliest(p.now)
	p.now = start + length
	return start
}
