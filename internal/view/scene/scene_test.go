package scene_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/testing/scenetest"
	"github.com/gauntlet/gauntlet/internal/view/scene"
)

func TestNoJobVanishes(t *testing.T) {
	for seed := range uint64(600) {
		g, jobs := scenetest.Random(seed)
		s := scene.Build(g, []int{math.MaxInt32, 12, 2}[seed%3])
		frame := []scene.Frame{{Width: 20, Gap: 1, Letter: 1}, {Width: 800, Gap: 4, Letter: 8}}[seed%2]
		if s.Place(frame); s.Plain {
			t.Fatalf("seed %d is not drawn: %s", seed, g.Instance)
		}
		seen := map[int]bool{}
		for _, lane := range s.Panels[1].Lanes {
			right := 0
			for _, b := range lane.Blocks {
				if b.Left < right || b.Right-b.Left < frame.Gap || b.Right > s.Width {
					t.Fatalf("seed %d: a block from %d to %d follows one that ends at %d, in a width of %d", seed, b.Left, b.Right, right, s.Width)
				}
				right = b.Right
				for _, arrival := range b.Arrivals {
					seen[arrival] = true
				}
			}
		}
		if len(seen) != jobs {
			t.Fatalf("seed %d: %d of %d jobs are drawn", seed, len(seen), jobs)
		}
	}
}

func TestWhatCannotBeDrawnIsListed(t *testing.T) {
	const calendar, tracks = `{"problem":"ona","periods":[],"jobs":[2,2]}`, `{"problem":"ktrack","machines":[{}],"jobs":[{"start":0,"end":1}]}`
	for _, c := range []struct{ reason, instance, schedule string }{
		{"the instance is no JSON", `{`, `[0]`},
		{"the instance is invalid", `{"problem":"binpack","capacity":0,"jobs":[1]}`, `[0]`},
		{"an entry is missing", calendar, `[0]`},
		{"jobs overlap", calendar, `[0,1]`},
		{"a job starts before time 0", calendar, `[-2,0]`},
		{"there is no such machine", tracks, `[1]`},
	} {
		s := scene.Build(scene.Game{Instance: []byte(c.instance), AlgSchedule: []byte(c.schedule)}, 10)
		if !s.Plain || len(s.Panels) != 1 || s.Panels[0].Lanes[0].Text == "" {
			t.Errorf("%s: got %+v, want a list", c.reason, s)
		}
	}
}

func TestDescribeFindsBatches(t *testing.T) {
	for _, c := range []struct{ reason, jobs, want string }{
		{"a short list is easier to read in full", `[3,5,3,4,5,3,4]`, "3 5 3 4 5 3 4"},
		{"a group repeats, and a part of it follows", `[47,25,19,47,25,19,47,25,19,47,25,19,47]`, "4 × (47 25 19), 47"},
		{"a group holds a run", `[1,1,1,1,9,1,1,1,1,9,1,1,1,1,9]`, "3 × (4 × 1, 9)"},
		{"numbers keep the file's unit", `[0.5,"1/3"]`, "0.5 1/3"},
	} {
		got := scene.Describe([]byte(`{"problem":"binpack","capacity":99,"jobs":`+c.jobs+`}`), "")
		if want := "jobs " + c.want + ", capacity 99"; got != want {
			t.Errorf("%s: got %q, want %q", c.reason, got, want)
		}
	}
}

func TestASummaryCountsEveryBinAndJob(t *testing.T) {
	g := scenetest.Large(3000)[1].Game
	panel := scene.Build(g, 12).Panels[0]
	bins, jobs := 0, 0
	for _, lane := range panel.Lanes {
		laneBins, laneJobs := int(lane.Count), int(lane.Count)*len(lane.Blocks)
		if lane.Blocks[0].Kind == scene.Summary {
			if _, err := fmt.Sscanf(lane.Label()+" "+lane.Note, "%d more bins %d jobs", &laneBins, &laneJobs); err != nil {
				t.Fatal(err)
			}
		}
		bins, jobs = bins+laneBins, jobs+laneJobs
	}
	if got := fmt.Sprintf("%d bins", bins); got != panel.Value || jobs != 3000 || len(panel.Lanes) > 12 {
		t.Errorf("%d lanes tell of %s and %d jobs, want at most 12 for %s and 3000 jobs", len(panel.Lanes), got, jobs, panel.Value)
	}
}

func TestAJobsMachinesFollowFromItsListAndTheWindows(t *testing.T) {
	s := scene.Build(scene.Game{
		Instance: []byte(`{"problem":"ktrack","machines":[{},{"windows":[[0,5]]},{},{}],"jobs":[{"start":0,"end":2},` +
			`{"start":1,"end":6},{"start":2,"end":7,"machines":[3,1]},{"start":3,"end":8,"machines":[1]}]}`),
		AlgSchedule: []byte(`[0,2,3,null]`),
	}, 12)
	s.ShowJobs()
	var sets, hints []string
	for _, lane := range s.Panels[0].Lanes {
		sets = append(sets, lane.Label())
	}
	for _, lane := range s.Panels[1].Lanes {
		for _, b := range lane.Blocks {
			hints = append(hints, b.Hint)
		}
	}
	want := []string{"{0–3}", "{0, 2, 3}", "{3}", "none"}
	if !slices.Equal(sets, want) || !slices.Equal(hints, want) {
		t.Errorf("the rows are %q and the hints %q, want %q", sets, hints, want)
	}
}

func TestAChangeIsToldInWords(t *testing.T) {
	for _, c := range []struct{ before, after, want string }{
		{`[5,4]`, `[5]`, "without job 1, of length 4"},
		{`[5,4]`, `[5,1]`, "with job 1 cut from 4 to 1"},
		{`[5,4]`, `[5,4]`, "once the instance is widened by 3"},
		{`[{},{"end":4}]`, `[{}]`, "without job #1, the rest renumbered"},
		{`[{},{"end":4}]`, `[{},{"end":1}]`, "with job #1 shorter by 3"},
		{`[5]`, `[]`, "on the changed instance"},
	} {
		games := scene.FromWitness(corpus.Witness{
			Instance: []byte(`{"jobs":` + c.before + `}`),
			Changed:  &corpus.Changed{Instance: []byte(`{"jobs":` + c.after + `}`), Job: 1, By: 3},
		}, scene.Names{})
		if got := games[1].AlgRemark; got != c.want {
			t.Errorf("from %s to %s: got %q, want %q", c.before, c.after, got, c.want)
		}
	}
}

func TestALongNameKeepsItsEndAndItsValue(t *testing.T) {
	panel := scene.Panel{Label: "python:" + strings.Repeat("folder/", 20) + "mine.py:Mine", Value: "5 bins"}
	if got, want := panel.Title(38), "python:fo…/folder/mine.py:Mine: 5 bins"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
