package zones

import "github.com/gauntlet/gauntlet/algos"

// LS is "ls", list scheduling (Khammuang, Abdekhodaee and Wirth 2007), which
// the 2013 paper also calls next fit. A job starts as soon after the last as
// the zones allow. It takes irregular instances too.
func LS() Algorithm {
	return algos.New("ls", func(env Env) *list {
		p := new(list)
		p.Reset(env)
		return p
	})
}

type list struct {
	row row
	now int64
}

func (p *list) Reset(env Env) {
	p.row.reset(env)
	p.now = 0
}

func (p *list) Decide(length int64) int64 {
	start := p.row.earliest(p.now)
	p.now = start + length
	return start
}
