package extern

import (
	"context"
	"errors"
	"fmt"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/internal/extern/cmdline"
	"github.com/gauntlet/gauntlet/internal/files/jsonpos"
)

// openExec returns the program of a command line, once it has seen that it starts.
func openExec(answers answerReader, line string, offline bool, settings Settings) (openedProgram, error) {
	words, err := cmdline.Split(line)
	if err != nil || len(words) == 0 {
		return openedProgram{}, errors.New("is not a command: it needs at least one word, and its quotes closed")
	}
	p := &program{command: command{words: words, dir: settings.Dir}, offline: offline}
	trial, err := p.start()
	if err != nil {
		return openedProgram{}, fmt.Errorf("cannot start: %w", err)
	}
	trial.stop(0)
	return openedProgram{program: p, protocol: execProtocol{answers}, isOnline: !offline}, nil
}

// execProtocol is that of exec: and exec-offline:.
type execProtocol struct{ answerReader }

func (e execProtocol) appendStart(message []byte, g game) []byte {
	return fmt.Appendf(message, `{"type":"start","seed":%d,%s`+"\n", g.seed, g.env[1:])
}

func (e execProtocol) appendJob(message []byte, job []byte) []byte {
	return fmt.Appendf(message, `{"type":"job","job":%s}`+"\n", job)
}

func (e execProtocol) readDecision(_ context.Context, reply []byte) (any, error) {
	d, err := e.decision(reply)
	if err != nil {
		return d, nonsense(fmt.Sprintf("the reply %.100q is no decision: %v", reply, err))
	}
	return d, nil
}

func (e execProtocol) appendList(message []byte, g game, jobs jobList) []byte {
	message = fmt.Appendf(message, `{"type":"instance","seed":%d,%s,"jobs":`, g.seed, g.env[1:len(g.env)-1])
	return append(jobs.appendTo(message), "}\n"...)
}

func (e execProtocol) readSchedule(_ context.Context, schedule []any, reply []byte) ([]any, error) {
	root, syntax := jsonpos.One(string(reply))
	if syntax != nil || root.Kind() != jsonpos.Object || root.Member("schedule").Kind() != jsonpos.List {
		return schedule, nonsense(fmt.Sprintf(`the reply %.100q is not of the form {"schedule": [...]}`, reply))
	}
	if repeated := jsonpos.Repeated[any](root); repeated != nil {
		return schedule, nonsense(fmt.Sprintf("the reply %.100q has a %s", reply, repeated.Cause))
	}
	schedule, fault := e.appendEntries(schedule, root.Member("schedule"))
	if fault != nil {
		return schedule, fault
	}
	return schedule, nil
}

// appendEntries reads a list of schedule entries, up to the first that is none.
func (a answerReader) appendEntries(schedule []any, entries jsonpos.Value) ([]any, *adversary.Fault) {
	for _, entry := range entries.Items() {
		d, err := a.entry([]byte(entry.Text))
		if err != nil {
			return schedule, nonsense(fmt.Sprintf("the answer %.100s is no schedule entry: %v", entry.Text, err))
		}
		schedule = append(schedule, d)
	}
	return schedule, nil
}
