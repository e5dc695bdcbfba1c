package prove

import (
	"math/bits"
	"slices"

	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
)

// KTrack is the model of k-track assignment, on machines of capacity 1 with one
// window each. Jobs are numbered in order of arrival.
var KTrack = provable(Model[ktrack.Env, ktrack.Job, ktrack.Decision]{
	Parameter: Machines, MaxSize: 6, Setting: " on %s of capacity 1 with a window each, from time 0 on",
	countTerms: []string{"ds", "k", "m"},
	space: func(_ Scope, jobs, machines int) *space[ktrack.Env, ktrack.Job, ktrack.Decision] {
		return tracks{jobs, machines}.space()
	},
})

// tracks numbers its variables: each job's start and end, and then each window's.
type tracks struct{ jobs, machines int }

func (k tracks) start(job int) form { return unit(2 * job) }
func (k tracks) end(job int) form   { return unit(2*job + 1) }
func (k tracks) opens(m int) form   { return k.start(k.jobs + m) }
func (k tracks) closes(m int) form  { return k.end(k.jobs + m) }

func (k tracks) inWindow(job, m int) []row {
	return []row{atMost(k.opens(m), k.start(job)), atMost(k.end(job), k.closes(m))}
}

func (k tracks) space() *space[ktrack.Env, ktrack.Job, ktrack.Decision] {
	spans := k.jobs + k.machines
	s := &space[ktrack.Env, ktrack.Job, ktrack.Decision]{lengths: 2 * spans, variables: 2 * spans, instance: k.instance, plan: k.plan}
	for span := range spans {
		s.rows = append(s.rows, below(k.start(span), k.end(span)))
	}
	for job := 1; job < k.jobs; job++ {
		s.rows = append(s.rows, atMost(k.start(job-1), k.start(job)))
	}
	count := []piece{{count: int64(k.machines)}}
	s.terms = map[string][]piece{"m": count, "k": count, "ds": k.closingOrders(allJobs(k.machines), -1, piece{})}
	s.reveal = func(t *trace.Tracer, in *ktrack.Instance) {
		_, jobs := k.traced(t)
		for i, job := range jobs {
			in.Jobs[i].Machines = job.Machines
		}
	}
	s.rule = ruleOn(k.traced, asDecisions[ktrack.Decision])
	s.optimum = func(kept int) ([]row, []branch) {
		return nil, []branch{{partial: assignment{tracks: k, wanted: kept, latest: slices.Repeat([]int{-1}, k.machines)}}}
	}
	return s
}

func (k tracks) instance(point []int64) (in ktrack.Instance) {
	in.Jobs, in.Env.Machines = make([]ktrack.Job, k.jobs), make([]ktrack.Machine, k.machines)
	for job := range k.jobs {
		in.Jobs[job] = ktrack.Job{Start: point[2*job], End: point[2*job+1]}
	}
	for m := range k.machines {
		window := ktrack.Window{Open: point[2*(k.jobs+m)], Close: point[2*(k.jobs+m)+1]}
		in.Env.Machines[m] = ktrack.Machine{Capacity: 1, Windows: []ktrack.Window{window}}
	}
	return in
}

// traced returns the instance as an algorithm sees it: each job lists the machines that it fits.
func (k tracks) traced(t *trace.Tracer) (machines []ktrack.LinearMachine, jobs []ktrack.LinearJob) {
	for m := range k.machines {
		window := ktrack.LinearWindow{Open: variable(t, 2*(k.jobs+m)), Close: variable(t, 2*(k.jobs+m)+1)}
		machines = append(machines, ktrack.LinearMachine{Capacity: 1, Windows: []ktrack.LinearWindow{window}})
	}
	for i := range k.jobs {
		job := ktrack.LinearJob{Start: variable(t, 2*i), End: variable(t, 2*i+1), Machines: []int{}}
		for m, machine := range machines {
			if window := machine.Windows[0]; window.Open.AtMost(job.Start) && job.End.AtMost(window.Close) {
				job.Machines = append(job.Machines, m)
			}
		}
		jobs = append(jobs, job)
	}
	return machines, jobs
}

func (k tracks) plan(_ []int64, a answers[ktrack.Decision], _ bool) (p plan) {
	latest := slices.Repeat([]int{-1}, k.machines)
	p.Places, p.Victims = slices.Repeat([]int{-1}, k.jobs), slices.Repeat([]int{-1}, k.jobs)
	for job, d := range a.decisions {
		m, isPlaced := d.Machine()
		if !isPlaced {
			continue
		}
		p.Places[job] = m
		p.require(k.inWindow(job, m)...)
		if victim, replaces := d.Victim(); replaces {
			p.Victims[job] = victim
			p.require(below(k.start(job), k.end(victim)))
		} else {
			p.count++
			if latest[m] >= 0 {
				p.require(atMost(k.end(latest[m]), k.start(job)))
			}
		}
		latest[m] = job
	}
	return p
}

// closingOrders gives d_s for each order, with ties, in which the windows may
// close. It goes from the latest time down. left has a bit for each machine that
// closes earlier than the machine previous does.
func (k tracks) closingOrders(left uint64, previous int, sofar piece) (pieces []piece) {
	if left == 0 {
		return []piece{sofar}
	}
	later := k.machines - bits.OnesCount64(left)
	for group := uint64(1); group <= left; group++ {
		if group&^left != 0 {
			continue
		}
		first := bits.TrailingZeros64(group)
		next := piece{rows: slices.Clone(sofar.rows), count: sofar.count + int64(min(bits.OnesCount64(group), later))}
		if previous >= 0 {
			next.rows = append(next.rows, below(k.closes(first), k.closes(previous)))
		}
		for m := first + 1; m < k.machines; m++ {
			if group>>m&1 == 1 {
				next.rows = append(next.rows, atMost(k.closes(first), k.closes(m)), atMost(k.closes(m), k.closes(first)))
			}
		}
		pieces = append(pieces, k.closingOrders(left&^group, first, next)...)
	}
	return pieces
}

// assignment is a partial schedule that takes the jobs in order of arrival.
type assignment struct {
	tracks
	job    int   // the next
	wanted int   // how many more are kept
	latest []int // each machine's latest job, or -1
}

func (a assignment) next([]int64) int {
	if a.wanted == 0 {
		return -1
	}
	return a.job
}

func (a assignment) place(job int) (branches []branch) {
	a.job++
	for m, latest := range a.latest {
		rows := a.inWindow(job, m)
		if latest >= 0 {
			rows = append(rows, atMost(a.end(latest), a.start(job)))
		}
		next := a
		next.wanted, next.latest = a.wanted-1, slices.Clone(a.latest)
		next.latest[m] = job
		branches = append(branches, branch{rows, next})
	}
	if a.jobs-a.job >= a.wanted {
		branches = append(branches, branch{partial: a})
	}
	return branches
}
