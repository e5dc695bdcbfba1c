//go:build unix

package extern

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/blame"
	"github.com/gauntlet/gauntlet/internal/testing/pythontest"
	"github.com/gauntlet/gauntlet/invariants"
)

var fourItems = binpack.Instance{Env: binpack.Env{Capacity: 10}, Jobs: []int64{4, 7, 4, 3}}

func groups(result string) string { return "def Mine(sizes, limit):\n    return " + result + "\n" }

// gameOfSource opens the function Mine of a source in a form.
func gameOfSource(t *testing.T, form, source string) *binGame {
	t.Helper()
	pythontest.Need(t)
	if strings.Contains(source, "numpy") || strings.HasPrefix(form, "priority") {
		pythontest.NeedNumpy(t)
	}
	return openGame(t, form+":mine.py:Mine", folderWith(t, source))
}

func TestGroupsMayComeInAnyCollection(t *testing.T) {
	for _, c := range []struct {
		why, form, source string
		want              []int
	}{
		{"sorts its argument", "bins", groups("sizes.sort() or [sizes[1:3], (sizes.pop(), sizes[0])]"), []int{0, 1, 0, 1}},
		{"a dict", "bins", groups("{'a': [7, limit - 7], 'b': [4, 4]}"), []int{1, 0, 1, 0}},
		{"a dict's values, and an empty group", "bins", groups("{0: {7, 3}, 1: [], 2: [4, 4]}.values()"), []int{2, 0, 2, 0}},
		{"an array of floats", "bins", "import numpy\n" + groups("numpy.array([[4., 4.], [7., 3.]])"), []int{0, 1, 0, 1}},
		{"generators", "indices", groups("(iter(range(first, 4, 2)) for first in (1, 0))"), []int{1, 0, 1, 0}},
		{"a list that is used again", "indices", "def Mine(sizes, limit):\n    group = []\n    for i in range(4):\n        group[:] = [i]\n        yield group\n", []int{0, 1, 2, 3}},
	} {
		t.Run(c.why, func(t *testing.T) {
			out, err := gameOfSource(t, c.form, c.source).Play(fourItems, 0)
			if err != nil || !slices.Equal(out.Schedule, c.want) {
				t.Error(out.Schedule, out.Fault, err)
			}
		})
	}
}

func TestSizesThatFloatsRoundAreNotInvented(t *testing.T) {
	in := binpack.Instance{Env: binpack.Env{Capacity: 1 << 58}, Jobs: []int64{1<<57 + 1, 1<<57 + 2}}
	if out, err := gameOfSource(t, "bins", groups("[[float(size)] for size in sizes]")).Play(in, 0); err != nil || out.Value != 2 {
		t.Error(out.Fault, err)
	}
}

func TestAWitnessNamesTheJobThatIsLostDoubledOrInvented(t *testing.T) {
	bins, setSizes := editableGame(t, "bins", groups(editable))
	indices, setIndices := editableGame(t, "indices", groups(editable))
	for _, c := range []struct{ form, result, want string }{
		{"bins", "[[4, 3], [7]]", "job 2, of size 4, is lost"},
		{"bins", "[[4, 4], [7, 3], [7]]", "job 1, of size 7, is doubled"},
		{"bins", "[[4, 4, 1], [7, 3]]", "invented: a group holds the size 1"},
		{"bins", "iter(lambda: [3], None)", "job 3, of size 3, is doubled"},
		{"bins", "sizes", "returned 4 as a group"},
		{"indices", "[[0, 2], [1]]", "job 3, of size 3, is lost"},
		{"indices", "[[0, 2], [1, 3], [0]]", "job 0, of size 4, is doubled"},
		{"indices", "[[0, 2], [1, -1]]", "job -1 is invented"},
		{"indices", "[[0, 2], [True, 3]]", "holds True"},
	} {
		t.Run(c.form+" "+c.result, func(t *testing.T) {
			game, setResult := bins, setSizes
			if c.form == "indices" {
				game, setResult = indices, setIndices
			}
			setResult(c.result)
			out, err := game.Play(fourItems, 0)
			if err != nil || out.Fault == nil || out.Fault.Kind != corpus.KindInfeasible || !strings.Contains(out.Fault.Detail, c.want) {
				t.Errorf("want %q, got %v, %v", c.want, out.Fault, err)
			}
		})
	}
}

