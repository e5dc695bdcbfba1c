package scene

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/files/text"
)

const (
	wideNote  = 22 // the most columns of a note. What does not fit goes under the lane
	lineWidth = 52 // of a line of words among the lanes
	movedMark = "*"
)

func (p *declared) panel(c *course) Panel {
	panel := Panel{Value: p.heading(c), tell: func(arrival int) string { return p.tell(c, arrival) }}
	groups := func() (lanes []Lane) {
		for _, group := range c.groups() {
			blank := numberedLane(p.d.GroupNoun(), group)
			if p.d.UsesIndex && len(c.members) <= fewLanes {
				blank.shape = group // they may look alike, but are not
			}
			lanes = append(lanes, p.lanes(c, group, c.members[group], blank)...)
		}
		return join(lanes, false)
	}
	if panel.Lanes = groups(); len(panel.Lanes) > fewLanes && p.gauges[0].start == nil && c.history == nil {
		// Groups that differ only in the order of their jobs are then alike.
		for _, jobs := range c.members {
			slices.SortStableFunc(jobs, func(a, b int) int { return slices.Compare(p.in.Jobs[b][:], p.in.Jobs[a][:]) })
		}
		panel.Lanes = fold(groups())
	}
	say := func(label, words string) {
		for _, line := range wrap(text.Clean(words), lineWidth) {
			panel.closing, label = append(panel.closing, Lane{noun: label, Text: line}), " "
		}
	}
	lose := func(jobs []int, kind Kind, noun string) {
		switch {
		case len(jobs) == 0:
		case p.canDrawLost(jobs):
			panel.Lanes = append(panel.Lanes, p.lanes(c, declare.Nowhere, jobs, Lane{Kind: kind, noun: noun})...)
		default:
			heading, list := p.listed(p.d.Job, mapped(jobs, p.job), lineWidth)
			say(noun, strings.Join(append([]string{heading + " = " + list}, p.penalties(jobs)...), "; in all, "))
		}
	}
	lose(c.rejected, Discarded, c.rejection())
	lose(c.removed, Replaced, "removed")
	if len(c.moved) > 0 {
		say("moved", strings.TrimSuffix(batches(c.moved, func(m move) string {
			return fmt.Sprintf("job %d (%s) from %d to %d;", m.Job, p.named(p.d.Job, p.in.Jobs[m.Job]), m.from, m.To)
		}, 3*lineWidth), ";"))
	}
	if last := len(c.decisions) - 1; c.brokeOff {
		say("last move", fmt.Sprintf("job %d: %s", last, p.tell(c, last)))
		say("fault", c.fault)
	}
	return panel
}

func (p *declared) heading(c *course) string {
	objective := p.d.Objective
	value := p.number(c.value, objective.Unit)
	switch used, _ := c.value.Whole(); {
	case objective.Op == declare.OpOutcome && objective.Index == declare.Used:
		return Counted(used, p.d.GroupNoun())
	case Width(objective.Text+value) > lineWidth:
		return "value " + value
	}
	return objective.Text + " = " + value
}

// canDrawLost reports whether jobs in no group have shares, and room on the axis.
func (p *declared) canDrawLost(jobs []int) bool {
	return !slices.ContainsFunc(p.gauges, func(g *gauge) bool {
		if g.byMachine {
			return true
		}
		all, _ := p.extents(g, declare.Nowhere, jobs)
		return slices.ContainsFunc(all, func(e extent) bool { return e.to.Cmp(g.most) > 0 })
	})
}

