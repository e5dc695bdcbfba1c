//go:build unix

package extern

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/testing/pythontest"
	"github.com/gauntlet/gauntlet/invariants"
)

type binGame = adversary.Game[binpack.Env, int64, int]

// folderWith returns a folder that holds mine.py and a module beside it.
func folderWith(t *testing.T, source string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "a b:c")
	err := errors.Join(os.Mkdir(dir, 0o700),
		os.WriteFile(filepath.Join(dir, "mine.py"), []byte(source), 0o600),
		os.WriteFile(filepath.Join(dir, "sibling.py"), []byte("ONE = 1\n"), 0o600))
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func openGame(t *testing.T, name, dir string) *binGame {
	t.Helper()
	alg, err := Open(t.Context(), corpus.BinPack, name, Settings{Dir: dir, Patience: time.Second})
	if err != nil {
		t.Fatal(err)
	}
	game := adversary.NewGame(invariants.BinPack, alg)
	t.Cleanup(game.Close)
	return game
}

// class is the source of a class that gives each item its own bin, after a
// statement on line 11 in which n is the arrival. once() is true one time.
func class(statement string) string {
	return `import os, signal, sys, time
def once():
    return not os.path.exists("once") and not os.mkdir("once")
class Mine:
    def __init__(self, env):
        self.n = -1
        env.clear()
    def decide(self, job):
        self.n += 1
        n = self.n
        ` + statement + `
        return n
`
}

func function(result string) string { return "def Mine(env, jobs):\n    return " + result + "\n" }

func priority(result string) string {
	return "import numpy as np\ndef Mine(item, bins):\n    return " + result + "\n"
}

// editable is a result that is read anew at each call, so that the rows of a table can share an interpreter.
const editable = `eval(open("result").read(), {**globals(), **locals()})`

// editableGame opens a source that returns [editable]. setResult gives it another expression.
func editableGame(t *testing.T, form, source string) (game *binGame, setResult func(string)) {
	t.Helper()
	pythontest.Need(t)
	dir := folderWith(t, source)
	return openGame(t, form+":mine.py:Mine", dir), func(result string) {
		if err := os.WriteFile(filepath.Join(dir, "result"), []byte(result), 0o600); err != nil {
			t.Error(err)
		}
	}
}

// expect checks an outcome on threeJobs. With no kind, it must be sound.
func expect(t *testing.T, game *binGame, kind corpus.Kind, text string) {
	t.Helper()
	out, err := game.Play(threeJobs, 0)
	switch {
	case err != nil:
		t.Error(err)
	case kind == "" && (out.Fault != nil || out.Value != 3):
		t.Errorf("sound code gets %d, %v", out.Value, out.Fault)
	case kind != "" && (out.Fault == nil || out.Fault.Kind != kind || !strings.Contains(out.Fault.Detail, text)):
		t.Errorf("want a %s with %q, got %+v", kind, text, out.Fault)
	case kind != "" && strings.Contains(out.Fault.Detail, "gauntlet_"):
		t.Errorf("our frames show in %s", out.Fault.Detail)
	}
}

