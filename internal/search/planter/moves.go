package planter

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/declare"
)

// A move changes the state at one kind of one shape, and marks what needs a
// repair. The kind is noKind in an empty shape. It reports whether it applied.
type move func(p *Planter, sh *shape, k int) bool

// movesOf lists the moves that mean something to a problem, each as often as its weight.
func movesOf(problem *Problem) (moves []move) {
	add := func(weight int, m move) { moves = append(moves, slices.Repeat([]move{m}, weight)...) }
	addOnKind := func(weight int, m move) {
		add(weight, func(p *Planter, sh *shape, k int) bool { return k != noKind && m(p, sh, k) })
	}
	addOnKind(20, (*Planter).nudgeValue)
	addOnKind(8, (*Planter).nudgeEqualValues)
	addOnKind(4, (*Planter).redrawValue)
	addOnKind(10, (*Planter).copyValue)
	addOnKind(4, (*Planter).nudgeStep)
	addOnKind(5, (*Planter).dropKind)
	addOnKind(3, (*Planter).halveKind)
	addOnKind(3, (*Planter).joinKinds)
	addOnKind(6, (*Planter).changeCount)
	addOnKind(6, (*Planter).changePhase)
	addOnKind(3, (*Planter).handOver)
	add(5, (*Planter).addKind)
	add(8, (*Planter).shiftCopies)
	add(5, (*Planter).splitOff)
	if problem.InBins || problem.MaxMachines == 0 || problem.MinMachines < problem.MaxMachines || problem.MayReject {
		add(4, (*Planter).changeCopies)
	}
	if problem.Objective >= MaxOfCosts {
		addOnKind(1, (*Planter).changeTarget)
	}
	if len(problem.Machine) > 0 {
		add(8, (*Planter).changeMachine)
	}
	if len(problem.Given) > 0 {
		add(2, (*Planter).changeGiven)
	}
	if problem.MayReject {
		add(4, (*Planter).addRejected)
	}
	return moves
}

// Move makes into a neighbour of another state, or a copy if it finds none.
func (p *Planter) Move(into, from *State) {
	p.state = into
	for range attempts {
		into.Set(from)
		moved := p.moveOnce()
		for moved && p.oneIn(3) {
			p.moveOnce()
		}
		if moved && p.repair() {
			return
		}
	}
	into.Set(from)
}

func (p *Planter) moveOnce() bool {
	sh, k := p.anyKind()
	return sh.copies > 0 && p.moves[p.below(len(p.moves))](p, sh, k)
}

func (p *Planter) anyKind() (*shape, int) {
	sh := &p.state.shapes[p.below(len(p.state.shapes))]
	if sh.kindCount == 0 {
		return sh, noKind
	}
	return sh, p.below(sh.kindCount)
}

func (p *Planter) anyField() (int, declare.Field) {
	f := p.below(len(p.problem.Job))
	return f, p.problem.Job[f]
}

// nudged is a value that is off by a log-uniform amount. On a fine grid, that is seldom just a few ticks.
func (p *Planter) nudged(field declare.Field, value int64) int64 {
	const finest = 1 << 11
	size := max(value, p.state.grid[field.Kind]/4)
	if tick := size / finest; tick > 1 && !p.oneIn(4) {
		return p.clamp(field, value+p.signed(finest/2)*tick+p.signed(tick))
	}
	return p.clamp(field, value+p.signed(size/2))
}

// set reports whether it has given a kind's field another value.
func (sh *shape) set(k, f int, value int64) bool {
	if sh.kindArray[k].value[f] == value {
		return false
	}
	sh.kindArray[k].value[f] = value
	sh.change(k)
	return true
}

func (p *Planter) nudgeValue(sh *shape, k int) bool {
	f, field := p.anyField()
	return sh.set(k, f, p.nudged(field, sh.kindArray[k].value[f]))
}

