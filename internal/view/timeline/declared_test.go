package timeline_test

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/internal/testing/scenetest"
	"github.com/gauntlet/gauntlet/internal/view/scene"
	"github.com/gauntlet/gauntlet/internal/view/timeline"
)

// All these problems have one name, so each must be found by its declaration.
func TestDeclaredPicturesTellTheTruth(t *testing.T) {
	const (
		onMachines = "job = {p = 'length'}\ninto = 'machines'\nminimize = 'max(cost)'\n"
		inBins     = "given = {c = 'length', k = '1..9'}\njob = {x = 'length or zero', y = 'length or zero'}\ninto = 'bins'\nminimize = 'used'\n"
		keepsOne   = "into = 1\nmay = ['reject', 'remove']\nmaximize = 'sum(cost)'\n"
	)
	var unlike []string
	for x := 1; x <= 14; x++ {
		unlike = append(unlike, fmt.Sprintf(`{"x":%d,"y":%d}`, x, 41-x))
	}
	for _, c := range []struct {
		name, declaration, instance, alg, opt, decisions string
		want                                             []string
	}{
		{"speeds", onMachines + "machine = {speed = '1..9'}\ncost = 'sum(p) / speed'", `"machines":[{"speed":1},{"speed":2},{"speed":3}],"jobs":[7,7]`, `[0,1]`, ``, ``, []string{
			`jobs 7 7, 3 machines of speed 1 2 3`, `max\(cost\) = 7\n`, `\[─+ 7 ─+\] {10,}cost 7/2, speed 2`, `machine 2 +cost 0, speed 3`, `0 +7/2 +7\n`,
		}},
		{"a cost that is no sum", onMachines + "cost = 'sum(p)^2'", `"machines":1,"jobs":[1.5,2]`, `[0,0]`, ``, ``, []string{
			`= 12.25\n`, `\[─+ 1.5 ─+\]\[─+ 2 ─+\] +sum 3.5, cost 12.25`, `axis: sum\(p\)`,
		}},
		{"a cost that is more than a sum", onMachines + "cost = 'sum(p) + min(p)'", `"machines":1,"jobs":[1,2]`, `[0,0]`, ``, ``, []string{` 1 ─+\]\[─+ 2 .*sum 3, cost 4`}},
		{"limits by machine", onMachines + "machine = {room = 'length'}\nkeep = '2 sum(p) <= room'\ncost = 'sum(p)'", `"machines":[{"room":7},{"room":4}],"jobs":[2,2]`, `[0,1]`, ``, ``, []string{
			`\]·+ +3/2 free`, `\] {10,}full`,
		}},
		{"vectors", inBins + "keep = 'sum(x) <= c && sum(y) <= c && count <= k'", `"c":10,"k":4,"jobs":[{"x":6,"y":1},{"x":4,"y":0},{"x":0,"y":0}]`, `[0,0,0]`, ``, ``, []string{
			`jobs \(x,y\) = \(6,1\) \(4,0\) \(0,0\), c 10, k 4`, `: 1 bin\n`, `bin 0: x .* 6 .* 4 .*full, 3 of k = 4`, `bin 0: y .*1.*9 free`, `1 job of no extent`,
		}},
		{"bins that differ in the second bar", inBins + "keep = 'sum(x) <= c && sum(y) <= c'", `"c":10,"k":4,"jobs":[{"x":6,"y":1},{"x":6,"y":1},{"x":6,"y":2}]`, `[0,1,2]`, ``, ``, []string{
			`bins 0–1: y +2 × .*9 free`, `bin 2: y .*8 free`,
		}},
		{"an illegal move", inBins + "keep = 'sum(x) <= c'", `"c":10,"k":4,"jobs":[{"x":6,"y":1},{"x":7,"y":0}]`, ``, ``, `[0,0]`, []string{
			`broke off after 2 decisions`, `! 7\(0\) .*3 over`, `job 1: bin 0, which is illegal`, `sum\(x\) <= c fails`,
		}},
		{"machines that differ by number", onMachines + "cost = 'if(index == 0, sum(p), max(p))'", `"machines":2,"jobs":[1,1]`, `[0,1]`, ``, ``, []string{`machine 0 .*\n +machine 1 `}},
		{"summaries", inBins + "keep = 'sum(x) <= c && sum(y) <= c'", `"c":40,"k":4,"jobs":[` + strings.Join(unlike, ",") + `]`, `[0,1,2,3,4,5,6,7,8,9,10,11,12,13]`, ``, ``, []string{
			`3 more bins: x .*3 jobs\n.*loads 11–13\n +3 more bins: y .*loads 28–30 `,
		}},
		{"no such machine", onMachines + "cost = 'sum(p)'", `"machines":1,"jobs":[1,2]`, ``, ``, `[0,5]`, []string{`cost 1\n`, `there is no machine 5`}},
		{"moves and what was told", onMachines + "cost = 'sum(p)'\nmoves = 'count <= 1'\ntold = {best = 'opt', total = 'sum(p)'}", `"machines":2,"jobs":[1,2,3]`, `[1,1,0]`, `[0,0,1]`, `[0,1,{"to":0,"move":[[0,1]]}]`, []string{
			`machine 1 .* 2 .* 1\* `, `moved +job 0 \(p 1\) from 0 to 1\n`, `told: best = 3`, `told: total = 6`,
		}},
		{"intervals", keepsOne + "job = {a = 'length or zero', b = 'length'}\nkeep = 'overlap(a, b) <= 1'\ncost = 'span(a, b)'", `"jobs":[{"a":2,"b":4},{"a":3,"b":8},{"a":7,"b":9}]`, `[null,0,null]`, ``, `[0,{"to":0,"remove":[0]},null]`, []string{
			`machine 0 +·+\[─+ #1 ─+\]·+ +1 of 1, cost 5`, `rejected {20,}\[x+ #2`, `removed +\[x+ #0`, `2 +3 +4 +7 +8 +9\n`,
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			d := scenetest.Declare(t, "[problem.mine]\n"+c.declaration)[0]
			g := scene.Game{Instance: []byte(`{"problem":"mine",` + c.instance + `}`), AlgSchedule: []byte(c.alg), OptSchedule: []byte(c.opt), Declaration: d.Text}
			if err := json.Unmarshal([]byte(c.decisions), &g.Decisions); c.decisions != "" && err != nil {
				t.Fatal(err)
			}
			got := scene.Describe(g.Instance, g.Declaration) + "\n" + timeline.Game(g)
			for _, want := range c.want {
				if !regexp.MustCompile(want).MatchString(got) {
					t.Errorf("no %s in\n%s", want, got)
				}
			}
		})
	}
}

func TestEveryDeclaredGameIsDrawnWithinBounds(t *testing.T) {
	for _, d := range scenetest.Variants(t) {
		for seed := range uint64(10) {
			g := scenetest.RandomDeclared(d, seed, []int{6, 6, 1, 12, 50}[seed%5], []int64{12, 1000, 1 << 50}[seed%3])
			got := timeline.Game(g)
			lines := strings.Split(got, "\n")
			if scene.Build(g, 12).Plain || len(lines) > 200 {
				t.Errorf("%s, seed %d, is not drawn, or is too long:\n%s", d.Name, seed, got)
			}
			for _, line := range lines {
				if scene.Width(line) > 80 {
					t.Errorf("%s, seed %d, is too wide: %s", d.Name, seed, line)
				}
			}
			if seed == 0 {
				t.Logf("%s: %s\n%s", d.Name, scene.Describe(g.Instance, g.Declaration), got)
			}
		}
	}
}
