package report

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/gauntlet/gauntlet/internal/testing/scenetest"
	"github.com/gauntlet/gauntlet/internal/view/scene"
)

// named is a game whose algorithm has the given name.
func named(name string) Section {
	g := scenetest.Small()[0].Game
	g.AlgLabel = name
	return Section{Games: []scene.Game{g}}
}

func tikzOf(t *testing.T, s Section) string {
	t.Helper()
	figure, err := Page{Sections: []Section{s}}.TikZ()
	if err != nil {
		t.Fatal(err)
	}
	return string(figure)
}

func TestANameStaysTextInTeX(t *testing.T) {
	for name, want := range map[string]string{
		`\relax{a}`:  `\ensuremath{\backslash}relax\ensuremath{\{}a\ensuremath{\}}`,
		`a_b&c#1%`:   `a\_b\&c\#1\%`,
		`^^5c--`:     `\^{}\^{}5c-{}-{}`,
		"Dósa\n長":    `D\'{o}sa\ensuremath{\backslash}u000a\ensuremath{\backslash}u9577`,
		"Do\u0301sa": `D\'{o}sa`,
	} {
		figure := tikzOf(t, named(name))
		if !strings.Contains(figure, "{"+want+": makespan 11}") || strings.ContainsFunc(figure, func(r rune) bool { return r > unicode.MaxASCII }) {
			t.Errorf("%q is not spelled %s in\n%s", name, want, figure)
		}
	}
}

// hatching matches the places of a rectangle's slanting lines. They take most of TeX's time,
// and are clipped, so one figure has them all and the others only the two outermost.
var hatching = regexp.MustCompile(`\{(-?\d+),-?\d+,\.\.\.,(-?\d+)\}`)

func TestFiguresFitAPageOfAnArticle(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("the figures are not typeset: there is no pdflatex on PATH")
	}
	if exec.CommandContext(t.Context(), "kpsewhich", "tikz.sty").Run() != nil {
		t.Skip("the figures are not typeset: TikZ is not installed")
	}
	sections := slices.Concat(games(scenetest.Small()), games(scenetest.Large(3000)), charts(), []Section{markedUp(), {Chart: markedUp().Chart}})
	var characters []rune
	for r := range rune(0x180) {
		characters = append(characters, r)
	}
	for some := range slices.Chunk(append(characters, []rune("–—…−≈≤≥∞↑↓→αβγδελμρ")...), 8) {
		sections = append(sections, Section{Games: []scene.Game{{AlgLabel: string(some), AlgSchedule: []byte("[]")}}})
	}
	document := `\documentclass{article}\usepackage{tikz}\begin{document}` + "\n"
	dir := samplesDir(t)
	for i, s := range sections {
		name, figure := fmt.Sprintf("figure-%d.tex", i), tikzOf(t, s)
		if i > 0 && *keep == "" {
			figure = hatching.ReplaceAllString(figure, "{$1,$2}")
		}
		if err := os.WriteFile(filepath.Join(dir, name), []byte(figure), 0o644); err != nil {
			t.Fatal(err)
		}
		document += `\noindent\input{` + name + "}\\par\n"
	}
	if err := os.WriteFile(filepath.Join(dir, "samples.tex"), []byte(document+`\end{document}`), 0o644); err != nil {
		t.Fatal(err)
	}
	typeset := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-no-shell-escape", "samples.tex")
	typeset.Dir = dir
	if out, err := typeset.CombinedOutput(); err != nil {
		t.Fatalf("pdflatex: %v\n%s", err, out)
	}
	log, err := os.ReadFile(filepath.Join(dir, "samples.log"))
	if err != nil {
		t.Fatal(err)
	}
	for _, complaint := range regexp.MustCompile(`(Overfull|Missing character|Font Warning).*`).FindAll(log, -1) {
		t.Errorf("pdflatex: %s", complaint)
	}
}
