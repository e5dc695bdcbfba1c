package planter

import (
	"math"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/declare"
)

// repair brings every changed shape back to good, and reports whether the state is usable then.
func (p *Planter) repair() bool {
	s := p.state
	s.shapes = slices.DeleteFunc(s.shapes, func(sh shape) bool {
		return sh.copies == 0 || sh.kindCount == 0 && (sh.isRejected || p.problem.InBins)
	})
	s.env.Groups = s.groups()
	if limit := p.problem.MaxMachines; s.env.Groups < s.minGroups || limit > 0 && s.env.Groups > limit {
		return false
	}
	if jobs := s.Jobs(); jobs == 0 || jobs > s.maxJobs || s.env.Groups > max(s.maxJobs, s.minGroups) {
		return false
	}
	index := 0
	for i := range s.shapes {
		sh := &s.shapes[i]
		if sh.isChanged && !p.repairShape(sh, index) {
			return false
		}
		if sh.isChanged = false; !sh.isRejected {
			index += sh.copies
		}
	}
	return true
}

// repairShape fits one kind to the first copy, and its step to the last. index is the first copy's.
func (p *Planter) repairShape(sh *shape, index int) bool {
	last := sh.copies - 1
	if last == 0 {
		for k := range sh.kindCount {
			sh.kindArray[k].step = declare.Fields{}
		}
	}
	p.look(sh, index, 0)
	if sh.isRejected {
		allowsFirst := p.allowsAll()
		p.look(sh, index, last)
		return allowsFirst && p.allowsAll()
	}
	limit := p.costLimit(sh)
	if sh.kindCount == 0 {
		return p.isGood(limit)
	}
	k := p.below(sh.kindCount)
	if k == sh.moved && sh.kindCount > 1 {
		k = (k + 1 + p.below(sh.kindCount-1)) % sh.kindCount
	}
	fitted, f := &sh.kindArray[k], p.below(len(p.problem.Job))
	tightens := p.state.isLevel || p.oneIn(3) || p.problem.Objective == Used && !p.oneIn(4)
	if !p.fit(k, f, limit, tightens) {
		return false
	}
	fitted.value = p.group.Batches[k].Job
	sh.cost, _ = p.rules.Weigh(&p.state.env, &p.group)
	if !sh.hasSteps() {
		return true
	}
	p.look(sh, index, last)
	if !p.fit(k, f, limit, tightens) {
		return false
	}
	// The division rounds, and either way may be the good one.
	wanted := p.group.Batches[k].Job
	for _, rounding := range [...]int64{0, -1, 1} {
		for g := range p.problem.Job {
			fitted.step[g] = (wanted[g] - fitted.value[g]) / int64(last)
		}
		fitted.step[f] += rounding
		if p.group.Batches[k].Job = fitted.inCopy(last); p.allowsAll() && p.isGood(limit) {
			return true
		}
	}
	return false
}

// costLimit is the worst cost at which a copy of a shape is good. Where costs add
// up, that is mostly its earlier cost. Were it always, a cost could never get worse.
func (p *Planter) costLimit(sh *shape) float64 {
	switch {
	case p.state.isLevel:
		return p.state.target
	case p.problem.Objective == Used || p.oneIn(4):
		return p.worstCost()
	}
	return sh.cost
}

func (p *Planter) worstCost() float64 {
	if p.problem.Maximize {
		return math.Inf(-1)
	}
	return math.Inf(1)
}

// look makes the planter's group one copy of a shape.
func (p *Planter) look(sh *shape, index, i int) {
	g := &p.group
	g.Index, g.Machine, g.Batches = index+i, sh.machine, g.Batches[:0]
	for k := range sh.kindCount {
		g.Batches = append(g.Batches, Batch{sh.kindArray[k].inCopy(i), sh.kindArray[k].count})
	}
}

func (p *Planter) allows(job *declare.Fields) bool {
	for f, field := range p.problem.Job {
		if job[f] != p.clamp(field, job[f]) {
			return false
		}
	}
	return p.rules.Allows(&p.state.env, job)
}

func (p *Planter) allowsAll() bool { return p.allowsAllBut(noKind) }

func (p *Planter) allowsAllBut(batch int) bool {
	for b := range p.group.Batches {
		if b != batch && !p.allows(&p.group.Batches[b].Job) {
			return false
		}
	}
	return true
}

// isGood reports whether the group is legal, and its cost no worse than a limit.
func (p *Planter) isGood(limit float64) bool {
	cost, keeps := p.rules.Weigh(&p.state.env, &p.group)
	if p.problem.Maximize {
		return keeps && cost >= limit
	}
	return keeps && cost <= limit
}

// fit changes one batch of the group to make that good, by its field f if that is
// enough. If the group is good already, it goes to the border only if it tightens.
func (p *Planter) fit(batch, f int, limit float64, tightens bool) bool {
	if !p.allowsAllBut(batch) {
		return false
	}
	job := &p.group.Batches[batch].Job
	isGood := func() bool { return p.allows(job) && p.isGood(limit) }
	if !tightens && isGood() || p.moveToBorder(&job[f], p.problem.Job[f], isGood) {
		return true
	}
	if len(p.problem.Job) == 1 {
		return false
	}
	// Several fields are at fault. From their least values, each goes back as far as it can.
	wanted := *job
	for g, field := range p.problem.Job {
		if field.Kind != declare.Whole {
			job[g] = field.Min
		}
	}
	if !isGood() {
		return false
	}
	for g := range p.problem.Job {
		good := job[g]
		if job[g] = wanted[g]; !isGood() {
			ints.Bisect(&job[g], good, wanted[g], isGood)
		}
	}
	return true
}

// moveToBorder finds a good value next to a bad one. It keeps a good value if it
// finds no bad one, and reports false if it finds no good one.
func (p *Planter) moveToBorder(value *int64, field declare.Field, isGood func() bool) bool {
	was, top := *value, p.reach(field)
	wasGood := isGood()
	// The last two are for a field whose ends are both bad.
	for _, other := range [...]int64{top, field.Min, was / 2, p.drawValue(field)} {
		if *value = other; isGood() == wasGood {
			continue
		}
		if wasGood {
			ints.Bisect(value, was, other, isGood)
		} else {
			ints.Bisect(value, other, was, isGood)
		}
		return true
	}
	*value = was
	return wasGood
}

// reach is the greatest value that a repair tries. A machine's whole number may be a speed, and so multiplies it.
func (p *Planter) reach(field declare.Field) int64 {
	if field.Kind == declare.Whole || field.Max > 0 {
		return field.Max
	}
	reach := 2 * float64(p.state.grid[field.Kind])
	for f, of := range p.problem.Machine {
		if of.Kind == declare.Whole {
			reach *= max(float64(p.group.Machine[f]), 1)
		}
	}
	return int64(min(reach, float64(p.maxTicks())))
}
