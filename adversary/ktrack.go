package adversary

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos/ktrack"
)

// KTrackHalf plays rounds on two machines: a job that fits both, then one that
// overlaps it and fits only the machine that it went to.
var KTrackHalf = Opponent[ktrack.Env, ktrack.Job, ktrack.Decision]{
	Name: "half", Size: 10,
	Doc: "holds an algorithm to half of the jobs (Faigle, Kern, Nawijn 1999, Section 4)",
	New: func(size int) (Adversary[ktrack.Env, ktrack.Job, ktrack.Decision], error) {
		return &half{rounds: size}, checkSize(size, 1_000_000)
	},
}

type half struct {
	rounds   int
	schedule []ktrack.Decision
}

func (*half) Env() ktrack.Env {
	return ktrack.Env{Machines: []ktrack.Machine{{Capacity: 1}, {Capacity: 1}}}
}

func (a *half) Next(decisions []ktrack.Decision, _ int64) (ktrack.Job, bool) {
	n := len(decisions)
	t := 2 * int64(n)
	if n%2 == 0 {
		return ktrack.Job{Start: t, End: t + 3}, n < 2*a.rounds
	}
	m, _ := decisions[n-1].Machine()
	a.schedule = append(a.schedule, ktrack.Place(1-m), ktrack.Place(m))
	return ktrack.Job{Start: t, End: t + 2, Machines: []int{m}}, true
}

func (a *half) Schedule() []ktrack.Decision { return a.schedule }

// KTrackDS is an adaptive form of the construction of Faigle, Kern and Nawijn
// 1999, Section 3, on k[m] machines that close at the m-th closing time. With
// no k, the size is the number of closing times, each of one machine.
//
// Each stage offers short jobs, one for each machine that closes next. If most
// go there, the paper's two groups follow; if most go to machines that close
// later, long jobs follow that needed those. Any on-line algorithm loses d_s
// where every k is 1, and otherwise at least half of it.
func KTrackDS(k ...int) Opponent[ktrack.Env, ktrack.Job, ktrack.Decision] {
	k = slices.Clone(k)
	return Opponent[ktrack.Env, ktrack.Job, ktrack.Decision]{
		Name: "ds", Size: 3,
		Doc: "makes an algorithm lose d_s jobs (after Faigle, Kern, Nawijn 1999, Section 3)",
		New: func(size int) (Adversary[ktrack.Env, ktrack.Job, ktrack.Decision], error) {
			const most = 300
			a := &ds{k: k}
			if len(k) == 0 {
				if err := checkSize(size, most); err != nil {
					return nil, err
				}
				a.k = slices.Repeat([]int{1}, size)
			}
			for m, count := range a.k {
				if err := checkSize(count, most); err != nil {
					return nil, err
				}
				for range count {
					a.env.Machines = append(a.env.Machines, ktrack.Machine{Capacity: 1, Windows: []ktrack.Window{{Close: 3*int64(m) + 2}}})
				}
			}
			return a, nil
		},
	}
}

type ds struct {
	k        []int
	env      ktrack.Env
	stage    int
	first    int  // the first machine that closes in this stage
	probing  bool // the stage's short jobs are out
	queue    []ktrack.Job
	schedule []ktrack.Decision
}

func (a *ds) Env() ktrack.Env             { return a.env }
func (a *ds) Schedule() []ktrack.Decision { return a.schedule }

func (a *ds) Next(decisions []ktrack.Decision, _ int64) (job ktrack.Job, ok bool) {
	if len(a.queue) == 0 {
		if a.stage+1 >= len(a.k) {
			return job, false
		}
		if a.probing = !a.probing; a.probing {
			a.send(a.k[a.stage], 0, 1, a.first)
		} else {
			a.punish(decisions)
		}
	}
	job, a.queue = a.queue[0], a.queue[1:]
	return job, true
}

// send queues n jobs, which the optimum puts on the machines from first on.
func (a *ds) send(n int, start, end int64, first int) {
	r := 3 * int64(a.stage)
	for i := range n {
		a.queue, a.schedule = append(a.queue, ktrack.Job{Start: r + start, End: r + end}), append(a.schedule, ktrack.Place(first+i))
	}
}

func (a *ds) punish(decisions []ktrack.Decision) {
	early := a.k[a.stage]
	firstLate, shorts := a.first+early, len(decisions)-early
	late := len(a.env.Machines) - firstLate
	stake, wentLate := min(early, late), 0
	for _, d := range decisions[shorts:] {
		if m, placed := d.Machine(); placed && m >= firstLate {
			wentLate++
		}
	}
	if 2*wentLate > stake {
		a.send(late, 0, 3, firstLate)
	} else {
		for i := range stake {
			a.schedule[shorts+i] = ktrack.Place(firstLate + i)
		}
		a.send(stake, 0, 2, a.first)
		a.send(late, 1, 3, firstLate)
	}
	a.stage, a.first = a.stage+1, firstLate
}
