package extern

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/notice"
)

// program is a command, and what all the processes that run it have shown.
type program struct {
	command
	// greeting, unless nil, is the first message to each process. It answers once it has started.
	greeting []byte
	// longestLoad is how long that answer may take, however little the patience.
	longestLoad time.Duration
	// offline says that a message is a whole game, so that a process may end after any reply.
	offline bool
	// waitsForEnd says that an off-line program replies only once its input has ended.
	waitsForEnd atomic.Bool
	// startUp is how long the latest first reply took, or 0 before any.
	startUp atomic.Int64
	// mute says that a replay has confirmed that it gives no first reply, so
	// that there is no start-up to wait for.
	mute atomic.Bool
	// crashes holds the Rule of each crash that a replay has confirmed.
	crashes sync.Map
	// formCheck is nil unless it is a Python function that might belong in another form.
	formCheck *formCheck
}

// startUpAllowance is how much longer than the patience a first reply may take.
func (p *program) startUpAllowance(patience time.Duration) time.Duration {
	if known := time.Duration(p.startUp.Load()); known > 0 {
		return 3*known + patience/2
	}
	if p.mute.Load() {
		return 0
	}
	if p.greeting != nil {
		return max(5*time.Second, 3*patience) // for what the first call imports or compiles
	}
	return longestStartUp(patience)
}

// longestStartUp is how long a program of which nothing is known may take to start.
func longestStartUp(patience time.Duration) time.Duration { return max(20*time.Second, 10*patience) }

// askFirst asks a process that has just been started.
//
// A program that has never replied may be slow to start, or may be waiting for
// more input. Once the patience is spent, a second process is given the same
// message and then the end of its input. If that one ends, start-up is over,
// and the first gets one more patience rather than the whole allowance.
func (p *program) askFirst(ctx context.Context, running *process, message []byte, longest int, patience time.Duration) ([]byte, error) {
	limit := patience + p.startUpAllowance(patience)
	var second *process
	defer func() {
		if second != nil {
			second.stop(0)
		}
	}()
	began := time.Now()
	reply, err := running.ask(ctx, message, longest, func(waited time.Duration) bool {
		switch {
		case waited < patience || p.startUp.Load() > 0 || p.mute.Load() || p.greeting != nil:
		case second == nil:
			second = p.startWithInput(message)
		case second.hasExited():
			limit = min(limit, waited+max(patience, waited/2))
		}
		return waited < limit
	})
	if err == nil {
		p.startUp.Store(int64(min(time.Since(began), limit)))
		return reply, nil
	}
	if p.startUp.Load() > 0 {
		return nil, err
	}
	advice := "it has given no reply at all; if it is only slow to start, raise the patience"
	switch {
	case second == nil || !second.hasExited():
	case p.offline:
		p.waitsForEnd.Store(true)
	default:
		advice = "it waits for more input, or does not flush its output. An exec: program is on-line: it must answer each job, and flush, before it gets the next. " +
			"For one that needs the whole list, use exec-offline:"
	}
	if fault, ok := errors.AsType[*adversary.Fault](err); ok && fault.Kind == corpus.KindTimeout {
		fault.Detail += "; " + advice
	} else if !ok && second != nil {
		notice.Say(ctx, "the program was still silent at the end: %s", advice)
	}
	return nil, err
}

// startWithInput returns a process whose whole input is message, or nil.
func (p *program) startWithInput(message []byte) *process {
	running, err := p.start()
	if err != nil {
		return nil
	}
	whole := append([]byte(nil), message...)
	go func() {
		_, _ = running.in.Write(whole) // it ends when the process is stopped, if not before
		_ = running.in.Close()
	}()
	return running
}
