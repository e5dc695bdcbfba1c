package planter

import (
	"slices"
	"testing"

	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/search"
)

// byLoad has a machine's cost be the total of its jobs.
type byLoad struct{}

func (byLoad) Allows(*Env, *declare.Fields) bool { return true }

func (byLoad) Weigh(_ *Env, g *Group) (cost float64, keeps bool) {
	for _, batch := range g.Batches {
		cost += float64(batch.Job[0] * int64(batch.Count))
	}
	return cost, true
}

const mostJobs = 40

// walk visits the states of some random walks on 3 to 12 machines.
func walk(t *testing.T, objective Objective, visit func(p *Planter, s *State)) {
	t.Helper()
	p := New(&Problem{
		Job: []declare.Field{{Kind: declare.Length, Min: 1}}, MinMachines: 3, MaxMachines: 12,
		Objective: objective, Maximize: objective == MinOfCosts, NewRules: func() Rules { return byLoad{} },
	}, new(search.Rand))
	var s, next State
	for range 30 {
		if !p.Start(&s, mostJobs, mostJobs) {
			t.Fatal("there is no start")
		}
		for range 200 {
			p.Move(&next, &s)
			s, next = next, s
			visit(p, &s)
		}
	}
}

func loadsOf(l *Layout) []int64 {
	loads := make([]int64, l.Groups)
	for job, machine := range l.Schedule {
		loads[machine] += l.Jobs[job]
	}
	return loads
}

func TestEveryMachineKeepsTheTarget(t *testing.T) {
	for _, objective := range []Objective{MaxOfCosts, MinOfCosts} {
		walk(t, objective, func(p *Planter, s *State) {
			l := p.Lay(s, 1, 1)
			if l.Groups < 3 || l.Groups > 12 || len(l.Jobs) > mostJobs || len(l.Jobs) != s.Jobs() || slices.Min(l.Jobs) < 1 {
				t.Fatalf("%+v is outside the limits", l)
			}
			loads, target := loadsOf(l), int64(s.target)
			if objective == MaxOfCosts && slices.Max(loads) > target || objective == MinOfCosts && slices.Min(loads) < target {
				t.Fatalf("the loads %v miss the target %d", loads, target)
			}
		})
	}
}

func TestALargerLayoutRepeatsAndStretchesEachMachine(t *testing.T) {
	walk(t, MaxOfCosts, func(p *Planter, s *State) {
		var want []int64
		loads := loadsOf(p.Lay(s, 1, 1))
		for _, load := range loads {
			want = append(want, slices.Repeat([]int64{7 * load}, min(3, 12/len(loads)))...)
		}
		if got := loadsOf(p.Lay(s, 3, 7)); !slices.Equal(got, want) {
			t.Fatalf("the loads are %v, and not %v", got, want)
		}
	})
}
