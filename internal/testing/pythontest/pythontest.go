// Package pythontest finds an interpreter for the tests that play Python.
package pythontest

import (
	"os"
	"os/exec"
	"sync"
	"testing"

	"github.com/gauntlet/gauntlet/internal/extern/python"
)

// find sets $PYTHON, for the rest of the process, to an interpreter that has
// numpy, or else to one that has not. The path leads past any slow launcher.
var find = sync.OnceValues(func() (path string, hasNumpy bool) {
	for _, imports := range []string{"sys, numpy", "sys"} {
		for _, candidate := range []string{python.Interpreter(), "/usr/bin/python3"} {
			out, err := exec.Command(candidate, "-c", "import "+imports+"; print(sys.executable, end='')").Output()
			if err == nil && os.Setenv("PYTHON", string(out)) == nil {
				return string(out), imports != "sys"
			}
		}
	}
	return "", false
})

// Find returns the interpreter that algorithms will use, or "" if there is none.
func Find() string {
	path, _ := find()
	return path
}

// Need returns the interpreter that algorithms will use, or skips the test if there is none.
func Need(t testing.TB) string {
	t.Helper()
	path := Find()
	if path == "" {
		t.Skip("there is no Python: set PYTHON")
	}
	return path
}

// NeedNumpy is like [Need], for an interpreter that has numpy.
func NeedNumpy(t testing.TB) string {
	t.Helper()
	path, hasNumpy := find()
	if !hasNumpy {
		t.Skip("there is no Python with numpy: set PYTHON")
	}
	return path
}
