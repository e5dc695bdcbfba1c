package tracks

import "github.com/gauntlet/gauntlet/algos/ktrack"

// doll is the Russian doll search of [tiny], for a part of any size.
type doll struct {
	*part
	opt     []int   // opt[j] is the optimum for the jobs from j on
	trial   [][]int // by machine, its jobs in order of start
	stopped bool
}

// search improves the part's schedule and bound.
func (p *part) search() {
	n, k := len(p.ids), len(p.env.Machines)
	if !p.spend(int64(n + k)) {
		return
	}
	d := doll{part: p, opt: make([]int, n+1), trial: make([][]int, k)}
	best := make([][]int, k)
	j := n - 1
	for ; j >= 0 && d.opt[j+1] < p.bound; j-- {
		d.opt[j] = d.opt[j+1]
		switch {
		case d.add(best, j):
			d.opt[j]++
		case d.place(j, d.opt[j+1]+1):
			d.opt[j]++
			best, d.trial = d.trial, make([][]int, k)
		}
		if d.stopped {
			break
		}
	}
	// The jobs up to j are undecided, and each adds one at most.
	p.bound = min(p.bound, d.opt[j+1]+j+1)
	if d.opt[j+1] > p.kept {
		p.adopt(best)
	}
}

func (p *part) adopt(machines [][]int) {
	for _, id := range p.ids {
		p.schedule[id] = ktrack.Discard()
	}
	p.kept = 0
	for m, jobs := range machines {
		for _, j := range jobs {
			p.schedule[p.ids[j]] = ktrack.Place(m)
		}
		p.kept += len(jobs)
	}
}

// hasRoom reports whether job j fits machine m, and overlaps fewer of the
// given jobs than its capacity.
func (d *doll) hasRoom(j, m int, jobs []int) bool {
	job, machine := d.job(j), &d.env.Machines[m]
	d.stopped = d.stopped || !d.spend(int64(2+len(jobs)+len(job.Machines)+len(machine.Windows)))
	if d.stopped || !d.env.Fits(*job, m) {
		return false
	}
	room := machine.Capacity
	for _, i := range jobs {
		if other := d.job(i); other.Start < job.End && job.Start < other.End {
			room--
		}
	}
	return room > 0
}

// add puts job j on a machine that has room without moving anything.
func (d *doll) add(machines [][]int, j int) bool {
	for m, jobs := range machines {
		if d.hasRoom(j, m, jobs) {
			machines[m] = append(jobs, j)
			return true
		}
	}
	return false
}

// place reports whether need jobs can be kept from j on, with j among them.
func (d *doll) place(j, need int) bool {
	for m := 0; m < len(d.trial) && !d.stopped; m++ {
		if !d.hasRoom(j, m, d.trial[m]) {
			continue
		}
		d.trial[m] = append(d.trial[m], j)
		if need == 1 {
			return true
		}
		for i := j + 1; d.opt[i] >= need-1 && !d.stopped; i++ {
			if d.place(i, need-1) {
				return true
			}
		}
		d.trial[m] = d.trial[m][:len(d.trial[m])-1]
	}
	return false
}
