package scene

import (
	"encoding/json"
	"fmt"

	"github.com/gauntlet/gauntlet/internal/files/jsonpos"
	"github.com/gauntlet/gauntlet/internal/files/text"
)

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
