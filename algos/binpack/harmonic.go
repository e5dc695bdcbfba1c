package binpack

import (
	"strconv"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/arith/param"
	"github.com/gauntlet/gauntlet/internal/fit"
)

// Harmonic is "harmonic:M", as Khammuang, Abdekhodaee and Wirth (2007) recall
// it from Lee and Lee. Class k < m holds the sizes in (1/(k+1), 1/k] of a bin,
// and class m the rest. Each class is packed by [NextFit] into bins of its own.
// Harmonic panics unless m is from 1 to a million.
func Harmonic(m int) Algorithm {
	param.Must("binpack.Harmonic", param.Classes(m, 1))
	return algos.New("harmonic:"+strconv.Itoa(m), func(env Env) *harmonic { return fit.Ready(&harmonic{m: m}, env) })
}

type harmonic struct {
	m, bins  int
	capacity int64
	open     fit.Classes[openBin]
}

type openBin struct {
	index int
	gap   int64
}

func (p *harmonic) Reset(env Env) {
	p.capacity, p.bins = env.Capacity, 0
	p.open.Reset(env.Capacity, p.m)
}

func (p *harmonic) Decide(size int64) int {
	bin := p.open.Of(size)
	if size > bin.gap {
		*bin = openBin{p.bins, p.capacity}
		p.bins++
	}
	bin.gap -= size
	return bin.index
}
