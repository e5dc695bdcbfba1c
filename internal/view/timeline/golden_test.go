package timeline_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/testing/scenetest"
	"github.com/gauntlet/gauntlet/internal/view/scene"
	"github.com/gauntlet/gauntlet/internal/view/timeline"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func golden(t *testing.T, name, got string) {
	t.Helper()
	path := filepath.Join("testdata", name+".txt")
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(strings.Split(string(want), "\n"), strings.Split(got, "\n")); diff != "" {
		t.Errorf("%s differs (-want +got); -update accepts it:\n%s", path, diff)
	}
}

func TestGames(t *testing.T) {
	var all strings.Builder
	for _, s := range append(scenetest.Small(), scenetest.Large(3000)...) {
		all.WriteString("== " + s.Name + ": " + s.Reason + "\n" + scene.Describe(s.Game.Instance, "") + "\n\n" + timeline.Game(s.Game) + "\n")
	}
	golden(t, "games", all.String())
}

func TestWitnesses(t *testing.T) {
	g := scenetest.Small()[0].Game
	exact := corpus.Witness{
		Kind: corpus.KindBound, Instance: g.Instance, Alg: 11, Opt: 7, OptExact: true, Ratio: "11/7",
		AlgSchedule: g.AlgSchedule, OptSchedule: g.OptSchedule, Detail: "alg <= 3/2*opt fails",
	}
	standIn := exact
	standIn.OptExact, standIn.Opt, standIn.OptSchedule, standIn.Ratio = false, 10, []byte("[7,0,2]"), "11/10"
	crash := corpus.Witness{
		Kind: corpus.KindCrash, Seed: 7, Detail: "the program exited \r\n\x1b[2Jcleared\tthe\u202escreen\xff\n",
		Instance: []byte("{\"problem\": \"binpack\", \"name\": \"a\u009b31m\",\n \"capacity\": 5, \"jobs\": [3]}"),
	}
	golden(t, "witnesses", strings.Join([]string{timeline.Witness(exact, scene.Names{}), timeline.Witness(standIn, scene.Names{}), timeline.Witness(crash, scene.Names{})}, "==\n"))
}
