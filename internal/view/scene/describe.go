package scene

import (
	"encoding/json"
	"fmt"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/files/jsonpos"
	"github.com/gauntlet/gauntlet/internal/files/text"
)

// The most columns that a list takes: of an instance's jobs, of its
// environment, and of a schedule that is not drawn.
const (
	jobsWidth = 100
	envWidth  = 80
	listWidth = 76
)

// Describe tells an instance in one line of bounded length: "jobs 3 2 2, period (4,7)". In a long
// list, what repeats is told in batches, as in "6 × (47 25 19)". declaration is as in a [Game].
func Describe(instance json.RawMessage, declaration string) string {
	if size, large := tooLarge(instance); large {
		return size
	}
	return painterOf(instance, declaration).describe(instance)
}

// listOf is a noun, in the right number, and then the items.
func listOf[T comparable](noun string, items []T, word func(T) string, width int) string {
	switch len(items) {
	case 0:
		return "no " + noun + "s"
	case 1:
		return noun + " " + Clip(word(items[0]), width)
	}
	return noun + "s " + batches(items, word, width)
}

func describeLengths[E any](in algos.Instance[E, int64]) string {
	return listOf("job", in.Jobs, in.Unit.Format, jobsWidth)
}

func pair(open string, a, b int64, shut string, unit algos.Unit) string {
	return open + unit.Format(a) + "," + unit.Format(b) + shut
}

// maxDrawn is the most jobs, or machines, of a game that is drawn. A layout
// takes about a kilobyte for each before it is cut down to a few rows.
const maxDrawn = 500_000

// tooLarge reports whether a list of the instance is too long to draw, and
// tells its size, as in "600000 jobs".
func tooLarge(instance json.RawMessage) (size string, large bool) {
	if len(instance) <= 2*maxDrawn { // an entry takes two bytes at least
		return "", false
	}
	root, syntax := jsonpos.One(string(instance))
	if syntax != nil {
		return "", false
	}
	for key, list := range root.Members() {
		entries := 0
		for range list.Items() {
			entries++
		}
		if entries > maxDrawn {
			return fmt.Sprintf("%d %s", entries, Clip(text.Clean(key.Unquote()), envWidth)), true
		}
	}
	return "", false
}
