package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// compared is as much of a line of compare's JSON as the tests read.
type compared struct {
	Instances int
	Mean      float64
	Sources   []sourceCount
	LeftOut   []leftOut `json:"left_out"`
	Others    *compared
}

func firstCompared(t *testing.T, args ...string) (line compared) {
	t.Helper()
	out := expect(t, 0, "", append([]string{"compare", "--json"}, args...)...)
	if err := json.NewDecoder(strings.NewReader(out)).Decode(&line); err != nil {
		t.Fatal(err, out)
	}
	return line
}

func TestCompareKeepsAUsersFilesApart(t *testing.T) {
	easy := file(t, `{"problem":"binpack","capacity":4,"jobs":[2,2]}`)
	mixed := firstCompared(t, "binpack", "bf", "--file", easy, "--instances", "3")
	if mixed.Instances != 1 || mixed.Mean != 1 || mixed.Sources[0] != (sourceCount{"file " + easy, 1}) {
		t.Errorf("the user's file: %+v", mixed)
	}
	if mixed.Others == nil || mixed.Others.Mean <= 1 || mixed.Others.Sources[1] != (sourceCount{"seed 0", 3}) {
		t.Errorf("the other instances: %+v", mixed.Others)
	}
	if alone := firstCompared(t, "binpack", "bf", "--file", easy, "--only-files"); alone.Instances != 1 || alone.Others != nil {
		t.Errorf("with --only-files: %+v", alone)
	}
	expect(t, 0, "from the built-in corpus, 3 from seed 7", "compare", "binpack", "bf", "--instances", "3", "--seed", "7")
}

func TestCompareNamesWhatItLeavesOut(t *testing.T) {
	regular := file(t, `{"problem":"zones","allowed":4,"jobs":[2,2]}`)
	irregular := file(t, `{"problem":"zones","name":"tides","cycle":[[6,4],[3,7]],"jobs":[2,2]}`)
	args := []string{"zones", "ls", "hff", "--only-files", "--file", irregular}
	expect(t, exitUndecided, "left out of file "+irregular+": tides (hff: outside", append([]string{"compare"}, args...)...)
	line := firstCompared(t, append(args, "--file", regular)...)
	if line.Instances != 1 || len(line.LeftOut) != 1 || line.LeftOut[0].Name != "tides" {
		t.Errorf("%+v", line)
	}
}

// expectInterrupted runs the command with ctx in place of the signals.
func expectInterrupted(ctx context.Context, t *testing.T, args ...string) {
	t.Helper()
	var out bytes.Buffer
	if status := Run(ctx, args, &out, &out, BuiltIn...); status != exitUndecided || !strings.Contains(out.String(), "interrupted") {
		t.Errorf("%v: status %d, %s", args, status, &out)
	}
}

func TestAnInterruptionDoesNotWaitForAProgram(t *testing.T) {
	const silent = "exec:sleep 3600"
	for _, args := range [][]string{
		{"compare", "binpack", silent}, {"simulate", silent}, {"duel", "zones", silent}, {"run", silent, "../examples/weekend.json"},
	} {
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		expectInterrupted(ctx, t, append(args, "--patience", "1h")...)
		cancel()
	}
}

func TestAnInterruptedCommandIsUndecidedAndWritesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	path := filepath.Join(t.TempDir(), "out")
	for _, args := range [][]string{
		{"compare", "binpack", "ff", "exec:false"},
		{"compare", "binpack", "ff", "--baseline", path, "--update"},
		{"simulate", "hff", "--csv", path},
		{"corpus", "replay"},
		{"corpus", "add", "../examples/weekend.json", "--algorithm", "ls", "--dir", path},
	} {
		expectInterrupted(ctx, t, args...)
		if _, err := os.Stat(path); err == nil {
			t.Fatalf("%v wrote its file", args)
		}
	}
}

// cancelOnWrite stands for a signal that comes as a result is printed.
type cancelOnWrite context.CancelFunc

func (cancel cancelOnWrite) Write(p []byte) (int, error) {
	cancel()
	return len(p), nil
}

func TestVerifyIsUndecidedIfASignalLeavesClaimsUnchecked(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	const claim = "[[claim]]\nproblem = 'binpack'\nalgorithm = 'nf'\nbound = 'alg <= opt'\n"
	claims := file(t, claim+"id = 'known'\nexpect = 'refuted'\n"+claim+"id = 'false'\n")
	var errOut bytes.Buffer
	status := Run(ctx, []string{"verify", "--file", claims, "--workers", "1"}, cancelOnWrite(cancel), &errOut, BuiltIn...)
	if status != exitUndecided || !strings.Contains(errOut.String(), "interrupted") {
		t.Errorf("status %d, %s", status, &errOut)
	}
}
