package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/fuzzfile"
)

func records(t *testing.T, dir string) []corpus.Record {
	t.Helper()
	all, damaged := corpus.Load(os.DirFS(dir))
	if len(all) == 0 || damaged != nil {
		t.Fatalf("%d records, and damaged files: %v", len(all), damaged)
	}
	return all
}

func onlyRecord(t *testing.T, dir string) corpus.Record {
	t.Helper()
	all := records(t, dir)
	if len(all) != 1 {
		t.Fatalf("%d records, want one", len(all))
	}
	return all[0]
}

// folderWith returns a new folder that holds the record.
func folderWith(t *testing.T, r corpus.Record) string {
	t.Helper()
	dir := t.TempDir()
	if _, _, err := corpus.Save(dir, r); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestACorpusFolderThatTheUserNamesMustExist(t *testing.T) {
	typo := filepath.Join(t.TempDir(), "typo")
	for _, command := range []string{"list", "show", "replay", "shrink"} {
		expect(t, exitUsage, "typo: no such file", "corpus", command, "--dir", typo)
		expect(t, exitUsage, "not a directory", "corpus", command, "--dir", file(t, "{}"))
	}
	expect(t, 0, "holds no witness", "corpus", "list", "--dir", t.TempDir())
	expect(t, exitUsage, `begins with "typo"`, "corpus", "list", corpus.Builtin()[0].ID(), "typo")
}

func TestAnEditedRecordIsNotAsStored(t *testing.T) {
	// The released record: ls takes 11 on the jobs 3, 2, 2, and the optimum is 7.
	released := onlyRecord(t, "testdata/v1/corpus")
	expect(t, 0, "as stored", "corpus", "replay", "d48ddef96dde", "--dir", "testdata/v1/corpus")
	optAt := func(w *corpus.Witness, opt int64, ratio, schedule string) {
		w.Opt, w.Ratio, w.OptSchedule = opt, ratio, json.RawMessage(schedule)
	}
	for name, c := range map[string]struct {
		edit func(r *corpus.Record, w *corpus.Witness)
		want string
	}{
		"a lower optimum":            {func(_ *corpus.Record, w *corpus.Witness) { w.Opt, w.Ratio = 5, "11/5" }, "unsound: it states opt = 5"},
		"an infeasible optimum":      {func(_ *corpus.Record, w *corpus.Witness) { optAt(w, 3, "11/3", "[0,0,0]") }, "unsound: opt_schedule: job 1"},
		"no optimum":                 {func(_ *corpus.Record, w *corpus.Witness) { w.OptSchedule = nil }, "unsound: opt_schedule"},
		"a false exactness":          {func(_ *corpus.Record, w *corpus.Witness) { optAt(w, 11, "1", "[0,7,9]") }, "unsound: it states that opt = 11 is optimal"},
		"an infeasible schedule":     {func(_ *corpus.Record, w *corpus.Witness) { w.AlgSchedule = []byte("[0,9,9]") }, "unsound: alg_schedule: job 2"},
		"another value":              {func(_ *corpus.Record, w *corpus.Witness) { w.Alg, w.Ratio = 14, "2" }, "unsound: it states alg = 14"},
		"another ratio":              {func(_ *corpus.Record, w *corpus.Witness) { w.Ratio = "2" }, "unsound: it states the ratio"},
		"a bound that it keeps":      {func(r *corpus.Record, _ *corpus.Witness) { r.Bound = "alg <= 2*opt" }, "unsound: alg = 11 and opt = 7 do not break"},
		"a domain that it is not in": {func(r *corpus.Record, _ *corpus.Witness) { r.Domain = []byte(`{"max_jobs":2}`) }, "unsound:"},
		"another legal schedule":     {func(_ *corpus.Record, w *corpus.Witness) { w.AlgSchedule = []byte("[0,9,7]") }, "another schedule of the same value"},
		"a worse optimum, not said to be exact": {func(r *corpus.Record, w *corpus.Witness) {
			optAt(w, 11, "1", "[0,7,9]")
			r.Bound, w.OptExact = "", false
		}, "opt is 7, not 11"},
	} {
		t.Run(name, func(t *testing.T) {
			r := released
			c.edit(&r, &r.Witness)
			dir, commands := folderWith(t, r), []string{"replay"}
			if strings.HasPrefix(c.want, "unsound") {
				commands = append(commands, "list", "show", "shrink")
			}
			for _, command := range commands {
				expect(t, exitViolation, c.want, "corpus", command, r.ID(), "--dir", dir)
			}
		})
	}
}

func TestARecordOfAnUnknownProblemIsListedAsNotChecked(t *testing.T) {
	r := onlyRecord(t, "testdata/v1/corpus")
	r.Problem = "mine"
	expect(t, 0, "not checked", "corpus", "list", "--dir", folderWith(t, r))
}

func TestAnAlgorithmIsPlayedOnlyOnItsOwnProblem(t *testing.T) {
	const program = "exec:false"
	expect(t, exitUsage, "say with --problem", "corpus", "replay", "--algorithm", program)
	expect(t, exitUsage, "say with --problem", "corpus", "replay", "--algorithm", program, "--dir", "testdata/v1/corpus")
	expect(t, exitUsage, "say with --problem", "corpus", "replay", "--algorithm", "ls")
	expect(t, exitUsage, "did you mean binpack", "corpus", "replay", "--problem", "binpak")

	dir := folderWith(t, onlyRecord(t, "testdata/v1/corpus"))
	expect(t, 0, "saved", "corpus", "add", file(t, `{"problem":"binpack","capacity":2,"jobs":[1]}`), "--algorithm", program, "--dir", dir)
	for _, flags := range [][]string{{"--algorithm", "bf"}, {"--algorithm", "ff", "--problem", "binpack"}, {"--algorithm", program, "--dir", dir}} {
		out, status := gauntlet(append([]string{"corpus", "replay"}, flags...)...)
		if status == exitUsage || !strings.Contains(out, "of other problems are left out") {
			t.Errorf("%v: status %d, %s", flags, status, out)
		}
		for line := range strings.Lines(out) {
			if !strings.Contains(line, " binpack ") {
				t.Errorf("%v: %s", flags, line)
			}
		}
	}
}

func TestShrinkingStaysInTheDomainOfTheHunt(t *testing.T) {
	dir := t.TempDir()
	expect(t, exitViolation, "saved", "hunt", "binpack", "nf", "--bound", "alg <= opt", "--max-size", "1/2", "--min-opt", "6", "--cases", "2000", "--save", dir)
	for _, r := range records(t, dir) {
		expect(t, 0, "as stored", "corpus", "replay", r.ID(), "--dir", dir)
		expect(t, 0, "", "corpus", "shrink", r.ID(), "--dir", dir)
	}
	for _, r := range records(t, dir) {
		in, err := corpus.BinPack.Unmarshal(r.Witness.Instance)
		if err != nil || r.Witness.Opt < 6 || 2*slices.Max(in.Jobs) > in.Env.Capacity {
			t.Errorf("%s, with opt %d, is outside the domain (%v)", r.Witness.Instance, r.Witness.Opt, err)
		}
	}
}

func TestARecordKeepsThatItsBoundIsOnAnExpectedValue(t *testing.T) {
	dir := t.TempDir()
	expect(t, exitViolation, "saved", "hunt", "ktrack", "greedy-random", "--bound", "opt <= alg", "--expected", "--first", "--cases", "2000", "--max-jobs", "3", "--save", dir)
	all := records(t, dir)
	violation := all[slices.IndexFunc(all, func(r corpus.Record) bool { return r.Bound != "" })]
	if !violation.Expected {
		t.Error("the record does not say that the bound is on an expected value")
	}
	expect(t, 0, "as stored", "corpus", "replay", violation.ID(), "--dir", dir)
}

func TestTheConstantsOfAnAddedBoundAreInTheUnitOfTheFile(t *testing.T) {
	tenths := file(t, `{"problem":"ona","periods":[[0.4,0.7]],"jobs":[0.3,0.2,0.2]}`) // 1.1 against 0.7
	dir := t.TempDir()
	add := []string{"corpus", "add", tenths, "--algorithm", "ls", "--dir", dir, "--bound"}
	expect(t, exitUsage, "is not stored, since the claim holds on it", append(add, "alg <= opt + 1")...)
	expect(t, 0, "saved", append(add, "alg <= opt + 3/10", "--bound", "alg <= 100*opt")...)
	r := onlyRecord(t, dir)
	if r.Witness.Unit != 10 || r.Bound != "alg <= opt + 3/10; alg <= 100*opt" {
		t.Errorf("the unit is %d, and the bound %s", r.Witness.Unit, r.Bound)
	}
	expect(t, 0, "as stored", "corpus", "replay", r.ID(), "--dir", dir)
	r.Bound = "alg <= opt + 1"
	expect(t, exitViolation, "do not break alg <= opt + 1", "corpus", "list", "--dir", folderWith(t, r))
}

func TestImportTakesAFuzzersWitnessOrItsInput(t *testing.T) {
	const instance = `{"problem":"makespan","machines":2,"jobs":[3,3,2,2,2]}`
	for _, input := range []string{instance, `gauntlet finding {"version":1,"witness":{"kind":"bound","instance":` + instance + `}}`} {
		dir, stored := t.TempDir(), file(t, string(fuzzfile.Marshal([]byte(input))))
		expect(t, 0, "", "corpus", "import", "makespan", stored, "--algorithm", "lpt", "--bound", "alg <= 1.16*opt", "--dir", dir)
		if got := onlyRecord(t, dir).Witness; got.Alg != 7 || got.Opt != 6 {
			t.Errorf("%s is stored as %s", input, got.Instance)
		}
	}
}

func TestAnotherAlgorithmGetsNoVerdictOnPartOfAClaim(t *testing.T) {
	for claim, want := range map[string]struct {
		status  int
		verdict string
	}{
		"zones/zffd-balance": {exitUndecided, "inconclusive: the record does not hold"}, // a Go function
		"ona/ls-one-period":  {exitViolation, "refuted: "},
	} {
		r := filter(corpus.Builtin(), func(r corpus.Record) bool { return r.Claim == claim })[0]
		expect(t, exitViolation, "refuted: ", "corpus", "replay", r.ID(), "--expect", "held")
		expect(t, want.status, want.verdict, "corpus", "replay", r.ID(), "--expect", "held", "--algorithm", r.Algorithm)
	}
}

func TestARivalThatNoWitnessHasIsNamed(t *testing.T) {
	dir := t.TempDir()
	expect(t, exitViolation, "saved", "hunt", "binpack", "nf", "--with", "other=ff", "--bound", "alg <= other", "--cases", "2000", "--first", "--save", dir)
	replay := []string{"corpus", "replay", "--dir", dir, "--expect", "held", "--with"}
	expect(t, exitViolation, `warning: --with "othr" means nothing`, append(replay, "othr=nf")...)
	if out := expect(t, 0, "held", append(replay, "other=nf")...); strings.Contains(out, "warning") {
		t.Errorf("a name that a witness has is warned of: %s", out)
	}
}
