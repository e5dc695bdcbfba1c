package zones

import (
	"math/big"

	"github.com/gauntlet/gauntlet/internal/arith/frac"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/param"
)

// Reserve is "reserve:R", for regular instances. It is this project's own: first
// fit, which keeps the forbidden zones for large jobs while it can afford to.
//
//   - A job below half a zone takes the first allowed zone with room. If there is
//     none it opens an interval, unless that might pass r·opt + 2: it then takes an
//     empty forbidden zone, but not one beside a large job.
//   - Any other job is large. It takes the first allowed zone with room, unless
//     that would leave a second large job beside an empty forbidden zone. Otherwise
//     it takes an empty forbidden zone, or else opens an interval, in whose
//     forbidden zone it goes if it is above two thirds.
//
// It uses at most max(r·opt + 2, 3/2·opt + 3) intervals; docs/results.md has the
// proof. Reserve panics unless r is from 1 to 2.
func Reserve(r *big.Rat) Algorithm { return reserving("Reserve", "reserve", r, false) }

// Hedge is "hedge:R": [Reserve], which also keeps allowed zones free for small
// jobs. A large job prefers an empty forbidden zone, and opens an interval for
// one while it can afford to. It has the same guarantee, and is meant for the
// worst case alone: it comes near r on most inputs.
func Hedge(r *big.Rat) Algorithm { return reserving("Hedge", "hedge", r, true) }

func reserving(constructor, name string, r *big.Rat, hedges bool) Algorithm {
	param.Must("zones."+constructor, param.Allowance(r))
	return regular(name+":"+r.RatString(), reserve{allowance: frac.Ratio{Num: r.Num().Int64(), Den: r.Denom().Int64()}, hedges: hedges})
}

// With every job cut down to 1/d of a zone, an interval holds 1 + 1/d zones.
var cuts = [...]int64{1, 2, 3, 4, 6, 10, 25, 100}

type reserve struct {
	Board
	allowance frac.Ratio
	hedges    bool
	cut       [len(cuts)]int64 // the total of the jobs, under each cut
	promised  int              // the one interval whose forbidden zone may be empty beside a large job
	spare     int              // no small job may take a forbidden zone before this one
	overHalf  int64            // an interval holds two of these
}

func (p *reserve) Reset(env Env) {
	p.reset(env)
	p.cut, p.overHalf, p.promised, p.spare = [len(cuts)]int64{}, 0, -1, 0
}

func (p *reserve) Decide(length int64) int64 {
	for i, d := range cuts {
		p.cut[i] += min(length, p.zone/d)
	}
	if 2*length > p.zone {
		p.overHalf++
	}
	gap, fits := p.FirstGap(length)
	if 2*length >= p.zone {
		return p.large(length, gap, fits)
	}
	for p.spare < p.Len() && (!p.ForbiddenFree(p.spare) || p.spare == p.promised) {
		p.spare++
	}
	switch {
	case fits:
		return p.PutAllowed(gap, length)
	case p.spare < p.Len() && !p.affordsAnother():
		return p.PutForbidden(p.spare, length)
	}
	return p.PutAllowed(p.Open(), length)
}

func (p *reserve) large(length int64, gap int, fits bool) int64 {
	switch empty, free := p.FirstForbidden(); {
	case free && (!fits || p.hedges || p.ForbiddenFree(gap) && p.ForbiddenFree(p.promised)):
		return p.PutForbidden(empty, length)
	case p.hedges && p.affordsAnother(), !fits && 3*length > 2*p.zone:
		return p.PutForbidden(p.Open(), length)
	case !fits:
		gap = p.Open()
	}
	if p.ForbiddenFree(gap) {
		p.promised = gap
	}
	return p.PutAllowed(gap, length)
}

// affordsAnother reports whether one more interval is within r·opt + 2 for certain.
func (p *reserve) affordsAnother() bool {
	least := (p.overHalf + 1) / 2
	for i, d := range cuts {
		holds := p.zone + p.zone/d
		least = max(least, ints.CeilDiv(p.cut[i], holds))
	}
	return frac.Ratio{Num: int64(max(p.Len()-1, 0)), Den: least}.Cmp(p.allowance) <= 0
}
