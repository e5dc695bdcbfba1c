package cli_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/cli"
	"github.com/gauntlet/gauntlet/internal/testing/pythontest"
	"github.com/gauntlet/gauntlet/problems"
	"github.com/gauntlet/gauntlet/problems/all"
	binspec "github.com/gauntlet/gauntlet/problems/binpack"
)

// programs are the command, and one whose spec has nothing but the problem.
var programs = map[string]func() []cli.Registered{
	"gauntlet": sync.OnceValue(all.Specs),
	"bare": func() []cli.Registered {
		return []cli.Registered{cli.Register(problems.Spec[binpack.Env, int64, int]{Problem: binspec.Spec.Problem})}
	},
}

// TestMain puts the command on the tests' path.
func TestMain(m *testing.M) {
	cli.BuiltIn = programs["gauntlet"]()
	testscript.Main(m, map[string]func(){"gauntlet": func() { cli.Main(cli.BuiltIn...) }})
}

// In a script, "exits N COMMAND..." runs a command that must end with status N.
// One of [programs] runs in this process, since most commands cost less than a start.
func TestScripts(t *testing.T) {
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(root) // so that the working directory is put back
	python := pythontest.Find()
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join(root, "cli/testdata/scripts"),
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", root)
			env.Setenv("PYTHON", python)
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "python" {
				return false, fmt.Errorf("there is no condition %q", name)
			}
			return python != "", nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

func exits(ts *testscript.TestScript, _ bool, args []string) {
	if status := statusOf(ts, args[1], args[2:]); strconv.Itoa(status) != args[0] {
		ts.Fatalf("the status is %d, not %s", status, args[0])
	}
}

// workingDirectory is held by the one script whose folder it is.
var workingDirectory sync.Mutex

func statusOf(ts *testscript.TestScript, program string, args []string) int {
	if specs := programs[program]; specs != nil {
		workingDirectory.Lock()
		defer workingDirectory.Unlock()
		ts.Check(os.Chdir(ts.MkAbs(".")))
		return cli.Run(context.Background(), args, ts.Stdout(), ts.Stderr(), specs()...)
	}
	err := ts.Exec(program, args...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	ts.Check(err)
	return 0
}

func TestASpecIsValidatedWhenItIsRegistered(t *testing.T) {
	type spec = problems.Spec[binpack.Env, int64, int]
	set := problems.MachinesFlag().Set
	for want, change := range map[string]func(s *spec){
		"needs Rules, Format, Solve and Generate": func(s *spec) { s.Problem = nil },
		`its algorithm "nf" is taken`:             func(s *spec) { s.Algorithms = slices.Concat(s.Algorithms, s.Algorithms[:1]) },
		"needs a Pattern and a Build":             func(s *spec) { s.Algorithms = make([]problems.Algorithm[binpack.Env, int64, int], 1) },
		`its flag "a b"`:                          func(s *spec) { s.Flags = []problems.Flag{{Name: "a b", Set: set}} },
		"--seed of the problem binpack is taken":  func(s *spec) { s.Flags = []problems.Flag{{Name: "seed", Set: set}} },
		"its Board needs":                         func(s *spec) { s.Board = new(problems.Board[binpack.Env, int64, int]) },
	} {
		s := binspec.Spec
		change(&s)
		var out strings.Builder
		if status := cli.Run(t.Context(), []string{"list"}, &out, &out, cli.Register(s)); status != 2 || !strings.Contains(out.String(), want) {
			t.Errorf("status %d, %s\nwant %q", status, &out, want)
		}
	}
}