func TestGroupsAreMachines(t *testing.T) {
	pythontest.Need(t)
	in := makespan.Instance{Env: makespan.Env{Machines: 3}, Jobs: fourItems.Jobs}
	for result, want := range map[string]int64{
		"[sizes] * (limit - 2)":              18,
		"[[], [], [], sizes[:2], sizes[2:]]": 11,
		"[[size] for size in sizes]":         0, // more groups than machines
	} {
		alg, err := Open(t.Context(), corpus.Makespan, "bins:mine.py:Mine", Settings{Dir: folderWith(t, groups(result))})
		if err != nil {
			t.Fatal(err)
		}
		game := adversary.NewGame(invariants.Makespan, alg)
		if out, err := game.Play(in, 0); err != nil || out.Value != want || (out.Fault != nil) != (want == 0) {
			t.Error(result, out.Value, out.Fault, err)
		}
		game.Close()
	}
}

func TestModulesAndDottedNames(t *testing.T) {
	pythontest.Need(t)
	dir := folderWith(t, `class Packer:
    def __init__(self):
        self.bins = []
    def pack(self, sizes, limit):
        self.bins += [[size] for size in sizes]
        return self.bins
    @staticmethod
    def schedule(env, jobs):
        return range(len(jobs))
class Needy(Packer):
    def __init__(self, seed): pass
`)
	if err := errors.Join(os.Mkdir(filepath.Join(dir, "lib"), 0o700), os.WriteFile(filepath.Join(dir, "lib", "inner.py"), []byte("from mine import *\n"), 0o600)); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"bins:mine.py:Packer.pack", "bins:lib.inner:Packer.pack", "python:mine:Packer.schedule"} {
		game := openGame(t, name, dir)
		expect(t, game, "", "")
		expect(t, game, "", "") // with a new object
	}
	for name, want := range map[string]string{
		"bins:mine:Needy.pack":  "name OBJECT.pack",
		"bins:no_such_one:pack": "No module named 'no_such_one'",
	} {
		if _, err := Open(t.Context(), corpus.BinPack, name, Settings{Dir: dir}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: want %q, got %v", name, want, err)
		}
	}
}

func TestAMisnamedFunctionIsNotAccused(t *testing.T) {
	const needsFloats = "import numpy as np\ndef Mine(item, bins):\n    waste = bins - item\n    waste[waste < 0] = np.inf\n    return -waste\n"
	for _, c := range []struct{ named, source, right string }{
		{"python", groups("sizes.sort() or [[size] for size in sizes]"), "bins"},
		{"indices", groups("[[size] for size in sizes]"), "bins"},
		{"bins", groups("[[i] for i in range(len(sizes))]"), "indices"},
		{"bins", function("range(len(jobs)) if env['capacity'] else None"), "python"},
		{"python", priority("item - bins"), "priority"},
		{"priority", needsFloats, "priority-float"},
		// These have faults of their own.
		{"python", function("range(len(jobs)) if 4 not in jobs else 1 / 0"), ""},
		{"python", function("range(len(jobs)) if 60 in jobs or 100 in jobs[:] else 1 / 0"), ""},
		{"priority", priority("np.arange(len(bins)) if bins[0] == bins[-1] or type(bins) is list else None"), ""},
	} {
		t.Run(c.named+" for "+c.right, func(t *testing.T) {
			out, err := gameOfSource(t, c.named, c.source).Play(fourItems, 0)
			if c.right == "" && (err != nil || out.Fault == nil) {
				t.Errorf("want a fault, got %v", err)
			}
			if c.right != "" && (!errors.Is(err, blame.ErrMisnamed) || !strings.HasSuffix(err.Error(), " "+c.right+":mine.py:Mine")) {
				t.Errorf("got %v, %v", out.Fault, err)
			}
		})
	}
}

func TestEachPriorityFormPassesItsTypes(t *testing.T) {
	pythontest.NeedNumpy(t)
	for form, condition := range map[string]string{
		"priority":       "type(item) is np.int64 and bins.dtype == np.int64",
		"priority-float": "type(item) is np.float64 and bins.dtype == np.float64",
		"priority-reevo": "type(item) is np.float64 and bins.dtype == np.int64",
	} {
		game, setResult := editableGame(t, form, priority(editable))
		setResult("bins if " + condition + " else None")
		expect(t, game, "", "")
		if form == "priority" { // FunSearch passes an int, and an int64 has no negative power
			setResult("bins * item ** -1")
			expect(t, game, "", "")
		}
	}
}

func TestASpecMayKeepANameThatIsAlsoAForm(t *testing.T) {
	if IsProgram("bins:3") || IsTraced("bins:3") || !IsProgram("bins:mine.py:pack") {
		t.Error("bins:3 is a spec's own, and bins:FILE:NAME a program")
	}
}
