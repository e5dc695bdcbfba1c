package generate

import (
	"math"
	"slices"
	"sync"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/fit"
	"github.com/gauntlet/gauntlet/internal/search"
)

// Declared draws the instances of a declared problem. It is safe for several goroutines.
//
// Each field is drawn from the values that the conditions leave it, given the
// fields before it. Those are found by bisection, so any condition that is true on
// one side of a border is met at the first try, and its border is favoured.
type Declared struct {
	domain *declare.Domain
	// ofGiven and ofJob are the conjuncts that each field is the last of.
	ofGiven, ofJob [declare.MaxFields][]conjunct
	// yardstick is, for each kind, the first given field that a job is compared with, or -1.
	yardstick   [declare.Weight + 1]int
	ignoresKeep bool
	plantings   []planting
}

// A conjunct is one of Where or of Keep.
type conjunct struct {
	*declare.Term
	isOfKeep bool
	// isAlone says that it has no other field of a job, and none of a machine.
	isAlone bool
}

// NewDeclared returns the generator of a domain. With ignoresKeep, its jobs need not fit anywhere.
func NewDeclared(domain *declare.Domain, ignoresKeep bool) *Declared {
	g := &Declared{domain: domain, yardstick: [...]int{-1, -1, -1}, ignoresKeep: ignoresKeep || domain.Keep == nil, plantings: plantingsOf(domain)}
	for _, f := range []*declare.Formula{domain.Where, domain.Keep} {
		if f == nil {
			continue
		}
		for _, c := range f.Operands(declare.OpAnd) {
			g.file(conjunct{Term: c, isOfKeep: f == domain.Keep})
		}
	}
	return g
}

// Allows reports whether a valid instance is in the generator's domain.
func (g *Declared) Allows(in *declare.Instance) bool { return g.domain.Allows(in) }

// file puts a conjunct with its last field.
func (g *Declared) file(c conjunct) {
	var ofJob, given []int
	usesMachine := false
	var note func(t *declare.Term) bool
	note = func(t *declare.Term) bool {
		switch t.Op {
		case declare.OpJob:
			ofJob = append(ofJob, t.Index)
		case declare.OpGiven:
			given = append(given, t.Index)
		case declare.OpMachine, declare.OpIndex:
			usesMachine = true
		case declare.OpAggregate:
			for _, arg := range g.domain.OfGroup[t.Index].Args {
				arg.Has(note)
			}
		}
		return false
	}
	c.Has(note)
	switch {
	case ofJob != nil:
		last := slices.Max(ofJob)
		c.isAlone = slices.Min(ofJob) == last && !usesMachine
		g.ofJob[last] = append(g.ofJob[last], c)
		for _, field := range given {
			if kind := g.domain.Given[field].Kind; g.yardstick[kind] < 0 {
				g.yardstick[kind] = field
			}
		}
	case given != nil && !c.isOfKeep:
		g.ofGiven[slices.Max(given)] = append(g.ofGiven[slices.Max(given)], c)
	}
}

// LargestScale keeps a schedule of so many jobs to a value that fits in 64 bits, however its objective multiplies.
func LargestScale(d *declare.Declaration, jobs int) int64 {
	unit := d.Objective.Unit
	factors := max(unit.Length, -unit.Length) + max(unit.Weight, -unit.Weight)
	if factors <= 1 {
		return search.LargestScale
	}
	return max(int64(math.Exp2(52/float64(factors)))/int64(max(jobs, 1)), 4)
}

// drawing is one instance being drawn.
type drawing struct {
	*Declared
	source *search.Source
	in     *declare.Instance
	scope  declare.Scope
	scale  [declare.Weight + 1]int64 // by kind

	// group is the one that the next job must fit, or nil if it need not.
	group        *declare.Group
	empty, trial declare.Group
	groups       []declare.Group // where jobs are placed as they are made
	// narrowed are the ends that the conjuncts that are alone leave to each field of a job.
	narrowed [declare.MaxFields][2]int64

	// Of a planted instance: its lengths, their planted groups, and the group that now takes the jobs of each.
	lengths        []int64
	places, spills []int
}

var drawings = sync.Pool{New: func() any { return new(drawing) }}

