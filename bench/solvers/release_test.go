package solvers_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/gauntlet/gauntlet/internal/testing/release"
)

const releasedCommit = "7f875ed"

// solveFiles returns the command's user time, and how many instances it proved.
func solveFiles(b *testing.B, command string, files []string) (seconds, proven float64) {
	for _, file := range files {
		cmd := exec.Command(command, "solve", "--json", "--timeout", limit.String(), file)
		out, err := cmd.Output()
		if len(out) == 0 {
			b.Fatalf("%v: %v", cmd, err)
		}
		seconds += cmd.ProcessState.UserTime().Seconds()
		proven += float64(bytes.Count(out, []byte(`"status":"optimal"`)))
	}
	return seconds, proven
}

// BenchmarkAgainstRelease gives two public sets to both commands.
func BenchmarkAgainstRelease(b *testing.B) {
	dir := filepath.Join(os.Getenv("GAUNTLET_DATA"), "binpack")
	if _, err := os.Stat(dir); err != nil {
		b.Skip("GAUNTLET_DATA does not name the public sets: ", err)
	}
	released, current := release.Command(b, releasedCommit), release.CurrentCommand(b)
	for _, set := range [][2]string{{"Falkenauer-T", "binpack[5-8].txt"}, {"Scholl-3", "scholl3/*"}} {
		b.Run(set[0], func(b *testing.B) {
			files, err := filepath.Glob(filepath.Join(dir, set[1]))
			if len(files) == 0 {
				b.Fatal("no file is ", set[1], err)
			}
			before, provenBefore := solveFiles(b, released, files)
			now, proven := solveFiles(b, current, files)
			report(b, map[string]float64{"s-released": before, "proven-released": provenBefore, "s": now, "proven": proven, "x": before / now})
		})
	}
}
