package extern

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/extern/python"
	"github.com/gauntlet/gauntlet/internal/files/jsonpos"
	"github.com/gauntlet/gauntlet/internal/notice"
)

// openPython returns the program of FORM:FILE:NAME.
func openPython(ctx context.Context, answers answerReader, name, problem string, settings Settings) (openedProgram, error) {
	target, err := parsePython(name)
	if err != nil {
		return openedProgram{}, err
	}
	p, isOnline, err := loadPython(ctx, target, settings)
	if err != nil {
		return openedProgram{}, fmt.Errorf("cannot start: %w", err)
	}
	isClass := isOnline && target.form.prefix == "python"
	if !isClass { // a class has no other form
		p.formCheck = newFormCheck(p.command, target, problem)
	}
	return openedProgram{program: p, protocol: pythonProtocol{answers}, isOnline: isOnline, takesBatches: true, usesLength: !isClass}, nil
}

// loadPython loads the user's code once, to see that it loads and of what kind it is.
func loadPython(ctx context.Context, target pythonName, settings Settings) (p *program, isOnline bool, err error) {
	if p, err = target.program("gauntlet_play", settings.Dir); err != nil {
		return nil, false, err
	}
	trial, err := p.start()
	if err != nil {
		return nil, false, err
	}
	began := time.Now()
	isOnline, err = p.greet(ctx, trial, cmp.Or(settings.Patience, adversary.DefaultPatience))
	p.longestLoad = 4 * time.Since(began)
	trial.stop(0)

	fault, isFault := errors.AsType[*adversary.Fault](err)
	switch {
	case !isFault || fault.Rule == loadRule:
		return p, isOnline, err
	case fault.Kind == corpus.KindTimeout:
		return nil, false, errors.New(`its file is still being imported. Put what it does as a script under if __name__ == "__main__", or raise the patience`)
	}
	return nil, false, fmt.Errorf("%s failed before the file was loaded: %w. If the interpreter is at fault, %s\n%s",
		python.Interpreter(), err, python.Advice, trial.stderr.String())
}

// loadRule is the Rule of the fault of a file that does not load.
const loadRule = "load"

// greet has a new process load the user's code. The error is the context's, or an [adversary.Fault].
func (p *program) greet(ctx context.Context, running *process, patience time.Duration) (isOnline bool, err error) {
	limit := max(p.longestLoad, longestStartUp(patience))
	line, err := running.ask(ctx, p.greeting, longestReply, func(waited time.Duration) bool { return waited < limit })
	if errors.Is(err, ErrSilent) {
		return false, ctx.Err() // a slow import is no sign of a hang
	}
	if err != nil {
		return false, err
	}
	var reply struct {
		Online *bool
		Error  string
	}
	switch err := json.Unmarshal(line, &reply); {
	case reply.Error != "":
		return false, &adversary.Fault{Kind: corpus.KindCrash, Rule: loadRule, Detail: reply.Error}
	case err != nil || reply.Online == nil:
		return false, nonsense(fmt.Sprintf("it printed %.100q as it started", line))
	}
	return *reply.Online, nil
}

// pythonProtocol is that of gauntlet_play.py.
type pythonProtocol struct{ answerReader }

// appendHead begins a message that starts a game.
func (p pythonProtocol) appendHead(message []byte, kind string, g game) []byte {
	if p.isDeclared { // its strings are told values. In another problem's environment they may be anything
		g.env = fmt.Appendf(nil, `{"fractions":%s}`, g.env)
	}
	return fmt.Appendf(message, `["%s",%d,%s,`, kind, g.seed, g.env)
}

func (p pythonProtocol) appendStart(message []byte, g game) []byte {
	length := "null"
	if g.length != unknownLength {
		length = strconv.Itoa(g.length)
	}
	return append(p.appendHead(message, "start", g), length+"]\n"...)
}

func (p pythonProtocol) appendJob(message []byte, job []byte) []byte {
	return fmt.Appendf(message, `["job",%s]`+"\n", job)
}

func (p pythonProtocol) appendList(message []byte, g game, jobs jobList) []byte {
	return append(jobs.appendTo(p.appendHead(message, "list", g)), "]\n"...)
}

func (p pythonProtocol) readDecision(ctx context.Context, reply []byte) (d any, err error) {
	entries, err := p.readSchedule(ctx, nil, reply)
	if err != nil {
		return d, err
	}
	if len(entries) != 1 {
		return d, garbled(reply)
	}
	return entries[0], nil
}

func (p pythonProtocol) readSchedule(ctx context.Context, schedule []any, reply []byte) ([]any, error) {
	root, syntax := jsonpos.One(string(reply))
	if syntax != nil {
		return schedule, garbled(reply)
	}
	var badEntry, ending *adversary.Fault
	for key, value := range root.Members() {
		switch key.Unquote() {
		case "schedule":
			schedule, badEntry = p.appendEntries(schedule, value)
		case "bad":
			ending = nonsense(value.Unquote())
		case "raised":
			ending = &adversary.Fault{Kind: corpus.KindCrash, Rule: root.Member("place").Unquote(), Detail: value.Unquote()}
		case "notice":
			notice.Say(ctx, "%s", value.Unquote())
		}
	}
	if first := cmp.Or(badEntry, ending); first != nil {
		return schedule, reported{first}
	}
	return schedule, nil
}

// askInto decodes the reply of one of our Python modules.
func (r *runner) askInto(reply any, message []byte, longest int) error {
	return r.exchange(message, longest, func(line []byte) error {
		if json.Unmarshal(line, reply) != nil {
			return garbled(line)
		}
		return nil
	})
}

// garbled is the fault of code that found our pipe, and wrote to it.
func garbled(reply []byte) error {
	return nonsense(fmt.Sprintf("the Python process sent %.100q in place of a reply", reply))
}
