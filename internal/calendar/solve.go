package calendar

import "slices"

// Solve writes a schedule into starts, and returns its value and a bound.
func (c *Calendar) Solve(jobs, starts []int64) (value, bound int64) {
	order, work := c.listOrder(jobs), int64(0)
	x, makespan := crossing{period: c.first()}, int64(0)
	for _, j := range order {
		x, _ = c.earliest(x.period, x.resume, jobs[j])
		starts[j], makespan, work = x.start, x.start+jobs[j], work+jobs[j]
	}
	if len(jobs) == 0 {
		return 0, 0
	}
	return c.Value(makespan), c.Value(c.pour(c.first(), 0, work, slices.Max(jobs), len(jobs)))
}

// listOrder returns an order in which every job can be placed. Jobs that have
// no place once the periods repeat come first.
func (c *Calendar) listOrder(jobs []int64) []int {
	var early, late []int
	var work int64
	p := c.first()
	for j, length := range jobs {
		if _, ok := c.earliest(p, p.start, length); c.repeat == 0 || ok {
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
