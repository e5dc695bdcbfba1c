package scene

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/declare/referee"
)

// A course is what one side's decisions did to the jobs of a declared problem.
type course struct {
	play[declare.Decision]
	decisions []declare.Decision
	// onlyEnds says that the decisions are where the jobs end, and that the way there is not known.
	onlyEnds bool
	value    declare.Number
	// fault says why the last decision is illegal, if it is.
	fault string

	// group is where each job is, and since the arrival at which it came there, or was lost.
	group, since      []int
	members           map[int][]int
	rejected, removed []int
	moved             []move
	isMoved           map[int]bool
	// history has, for each group, its jobs after each decision that touched it. It is
	// nil unless a job left a group, in a game of at most maxReplayed jobs.
	history map[int][]state
}

type move struct {
	declare.Move
	from int
}

type state struct {
	arrival      int
	jobs, comers []int // the comers are those that this decision brought
}

const maxReplayed = 60

// follow returns nil if a decision is illegal, unless that is the last of a game that broke off.
func (p *declared) follow(one play[declare.Decision]) *course {
	c := &course{play: one, decisions: one.moves, members: map[int][]int{}, isMoved: map[int]bool{}}
	if !one.brokeOff && len(one.moves) < len(p.in.Jobs) {
		c.decisions, c.onlyEnds = one.schedule, p.d.MayRemove || p.d.Moves != nil
	}
	changes := func(d declare.Decision) bool { return len(d.Removed())+len(d.Moved()) > 0 }
	if len(p.in.Jobs) <= maxReplayed && slices.ContainsFunc(c.decisions, changes) {
		c.history = map[int][]state{}
	}
	for machine := range p.in.Env.Machines {
		c.members[machine] = nil
	}
	judge := referee.New(p.d)
	judge.Reset(p.in.Env, p.in.Unit)
	for job, decision := range c.decisions {
		if broken := judge.Step(job, p.in.Jobs[job], decision); broken != nil {
			if c.fault = broken.Detail; one.kind(job) != Last {
				return nil
			}
			if broken.Rule != "keep" && broken.Rule != "moves" {
				break // it names what does not exist, or does what cannot be done
			}
		}
		c.apply(job, decision)
	}
	c.value = judge.Exact()
	return c
}

func (c *course) apply(arrival int, decision declare.Decision) {
	c.group, c.since = append(c.group, declare.Nowhere), append(c.since, arrival)
	comers := map[int][]int{} // of every group that is touched
	send := func(job, to int) {
		if from := c.group[job]; from != declare.Nowhere {
			c.members[from] = slices.DeleteFunc(c.members[from], func(member int) bool { return member == job })
			if _, isTouched := comers[from]; !isTouched {
				comers[from] = nil
			}
		}
		if c.group[job], c.since[job] = to, arrival; to != declare.Nowhere {
			c.members[to], comers[to] = append(c.members[to], job), append(comers[to], job)
		}
	}
	for _, job := range decision.Removed() {
		send(job, declare.Nowhere)
		c.removed = append(c.removed, job)
	}
	for _, m := range decision.Moved() {
		c.moved, c.isMoved[m.Job] = append(c.moved, move{m, c.group[m.Job]}), true
		send(m.Job, m.To)
	}
	if to, placed := decision.Group(); placed {
		send(arrival, to)
	} else {
		c.rejected = append(c.rejected, arrival)
	}
	if c.history != nil {
		for group, jobs := range comers {
			c.history[group] = append(c.history[group], state{arrival, slices.Clone(c.members[group]), jobs})
		}
	}
}

func (c *course) groups() []int { return slices.Sorted(maps.Keys(c.members)) }

// rejection is what a job is called that never shows in a group.
func (c *course) rejection() string {
	if c.onlyEnds {
		return "left out"
	}
	return "rejected"
}

// tell says what a decision did.
func (p *declared) tell(c *course, arrival int) string {
	const toldWidth = 200
	decision, parts := c.decisions[arrival], []string{c.rejection()}
	if to, placed := decision.Group(); placed {
		if parts[0] = fmt.Sprintf("%s %d", p.d.GroupNoun(), to); c.onlyEnds {
			parts[0] = "ends in " + parts[0]
		}
	}
	earlier := func(job int) string {
		if job < 0 || job >= arrival {
			return fmt.Sprintf("job %d", job)
		}
		return fmt.Sprintf("job %d (%s)", job, p.named(p.d.Job, p.in.Jobs[job]))
	}
	for _, job := range decision.Removed() {
		parts = append(parts, "removes "+earlier(job))
	}
	for _, m := range decision.Moved() {
		parts = append(parts, fmt.Sprintf("moves %s to %s %d", earlier(m.Job), p.d.GroupNoun(), m.To))
	}
	words := Clip(strings.Join(parts, ", and "), toldWidth)
	if c.fault != "" && c.kind(arrival) == Last {
		words += ", which is illegal"
	}
	return words
}
