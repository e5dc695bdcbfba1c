package planter

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/declare"
)

// Layout is an instance with its planted schedule.
type Layout struct {
	Env
	// Machines has the fields of one machine after another, and Jobs those of one
	// job after another, in order of arrival.
	Machines, Jobs []int64
	// Schedule has each job's group, from 0, or [declare.Nowhere].
	Schedule []int
}

// A placedKind is a kind with the first group of its shape.
type placedKind struct {
	*kind
	copies, firstGroup int
}

// Lay returns a state's instance, which lasts until the next call. Each group
// comes so many times, and lengths and weights are so many times as large, as far
// as the problem's limits on machines and on ticks allow.
func (p *Planter) Lay(s *State, times int, stretch int64) *Layout {
	if limit := p.problem.MaxMachines; limit > 0 {
		times = min(times, limit/s.env.Groups)
	}
	factors := p.factors(s, stretch)
	l := &p.layout
	*l = Layout{Env: Env{Groups: s.env.Groups * times}, Machines: l.Machines[:0], Jobs: l.Jobs[:0], Schedule: l.Schedule[:0]}
	appendFields(l.Given[:0], p.problem.Given, &s.env.Given, &factors)

	p.kinds = p.kinds[:0]
	group := 0
	for i := range s.shapes {
		sh, firstGroup := &s.shapes[i], declare.Nowhere
		if !sh.isRejected {
			firstGroup, group = group, group+sh.copies*times
			for range sh.copies * times {
				l.Machines = appendFields(l.Machines, p.problem.Machine, &sh.machine, &factors)
			}
		}
		for k := range sh.kindCount {
			p.kinds = append(p.kinds, placedKind{&sh.kindArray[k], sh.copies, firstGroup})
		}
	}
	slices.SortStableFunc(p.kinds, func(a, b placedKind) int { return a.phase - b.phase })
	for rest := p.kinds; len(rest) > 0; {
		end := 1
		for end < len(rest) && rest[end].phase == rest[0].phase {
			end++
		}
		p.layPhase(rest[:end], times, &factors)
		rest = rest[end:]
	}
	return l
}

// layPhase lets the kinds of one phase take turns, copy by copy.
func (p *Planter) layPhase(kinds []placedKind, times int, factors *[units]int64) {
	l, copies := &p.layout, 0
	for _, k := range kinds {
		copies = max(copies, k.copies)
	}
	for turn := range copies * times {
		for _, k := range kinds {
			if turn >= k.copies*times {
				continue
			}
			job, group := k.inCopy(turn/times), k.firstGroup
			if group != declare.Nowhere {
				group += turn
			}
			for range k.count {
				l.Jobs, l.Schedule = appendFields(l.Jobs, p.problem.Job, &job, factors), append(l.Schedule, group)
			}
		}
	}
}

// factors says by how much each unit is stretched. One that has a field with a Max stays as it is.
func (p *Planter) factors(s *State, stretch int64) [units]int64 {
	factors := [units]int64{declare.Whole: 1, declare.Length: stretch, declare.Weight: stretch}
	if stretch == 1 {
		return factors
	}
	limit := func(fields []declare.Field, values declare.Fields) {
		for f, field := range fields {
			factors[field.Kind] = min(factors[field.Kind], max(p.maxTicks()/max(values[f], 1), 1))
			if field.Max > 0 {
				factors[field.Kind] = 1
			}
		}
	}
	limit(p.problem.Given, s.env.Given)
	for i := range s.shapes {
		sh := &s.shapes[i]
		limit(p.problem.Machine, sh.machine)
		for k := range sh.kindCount {
			limit(p.problem.Job, sh.kindArray[k].value)
			limit(p.problem.Job, sh.kindArray[k].inCopy(sh.copies-1))
		}
	}
	return factors
}

func appendFields(to []int64, fields []declare.Field, values *declare.Fields, factors *[units]int64) []int64 {
	for f, field := range fields {
		to = append(to, values[f]*factors[field.Kind])
	}
	return to
}
