// Package timeline writes games and witnesses as text for a
// terminal. No line ends in a space, and users' text cannot steer the terminal.
package timeline

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/files/text"
	"github.com/gauntlet/gauntlet/internal/view/scene"
)

// pasteLimit is the length of the longest instance that is printed as JSON.
const pasteLimit = 400

// Witness is what a person reads under a refutation: what is wrong, the
// figures, the timeline, and the instance as JSON if it is short enough to
// paste. Every line ends in a line break.
func Witness(w corpus.Witness, names scene.Names) string {
	parts := []string{detail(w.Detail), figures(w)}
	for _, g := range scene.FromWitness(w, names) {
		parts = append(parts, Game(g))
	}
	parts = append(parts, paste(w.Instance))
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n")
}

// detail keeps the line breaks of a text that may hold a program's output.
func detail(words string) string {
	const mostLines, longestLine = 24, 400
	if words = strings.TrimSpace(words); words == "" {
		return ""
	}
	var out page
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\t", "    ").Replace(words), "\n")
	for _, line := range lines[:min(len(lines), mostLines)] {
		out.line(scene.Clip(text.Clean(line), longestLine))
	}
	if len(lines) > mostLines {
		out.line(fmt.Sprintf("… %d of %d lines left out", len(lines)-mostLines, len(lines)))
	}
	return out.String()
}

func figures(w corpus.Witness) string {
	var out page
	var rows [][]string
	if w.Kind != corpus.KindBound && w.Kind != "" {
		rows = append(rows, []string{"fault", text.Clean(string(w.Kind))})
	}
	rows = append(rows, []string{"instance", scene.Describe(w.Instance, w.Declaration)})
	for _, row := range append(rows, Values(w)...) {
		out.line(fmt.Sprintf("%-9s %s", row[0], row[1]))
	}
	return out.String()
}

// Values returns a witness's numbers, each as a name and a value.
func Values(w corpus.Witness) (rows [][]string) {
	row := func(name, value string) { rows = append(rows, []string{name, value}) }
	if scene.Present(w.AlgSchedule) {
		row("alg", cmp.Or(w.AlgFraction, fmt.Sprint(w.Alg)))
	}
	if opt := cmp.Or(w.OptFraction, fmt.Sprint(w.Opt)); scene.Present(w.OptSchedule) && w.OptExact {
		row("opt", opt)
	} else if scene.Present(w.OptSchedule) {
		row("opt", opt+" (a feasible stand-in, not proven best)")
	}
	if w.Ratio != "" {
		row("ratio", Ratio(w.Ratio))
	}
	if w.Mean != "" {
		row("mean", Ratio(w.Mean))
	}
	for _, name := range slices.Sorted(maps.Keys(w.With)) {
		value := cmp.Or(w.With[name].Fraction, fmt.Sprint(w.With[name].Value))
		if mean := w.With[name].Mean; mean != "" {
			value += " in this run, and a mean of " + Ratio(mean)
		}
		row(text.Clean(name), value)
	}
	if w.Changed != nil {
		row("changed", cmp.Or(w.Changed.Fraction, fmt.Sprint(w.Changed.Value))+" on "+scene.Describe(w.Changed.Instance, w.Declaration))
	}
	if w.Unit > 1 {
		row("unit", fmt.Sprintf("%d ticks", w.Unit))
	}
	if w.Seed != 0 {
		row("seed", fmt.Sprint(w.Seed))
	}
	return rows
}

func paste(instance json.RawMessage) string {
	var b bytes.Buffer
	if json.Compact(&b, instance) != nil || b.Len() > pasteLimit {
		return ""
	}
	return text.Clean(b.String()) + "\n"
}

type page struct{ strings.Builder }

func (p *page) line(s string) { p.WriteString(strings.TrimRight(s, " ") + "\n") }