func TestWhatPythonCodeMayDo(t *testing.T) {
	const crash, infeasible = corpus.KindCrash, corpus.KindInfeasible
	for _, c := range []struct {
		why, source string
		kind        corpus.Kind
		text        string
	}{
		{why: "prints in every way", source: "print(1)\n" + class(`print("\ud800"); os.write(1, b"x\n"); os.system("echo y")`)},
		{why: "finds its input empty", source: class(`assert sys.stdin.read() == ""`)},
		{why: "answers 3.0", source: class(`return float(n)`)},
		{why: "is terminated once", source: class(`if n == 1 and once(): os.kill(os.getpid(), signal.SIGINT)`)},
		{why: "is suspended once", source: class(`if n == 1 and once(): os.kill(os.getpid(), signal.SIGSTOP)`)},
		{why: "takes longer over the list than the patience", source: class(`time.sleep(0.4)`)},
		{why: "is slow to import", source: "import time; time.sleep(1.2)\n" + class("pass")},
		{why: "yields", source: function("(i for i, _ in enumerate(jobs))")},
		{why: "empties the list", source: function("tuple(range(3 + len(jobs.clear() or jobs)))")},
		{why: "returns an array", source: "import numpy\n" + function("numpy.arange(3, dtype='uint8')")},
		{why: "is a script with a sibling and a dataclass", source: "from __future__ import annotations\nimport dataclasses, sibling\n" +
			"@dataclasses.dataclass\nclass Bin:\n    index: int\nif __name__ == '__main__': raise SystemExit\n" + function("[0, Bin(sibling.ONE).index, 2]")},
		{why: "imports relatively", source: "from .sibling import ONE\n" + function("[0, ONE, 2]")},

		{"raises", class(`[][n]`), crash, "File \"mine.py\", line 11, in decide\n    [][n]"},
		{"exits", class(`sys.exit(4)`), crash, "SystemExit: 4"},
		{"dies", class(`if n == 1: os._exit(7)`), crash, "exit status 7"},
		{"hangs", class(`while n == 1: time.sleep(1)`), corpus.KindTimeout, "did not reply"},
		{"errs and then raises", class(`return [0, 0][n]`), infeasible, `rule "capacity"`},
		{"errs and then dies", class(`return 0 if n < 2 else os._exit(1)`), infeasible, `rule "capacity"`},
		{"errs and then hangs", class(`return 0 if n < 2 else time.sleep(600)`), infeasible, `rule "capacity"`},
	} {
		t.Run(c.why, func(t *testing.T) {
			pythontest.Need(t)
			if strings.Contains(c.source, "numpy") {
				pythontest.NeedNumpy(t)
			}
			t.Parallel()
			dir := folderWith(t, c.source)
			expect(t, openGame(t, "python:"+filepath.Join(dir, "mine.py")+":Mine", dir), c.kind, c.text)
			if _, err := os.Stat(filepath.Join(dir, "__pycache__")); err == nil {
				t.Error("a __pycache__ is left")
			}
		})
	}
}

func TestWhatIsNoAnswer(t *testing.T) {
	online, setDecision := editableGame(t, "python", class("return "+editable))
	offline, setSchedule := editableGame(t, "python", function(editable))
	for _, c := range []struct {
		why          string
		isClass      bool
		result, text string
	}{
		{"answers None", true, `None`, "null"},
		{"answers True", true, `True`, "true"},
		{"answers a half", true, `0.5`, "0.5"},
		{"answers NaN", true, `float("nan")`, "nan"},
		{"answers an object", true, `self`, "type Mine"},
		{"returns nothing", false, `None`, "returned None"},
		{"returns a dict", false, `{0: 0, 1: 0, 2: 0}`, "must return a list"},
		{"returns too few", false, `[0]`, "1 entries for 3 jobs"},
		{"yields for ever", false, `iter(int, 1)`, "more than 3"},
	} {
		t.Run(c.why, func(t *testing.T) {
			game, setResult := offline, setSchedule
			if c.isClass {
				game, setResult = online, setDecision
			}
			setResult(c.result)
			expect(t, game, corpus.KindInfeasible, c.text)
		})
	}
}

func TestCodeThatCannotBePlayedIsRefusedWithAdvice(t *testing.T) {
	interpreter := pythontest.Need(t)
	bare := interpreter + " -S" // without its packages
	for _, c := range []struct{ why, python, name, source, want string }{
		{"no interpreter", "no-such-python", "python:mine.py:Mine", "", "set PYTHON"},
		{"not an interpreter", "false", "python:mine.py:Mine", "", "set PYTHON"},
		{"no numpy", bare, "priority:mine.py:Mine", "", "pip install numpy"},
		{"no name given", interpreter, "python:mine.py", "", "FILE:NAME"},
		{"no file", interpreter, "python:other.py:Mine", "", "other.py: No such file"},
		{"no such name", interpreter, "python:mine.py:mine", class("pass"), "it defines once, Mine"},
		{"not callable", interpreter, "python:mine.py:Mine", "Mine = 3", "a class or a function"},
		{"no decide", interpreter, "python:mine.py:Mine", "class Mine: pass", "decide(self, job)"},
		{"wrong parameters", interpreter, "python:mine.py:Mine", "def Mine(jobs): pass", "Mine(env, jobs)"},
		{"syntax error", interpreter, "python:mine.py:Mine", "\ndef Mine(", `File "mine.py", line 2`},
		{"raises at import", interpreter, "python:mine.py:Mine", "1/0", "ZeroDivisionError"},
		{"is a script", interpreter, "python:mine.py:Mine", "input()", "__main__"},
	} {
		t.Run(c.why, func(t *testing.T) {
			t.Setenv("PYTHON", c.python)
			_, err := Open(t.Context(), corpus.BinPack, c.name, Settings{Dir: folderWith(t, c.source)})
			if err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "gauntlet_") {
				t.Errorf("want %q, got %v", c.want, err)
			}
		})
	}
	if _, err := Open(t.Context(), corpus.Zones, "priority:mine.py:Mine", Settings{}); err == nil || !strings.Contains(err.Error(), "binpack only") {
		t.Errorf("priority: on zones gives %v", err)
	}
}

