package calendar

import "slices"

// Solve writes a schedule into starts, and returns its value and a true bound.
// It searches for as long as spend grants steps, in tables of at most memory bytes.
func (c *Calendar) Solve(spend func(steps int64) bool, memory int64, jobs, starts []int64) (value, bound int64) {
	if len(jobs) == 0 {
		return 0, 0
	}
	x := crossing{period: c.first()}
	var work int64
	for _, j := range c.listOrder(jobs) {
		x, _ = c.earliest(x.period, x.resume, jobs[j])
		starts[j], work = x.start, work+jobs[j]
		value = x.start + jobs[j]
	}
	floor := c.pour(c.first(), 0, work, slices.Max(jobs), len(jobs)+len(c.periods))
	if len(jobs) > searchJobs {
		return c.Value(value), c.Value(floor)
	}
	s := newSearch(*c, jobs, starts)
	s.spend, s.memory, s.makespan, s.limit, s.floor = spend, memory, value, c.toBeat(value), floor
	s.enter(c.first(), 0, work, 0)
	if !s.stopped {
		floor = s.makespan
	}
	return c.Value(s.makespan), c.Value(floor)
}

// listOrder returns an order in which every job can be placed. Jobs that have
// no place once the periods repeat come first.
func (c *Calendar) listOrder(jobs []int64) []int {
	var early, late []int
	var work int64
	p := c.first()
	for j, length := range jobs {
		if c.alwaysPlaces(length) {
			late = append(late, j)
		} else {
			early, work = append(early, j), work+length
		}
	}
	for i, j := range early {
		if _, ok := c.earliest(p, work-jobs[j], jobs[j]); ok && work-jobs[j] <= p.start {
			early[i], early[len(early)-1] = early[len(early)-1], j
			break
		}
	}
	return append(early, late...)
}

// alwaysPlaces reports whether a job has a place however late it comes.
func (c *Calendar) alwaysPlaces(length int64) bool {
	if c.repeat == 0 {
		return true
	}
	_, ok := c.earliest(c.first(), c.periods[0].Start, length)
	return ok
}
