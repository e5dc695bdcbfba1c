package cli

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/internal/testing/pythontest"
)

// The tests here read the manual as a user would. Each page gets a folder of its
// own, in which its fenced blocks are followed from top to bottom:
//
//   - A block with title="FILE" is saved as that file. If the file is one of
//     examples/, the block must be that file, whole.
//   - In a console block, a line that begins with "$ " is run by the shell, and
//     must print what follows it. A line "..." stands for any lines.
//   - The "run:" steps of a yaml block must succeed.
//
// With UPDATE=1, a command's output is written again if it has no "...", or only a last one.

// wholePages may hold no block that is not run. Their sh blocks are run in the clone.
var wholePages = []string{"README.md", "docs/tutorial.md"}

const anyLines = "...\n"

var (
	fence    = regexp.MustCompile("(?ms)^```(\\w*)(?: title=\"([^\"]+)\")?\n(.*?)^```$")
	prompt   = regexp.MustCompile(`(?m)^\$ `)
	workStep = regexp.MustCompile(`(?m)^[ -]*run: (.+)$`)
)

func readText(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func writeText(t *testing.T, path, text string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
		t.Fatal(err)
	}
}

func updating() bool { return os.Getenv("UPDATE") != "" }

func TestTheDocsShowRealOutput(t *testing.T) {
	clone, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("CLONE", clone)
	t.Setenv("GOBIN", t.TempDir())
	t.Setenv("GOSUMDB", "off") // a page's module needs only what the clone's go.sum has checked
	flags, err := exec.Command("go", "env", "GOFLAGS").Output()
	if err != nil {
		t.Fatal(err)
	}
	// These save processor time, and change no output. With one core, a command starts one interpreter.
	t.Setenv("GOFLAGS", strings.TrimSpace(string(flags))+" -vet=off -ldflags=-w -buildvcs=false")
	t.Setenv("GOMAXPROCS", "1")
	t.Chdir(clone)
	pages, _ := filepath.Glob("docs/*.md")
	for _, page := range append(pages, "README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			r := reader{T: t, page: page, clone: clone, folder: t.TempDir()}
			r.follow()
		})
	}
}

// A reader follows one page.
type reader struct {
	*testing.T
	page, clone, folder string
	status              int // of the last command
}

func (r *reader) follow() {
	err := errors.Join(
		os.Symlink(filepath.Join(r.clone, "examples"), filepath.Join(r.folder, "examples")),
		os.Symlink(r.clone, filepath.Join(r.folder, "gauntlet")), // where a workflow checks it out
	)
	if err != nil {
		r.Fatal(err)
	}
	text, isWhole := readText(r.T, r.page), slices.Contains(wholePages, r.page)
	blocks := fence.FindAllStringSubmatch(text, -1)
	if 2*len(blocks) != strings.Count(text, "```") {
		r.Fatal("a fence is indented, open, or has more than a language and a title")
	}
	for _, block := range blocks {
		switch language, title, body := block[1], block[2], block[3]; {
		case language == "console":
			r.runSession(body)
		case language == "yaml":
			r.runWorkflow(body)
		case title != "":
			r.save(title, body)
		case isWhole && language == "sh":
			r.runInClone(body)
		case isWhole:
			r.Errorf("nothing runs this block:\n%s", body)
		}
	}
}

func (r *reader) save(name, body string) {
	if !strings.HasPrefix(name, "examples/") {
		writeText(r.T, filepath.Join(r.folder, name), body)
	} else if body != readText(r.T, name) {
		r.Errorf("the page differs from %s", name)
	}
}

// run returns all that a command prints. In it, $? is the last command's status.
func (r *reader) run(dir, command string) string {
	if strings.Contains(command, ".py:") {
		pythontest.Need(r.T)
	}
	shell := exec.CommandContext(r.Context(), "sh", "-c", fmt.Sprintf("(exit %d); %s", r.status, command))
	shell.Dir = dir
	if strings.HasPrefix(command, "go test") {
		// Under -trimpath, only a workspace lets the page's module use the packages that the clone has compiled.
		shell.Env = append(shell.Environ(), "GOWORK="+filepath.Join(r.TempDir(), "go.work"))
		setUp := exec.CommandContext(r.Context(), "go", "work", "init", dir, r.clone)
		setUp.Env = shell.Env
		if out, err := setUp.CombinedOutput(); err != nil {
			r.Fatalf("%v: %s", err, out)
		}
	}
	out, err := shell.CombinedOutput()
	if shell.ProcessState == nil {
		r.Fatal(err)
	}
	r.status = shell.ProcessState.ExitCode()
	return string(out)
}

