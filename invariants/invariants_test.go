package invariants_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/invariants"
)

type row struct {
	why, instance, schedule string
	value                   int64
	violation               string // the start of the first, if any
}

func judge[E, J, D any](t *testing.T, rules *invariants.Rules[E, J, D], format *corpus.Format[E, J, D], rows []row) {
	t.Helper()
	for _, r := range rows {
		in, err := format.Unmarshal([]byte(`{"problem":"` + rules.Problem + `",` + r.instance + `}`))
		if err != nil {
			t.Fatal(r.why, err)
		}
		schedule, err := format.UnmarshalSchedule([]byte(r.schedule), &in)
		if err != nil {
			t.Fatal(r.why, err)
		}
		value, violations := rules.Check(in, schedule)
		if r.violation == "" && (violations != nil || value != r.value) ||
			r.violation != "" && (violations == nil || !strings.HasPrefix(violations[0].Error(), r.violation)) {
			t.Errorf("%s: value %d, violations %v", r.why, value, violations)
		}
	}
}

func TestEveryRule(t *testing.T) {
	const bins = `"capacity":1,"jobs":[0.6,0.4,0.5]`
	judge(t, invariants.BinPack, corpus.BinPack, []row{
		{"an exact fill and a far index", bins, `[1000000000,1000000000,0]`, 2, ""},
		{"too full", bins, `[0,1,0]`, 0, `job 2 breaks rule "capacity": bin 0 holds 0.6, and 0.5 more makes 1.1`},
		{"no such bin", bins, `[0,-1,1]`, 0, `job 1 breaks rule "bin"`},
		{"a job left out", bins, `[0,0]`, 0, `rule "one-entry-a-job"`},
	})
	const regular = `"allowed":10,"jobs":[10,10]`
	judge(t, invariants.Zones, corpus.Zones, []row{
		{"both ends of the allowed part", regular, `[10,0]`, 1, ""},
		{"empty intervals count", regular, `[0,60]`, 4, ""},
		{"a job that runs into the next interval", `"cycle":[[60,40],[30,70]],"jobs":[20,130]`, `[0,20]`, 2, ""},
		{"one tick late", regular, `[0,11]`, 0, `job 1 breaks rule "forbidden-start"`},
		{"one tick of overlap", regular, `[9,0]`, 0, `job 1 breaks rule "overlap": it runs from 0 to 10, and job 0 from 9 to 19`},
		{"before time", regular, `[-10,0]`, 0, `job 0 breaks rule "range"`},
	})
	const abutting, repeating = `"periods":[[4,7],[7,9]],"jobs":[3,2]`, `"periods":[[4,6]],"repeat":6,"jobs":[3]`
	judge(t, invariants.ONA, corpus.ONA, []row{
		{"handing over between abutting periods", abutting, `[4,7]`, 9, ""},
		{"starting inside", abutting, `[6,0]`, 0, `job 0 breaks rule "start-in-period"`},
		{"ending inside", abutting, `[2,0]`, 0, `job 0 breaks rule "end-in-period"`},
		{"ending inside a repetition", repeating, `[602]`, 0, `job 0 breaks rule "end-in-period"`},
	})
	judge(t, invariants.MNA, corpus.MNA, []row{
		{"touching a repetition", repeating, `[601]`, 604, ""},
		{"covering is overlapping", abutting, `[4,0]`, 0, `job 0 breaks rule "overlaps-period"`},
	})
	const tracks = `"machines":[{"windows":[[0,3],[3,9]]},{}],"jobs":[{"start":3,"end":5,"machines":[1]},{"start":2,"end":4},{"start":1,"end":3}]`
	judge(t, invariants.KTrack, corpus.KTrack, []row{
		{"touching jobs, listed out of order", tracks, `[1,null,1]`, 2, ""},
		{"windows are not merged", tracks, `[null,0,null]`, 0, `job 1 breaks rule "window"`},
		{"not listed", tracks, `[0,null,null]`, 0, `job 0 breaks rule "eligibility"`},
		{"two at once", tracks, `[1,1,null]`, 0, `job 0 breaks rule "capacity"`},
		{"no such machine", tracks, `[null,2,null]`, 0, `job 1 breaks rule "machine"`},
	})
}

func TestOnlyARunningJobCanBeReplaced(t *testing.T) {
	in := ktrack.Instance{
		Env:  ktrack.Env{Machines: []ktrack.Machine{{Capacity: 1}}},
		Jobs: []ktrack.Job{{Start: 0, End: 9}, {Start: 1, End: 3}, {Start: 2, End: 4}, {Start: 3, End: 4}},
	}
	// The second takes the place of the first; the third names one that is gone,
	// and the fourth one that has ended.
	value, violations := invariants.KTrack.Check(in, []ktrack.Decision{ktrack.Place(0), ktrack.Replace(0, 0), ktrack.Replace(0, 0), ktrack.Replace(0, 1)})
	if value != 1 || len(violations) != 2 || violations[0].Rule != "replace" || violations[1].Rule != "replace" {
		t.Errorf("value %d, violations %v", value, violations)
	}
}

func TestOverlapAgreesWithAnArrayOfTicks(t *testing.T) {
	r, busy := rand.New(rand.NewPCG(1, 1)), make([]bool, 40_010)
	referee := invariants.ONA.NewReferee()
	referee.Reset(ona.Env{}, 0)
	for id := range 20_000 {
		start, length, free := r.Int64N(40_000), 1+r.Int64N(4), true
		for _, b := range busy[start : start+length] {
			free = free && !b
		}
		if v := referee.Step(id, length, start); free != (v == nil) {
			t.Fatalf("job %d at %d: free is %t, and the referee says %v", id, start, free, v)
		}
		for i := start; free && i < start+length; i++ {
			busy[i] = true
		}
	}
}
