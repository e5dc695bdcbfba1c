package trials

import (
	"math"
	"slices"
	"testing"

	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/search"
	"github.com/gauntlet/gauntlet/internal/search/planter"
)

// groupRules are rules in terms of a group's sums and count.
type groupRules struct {
	allows func(env *planter.Env, job *declare.Fields) bool
	weigh  func(env *planter.Env, machine, sums declare.Fields, count int) (float64, bool)
}

func (r groupRules) Allows(env *planter.Env, job *declare.Fields) bool {
	return r.allows == nil || r.allows(env, job)
}

func (r groupRules) Weigh(env *planter.Env, g *planter.Group) (float64, bool) {
	var sums declare.Fields
	count := 0
	for _, batch := range g.Batches {
		for f, value := range batch.Job[:2] {
			sums[f] += value * int64(batch.Count)
		}
		count += batch.Count
	}
	return r.weigh(env, g.Machine, sums, count)
}

// A layoutJudge plays an algorithm on layouts, and fails the test if one breaks its problem's rules.
type layoutJudge struct {
	t       *testing.T
	problem *planter.Problem
	play    func(l *planter.Layout) (alg, planted float64)
	// The claim is alg <= opt + constant, unless that is 0.
	constant float64
	// enough, unless 0, is the ratio at which the trial stops.
	enough float64

	worst   float64
	refuted bool
	cases   int64
}

func (j *layoutJudge) Try(_ *search.Source, how Request, _ *search.Rand) Score {
	j.cases++
	if how.Layout == nil {
		return Score{}
	}
	if j.cases%64 == 0 {
		j.checkRules(how.Layout)
	}
	alg, planted := j.play(how.Layout)
	score := Score{Standing: Kept, Jobs: len(how.Layout.Schedule), Opt: int64(planted), Ratio: alg / planted, Excess: alg - planted - j.constant}
	if j.problem.Maximize {
		score.Ratio = planted / alg
	}
	if j.constant > 0 && score.Excess > 0 {
		score.Standing, score.Ends, j.refuted = Violation, true, true
	}
	j.worst = max(j.worst, score.Ratio)
	return score
}

func (j *layoutJudge) checkRules(l *planter.Layout) {
	rules, groups := j.problem.NewRules(), make([]planter.Group, l.Groups)
	for at, group := range l.Schedule {
		batch := planter.Batch{Count: 1}
		copy(batch.Job[:len(j.problem.Job)], l.Jobs[at*len(j.problem.Job):])
		for f, field := range j.problem.Job {
			if batch.Job[f] < field.Min || field.Max > 0 && batch.Job[f] > field.Max || !rules.Allows(&l.Env, &batch.Job) {
				j.t.Fatalf("job %d of %+v is not allowed", at, l)
			}
		}
		if group != declare.Nowhere {
			groups[group].Batches = append(groups[group].Batches, batch)
		}
	}
	for i := range groups {
		copy(groups[i].Machine[:len(j.problem.Machine)], l.Machines[i*len(j.problem.Machine):])
		if _, keeps := rules.Weigh(&l.Env, &groups[i]); !keeps {
			j.t.Fatalf("group %d of %+v is not legal", i, l)
		}
	}
	if l.Groups < j.problem.MinMachines || j.problem.MaxMachines > 0 && l.Groups > j.problem.MaxMachines {
		j.t.Fatalf("%+v has too few machines, or too many", l)
	}
}

func (*layoutJudge) Skip(*search.Source) {}
func (*layoutJudge) Outgrows(Score)      {}

func (j *layoutJudge) run(t *testing.T, seed uint64, jobs int, cases int64) {
	j.t = t
	e := Explorer{Space: Space{Planter: j.problem, HasBound: j.constant > 0}, Seed: seed, Wanted: func(Trial, int64) bool { return j.enough == 0 || j.worst < j.enough }}
	e.Run(Trial{strategy: shaping, size: jobs, Cases: cases, maxJobs: minGrownJobs}, j)
}

var length = declare.Field{Kind: declare.Length, Min: 1}

// firstFit packs vectors of some dimensions. The given fields are the capacity and the most jobs to a bin.
func firstFit(dimensions int, leastK, mostK int64) *layoutJudge {
	fits := func(env *planter.Env, _, sums declare.Fields, count int) (float64, bool) {
		return 0, max(sums[0], sums[1]) <= env.Given[0] && int64(count) <= env.Given[1]
	}
	type bin struct{ first, second, count int64 }
	var bins []bin
	return &layoutJudge{
		problem: &planter.Problem{
			Job: slices.Repeat([]declare.Field{length}, dimensions), Given: []declare.Field{length, {Min: leastK, Max: mostK}},
			InBins: true, NewRules: func() planter.Rules { return groupRules{weigh: fits} },
		},
		play: func(l *planter.Layout) (alg, planted float64) {
			bins = bins[:0]
			for job := range slices.Chunk(l.Jobs, dimensions) {
				first, second := job[0], job[dimensions-1]
				at := slices.IndexFunc(bins, func(b bin) bool { return max(b.first+first, b.second+second) <= l.Given[0] && b.count < l.Given[1] })
				if at < 0 {
					at, bins = len(bins), append(bins, bin{})
				}
				bins[at] = bin{bins[at].first + first, bins[at].second + second, bins[at].count + 1}
			}
			return float64(len(bins)), float64(l.Groups)
		},
	}
}

