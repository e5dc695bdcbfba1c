package zones

import (
	"fmt"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/fit"
)

// zoneVersion is B′ of 2007, Lemma 3, where B is next fit or first fit. A job
// below 1/m follows B through the allowed zones. A longer one takes the first
// allowed zone with room, or else the first free forbidden zone.
func zoneVersion(m int64, firstFit bool) zones.Algorithm {
	name := "nf"
	if firstFit {
		name = "ff"
	}
	alg := algos.New(fmt.Sprintf("%s′(1/%d)", name, m), func(env zones.Env) *gapPlayer {
		return &gapPlayer{zone: env.Cycle[0].Allowed, m: m, firstFit: firstFit}
	})
	alg.Accepts = zones.CheckRegular
	return alg
}

type gapPlayer struct {
	zone, m   int64
	firstFit  bool
	allowed   fit.First
	forbidden int // how many forbidden zones are taken
}

func (p *gapPlayer) Decide(length int64) int64 {
	long, i := length*p.m >= p.zone, p.allowed.Len()-1
	fits := i >= 0 && p.allowed.Gap(i) >= length
	if long || p.firstFit {
		i, fits = p.allowed.Find(length)
	}
	if !fits && long && p.forbidden < p.allowed.Len() {
		p.forbidden++
		return (2*int64(p.forbidden) - 1) * p.zone
	}
	if !fits {
		i = p.allowed.Open(p.zone)
	}
	start := (2*int64(i)+1)*p.zone - p.allowed.Gap(i)
	p.allowed.Fill(i, length)
	return start
}