// lanes draws a group, or jobs in none: as one lane with its other bars under it, or as rows of intervals.
func (p *declared) lanes(c *course, group int, jobs []int, blank Lane) (lanes []Lane) {
	blank.Count, blank.held = 1, len(jobs)
	drawn := map[int]bool{}
	var notes []string
	for i, g := range p.gauges {
		blank.spell = g.spell
		rows := p.replay(c, g, group, jobs, blank)
		for r, row := range rows {
			for _, b := range row.Blocks {
				if drawn[b.job] = true; b.Kind == Last {
					rows[r].Kind = Last
				}
			}
		}
		if g.start == nil {
			p.annotate(&rows[0], g, group, jobs)
		}
		if i == 0 && rows[0].Note != "" {
			notes = []string{rows[0].Note}
		}
		lanes = append(lanes, rows...)
	}
	notes = append(notes, p.facts(group, jobs)...)
	if hidden := len(jobs) - len(drawn); hidden > 0 {
		notes = append(notes, Counted(hidden, "job")+" of no extent")
	}
	fitting := len(notes)
	for Width(strings.Join(notes[:fitting], ", ")) > wideNote {
		fitting--
	}
	lanes[0].Note = strings.Join(notes[:fitting], ", ")
	if p.gauges[0].start == nil {
		lanes[0].under, lanes = slices.Clone(lanes[1:]), lanes[:1]
	}
	lanes[len(lanes)-1].aside = strings.Join(notes[fitting:], ", ")
	return lanes
}

// rows lays out some jobs on one gauge, in one row at least.
func (p *declared) rows(c *course, g *gauge, group int, jobs []int, blank Lane) []Lane {
	all, _ := p.extents(g, group, jobs)
	unseen := p.unseenFields()
	var blocks []Block
	for i, job := range jobs {
		size := all[i].to.Sub(all[i].from)
		if size.Sign() == 0 {
			continue
		}
		b := Block{Span: Span{From: g.at(all[i].from), To: g.at(all[i].to)}, Kind: blank.Kind, Arrivals: []int{c.since[job]}, job: job, jobs: 1}
		if c.kind(job) == Last {
			b.Kind = Last
		}
		if b.name = fmt.Sprintf("#%d", job); g.start == nil {
			b.name, b.size = g.number(size), max(g.at(size), 1)
		}
		if len(unseen) > 0 {
			fields := tuple(unseen, func(f int) string { return spellField(p.d.Job[f], p.in.Jobs[job][f], p.in.Unit) })
			if b.name += "(" + strings.Trim(fields, "()") + ")"; p.labelsByFields() {
				b.name = fields
			}
		}
		if c.isMoved[job] {
			b.name += movedMark
		}
		blocks = append(blocks, b)
	}
	if g.start != nil && group != declare.Nowhere {
		blank.Span = g.axis()
	}
	if g.start != nil && blocks != nil {
		return shelve(blocks, blank)
	}
	blank.Blocks = blocks
	return []Lane{blank}
}

// replay is rows, with the places that jobs had on the way as ousted blocks.
func (p *declared) replay(c *course, g *gauge, group int, jobs []int, blank Lane) (rows []Lane) {
	if c.history[group] == nil {
		return p.rows(c, g, group, jobs, blank)
	}
	for _, now := range c.history[group] {
		next := p.rows(c, g, group, now.jobs, blank)
		for len(next) < len(rows) {
			next = append(next, p.rows(c, g, group, nil, blank)...)
		}
		for r, row := range next {
			for i, b := range row.Blocks {
				row.Blocks[i].Arrivals, row.Blocks[i].Shifted = []int{now.arrival}, !slices.Contains(now.comers, b.job)
			}
			if r >= len(rows) {
				continue
			}
			next[r].Ousted = rows[r].Ousted
			for _, old := range rows[r].Blocks {
				if i := slices.IndexFunc(row.Blocks, func(b Block) bool { return b.job == old.job && b.Span == old.Span }); i >= 0 {
					row.Blocks[i] = old
				} else {
					old.Gone = now.arrival
					next[r].Ousted = append(next[r].Ousted, old)
				}
			}
		}
		rows = next
	}
	return rows
}

// annotate sets a bar's length, and says how full it is.
func (p *declared) annotate(lane *Lane, g *gauge, group int, jobs []int) {
	if len(p.gauges) > 1 {
		lane.measure = Clip(g.name, wideNote/2)
	}
	_, load := p.extents(g, group, jobs)
	limit, isStrict, isLimited := p.limit(g, group)
	if lane.To = g.at(p.ground(g, group)); lane.To == 0 && !isLimited && group != declare.Nowhere && g.ruling == p.gauges[0].ruling {
		lane.To = g.at(load) // for a tick on the axis
	}
	switch room := limit.Sub(load); {
	case g.isCount() || group == declare.Nowhere:
	case !isLimited && g.isCost:
		lane.Note = "cost " + g.number(load)
	case !isLimited:
		lane.Note = "sum " + g.number(load)
	case room.Sign() < 0 && load.Sign() == 0:
		lane.Note = "no room"
	case room.Sign() < 0:
		lane.Note, lane.Shades = g.number(room.Neg())+" over", []Span{{From: lane.To, To: g.at(load)}}
	case isStrict:
		lane.Note = g.number(load) + " of under " + g.number(limit)
	case room.Sign() == 0:
		lane.Note = "full"
	default:
		lane.Note = g.number(room) + " free"
	}
}

