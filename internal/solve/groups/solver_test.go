package groups

import (
	"math/rand/v2"
	"testing"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/declare/tomlfile"
	"github.com/gauntlet/gauntlet/internal/solve/budget"
	"github.com/gauntlet/gauntlet/internal/testing/reference"
)

const memory = 1 << 24

func solve(t testing.TB, solver *Solver, in *declare.Instance, steps int64, anyWillDo bool) Result {
	b := budget.New(t.Context(), steps, memory)
	return solver.Solve(&b, in, anyWillDo, nil)
}

func TestAgreesWithBruteForce(t *testing.T) {
	reference.Each(t, 60, func(t *testing.T, p *reference.Problem, d *declare.Declaration, r *rand.Rand) {
		solver := New(d)
		for _, jobs := range []int{0, 1, 2, 3, 3, 4, 4, 5} {
			in := p.Draw(r, jobs)
			opt := p.Optimum(in)
			if err := d.Validate(&in); err != nil {
				if opt != nil {
					t.Fatalf("%v has the optimum %s, and is refused: %v", in, opt, err)
				}
				continue
			}
			isTrue := func(bound number) bool {
				return opt == nil || !bound.IsUndefined() && !newSearch(d).beats(rational.FromBig(opt), bound)
			}
			if bound := solver.Bound(&in); !isTrue(bound) {
				t.Fatalf("%v has the optimum %s, and the quick bound %s", in, opt, bound)
			}
			for _, steps := range []int64{0, 1, 300, 3000, -1} {
				got := solve(t, solver, &in, max(steps, 0), steps < 0)
				switch value := p.Value(in, reference.Groups(got.Schedule)); {
				case steps == 0 && !got.Proven, !got.Found && got.Proven && opt != nil, !isTrue(got.Bound):
					t.Fatalf("%v has the optimum %s, and %d steps give %+v", in, opt, steps, got)
				case got.Found && (value == nil || !got.Value.Equal(rational.FromBig(value)) || got.Proven && value.Cmp(opt) != 0):
					t.Fatalf("%v has the optimum %s, and %d steps give %+v, which is worth %s", in, opt, steps, got, value)
				}
			}
		}
	})
}

// The memo and the symmetries matter only on more jobs than the reference can try.
// Here every assignment is tried with the terms that the test above has checked.
func TestAgreesWithPlainSearchOnMoreJobs(t *testing.T) {
	reference.Each(t, 60, func(t *testing.T, p *reference.Problem, d *declare.Declaration, r *rand.Rand) {
		in := p.Draw(r, 8)
		for try := 1; d.Validate(&in) != nil; try++ {
			if try == 3 {
				return
			}
			in = p.Draw(r, 8)
		}
		s := newSearch(d)
		s.prepare(&in, false)
		opt, found := s.tryAll(0)
		if got := solve(t, New(d), &in, 0, false); got.Found != found || found && !got.Value.Equal(opt) {
			t.Fatalf("%v has the optimum %s, and the solver gives %+v", in, opt, got)
		}
	})
}

func (s *search) tryAll(depth int) (best number, found bool) {
	if depth == len(s.jobs) {
		return s.d.Value(&s.env, s.groups, &s.rejected), true
	}
	for group := declare.Nowhere; group <= len(s.groups); group++ {
		if group == declare.Nowhere && !s.d.MayReject || group == len(s.groups) && !s.d.InBins || group >= 0 && !s.fits(depth, group) {
			continue
		}
		s.put(depth, group)
		if value, isLegal := s.tryAll(depth + 1); isLegal && (!found || s.beats(value, best)) {
			best, found = value, true
		}
		s.take(depth, group)
	}
	return best, found
}

