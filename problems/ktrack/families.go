package ktrack

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/props"
)

// smallLayouts are the k_1 … k_s on which the construction is tried.
func smallLayouts() [][]int { return slices.Concat(vectors(2, 4), vectors(3, 3), vectors(4, 2)) }

// vectors lists every k_1 … k_s with entries from 1 to most.
func vectors(s, most int) [][]int {
	if s == 0 {
		return [][]int{nil}
	}
	var all [][]int
	for _, head := range vectors(s-1, most) {
		for k := 1; k <= most; k++ {
			all = append(all, append(slices.Clone(head), k))
		}
	}
	return all
}

// dsConstruction is the instance of 1999, Section 3, on which a greedy run
// loses d_s. Stage m starts at r = 3(m−1), and sets the k_m machines that close
// at r + 2 against all that close later.
func dsConstruction(ks []int) (in ktrack.Instance) {
	later := 0
	for _, k := range ks {
		later += k
	}
	add := func(n int, start, end int64) {
		in.Jobs = append(in.Jobs, slices.Repeat([]ktrack.Job{{Start: start, End: end}}, n)...)
	}
	for m, k := range ks {
		r := 3 * int64(m)
		machine := ktrack.Machine{Capacity: 1, Windows: []ktrack.Window{{Open: 0, Close: r + 2}}}
		in.Env.Machines = append(in.Env.Machines, slices.Repeat([]ktrack.Machine{machine}, k)...)
		if later -= k; later > 0 {
			add(k, r, r+1)
			add(min(k, later), r, r+2)
			add(later, r+1, r+3)
		}
	}
	return in
}

// dsRecurrence measures what greedy loses at its worst on the construction, against
// the solver. Splitting the last class of machines in two must add step of their sizes.
func dsRecurrence(step func(a, b int) int) catalogue.Fact {
	loss := func(ks []int) (int64, error) {
		in := dsConstruction(ks)
		if len(in.Jobs) == 0 {
			return 0, nil
		}
		kept, err := catalogue.ValueOf(props.KTrack, ktrack.GreedyWorst(), in)
		return optimum(in) - kept, err
	}
	return func(uint64, func(string, ...any)) (cases int64, err error) {
		for _, ks := range smallLayouts() {
			s := len(ks)
			split, splitErr := loss(ks)
			merged, mergedErr := loss(append(slices.Clone(ks[:s-2]), ks[s-2]+ks[s-1]))
			if err := cmp.Or(splitErr, mergedErr); err != nil {
				return 0, err
			}
			if want := merged + int64(step(ks[s-2], ks[s-1])); split != want {
				return 0, fmt.Errorf("greedy loses %d on %v, and the recurrence gives %d", split, ks, want)
			}
			cases++
		}
		return cases, nil
	}
}

// generalThird grows the example of 1999, Section 4, to 2k machines. Greedy
// puts k long jobs on the first k machines, and throws them out for k shorter
// ones that fit nowhere else. It then turns away k − 1 late jobs, each of which
// fits one machine, still busy for one more tick.
func generalThird(size int64) (m catalogue.Member[ktrack.Env, ktrack.Job, ktrack.Decision]) {
	k, end := int(size), size+2
	m.Instance.Env.Machines = slices.Repeat([]ktrack.Machine{{Capacity: 1}}, 2*k)
	add := func(job ktrack.Job, machine int) {
		m.Instance.Jobs, m.Schedule = append(m.Instance.Jobs, job), append(m.Schedule, ktrack.Place(machine))
	}
	firstHalf := make([]int, k)
	for i := range k {
		firstHalf[i] = i
		add(ktrack.Job{End: end}, k+i)
	}
	for i := range k {
		add(ktrack.Job{End: end - 1 - int64(i), Machines: firstHalf}, (i+k-1)%k)
	}
	for i := k - 2; i >= 0; i-- {
		add(ktrack.Job{Start: end - 2 - int64(i), End: end, Machines: []int{i}}, i)
	}
	return m
}
