package props

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/files/stored"
	"github.com/gauntlet/gauntlet/internal/generate"
	"github.com/gauntlet/gauntlet/internal/judge"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/internal/search/planter"
	"github.com/gauntlet/gauntlet/invariants"
)

// Lengths describes a problem whose jobs are lengths that go into bins, or onto
// machines, that are all alike. A decision is a bin or a machine from 0. From
// this [Lengths.Problem] makes the format, the solver, the generator, the
// planted optima and the shrinking.
type Lengths[E any] struct {
	// Rules judge a game. Their Validate need only check the environment, and may
	// be nil: lengths that are not positive, or that overflow, are refused anyway.
	Rules *invariants.Rules[E, int64, int]

	// Capacity points at the length that fills a bin, in a problem of bins.
	// Machines points at their number, in a problem of machines. Set one of them.
	Capacity, Machines func(env *E) *int64

	// Env is the environment of every instance that is drawn, but for that one field.
	Env E

	// Bound, if set, is a value that no schedule can beat once the bins or machines
	// in use have these loads, and jobs of this total length are left. It makes
	// the solver far faster, and proves planted schedules optimal.
	Bound func(env E, loads []int64, left int64) int64

	// ByLoad says that the rules see only the loads: neither the order of the
	// jobs, nor how many they are. The solver then searches less.
	ByLoad bool
}

// Problem returns the problem. Its domain uses MaxSize, MinSize and Capacity
// for bins, and MinMachines and MaxMachines for machines. A bound may use
// capacity or m. It panics unless Rules and one of Capacity and Machines are set.
func (l Lengths[E]) Problem() *Problem[E, int64, int] {
	if l.Rules == nil || (l.Capacity == nil) == (l.Machines == nil) {
		panic("props: Lengths needs Rules, and either Capacity or Machines")
	}
	rules := *l.Rules
	rules.Validate = l.validate(l.Rules.Validate)
	l.Rules = &rules
	p := &Problem[E, int64, int]{Rules: &rules, Solve: l.solver(), Generate: l.generate, Plant: l.plant, Within: l.within}
	builtIn(p, provenance[E, int64, int]{planting: l.planting})
	if l.Bound != nil {
		p.own.quickBound = func(in algos.Instance[E, int64]) int64 { return l.Bound(in.Env, nil, ints.Sum(in.Jobs)) }
	}
	size := func(in algos.Instance[E, int64]) int64 { return *l.field(&in.Env) }
	p.Widen = func(env E, by int64) E {
		if l.Machines != nil {
			by = min(by, maxNewMachines)
		}
		*l.field(&env) += by
		return env
	}
	if l.Capacity != nil {
		p.Format = corpus.NewScaledFormat[E, int64, int](rules.Problem, rules.Validate, "bin", "jobs", l.key())
		p.Terms, p.LengthTerms = []Term[E, int64]{{"capacity", size}}, []string{"capacity"}
		p.Ticks = func(in *algos.Instance[E, int64]) []*int64 { return generate.LengthTicks(in, l.Capacity(&in.Env)) }
		return p
	}
	p.Format = corpus.NewScaledFormat[E, int64, int](rules.Problem, rules.Validate, "machine", "jobs")
	p.Terms, p.Parts = []Term[E, int64]{{"m", size}}, size
	p.Ticks = func(in *algos.Instance[E, int64]) []*int64 { return generate.LengthTicks(in) }
	p.Simpler = func(in algos.Instance[E, int64]) []algos.Instance[E, int64] {
		*l.Machines(&in.Env)--
		return []algos.Instance[E, int64]{in}
	}
	return p
}

// maxNewMachines is the most machines or berths that [Widen] adds.
const maxNewMachines = 3

func (l Lengths[E]) field(env *E) *int64 {
	if l.Capacity != nil {
		return l.Capacity(env)
	}
	return l.Machines(env)
}

// key is the JSON key of that field, found by changing it.
func (l Lengths[E]) key() string {
	changed := l.Env
	*l.field(&changed)++
	before, after := stored.Fields(l.Env), stored.Fields(changed)
	for key := range after {
		if before[key] != after[key] {
			return key
		}
	}
	panic("props: the field of Capacity or Machines is not written as JSON: export it")
}

func (l Lengths[E]) validate(own func(algos.Instance[E, int64]) error) func(algos.Instance[E, int64]) error {
	key, largest := l.key(), algos.MaxTicks
	if l.Machines != nil {
		largest = 1_000_000
	}
	return func(in algos.Instance[E, int64]) error {
		if size := *l.field(&in.Env); size < 1 || size > largest {
			return &algos.InputError{Field: key, Cause: fmt.Sprintf("it must be positive, and at most %d", largest)}
		}
		if _, err := algos.TotalLength(in); err != nil || own == nil {
			return err
		}
		return own(in)
	}
}

func (l Lengths[E]) within(in algos.Instance[E, int64], d Domain) bool {
	if l.Machines != nil {
		return d.machines().Allow(int(*l.Machines(&in.Env)))
	}
	// A job may be longer than a bin, if the rules and the domain allow that.
	capacity := *l.Capacity(&in.Env)
	if shortest, _ := d.sizes().Range(capacity); d.MaxSize == nil && len(in.Jobs) > 0 {
		return slices.Min(in.Jobs) >= shortest && (d.Capacity == 0 || d.Capacity == capacity)
	}
	return d.sizes().Allow(in.Jobs, capacity)
}

func (l Lengths[E]) generate(s *Source, d Domain, in *algos.Instance[E, int64]) {
	in.Env = l.Env
	if l.Capacity != nil {
		*l.Capacity(&in.Env) = d.sizes().Capacity(s)
		in.Jobs = d.sizes().Draw(s, *l.Capacity(&in.Env), in.Jobs[:0])
		return
	}
	machines, jobs := generate.OnMachines(s, d.machines(), in.Jobs[:0])
	*l.Machines(&in.Env), in.Jobs = int64(machines), jobs
}

