package report

import (
	"bytes"
	"encoding/xml"
	"errors"
	"flag"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/internal/testing/browsertest"
	"github.com/gauntlet/gauntlet/internal/testing/scenetest"
	"github.com/gauntlet/gauntlet/internal/view/scene"
)

var keep = flag.String("keep", "", "a directory to leave the sample pages in")

func samplesDir(t *testing.T) string {
	if *keep != "" {
		return *keep
	}
	return t.TempDir()
}

func games(samples []scenetest.Sample) (sections []Section) {
	for i, s := range samples {
		verdict := []string{"refuted", "held", "inconclusive", "solved"}[i%4]
		sections = append(sections, Section{Heading: s.Name, Verdict: verdict, Text: []string{s.Reason}, Games: []scene.Game{s.Game}})
	}
	return sections
}

func charts() []Section {
	inf, sizes := math.Inf(1), []float64{10, 30, 100, 300, 1000, 10000}
	var curves []Series
	for i, name := range []string{"ls", "hnf", "hff", "hh:4", "zffd"} {
		s := Series{Name: name, X: sizes}
		for _, n := range sizes {
			y, spread := 1.5-0.1*float64(i)+0.5/math.Sqrt(n), 0.1/math.Sqrt(n)
			s.Y, s.Low, s.High = append(s.Y, y), append(s.Low, y-spread), append(s.High, y+spread)
		}
		curves = append(curves, s)
	}
	one := func(x, y []float64) []Series { return []Series{{Name: "ls", X: x, Y: y}} }
	return []Section{
		{Heading: "bands", Chart: &Chart{XLabel: "jobs", YLabel: "mean ratio", LogX: true, Series: curves}},
		{Heading: "a limit, and values with no place", Table: &Table{[]string{"size", "ratio"}, [][]string{{"2", "11/7"}, {"ragged"}}}, Chart: &Chart{
			XLabel: "size", YLabel: "alg / opt", LogX: true, Limit: 5.0 / 3, LimitLabel: "claimed limit 5/3",
			Series: one([]float64{0, 1, 2, 4, 8, 16, 32, 64, inf}, []float64{1, inf, 1.571, 1.615, 1.64, math.NaN(), 1.66, 1.663, 1}),
		}},
		{Heading: "a bound that leaves the plot", Chart: &Chart{
			LogX: true, Series: one([]float64{1, 10, 100}, []float64{1, 1.5, 1.6}),
			Bound: Series{Name: "bound", X: []float64{1, 2, 10, 30, 50, 100}, Y: []float64{1e9, 50, 2, inf, 1.8, 1.7}},
		}},
		{Heading: "one point", Chart: &Chart{Series: []Series{{X: []float64{5}, Y: []float64{2}, Low: []float64{1.9}, High: []float64{inf}}}}},
		{Heading: "no point", Chart: &Chart{LogX: true, Limit: inf, Series: one(nil, []float64{1})}},
		{Heading: "the ends of float64", Chart: &Chart{LogX: true, Series: one([]float64{5e-324, 1e299}, []float64{-9e299, 9e299})}},
		{Heading: "nearly level", Chart: &Chart{Series: one([]float64{1, 1}, []float64{1, 1 + 1e-15})}},
	}
}

const markup = `</script></svg><i id="injected">&"'`

func markedUp() Section {
	g := scenetest.Small()[0].Game
	g.AlgLabel, g.OptLabel = markup, "\x00\uffff"
	return Section{
		Heading: markup, Verdict: markup, Text: []string{markup}, Table: &Table{[]string{markup}, [][]string{{markup}}}, Games: []scene.Game{g},
		Chart: &Chart{XLabel: markup, YLabel: markup, LimitLabel: markup, Series: []Series{{Name: markup}}},
	}
}

func render(t *testing.T, p Page) []byte {
	t.Helper()
	page, err := p.HTML()
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func TestPageWorksInTheBrowser(t *testing.T) {
	declared := declaredGames(t)
	sections := slices.Concat(games(scenetest.Small()), games(scenetest.Large(3000)), declared, charts(), []Section{markedUp(), {}})
	path := filepath.Join(samplesDir(t), "samples.html")
	if err := os.WriteFile(path, render(t, Page{"Samples", sections}), 0o644); err != nil {
		t.Fatal(err)
	}
	// Of the small games, the empty one and the one from outside have no steps.
	if got, want := browsertest.Start(t).Check(path), len(scenetest.Small())-2+len(scenetest.Large(3))+len(declared)+1; got != want {
		t.Errorf("%d step controls, want %d", got, want)
	}
}

func TestMarkupStaysText(t *testing.T) {
	page := string(render(t, Page{markup, slices.Repeat([]Section{markedUp()}, contentsFrom)}))
	if strings.Contains(page, "<i ") || strings.Count(page, "</script>") != 1 || !strings.Contains(page, "&lt;i id=") {
		t.Errorf("the markup is live, or lost:\n%s", page)
	}
}

func TestFiguresAreSoundXML(t *testing.T) {
	for _, s := range slices.Concat(games(scenetest.Small()), charts(), []Section{markedUp(), {Chart: markedUp().Chart}}) {
		figure, err := Page{Sections: []Section{{}, s}}.SVG()
		if err != nil {
			t.Fatal(err)
		}
		for d := xml.NewDecoder(bytes.NewReader(figure)); err == nil; {
			_, err = d.Token()
		}
		if bad := regexp.MustCompile(`NaN|Inf|%!|<i |width="-|data-at`).Find(figure); !errors.Is(err, io.EOF) || bad != nil {
			t.Errorf("%s: XML ends with %v, and holds %q", s.Heading, err, bad)
		}
	}
	if _, err := (Page{Sections: []Section{{Games: []scene.Game{{}}}}}).SVG(); err == nil {
		t.Error("a page with nothing to draw gave a figure")
	}
}

func TestAReplacementShowsAsItHappens(t *testing.T) {
	i := slices.IndexFunc(scenetest.Small(), func(s scenetest.Sample) bool { return s.Name == "ktrack-replace" })
	page := render(t, Page{Sections: games(scenetest.Small()[i : i+1])})
	for _, want := range []string{
		`<g data-at="1" data-gone="3"><rect[^>]*><text[^>]*>#1 `,       // on its machine for steps 1 and 2
		`>replaced</text>\s<g data-at="3"><rect[^>]*><text[^>]*>#1 `,   // and lost from step 3
		`3 of 6\. Job #0 arrives for \[2,5\)\..* in place of job #1\.`, // to the third arrival
	} {
		if !regexp.MustCompile(want).Match(page) {
			t.Errorf("the page lacks %s", want)
		}
	}
}

func TestLargeGamesStaySmall(t *testing.T) {
	for _, s := range games(scenetest.Large(100_000)) {
		size := len(render(t, Page{Sections: []Section{s}}))
		if t.Logf("%s: %d bytes", s.Heading, size); size > 100_000 {
			t.Errorf("%s takes %d bytes, more than one a job", s.Heading, size)
		}
	}
}

func TestStepsCoverEveryArrival(t *testing.T) {
	for _, arrivals := range []int{1, 2, 500, 501, 100_000} {
		s := stepsOf(arrivals)
		if s[0] != 0 || s[len(s)-1] != arrivals-1 || len(slices.Compact(slices.Clone(s))) != len(s) || len(s) > 500 || arrivals <= 500 && len(s) != arrivals {
			t.Errorf("%d arrivals have the steps %v", arrivals, s)
		}
	}
}
