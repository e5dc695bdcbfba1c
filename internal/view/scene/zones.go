package scene

import (
	"sort"

	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/corpus"
)

func init() { register(corpus.Zones, drawZones, describeZones) }

func describeZones(in zones.Instance) string {
	if zone, ok := in.Env.Zone(); ok {
		return describeLengths(in) + ", zones of " + in.Unit.Format(zone)
	}
	interval := func(iv zones.Interval) string { return pair("(", iv.Allowed, iv.Forbidden, ")", in.Unit) }
	return describeLengths(in) + ", (allowed,forbidden) " + batches(in.Env.Cycle, interval, envWidth)
}

func drawZones(in zones.Instance, plays []play[int64]) *Scene {
	return drawIntervals(in, readRuns(in, plays, onOnlyMachine))
}

func drawIntervals(in zones.Instance, runs []run) *Scene {
	if runs == nil {
		return nil
	}
	s := &Scene{Shading: "forbidden zone", Empty: "idle", introduce: introduceLength(in, "length")}
	cut := zoneRuler(in.Env)
	s.stackRuns(cut, runs, func(r run) string {
		if r.end == 0 {
			return "0 intervals"
		}
		return Counted(cut.rowOf(r.end-1)+1, "interval")
	})
	return s
}

func zoneRuler(env zones.Env) ruler {
	ends := make([]int64, len(env.Cycle))
	blanks := make([]Lane, len(env.Cycle))
	shapes := map[zones.Interval]int{}
	var cycle int64
	for i, iv := range env.Cycle {
		length := iv.Allowed + iv.Forbidden
		cycle += length
		if _, ok := shapes[iv]; !ok {
			shapes[iv] = i
		}
		ends[i] = cycle
		blanks[i] = Lane{Span: Span{To: length}, Shades: []Span{{From: iv.Allowed, To: length}}, noun: "interval", shape: shapes[iv]}
	}
	n := int64(len(ends))
	return ruler{
		even: len(shapes) == 1,
		rowOf: func(t int64) int64 {
			return t/cycle*n + int64(sort.Search(len(ends), func(i int) bool { return ends[i] > t%cycle }))
		},
		row: func(i int64) (int64, Lane) { return i/n*cycle + ends[i%n] - blanks[i%n].To, blanks[i%n] },
	}
}
