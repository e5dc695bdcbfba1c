// Mutate checks that the tests notice a wrong verdict. It reads the list in
// mutants.txt, builds each package's tests once with every mutant behind a
// switch, and runs them with one mutant on at a time. It changes no source file.
//
// Run it from the module's root. Each argument selects the mutants whose line contains it.
package main

import (
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

//go:embed mutants.txt
var list string

func main() {
	if err := run(context.Background(), os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "mutate:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, selected []string) error {
	mutants, err := parse(list)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }() // it is only temporary files
	b := bench{dir: dir, binaries: map[string]string{}, took: map[suite]time.Duration{}}
	if err := b.writeOverlay(mutants); err != nil {
		return err
	}
	tried, survivors := 0, 0
	for number, m := range mutants {
		if len(selected) > 0 && !slices.ContainsFunc(selected, func(part string) bool { return strings.Contains(m.String(), part) }) {
			continue
		}
		killer, err := b.kill(ctx, number, m)
		if err != nil {
			return err
		}
		tried++
		if killer == "" {
			survivors++
			killer = "SURVIVED"
		}
		fmt.Printf("%s: %s\n", m, killer)
	}
	if survivors > 0 || tried == 0 {
		return fmt.Errorf("%d of %d mutants survived", survivors, tried)
	}
	fmt.Printf("The tests killed all %d mutants.\n", tried)
	return nil
}

// bench is a temporary folder with the mutated sources and the tests that are built from them.
type bench struct {
	dir      string
	binaries map[string]string       // by package
	took     map[suite]time.Duration // to pass with no mutant on
}

// mutantSwitch is added to every package that has a mutant.
const mutantSwitch = `package %s

import "os"

var mutantOn = os.Getenv("GAUNTLET_MUTANT")

func mutantValue[T any](number string, mutated, original T) T {
	if mutantOn == number {
		return mutated
	}
	return original
}
`

var packageClause = regexp.MustCompile(`(?m)^package (\w+)`)

func (b bench) writeOverlay(mutants []mutant) error {
	sources, err := mutate(".", mutants)
	if err != nil {
		return err
	}
	files := maps.Clone(sources)
	for path, source := range sources {
		files[filepath.Join(filepath.Dir(path), "mutant_switch.go")] = fmt.Sprintf(mutantSwitch, packageClause.FindStringSubmatch(source)[1])
	}
	replace := map[string]string{}
	for path, source := range files {
		replace[path] = filepath.Join(b.dir, strconv.Itoa(len(replace))+".go")
		if err := os.WriteFile(replace[path], []byte(source), 0o600); err != nil {
			return err
		}
	}
	overlay, err := json.Marshal(map[string]map[string]string{"Replace": replace})
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(b.dir, "overlay.json"), overlay, 0o600)
}

// kill returns the test that fails with the mutant on, or "" if none does.
func (b bench) kill(ctx context.Context, number int, m mutant) (string, error) {
	for _, s := range m.suites {
		if b.took[s] == 0 {
			failed, err := b.test(ctx, s, "")
			if err != nil {
				return "", err
			}
			if failed != "" {
				return "", fmt.Errorf("in %s, %s fails with no mutant on", s.pkg, failed)
			}
		}
		if failed, err := b.test(ctx, s, strconv.Itoa(number)); failed != "" || err != nil {
			return failed, err
		}
	}
	return "", nil
}

var failure = regexp.MustCompile(`--- FAIL: (\S+)|panic: (.*)`)

// test runs a suite, and returns its first failure.
func (b bench) test(ctx context.Context, s suite, mutantOn string) (failed string, err error) {
	if b.binaries[s.pkg] == "" {
		binary := filepath.Join(b.dir, strconv.Itoa(len(b.binaries))+".test")
		build := exec.CommandContext(ctx, "go", "test", "-c", "-vet=off", "-overlay", filepath.Join(b.dir, "overlay.json"), "-o", binary, s.pkg)
		if out, err := build.CombinedOutput(); err != nil {
			return "", fmt.Errorf("building the tests of %s: %w\n%s", s.pkg, err, out)
		}
		b.binaries[s.pkg] = binary
	}
	// A mutant that never ends is given up long after its suite would have passed.
	patience := 5 * time.Minute
	if mutantOn != "" {
		patience = 30*time.Second + 10*b.took[s]
	}
	cmd := exec.CommandContext(ctx, b.binaries[s.pkg], "-test.failfast", "-test.timeout="+patience.String(), "-test.run="+s.pattern)
	cmd.Dir, cmd.Env = s.pkg, append(os.Environ(), "GAUNTLET_MUTANT="+mutantOn)
	began := time.Now()
	out, err := cmd.CombinedOutput()
	if mutantOn == "" {
		b.took[s] = time.Since(began)
	}
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		return "", err
	}
	match := failure.FindSubmatch(out)
	if match == nil {
		return "", fmt.Errorf("the tests of %s ended without a failed test: %w\n%.2000s", s.pkg, err, out)
	}
	return string(match[1]) + string(match[2]), nil
}
