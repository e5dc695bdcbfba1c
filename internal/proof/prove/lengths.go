package prove

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
)

// This file is what problems share whose jobs are lengths. Job j is variable j.

// newLengthSpace returns a space of positive lengths in the scope's order.
func newLengthSpace[E, D any](scope Scope, jobs int) *space[E, int64, D] {
	s := &space[E, int64, D]{}
	lengths, negated := make([]form, jobs), make([]form, jobs)
	for j := range jobs {
		lengths[j], negated[j] = unit(j), unit(j).Times(-1)
		s.rows = append(s.rows, below(nil, unit(j)))
	}
	s.rows = append(s.rows, inOrder(scope.Order, lengths)...)
	s.terms = map[string][]piece{
		"total":    {{length: totalOf(jobs)}},
		"largest":  firstLeast(negated, lengths),
		"smallest": firstLeast(lengths, lengths),
	}
	return s
}

// inOrder says that lengths are in a scope's order, if it has one.
func inOrder(order string, lengths []form) (rows []row) {
	for j := 1; j < len(lengths); j++ {
		switch order {
		case "increasing":
			rows = append(rows, atMost(lengths[j-1], lengths[j]))
		case "decreasing":
			rows = append(rows, atMost(lengths[j], lengths[j-1]))
		}
	}
	return rows
}

// newShareSpace adds a capacity, as the variable after the jobs, that no job exceeds.
// That is all the environment, and read is as for [ruleOn].
func newShareSpace[E, LD, D any](scope Scope, jobs int, env func(capacity int64) E, read func(*trace.Tracer, []LD) answers[D]) *space[E, int64, D] {
	s := newLengthSpace[E, D](scope, jobs)
	s.lengths, s.variables = jobs+1, jobs+1
	s.instance = func(point []int64) algos.Instance[E, int64] {
		return algos.Instance[E, int64]{Env: env(point[jobs]), Jobs: slices.Clone(point[:jobs])}
	}
	s.rule = ruleOn(withJobs(jobs, func(t *trace.Tracer) algos.Length { return variable(t, jobs) }), read)
	capacity := unit(jobs)
	s.terms["capacity"] = []piece{{length: capacity}}
	for j := range jobs {
		s.rows = append(s.rows, atMost(unit(j), capacity))
		if share := scope.MinSize; share != nil {
			s.rows = append(s.rows, below(capacity.Times(share.Num().Int64()), unit(j).Times(share.Denom().Int64())))
		}
		if share := scope.MaxSize; share != nil {
			s.rows = append(s.rows, atMost(unit(j).Times(share.Denom().Int64()), capacity.Times(share.Num().Int64())))
		}
	}
	return s
}

var shareTerms = []string{"total", "largest", "smallest", "capacity"}

func totalOf(jobs int) form { return slices.Repeat(form{1}, jobs) }

// leastRows hold where keys[least] is the first least key.
func leastRows(keys []form, least int) (rows []row) {
	for i, key := range keys {
		if i != least {
			rows = append(rows, row{Form: key.Minus(keys[least]), Strict: i < least})
		}
	}
	return rows
}

// firstLeast is the term whose value goes with the first least key.
func firstLeast(keys, values []form) (pieces []piece) {
	for i, value := range values {
		pieces = append(pieces, piece{rows: leastRows(keys, i), length: value})
	}
	return pieces
}

// withJobs returns the instance that a rule takes, given its environment.
func withJobs[LE any](jobs int, env func(*trace.Tracer) LE) func(*trace.Tracer) (LE, []algos.Length) {
	return func(t *trace.Tracer) (LE, []algos.Length) {
		lengths := make([]algos.Length, jobs)
		for j := range lengths {
			lengths[j] = variable(t, j)
		}
		return env(t), lengths
	}
}

// ascending returns the indices of values from the least, ties in list order.
func ascending(values []int64) []int {
	order := ints.Indices(len(values))
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(values[i], values[j]) })
	return order
}