// nudgeEqualValues moves a value wherever it or a near one occurs, and so keeps a tie between shapes.
func (p *Planter) nudgeEqualValues(sh *shape, k int) (moved bool) {
	f, field := p.anyField()
	was := sh.kindArray[k].value[f]
	by, near := p.nudged(field, was)-was, p.rand.Spread(was/32+1)-1
	for i := range p.state.shapes {
		other := &p.state.shapes[i]
		for j := range other.kindCount {
			if value := other.kindArray[j].value[f]; was-near <= value && value <= was+near {
				moved = other.set(j, f, p.clamp(field, value+by)) || moved
			}
		}
	}
	return moved
}

func (p *Planter) redrawValue(sh *shape, k int) bool {
	f, field := p.anyField()
	return sh.set(k, f, p.drawValue(field))
}

// copyValue takes the value of any field of the same unit, or misses it by a tick.
func (p *Planter) copyValue(sh *shape, k int) bool {
	f, field := p.anyField()
	other, j := p.anyKind()
	g, source := p.anyField()
	if j == noKind || source.Kind != field.Kind {
		return false
	}
	miss := [...]int64{0, 0, 0, 0, 1, -1}[p.below(6)]
	return sh.set(k, f, p.clamp(field, other.kindArray[j].value[g]+miss))
}

// nudgeStep changes one step, or clears them all. The repair takes from another step what this one gains.
func (p *Planter) nudgeStep(sh *shape, k int) bool {
	if sh.copies == 1 {
		return false
	}
	sh.change(k)
	if sh.hasSteps() && p.oneIn(3) {
		for j := range sh.kindCount {
			sh.kindArray[j].step = declare.Fields{}
		}
		return true
	}
	f, _ := p.anyField()
	sh.kindArray[k].step[f] += p.signed(sh.kindArray[k].value[f] / int64(sh.copies))
	return true
}

// newKind is drawn afresh, or is one job of a kind that exists.
func (p *Planter) newKind() kind {
	if other, j := p.anyKind(); j != noKind && p.oneIn(2) {
		return kind{value: other.kindArray[j].value, phase: other.kindArray[j].phase, count: 1}
	}
	return p.drawKind()
}

func (p *Planter) addKind(sh *shape, _ int) bool { return sh.add(p.newKind()) }

func (p *Planter) dropKind(sh *shape, k int) bool {
	sh.remove(k)
	return true
}

// rescale multiplies a kind's lengths and weights by a fraction.
func (p *Planter) rescale(k *kind, times, over int) {
	for f, field := range p.problem.Job {
		if field.Kind != declare.Whole {
			k.value[f] = p.clamp(field, k.value[f]*int64(times)/int64(over))
			k.step[f] = k.step[f] * int64(times) / int64(over)
		}
	}
}

// halveKind makes two kinds of one: of half the size if it is one job, and otherwise by setting one job apart.
func (p *Planter) halveKind(sh *shape, k int) bool {
	if sh.kindCount == maxKinds {
		return false
	}
	halved := &sh.kindArray[k]
	if halved.count == 1 {
		p.rescale(halved, 1, 2)
	} else {
		halved.count--
	}
	apart := *halved
	apart.count = 1
	return sh.add(apart)
}

// joinKinds makes one kind of two, with their mean size.
func (p *Planter) joinKinds(sh *shape, k int) bool {
	j := p.below(sh.kindCount)
	if j == k {
		return false
	}
	kept, gone := &sh.kindArray[k], &sh.kindArray[j]
	for f, field := range p.problem.Job {
		if field.Kind != declare.Whole {
			kept.value[f] = (kept.value[f]*int64(kept.count) + gone.value[f]*int64(gone.count)) / int64(kept.count+gone.count)
		}
	}
	kept.count += gone.count
	sh.remove(j)
	return true
}

// changeCount keeps either the size of a kind's jobs or their total.
func (p *Planter) changeCount(sh *shape, k int) bool {
	changed := &sh.kindArray[k]
	count := changed.count + int(p.signed(int64(changed.count)))
	if count < 1 {
		return false
	}
	if p.oneIn(2) {
		p.rescale(changed, changed.count, count)
	}
	changed.count = count
	sh.change(k)
	return true
}

