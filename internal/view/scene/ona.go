package scene

import (
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/corpus"
)

func init() {
	register(corpus.ONA, drawCalendar, describeCalendar)
	register(corpus.MNA, drawCalendar, describeCalendar)
}

func describeCalendar(in ona.Instance) string {
	period := func(p ona.Period) string { return pair("(", p.Start, p.End, ")", in.Unit) }
	line := describeLengths(in) + ", " + listOf("period", in.Env.Periods, period, envWidth)
	if in.Env.Repeat > 0 {
		line += " every " + in.Unit.Format(in.Env.Repeat)
	}
	return line
}

// fewCycles is the most repetitions of a calendar that are drawn in one lane.
const fewCycles = 4

func drawCalendar(in ona.Instance, plays []play[int64]) *Scene {
	runs := readRuns(in, plays, onOnlyMachine)
	if runs == nil {
		return nil
	}
	s := &Scene{Shading: "period: no job starts or ends inside", Empty: "idle", introduce: introduceLength(in, "length")}
	if in.Env.MNA {
		s.Shading = "period: the machine is down"
	}
	makespan := func(r run) string { return "makespan " + in.Unit.Format(r.end) }
	end, _ := algos.TotalLength(in) // the instance is valid, and a game that broke off would have come this far
	for _, r := range runs {
		end = max(end, r.end)
	}
	if in.Env.Repeat > 0 && (end-in.Env.Periods[0].Start)/in.Env.Repeat >= fewCycles {
		s.stackRuns(cycleRuler(in.Env), runs, makespan)
		return s
	}
	s.Tall, s.axis.To = true, max(end, 1)
	shades := periodsBefore(in.Env, s.axis.To)
	if len(shades) > 0 {
		// The period in which the picture ends is shown whole, within reason.
		s.axis.To = max(s.axis.To, min(shades[len(shades)-1].To, 2*s.axis.To))
		shades[len(shades)-1].To = min(shades[len(shades)-1].To, s.axis.To)
	}
	for _, r := range runs {
		lanes := []Lane{{Span: Span{To: r.end}, Kind: Placed, Count: 1, Shades: shades, Blocks: r.blocks[0]}}
		if r.last != nil {
			lanes = append(lanes, Lane{Kind: Last, Count: 1, Shades: shades, Blocks: r.last})
		}
		s.Panels = append(s.Panels, Panel{Value: makespan(r), Lanes: append(lanes, r.stray...), tell: r.tell})
	}
	return s
}

// periodsBefore returns the periods that start before end, repetitions included.
func periodsBefore(env ona.Env, end int64) (shades []Span) {
	for shift := int64(0); ; shift += env.Repeat {
		for _, p := range env.Periods {
			if p.Start+shift >= end {
				return shades
			}
			shades = append(shades, Span{From: p.Start + shift, To: p.End + shift})
		}
		if env.Repeat == 0 {
			return shades
		}
	}
}

// cycleRuler cuts a repeating calendar after each repetition of its last period.
func cycleRuler(env ona.Env) ruler {
	lead := env.Periods[len(env.Periods)-1].End
	first := Lane{Span: Span{To: lead}, Shades: periodsBefore(env, lead), noun: "cycle"}
	later := Lane{Span: Span{To: env.Repeat}, noun: "cycle"}
	for _, p := range env.Periods {
		later.Shades = append(later.Shades, Span{From: p.Start + env.Repeat - lead, To: p.End + env.Repeat - lead})
	}
	if lead != env.Repeat {
		later.shape = 1
	}
	return ruler{
		even: true,
		rowOf: func(t int64) int64 {
			if t < lead {
				return 0
			}
			return 1 + (t-lead)/env.Repeat
		},
		row: func(i int64) (int64, Lane) {
			if i == 0 {
				return 0, first
			}
			return lead + (i-1)*env.Repeat, later
		},
	}
}
