package prove

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
)

// ONA and MNA are the models of bounded periods of non-availability.
var (
	ONA = calendarModel(false)
	MNA = calendarModel(true)
)

func calendarModel(mna bool) *Model[ona.Env, int64, int64] {
	return provable(Model[ona.Env, int64, int64]{
		Parameter: Periods, MaxSize: 8, HasOrder: true, Setting: " and %s, bounded",
		lengthTerms: []string{"total", "largest", "smallest", "work", "delta"}, countTerms: []string{"K"},
		space: func(scope Scope, jobs, periods int) *space[ona.Env, int64, int64] {
			return calendar{jobs, periods, mna}.space(scope)
		},
	})
}

// A calendar numbers its variables: the jobs, each period's start and end, the
// optimum, and for each period the start of the job that first runs through it.
// Stretch k is the time between periods k−1 and k, both ends included.
type calendar struct {
	jobs, periods int
	mna           bool
}

func (c calendar) opt() form                { return unit(c.jobs + 2*c.periods) }
func (c calendar) crossing(period int) form { return unit(c.jobs + 2*c.periods + 1 + period) }

// closes is when a stretch ends. The last one never does.
func (c calendar) closes(stretch int) form { return unit(c.jobs + 2*stretch) }

func (c calendar) opens(stretch int) form {
	if stretch == 0 {
		return nil
	}
	return unit(c.jobs + 2*stretch - 1)
}

func (c calendar) space(scope Scope) *space[ona.Env, int64, int64] {
	s := newLengthSpace[ona.Env, int64](scope, c.jobs)
	s.lengths, s.variables, s.hasStarts = c.jobs+2*c.periods, c.jobs+3*c.periods+1, true
	work := totalOf(c.jobs)
	s.rows = append(s.rows, below(c.closes(0), work))
	var lengths, negated []form
	for k := range c.periods {
		length := c.opens(k + 1).Minus(c.closes(k))
		lengths, negated = append(lengths, length), append(negated, length.Times(-1))
		s.rows = append(s.rows, atMost(c.opens(k), c.closes(k)), below(nil, length), atMost(length, work))
	}
	s.terms["work"], s.terms["K"], s.terms["delta"] = s.terms["total"], []piece{{count: int64(c.periods)}}, firstLeast(negated, lengths)

	s.instance = func(point []int64) ona.Instance {
		in := ona.Instance{Env: ona.Env{MNA: c.mna}, Jobs: slices.Clone(point[:c.jobs])}
		for bounds := range slices.Chunk(point[c.jobs:s.lengths], 2) {
			in.Env.Periods = append(in.Env.Periods, ona.Period{Start: bounds[0], End: bounds[1]})
		}
		return in
	}
	s.rule = ruleOn(withJobs(c.jobs, c.env), asStarts)
	s.plan = c.plan
	s.rival = func(point, schedule []int64) answers[int64] {
		t := trace.New(point)
		return leftShifted(t, schedule, c.env(t).Earliest)
	}
	s.optimum = func(int) ([]row, []branch) {
		return []row{atMost(work, c.opt())}, c.layouts(0, nil, nil, packing{waiting: allJobs(c.jobs)})
	}
	return s
}

func (c calendar) env(t *trace.Tracer) ona.LinearEnv {
	env := ona.LinearEnv{MNA: c.mna}
	for k := range c.periods {
		env.Periods = append(env.Periods, ona.LinearPeriod{Start: variable(t, c.jobs+2*k), End: variable(t, c.jobs+2*k+1)})
	}
	return env
}

func (c calendar) plan(point []int64, a answers[int64], _ bool) plan {
	p, ends := sequence(point, a.starts)
	// locate finds the stretch that holds a time, and requires that it does.
	locate := func(time form) (stretch int) {
		for stretch < c.periods && time.At(point) > trace.Multiply(p.Over, c.closes(stretch).At(point)) {
			stretch++
		}
		p.require(row{Form: p.supply.Combine(1, time, -p.Over, c.opens(stretch))})
		if stretch < c.periods {
			p.require(row{Form: p.supply.Combine(p.Over, c.closes(stretch), -1, time)})
		}
		return stretch
	}
	p.Places, p.Ends = make([]int, c.jobs), make([]int, c.jobs)
	for job, start := range p.Starts {
		p.Places[job] = locate(start)
		p.Ends[job] = locate(ends[job])
	}
	p.length = ends[p.Order[c.jobs-1]]
	return p
}

// layouts lists the ways in which an optimal schedule goes on from a stretch that
// is free from a time on: it ends there, or leaves the next period idle, or has
// one job run from there into a later stretch. The other jobs go into the rooms.
func (c calendar) layouts(stretch int, from form, rows []row, p packing) (layouts []branch) {
	// until closes the stretch's room at a time.
	until := func(to form) ([]row, packing) {
		closed := p
		closed.rooms = append(slices.Clip(p.rooms), to.Minus(from))
		more := append(slices.Clone(rows), atMost(from, to))
		if stretch < c.periods {
			more = append(more, atMost(to, c.closes(stretch)))
		}
		return more, closed
	}

	ending, ended := until(c.opt())
	var slack form
	for _, room := range ended.rooms {
		slack = slack.Plus(room)
	}
	for job := range c.jobs {
		if p.waiting>>job&1 == 1 {
			slack = slack.Minus(unit(job))
		}
	}
	layouts = append(layouts, branch{append(ending, row{Form: slack}), ended})
	if stretch == c.periods {
		return layouts
	}

	idle, closed := until(c.closes(stretch))
	layouts = append(layouts, c.layouts(stretch+1, c.opens(stretch+1), idle, closed)...)
	for job := range c.jobs {
		if c.mna || p.waiting>>job&1 == 0 {
			continue
		}
		end := c.crossing(stretch).Plus(unit(job))
		for later := stretch + 1; later <= c.periods; later++ {
			crossed, closed := until(c.crossing(stretch))
			closed.waiting &^= 1 << job
			layouts = append(layouts, c.layouts(later, end, append(crossed, atMost(c.opens(later), end)), closed)...)
		}
	}
	return layouts
}
