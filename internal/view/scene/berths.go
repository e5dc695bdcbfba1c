package scene

import (
	"fmt"
	"maps"
	"slices"

	"github.com/gauntlet/gauntlet/algos/berths"
	"github.com/gauntlet/gauntlet/corpus"
)

func init() { register(corpus.Berths, drawBerths, describeBerths) }

func describeBerths(in berths.Instance) string {
	return describeZones(berths.OnOneBerth(in)) + ", " + Counted(in.Env.Berths, "berth")
}

// drawBerths draws each berth that is in use as the machine of zones.
func drawBerths(in berths.Instance, plays []play[berths.Decision]) (*Scene, bool) {
	s := &Scene{Shading: "forbidden zone", Empty: "idle", introduce: introduceLength(in, "length")}
	cut := zoneRuler(in.Env.Zones)
	for _, p := range plays {
		decisions := p.listed()
		all, ok := placeJobs(in, startsOf(p))
		if !ok {
			return nil, false
		}
		onBerth := map[int][]Block{}
		for _, b := range all.blocks {
			berth := decisions[b.job].Berth
			onBerth[berth] = append(onBerth[berth], b)
		}
		var lanes []Lane
		for _, berth := range slices.Sorted(maps.Keys(onBerth)) {
			if overlaps(onBerth[berth]) {
				return nil, false
			}
			lanes = append(lanes, ofBerth(berth, fold(cut.cut(onBerth[berth], 0, Placed)))...)
		}
		for _, b := range all.last {
			lanes = append(lanes, ofBerth(decisions[b.job].Berth, cut.cut(all.last, cut.rowOf(b.From), Last))...)
		}
		tell := func(job int) string { return fmt.Sprintf("berth %d, %s", decisions[job].Berth, all.tell(job)) }
		s.stack(Panel{Value: cut.intervalsOf(all), Lanes: append(lanes, all.stray...), tell: tell})
	}
	return s, true
}

// startsOf returns a play without its berths.
func startsOf(p play[berths.Decision]) play[int64] {
	start := func(d berths.Decision) int64 { return d.Start }
	return play[int64]{complete: p.complete, schedule: mapped(p.schedule, start), moves: mapped(p.moves, start), finer: p.finer}
}

func ofBerth(berth int, lanes []Lane) []Lane {
	for i := range lanes {
		lanes[i].noun = fmt.Sprintf("berth %d, %s", berth, lanes[i].noun)
	}
	return lanes
}
