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
func plainScene(_ json.RawMessage, sides []side) *Scene {
	return &Scene{Plain: true, Panels: mapped(sides, func(s side) Panel {
		if Present(s.schedule) {
			return Panel{Lanes: []Lane{{Text: plainValue(s.schedule, listWidth)}}}
		}
		return Panel{Lanes: []Lane{{Text: plainList(s.decisions, listWidth)}}}
	})}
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