func TestAnExceptionKeepsTheInterpreterAndNamesItsLine(t *testing.T) {
	pythontest.Need(t)
	game := openGame(t, "python:mine.py:Mine", folderWith(t, class(`raise KeyError(os.getpid())`)))
	first, _ := game.Play(threeJobs, 0)
	second, _ := game.Play(threeJobs, 1)
	if first.Fault == nil || second.Fault == nil || *first.Fault != *second.Fault || first.Fault.Rule != "KeyError mine.py:11" {
		t.Errorf("%+v, then %+v", first.Fault, second.Fault)
	}
}

func TestTheSeedFixesEveryDraw(t *testing.T) {
	pythontest.NeedNumpy(t)
	dir := folderWith(t, `import random
AT_IMPORT = random.randrange(10**6) + hash("text") % 10**6
def Mine(env, jobs):
    import numpy
    return [AT_IMPORT, random.randrange(10**9), numpy.random.randint(10**9)]
`)
	play := func(game *binGame, seed uint32) []int {
		out, err := game.Play(threeJobs, seed)
		if err != nil || out.Fault != nil {
			t.Fatal(err, out.Fault)
		}
		return slices.Clone(out.Schedule)
	}
	used := openGame(t, "python:mine.py:Mine", dir)
	other, second := play(used, 1), play(used, 2)
	fresh := play(openGame(t, "python:mine.py:Mine", dir), 2)
	if !slices.Equal(second, fresh) || other[1] == second[1] || other[2] == second[2] {
		t.Errorf("seed 1 gives %v, and seed 2 gives %v and %v", other, second, fresh)
	}
}

func TestAClassPlaysAVeryLongList(t *testing.T) {
	pythontest.Need(t)
	long := binpack.Instance{Env: threeJobs.Env, Jobs: slices.Repeat([]int64{1}, 100_000)}
	game := openGame(t, "python:mine.py:Mine", folderWith(t, class(`if n % 5000 == 0: time.sleep(0.06)`)))
	if out, err := game.Play(long, 0); err != nil || out.Value != 100_000 {
		t.Error(out.Value, out.Fault, err)
	}
}

func TestTheEndOfTheContextIsNoFaultOfPythonCode(t *testing.T) {
	pythontest.Need(t)
	for _, source := range []string{class(`time.sleep(600)`), "import time\n" + function("time.sleep(600)")} {
		game := openGame(t, "python:mine.py:Mine", folderWith(t, source))
		game.Patience = time.Hour
		ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
		game.SetContext(ctx)
		if out, err := game.Play(threeJobs, 0); out.Fault != nil || !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%v, %v", out.Fault, err)
		}
		cancel()
	}
}

func TestAClassMayReplaceAJob(t *testing.T) {
	pythontest.Need(t)
	dir := folderWith(t, class(`return [0, {"machine": job["machines"][0], "replace": 0}, None][n]`))
	alg, err := Open(t.Context(), corpus.KTrack, "python:mine.py:Mine", Settings{Dir: dir})
	if err != nil {
		t.Fatal(err)
	}
	game := adversary.NewGame(invariants.KTrack, alg)
	defer game.Close()
	in := ktrack.Instance{Env: ktrack.Env{Machines: []ktrack.Machine{{Capacity: 1}}}, Jobs: []ktrack.Job{{Start: 1, End: 3}, {End: 9}, {Start: 2, End: 4}}}
	out, err := game.Play(in, 0)
	if err != nil || !slices.Equal(out.Schedule, []ktrack.Decision{ktrack.Place(0), ktrack.Discard(), ktrack.Discard()}) {
		t.Error(out, err)
	}
}

