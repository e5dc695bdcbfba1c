// Package timeline draws instances, schedules and witnesses as text.
package timeline

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
)

// Schedule is a feasible schedule as JSON, and what to call it.
type Schedule struct {
	Label string
	JSON  json.RawMessage
}

// Draw returns a line that sums up the instance, and the schedules one above
// the other. A problem from outside the module gets plain lists.
func Draw(instance json.RawMessage, schedules ...Schedule) (summary, picture string) {
	for _, ok := range []bool{
		draw(corpus.BinPack, drawBins, instance, schedules, &summary, &picture),
		draw(corpus.Zones, drawZones, instance, schedules, &summary, &picture),
		draw(corpus.ONA, drawCalendar, instance, schedules, &summary, &picture),
		draw(corpus.MNA, drawCalendar, instance, schedules, &summary, &picture),
		draw(corpus.KTrack, drawTracks, instance, schedules, &summary, &picture),
	} {
		if ok {
			return summary, picture
		}
	}
	for _, s := range schedules {
		picture += row(s.Label, clip(string(s.JSON)))
	}
	return clip(string(instance)), picture
}

type labelled[D any] struct {
	label   string
	entries []D
}

func draw[E, J, D any](f *corpus.Format[E, J, D], drawer func(algos.Instance[E, J], []labelled[D]) (string, string),
	instance json.RawMessage, schedules []Schedule, summary, picture *string,
) bool {
	if !strings.Contains(string(instance[:min(len(instance), 40)]), `"`+f.Problem()+`"`) {
		return false
	}
	in, err := f.Unmarshal(instance)
	if err != nil {
		return false
	}
	var typed []labelled[D]
	for _, s := range schedules {
		entries, err := f.UnmarshalSchedule(s.JSON, &in)
		if err != nil || len(entries) != len(in.Jobs) {
			return false
		}
		typed = append(typed, labelled[D]{s.Label, entries})
	}
	*summary, *picture = drawer(in, typed)
	return true
}

// Witness tells a witness to a person.
func Witness(w corpus.Witness) string {
	schedules, values := []Schedule{{"opt", w.OptSchedule}}, fmt.Sprintf("%s; opt %d", w.Kind, w.Opt)
	if w.Kind == corpus.KindBound {
		schedules = slices.Insert(schedules, 0, Schedule{"alg", w.AlgSchedule})
		values = fmt.Sprintf("alg %d, opt %d, ratio %s", w.Alg, w.Opt, w.Ratio)
	}
	if !w.OptExact {
		values += " (opt is a feasible schedule, not proven best)"
	}
	summary, picture := Draw(w.Instance, schedules...)
	text := strings.TrimLeft(w.Detail+"\n"+summary+"\n"+values+"\n"+picture, "\n")
	if w.Kind != corpus.KindBound && len(w.Decisions) > 0 {
		answers, _ := json.Marshal(w.Decisions) // they are JSON already
		text += "answers " + clip(string(answers)) + "\n"
	}
	if len(w.Instance) <= 400 {
		text += string(w.Instance) + "\n"
	}
	return Plain(text)
}

// Plain replaces the control characters in users' text, but for line breaks.
func Plain(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return '?'
		}
		return r
	}, s)
}

func clip(s string) string {
	if r := []rune(s); len(r) > 200 {
		return string(r[:200]) + " …"
	}
	return s
}

func row(label, text string) string {
	return strings.TrimRight(fmt.Sprintf("%-8s%s", label, text), " ") + "\n"
}

// batches lists lengths, with repeats as "6 × (47 25 19)".
func batches(lengths []int64, unit algos.Unit) string {
	var b strings.Builder
	for len(lengths) > 0 && b.Len() < 400 {
		period, times := 1, 1
		for p := 1; p <= min(12, len(lengths)); p++ {
			end := p
			for end < len(lengths) && lengths[end] == lengths[end-p] {
				end++
			}
			if t := end / p; t > 2 && p*t > max(period*times, 3) {
				period, times = p, t
			}
		}
		words := make([]string, period)
		for i := range words {
			words[i] = unit.Format(lengths[i])
		}
		if group := strings.Join(words, " "); times == 1 {
			b.WriteString(group + " ")
		} else {
			fmt.Fprintf(&b, "%d × (%s) ", times, group)
		}
		lengths = lengths[period*times:]
	}
	return clip(strings.TrimSpace(b.String()))
}
