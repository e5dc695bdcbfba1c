// Package layers tests that imports run as docs/architecture.md says.
package layers

import (
	"io/fs"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/gauntlet/gauntlet/"

// layers are in rising order. A package is in the layer of the longest entry
// that it begins with, and may import its own layer and those before it.
var layers = [][]string{
	{"internal/arith", "internal/files", "internal/names", "internal/blame", "internal/watchdog", "internal/fit", "internal/notice", "internal/searching"},
	{"algos"},
	{"internal/declare"},
	{"internal/search", "invariants", "corpus", "internal/declare/referee"},
	{"internal/solve"},
	{"algos/exact"},
	{"adversary", "internal/generate", "internal/view", "internal/declare/vet"},
	{"internal/opaque"},
	{"internal/extern", "internal/proof"},
	{"internal/judge"},
	{"internal/hunt"},
	{"props"},
	{"fuzz", "internal/fuzzfile", "internal/claims", "internal/derive", "props/declared"},
	{"problems"},
	{"cli"},
	{"problems/all"},
	{"cmd", "examples", "bench", "internal/testing"},
}

func layerOf(path string) int {
	layer, longest := -1, 0
	for i, rooms := range layers {
		for _, room := range rooms {
			if strings.HasPrefix(path+"/", room+"/") && len(room) > longest {
				layer, longest = i, len(room)
			}
		}
	}
	return layer
}

// watchSource opens every folder of the module. The test cache does not see what
// 'go list' reads, and would otherwise keep a pass after an import has changed.
func watchSource(t *testing.T) {
	t.Helper()
	err := filepath.WalkDir("../../..", func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".git" && entry.IsDir() {
			return fs.SkipDir
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// imports lists, for each of the module's packages, a field of 'go list'.
func imports(t *testing.T, field string) map[string][]string {
	t.Helper()
	watchSource(t)
	out, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .`+field+` " "}}`, module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	all := map[string][]string{}
	for line := range strings.Lines(strings.ReplaceAll(string(out), module, "./")) {
		paths := strings.Fields(line)
		all[strings.TrimPrefix(paths[0], "./")] = paths[1:]
	}
	if len(all["cli"]) == 0 {
		t.Fatalf("the command imports nothing in\n%s", out)
	}
	return all
}

func TestImportsRunDownTheLayers(t *testing.T) {
	for importer, paths := range imports(t, "Imports") {
		if layerOf(importer) < 0 {
			t.Errorf("%s is in no layer", importer)
		}
		for _, path := range paths {
			if own, ours := strings.CutPrefix(path, "./"); ours && layerOf(own) > layerOf(importer) {
				t.Errorf("%s imports %s, of a higher layer", importer, own)
			}
		}
	}
}

func isProblem(path string) bool {
	return regexp.MustCompile(`^\./(algos|problems)/`).MatchString(path) && path != "./algos/exact"
}

func TestTheCommandImportsNoProblem(t *testing.T) {
	all := imports(t, "Imports")
	for _, importer := range []string{"cli", "problems", "internal/claims/catalogue"} {
		if i := slices.IndexFunc(all[importer], isProblem); i >= 0 {
			t.Errorf("%s imports %s", importer, all[importer][i])
		}
	}
}

func TestTheProverAndItsCheckerShareNothing(t *testing.T) {
	const prover, checker = "internal/proof/prove", "internal/proof/provecheck"
	all := imports(t, "Deps")
	if slices.Contains(all[prover], "./"+checker) {
		t.Errorf("%s depends on %s", prover, checker)
	}
	for _, ofTheProver := range []string{prover, "internal/proof/piecewise", "internal/proof/cone"} {
		if slices.Contains(all[checker], "./"+ofTheProver) {
			t.Errorf("%s depends on %s", checker, ofTheProver)
		}
	}
}

func TestWhatPackagesPullIn(t *testing.T) {
	ofTheCommand := regexp.MustCompile(`spf13|progressbar|levenshtein|toml|gonum|pgregory|gopter`)
	library := regexp.MustCompile(`^(algos|invariants|corpus|adversary|props$|fuzz)`)
	for importer, paths := range imports(t, "Deps") {
		for _, path := range paths {
			if strings.HasPrefix(importer+"/", "internal/search/") && (isProblem(path) || path == "./corpus" || path == "./invariants") {
				t.Errorf("the search engine's %s depends on %s", importer, path)
			}
			if library.MatchString(importer) && ofTheCommand.MatchString(path) {
				t.Errorf("the library's %s depends on %s", importer, path)
			}
		}
	}
}
