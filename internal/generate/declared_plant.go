package generate

import (
	"cmp"
	"math/big"
	"sort"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/search"
)

// This file lends a declared problem the planted instances of bin packing, where its
// rule limits a sum by a given field, and those of makespan, where machines are alike.

// A planting says which field of a job takes the planted lengths, and what sizes they may have in a bin.
type planting struct {
	field int
	sizes Sizes
}

// plantingsOf lists one for each sum that keep limits, or for each length of a job on machines.
func plantingsOf(d *declare.Domain) (all []planting) {
	if !d.InBins {
		isLevelled := d.Needs[declare.MaxOfCosts] || d.Needs[declare.MinOfCosts] || d.Needs[declare.SumOfCosts] && d.Keep == nil
		for i, f := range d.Job {
			if isLevelled && len(d.Machine) == 0 && f.Kind != declare.Whole {
				all = append(all, planting{field: i})
			}
		}
		return all
	}
	for _, limit := range d.Limits {
		sum, capacity := d.OfGroup[limit.Aggregate].Args[0], limit.Args[1]
		if limit.Args[0].IsAggregate() && sum.Op == declare.OpJob && capacity.Op == declare.OpGiven && sum.Unit != (declare.Unit{}) {
			all = append(all, planting{sum.Index, sizesOf(d, sum.Index, capacity.Index)})
		}
	}
	return all
}

// sizesOf reads from where the shares of a capacity that a field may have, if it has some with all other fields at their least.
func sizesOf(d *declare.Domain, field, capacity int) (sizes Sizes) {
	const steps = 720
	if f := d.Given[capacity]; f.IsFixed {
		sizes.Fixed = f.Max
	}
	s := declare.Scope{Env: new(declare.Env), Job: new(declare.Job)}
	for i, f := range d.Job {
		s.Job[i] = f.Min
	}
	for i, f := range d.Given {
		if s.Env.Given[i] = f.Max; f.Kind != declare.Whole {
			s.Env.Given[i] = whole
		}
	}
	allows := func(size int) bool {
		s.Job[field] = int64(size)
		return d.Where.Holds(&s)
	}
	inside := whole
	for inside > 0 && !allows(inside) {
		inside -= whole / steps
	}
	if inside == 0 {
		return sizes
	}
	shortest := 1 + sort.Search(inside, func(i int) bool { return allows(1 + i) })
	longest := inside + sort.Search(whole-inside, func(i int) bool { return !allows(inside + 1 + i) })
	// A border is a round share, and a job may or may not lie on it.
	if shortest > 1 {
		sizes.Min = big.NewRat(int64(shortest-shortest%2), whole)
	}
	if longest < whole && longest > shortest {
		sizes.Max = big.NewRat(int64(longest+longest%2), whole)
	}
	return sizes
}

// CanPlant reports whether Plant may be called, which does not depend on the domain.
func (g *Declared) CanPlant() bool { return len(g.plantings) > 0 }

// Plant makes in a valid instance around a legal schedule, which it builds in buf. It leaves out a job that
// breaks a condition, and gives one that does not fit its bin a bin beside that.
func (g *Declared) Plant(s *search.Source, want Planting, in *declare.Instance, buf []declare.Decision) []declare.Decision {
	w, d := drawings.Get().(*drawing), g.domain
	defer drawings.Put(w)
	p := g.plantings[s.Int(0, len(g.plantings)-1)]
	// The other fields of a job are all at their least, or all follow its planted one.
	follow := chooseIf(s, len(d.Job) > 1, 1) == 1
	in.Env.Machines, in.Env.Machine = 0, nil
	d.GiveMemory(&in.Env)
	for i, f := range d.Given {
		if f.Kind == declare.Whole {
			in.Env.Given[i] = f.Max - int64(s.Int(0, int(f.Max-f.Min)))
		}
	}
	var scale int64
	var planted exact.Solution[int]
	if want.Sizes = p.sizes; d.InBins {
		scale, planted = Plant(s, want, false, &w.lengths, w.places, inBin)
	} else {
		machines := Machines{max(d.MinMachines, d.Machines), cmp.Or(d.Machines, d.MaxMachines)}
		in.Env.Machines, planted = PlantOnMachines(s, machines, want, &w.lengths, w.places)
		scale = planted.Value
	}
	for i, f := range d.Given {
		if f.IsFixed {
			in.Env.Given[i] = f.Max
		} else if f.Kind != declare.Whole {
			in.Env.Given[i] = scale
		}
	}
	w.Declared, w.in, w.places, w.scope = g, in, planted.Schedule, declare.Scope{Env: &in.Env}
	schedule := w.fillIn(p.field, follow, buf[:0])
	SortDeclared(d, in, schedule)
	return schedule
}

// fillIn makes jobs of the planted lengths, and appends their decisions.
func (w *drawing) fillIn(field int, follow bool, schedule []declare.Decision) []declare.Decision {
	d, groups := w.domain, w.in.Env.Machines
	for _, place := range w.places {
		groups = max(groups, place+1)
	}
	w.groups, w.spills = d.OfGroup.AppendEmpty(w.groups[:0], groups), w.spills[:0]
	for group := range groups {
		w.spills = append(w.spills, group)
	}
	d.OfGroup.Empty(&w.trial)
	w.in.Jobs = w.in.Jobs[:0]
	var job declare.Job
	w.scope.Job = &job
	for j, length := range w.lengths {
		for i, f := range d.Job {
			if job[i] = f.Min; i == field || follow && f.Kind != declare.Whole {
				job[i] = length
			} else if follow {
				job[i] += length % (f.Max - f.Min + 1)
			}
		}
		if group := &w.spills[w.places[j]]; d.Where.Holds(&w.scope) && w.place(group) {
			w.in.Jobs, schedule = append(w.in.Jobs, job), append(schedule, declare.Into(*group))
		}
	}
	return schedule
}

// place puts the scope's job into a group, or into a new bin that then takes that one's place.
func (w *drawing) place(group *int) bool {
	if w.domain.Keep == nil {
		return true
	}
	if w.scope.Index = *group; !w.fits(&w.groups[*group]) {
		if !w.domain.InBins {
			return false
		}
		*group, w.groups = len(w.groups), w.domain.OfGroup.AppendEmpty(w.groups, 1)
		if !w.fits(&w.groups[*group]) {
			return false
		}
	}
	w.domain.OfGroup.Add(&w.groups[*group], &w.groups[*group], &w.scope)
	return true
}
