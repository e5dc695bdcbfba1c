package minimax_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/declare/referee"
	"github.com/gauntlet/gauntlet/internal/declare/tomlfile"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
	"github.com/gauntlet/gauntlet/internal/proof/minimax"
	"github.com/gauntlet/gauntlet/internal/testing/reference"
)

const games = `
[problem.stretching]
job      = { p = "length" }
into     = "machines"
told     = { best = "opt" }
cost     = "sum(p)"
minimize = "max(cost)"

[problem.knownsum]
job      = { p = "length" }
into     = "machines"
told     = { whole = "sum(p)" }
cost     = "sum(p)"
minimize = "max(cost)"

[problem.coveropt]
job      = { p = "length" }
into     = "machines"
told     = { best = "opt", least = "min(p)" }
cost     = "sum(p)"
maximize = "min(cost)"

[problem.cramped]
given    = { c = "length" }
job      = { p = "length" }
into     = "machines"
told     = { whole = "sum(p) - max(p)" }
keep     = "sum(p) <= c"
cost     = "sum(p)^2"
minimize = "sum(cost)"
`

// gameOf has two machines, each given and told value at the grid's size, and whole numbers at their two lowest.
func gameOf(t testing.TB, d *declare.Declaration, size int64, machines int) *minimax.Declared {
	domain, err := d.Narrow("")
	if err != nil {
		t.Fatal(err)
	}
	g := &minimax.Declared{Declaration: d}
	env := &g.Grid.Env
	valueOf := func(f declare.Field, place int64) int64 {
		if f.Kind == declare.Whole {
			return min(f.Min+place, f.Max)
		}
		return size
	}
	for i, f := range d.Given {
		env.Given[i] = valueOf(f, 0)
	}
	if env.Machines = d.Machines; env.Machines == 0 && !d.InBins {
		env.Machines = machines
	}
	for machine := 0; machine < env.Machines && d.Machine != nil; machine++ {
		env.Machine = append(env.Machine, declare.Fields{})
		for i, f := range d.Machine {
			env.Machine[machine][i] = valueOf(f, int64(machine))
		}
	}
	for i, f := range domain.Job {
		domain.Job[i].Max = valueOf(f, 1)
	}
	for range d.Told {
		g.Told = append(g.Told, rational.Int(size))
	}
	if g.Grid.Jobs, err = minimax.FullGrid(domain, *env, size); err != nil {
		t.Fatal(err)
	}
	return g
}

