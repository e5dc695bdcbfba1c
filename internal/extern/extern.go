// Package extern plays algorithms that run outside this process: a program in
// any language, or a Python class or function. docs/python.md gives their
// names and protocols.
//
// Neither the clock nor a signal may accuse a program. So when one falls silent
// or ends, a new process is taken through the same game, and the fault counts
// only if it happens again.
package extern

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"
)

// ErrSilent is joined to a context's error if the program seemed to hang when the context ended.
var ErrSilent = errors.New("the program was silent")

// Settings say how to open an algorithm.
type Settings struct {
	// Dir is the working directory of its processes, and so the base of any
	// relative path in its name. Empty means this process's.
	Dir string
	// Patience becomes the algorithm's.
	Patience time.Duration
}

// IsProgram reports whether an algorithm's name is that of one that runs outside this process.
// A form that fits only some problems leaves its prefix free for a spec's own NAME:PARAMETER.
func IsProgram(name string) bool {
	f, isPython := formOf(name)
	return isExec(name) || isPython && (f.problems == nil || strings.Count(name, ":") > 1)
}

// HasPrefix reports whether a name begins as that of a program does, even if it is incomplete.
func HasPrefix(name string) bool {
	_, isPython := formOf(name)
	return isPython || isExec(name)
}

// IsTraced reports whether a name is that of Python code that a [Tracer] can run.
func IsTraced(name string) bool {
	f, _ := formOf(name)
	return f.isTraced && IsProgram(name)
}

func isExec(name string) bool {
	return strings.HasPrefix(name, "exec:") || strings.HasPrefix(name, "exec-offline:")
}

// An openedProgram is one that was seen to start, and the way to play it.
type openedProgram struct {
	program  *program
	protocol protocol
	isOnline bool
	// takesBatches says that an on-line program can be sent a list at once, and
	// usesLength that its answers may depend on the length of that.
	takesBatches, usesLength bool
}

func (o openedProgram) newPlayer() *player {
	return &player{runner: newRunner(o.program), protocol: o.protocol}
}

func open(ctx context.Context, problem string, answers answerReader, name string, settings Settings) (opened openedProgram, err error) {
	prefix, rest, _ := strings.Cut(name, ":")
	f, isPython := formOf(name)
	switch {
	case isExec(name):
		opened, err = openExec(answers, rest, prefix == "exec-offline", settings)
	case !isPython:
		err = errors.New("is no program: write python:FILE:NAME, exec:COMMAND or exec-offline:COMMAND")
	case !f.fits(problem):
		err = fmt.Errorf("cannot play %s: %s: is for %s only; use python:FILE:NAME", problem, prefix, strings.Join(f.problems, ", "))
	default:
		opened, err = openPython(ctx, answers, name, problem, settings)
	}
	if err != nil {
		return opened, fmt.Errorf("%s %w", name, err)
	}
	return opened, nil
}
