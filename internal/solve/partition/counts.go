package partition

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/fit"
	"github.com/gauntlet/gauntlet/internal/solve/budget"
)

// ByCounts schedules an instance whose work is nearly all in long jobs of about
// one length, and returns nil for any other. It also returns a bound that is no weaker.
//
// There a machine's load depends most on how many long jobs it has. So that is
// settled first, and the machines that take one more get shorter ones. Swaps then
// even out the loads, until the heaviest is down to the bound or no swap helps.
func ByCounts(b *budget.Budget, lengths []int64, count int, bound int64) (schedule []int, newBound int64) {
	long, total := countLong(lengths)
	if long <= count || !b.Afford(dealSteps*int64(len(lengths))) {
		return nil, bound
	}
	var sorted fit.Sorted
	sorted.Sort(lengths)
	jobs := sorted.Order

	machines := make([]machine, count)
	fuller := long % count
	taken := fuller * (long/count + 1)
	from := windowStart(lengths, jobs[:long], taken, total/int64(count)*int64(fuller))
	onFuller, onOthers := jobs[from:from+taken], slices.Concat(jobs[:from], jobs[from+taken:])
	// Where the fuller machines need nearly the shortest jobs, few choices come close, and swaps miss them.
	if fuller > 0 && from+taken+nearlyShortest >= long {
		ascending := slices.Sorted(slices.Values(lengths))
		short, steps := len(lengths)-long, min(splitSteps, b.Left()/16)
		s := split{
			long: ascending[short:], short: ascending[:short], taken: taken,
			fuller: int64(fuller), others: int64(count - fuller), total: total, bound: bound, steps: steps,
		}
		if s.search() {
			onFuller, onOthers = s.sides(jobs)
			bound = s.bound
		}
		b.Spend(4 * (steps - s.steps))
	}
	deal(lengths, onFuller, machines[:fuller])
	deal(lengths, onOthers, machines[fuller:])

	t := trader{budget: b, lengths: lengths}
	t.swapDown(machines, bound)
	schedule = make([]int, len(lengths))
	assign(machines, schedule)
	return schedule, bound
}

const (
	// dealSteps is what it costs to sort a job and deal it out.
	dealSteps = 16
	// A [split] gets splitSteps, if the fuller machines' run of jobs leaves out at most nearlyShortest shorter ones.
	splitSteps, nearlyShortest = 1 << 18, 2
)

// countLong counts the jobs of more than half the longest. The count is 0 unless
// they hold nine tenths of the total length.
func countLong(lengths []int64) (long int, total int64) {
	half := slices.Max(lengths) / 2
	var short int64
	for _, length := range lengths {
		total += length
		if length > half {
			long++
		} else {
			short += length
		}
	}
	if short > total/10 {
		return 0, total
	}
	return long, total
}

// windowStart finds the heaviest run of so many jobs that weighs at most the
// share, or else the lightest run. The jobs are in descending order.
func windowStart(lengths []int64, jobs []int, size int, share int64) int {
	from := len(jobs) - size
	var weight int64
	for _, job := range jobs[from:] {
		weight += lengths[job]
	}
	for ; from > 0; from-- {
		weight += lengths[jobs[from-1]] - lengths[jobs[from-1+size]]
		if weight > share {
			break
		}
	}
	return from
}

// deal hands out jobs in descending order, in rounds of one to each machine.
// In each round the lightest machine gets the longest.
func deal(lengths []int64, jobs []int, machines []machine) {
	for i, job := range jobs {
		if i%len(machines) == 0 {
			sortByLoad(machines)
		}
		m := &machines[i%len(machines)]
		m.jobs = append(m.jobs, job)
		m.load += lengths[job]
	}
}

// swapDown lightens the heaviest machine, again and again, by a swap with the
// lightest one that has any to offer.
func (t *trader) swapDown(machines []machine, bound int64) {
	for _, m := range machines {
		slices.Reverse(m.jobs) // a swap needs the shortest first
	}
	last := len(machines) - 1
	for range tradesPerMachine * len(machines) {
		sortByLoad(machines)
		if machines[last].load <= bound || !t.budget.Spend(8*int64(len(machines))) {
			return
		}
		other := 0
		for other < last && !t.swap(&machines[last], &machines[other]) {
			other++
		}
		if other == last {
			return
		}
	}
}

// swap gives the light machine one job of the heavy one, for one job or for none,
// so that their loads come closest. It reports whether both are then lighter than
// the heavy one was. Each machine's jobs are in ascending order, and stay so.
func (t *trader) swap(heavy, light *machine) bool {
	gap := heavy.load - light.load
	if gap < 2 || !t.budget.Spend(2*int64(len(heavy.jobs)+len(light.jobs))) {
		return false
	}
	const none = -1
	var given, taken int
	var shift, bestGain int64
	for i, j := 0, none; i < len(heavy.jobs) && j < len(light.jobs); {
		difference := t.lengths[heavy.jobs[i]]
		if j != none {
			difference -= t.lengths[light.jobs[j]]
		}
		if gain := min(difference, gap-difference); gain > bestGain {
			given, taken, shift, bestGain = i, j, difference, gain
		}
		if difference > gap/2 {
			j++
		} else {
			i++
		}
	}
	if shift == 0 {
		return false
	}
	job := heavy.jobs[given]
	heavy.jobs = slices.Delete(heavy.jobs, given, given+1)
	if taken != none {
		t.insert(heavy, light.jobs[taken])
		light.jobs = slices.Delete(light.jobs, taken, taken+1)
	}
	t.insert(light, job)
	heavy.load -= shift
	light.load += shift
	return true
}

// insert puts a job in its place among a machine's, and leaves the load alone.
func (t *trader) insert(m *machine, job int) {
	at, _ := slices.BinarySearchFunc(m.jobs, job, t.shorter)
	m.jobs = slices.Insert(m.jobs, at, job)
}