// Draw makes in an instance of the domain. It has fewer jobs than are asked for,
// and perhaps none, if the conditions leave no room.
func (g *Declared) Draw(s *search.Source, in *declare.Instance) {
	w, d := drawings.Get().(*drawing), g.domain
	defer drawings.Put(w)
	w.Declared, w.source, w.in, w.scope = g, s, in, declare.Scope{Env: &in.Env}
	d.OfGroup.Empty(&w.empty)
	d.OfGroup.Empty(&w.trial)
	// Where jobs may be rejected, some instances have jobs that fit nowhere.
	w.group = &w.empty
	mayMisfit := chooseIf(s, d.MayReject && !g.ignoresKeep, 3) == 3
	w.drawEnv(mayMisfit || s.Size().Scale%4 == 3)
	if g.ignoresKeep || mayMisfit {
		w.group = nil
	}
	in.Jobs = append(in.Jobs[:0], declare.Job{})
	w.scope.Job = &in.Jobs[0]
	for i, f := range d.Job {
		w.narrowed[i] = w.narrow(f, w.endsOf(f), &in.Jobs[0][i], g.ofJob[i], true)
	}
	in.Jobs = in.Jobs[:0]
	if d.CanRunOutOfRoom() && !g.ignoresKeep {
		w.drawIntoMachines()
		return
	}
	for range s.Size().Jobs {
		if w.group != nil && !d.AreAlike() {
			w.scope.Index = s.Int(0, in.Env.Machines-1)
		}
		w.drawJob()
	}
	SortDeclared(d, in, nil)
}

// drawEnv mostly makes a given length the scale of the jobs. With letsJobsExceed they may be far longer, if the conditions allow.
func (w *drawing) drawEnv(letsJobsExceed bool) {
	d, s, env := w.domain, w.source, &w.in.Env
	d.GiveMemory(env)
	scale := min(s.Size().Scale, LargestScale(d.Declaration, s.Size().Jobs))
	w.scale = [...]int64{s.Size().Scale, scale, scale}
	for i, f := range slices.Backward(d.Given) {
		if f.IsFixed && (w.yardstick[f.Kind] < 0 || w.yardstick[f.Kind] == i) {
			if w.scale[f.Kind] = max(f.Max, 1); letsJobsExceed || w.yardstick[f.Kind] < 0 && scale%2 == 1 {
				w.scale[f.Kind] = max(scale, w.scale[f.Kind]*(2+scale%7))
			}
		}
	}
	if env.Machines = d.Machines; env.Machines == 0 && !d.InBins {
		env.Machines = Machines{d.MinMachines, d.MaxMachines}.Draw(s, 3+s.Size().Jobs/6)
	}
	for i, f := range d.Given {
		ends := w.narrow(f, w.endsOf(f), &env.Given[i], w.ofGiven[i], false)
		// Jobs are drawn up to the scale, so a given length is mostly that too.
		if f.Kind != declare.Whole && !letsJobsExceed && (w.yardstick[f.Kind] == i || s.Int(0, 1) == 0) {
			ends[0] = ends[1]
		}
		env.Given[i] = w.drawWithin(f, ends)
	}
	if len(d.Machine) == 0 {
		return
	}
	env.Machine = fit.Resize(env.Machine, env.Machines)
	for machine := range env.Machine {
		for i, f := range d.Machine {
			env.Machine[machine][i] = w.drawWithin(f, w.endsOf(f))
		}
	}
}

// endsOf is the values of a field at this scale.
func (w *drawing) endsOf(f declare.Field) [2]int64 {
	switch {
	case f.IsFixed:
		return [2]int64{f.Min, f.Max}
	case f.Kind == declare.Whole:
		return [2]int64{f.Min, min(f.Max, f.Min+w.scale[declare.Whole])}
	}
	return [2]int64{f.Min, w.scale[f.Kind]}
}

func (w *drawing) drawWithin(f declare.Field, ends [2]int64) int64 {
	const fewValues = 16
	if f.Kind == declare.Whole && f.Max-f.Min <= fewValues {
		return int64(w.source.Int(int(ends[0]), int(ends[1])))
	}
	return w.source.Length(ends[0], ends[1])
}

// narrow returns the ends that some conjuncts leave to the field at value: those
// that are alone, or the others. It leaves out any that it cannot meet.
func (w *drawing) narrow(f declare.Field, ends [2]int64, value *int64, conjuncts []conjunct, alone bool) [2]int64 {
	for _, c := range conjuncts {
		if c.isOfKeep && w.group == nil || (c.isAlone && (!c.isOfKeep || w.group == &w.empty)) != alone {
			continue
		}
		// An equation has its border where its sides cross.
		holdsAt := func(x int64) bool {
			if *value = x; c.isOfKeep {
				w.domain.OfGroup.Add(&w.trial, w.group, &w.scope)
			}
			if c.Op == declare.OpEqual {
				return c.Args[0].Eval(&w.scope).Cmp(c.Args[1].Eval(&w.scope)) < 0
			}
			return c.Truth(&w.scope) == declare.True
		}
		low, high := ends[0], ends[1]
		atLow, atHigh := holdsAt(low), holdsAt(high)
		if atLow == atHigh && (!atLow || c.Op == declare.OpEqual) && !f.IsFixed {
			// The border may lie beyond the scale.
			if high = f.Max; f.Kind != declare.Whole {
				high = 4 * (ends[1] + 1)
			}
			atHigh = holdsAt(high)
		}
		if atLow == atHigh {
			continue
		}
		ints.Bisect(value, low, high, func() bool { return holdsAt(*value) == atLow })
		switch below, above := *value, *value+1; {
		case c.Op == declare.OpEqual && atLow:
			ends = [2]int64{above, above}
		case c.Op == declare.OpEqual:
			ends = [2]int64{below, below}
		case atLow:
			ends[1] = below
		default:
			ends = [2]int64{above, min(high, max(ends[1], 2*above))}
		}
	}
	return ends
}

