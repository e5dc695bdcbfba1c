package corpus

import "github.com/gauntlet/gauntlet/algos/ktrack"

func init() { importers = append(importers, importer{"ptask", recognisePTask}) }

func recognisePTask(doc *document) parser {
	if first := newCursor(doc).next(); first.setting("type") || first.setting("jobs") {
		return readPTask
	}
	return nil
}

// readPTask reads the shift scheduling files of Krishnamoorthy, Ernst and
// Baatar (2012). A worker becomes a machine of capacity 1, always open.
func readPTask(doc *document) ([]Entry, error) {
	build := func(o options) (ktrack.Instance, error) { return buildPTask(doc, o) }
	if _, err := build(options{}); err != nil {
		// A fault that rounding mends is left until it is known whether to round.
		const usualDecimals = 6
		if _, roundedErr := build(options{round: true, decimals: usualDecimals}); roundedErr != nil {
			return nil, err
		}
	}
	return []Entry{{Problem: KTrack.problem, imported: build}}, nil
}

func buildPTask(doc *document, o options) (ktrack.Instance, error) {
	var starts []span // of the jobs
	var workers span
	read := func(c *cursor, s *scale) (in ktrack.Instance) {
		if c.ahead.setting("Type") {
			c.next()
		}
		in.Jobs, starts = ptaskJobs(c, s)
		workers = c.ahead
		in.Env.Machines = ptaskWorkers(c, in.Jobs)
		return in
	}
	return importInstance(KTrack, *newCursor(doc), o, read, func(field string) span {
		if job, isJob := jobIndex(field); isJob {
			return starts[job]
		}
		return workers
	})
}

// ptaskCount reads the line "key = n".
func ptaskCount(c *cursor, key string) (stated span, n int) {
	line := c.next()
	if !line.setting(key) {
		c.expected(line, `the line "`+key+` = n"`)
	}
	_, stated, _ = line.cut("=")
	return stated, c.count(stated, key)
}

func ptaskJobs(c *cursor, s *scale) (jobs []ktrack.Job, starts []span) {
	stated, n := ptaskCount(c, "Jobs")
	found := 0
	for ; c.more() && !c.ahead.setting("Qualifications"); found++ {
		row := c.row(2, `a line "start end"`)
		job := ktrack.Job{Start: c.ticks(s, row[0]), End: c.ticks(s, row[1]), Machines: []int{}}
		if found < n {
			jobs, starts = append(jobs, job), append(starts, row[0])
		}
	}
	c.agree(stated, n, found, "jobs")
	return jobs, starts
}

// ptaskWorkers reads the lines "count: job job …", and adds each worker to the
// machines of those jobs.
func ptaskWorkers(c *cursor, jobs []ktrack.Job) (machines []ktrack.Machine) {
	stated, n := ptaskCount(c, "Qualifications")
	worker := 0
	for ; c.more(); worker++ {
		line := c.next()
		count, listed, ok := line.cut(":")
		if !ok {
			c.expected(line, `a line "count: job job ..."`)
		}
		found := 0
		for word := range listed.eachWord() {
			found++
			j := c.count(word, "job")
			if j >= len(jobs) {
				c.failf(word, "there is no job %d: the %d jobs are numbered from 0", j, len(jobs))
			} else if last := len(jobs[j].Machines) - 1; last < 0 || jobs[j].Machines[last] != worker {
				jobs[j].Machines = append(jobs[j].Machines, worker)
			}
		}
		c.agree(count, c.count(count, "the number of jobs"), found, "jobs")
		if worker < n {
			machines = append(machines, ktrack.Machine{Capacity: 1})
		}
	}
	c.agree(stated, n, worker, "workers")
	return machines
}