func (p *Planter) changePhase(sh *shape, k int) bool {
	phase := p.below(phases)
	if other, j := p.anyKind(); j != noKind && p.oneIn(3) {
		phase = other.kindArray[j].phase
	}
	was := sh.kindArray[k].phase
	sh.kindArray[k].phase = phase
	return phase != was
}

// handOver gives a kind to another shape, and may take one in return.
func (p *Planter) handOver(sh *shape, k int) bool {
	other, j := p.anyKind()
	if other == sh {
		return false
	}
	if j != noKind && p.oneIn(2) {
		sh.kindArray[k], other.kindArray[j] = other.kindArray[j], sh.kindArray[k]
		sh.change(k)
		other.change(j)
		return true
	}
	if !other.add(sh.kindArray[k]) {
		return false
	}
	sh.remove(k)
	return true
}

func (sh *shape) addCopies(copies int) {
	sh.copies += copies
	if sh.hasSteps() {
		sh.change(noKind)
	}
}

// shiftCopies gives some copies, or all, to another shape.
func (p *Planter) shiftCopies(sh *shape, _ int) bool {
	other, _ := p.anyKind()
	if other == sh {
		return false
	}
	copies := int(p.rand.Spread(int64(sh.copies)))
	sh.addCopies(-copies)
	other.addCopies(copies)
	return true
}

func (p *Planter) changeCopies(sh *shape, _ int) bool {
	sh.addCopies(max(int(p.signed(int64(sh.copies))), -sh.copies))
	return true
}

// splitOff makes a shape of the last few copies, and then makes a move there.
func (p *Planter) splitOff(sh *shape, k int) bool {
	s := p.state
	if sh.copies == 1 || len(s.shapes) == maxShapes {
		return false
	}
	part := *sh
	part.copies = int(p.rand.Spread(int64(sh.copies - 1)))
	sh.copies -= part.copies
	for j := range part.kindCount {
		part.kindArray[j].value = part.kindArray[j].inCopy(sh.copies)
	}
	s.shapes = append(s.shapes, part)
	p.moves[p.below(len(p.moves))](p, &s.shapes[len(s.shapes)-1], k)
	return true
}

func (p *Planter) addRejected(*shape, int) bool {
	s := p.state
	if len(s.shapes) == maxShapes {
		return false
	}
	rejected := shape{copies: 1, isRejected: true}
	rejected.add(p.newKind())
	s.shapes = append(s.shapes, rejected)
	return true
}

// changeTarget lets a shape get another cost, which the others then follow.
func (p *Planter) changeTarget(sh *shape, k int) bool {
	if !p.state.isLevel || sh.isRejected {
		return false
	}
	target, trial := p.state.target, *sh
	if moved := p.nudgeValue(&trial, k) || p.changeCount(&trial, k); !moved || !p.aimAt(&trial) {
		p.state.target = target
		return false
	}
	*sh = trial
	p.state.changeAll()
	return true
}

func (p *Planter) changed(field declare.Field, value int64) int64 {
	if p.oneIn(4) {
		return p.drawValue(field)
	}
	return p.nudged(field, value)
}

// changeMachine may scale the jobs along with the field, which may be a speed or a capacity.
func (p *Planter) changeMachine(sh *shape, _ int) bool {
	f := p.below(len(p.problem.Machine))
	was := sh.machine[f]
	sh.machine[f] = p.changed(p.problem.Machine[f], was)
	if was > 0 && max(was, sh.machine[f]) <= fineGrid && p.oneIn(2) {
		for k := range sh.kindCount {
			p.rescale(&sh.kindArray[k], int(sh.machine[f]), int(was))
		}
	}
	sh.change(noKind)
	return sh.machine[f] != was
}

func (p *Planter) changeGiven(*shape, int) bool {
	given, s := p.problem.Given, p.state
	f := p.below(len(given))
	isFirstOfUnit := f == slices.IndexFunc(given, func(other declare.Field) bool { return other.Kind == given[f].Kind })
	if isFixed(given[f]) || given[f].Kind != declare.Whole && isFirstOfUnit {
		return false
	}
	s.env.Given[f] = p.changed(given[f], s.env.Given[f])
	s.changeAll()
	return true
}
