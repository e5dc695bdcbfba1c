package props

import (
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/search"
)

// drawnJobs is the most jobs of an instance that another tool draws, unless
// the domain says how many.
const drawnJobs = 10

func (d Domain) drawnJobs() int {
	if d.MaxJobs > 0 {
		return d.MaxJobs
	}
	return drawnJobs
}

// Draw returns a valid instance of up to d.MaxJobs jobs, or else ten, from
// another tool's choices. choose returns a number from 0 to n−1, lower numbers
// giving simpler instances. Its optimum may be below d.MinOpt.
func (p *Problem[E, J, D]) Draw(d Domain, choose func(n int64) int64) (in algos.Instance[E, J]) {
	p.Generate(search.FromChoices(d.drawnJobs(), choose), d, &in)
	return in
}

// Decode turns any bytes into a valid instance. Bytes that are the JSON of a
// short instance of the domain are that instance, so a corpus can seed a fuzzer.
func (p *Problem[E, J, D]) Decode(d Domain, data []byte) (in algos.Instance[E, J]) {
	if len(data) > 0 && data[0] == '{' && len(data) < 1000 {
		if given, err := p.Format.Unmarshal(data); err == nil && len(given.Jobs) > 0 && p.admits(given, d) {
			return given
		}
	}
	p.Generate(search.FromBytes(d.drawnJobs(), data), d, &in)
	return in
}
