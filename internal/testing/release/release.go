// Package release builds what the benchmarks in bench compare: a released commit, and the current source.
package release

import (
	"os/exec"
	"path/filepath"
	"testing"
)

// root is the top of the clone, as a package in bench sees it.
const root = "../.."

// Source unpacks a commit into a temporary folder. It skips if the clone does not have the commit.
func Source(b *testing.B, commit string) (dir string) {
	if exec.Command("git", "cat-file", "-e", commit+"^{commit}").Run() != nil {
		b.Skipf("commit %s is not in this clone", commit)
	}
	dir = b.TempDir()
	run(b, root, "git", "archive", "-o", filepath.Join(dir, "source.tar"), commit)
	run(b, dir, "tar", "-xf", "source.tar")
	return dir
}

// Command builds the command of a commit, and returns its path.
func Command(b *testing.B, commit string) string { return build(b, Source(b, commit)) }

// CurrentCommand builds the command as it is now, and returns its path.
func CurrentCommand(b *testing.B) string { return build(b, root) }

func build(b *testing.B, source string) (command string) {
	command = filepath.Join(b.TempDir(), "gauntlet")
	run(b, source, "go", "build", "-o", command, "./cmd/gauntlet")
	return command
}

func run(b *testing.B, dir string, words ...string) {
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v: %v\n%s", cmd, err, out)
	}
}