// loadsOf returns the total length in each of count places.
func loadsOf(places []int, count int) []form {
	loads := make([]form, count)
	memory := make(form, count*len(places))
	for i := range loads {
		loads[i] = memory[i*len(places):][:len(places)]
	}
	for job, place := range places {
		loads[place][job] = 1
	}
	return loads
}

// renumbered numbers bins from 0, in the order of their first jobs.
func renumbered(bins []int) (places []int, count int) {
	places = make([]int, len(bins))
	for job, bin := range bins {
		if first := slices.Index(bins, bin); first < job {
			places[job] = places[first]
		} else {
			places[job] = count
			count++
		}
	}
	return places, count
}

// sequence begins the plan of jobs that run one after another on one machine. It
// also returns their ends, times Over.
func sequence(point []int64, starts []trace.Number) (p plan, ends []form) {
	p.Over = 1
	for _, start := range starts {
		_, den := start.Quotient()
		p.Over = trace.LCM(p.Over, den)
	}
	jobs := len(starts)
	// Each job has an end, and usually five conditions.
	p.supply, p.conditions = trace.NewSupply(5*jobs*len(point)), make([]row, 0, 5*jobs)
	p.Starts, ends = make([]form, jobs), make([]form, jobs)
	times := make([]int64, jobs)
	for job, start := range starts {
		scaled, den := start.Quotient()
		if den != p.Over {
			scaled = scaled.Times(p.Over / den)
		}
		p.Starts[job], times[job] = scaled, scaled.At(point)
		ends[job] = p.supply.Combine(1, scaled, p.Over, unit(job))
	}
	p.Order = ascending(times)
	for i, job := range p.Order[1:] {
		p.require(p.atMost(ends[p.Order[i]], p.Starts[job]))
	}
	return p, ends
}

// leftShifted runs the jobs in the order of a schedule, each as early as it can.
func leftShifted(t *trace.Tracer, schedule []int64, earliest func(from, job algos.Length) algos.Length) answers[int64] {
	starts := make([]trace.Number, len(schedule))
	var now algos.Length
	for _, job := range ascending(schedule) {
		start := earliest(now, variable(t, job))
		starts[job], now = trace.Number(start), start.Add(variable(t, job))
	}
	return answers[int64]{starts: starts}
}

// packing is a partial schedule that puts jobs into rooms.
type packing struct {
	waiting uint64 // a bit for each job
	// rooms has what is left of each. It must stay at least 0, or above 0 if strict.
	rooms  []form
	strict bool
	// untouched counts the last rooms that are still alike, of which only the first is tried.
	untouched int
	// overhangs is how many more jobs may take no room at all.
	overhangs int
}

func allJobs(jobs int) uint64 { return 1<<jobs - 1 }

// alikeRooms returns the one layout of count empty rooms.
func alikeRooms(jobs, count int, room form, overhangs int, strict bool) []branch {
	rooms := slices.Repeat([]form{room}, count)
	return []branch{{partial: packing{waiting: allJobs(jobs), rooms: rooms, strict: strict, untouched: count, overhangs: overhangs}}}
}

// next takes the job that is longest at the point, since it has the fewest places.
func (p packing) next(point []int64) int {
	longest := -1
	for waiting := p.waiting; waiting != 0; waiting &= waiting - 1 {
		if job := bits.TrailingZeros64(waiting); longest < 0 || point[job] > point[longest] {
			longest = job
		}
	}
	return longest
}

func (p packing) place(job int) (branches []branch) {
	p.waiting &^= 1 << job
	touched := len(p.rooms) - p.untouched
	for i := range min(touched+1, len(p.rooms)) {
		next := p
		next.rooms = slices.Clone(p.rooms)
		next.rooms[i] = p.rooms[i].Minus(unit(job))
		if i == touched {
			next.untouched--
		}
		branches = append(branches, branch{[]row{{Form: next.rooms[i], Strict: p.strict}}, next})
	}
	if p.overhangs > 0 {
		p.overhangs--
		branches = append(branches, branch{partial: p})
	}
	return branches
}
