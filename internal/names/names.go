// Package names finds what a mistyped name stands for.
package names

import (
	"strings"

	"github.com/agnivade/levenshtein"
)

// Suggest returns the known name that a mistyped one most likely stands for, the
// first on a tie, or "" if none is close. Case is ignored.
func Suggest(name string, known []string) string {
	name = strings.ToLower(name)
	best, least := "", min(len(name), 2+len(name)/4)
	for _, k := range known {
		if len(name) >= len(k)+least {
			continue
		}
		if d := levenshtein.ComputeDistance(name, strings.ToLower(k)); d < least {
			best, least = k, d
		}
	}
	return best
}

// Hint is " (did you mean NAME?)" with what [Suggest] finds, or "" if that finds nothing.
func Hint(name string, known []string) string {
	if near := Suggest(name, known); near != "" {
		return " (did you mean " + near + "?)"
	}
	return ""
}