// plant fills bins or machines evenly. The referee says what that is worth. If
// it is not even legal, a short search stands in.
func (l Lengths[E]) plant(s *Source, d Domain, in *algos.Instance[E, int64], buf []int) exact.Solution[int] {
	in.Env = l.Env
	var planted exact.Solution[int]
	if l.Capacity != nil {
		*l.Capacity(&in.Env), planted = generate.Plant(s, d.planting(), false, &in.Jobs, buf, func(_, bin, _ int64) int { return int(bin) })
	} else {
		var machines int
		machines, planted = generate.PlantOnMachines(s, d.machines(), d.planting(), &in.Jobs, buf)
		*l.Machines(&in.Env) = int64(machines)
	}
	if l.Rules.Validate(*in) != nil {
		in.Jobs = in.Jobs[:0] // which is no case at all
		return exact.Solution[int]{}
	}
	value, violations := l.Rules.Check(*in, planted.Schedule)
	if violations != nil && len(in.Jobs) > judge.SolvableJobs {
		in.Jobs = in.Jobs[:0]
		return exact.Solution[int]{}
	}
	if violations != nil {
		return l.solver()(context.Background(), *in, exact.Limits{Steps: judge.SearchSteps}, nil)
	}
	planted.Value, planted.Bound = value, 0
	if l.Bound != nil {
		planted.Bound = l.Bound(in.Env, nil, ints.Sum(in.Jobs))
	} else if l.Rules.Maximize {
		planted.Bound = algos.MaxTicks
	}
	return planted
}

// planting has the planter load all machines alike, or ask the referee about each bin.
func (l Lengths[E]) planting(d Domain) *opaque.Planting[E, int64, int] {
	problem := generate.EvenMachines(d.machines(), l.Rules.Maximize)
	if l.Capacity != nil {
		problem = generate.RefereedBins(d.sizes(), l.Rules.Maximize, l.newBinReferee)
	}
	return &opaque.Planting[E, int64, int]{Problem: problem, Build: l.build}
}

func (l Lengths[E]) newBinReferee() generate.BinReferee {
	referee, in := l.Rules.NewReferee(), algos.Instance[E, int64]{Env: l.Env}
	var firstBin []int
	return func(capacity int64, jobs []int64) (int64, bool) {
		*l.Capacity(&in.Env), in.Jobs = capacity, jobs
		if l.Rules.Validate(in) != nil {
			return 0, false
		}
		for len(firstBin) < len(jobs) {
			firstBin = append(firstBin, 0)
		}
		value, violations := l.Rules.CheckWith(referee, in, firstBin[:len(jobs)])
		return value, violations == nil
	}
}

// build numbers the bins or machines as they are taken into use, since a referee may demand that.
func (l Lengths[E]) build(layout *planter.Layout, in *algos.Instance[E, int64], buf []int) []int {
	in.Env, in.Jobs = l.Env, append(in.Jobs[:0], layout.Jobs...)
	if l.Capacity != nil {
		*l.Capacity(&in.Env) = layout.Given[0]
	} else {
		*l.Machines(&in.Env) = int64(layout.Groups)
	}
	rows, used := slices.Repeat([]int{-1}, layout.Groups), 0
	for _, group := range layout.Schedule {
		if rows[group] < 0 {
			rows[group] = used
			used++
		}
		buf = append(buf, rows[group])
	}
	return buf
}

// loadsOf adds up the jobs that are placed. Bins and machines are taken into use in order.
func loadsOf(jobs []int64, made []int) (loads []int64) {
	if len(made) > 0 {
		rows := slices.Max(made) + 1
		loads = make([]int64, rows, rows+1) // with room for a new one
	}
	for job, row := range made {
		loads[row] += jobs[job]
	}
	return loads
}

func (l Lengths[E]) solver() exact.Solver[E, int64, int] {
	search := exact.DepthFirst[E, int64, int]{Rules: l.Rules, Decisions: l.decisions}
	if l.Bound != nil {
		search.Bound = func(in algos.Instance[E, int64], made []int) int64 {
			return l.Bound(in.Env, loadsOf(in.Jobs, made), ints.Sum(in.Jobs[len(made):]))
		}
	}
	if l.ByLoad {
		search.Order = func(a, b int64) int { return cmp.Compare(b, a) }
		search.Position = func(in algos.Instance[E, int64], made []int) string {
			loads := loadsOf(in.Jobs, made)
			slices.Sort(loads)
			name := make([]byte, 0, 4*len(loads))
			for _, load := range loads {
				name = binary.AppendVarint(name, load)
			}
			return string(name)
		}
	}
	return search.Solver()
}

// decisions are the bins or machines in use and one more. Of the machines the
// lightest comes first. Of the bins, the fullest that the job fits does, then a
// new one, and then the others.
func (l Lengths[E]) decisions(in algos.Instance[E, int64], made []int) []int {
	loads, size := loadsOf(in.Jobs, made), *l.field(&in.Env)
	if l.Capacity != nil || int64(len(loads)) < size {
		loads = append(loads, 0)
	}
	rank := func(row int) int64 {
		if l.Capacity != nil && loads[row]+in.Jobs[len(made)] <= size {
			return -loads[row]
		}
		return loads[row]
	}
	rows := ints.Indices(len(loads))
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(rank(a), rank(b)) })
	if l.ByLoad {
		return slices.CompactFunc(rows, func(a, b int) bool { return loads[a] == loads[b] })
	}
	return rows
}
