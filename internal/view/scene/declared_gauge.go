package scene

import (
	"cmp"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/files/text"
)

// A gauge is one way to draw a group of a declared problem: as a bar of its jobs' shares, or as their intervals.
type gauge struct {
	// name is that of one job's share, and meaning that of a whole bar.
	name, meaning string
	unit          declare.Unit
	// share is a term about one job, or the cost, which is then taken of that job alone.
	// If start is set, the job is the interval from start to share.
	share, start *declare.Term
	byMachine    bool // a job's share may depend on where it goes
	// aggregate is the place in OfGroup of the sum that the bar shows, or -1.
	aggregate int
	isCost    bool
	// goal, unless nil, is what the cost compares the sum with.
	goal *declare.Term
	*ruling
}

func countGauge() *gauge {
	return &gauge{name: "count", meaning: "count", share: &declare.Term{Value: rational.Int(1)}, aggregate: -1}
}

func (g *gauge) isCount() bool { return g.start == nil && g.share.Op == declare.OpConstant }

// chooseGauges takes intervals if there are any. Otherwise it takes each sum that is limited, and
// the cost if that is a sum of the jobs' shares, or else the other sums.
func (p *declared) chooseGauges() (gauges []*gauge) {
	const mostBars = 4
	d, additive := p.d, p.costIsAdditive()
	for i, a := range d.OfGroup {
		if (a.Fold == declare.Span || a.Fold == declare.Overlap) && !a.UsesMachine() {
			meaning := "[" + a.Args[0].Text + ", " + a.Args[1].Text + ")"
			return []*gauge{{meaning: meaning, unit: cmp.Or(a.Args[1].Unit, a.Args[0].Unit), start: a.Args[0], share: a.Args[1], aggregate: -1}}
		}
		isCost := additive && d.Cost.IsAggregate() && d.Cost.Index == i
		isLimited := slices.ContainsFunc(d.Limits, func(l declare.Limit) bool { return l.Aggregate == i })
		if a.Fold == declare.Sum && a.Args[0].Op != declare.OpConstant && (isLimited || isCost || !additive) {
			gauges = append(gauges, &gauge{
				name: text.Clean(a.Args[0].Text), meaning: "sum(" + a.Args[0].Text + ")", unit: a.Unit, share: a.Args[0],
				byMachine: a.UsesMachine(), aggregate: i, isCost: isCost, goal: p.goalOf(i),
			})
		}
	}
	if additive && !slices.ContainsFunc(gauges, func(g *gauge) bool { return g.isCost }) {
		gauges = append(gauges, &gauge{
			name: "cost", meaning: d.Cost.Text, unit: d.Cost.Unit, share: d.Cost.Term, byMachine: !d.AreAlike(), aggregate: -1, isCost: true,
		})
	}
	if gauges == nil {
		return []*gauge{countGauge()}
	}
	return gauges[:min(len(gauges), mostBars)]
}

// costIsAdditive reports whether each group's cost is the sum of what its jobs would cost there alone.
func (p *declared) costIsAdditive() bool {
	d := p.d
	isNoSum := func(t *declare.Term) bool { return t.IsAggregate() && d.OfGroup[t.Index].Fold != declare.Sum }
	if !d.UsesCost || !d.Cost.IsLinear() || d.Cost.Has(isNoSum) {
		return false
	}
	for group := range max(p.in.Env.Machines, 1) {
		if cost := d.Cost.Eval(p.scope(group, d.OfGroup)); !cost.IsFinite() || cost.Sign() != 0 {
			return false
		}
	}
	return true
}

func (p *declared) goalOf(aggregate int) (goal *declare.Term) {
	if !p.d.UsesCost {
		return nil
	}
	p.d.Cost.Has(func(t *declare.Term) bool {
		if t.Op != declare.OpAtMost && t.Op != declare.OpBelow {
			return false
		}
		for i, side := range t.Args {
			if other := t.Args[1-i]; side.IsAggregate() && side.Index == aggregate && !other.Uses(declare.OpAggregate) {
				goal = other
			}
		}
		return goal != nil
	})
	return goal
}

// scope returns that of some jobs in a group, with the values of some aggregates.
func (p *declared) scope(group int, aggregates declare.Aggregates, jobs ...int) *declare.Scope {
	s := &declare.Scope{Env: &p.in.Env, Index: max(group, 0)}
	aggregates.Fill(new(declare.Group), mapped(jobs, p.job), s)
	return s
}

// An extent is where a job lies on a gauge.
type extent struct{ from, to declare.Number }

// extents lays out some jobs of a group, and returns where the last one ends.
func (p *declared) extents(g *gauge, group int, jobs []int) (all []extent, end declare.Number) {
	s := &declare.Scope{Env: &p.in.Env, Index: max(group, 0)}
	ofGroup := g.share.Uses(declare.OpAggregate)
	for _, job := range jobs {
		if ofGroup {
			s = p.scope(group, p.d.OfGroup, job)
		}
		s.Job = &p.in.Jobs[job]
		e := extent{end, g.share.Eval(s)}
		if g.start != nil {
			e.from = g.start.Eval(s)
		} else {
			e.to = e.to.Add(end)
		}
		all, end = append(all, e), e.to
	}
	return all, end
}

