package report

import (
	"encoding/json"
	"regexp"
	"testing"

	"github.com/gauntlet/gauntlet/internal/testing/scenetest"
	"github.com/gauntlet/gauntlet/internal/view/scene"
)

func declaredGames(t *testing.T) (sections []Section) {
	for _, d := range scenetest.Variants(t) {
		sections = append(sections, Section{Heading: d.Name, Games: []scene.Game{scenetest.RandomDeclared(d, 0, 6, 12)}})
	}
	return sections
}

func TestAMoveShowsAsItHappens(t *testing.T) {
	d := scenetest.Declare(t, "[problem.mine]\njob = {p = 'length'}\ninto = 2\nmoves = 'count <= 1'\ncost = 'sum(p)'\nminimize = 'max(cost)'")[0]
	page := render(t, Page{Sections: []Section{{Games: []scene.Game{{
		Declaration: d.Text, Instance: []byte(`{"problem":"mine","jobs":[4,5,6]}`), AlgSchedule: []byte(`[1,0,0]`),
		Decisions: []json.RawMessage{[]byte(`0`), []byte(`0`), []byte(`{"to":0,"move":[[0,1]]}`)},
	}}}}})
	for _, want := range []string{
		`<g data-at="1" data-gone="3"><rect[^>]*><text[^>]*>4\*<`,     // on machine 0 for two steps
		`<g data-at="3"><rect[^>]*><text[^>]*>4\*<`,                   // and then on machine 1
		`<g data-at="3" data-shifted="true"><rect[^>]*><text[^>]*>5<`, // which leaves a gap to close
		`Job 2 arrives, with p 6\. algorithm: machine 0, and moves job 0 \(p 4\) to machine 1\.`,
	} {
		if !regexp.MustCompile(want).Match(page) {
			t.Errorf("the page lacks %s", want)
		}
	}
}
