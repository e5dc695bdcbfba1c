package generate

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/internal/fit"
	"github.com/gauntlet/gauntlet/internal/search"
	"github.com/gauntlet/gauntlet/invariants"
)

const (
	// smallJobs is the most jobs of a small instance.
	smallJobs = 8
	// fewJobs is the most jobs whose lists are made simpler one by one.
	fewJobs = 40
)

// Tracks draws times from a short grid and then stretches it. Only the
// order of times matters to the problem, and a short grid makes many ties.
// With lists, each job names its machines; otherwise machines have windows.
func Tracks(s *search.Source, lists bool, machines Machines, in *ktrack.Instance) {
	if search.IsWide(s) {
		drawWideTracks(s, lists, machines, in)
		return
	}
	size := s.Size()
	horizon := int(min(size.Scale, int64(size.Jobs)+2+size.Scale%7))
	stretch := max(size.Scale/int64(4*horizon), 1)
	maxMachines := 3
	if lists {
		maxMachines++
	}
	if size.Jobs <= smallJobs {
		maxMachines++
	}
	const jobsPerMachine = 16
	maxMachines += size.Jobs / jobsPerMachine
	k := machines.Draw(s, min(size.Jobs, horizon+1, maxMachines))

	// A draw may fall between grid points, one tick after one.
	at := func(lo, hi int) (point int, time int64) {
		point = s.Int(lo, hi)
		if stretch > 1 && s.Int(0, 7) == 7 {
			return point, int64(point)*stretch + 1
		}
		return point, int64(point) * stretch
	}
	in.Jobs = fit.Resize(in.Jobs, size.Jobs)
	for i := range in.Jobs {
		job := &in.Jobs[i]
		var from int
		from, job.Start = at(0, horizon-1)
		_, job.End = at(from+1, min(horizon, from+smallJobs))
		if lists {
			job.Machines = drawList(s, k, job.Machines[:0])
		} else {
			job.Machines = nil
		}
	}
	slices.SortStableFunc(in.Jobs, invariants.KTrack.Arrival)

	in.Env.Machines = fit.Resize(in.Env.Machines, k)
	for i := range k {
		m := &in.Env.Machines[i]
		m.Capacity = 1
		if lists {
			m.Windows = nil
			continue
		}
		m.Capacity = [...]int{1, 1, 2, 1, 1, 3}[s.Int(0, min(max(size.Jobs-2, 0), 5))]
		m.Windows = m.Windows[:0]
		// Windows may overlap or abut. The first is long more often than not.
		for w := range 1 + s.Int(0, min(horizon-1, 3+size.Jobs/4))*2/3 {
			latest := horizon - 1
			if w == 0 && horizon > 3 {
				latest /= 4
			}
			open, opens := at(0, latest)
			_, closes := at(open+1, horizon)
			m.Windows = append(m.Windows, ktrack.Window{Open: opens, Close: closes})
		}
	}
}

// drawList appends some of k machines: any set of a few, or up to three of many.
func drawList(s *search.Source, k int, list []int) []int {
	const few = 8
	if k > few {
		list = append(list, s.Int(0, k-1), s.Int(0, k-1), s.Int(0, k-1))[:s.Int(1, 3)]
		slices.Sort(list)
		return slices.Compact(list)
	}
	set := s.Int(1, 1<<k-1)
	for m := range k {
		if set>>m&1 == 1 {
			list = append(list, m)
		}
	}
	return list
}

// TrackParts counts machines, their capacity, windows and the entries of lists.
func TrackParts(in ktrack.Instance) int64 {
	parts := in.Env.Tracks() + int64(len(in.Env.Machines))
	for _, m := range in.Env.Machines {
		parts += int64(len(m.Windows))
	}
	for _, job := range in.Jobs {
		parts += int64(len(job.Machines))
	}
	return parts
}

// SimplerTracks drop a machine, a unit of capacity, a window or a restriction.
func SimplerTracks(in ktrack.Instance) (simpler []ktrack.Instance) {
	for i := range in.Env.Machines {
		simpler = append(simpler, withoutMachine(in, i))
	}
	for i, m := range in.Env.Machines {
		with := func(capacity int, windows []ktrack.Window) {
			machines := slices.Clone(in.Env.Machines)
			machines[i] = ktrack.Machine{Capacity: capacity, Windows: windows}
			simpler = append(simpler, ktrack.Instance{Env: ktrack.Env{Machines: machines}, Jobs: in.Jobs})
		}
		with(m.Capacity/2, m.Windows)
		with(m.Capacity-1, m.Windows)
		with(m.Capacity, nil)
		for w := range m.Windows {
			with(m.Capacity, omit(m.Windows, w))
		}
	}
	for i, job := range in.Jobs[:min(len(in.Jobs), fewJobs)] {
		with := func(machines []int) {
			jobs := slices.Clone(in.Jobs)
			jobs[i].Machines = machines
			simpler = append(simpler, ktrack.Instance{Env: in.Env, Jobs: jobs})
		}
		if job.Machines != nil {
			with(nil)
		}
		for m := range job.Machines {
			with(omit(job.Machines, m))
		}
	}
	return simpler
}

func withoutMachine(in ktrack.Instance, drop int) ktrack.Instance {
	out := ktrack.Instance{Env: ktrack.Env{Machines: omit(in.Env.Machines, drop)}, Jobs: slices.Clone(in.Jobs)}
	for i, job := range in.Jobs {
		if job.Machines == nil {
			continue
		}
		out.Jobs[i].Machines = []int{}
		for _, m := range job.Machines {
			if m < drop {
				out.Jobs[i].Machines = append(out.Jobs[i].Machines, m)
			} else if m > drop {
				out.Jobs[i].Machines = append(out.Jobs[i].Machines, m-1)
			}
		}
	}
	return out
}

// TrackTicks points at the ends of the windows and of the jobs.
func TrackTicks(in *ktrack.Instance) []*int64 {
	var times []*int64
	for _, m := range in.Env.Machines {
		for i := range m.Windows {
			times = append(times, &m.Windows[i].Open, &m.Windows[i].Close)
		}
	}
	for i := range in.Jobs {
		times = append(times, &in.Jobs[i].Start, &in.Jobs[i].End)
	}
	return times
}

// WiderTracks raises the capacity of one machine by one, or adds a copy of one. by says which.
func WiderTracks(env ktrack.Env, by int64) ktrack.Env {
	machines := slices.Clone(env.Machines)
	m := (by - 1) / 2 % int64(len(machines))
	if by%2 == 0 {
		return ktrack.Env{Machines: append(machines, machines[m])}
	}
	machines[m].Capacity++
	return ktrack.Env{Machines: machines}
}
