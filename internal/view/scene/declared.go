package scene

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/files/text"
)

// RegisterDeclared gives a picture to the games that carry a declaration's text.
func RegisterDeclared(d *declare.Declaration) {
	// A picture needs no proof that all jobs have a place together, which takes a solver.
	validate := func(in declare.Instance) error { return d.Validate(&in) }
	format := declare.NewFormat(d, validate).(*corpus.Format[declare.Env, declare.Job, declare.Decision])
	painters.Store(d.Text, newPainter(format,
		func(in declare.Instance, plays []play[declare.Decision]) *Scene {
			return (&declared{d: d, in: in}).draw(plays)
		},
		func(in declare.Instance) string { return (&declared{d: d, in: in}).describe() },
	))
}

// declared is an instance of a declared problem, as it is being drawn.
type declared struct {
	d      *declare.Declaration
	in     declare.Instance
	gauges []*gauge
}

// maxCompared is the most jobs that are drawn where an aggregate compares each with all others of its group.
const maxCompared = 5000

func (p *declared) draw(plays []play[declare.Decision]) *Scene {
	if p.d.OfGroup.NeedJobs() && len(p.in.Jobs) > maxCompared {
		return nil
	}
	courses := mapped(plays, p.follow)
	if slices.Contains(courses, nil) {
		return nil
	}
	if p.gauges = p.chooseGauges(); !p.calibrate(courses) {
		p.gauges = []*gauge{countGauge()}
		p.calibrate(courses)
	}
	first := p.gauges[0]
	s := &Scene{
		Shading: "beyond the limit", Empty: "free", Remarks: p.remarks(courses),
		axis: first.axis(), stacked: first.start == nil, spell: first.spell, noteWidth: wideNote,
		introduce: func(job int) string {
			return fmt.Sprintf("Job %d arrives, with %s", job, p.named(p.d.Job, p.in.Jobs[job]))
		},
	}
	switch i := slices.IndexFunc(p.gauges, func(g *gauge) bool { return g.goal != nil }); {
	case !s.stacked:
		s.Empty = "idle"
	case i >= 0 && len(p.d.Limits) == 0:
		s.Empty = "up to " + Clip(text.Clean(p.gauges[i].goal.Text), wideNote)
	}
	s.Panels = mapped(courses, p.panel)
	return s
}

func (p *declared) number(x declare.Number, unit declare.Unit) string {
	return declare.InUnit(x, unit, p.in.Unit)
}

func (p *declared) job(index int) declare.Job { return p.in.Jobs[index] }

func spellField(f declare.Field, value int64, unit algos.Unit) string {
	if f.Kind == declare.Whole {
		unit = 1
	}
	return unit.Format(value)
}

// named spells fields as "size 5, class 3".
func (p *declared) named(fields []declare.Field, values declare.Fields) string {
	words := make([]string, len(fields))
	for i, f := range fields {
		words[i] = text.Clean(f.Name) + " " + spellField(f, values[i], p.in.Unit)
	}
	return strings.Join(words, ", ")
}

// tuple spells some fields as "(5,3)", or one as "5".
func tuple(fields []int, word func(field int) string) string {
	words := mapped(fields, word)
	if len(words) == 1 {
		return words[0]
	}
	return "(" + strings.Join(words, ",") + ")"
}

// listed spells jobs or machines as "(size,class): (5,3) (4,1)".
func (p *declared) listed(fields []declare.Field, items []declare.Fields, width int) (heading, list string) {
	all := ints.Indices(len(fields))
	heading = tuple(all, func(i int) string { return text.Clean(fields[i].Name) })
	return Clip(heading, envWidth/2), batches(items, func(item declare.Fields) string {
		return tuple(all, func(i int) string { return spellField(fields[i], item[i], p.in.Unit) })
	}, width)
}

func (p *declared) describe() string {
	heading, jobs := p.listed(p.d.Job, p.in.Jobs, jobsWidth)
	if len(p.d.Job) > 1 {
		jobs = heading + " = " + jobs
	}
	var env []string
	if len(p.d.Given) > 0 {
		env = append(env, p.named(p.d.Given, p.in.Env.Given))
	}
	if len(p.d.Machine) > 0 {
		heading, machines := p.listed(p.d.Machine, p.in.Env.Machine, envWidth/2)
		env = append(env, Counted(p.in.Env.Machines, "machine")+" of "+heading+" "+machines)
	} else if !p.d.InBins {
		env = append(env, Counted(p.in.Env.Machines, "machine"))
	}
	return strings.TrimSuffix("jobs "+jobs+", "+Clip(strings.Join(env, ", "), envWidth), ", ")
}

// remarks say what the bars, labels and notes stand for, and what the algorithm was told.
func (p *declared) remarks(courses []*course) (remarks []string) {
	say := func(format string, args ...any) {
		remarks = append(remarks, wrap(text.Clean(fmt.Sprintf(format, args...)), lineWidth)...)
	}
	first := p.gauges[0]
	var onAxis, apart []string
	for _, g := range p.gauges {
		if g.ruling == first.ruling {
			onAxis = append(onAxis, g.meaning)
		} else {
			apart = append(apart, g.name)
		}
	}
	say("axis: %s", strings.Join(onAxis, ", "))
	for _, name := range apart {
		say("%s has a scale of its own", name)
	}
	if unseen := p.unseenFields(); len(unseen) > 0 {
		names := tuple(unseen, func(i int) string { return p.d.Job[i].Name })
		if p.labelsByFields() {
			say("labels: %s", names)
		} else {
			say("in parentheses: %s", strings.Trim(names, "()"))
		}
	}
	for _, q := range p.quotas() {
		say("notes: %s, of at most %s", q.Args[0].Text, q.Args[1].Text)
	}
	if p.d.UsesCost && first.meaning != p.d.Cost.Text {
		say("cost: %s", p.d.Cost.Text)
	}
	if slices.ContainsFunc(courses, func(c *course) bool { return len(c.moved) > 0 }) {
		say("%s was moved", movedMark)
	}
	best := slices.IndexFunc(courses, func(c *course) bool { return c.isOptimum })
	for _, told := range p.d.Told {
		switch {
		case !told.Uses(declare.OpOpt):
			say("told: %s = %s", told.Name, p.number(told.On(&p.in, declare.Number{}), told.Unit))
		case best >= 0:
			say("told: %s = %s", told.Name, p.number(told.On(&p.in, courses[best].value), told.Unit))
		default:
			say("told: %s = %s", told.Name, told.Text)
		}
	}
	return remarks
}
