package scene

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/internal/files/text"
)

// plainScene lists the schedules of a game that cannot be drawn.
func plainScene(g Game) *Scene {
	s := &Scene{Plain: true}
	add := func(role Role, label, value, list string) {
		s.Panels = append(s.Panels, Panel{Role: role, Label: label, Value: value, Lanes: []Lane{{Text: list}}})
	}
	if Present(g.AlgSchedule) {
		add(Algorithm, g.AlgLabel, "", plainValue(g.AlgSchedule, listWidth))
	} else if len(g.Decisions) > 0 {
		add(Algorithm, g.AlgLabel, brokeOffAfter(len(g.Decisions)), plainList(g.Decisions, listWidth))
	}
	for _, other := range g.Others {
		add(Rival, other.Label, "", plainValue(other.Schedule, listWidth))
	}
	if Present(g.OptSchedule) {
		add(Optimum, g.OptLabel, "", plainValue(g.OptSchedule, listWidth))
	}
	return s
}

// describePlain gives the jobs and then the other fields of any instance.
func describePlain(instance json.RawMessage) string {
	var fields map[string]json.RawMessage
	if json.Unmarshal(instance, &fields) != nil {
		return Clip(compact(instance), jobsWidth)
	}
	var parts, env []string
	if jobs, ok := fields["jobs"]; ok {
		parts = append(parts, "jobs "+plainValue(jobs, jobsWidth))
	}
	for _, key := range slices.Sorted(maps.Keys(fields)) {
		if !slices.Contains([]string{"problem", "name", "version", "jobs"}, key) {
			env = append(env, text.Clean(key)+" "+plainValue(fields[key], envWidth))
		}
	}
	if len(env) > 0 {
		parts = append(parts, Clip(strings.Join(env, ", "), envWidth))
	}
	return strings.Join(parts, ", ")
}

func plainValue(value json.RawMessage, width int) string {
	var items []json.RawMessage
	if !Present(value) || json.Unmarshal(value, &items) != nil {
		return Clip(compact(value), width)
	}
	return plainList(items, width)
}

func plainList(items []json.RawMessage, width int) string {
	return batches(mapped(items, compact), itself, width)
}

func compact(value json.RawMessage) string {
	var b bytes.Buffer
	if json.Compact(&b, value) != nil {
		return text.Clean(string(value))
	}
	return text.Clean(b.String())
}