func (r *reader) mustSucceed(dir, command string) {
	out := r.run(dir, command)
	if r.status != 0 {
		r.Errorf("%s ends with status %d:\n%s", command, r.status, out)
	}
}

// runInClone leaves out make, since make test would run this test. CI must run those lines.
func (r *reader) runInClone(body string) {
	ci := strings.Split(readText(r.T, ".ci/run"), "\n")
	for line := range strings.Lines(body) {
		command, _, _ := strings.Cut(line, " #")
		command = strings.TrimSpace(command)
		if !strings.HasPrefix(command, "make ") {
			r.mustSucceed(r.clone, command)
		} else if !slices.Contains(ci, command) {
			r.Errorf(".ci/run does not run %s", command)
		}
	}
}

func (r *reader) runWorkflow(body string) {
	steps := workStep.FindAllStringSubmatch(body, -1)
	if steps == nil {
		r.Errorf("this workflow runs nothing:\n%s", body)
	}
	for _, step := range steps {
		r.mustSucceed(r.folder, step[1])
	}
}

func (r *reader) runSession(body string) {
	exchanges := prompt.Split(body, -1)
	if exchanges[0] != "" {
		r.Fatalf("this block does not begin with a command:\n%s", body)
	}
	updated := ""
	for _, exchange := range exchanges[1:] {
		command, shown, _ := strings.Cut(exchange, "\n")
		updated += "$ " + command + "\n" + r.check(command, shown)
	}
	if updated != body {
		writeText(r.T, r.page, strings.Replace(readText(r.T, r.page), body, updated, 1))
	}
}

// check runs a command, and returns what the page should show of its output.
func (r *reader) check(command, shown string) string {
	out := r.run(r.folder, command)
	if shown == anyLines && r.status != 0 {
		r.Fatalf("%s shows no output, and ends with status %d:\n%s", command, r.status, out)
	}
	pattern := "(?s)^" + strings.ReplaceAll(regexp.QuoteMeta(shown), regexp.QuoteMeta(anyLines), ".*") + "$"
	if regexp.MustCompile(pattern).MatchString(out) {
		return shown
	}
	head, isCut := strings.CutSuffix(shown, anyLines)
	if !updating() || strings.Contains(head, anyLines) {
		r.Errorf("%s prints\n%s", command, out)
		return shown
	}
	if !isCut {
		return out
	}
	lines := slices.Collect(strings.Lines(out))
	return strings.Join(lines[:min(len(lines), strings.Count(head, "\n"))], "") + anyLines
}

var (
	sectionLink = regexp.MustCompile(`\]\(([^)#:]*)#([^)]+)\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.+)$`)
	notInAnchor = regexp.MustCompile(`[^\pL\d _-]`)
)

func TestLinksToSectionsLeadToHeadings(t *testing.T) {
	t.Chdir("..")
	pages, _ := filepath.Glob("docs/*.md")
	for _, page := range append(pages, "README.md") {
		for _, link := range sectionLink.FindAllStringSubmatch(readText(t, page), -1) {
			target := page
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(page), link[1])
			}
			isLinked := func(h []string) bool {
				return strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(h[1]), ""), " ", "-") == link[2]
			}
			if !slices.ContainsFunc(heading.FindAllStringSubmatch(readText(t, target), -1), isLinked) {
				t.Errorf("%s: %s has no section %s", page, target, link[2])
			}
		}
	}
}

func TestTheReadmeListsEveryPage(t *testing.T) {
	t.Chdir("..")
	pages, _ := filepath.Glob("docs/*.md")
	for _, page := range pages {
		if !strings.Contains(readText(t, "README.md"), "]("+page+") |") {
			t.Errorf("the README's table lacks %s", page)
		}
	}
}
