package props

import (
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/generate"
	"github.com/gauntlet/gauntlet/invariants"
)

// ONA is scheduling around periods in which the operator is away. Its domain
// uses Periods, Bounded and Irregular. A bound may use K, the number of
// periods; work, the jobs' total length; and delta, the longest period.
var ONA = calendarProblem(invariants.ONA, corpus.ONA, false)

// MNA is like [ONA], for periods in which the machine is down.
var MNA = calendarProblem(invariants.MNA, corpus.MNA, true)

func calendarProblem(rules *invariants.Rules[ona.Env, int64, int64], format *corpus.Format[ona.Env, int64, int64], mna bool) *Problem[ona.Env, int64, int64] {
	return builtIn(&Problem[ona.Env, int64, int64]{
		Rules:  rules,
		Format: format,
		Solve:  exact.ONA,
		Generate: func(s *Source, d Domain, in *ona.Instance) {
			in.Env.MNA = mna
			calendarsOf(d).Draw(s, in)
		},
		Plant: func(s *Source, d Domain, in *ona.Instance, buf []int64) exact.Solution[int64] {
			in.Env.MNA = mna
			return calendarsOf(d).Plant(s, d.MaxJobs, in, buf)
		},
		Within:  func(in ona.Instance, d Domain) bool { return calendarsOf(d).Allow(in) },
		Ticks:   generate.CalendarTicks,
		Simpler: generate.SimplerCalendars,
		Parts:   generate.CalendarParts,
		Terms: []Term[ona.Env, int64]{
			{"K", func(in ona.Instance) int64 { return int64(len(in.Env.Periods)) }},
			{"work", totalLength[ona.Env]},
			{"delta", func(in ona.Instance) int64 { return generate.LongestPeriod(in.Env) }},
		},
		LengthTerms: []string{"work", "delta"},
	}, provenance[ona.Env, int64, int64]{quickBound: totalLength[ona.Env], plantsOnlyToRefute: true})
}

func calendarsOf(d Domain) generate.Calendars {
	return generate.Calendars{Periods: d.Periods, Bounded: d.Bounded, Repeating: d.Irregular}
}
