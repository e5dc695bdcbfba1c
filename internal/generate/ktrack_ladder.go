package generate

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/search"
)

// A trackLadder is a k-track instance in which every job can be kept. Machines
// come in groups, with one machine of each group on each level. Each role gives
// every machine of its group one more job, behind those of the earlier roles.
// Times move by a tick from level to level.
type trackLadder struct {
	levels, groups int
	closes         [maxGroups]moment
	roles          [maxTrackRoles]trackRole
	count          int // of roles
}

const (
	maxGroups     = 2
	maxTrackRoles = 5
)

// A moment is a time on each level: up to a tick for each level before the end of an epoch.
type moment struct{ epoch, trend, nudge int }

type trackRole struct {
	group    int
	pause    int64 // before the job starts
	end      moment
	list     reach
	shift    int  // the level of a second machine, from the job's own
	downward bool // jobs that start together arrive from the last level to the first
}

// reach is the machines that a job may use, beside its own.
type reach int

const (
	ownOnly reach = iota
	ownGroup
	everyMachine
	sameLevel
	neighbour
)

func drawMoment(s *search.Source, matters bool) moment {
	return moment{epoch: pick(s, matters, 1, 1, 2, 2, 3), trend: pick(s, matters, 0, 0, 1, -1), nudge: pick(s, matters, 0, 0, 1, -1)}
}

func (l *trackLadder) time(m moment, level int) int64 {
	t := m.epoch*(l.levels+2) + m.nudge
	switch m.trend {
	case 1:
		t -= l.levels - 1 - level
	case -1:
		t -= level
	}
	return int64(t)
}

func drawTrackLadder(s *search.Source, lists bool, machines Machines, minOpt int64) trackLadder {
	l := trackLadder{groups: pick(s, machines.Max != 1, 1, 2, 2), count: pick(s, true, 2, 3, 3, 4, 5)}
	for g := range l.closes {
		l.closes[g] = drawMoment(s, !lists && g < l.groups)
	}
	for i := range l.roles {
		inUse := i < l.count
		r := trackRole{group: chooseIf(s, inUse, l.groups-1), pause: pick[int64](s, inUse, 0, 0, 0, 1), end: drawMoment(s, inUse)}
		r.list = pick(s, inUse && lists, ownOnly, ownGroup, everyMachine, sameLevel, neighbour)
		r.shift = pick(s, inUse && r.list == neighbour, 1, -1)
		r.downward = pick(s, inUse, false, true)
		l.roles[i] = r
	}
	// A machine costs some algorithms and the solver far more than a job does,
	// so levels grow slowly with the size that is asked for.
	const fewestLevels, sizePerLevel = 3, 100
	l.levels = max(fewestLevels+s.Size().Jobs/sizePerLevel, int(ints.CeilDiv(minOpt, int64(l.count))))
	l.levels = max(l.levels, int(ints.CeilDiv(int64(machines.Min), int64(l.groups))))
	if machines.Max > 0 {
		l.levels = min(l.levels, machines.Max/l.groups)
	}
	return l
}

// PlantTracks draws a k-track instance around an optimal schedule.
func PlantTracks(s *search.Source, lists bool, machines Machines, minOpt int64, in *ktrack.Instance, buf []ktrack.Decision) exact.Solution[ktrack.Decision] {
	if search.IsWide(s) && s.Int(0, 3) > 0 {
		return plantStreams(s, machines, in, buf)
	}
	l := drawTrackLadder(s, lists, machines, minOpt)
	// Where the limits on machines leave one over, it stays idle.
	k := max(l.groups*l.levels, machines.Min)
	in.Env.Machines = slices.Repeat([]ktrack.Machine{{Capacity: 1}}, k)
	all := ints.Indices(k)
	for m := range all {
		if !lists {
			in.Env.Machines[m].Windows = []ktrack.Window{{Close: l.time(l.closes[m/l.levels%l.groups], m%l.levels)}}
		}
	}

	type placed struct {
		ktrack.Job
		machine int
	}
	var jobs []placed
	free := make([]int64, k)
	for _, r := range l.roles[:l.count] {
		for level := range l.levels {
			if r.downward {
				level = l.levels - 1 - level
			}
			m := r.group*l.levels + level
			job := ktrack.Job{Start: free[m] + r.pause, End: l.time(r.end, level)}
			if lists {
				job.Machines = l.list(r, level, all)
			} else {
				job.End = min(job.End, in.Env.Machines[m].Windows[0].Close)
			}
			if job.Start < job.End {
				jobs, free[m] = append(jobs, placed{job, m}), job.End
			}
		}
	}
	slices.SortStableFunc(jobs, func(a, b placed) int { return int(a.Start - b.Start) })
	in.Jobs, buf = in.Jobs[:0], buf[:0]
	for _, job := range jobs {
		in.Jobs, buf = append(in.Jobs, job.Job), append(buf, ktrack.Place(job.machine))
	}
	return exact.Solution[ktrack.Decision]{Schedule: buf, Value: int64(len(jobs)), Bound: int64(len(jobs))}
}

func (l *trackLadder) list(r trackRole, level int, all []int) []int {
	own := r.group*l.levels + level
	var other int
	switch r.list {
	case ownOnly:
		return []int{own}
	case ownGroup:
		return slices.Clone(all[r.group*l.levels:][:l.levels])
	case everyMachine:
		return nil
	case sameLevel:
		other = (r.group+1)%l.groups*l.levels + level
	case neighbour:
		other = r.group*l.levels + (level+r.shift+l.levels)%l.levels
	}
	return slices.Compact([]int{min(own, other), max(own, other)})
}
