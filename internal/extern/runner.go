package extern

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"time"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/notice"
)

// runner keeps one player's process, and decides which of its faults count.
type runner struct {
	program  *program
	ctx      context.Context
	patience time.Duration

	process *process // nil until it is needed, and after it has failed

	// signalled says that a signal from outside could have caused the latest crash.
	signalled bool
	// excused counts the crashes that a replay did not repeat, and no signal explains.
	excused int
}

func newRunner(p *program) runner {
	return runner{program: p, ctx: context.Background(), patience: adversary.DefaultPatience}
}

// reported is a fault that a process told of in a sound reply, such as an
// exception. It needs no replay, and the process can play on.
type reported struct{ *adversary.Fault }

func (r reported) Unwrap() error { return r.Fault }

// Limit tells the player when to give up, since a game does not time it.
func (r *runner) Limit(ctx context.Context, patience time.Duration) {
	r.ctx, r.patience = ctx, patience
}

func (r *runner) Close() error {
	r.dismiss(200 * time.Millisecond)
	return nil
}

func (r *runner) dismiss(grace time.Duration) {
	if r.process != nil {
		r.process.stop(grace)
		r.process = nil
	}
}

// exchange sends a message, and hands read the reply, of at most longest bytes.
// After any fault that is not [reported], the process is gone.
func (r *runner) exchange(message []byte, longest int, read func(reply []byte) error) error {
	r.signalled = false
	reply, err := r.ask(message, longest)
	if err == nil {
		err = read(reply)
	}
	_, isReported := errors.AsType[reported](err)
	if isReported && r.program.formCheck != nil {
		return cmp.Or(r.program.formCheck.misnamed(r.ctx, r.patience), err)
	}
	if err == nil || isReported || r.process == nil {
		return err
	}

	ended := r.process
	r.dismiss(0)
	if fault, isFault := errors.AsType[*adversary.Fault](err); isFault {
		if tail := ended.stderr.String(); tail != "" {
			fault.Detail += "\nits standard error ends:\n" + tail
		}
		r.signalled = fault.Kind == corpus.KindCrash && wasSignalled(ended.cmd)
	}
	return err
}

// ask starts a process if there is none.
func (r *runner) ask(message []byte, longest int) (reply []byte, err error) {
	if r.process != nil {
		reply, err = r.process.ask(r.ctx, message, longest, func(waited time.Duration) bool { return waited < r.patience })
		isDone := err != nil && r.program.offline && r.process.hasExited() && r.process.cmd.ProcessState.Success()
		if !isDone {
			return reply, err
		}
		r.dismiss(0) // it plays one game a process
	}
	if r.process, err = r.program.start(); err != nil {
		return nil, &adversary.Fault{Kind: corpus.KindCrash, Rule: "start", Detail: "the program did not start again: " + err.Error()}
	}
	if r.program.greeting != nil {
		if _, err := r.program.greet(r.ctx, r.process, r.patience); err != nil {
			return nil, err
		}
	}
	oneMessage := r.program.waitsForEnd.Load()
	r.process.mayEnd, r.process.oneMessage = r.program.offline, oneMessage
	reply, err = r.program.askFirst(r.ctx, r.process, message, longest, r.patience)
	if err != nil && r.ctx.Err() == nil && !oneMessage && r.program.waitsForEnd.Load() {
		notice.Say(r.ctx, "the program replies only once its input ends, so each game takes a new process. It is faster to answer each line, and flush")
		r.dismiss(0)
		return r.ask(message, longest)
	}
	return reply, err
}

// processFault returns the timeout or the crash of a process that err is, or nil.
func processFault(err error) *adversary.Fault {
	fault, isFault := errors.AsType[*adversary.Fault](err)
	_, isReported := errors.AsType[reported](err)
	if !isFault || isReported || fault.Kind != corpus.KindTimeout && fault.Kind != corpus.KindCrash {
		return nil
	}
	return fault
}

// confirm returns what counts of the error of an exchange: nil, an
// [adversary.Fault], or the error of a context that has ended. replay takes a
// new process through the game so far.
func (r *runner) confirm(err error, replay func() error) error {
	if fault := processFault(err); fault != nil && r.needsReplay(fault) {
		err = r.secondChance(fault, replay)
	}
	if err != nil && r.ctx.Err() != nil && !errors.Is(err, ErrSilent) {
		return r.ctx.Err() // the signal that ended the context may have reached the program too
	}
	return err
}

func (r *runner) needsReplay(fault *adversary.Fault) bool {
	_, confirmed := r.program.crashes.Load(fault.Rule)
	return r.ctx.Err() == nil && (fault.Kind == corpus.KindTimeout || r.signalled || !confirmed)
}

// secondChance replays the game after a timeout or a crash, and returns what came of that.
func (r *runner) secondChance(fault *adversary.Fault, replay func() error) error {
	isOwnCrash := fault.Kind == corpus.KindCrash && !r.signalled
	err := replay()
	again, failedAgain := errors.AsType[*adversary.Fault](err)
	switch {
	case err != nil && !failedAgain && fault.Kind == corpus.KindTimeout:
		return errors.Join(err, ErrSilent)
	case failedAgain && again.Kind != fault.Kind && again.Kind == corpus.KindTimeout:
		return replay() // this timeout is the first
	case failedAgain && again.Kind == corpus.KindTimeout:
		r.program.mute.Store(true)
	case failedAgain && again.Kind == corpus.KindCrash:
		r.program.crashes.Store(again.Rule, true)
	case err != nil:
	case isOwnCrash && r.excused > 0:
		r.dismiss(0)
		fault.Detail += "\nIt has crashed before, and a new process plays the same game through: does it keep state from earlier games?"
		return fault
	default:
		r.excuse(fault, isOwnCrash)
	}
	return err
}

// excuse passes over a fault that a replay did not repeat.
func (r *runner) excuse(fault *adversary.Fault, isOwnCrash bool) {
	if isOwnCrash {
		r.excused++
	}
	firstLine, _, _ := strings.Cut(fault.Detail, "\n")
	notice.Say(r.ctx, "%s. That did not happen on a replay, and is not counted", firstLine)
}
