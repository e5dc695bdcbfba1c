package planter

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/declare"
)

const (
	// fineGrid is divisible by every number up to 16.
	fineGrid = 720_720
	// On a coarse grid, ties and exact fits come by chance.
	coarsestGrid, coarseGrids = 12, 110
	// A start has up to so many shapes, and each of those up to so many kinds.
	startShapes, startKinds = 3, 3
	// attempts is how often a start or a move is drawn before it is given up.
	attempts = 200
)

// Start makes s a new state, with groups for about so many jobs. Neither it nor any that
// comes of it has more than maxJobs jobs. It reports false if it has found no such state.
func (p *Planter) Start(s *State, jobs, maxJobs int) bool {
	p.state = s
	for range attempts {
		*s = State{shapes: s.shapes[:0], maxJobs: maxJobs, isLevel: p.drawIsLevel()}
		p.drawGroups(jobs)
		p.drawGiven()
		p.drawShapes()
		if p.drawTarget() && p.repair() {
			return true
		}
	}
	return false
}

func (p *Planter) drawIsLevel() bool {
	switch p.problem.Objective {
	case MaxOfCosts:
		return !p.problem.Maximize
	case MinOfCosts:
		return p.problem.Maximize
	case Mixed:
		return p.oneIn(2)
	default:
		return false
	}
}

// drawGroups mostly forbids fewer groups than it draws. The worst ratio on a few
// groups is easy to find, and would hide a worse one that needs many.
func (p *Planter) drawGroups(jobs int) {
	s, least := p.state, max(p.problem.MinMachines, 1)
	most := max(jobs/4, least)
	if limit := p.problem.MaxMachines; limit > 0 {
		most = min(most, limit)
	}
	s.env.Groups = most - p.below(most-max(least, most/2)+1)
	s.minGroups = s.env.Groups
	if p.oneIn(4) {
		s.env.Groups, s.minGroups = least+p.below(most-least+1), least
	}
}

// drawGrid favours multiples of the number of groups, at which one tick from each adds up to a whole job.
func (p *Planter) drawGrid() int64 {
	groups := int64(p.state.env.Groups)
	switch p.below(6) {
	case 0:
		return groups * (1 + p.rand.Below(6))
	case 1, 2:
		return coarsestGrid + p.rand.Below(coarseGrids)
	default:
		return fineGrid
	}
}

func (p *Planter) drawGiven() {
	s, grid := p.state, min(p.drawGrid(), p.maxTicks())
	s.grid = [units]int64{declare.Length: grid, declare.Weight: grid}
	for _, field := range slices.Backward(p.problem.Given) {
		if isFixed(field) {
			s.grid[field.Kind] = field.Max
		}
	}
	for f, field := range p.problem.Given {
		if field.Kind == declare.Whole || isFixed(field) {
			s.env.Given[f] = p.drawValue(field)
		} else {
			s.env.Given[f] = s.grid[field.Kind]
		}
	}
}

func (p *Planter) drawShapes() {
	s := p.state
	for left := s.env.Groups; left > 0; {
		sh := shape{copies: left}
		if len(s.shapes) < startShapes-1 {
			sh.copies = 1 + p.below(left)
		}
		for f, field := range p.problem.Machine {
			sh.machine[f] = p.drawValue(field)
		}
		for range 1 + p.below(startKinds) {
			sh.add(p.drawKind())
		}
		sh.change(noKind)
		sh.cost = p.worstCost()
		s.shapes, left = append(s.shapes, sh), left-sh.copies
	}
}

// drawTarget takes the cost of one job as large as the grid, on the least of
// machines. Where such a job is not legal, it takes that of the first shape.
func (p *Planter) drawTarget() bool {
	s := p.state
	if !s.isLevel {
		return true
	}
	alone := shape{copies: 1}
	for f, field := range p.problem.Machine {
		alone.machine[f] = p.clamp(field, max(s.grid[field.Kind], 1))
	}
	job := kind{count: 1}
	for f, field := range p.problem.Job {
		job.value[f] = p.clamp(field, max(s.grid[field.Kind], 1))
	}
	alone.add(job)
	return p.aimAt(&alone) || p.aimAt(&s.shapes[0])
}

// aimAt makes a shape's cost the target, if it is legal.
func (p *Planter) aimAt(sh *shape) bool {
	p.look(sh, 0, 0)
	if !p.allowsAll() {
		return false
	}
	cost, keeps := p.rules.Weigh(&p.state.env, &p.group)
	p.state.target = cost
	return keeps && cost > 0
}

func (p *Planter) drawKind() kind {
	const draws = 20
	k := kind{count: 1, phase: p.below(phases)}
	for range draws {
		for f, field := range p.problem.Job {
			k.value[f] = p.drawValue(field)
		}
		if p.rules.Allows(&p.state.env, &k.value) {
			break
		}
	}
	return k
}

// drawValue favours small values, and those at or just above a unit fraction of the grid.
func (p *Planter) drawValue(field declare.Field) int64 {
	top := field.Max
	if top == 0 {
		top = p.state.grid[field.Kind]
	}
	span := max(top-field.Min, 0) + 1
	switch style := p.below(4); {
	case style == 0:
		return field.Min + p.rand.Spread(span) - 1
	case style == 1 && field.Kind != declare.Whole:
		return p.clamp(field, top/(1+p.rand.Below(8))+p.rand.Below(2))
	default:
		return field.Min + p.rand.Below(span)
	}
}

// ceiling is the greatest value of a field.
func (p *Planter) ceiling(field declare.Field) int64 {
	if field.Kind == declare.Whole || field.Max > 0 {
		return field.Max
	}
	return p.maxTicks()
}

func (p *Planter) clamp(field declare.Field, value int64) int64 {
	return min(max(value, field.Min), p.ceiling(field))
}
