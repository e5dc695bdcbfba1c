// Package build_test measures what it costs to compile against Gauntlet.
package build_test

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/gauntlet/gauntlet/internal/testing/release"
)

const (
	releasedCommit = "dc1d3cb"
	module         = "github.com/gauntlet/gauntlet"
	// edits is how often the test is edited and built again.
	edits = 3
)

// run returns the processor time of a command, with that of its children.
func run(b *testing.B, dir string, words ...string) float64 {
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v: %v\n%s", cmd, err, out)
	}
	return (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func write(b *testing.B, path, text string) {
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		b.Fatal(err)
	}
}

// copies returns the released source and the current one.
func copies(b *testing.B) (released, current string) {
	released, current = release.Source(b, releasedCommit), b.TempDir()
	list := must(exec.Command("git", "-C", "../..", "ls-files", "-z", "--cached", "--others", "--exclude-standard").Output())
	for name := range strings.SplitSeq(string(list), "\x00") {
		data, err := fs.ReadFile(os.DirFS("../.."), name)
		if err != nil {
			continue // it was deleted; if the build needs it, the build says so
		}
		if err := os.MkdirAll(filepath.Join(current, filepath.Dir(name)), 0o700); err != nil {
			b.Fatal(err)
		}
		write(b, filepath.Join(current, name), string(data))
	}
	return released, current
}

// buildCommand compiles all of Gauntlet that the command needs, and links it.
func buildCommand(b *testing.B, source string) float64 {
	list := exec.Command("go", "list", "-deps", "-f", "{{if not (and .Module .Module.Main)}}{{.ImportPath}}{{end}}", "./cmd/gauntlet")
	list.Dir = source
	run(b, source, append([]string{"go", "build"}, strings.Fields(string(must(list.Output())))...)...) // the libraries are not counted
	// A flag that changes nothing, and is new each time, keeps the build cache from answering.
	uncached := fmt.Sprintf("-gcflags=%s/...=-D=/%d", module, time.Now().UnixNano())
	return run(b, source, "go", "build", uncached, "-o", "command", "./cmd/gauntlet")
}

var readmeTest = regexp.MustCompile("(?s)```go title=\"mine_test.go\"\n(.*?)```")

// userModule returns a function that edits the README's test, in a module that
// uses source, and builds it again.
func userModule(b *testing.B, source string) (editAndBuild func() float64) {
	test := readmeTest.FindSubmatch(must(os.ReadFile("../../README.md")))
	if test == nil {
		b.Fatal("the README has no mine_test.go")
	}
	dir := b.TempDir()
	for _, name := range []string{"go.mod", "go.sum"} {
		write(b, filepath.Join(dir, name), string(must(os.ReadFile(filepath.Join(source, name)))))
	}
	run(b, dir, "go", "mod", "edit", "-module", "example.com/mine", "-require", module+"@v0.0.0", "-replace", module+"="+source)
	editAndBuild = func() float64 {
		// The edit changes the code, or the linker would have nothing to do.
		write(b, filepath.Join(dir, "mine_test.go"), fmt.Sprintf("%s\nvar Edit = %d\n", test[1], time.Now().UnixNano()))
		return run(b, dir, "go", "test", "-run", "^$")
	}
	editAndBuild()
	return editAndBuild
}

// BenchmarkBuild compares two builds with those of the released commit, in processor time.
func BenchmarkBuild(b *testing.B) {
	released, current := copies(b)
	report := func(b *testing.B, before, now float64) {
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(before, "s-released")
		b.ReportMetric(now, "s")
		b.ReportMetric(now/before, "ratio")
	}
	b.Run("command", func(b *testing.B) { report(b, buildCommand(b, released), buildCommand(b, current)) })
	b.Run("edit", func(b *testing.B) {
		editReleased, editCurrent := userModule(b, released), userModule(b, current)
		var before, now float64
		for range edits {
			before += editReleased() / edits
			now += editCurrent() / edits
		}
		report(b, before, now)
	})
}