// drawJob appends a job that meets Where and fits the group, and reports whether it found one.
func (w *drawing) drawJob() bool {
	const tries = 6
	d := w.domain
	w.in.Jobs = append(w.in.Jobs, declare.Job{})
	job := &w.in.Jobs[len(w.in.Jobs)-1]
	w.scope.Job = job
	for try := range tries {
		for i, f := range d.Job {
			ends := w.narrow(f, w.narrowed[i], &job[i], w.ofJob[i], false)
			if try == tries-1 { // the simplest may do
				ends[1] = ends[0]
			}
			job[i] = w.drawWithin(f, ends)
		}
		if d.Where.Holds(&w.scope) && (w.group == nil || w.fits(w.group)) {
			return true
		}
	}
	w.in.Jobs = w.in.Jobs[:len(w.in.Jobs)-1]
	return false
}

func (w *drawing) fits(g *declare.Group) bool {
	w.domain.OfGroup.Add(&w.trial, g, &w.scope)
	return w.domain.Keep.Holds(&w.scope)
}

// drawIntoMachines draws each job into the room that some machine has left, so that all have a place together.
func (w *drawing) drawIntoMachines() {
	const machinesTried = 4
	d, machines := w.domain, w.in.Env.Machines
	w.groups = d.OfGroup.AppendEmpty(w.groups[:0], machines)
	var schedule []declare.Decision
	for range w.source.Size().Jobs {
		first := w.source.Int(0, machines-1)
		for try := range min(machinesTried, machines) {
			machine := (first + try) % machines
			if w.scope.Index, w.group = machine, &w.groups[machine]; w.drawJob() {
				d.OfGroup.Add(w.group, w.group, &w.scope)
				schedule = append(schedule, declare.Into(machine))
				break
			}
		}
	}
	SortDeclared(d, w.in, schedule)
	declare.Remember(w.in, schedule, false)
}

// SortDeclared puts the jobs in the order that the declaration or the domain asks
// for, if either does, and with them their places in a schedule, unless that is nil.
func SortDeclared(d *declare.Domain, in *declare.Instance, schedule []declare.Decision) {
	var order []int
	switch {
	case d.Order != nil:
		order = d.Order.Sort(&in.Env, in.Jobs, 1)
	case d.Sorted != 0:
		length := declare.Term{Op: declare.OpJob, Index: declare.OnlyLength(d.Job)}
		order = length.Sort(&in.Env, in.Jobs, d.Sorted)
	default:
		return
	}
	jobs, places := slices.Clone(in.Jobs), slices.Clone(schedule)
	for i, job := range order {
		if in.Jobs[i] = jobs[job]; schedule != nil {
			schedule[i] = places[job]
		}
	}
}

// EachField visits every field of an instance.
func EachField(d *declare.Declaration, in *declare.Instance, visit func(f *declare.Field, value *int64)) {
	each := func(values *declare.Fields, fields []declare.Field) {
		for i := range fields {
			visit(&fields[i], &values[i])
		}
	}
	each(&in.Env.Given, d.Given)
	for i := range in.Env.Machine {
		each(&in.Env.Machine[i], d.Machine)
	}
	for i := range in.Jobs {
		each(&in.Jobs[i], d.Job)
	}
}

// DeclaredTicks points at every field of an instance.
func DeclaredTicks(d *declare.Declaration, in *declare.Instance) []*int64 {
	ticks := make([]*int64, 0, len(d.Given)+len(d.Machine)*in.Env.Machines+len(d.Job)*len(in.Jobs))
	EachField(d, in, func(_ *declare.Field, value *int64) { ticks = append(ticks, value) })
	return ticks
}

// SimplerDeclared lists the instances with one machine less.
func SimplerDeclared(in declare.Instance) (simpler []declare.Instance) {
	if in.Env.Machines--; in.Env.Machine == nil {
		return []declare.Instance{in}
	}
	for i := range slices.Backward(in.Env.Machine) {
		less := in
		less.Env.Machine = omit(in.Env.Machine, i)
		simpler = append(simpler, less)
	}
	return simpler
}
