// Package python carries the Python side of Gauntlet, and says how to start it.
//
// Nothing is installed or written to disk. The interpreter runs boot.py, which
// reads the other files of this folder from the first line of its input, the
// greeting, and calls the function main of one of them. gauntlet_play is the
// one that plays games. Any other can use gauntlet_user to load a user's code,
// to seed it, and to tell what it raised.
package python

import (
	"cmp"
	"embed"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/gauntlet/gauntlet/internal/extern/cmdline"
)

//go:embed boot.py
var boot string

//go:embed gauntlet_*.py
var modules embed.FS

// Advice is for an error that another interpreter would cure.
const Advice = "install Python 3.8 or later, or set PYTHON to the path of one"

// Interpreter is $PYTHON, or else python3.
func Interpreter() string { return cmp.Or(os.Getenv("PYTHON"), "python3") }

// Command returns the words that start the Python side in any working directory.
func Command() ([]string, error) {
	words := []string{Interpreter()}
	path, err := exec.LookPath(words[0])
	if err != nil {
		// It may be a command with arguments, such as "uv run python".
		words, _ = cmdline.Split(Interpreter())
		if len(words) > 1 {
			path, err = exec.LookPath(words[0])
		}
	}
	if err == nil {
		words[0], err = filepath.Abs(path)
	}
	if err != nil {
		return nil, fmt.Errorf("there is no interpreter %q: %s", Interpreter(), Advice)
	}
	return append(words, "-c", boot), nil
}

// Environment is this process's, with settings that make a set of strings
// iterate in one order in every process, and that leave no __pycache__ behind.
func Environment() []string {
	return append(os.Environ(), "PYTHONHASHSEED=0", "PYTHONDONTWRITEBYTECODE=1")
}

// Greeting returns the first line of input, which has the Python side call
// main(channel, **arguments) in the named module.
func Greeting(module string, arguments map[string]string) []byte {
	// Nothing here can fail: the files are embedded, and strings always have JSON.
	files, _ := modules.ReadDir(".")
	sources := map[string]string{}
	for _, file := range files {
		source, _ := modules.ReadFile(file.Name())
		sources[strings.TrimSuffix(file.Name(), ".py")] = string(source)
	}
	line, _ := json.Marshal(map[string]any{"sources": sources, "module": module, "arguments": arguments})
	return append(line, '\n')
}