// relatedMachines puts each job where it would end first.
func relatedMachines(m int) *layoutJudge {
	finish := func(_ *planter.Env, machine, sums declare.Fields, _ int) (float64, bool) {
		return float64(sums[0]) / float64(machine[0]), true
	}
	return &layoutJudge{
		problem: &planter.Problem{
			Job: []declare.Field{length}, Machine: []declare.Field{{Min: 1, Max: 100}}, MinMachines: m, MaxMachines: m,
			Objective: planter.MaxOfCosts, NewRules: func() planter.Rules { return groupRules{weigh: finish} },
		},
		play: func(l *planter.Layout) (alg, planted float64) {
			loads, plantedLoads := make([]int64, m), make([]int64, m)
			for job, p := range l.Jobs {
				best, bestEnd := 0, math.Inf(1)
				for i, speed := range l.Machines {
					if end := float64(loads[i]+p) / float64(speed); end < bestEnd {
						best, bestEnd = i, end
					}
				}
				own := l.Schedule[job]
				loads[best], plantedLoads[own] = loads[best]+p, plantedLoads[own]+p
				alg, planted = max(alg, bestEnd), max(planted, float64(plantedLoads[own])/float64(l.Machines[own]))
			}
			return alg, planted
		},
	}
}

// knapsack takes whatever fits. A job has at most a third of the capacity, and is worth
// from its size to twice that. So the ratio comes near 2/(2/3), and only with rejected jobs.
func knapsack() *layoutJudge {
	rules := groupRules{
		allows: func(env *planter.Env, job *declare.Fields) bool {
			return 3*job[0] <= env.Given[0] && job[0] <= job[1] && job[1] <= 2*job[0]
		},
		weigh: func(env *planter.Env, _, sums declare.Fields, _ int) (float64, bool) {
			return float64(sums[1]), sums[0] <= env.Given[0]
		},
	}
	return &layoutJudge{
		problem: &planter.Problem{
			Job: []declare.Field{length, {Kind: declare.Length}}, Given: []declare.Field{length}, MinMachines: 1, MaxMachines: 1,
			MayReject: true, Objective: planter.SumOfCosts, Maximize: true, NewRules: func() planter.Rules { return rules },
		},
		play: func(l *planter.Layout) (alg, planted float64) {
			room := l.Given[0]
			for job, group := range l.Schedule {
				size, value := l.Jobs[2*job], float64(l.Jobs[2*job+1])
				if size <= room {
					room, alg = room-size, alg+value
				}
				if group != declare.Nowhere {
					planted += value
				}
			}
			return alg, planted
		},
	}
}

func TestShapingComesNearTheWorstRatioOfAnyProblem(t *testing.T) {
	for _, c := range []struct {
		name        string
		judge       func() *layoutJudge
		least, most float64
	}{
		{"vectors of two", func() *layoutJudge { return firstFit(2, 1000, 1000) }, 2.4, 3},
		{"at most 10 to a bin", func() *layoutJudge { return firstFit(1, 10, 10) }, 2.2, 2.5},
		{"from 2 to 10 to a bin", func() *layoutJudge { return firstFit(1, 2, 10) }, 2.2, 2.5},
		{"6 related machines", func() *layoutJudge { return relatedMachines(6) }, 2.3, 2.582},
		{"a knapsack", knapsack, 2.8, 3},
	} {
		t.Run(c.name, func(t *testing.T) {
			worst := 0.0
			for seed := uint64(0); seed < 3 && worst < c.least; seed++ {
				j := c.judge()
				j.enough = c.least
				j.run(t, seed, 64, 40_000)
				t.Logf("seed %d: %.4f", seed, j.worst)
				worst = max(worst, j.worst)
			}
			if worst < c.least || worst > c.most {
				t.Errorf("the worst ratio is %.4f, and not from %v to %v", worst, c.least, c.most)
			}
		})
	}
}

func TestShapingOutgrowsAConstant(t *testing.T) {
	inBins, inTicks := firstFit(1, 3, 3), relatedMachines(3)
	inBins.constant, inTicks.constant = 500, 1e7
	for _, j := range []*layoutJudge{inBins, inTicks} {
		if j.run(t, 0, 24, 5000); !j.refuted {
			t.Errorf("alg <= opt + %v held", j.constant)
		}
	}
}

func TestShapingUsesItsQuotaExactly(t *testing.T) {
	impossible := knapsack()
	impossible.problem.Job[0] = declare.Field{Kind: declare.Length, Min: 1e9}
	for _, j := range []*layoutJudge{knapsack(), impossible} {
		for cases := int64(1); cases < 60; cases++ {
			j.cases = 0
			if j.run(t, 0, 24, cases); j.cases != cases {
				t.Fatalf("%d cases were tried, and not %d", j.cases, cases)
			}
		}
	}
}