// facts are what a group's bars do not show: its cost, its machine's fields, and its other aggregates.
func (p *declared) facts(group int, jobs []int) (facts []string) {
	d := p.d
	switch {
	case group == declare.Nowhere:
		return p.penalties(jobs)
	case d.InBins && len(jobs) == 0:
		return []string{"not in use"}
	}
	s, told := p.scope(group, d.OfGroup, jobs...), map[int]bool{}
	costIsTold := !d.UsesCost
	for _, g := range p.gauges {
		_, _, isLimited := p.limit(g, group)
		told[g.aggregate], costIsTold = true, costIsTold || g.isCost && !isLimited
	}
	for _, q := range p.quotas() {
		used, most := q.Args[0], q.Args[1]
		limit := p.number(most.Eval(s), most.Unit)
		if most.Op == declare.OpGiven && Width(most.Text) == 1 {
			limit = most.Text + " = " + limit
		}
		told[used.Index], facts = true, append(facts, p.number(used.Eval(s), used.Unit)+" of "+limit)
	}
	if !costIsTold {
		facts = append(facts, "cost "+p.number(d.Cost.Eval(s), d.Cost.Unit))
	}
	if len(d.Machine) > 0 {
		facts = append(facts, p.named(d.Machine, p.in.Env.Machine[group]))
	}
	for i, a := range d.OfGroup {
		isUsed := func(t *declare.Term) bool { return t.IsAggregate() && t.Index == i }
		if !told[i] && len(jobs) > 0 && d.Keep != nil && d.Keep.Has(isUsed) {
			facts = append(facts, text.Clean(a.Key)+" "+p.number(s.Aggregates[i], a.Unit))
		}
	}
	return facts
}

// penalties are the objective's sums over some jobs in no group.
func (p *declared) penalties(jobs []int) (facts []string) {
	s := p.scope(declare.Nowhere, p.d.OfRejected, jobs...)
	for i, a := range p.d.OfRejected {
		name := text.Clean(a.Args[0].Text)
		if a.Args[0].Op == declare.OpConstant {
			name = "adds"
		}
		facts = append(facts, name+" "+p.number(s.Aggregates[i], a.Unit))
	}
	return facts
}

// quotas are the conjuncts of keep such as count <= k, whose aggregate has no bar.
func (p *declared) quotas() []*declare.Term {
	if p.d.Keep == nil {
		return nil
	}
	return slices.DeleteFunc(p.d.Keep.Operands(declare.OpAnd), func(t *declare.Term) bool {
		return t.Op != declare.OpAtMost || !t.Args[0].IsAggregate() || t.Args[1].Uses(declare.OpAggregate) ||
			slices.ContainsFunc(p.gauges, func(g *gauge) bool { return g.aggregate == t.Args[0].Index })
	})
}

// labelsByFields reports whether there is one bar, in which a job's share is no field of it.
func (p *declared) labelsByFields() bool {
	g := p.gauges[0]
	return len(p.gauges) == 1 && g.start == nil && g.share.Op != declare.OpJob
}

// unseenFields are those of a job that can vary, and that no block shows as they are.
func (p *declared) unseenFields() (unseen []int) {
	for i, f := range p.d.Job {
		is := func(t *declare.Term) bool { return t != nil && t.Op == declare.OpJob && t.Index == i }
		isSeen := slices.ContainsFunc(p.gauges, func(g *gauge) bool { return is(g.share) || is(g.start) })
		if !isSeen && (f.Kind != declare.Whole || f.Min < f.Max) {
			unseen = append(unseen, i)
		}
	}
	return unseen
}
