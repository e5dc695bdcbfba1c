package ktrack

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
	"github.com/gauntlet/gauntlet/internal/proof/minimax"
	"github.com/gauntlet/gauntlet/invariants"
	"github.com/gauntlet/gauntlet/problems"
)

// board has as its position the number of jobs kept, and the ends of those that
// still run on each machine. Machines that are alike are sorted.
var board = &problems.Board[ktrack.Env, ktrack.Job, ktrack.Decision]{
	Game: certify.Game[ktrack.Env, ktrack.Job, ktrack.Decision]{Rules: invariants.KTrack, Solve: exact.KTrack, Answers: answers},
	Usual: func(size int64) ktrack.Env {
		return ktrack.Env{Machines: []ktrack.Machine{
			{Capacity: 1, Windows: []ktrack.Window{{Close: (size + 1) / 2}}}, {Capacity: 1, Windows: []ktrack.Window{{Close: size}}},
		}}
	},
	Fill:     intervals,
	Counts:   func(ktrack.Instance) bool { return true },
	Position: running,
}

// intervals are all jobs with whole ends that lie in some window.
func intervals(env ktrack.Env) (jobs []ktrack.Job) {
	start := int64(math.MinInt64)
	for len(jobs) <= minimax.MaxGridJobs {
		next, reach := int64(math.MaxInt64), start
		for _, m := range env.Machines {
			for _, w := range m.Windows {
				if w.Open <= start {
					reach = max(reach, w.Close)
				}
				if w.Close > start+1 {
					next = min(next, max(w.Open, start+1))
				}
			}
		}
		for end := start + 1; end <= reach && len(jobs) <= minimax.MaxGridJobs; end++ {
			jobs = append(jobs, ktrack.Job{Start: start, End: end})
		}
		start = next
		if next == math.MaxInt64 {
			break
		}
	}
	return jobs
}

func running(grid ktrack.Instance, jobs []ktrack.Job, decisions []ktrack.Decision) string {
	schedule, machines := slices.Clone(decisions), grid.Env.Machines
	invariants.KTrack.Settle(schedule)
	kept, ends := 0, make([][]int64, len(machines))
	for j, d := range schedule {
		if m, placed := d.Machine(); placed {
			kept++
			if jobs[j].End > jobs[len(jobs)-1].Start {
				ends[m] = append(ends[m], jobs[j].End)
			}
		}
	}
	listed := slices.ContainsFunc(grid.Jobs, func(job ktrack.Job) bool { return job.Machines != nil })
	parts := make([]string, len(machines))
	for m, this := range machines {
		slices.Sort(ends[m])
		parts[m] = minimax.Spell(ends[m])
		for other, that := range machines[:m] {
			alike := this.Capacity == that.Capacity && (this.Windows == nil) == (that.Windows == nil) && slices.Equal(this.Windows, that.Windows)
			if alike && !listed && parts[m] < parts[other] {
				parts[m], parts[other] = parts[other], parts[m]
			}
		}
	}
	return strconv.Itoa(kept) + ", " + strings.Join(parts, ", ")
}

// answers are every machine, every earlier job to throw out, and the discard.
func answers(in ktrack.Instance, decisions []ktrack.Decision, _ int64) iter.Seq[ktrack.Decision] {
	var all []ktrack.Decision
	for m := range in.Env.Machines {
		all = append(all, ktrack.Place(m))
	}
	for victim, d := range decisions {
		if m, placed := d.Machine(); placed && in.Jobs[victim].End > in.Jobs[len(decisions)].Start {
			all = append(all, ktrack.Replace(m, victim))
		}
	}
	return slices.Values(append(all, ktrack.Discard()))
}
