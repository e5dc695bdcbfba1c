package generate

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/search"
)

const (
	maxTeams = 3
	maxRuns  = 2 // of a team
	// A planted instance may have jobsPerHint times the jobs that its source
	// hints at, up to maxPlantedJobs, and always minJobsEach on a machine.
	jobsPerHint    = 8
	maxPlantedJobs = 4096
	minJobsEach    = 4
	// maxPlantedLoad keeps keys and totals from overflowing.
	maxPlantedLoad = 1 << 40
)

// A team is some machines that are filled alike: with a batch from each run,
// and then with equal jobs up to the common load.
type team struct {
	machines int
	runs     [maxRuns]lengthRun
	// parts is the number of jobs that share the rest, and phase when they arrive.
	parts, phase int64
	// isLoose lets a machine stand idle for what those do not share evenly.
	isLoose bool
}

// A lengthRun gives each machine of a team some copies of a length, which
// changes by step from one machine to the next.
type lengthRun struct {
	copies, first, step int64
	phase               int64
}

// The orders of arrival within a phase.
const (
	shortestFirst = iota
	longestFirst
	machineByMachine
)

// evenLoads is a makespan instance, told by its planted schedule. Less than a
// tick for each machine is idle in all, so no schedule beats the common load.
type evenLoads struct {
	machines int
	load     int64
	teams    [maxTeams]team
	order    int

	jobsEach int64 // the most on one machine
	idleLeft int64
}

// PlantOnMachines draws a number of machines, and jobs that fill each to one load,
// exactly or nearly. The source's number of jobs is only a hint, and want.MinOpt is met by scaling.
func PlantOnMachines(s *search.Source, machines Machines, want Planting, jobs *[]int64, buf []int) (int, exact.Solution[int]) {
	hint := min(s.Size().Jobs, maxPlantedJobs/jobsPerHint)
	e := evenLoads{machines: machines.Draw(s, 3+min(hint/4, 13))}
	count := e.machines
	e.jobsEach = int64(max(jobsPerHint*hint/e.machines, minJobsEach))
	if want.MaxJobs > 0 {
		// With more machines than jobs, each job has the whole load, and the other machines stay empty.
		e.machines = min(e.machines, want.MaxJobs)
		e.jobsEach = min(e.jobsEach, int64(want.MaxJobs/e.machines))
	}
	e.draw(s)

	*jobs = e.arrivals((*jobs)[:0])
	scale, schedule := max(ints.CeilDiv(want.MinOpt, e.load), 1), buf[:0]
	for i, key := range *jobs {
		length, machine := e.readKey(key)
		(*jobs)[i], schedule = length*scale, append(schedule, machine)
	}
	return count, exact.Solution[int]{Schedule: schedule, Value: e.load * scale, Bound: e.load * scale}
}

// draw always makes the same choices in the same order, used or not, so that
// changing one leaves the meaning of the others alone.
func (e *evenLoads) draw(s *search.Source) {
	e.drawLoad(s)
	e.order = s.Int(shortestFirst, machineByMachine)
	hasPhases := s.Int(0, 3) == 3
	teams := entryOf(s, true, 1, 2, 2, 2, 3)
	unassigned := e.machines
	for i := range e.teams {
		t := &e.teams[i]
		isLast := i >= teams-1
		t.machines = min(entryOf(s, !isLast, 1, 1, 1, 2, e.machines/3, e.machines/2), unassigned)
		if isLast {
			t.machines = unassigned
		}
		unassigned -= t.machines
		e.drawTeam(s, t, hasPhases)
	}
}

// drawLoad favours loads of a few ticks for each machine, at which one tick
// from every machine adds up to a whole job.
func (e *evenLoads) drawLoad(s *search.Source) {
	m := int64(e.machines)
	const tied, small = 4, 6 // of eight choices, those below tied and those below small
	style := s.Int(0, 7)
	multiple := int64(1 + chooseIf(s, style < tied, 5))
	offset := entryOf[int64](s, style < tied, 0, 0, 0, 0, 1, -1)
	ticks := int64(2 + chooseIf(s, tied <= style && style < small, 58))
	switch {
	case style < tied:
		e.load = max(multiple*m+offset, 1)
	case style < small:
		e.load = ticks
	default:
		e.load = min(s.Size().Scale, maxPlantedLoad)
	}
}

func (e *evenLoads) drawTeam(s *search.Source, t *team, hasPhases bool) {
	m, inUse := int64(e.machines), t.machines > 0
	runs := entryOf(s, inUse, 0, 0, 1, 1, 2)
	for i := range t.runs {
		run, matters := &t.runs[i], i < runs
		run.first = lengthIf(s, matters, e.load)
		run.copies = entryOf(s, matters, 1, 1, 1, 2, 3, m)
		run.step = entryOf(s, matters && t.machines > 1, 0, 1, -1, 0, 1, -1, 2, e.load/(3*m), e.load/(2*m))
		run.phase = int64(chooseIf(s, matters && hasPhases, 2))
		if !matters {
			run.copies = 0
		}
	}
	t.parts = entryOf(s, inUse, 1, 1, 1, 2, 2, 3, 3, 4, 5, max(m-1, 1), m, m+1)
	t.phase = int64(chooseIf(s, inUse && hasPhases, 2))
	t.isLoose = chooseIf(s, inUse, 3) == 3
}

// arrivals appends a key for every job, in order of arrival.
func (e *evenLoads) arrivals(keys []int64) []int64 {
	e.idleLeft = int64(e.machines) - 1
	machine := 0
	for i := range e.teams {
		for member := range int64(e.teams[i].machines) {
			keys = e.fill(keys, &e.teams[i], member, machine)
			machine++
		}
	}
	if e.order != machineByMachine {
		slices.Sort(keys)
	}
	return keys
}

// fill appends the keys of one machine's jobs.
func (e *evenLoads) fill(keys []int64, t *team, member int64, machine int) []int64 {
	room, places := e.load, e.jobsEach
	for _, run := range t.runs {
		length := min(max(run.first+member*run.step, 1), e.load)
		// One place is kept for the rest.
		for range min(run.copies, room/length, places-1) {
			keys = append(keys, e.key(run.phase, length, machine))
			room -= length
			places--
		}
	}
	parts := min(t.parts, room, places)
	if t.isLoose && parts > 0 && room%parts <= e.idleLeft {
		e.idleLeft -= room % parts
		room -= room % parts
	}
	for ; parts > 0; parts-- {
		length := room / parts
		keys = append(keys, e.key(t.phase, length, machine))
		room -= length
	}
	return keys
}

// key packs a job into one number that sorts by order of arrival, so that jobs
// and their machines are sorted together without further memory.
func (e *evenLoads) key(phase, length int64, machine int) int64 {
	if e.order == longestFirst {
		length = e.load - length
	}
	return (phase*(e.load+1)+length)*int64(e.machines) + int64(machine)
}

func (e *evenLoads) readKey(key int64) (length int64, machine int) {
	length = key / int64(e.machines) % (e.load + 1)
	if e.order == longestFirst {
		length = e.load - length
	}
	return length, int(key % int64(e.machines))
}
