// Package vet looks for what would make a declared problem give wrong answers: a
// rule that taking a job out can break, and a term that has no value. It tries
// seeded instances, and shows the smallest that it finds.
package vet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/generate"
	"github.com/gauntlet/gauntlet/internal/search"
)

// Check returns the first mistake that it finds, as a [declare.Error].
func Check(d *declare.Declaration) error {
	domain, err := d.Narrow("")
	if err != nil {
		return err
	}
	c := checker{d: d, generator: generate.NewDeclared(domain, true)}
	d.OfGroup.Empty(&c.trial)
	// Small instances come first, since they make the plainest examples.
	const shortLists, longLists = 150, 24
	for jobs := 1; jobs <= 8 && c.err == nil; jobs++ {
		for i := range shortLists {
			c.try(search.Size{Jobs: jobs, Scale: scales[i*len(scales)/shortLists]})
		}
	}
	for i := range longLists {
		c.try(search.Size{Jobs: longestList(d), Scale: scales[i%len(scales)]})
	}
	return c.err
}

var scales = []int64{1, 2, 3, 4, 6, 12, 60, 1000, 1_000_000}

// longestList passes every count that the rule could name, as far as that is quick.
func longestList(d *declare.Declaration) int {
	longest := 20.0
	if d.Keep != nil {
		d.Keep.Has(func(t *declare.Term) bool {
			if longest = max(longest, t.Value.Float()+3); t.Op == declare.OpGiven {
				longest = max(longest, float64(d.Given[t.Index].Min+20))
			}
			return false
		})
	}
	if d.OfGroup.NeedJobs() {
		return int(min(longest, 60))
	}
	return int(min(longest, 1003))
}

type checker struct {
	d         *declare.Declaration
	generator *generate.Declared
	climber   search.Climber
	in        declare.Instance
	trial     declare.Group
	err       error
}

func (c *checker) try(size search.Size) {
	if c.err != nil {
		return
	}
	c.generator.Draw(c.climber.Fresh(size), &c.in)
	if len(c.in.Jobs) == 0 {
		return
	}
	if c.climber.Rand().Below(3) == 0 { // equal jobs keep most rules longest
		for i := range c.in.Jobs {
			c.in.Jobs[i] = c.in.Jobs[0]
		}
	}
	if c.climber.Rand().Below(2) == 0 {
		c.rescale()
	}
	for _, check := range []func() error{c.checkKeep, c.checkValue, c.checkOthers} {
		if c.err == nil {
			c.err = check()
		}
	}
}

// rescale raises or lowers the lengths and weights that are no job's, if where allows.
// The generator keeps jobs below those, and so would never show one above, nor many that fit together.
func (c *checker) rescale() {
	env, r := &c.in.Env, c.climber.Rand()
	rescaled := func(fields []declare.Field, values declare.Fields) declare.Fields {
		for i, f := range fields {
			switch factor := 1 + r.Below(int64(2*len(c.in.Jobs)+2)); {
			case f.Kind == declare.Whole:
			case r.Below(2) == 0:
				values[i] *= factor
			default:
				values[i] = max(values[i]/factor, f.Min)
			}
		}
		return values
	}
	for i := range env.Machine {
		env.Machine[i] = rescaled(c.d.Machine, env.Machine[i])
	}
	before := env.Given
	if env.Given = rescaled(c.d.Given, before); slices.ContainsFunc(c.in.Jobs, c.breaksWhere) {
		env.Given = before
	}
}

func (c *checker) breaksWhere(job declare.Job) bool {
	return !c.d.Where.Holds(&declare.Scope{Env: &c.in.Env, Job: &job})
}