// limit returns the least bound that keep sets to a gauge's sum in a group, if it sets any.
func (p *declared) limit(g *gauge, group int) (least declare.Number, isStrict, exists bool) {
	for _, l := range p.d.Limits {
		if l.Aggregate != g.aggregate || group == declare.Nowhere {
			continue
		}
		s := p.scope(group, p.d.OfGroup)
		base := l.Args[0].Eval(s).Sub(l.Args[1].Eval(s))
		s.Aggregates[l.Aggregate] = rational.Int(1)
		slope := l.Args[0].Eval(s).Sub(l.Args[1].Eval(s)).Sub(base)
		if !slope.IsFinite() || slope.Sign() <= 0 {
			continue
		}
		if bound := base.Neg().Div(slope); !exists || bound.Cmp(least) < 0 || bound.Equal(least) && !isStrict {
			least, isStrict, exists = bound, l.Op == declare.OpBelow, true
		}
	}
	return least, isStrict, exists
}

// ground returns how far a bar's empty room reaches: to its limit, or else to its goal.
func (p *declared) ground(g *gauge, group int) (end declare.Number) {
	end, _, isLimited := p.limit(g, group)
	if !isLimited && g.goal != nil && len(p.d.Limits) == 0 && group != declare.Nowhere {
		end = g.goal.Eval(p.scope(group, nil))
	}
	if !declare.IsValue(end) {
		return declare.Number{}
	}
	return end
}

// calibrate gives the gauges their rulings. It reports false if a share is negative, or no number.
func (p *declared) calibrate(courses []*course) bool {
	for _, g := range p.gauges {
		g.ruling = &ruling{exact: map[int64]declare.Number{0: {}}, number: func(x declare.Number) string { return p.number(x, g.unit) }}
		if !p.measure(g, courses) {
			return false
		}
	}
	first, oneScale := p.gauges[0], true
	for _, g := range p.gauges[1:] {
		if g.unit != first.unit || !withinTwice(g.most, first.most) || !withinTwice(first.most, g.most) {
			oneScale = false
			continue
		}
		first.most, first.isFine = rational.Max(first.most, g.most), first.isFine || g.isFine
		g.ruling = first.ruling
	}
	for _, g := range p.gauges {
		g.isFine = g.isFine || !oneScale
	}
	return true
}

func withinTwice(x, y declare.Number) bool { return x.Cmp(y.Add(y)) <= 0 }

// measure shows a gauge's ruling all that will be drawn on it.
func (p *declared) measure(g *gauge, courses []*course) (isSound bool) {
	isSound = true
	earliest := rational.Infinity(1)
	take := func(group int, jobs []int) {
		all, _ := p.extents(g, group, jobs)
		for _, e := range all {
			if isSound = isSound && declare.IsValue(e.from) && declare.IsValue(e.to.Sub(e.from)); isSound {
				earliest = rational.Min(earliest, e.from)
				g.cover(e.from)
				g.cover(e.to)
			}
		}
	}
	var lost [][]int
	for _, c := range courses {
		for group, jobs := range c.members {
			g.cover(p.ground(g, group))
			take(group, jobs)
			for _, earlier := range c.history[group] {
				take(group, earlier.jobs)
			}
		}
		lost = append(lost, c.rejected, c.removed)
	}
	// Jobs in no group may double a bar's axis. Those that do not fit are listed.
	ofGroups := g.most
	for _, jobs := range lost {
		if !g.byMachine {
			take(declare.Nowhere, jobs)
		}
	}
	if g.start == nil && !withinTwice(g.most, ofGroups) {
		g.most = ofGroups
	}
	if g.start != nil && earliest.IsFinite() {
		g.least = earliest
	}
	return isSound
}

// A ruling turns exact numbers into points of a scene's axis, and those back into words.
type ruling struct {
	least, most declare.Number
	// isFine says that the axis has finePoints points, and not one for each whole number.
	isFine bool
	exact  map[int64]declare.Number
	number func(declare.Number) string
}

const finePoints = 1 << 60

func (r *ruling) cover(x declare.Number) {
	whole, isWhole := x.Whole()
	r.most, r.isFine = rational.Max(r.most, x), r.isFine || !isWhole || whole > finePoints
}

func (r *ruling) at(x declare.Number) int64 {
	if !r.isFine || x.Sign() == 0 {
		return x.Int64()
	}
	point := max(declare.HighestBelow(x.Div(r.most).Mul(rational.Int(finePoints)), false), 1)
	r.exact[point] = x
	return point
}

// spell is empty for a point at which nothing was drawn, unless that is a whole number.
func (r *ruling) spell(point int64) string {
	if !r.isFine {
		return r.number(rational.Int(point))
	}
	if x, isKnown := r.exact[point]; isKnown {
		return r.number(x)
	}
	return ""
}

func (r *ruling) axis() Span {
	from := r.at(r.least)
	if r.isFine {
		r.at(r.most)
		return Span{From: min(from, finePoints-1), To: finePoints}
	}
	return Span{From: from, To: max(r.at(r.most), from+1)}
}
