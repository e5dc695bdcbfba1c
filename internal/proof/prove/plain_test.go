package prove_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
	"github.com/gauntlet/gauntlet/internal/proof/cone"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/props"
)

// differsOn returns the first instance of a one-leaf tree on which an algorithm does something else, or "".
func differsOn[E, J, D any](t *testing.T, p *props.Problem[E, J, D], model *prove.Model[E, J, D], alg algos.Algorithm[E, J, D], jobs, size int, leaf prove.Leaf) string {
	t.Helper()
	c, err := prove.NewComparison(prove.Task[E, J, D]{Model: model, Rules: p.Rules, Format: p.Format, Algorithm: alg, Scope: prove.Scope{Sizes: []int{size}}})
	if err != nil {
		t.Fatal(err)
	}
	defer c.Close()
	err = c.Section(t.Context(), jobs, size)
	c.Root(leaf.Rows)
	err = errors.Join(err, c.Leaf(t.Context(), leaf), c.Flush(t.Context()))
	if differs, isFound := errors.AsType[*prove.Disagreement](err); isFound {
		return string(differs.Instance)
	}
	if err != nil || c.Played() == 0 {
		t.Fatalf("%d instances were played: %v", c.Played(), err)
	}
	return ""
}

// rising says that each of some variables is below the next.
func rising(variables ...int) (rows []cone.Row) {
	for i, v := range variables[1:] {
		rows = append(rows, cone.Row{Form: trace.Variable(v).Minus(trace.Variable(variables[i])), Strict: true})
	}
	return rows
}

func TestALeafAndAGameAgreeOnlyOnEveryStart(t *testing.T) {
	late := zones.Linear("late", func(zone algos.Length) func(algos.Length) algos.Length {
		return func(algos.Length) algos.Length { return zone }
	})
	rows := append(rising(0, 1), cone.Row{Form: trace.Variable(0), Strict: true})
	for _, c := range []struct {
		start []int64 // in the job and the zone
		over  int64
		want  string
	}{
		{[]int64{0, 2}, 2, ""},
		{[]int64{1, 2}, 2, `"jobs":[1]`}, // half a tick later
		{[]int64{1, 1}, 1, `"jobs":[1]`},
	} {
		got := differsOn(t, props.Zones, prove.Zones, late, 1, 0, prove.Leaf{Rows: rows, Starts: [][]int64{c.start}, Over: c.over})
		if (got == "") != (c.want == "") || !strings.Contains(got, c.want) {
			t.Errorf("the start %v over %d differs on %q, want %q", c.start, c.over, got, c.want)
		}
	}
}

// The second job lies inside the first, and that inside the window. So it takes the first one's place.
func TestALeafAndAGameAgreeOnlyOnEveryPlaceAndVictim(t *testing.T) {
	for _, c := range []struct {
		place, victim int
		agrees        bool
	}{{0, 0, true}, {0, -1, false}, {1, 0, false}} {
		leaf := prove.Leaf{Rows: rising(4, 0, 2, 3, 1, 5), Places: []int{0, c.place}, Victims: []int{-1, c.victim}}
		if got := differsOn(t, props.KTrack, prove.KTrack, ktrack.Greedy(), 2, 1, leaf); (got == "") != c.agrees {
			t.Errorf("%+v differs on %q", c, got)
		}
	}
}