func TestPriorities(t *testing.T) {
	pythontest.NeedNumpy(t)
	const huge = 1 << 58 // floats cannot tell its neighbours apart
	in := binpack.Instance{Env: binpack.Env{Capacity: huge}, Jobs: []int64{huge/2 + 1, huge/2 + 2, 1}}
	game, setResult := editableGame(t, "priority", priority(editable))
	for _, c := range []struct {
		why, result string
		want        []int
		fault       string
	}{
		{why: "best fit is exact", result: "item - bins", want: []int{0, 1, 1}},
		{why: "so is a list of mixed types", result: "[-int(room) if room < 2**58 else -np.inf for room in bins]", want: []int{0, 1, 1}},
		{why: "there is a bin for each item", result: "np.arange(len(bins))", want: []int{2, 1, 2}},
		{why: "the array is its own", result: "np.multiply(bins, 0, out=bins)", want: []int{0, 1, 0}},
		{why: "NaN wins as in argmax", result: "np.where(bins == 2**58, np.nan, 1)", want: []int{0, 1, 2}},
		{why: "one score", result: "1.0", fault: "one real score for each bin"},
		{why: "too few scores", result: "bins[1:]", fault: "shape (2,) for 3 bins"},
	} {
		t.Run(c.why, func(t *testing.T) {
			setResult(c.result)
			out, err := game.Play(in, 0)
			if err != nil || !slices.Equal(out.Schedule, c.want) || c.fault != "" && !strings.Contains(out.Fault.Detail, c.fault) {
				t.Error(out.Schedule, out.Fault, err)
			}
		})
	}
}

func TestADuelOfAPriorityIsWhatItsListReplays(t *testing.T) {
	pythontest.NeedNumpy(t)
	game := openGame(t, "priority:mine.py:Mine", folderWith(t, priority("np.arange(len(bins))")))
	opponent, err := adversary.BinPackFourThirds.New(4)
	if err != nil {
		t.Fatal(err)
	}
	var played binpack.Instance
	duel, err := game.Against(opponent, 0, &played)
	if err != nil || duel.Fault != nil {
		t.Fatal(err, duel.Fault)
	}
	if last := len(played.Jobs) - 1; duel.Schedule[0] != last {
		t.Errorf("the first item is not in the last bin, %d: %v", last, duel.Schedule)
	}
}

func TestOfflinePrograms(t *testing.T) {
	const answer = `echo '{"schedule": [0, 1, 2.0]}'`
	for _, c := range []struct {
		why, script string
		kind        corpus.Kind
		text        string
	}{
		{why: "answers each line", script: `while read -r line; do case $line in
			'{"type":"instance","seed":'*',"problem":"binpack","capacity":1,"jobs":[1,1,1]}') ` + answer + `;; *) exit 1;; esac; done`},
		{why: "answers once, with no line break", script: `read -r line; printf '{"schedule":[0,1,2]}'`},
		{why: "waits for the end of its input", script: "cat >/dev/null; " + answer},
		{why: "is terminated once", script: "mkdir once && kill $$; read -r line; " + answer},
		{"never answers", "read -r line", corpus.KindCrash, "without a reply"},
		{"gives a bare list", "read -r line; echo [0,1,2]", corpus.KindInfeasible, `{"schedule": [...]}`},
		{"gives too few", `read -r line; echo '{"schedule":[0]}'`, corpus.KindInfeasible, "1 decisions for 3 jobs"},
	} {
		t.Run(c.why, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			if err := os.WriteFile(filepath.Join(dir, "mine.sh"), []byte(c.script), 0o600); err != nil {
				t.Fatal(err)
			}
			game := openGame(t, "exec-offline:sh mine.sh", dir)
			for range 4 {
				expect(t, game, c.kind, c.text)
			}
		})
	}
}

func TestAUsersProblemMayHaveObjectsAsEntries(t *testing.T) {
	pythontest.Need(t)
	type env struct {
		Seed int `json:"seed"` // a name that the exec protocol uses too
	}
	type entry struct {
		Lane  int   `json:"lane"`
		Start int64 `json:"start"`
	}
	dir := folderWith(t, `import dataclasses
Entry = dataclasses.make_dataclass("Entry", ["lane", "start"])
def Mine(env, jobs):
    return [{"lane": env["seed"], "start": float(jobs[0])}, Entry(1, jobs[1])]
`)
	alg, err := Open(t.Context(), corpus.NewFormat[env, int64, entry]("lanes", nil), "python:mine.py:Mine", Settings{Dir: dir})
	if err != nil {
		t.Fatal(err)
	}
	player := alg.Offline(env{Seed: 7}, rand.New(rand.NewPCG(1, 1))).(*typedPlayer[env, int64, entry])
	defer player.dismiss(0)
	if got, want := player.Schedule([]int64{5, 1<<60 + 1}), []entry{{7, 5}, {1, 1<<60 + 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
