package declare_test

import (
	"math/rand/v2"
	"testing"

	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/declare/tomlfile"
	"github.com/gauntlet/gauntlet/internal/testing/reference"
)

// A group grows past the size at which it gets a profile, and gives jobs back as the solver's groups do.
func TestAggregatesOfALargeGroup(t *testing.T) {
	for _, cost := range []string{"span(a, a + b)", "span(a / 3, b)", "overlap(a, a + b)", "overlap(a, a + b, h / 2)", "distinct(a / 2)"} {
		text := "[problem.x]\njob = { a = \"0..200\", b = \"0..12\", h = \"0..3\" }\ninto = 1\ncost = \"" + cost + "\"\nminimize = \"sum(cost)\"\n"
		read, err := tomlfile.Read("", text, nil)
		if err != nil {
			t.Fatal(err)
		}
		all, p, r := read[0].OfGroup, reference.Read(text)[0], rand.New(rand.NewPCG(1, 1))
		in := declare.Instance{Env: declare.Env{Machines: 1}}
		var g declare.Group
		var before []declare.Number
		all.Empty(&g)
		for len(in.Jobs) < 60 {
			if kept := len(in.Jobs) - 1 - r.IntN(3); kept > 0 && r.IntN(4) == 0 {
				g.Count, g.Values[0], g.Jobs, in.Jobs, before = kept, before[kept], g.Jobs[:kept], in.Jobs[:kept], before[:kept]
			}
			job := declare.Job{r.Int64N(100), r.Int64N(13), r.Int64N(4)}
			in.Jobs, before = append(in.Jobs, job), append(before, g.Values[0])
			all.Add(&g, &g, &declare.Scope{Env: &in.Env, Job: &job})
			if want := p.Value(in, make([]int, len(in.Jobs))); g.Values[0].String() != want.RatString() {
				t.Fatalf("%s of %v is %s, want %s", cost, in.Jobs, g.Values[0], want)
			}
		}
	}
}

// The jobs of a game's grid are valid each by itself, so their total may pass 64 bits.
func TestAggregatesOfAField(t *testing.T) {
	for _, c := range []struct {
		jobs []declare.Job
		want [3]string // by fold
	}{
		{nil, [3]string{"0", "0", "0"}},
		{[]declare.Job{{3}, {-2}, {7}}, [3]string{"8", "7", "-2"}},
		{[]declare.Job{{1 << 61}, {1 << 61}, {1 << 61}, {1 << 61}, {1}}, [3]string{"9223372036854775809", "2305843009213693952", "1"}},
	} {
		for fold, want := range c.want {
			a := declare.Aggregate{Fold: declare.Fold(fold), Args: []*declare.Term{{Op: declare.OpJob}}}
			if got := a.Over(&declare.Instance{Jobs: c.jobs}); got.String() != want {
				t.Errorf("fold %d of %v is %s, want %s", fold, c.jobs, got, want)
			}
		}
	}
}
