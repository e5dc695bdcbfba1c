// Package tracks is the exact solver of k-track assignment.
package tracks

import (
	"cmp"
	"slices"

	"github.com/gauntlet/gauntlet/algos/ktrack"
)

// Solve writes a schedule, and returns its value and a true bound. It cuts the
// instance wherever no job runs, and searches the parts in turn for as long as
// spend grants steps.
func Solve(spend func(steps int64) bool, in ktrack.Instance, schedule []ktrack.Decision) (kept, bound int64) {
	clear(schedule)
	var parts []*part
	for _, ids := range split(in.Jobs) {
		p := &part{env: in.Env, spend: spend, all: in.Jobs, ids: ids, schedule: schedule}
		p.greedy()
		parts = append(parts, p)
	}
	for _, p := range parts {
		if p.kept < p.bound {
			p.search()
		}
		kept, bound = kept+int64(p.kept), bound+int64(p.bound)
	}
	return kept, bound
}

// split returns the jobs in order of start, cut at the times when none runs.
func split(jobs []ktrack.Job) (parts [][]int) {
	order := make([]int, len(jobs))
	for j := range order {
		order[j] = j
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(jobs[a].Start, jobs[b].Start), a-b) })
	for len(order) > 0 {
		n, end := 1, jobs[order[0]].End
		for ; n < len(order) && jobs[order[n]].Start < end; n++ {
			end = max(end, jobs[order[n]].End)
		}
		parts, order = append(parts, order[:n]), order[n:]
	}
	return parts
}

// part is jobs that overlap no others. Its methods number them by start.
type part struct {
	env         ktrack.Env
	spend       func(steps int64) bool
	all         []ktrack.Job
	ids         []int
	schedule    []ktrack.Decision // of the whole instance
	kept, bound int
}

func (p *part) job(j int) *ktrack.Job { return &p.all[p.ids[j]] }

// greedy puts each job on the first machine with room, or else in place of the
// job that would end last. On identical machines that is optimal.
func (p *part) greedy() {
	running := make([][]int, len(p.env.Machines)) // by machine, in order of end
	identical := true
	for j, id := range p.ids {
		job, fits, to, last := p.job(j), 0, -1, p.job(j).End
		for m, machine := range p.env.Machines {
			if !p.env.Fits(*job, m) {
				continue
			}
			fits++
			for len(running[m]) > 0 && p.all[running[m][0]].End <= job.Start {
				running[m] = running[m][1:]
			}
			if n := len(running[m]); n < machine.Capacity && last < never {
				to, last = m, never
			} else if n > 0 && p.all[running[m][n-1]].End > last {
				to, last = m, p.all[running[m][n-1]].End
			}
		}
		p.bound += min(fits, 1)
		identical = identical && (fits == 0 || fits == len(running))
		if to < 0 {
			continue
		}
		if n := len(running[to]); last < never {
			p.schedule[running[to][n-1]], running[to] = ktrack.Discard(), running[to][:n-1]
		} else {
			p.kept++
		}
		at, _ := slices.BinarySearchFunc(running[to], job.End+1, func(id int, end int64) int { return cmp.Compare(p.all[id].End, end) })
		p.schedule[id], running[to] = ktrack.Place(to), slices.Insert(running[to], at, id)
	}
	if identical {
		p.bound = p.kept
	}
}

// never is later than any job's end.
const never = 1 << 62
