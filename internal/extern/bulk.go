package extern

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"strconv"
	"time"

	"github.com/gauntlet/gauntlet/adversary"
)

// Bulk has Python code play many small games in one exchange, which would
// otherwise cost far more than the games do. It is for code that draws no random
// numbers, on a built-in problem whose jobs are lengths. It explains no failure:
// the caller plays such games again, one by one. It is for one goroutine.
type Bulk struct {
	runner
	message []byte
	games   int
}

// NewBulk returns the bulk player of a name that [IsTraced]. Its process starts with the first games.
func NewBulk(name string, patience time.Duration) (*Bulk, error) {
	r, err := pythonRunner("gauntlet_play", name, patience)
	return &Bulk{runner: r}, err
}

// pythonRunner returns the runner of one of our modules, with the user's code of a name.
func pythonRunner(module, name string, patience time.Duration) (runner, error) {
	target, err := parsePython(name)
	if err != nil {
		return runner{}, fmt.Errorf("%s %w", name, err)
	}
	p, err := target.program(module, "")
	r := newRunner(p)
	r.patience = cmp.Or(patience, adversary.DefaultPatience)
	return r, err
}

// Close ends the process.
func (b *Bulk) Close() { b.dismiss(0) }

// Add adds a game. env is the JSON of its instance without the jobs.
func (b *Bulk) Add(env []byte, jobs []int64) {
	if b.games == 0 {
		b.message = append(b.message[:0], `["games"`...)
	}
	b.games++
	lengths := jobList{len(jobs), func(message []byte, job int) []byte { return strconv.AppendInt(message, jobs[job], 10) }}
	b.message = append(append(append(b.message, ",["...), env...), ',')
	b.message = append(lengths.appendTo(b.message), ']')
}

// PlayBulk plays the games that were added since the last call, of which there must
// be some. It returns nil unless each of them gave a list of whole numbers.
func PlayBulk[D any](ctx context.Context, b *Bulk) (schedules [][]D) {
	games := b.games
	b.ctx, b.games = ctx, 0
	b.message = append(b.message, "]\n"...)
	err := b.exchange(b.message, longestSchedule(len(b.message)), func(reply []byte) error {
		// A null would be read as the number 0.
		if bytes.Contains(reply, []byte("null")) || json.Unmarshal(reply, &schedules) != nil {
			return garbled(reply)
		}
		return nil
	})
	if err != nil || len(schedules) != games {
		return nil
	}
	return schedules
}
