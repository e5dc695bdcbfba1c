package makespan

import (
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/fit"
)

// LS is "ls", list scheduling (Graham 1966). A job goes to the machine with the
// least load, and among several to the first.
func LS() Algorithm {
	return algos.New("ls", func(env Env) *list { return fit.Ready(new(list), env) })
}

type list struct{ machines fit.Lightest }

func (p *list) Reset(env Env) { p.machines.Reset(env.Machines) }

func (p *list) Decide(length int64) int {
	machine, load := p.machines.Peek()
	p.machines.Raise(load + length)
	return machine
}
