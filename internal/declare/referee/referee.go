// Package referee judges the games of a declared problem. With algorithms and
// solvers it shares only what the declaration's terms mean.
package referee

import (
	"fmt"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/invariants"
)

// Referee is an [invariants.Referee]. Its Value is rounded down, and Exact is not.
type Referee struct {
	d     *declare.Declaration
	env   declare.Env
	unit  algos.Unit
	scope declare.Scope

	// groups are the machines, or the bins in order of their first use. A slot is a place among them.
	groups  []declare.Group
	members [][]int // of each slot, by arrival; kept only if jobs can leave
	bins    binSlots

	jobs  []declare.Job
	slots []int // of each arrival, or Nowhere
	trial declare.Group
}

// New returns a referee for a problem.
func New(d *declare.Declaration) *Referee { return &Referee{d: d} }

// Reset implements [invariants.Referee].
func (r *Referee) Reset(env declare.Env, unit algos.Unit) {
	r.env, r.unit, r.scope.Env = env, unit, &r.env
	r.groups, r.members, r.jobs, r.slots = r.groups[:0], r.members[:0], r.jobs[:0], r.slots[:0]
	r.bins.reset()
	r.d.OfGroup.Empty(&r.trial)
	for range env.Machines {
		r.addGroup()
	}
}

func (r *Referee) addGroup() {
	r.groups = r.d.OfGroup.AppendEmpty(r.groups, 1)
	if r.letsJobsLeave() {
		r.members = append(r.members, nil)
	}
}

func (r *Referee) letsJobsLeave() bool { return r.d.MayRemove || r.d.Moves != nil }

// slotOf returns that of a group, or false if there is no such group.
func (r *Referee) slotOf(group int) (slot int, exists bool) {
	if group < 0 || !r.d.InBins {
		return group, group >= 0 && group < r.env.Machines
	}
	if slot = r.bins.slotOf(group); slot == len(r.groups) {
		r.addGroup()
	}
	return slot, true
}

// Step implements [invariants.Referee].
func (r *Referee) Step(id int, job declare.Job, decision declare.Decision) *invariants.Violation {
	arrival := len(r.jobs)
	r.jobs, r.slots = append(r.jobs, job), append(r.slots, declare.Nowhere)
	rule, detail := r.judge(arrival, decision)
	if rule == "" {
		return nil
	}
	return &invariants.Violation{Job: id, Rule: rule, Detail: detail}
}

// judge carries out a legal decision, and otherwise changes nothing and names the rule that it breaks.
func (r *Referee) judge(arrival int, decision declare.Decision) (rule, detail string) {
	group, isPlaced := decision.Group()
	slot := declare.Nowhere
	if isPlaced {
		var exists bool
		if slot, exists = r.slotOf(group); !exists {
			return r.noSuchGroup(group)
		}
	} else if !r.d.MayReject {
		return "reject", "the problem does not let a job be rejected"
	}
	if len(decision.Removed())+len(decision.Moved()) > 0 {
		return r.judgeChanges(arrival, slot, decision)
	}
	if !isPlaced {
		return "", ""
	}
	g := &r.groups[slot]
	r.scope.Index, r.scope.Job = slot, &r.jobs[arrival]
	r.d.OfGroup.Add(&r.trial, g, &r.scope)
	if !r.d.Keep.Holds(&r.scope) {
		return r.brokenKeep(slot)
	}
	g.Count, g.Values, g.Jobs, r.trial.Values, r.trial.Jobs = r.trial.Count, r.trial.Values, r.trial.Jobs, g.Values, nil
	r.slots[arrival] = slot
	if r.letsJobsLeave() {
		r.members[slot] = append(r.members[slot], arrival)
	}
	return "", ""
}

func (r *Referee) noSuchGroup(group int) (rule, detail string) {
	if r.d.InBins {
		return "bin", fmt.Sprintf("there is no bin %d: they count from 0", group)
	}
	return "machine", fmt.Sprintf("there is no machine %d: they count from 0 to %d", group, r.env.Machines-1)
}

func (r *Referee) brokenKeep(slot int) (rule, detail string) {
	group := slot
	if r.d.InBins {
		group = r.bins.numbers[slot]
	}
	return "keep", fmt.Sprintf("in %s %d, %s", r.d.GroupNoun(), group, r.d.Keep.Complaint(&r.scope, r.unit))
}

// Exact is the value of the legal decisions so far. It may be what is no value, if the declaration is wrong.
func (r *Referee) Exact() declare.Number {
	var rejected declare.Group
	if all := r.d.OfRejected; len(all) > 0 {
		all.Empty(&rejected)
		for arrival, slot := range r.slots {
			if r.scope.Job = &r.jobs[arrival]; slot == declare.Nowhere {
				all.Add(&rejected, &rejected, &r.scope)
			}
		}
	}
	return r.d.Value(&r.env, r.groups, &rejected)
}

// Value implements [invariants.Referee].
func (r *Referee) Value() int64 {
	if value := r.Exact(); declare.IsValue(value) {
		return declare.HighestBelow(value, false)
	}
	return 0
}

// binSlots gives each bin that is used the next slot, whatever its number.
type binSlots struct {
	numbers []int       // of each slot
	slots   map[int]int // of the bins whose number is not their slot
}

func (b *binSlots) reset() {
	b.numbers = b.numbers[:0]
	if len(b.slots) > 0 {
		b.slots = nil
	}
}

func (b *binSlots) slotOf(bin int) int {
	if bin < len(b.numbers) && b.numbers[bin] == bin {
		return bin
	}
	if slot, isKnown := b.slots[bin]; isKnown {
		return slot
	}
	slot := len(b.numbers)
	if b.numbers = append(b.numbers, bin); slot != bin {
		if b.slots == nil {
			b.slots = map[int]int{}
		}
		b.slots[bin] = slot
	}
	return slot
}