func declarations(t testing.TB, text string) []*declare.Declaration {
	all, err := tomlfile.Read("", text, nil)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// naiveGame is minimax with no memory and no solver, and only the cut of [naive].
type naiveGame struct {
	*minimax.Declared
	rounds int
}

var noEnd = rational.Int(-1)

func (n naiveGame) value(jobs []declare.Job, decisions []declare.Decision) (rational.Number, bool) {
	r := referee.New(n.Declaration)
	r.Reset(n.Grid.Env, 0)
	for i, d := range decisions {
		if r.Step(i, jobs[i], d) != nil {
			return noEnd, false
		}
	}
	return r.Exact(), true
}

// candidates are all decisions on an arrival, with any fate for each earlier job if it may have one.
func (n naiveGame) candidates(arrival int, changes bool) (all []declare.Decision) {
	groups := max(n.Grid.Env.Machines, map[bool]int{true: arrival + 1}[n.InBins])
	for group := -1; group < groups; group++ {
		all = append(all, declare.To(group))
	}
	for job := 0; job < arrival && changes; job++ {
		for _, d := range all {
			if n.MayRemove {
				all = append(all, d.Removing(job))
			}
			for group := 0; group < groups && n.Moves != nil; group++ {
				all = append(all, d.Moving(declare.Move{Job: job, To: group}))
			}
		}
	}
	return all
}

func (n naiveGame) optimum(jobs []declare.Job, schedule []declare.Decision) (best rational.Number, found bool) {
	value, isLegal := n.value(jobs, schedule)
	if !isLegal || len(schedule) == len(jobs) {
		return value, isLegal
	}
	for _, d := range n.candidates(len(schedule), false) {
		value, ok := n.optimum(jobs, append(slices.Clip(schedule), d))
		if ok && (!found || (value.Cmp(best) > 0) == n.Maximize) {
			best, found = value, true
		}
	}
	return best, found
}

// best is what the adversary gets, or noEnd. isStuck says that the algorithm has had no legal answer.
func (n naiveGame) best(jobs []declare.Job, decisions []declare.Decision, isStuck bool) rational.Number {
	in := declare.Instance{Env: n.Grid.Env, Jobs: jobs}
	opt, found := n.optimum(jobs, nil)
	if !found || n.Validate(&in) != nil {
		return noEnd
	}
	alg, _ := n.value(jobs, decisions)
	best := rational.RatioOf(alg, opt, n.Maximize)
	if isStuck {
		best = rational.Infinity(1)
	}
	for i, told := range n.Declaration.Told {
		if !told.On(&in, opt).Equal(n.Told[i]) || len(jobs) == 0 {
			best = noEnd
		}
	}
	for _, job := range n.Grid.Jobs {
		if len(jobs) == n.rounds {
			break
		}
		more, worst, hasAnswer := append(slices.Clip(jobs), job), rational.Infinity(1), false
		for _, d := range n.candidates(len(jobs), true) {
			if hasAnswer && worst.Cmp(best) <= 0 {
				break
			}
			answered := append(slices.Clip(decisions), d)
			if _, isLegal := n.value(more, answered); isLegal && !isStuck {
				worst, hasAnswer = rational.Min(worst, n.best(more, answered, false)), true
			}
		}
		if !hasAnswer {
			worst = n.best(more, decisions, true)
		}
		best = rational.Max(best, worst)
	}
	return best
}

func TestADeclaredGameIsThatOfANaiveMinimaxAndIsCertified(t *testing.T) {
	for _, d := range append(declarations(t, games), declarations(t, reference.Examples(t))...) {
		t.Run(d.Name, func(t *testing.T) {
			for size := int64(2); size <= 4; size++ {
				g, rounds := gameOf(t, d, size, 2), 3
				if len(g.Grid.Jobs) > 8 || len(g.Grid.Jobs) > 4 && d.Moves != nil {
					rounds = 2
				}
				if len(g.Grid.Jobs) > 20 || len(g.Grid.Jobs) == 0 {
					continue
				}
				want := naiveGame{g, rounds}.best(nil, nil, false)
				r, err := g.Play(t.Context(), rounds, false)
				if want.Equal(noEnd) && err != nil && strings.Contains(err.Error(), "make true what is told") {
					continue
				}
				if err != nil || !r.Exact || r.Value.String() != rational.SpellRatio(want) {
					t.Fatalf("grid %d: got %v, %v; want %s", size, r.Value, err, want)
				}
				if err := g.Certify(t.Context(), r.Strategy, certify.Claim{Ratio: r.Value.String()}); err != nil {
					t.Fatalf("grid %d: %v", size, err)
				}
				if more := want.Add(rational.Parse("1/1000")); want.IsFinite() && g.Certify(t.Context(), r.Strategy, certify.Claim{Ratio: more.String()}) == nil {
					t.Fatalf("grid %d: a strategy for %s is said to force %s", size, want, more)
				}
			}
		})
	}
}

func TestTwoMachinesGiveFourThirdsWhenTheOptimumOrTheSumIsTold(t *testing.T) {
	for _, d := range declarations(t, games)[:2] {
		g := gameOf(t, d, 6, 2)
		r, err := g.Play(t.Context(), 12, false)
		if err != nil || r.Value.String() != "4/3" || !r.Exact {
			t.Fatalf("%s: %v, %v", d.Name, r.Value, err)
		}
		if told := g.Tree(r.Strategy, false, 100).Text(); strings.Count(told, "ratio 4/3") != 3 || g.Tree(r.Strategy, false, 5) != nil {
			t.Errorf("%s is told as\n%s", d.Name, told)
		}
		// Without any one of its moves, the padding among them, the strategy proves nothing.
		for position, job := range r.Strategy {
			delete(r.Strategy, position)
			if g.Certify(t.Context(), r.Strategy, certify.Claim{Ratio: "4/3"}) == nil {
				t.Errorf("%s: it is certified without its move in %q", d.Name, position)
			}
			r.Strategy[position] = job
		}
		g.Told[0] = rational.Int(5)
		if err := g.Certify(t.Context(), r.Strategy, certify.Claim{Ratio: "4/3"}); err == nil || !strings.Contains(err.Error(), "was told 5") {
			t.Errorf("%s: with a false told value: %v", d.Name, err)
		}
	}
}

// BenchmarkStretching finds and checks the bound of Gabay, Brauner and Kotov (2017) on three machines.
func BenchmarkStretching(b *testing.B) {
	g := gameOf(b, declarations(b, games)[0], 14, 3)
	for b.Loop() {
		r, err := g.Play(b.Context(), 42, false)
		if err != nil || r.Value.String() != "19/14" || !r.Exact {
			b.Fatalf("%v, %v", r.Value, err)
		}
		b.ReportMetric(float64(r.Positions), "positions")
		b.ReportMetric(float64(len(r.Strategy)), "moves")
		b.ReportMetric(b.Elapsed().Seconds(), "s-to-find")
		if err := g.Certify(b.Context(), r.Strategy, certify.Claim{Ratio: "19/14"}); err != nil {
			b.Fatal(err)
		}
	}
}
