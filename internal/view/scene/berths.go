package scene

import (
	"github.com/gauntlet/gauntlet/algos/berths"
	"github.com/gauntlet/gauntlet/corpus"
)

func init() { register(corpus.Berths, drawBerths, describeBerths) }

func describeBerths(in berths.Instance) string {
	return describeZones(berths.OnOneBerth(in)) + ", " + Counted(in.Env.Berths, "berth")
}

// drawBerths draws each berth that is in use as the machine of zones.
func drawBerths(in berths.Instance, plays []play[berths.Decision]) *Scene {
	slotOf := func(d berths.Decision) slot { return slot{start: d.Start, machine: d.Berth, noun: "berth"} }
	return drawIntervals(berths.OnOneBerth(in), readRuns(in, plays, slotOf))
}