// checkValue makes a legal schedule at random, which may leave machines empty.
func (c *checker) checkValue() error {
	d, r, s := c.d, c.climber.Rand(), declare.Scope{Env: &c.in.Env}
	bins := min(len(c.in.Jobs), 64)
	groups := d.OfGroup.AppendEmpty(nil, cmp.Or(c.in.Env.Machines, bins))
	var rejected declare.Group
	d.OfRejected.Empty(&rejected)
	var places []string
	spread := 1 + r.Below(int64(len(groups)))
	for i := range c.in.Jobs {
		s.Job, s.Index = &c.in.Jobs[i], int(r.Below(spread))
		if !c.keeps(&groups[s.Index], &s) {
			c.lowerToBorder(&groups[s.Index], &s, 1)
		}
		switch fits := c.keeps(&groups[s.Index], &s); {
		case d.MayReject && (!fits || r.Below(3) == 0):
			d.OfRejected.Add(&rejected, &rejected, &s)
			places = append(places, "none")
		case !fits:
			return nil
		default:
			d.OfGroup.Add(&groups[s.Index], &groups[s.Index], &s)
			places = append(places, fmt.Sprint(s.Index))
		}
	}
	if value := d.Value(&c.in.Env, groups, &rejected); !declare.IsValue(value) {
		return d.ValueError(value, fmt.Sprintf("the %s%s, put into the %ss %.100s", c.spellJobs(len(places)), c.spellEnv(-1), d.GroupNoun(), strings.Join(places, " ")))
	}
	return nil
}

// checkOthers sees that order, moves and the told values have a value.
func (c *checker) checkOthers() error {
	d, jobs := c.d, c.in.Jobs
	s := declare.Scope{Env: &c.in.Env, Job: &jobs[0], New: &jobs[len(jobs)-1]}
	complain := func(f *declare.Formula, jobs int) error {
		return f.Place.Errorf("it is infinite or undefined on the %s%s. Narrow the jobs with where, or guard the division with if", c.spellJobs(jobs), c.spellEnv(-1))
	}
	if d.Order != nil && !d.Order.Eval(&s).IsFinite() {
		return complain(d.Order, 1)
	}
	if d.OfMoved.Fill(new(declare.Group), jobs[:1], &s); d.Moves != nil && d.Moves.Truth(&s) == declare.Unknown {
		return complain(d.Moves, len(jobs))
	}
	for _, told := range d.Told {
		if !told.Uses(declare.OpOpt) && !told.On(&c.in, rational.Int(1)).IsFinite() {
			return complain(told.Formula, len(jobs))
		}
	}
	return nil
}

func spell(fields []declare.Field, values declare.Fields) string {
	var words []string
	for i, f := range fields {
		words = append(words, fmt.Sprintf("%s = %d", f.Name, values[i]))
	}
	return strings.Join(words, ", ")
}

// spellJobs tells so many of the first.
func (c *checker) spellJobs(count int) string {
	jobs := c.in.Jobs[:count]
	if count == 1 {
		return "job {" + spell(c.d.Job, jobs[0]) + "}"
	}
	if count > 3 && !slices.ContainsFunc(jobs, func(job declare.Job) bool { return job != jobs[0] }) {
		return fmt.Sprintf("%d jobs {%s}", count, spell(c.d.Job, jobs[0]))
	}
	const most = 10
	var words []string
	for _, job := range jobs[:min(count, most)] {
		words = append(words, "{"+spell(c.d.Job, job)+"}")
	}
	if count > most {
		words = append(words, fmt.Sprintf("and %d more", count-most))
	}
	return "jobs " + strings.Join(words, " ")
}

// spellEnv tells the given fields, and those of one machine unless it is -1.
func (c *checker) spellEnv(machine int) string {
	env := &c.in.Env
	words := []string{spell(c.d.Given, env.Given)}
	if !c.d.InBins {
		words = append(words, fmt.Sprint("m = ", env.Machines))
	}
	if machine >= 0 && env.Machine != nil {
		words = append(words, spell(c.d.Machine, env.Machine[machine]))
	}
	if all := strings.Trim(strings.Join(words, ", "), ", "); all != "" {
		return ", with " + all
	}
	return ""
}
