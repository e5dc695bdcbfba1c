package scene

import (
	"encoding/json"

	"github.com/gauntlet/gauntlet/algos"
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
