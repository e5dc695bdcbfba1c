package cli

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/internal/testing/browsertest"
)

func gauntlet(args ...string) (output string, status int) {
	var b bytes.Buffer
	status = Run(context.Background(), args, &b, &b, BuiltIn...)
	return b.String(), status
}

// expect runs the command, and returns its output.
func expect(t *testing.T, status int, want string, args ...string) string {
	t.Helper()
	out, got := gauntlet(args...)
	if got != status || !strings.Contains(out, want) {
		t.Errorf("%.200s: status %d, and %.600s\nwant status %d, and %q", strings.Join(args, " "), got, out, status, want)
	}
	return out
}

func file(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "in.json")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestBadInputNamesThePlaceAndTheCause(t *testing.T) {
	for content, want := range map[string]string{
		``:                                       "empty",
		`{"problem":"binpack","capacity":5,"job`: "line 1",
		`{"problem":"binpak"}`:                   "did you mean binpack",
		`{"problem":"binpack","capacity":5,"jobs":[1],"size":1}`:                          `unknown field "size"`,
		`{"problem":"binpack","capacity":5,"jobs":[1,0]}`:                                 "jobs[1]: length 0 is not positive",
		`{"problem":"binpack","capacity":5,"jobs":[5.5]}`:                                 "jobs[0]: size 5.5 exceeds the capacity 5",
		`{"problem":"ona","periods":[[1,4],[3,5]],"jobs":[1]}`:                            "periods[1]: (3, 5) overlaps (1, 4)",
		`{"problem":"mna","periods":[[4,6]],"repeat":6,"jobs":[5]}`:                       "jobs[0]: a job of length 5 can never be placed",
		`{"problem":"ona","periods":[],"jobs":[2000000000000000000,2000000000000000000]}`: "overflow",
		`{"problem":"zones","allowed":1e999999999,"jobs":[1]}`:                            "allowed",
		strings.Repeat("[", 1_000_000):                                                    "line 1",
	} {
		if out, status := gauntlet("solve", file(t, content)); status != exitUsage || !strings.Contains(out, want) || !strings.Contains(out, "in.json") {
			t.Errorf("%.80s: status %d, %s", content, status, out)
		}
	}
}

func TestEveryKindOfReportOpensInTheBrowser(t *testing.T) {
	named := file(t, `{"problem":"binpack","name":"<script>console.error(1)</script>","capacity":5,"jobs":[2,4,3]}`)
	tab := browsertest.Start(t)
	for command, controls := range map[string]int{
		"verify ona/ls-one-period zones/hnf-3": 1, "hunt zones hnf --cases 3000": 1, "duel ktrack greedy": 3,
		"run nf " + named: 1, "compare binpack ff bf": 0, "simulate hff --length 20": 0,
	} {
		page := filepath.Join(t.TempDir(), "report.html")
		if out, status := gauntlet(append(strings.Fields(command), "--report", page)...); status != 0 {
			t.Fatal(command, out)
		}
		if got := tab.Check(page); got != controls {
			t.Errorf("%s: %d step controls, want %d", command, got, controls)
		}
	}
}

func TestFalkenauerInstancesAgreeWithThePublishedOptima(t *testing.T) {
	data := os.Getenv("GAUNTLET_DATA")
	if data == "" {
		t.Skip("GAUNTLET_DATA is not set")
	}
	table, err := os.ReadFile(filepath.Join(data, "optima.csv"))
	if err != nil {
		t.Fatal(err)
	}
	records, err := csv.NewReader(bytes.NewReader(table)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"binpack/binpack1.txt", "binpack/binpack5.txt"} {
		out, _ := gauntlet("solve", "--json", "--timeout", "10m", filepath.Join(data, name))
		lines := strings.Split(out, "\n")
		for _, r := range records {
			var s solved
			if i, _ := strconv.Atoi(r[1]); r[0] == name && (json.Unmarshal([]byte(lines[i]), &s) != nil || s.Status != "optimal" || string(s.Value) != r[2]) {
				t.Errorf("%v: %.100s", r, lines[i])
			}
		}
	}
}

// The docs' other commands take too long to run here, but must be well formed,
// and their links must lead somewhere.
func TestTheDocsNameRealFlagsAndFiles(t *testing.T) {
	t.Chdir("..")
	pages, _ := filepath.Glob("docs/*.md")
	for _, page := range append(pages, "README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range regexp.MustCompile("(?m)^gauntlet (.*)$|\\| `(?:gauntlet )?((?:hunt|game|bound|certify|simulate) [a-z][^`]*)` \\|$").FindAllStringSubmatch(string(text), -1) {
			parses(t, m[1]+m[2])
		}
		for _, m := range regexp.MustCompile(`\]\(([^)#]+)`).FindAllStringSubmatch(string(text), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), m[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}
