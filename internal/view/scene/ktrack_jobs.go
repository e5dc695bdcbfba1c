package scene

import (
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
)

// maxFitTests limits the work of finding the machines that each job may use.
const maxFitTests = 50_000_000

// jobs returns a panel with lanes for each set of machines that some job
// may use, by its own list and by their windows. It also returns each job's set,
// unless there is nothing to tell the jobs apart by.
func (t tracks) jobs() (panel Panel, sets []string) {
	panel = Panel{Label: "jobs, by the machines that they may use", Role: Jobs}
	testsForAJob := 0
	for _, machine := range t.in.Env.Machines {
		testsForAJob += 1 + len(machine.Windows)
	}
	if testsForAJob*len(t.in.Jobs) > maxFitTests {
		panel.Lanes = []Lane{{Text: "too many jobs and machines to list"}}
		return panel, nil
	}
	sets = make([]string, len(t.in.Jobs))
	var distinctSets []string
	blocks := map[string][]Block{}
	restricted := false
	for arrival, job := range t.order {
		machines := machinesFor(t.in.Env, t.in.Jobs[job])
		restricted = restricted || len(machines) < len(t.in.Env.Machines)
		set := spellSet(machines)
		if blocks[set] == nil {
			distinctSets = append(distinctSets, set)
		}
		blocks[set] = append(blocks[set], t.block(arrival, Placed))
		sets[job] = set
	}
	if !restricted {
		panel.Lanes = []Lane{{Text: "every job may use every machine"}}
		return panel, nil
	}
	for _, set := range distinctSets {
		panel.Lanes = append(panel.Lanes, shelve(blocks[set], Lane{Span: t.axis, Kind: Placed, Count: 1, noun: set})...)
	}
	if len(panel.Lanes) > fewLanes {
		panel.Lanes = fold(panel.Lanes)
	}
	return panel, sets
}

// machinesFor returns the machines that a job may use, in rising order.
func machinesFor(env ktrack.Env, job ktrack.Job) (machines []int) {
	if job.Machines == nil {
		machines = ints.Indices(len(env.Machines))
	} else {
		machines = slices.Compact(slices.Sorted(slices.Values(job.Machines)))
	}
	job.Machines = nil // so that Fits need not search the list for each of its entries
	return slices.DeleteFunc(machines, func(m int) bool { return !env.Fits(job, m) })
}

// spellSet writes machines, which ascend, as in "{0, 2, 4–7}".
func spellSet(machines []int) string {
	if len(machines) == 0 {
		return "none"
	}
	return "{" + strings.Join(Ranges(machines, 3, "–"), ", ") + "}"
}
