package provecheck

import "slices"

func init() {
	for name, mayCross := range map[string]bool{"ona": true, "mna": false} {
		problems[name] = problem{
			leastSize: 1, mostSize: 8, hasOrder: true, valueIsLength: true,
			setting: func(sizes []int) string { return " and " + counted("bounded period", sizes...) },
			describe: func(claim Claim, jobs, periods int) *instances {
				return timeline{jobs, periods, mayCross}.instances(claim)
			},
		}
	}
}

// A timeline's variables are the jobs, the two ends of each period, the optimum,
// and for each period the start of a job that begins just before it and runs
// through it. Stretch k runs from the end of period k − 1 to the start of period k.
type timeline struct {
	jobs, periods int
	mayCross      bool
}

func (t timeline) periodStart(k int) sum { return variable(t.jobs + 2*k) }
func (t timeline) optimum() sum          { return variable(t.jobs + 2*t.periods) }

func (t timeline) stretchStart(k int) sum {
	if k == 0 {
		return nil
	}
	return variable(t.jobs + 2*k - 1)
}

func (t timeline) instances(claim Claim) *instances {
	in, work := lengthInstances(claim, t.jobs), total(t.jobs)
	in.lengths = t.jobs + 2*t.periods
	in.variables = in.lengths + 1 + t.periods
	in.domain = append(in.domain, less(t.periodStart(0), work))
	lengths := make([]sum, t.periods)
	for k := range lengths {
		lengths[k] = t.stretchStart(k+1).plus(-1, t.periodStart(k))
		in.domain = append(in.domain, lessOrEqual(t.stretchStart(k), t.periodStart(k)), less(nil, lengths[k]), lessOrEqual(lengths[k], work))
	}
	in.terms["K"] = always(value{count: int64(t.periods)})
	in.terms["work"] = always(lengthValue(work))
	in.terms["delta"] = extreme(lengths, -1)
	in.measure = t.measure
	in.cuts = func(int64) []inequality { return []inequality{lessOrEqual(work, t.optimum())} }
	in.layouts = func(_ int64, visit visitor) { t.goOn(0, nil, nil, rooms{}, visit) }
	return in
}

func (t timeline) measure(s *schedule) ([]inequality, value) {
	conditions, last := s.inSequence()
	if len(s.Ends) != t.jobs || !t.mayCross && !slices.Equal(s.Ends, s.Places) {
		reject("a schedule needs the stretch in which each job ends, which under mna is where it starts")
	}
	inStretch := func(time sum, k int) {
		conditions = append(conditions, lessOrEqual(t.stretchStart(index(k, t.periods+1)).times(s.Over), time))
		if k < t.periods {
			conditions = append(conditions, lessOrEqual(time, t.periodStart(k).times(s.Over)))
		}
	}
	for job := range t.jobs {
		inStretch(s.Starts[job], s.Places[job])
		inStretch(s.end(job), s.Ends[job])
	}
	return conditions, value{isLength: true, length: s.end(last), over: s.Over}
}

// goOn visits the layouts of an optimal schedule in which stretch k is free from a
// time on. Its jobs fill a room, which ends at the optimum, or at the next period,
// or at the start of a job that ends in a later stretch.
func (t timeline) goOn(k int, free sum, rows []inequality, r rooms, visit visitor) {
	roomUntil := func(end sum) ([]inequality, rooms) {
		with := r
		with.left = slices.Concat(r.left, []sum{end.plus(-1, free)})
		bounds := []inequality{lessOrEqual(free, end)}
		if k < t.periods {
			bounds = append(bounds, lessOrEqual(end, t.periodStart(k)))
		}
		return slices.Concat(rows, bounds), with
	}

	ending, all := roomUntil(t.optimum())
	room := sum(nil)
	for _, left := range all.left {
		room = room.plus(1, left)
	}
	for _, job := range r.placed {
		room = room.plus(1, variable(job))
	}
	visit(append(ending, lessOrEqual(total(t.jobs), room)), all.of(t.jobs))
	if k == t.periods {
		return
	}

	waiting, before := roomUntil(t.periodStart(k))
	t.goOn(k+1, t.stretchStart(k+1), waiting, before, visit)
	start := variable(t.jobs + 2*t.periods + 1 + k)
	for job := 0; t.mayCross && job < t.jobs; job++ {
		for endsIn := k + 1; endsIn <= t.periods && !slices.Contains(r.placed, job); endsIn++ {
			crossing, before := roomUntil(start)
			before.placed = slices.Concat(r.placed, []int{job})
			end := start.plus(1, variable(job))
			t.goOn(endsIn, end, append(crossing, lessOrEqual(t.stretchStart(endsIn), end)), before, visit)
		}
	}
}
