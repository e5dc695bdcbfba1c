package scenetest

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/declare/referee"
	"github.com/gauntlet/gauntlet/internal/declare/tomlfile"
	"github.com/gauntlet/gauntlet/internal/testing/reference"
	"github.com/gauntlet/gauntlet/internal/view/scene"
)

// unusual are declarations that ask more of a picture than the examples do.
const unusual = `
[problem.own-limits]
job      = { size = "length", w = "weight or zero" }
into     = "machines"
machine  = { room = "length", speed = "1..7" }
may      = ["reject", "remove"]
moves    = "count <= 2"
keep     = "sum(size) / 2 < room"
cost     = "sum(w / speed)"
minimize = "max(cost) + rejected(w)"

[problem.negative-shares]
job      = { a = "length", b = "length" }
into     = "bins"
moves    = "count <= 1"
cost     = "abs(sum(a - b))"
minimize = "sum(cost)"

[problem.heights]
given    = { room = "length" }
job      = { start = "length or zero", p = "length or zero", h = "0..3" }
into     = 2
may      = ["reject", "remove"]
moves    = "count <= 1"
keep     = "overlap(start, start + p / 3, h) <= 4 && sum(p) <= 3 room"
cost     = "sum(h)"
maximize = "sum(cost)"
`

// Declare reads declarations, and gives them their pictures.
func Declare(t *testing.T, source string) []*declare.Declaration {
	t.Helper()
	all, err := tomlfile.Read("", source, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range all {
		scene.RegisterDeclared(d)
	}
	return all
}

// Variants returns the example declarations and a few unusual ones.
func Variants(t *testing.T) []*declare.Declaration {
	t.Helper()
	return append(Declare(t, reference.Examples(t)), Declare(t, unusual)...)
}

// RandomDeclared returns two random plays on about so many jobs, with lengths up to longest.
// If the seed is odd, the algorithm's game breaks off with a decision that need not be legal.
func RandomDeclared(d *declare.Declaration, seed uint64, jobs int, longest int64) scene.Game {
	r := rand.New(rand.NewPCG(seed, uint64(len(d.Text))))
	draw := func(fields []declare.Field, least int64) (values declare.Fields) {
		for i, f := range fields {
			if f.Kind != declare.Whole {
				f.Min, f.Max = max(f.Min, least), longest
			}
			values[i] = f.Min + r.Int64N(min(f.Max-f.Min, longest)+1)
		}
		return values
	}
	in := declare.Instance{Env: declare.Env{Given: draw(d.Given, longest), Machines: d.Machines}}
	if !d.InBins && d.Machines == 0 {
		in.Env.Machines = 2 + jobs/4
	}
	for len(d.Machine) > 0 && len(in.Env.Machine) < in.Env.Machines {
		in.Env.Machine = append(in.Env.Machine, draw(d.Machine, longest/2))
	}
	for range 20 * jobs {
		if one := (declare.Instance{Env: in.Env, Jobs: []declare.Job{draw(d.Job, 0)}}); len(in.Jobs) < jobs && d.Validate(&one) == nil {
			in.Jobs = append(in.Jobs, one.Jobs[0])
		}
	}
	if d.Order != nil {
		slices.SortFunc(in.Jobs, func(a, b declare.Job) int {
			return d.Order.Eval(&declare.Scope{Env: &in.Env, Job: &a}).Cmp(d.Order.Eval(&declare.Scope{Env: &in.Env, Job: &b}))
		})
	}
	format := declare.NewFormat(d, func(declare.Instance) error { return nil }).(*corpus.Format[declare.Env, declare.Job, declare.Decision])
	g := scene.Game{Instance: format.Marshal(in), Declaration: d.Text, OptLabel: scene.StandIn}
	decisions, other := playAtRandom(r, d, in), playAtRandom(r, d, in)
	if seed%2 == 1 && len(decisions) > 0 {
		decisions[len(decisions)-1] = anyDecision(r, len(decisions), 2)
	}
	for _, decision := range decisions {
		g.Decisions = append(g.Decisions, format.MarshalDecision(decision))
	}
	if seed%2 == 0 && len(decisions) == len(in.Jobs) {
		declare.Settle(decisions)
		g.AlgSchedule = format.MarshalSchedule(decisions, 1)
	}
	if len(other) == len(in.Jobs) {
		declare.Settle(other)
		g.OptSchedule = format.MarshalSchedule(other, 1)
	}
	return g
}

func anyDecision(r *rand.Rand, arrival, groups int) declare.Decision {
	decision := declare.To(r.IntN(groups+1) - 1)
	switch earlier := r.IntN(arrival + 1); r.IntN(3) {
	case 0:
		return decision.Removing(earlier)
	case 1:
		return decision.Moving(declare.Move{Job: earlier, To: r.IntN(groups)})
	}
	return decision
}

// playAtRandom stops at a job for which it finds no legal decision.
func playAtRandom(r *rand.Rand, d *declare.Declaration, in declare.Instance) (decisions []declare.Decision) {
	judge := referee.New(d)
	isLegal := func(decisions []declare.Decision) bool {
		judge.Reset(in.Env, 1)
		for job, decision := range decisions {
			if judge.Step(job, in.Jobs[job], decision) != nil {
				return false
			}
		}
		return true
	}
	groups := max(in.Env.Machines, 1)
	for try := 0; len(decisions) < len(in.Jobs) && try < 200; try++ {
		next := anyDecision(r, len(decisions), groups)
		if d.InBins && try > 8 {
			next = declare.Into(groups)
		}
		if longer := append(slices.Clip(decisions), next); isLegal(longer) {
			group, _ := next.Group()
			decisions, groups, try = longer, max(groups, group+1), 0
		}
	}
	return decisions
}
