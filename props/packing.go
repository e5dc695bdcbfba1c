package props

import (
	"math/bits"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/lower"
	"github.com/gauntlet/gauntlet/invariants"
)

// BinPack is bin packing. Its domain uses MaxSize.
var BinPack = &Problem[binpack.Env, int64, int]{
	Rules:     invariants.BinPack,
	Format:    corpus.BinPack,
	Solve:     exact.BinPack,
	Opponents: []adversary.Opponent[binpack.Env, int64, int]{adversary.BinPackFourThirds, lower.BinPack},
	Generate: func(s *Source, d Domain, in *binpack.Instance) {
		in.Env.Capacity = d.capacity(s)
		in.Jobs = d.drawSizes(s, in.Env.Capacity, in.Jobs[:0])
	},
	Plant: func(s *Source, d Domain, in *binpack.Instance, buf []int) exact.Solution[int] {
		b := drawBatches(s, d, false)
		in.Env.Capacity = b.capacity
		return layOut(&b, &in.Jobs, buf)
	},
	Within: func(in binpack.Instance, d Domain) bool { return d.allFit(in.Jobs, in.Env.Capacity) },
	Ticks:  func(in *binpack.Instance) []*int64 { return lengthTicks(in, &in.Env.Capacity) },
}

// Zones is scheduling with forbidden zones. Its domain uses MaxSize and
// Irregular.
var Zones = &Problem[zones.Env, int64, int64]{
	Rules:     invariants.Zones,
	Format:    corpus.Zones,
	Solve:     exact.Zones,
	Generate:  generateZones,
	Opponents: []adversary.Opponent[zones.Env, int64, int64]{adversary.ZonesNineSevenths, lower.Zones},
	Plant: func(s *Source, d Domain, in *zones.Instance, buf []int64) exact.Solution[int64] {
		b := drawBatches(s, d, true)
		in.Env.Cycle = append(in.Env.Cycle[:0], zones.Interval{Allowed: b.capacity, Forbidden: b.capacity})
		return layOut(&b, &in.Jobs, buf)
	},
	Within: func(in zones.Instance, d Domain) bool {
		_, regular := in.Env.Zone()
		return d.Irregular && d.MaxSize == nil || (regular || d.Irregular) && d.allFit(in.Jobs, in.Env.Cycle[0].Allowed)
	},
	Ticks: func(in *zones.Instance) []*int64 {
		var parts []*int64
		for i := range in.Env.Cycle {
			parts = append(parts, &in.Env.Cycle[i].Allowed, &in.Env.Cycle[i].Forbidden)
		}
		return lengthTicks(in, parts...)
	},
	Simpler: func(in zones.Instance) (simpler []zones.Instance) {
		for i := range in.Env.Cycle {
			simpler = append(simpler, zones.Instance{Env: zones.Env{Cycle: omit(in.Env.Cycle, i)}, Jobs: in.Jobs})
		}
		return simpler
	},
	Parts: func(in zones.Instance) int64 { return int64(len(in.Env.Cycle)) },
}

func generateZones(s *Source, d Domain, in *zones.Instance) {
	zone := d.capacity(s)
	in.Env.Cycle = append(in.Env.Cycle[:0], zones.Interval{Allowed: zone, Forbidden: zone})
	if !d.Irregular {
		in.Jobs = d.drawSizes(s, zone, in.Jobs[:0])
		return
	}
	s.Mark(zone)
	in.Env.Cycle[0].Forbidden = s.Length(1, 2*zone)
	for range s.Int(0, min(2, s.Size().Jobs-1)) {
		in.Env.Cycle = append(in.Env.Cycle, zones.Interval{Allowed: s.Length(1, zone), Forbidden: s.Length(1, zone)})
	}
	if d.MaxSize == nil {
		zone *= int64(s.Int(1, 3))
	}
	in.Jobs = d.drawSizes(s, zone, in.Jobs[:0])
}

// capacity is the source's scale, multiplied if it is too coarse for MaxSize.
func (d Domain) capacity(s *Source) int64 {
	c := s.Size().Scale
	if d.largest(c) < 2 && d.MaxSize != nil {
		num, den := d.MaxSize.Num().Int64(), d.MaxSize.Denom().Int64()
		c *= (den + num - 1) / num
	}
	return c
}

// largest is the longest job that MaxSize allows.
func (d Domain) largest(capacity int64) int64 {
	if d.MaxSize == nil {
		return capacity
	}
	hi, lo := bits.Mul64(uint64(capacity), d.MaxSize.Num().Uint64())
	largest, _ := bits.Div64(hi, lo, d.MaxSize.Denom().Uint64())
	return int64(largest)
}

// drawSize draws against the whole capacity, so that it favours fits of that,
// and folds what is too large.
func drawSize(s *Source, capacity, largest int64) int64 {
	size := s.Length(1, capacity)
	if size > largest {
		return (size-1)%largest + 1
	}
	return size
}

func (d Domain) drawSizes(s *Source, capacity int64, sizes []int64) []int64 {
	largest := d.largest(capacity)
	for range s.Size().Jobs {
		sizes = append(sizes, drawSize(s, capacity, largest))
	}
	return sizes
}

func (d Domain) allFit(sizes []int64, capacity int64) bool {
	largest := d.largest(capacity)
	for _, size := range sizes {
		if size > largest {
			return false
		}
	}
	return true
}

// lengthTicks points at the environment's numbers, then at every job.
func lengthTicks[E any](in *algos.Instance[E, int64], env ...*int64) []*int64 {
	ticks := append(make([]*int64, 0, len(env)+len(in.Jobs)), env...)
	for i := range in.Jobs {
		ticks = append(ticks, &in.Jobs[i])
	}
	return ticks
}

// omit returns a copy of s without entry i. It is never nil.
func omit[T any](s []T, i int) []T {
	return append(append(make([]T, 0, len(s)), s[:i]...), s[i+1:]...)
}