// Each bound meets the optimum of some instance without a search.
func TestQuickBounds(t *testing.T) {
	problems := map[string]*declare.Declaration{}
	all, err := tomlfile.Read("", reference.Examples(t), nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range all {
		problems[d.Name] = d
	}
	for _, c := range []struct {
		problem string
		env     declare.Env
		jobs    []declare.Job
		want    string
	}{
		{"classes", declare.Env{Given: declare.Fields{10, 2}}, []declare.Job{{1, 1}, {1, 2}, {1, 3}}, "2"},
		{"busy-time", declare.Env{Given: declare.Fields{2}}, []declare.Job{{0, 4}, {0, 4}, {1, 3}, {8, 9}}, "7"},
		{"batches", declare.Env{Given: declare.Fields{10}}, []declare.Job{{6, 5}, {6, 3}, {4, 1}}, "8"},
		{"rejection", declare.Env{Machines: 2}, []declare.Job{{4, 9}, {4, 9}, {6, 1}}, "5"},
		{"intervals", declare.Env{Machines: 1}, []declare.Job{{0, 3}, {2, 6}, {3, 5}}, "5"},
		{"squares", declare.Env{Machines: 2}, []declare.Job{{1}, {2}, {2}}, "13"},
	} {
		if got := New(problems[c.problem]).Bound(&declare.Instance{Env: c.env, Jobs: c.jobs}); got.String() != c.want {
			t.Errorf("%s of %v has the bound %s, want %s", c.problem, c.jobs, got, c.want)
		}
	}
}

func TestProvesAKnapsackOfAHundredItems(t *testing.T) {
	for _, p := range reference.Read(reference.Examples(t)) {
		if p.Name != "knapsack" {
			continue
		}
		read, err := tomlfile.Read("", p.Text, nil)
		if err != nil {
			t.Fatal(err)
		}
		in, r := declare.Instance{Env: declare.Env{Given: declare.Fields{20_000}, Machines: 1}}, rand.New(rand.NewPCG(1, 1))
		for range 100 {
			in.Jobs = append(in.Jobs, declare.Job{1 + r.Int64N(1000), 1 + r.Int64N(1000)})
		}
		if got := solve(t, New(read[0]), &in, 20_000_000, false); !got.Proven {
			t.Errorf("it knows only that the optimum is from %s to %s", got.Value, got.Bound)
		}
	}
}

// With few different lengths, states come again that differ only in what was rejected, or in a machine's fields.
func TestTheMemoHidesNoOptimum(t *testing.T) {
	read, err := tomlfile.Read("", reference.Declaration(`machine = { s = "1..2" }`, `may = ["reject"]`,
		`cost = "sum(p) / s"`, `minimize = "abs(max(cost) - c) + abs(min(cost) * k - rejected(w) * c / fee)"`, `given = { c = "length", k = "2..9", fee = "weight" }`), nil)
	if err != nil {
		t.Fatal(err)
	}
	s, r := newSearch(read[0]), rand.New(rand.NewPCG(1, 1))
	for range 60 {
		in := declare.Instance{Env: declare.Env{Given: declare.Fields{3, 5, 7}, Machines: 2, Machine: []declare.Fields{{1}, {2}}}}
		for range 7 {
			in.Jobs = append(in.Jobs, declare.Job{1 + r.Int64N(2), r.Int64N(20)})
		}
		s.prepare(&in, false)
		opt, _ := s.tryAll(0)
		if got := solve(t, New(read[0]), &in, 0, false); !got.Value.Equal(opt) {
			t.Fatalf("%v has the optimum %s, and the solver gives %+v", in, opt, got)
		}
	}
}

func TestAResultWithoutAScheduleHasNoEarlierValue(t *testing.T) {
	read, err := tomlfile.Read("", reference.Declaration(`keep = "sum(p) <= c"`), nil)
	if err != nil {
		t.Fatal(err)
	}
	solver, env := New(read[0]), declare.Env{Given: declare.Fields{10, 2}, Machines: 1}
	solve(t, solver, &declare.Instance{Env: env, Jobs: []declare.Job{{7}}}, 0, false)
	if got := solve(t, solver, &declare.Instance{Env: env, Jobs: []declare.Job{{7}, {7}}}, 0, false); got.Found || got.Value.Sign() != 0 {
		t.Errorf("two jobs that do not fit together give %+v", got)
	}
}
