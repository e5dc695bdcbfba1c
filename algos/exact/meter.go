package exact

import "context"

// meter returns a function that charges steps, and reports whether the search
// may go on. It looks at the context once in a few thousand steps.
func (l Limits) meter(ctx context.Context) func(steps int64) bool {
	var spent, poll int64
	live := true
	return func(steps int64) bool {
		if spent += steps; spent >= poll {
			live, poll = ctx.Err() == nil, spent+4096
		}
		return live && (l.Steps == 0 || spent <= l.Steps)
	}
}
