package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/gauntlet/gauntlet/internal/claims/proving"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/declare/greedy"
	"github.com/gauntlet/gauntlet/internal/declare/tomlfile"
	"github.com/gauntlet/gauntlet/internal/declare/vet"
	"github.com/gauntlet/gauntlet/internal/derive"
	"github.com/gauntlet/gauntlet/internal/files/text"
	"github.com/gauntlet/gauntlet/internal/proof/provecheck"
	"github.com/gauntlet/gauntlet/problems"
)

// This file makes problems of the declarations in a user's TOML files.

// readTOML returns the text of a claims file, or of a file of problems.
func readTOML(path string) (string, error) {
	data, err := text.ReadFile(path)
	if err != nil {
		return "", err
	}
	source, err := text.Decode(data)
	if err == nil && !text.IsUnicode(data) {
		err = errors.New("it is in a code page, which would have to be guessed: save it as UTF-8")
	}
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return source, nil
}

// readProblemFiles adds the problems of --problems.
func (known *registry) readProblemFiles() error {
	for _, path := range known.problemFiles {
		source, err := readTOML(path)
		if err != nil {
			return fmt.Errorf("--problems: %w", err)
		}
		count, err := known.declare(path, source)
		if err != nil {
			return err
		}
		if count == 0 {
			return fmt.Errorf("%s declares no problem; each begins with a line such as [problem.mine]", path)
		}
	}
	return nil
}

// declare adds the problems of a TOML text, and counts them. One that was declared before in the same words is no clash.
func (known *registry) declare(path, source string) (count int, err error) {
	taken := slices.Clone(derive.BuiltIn)
	for _, p := range known.problems {
		if p.Declared == nil {
			taken = append(taken, p.Name)
		}
	}
	declarations, err := tomlfile.Read(path, source, taken)
	if err != nil {
		return 0, err
	}
	for _, d := range declarations {
		switch earlier := known.named(d.Name); {
		case earlier == nil:
			p, err := known.problemOf(d)
			if err != nil {
				return 0, err
			}
			known.problems = append(known.problems, p)
		case earlier.Declaration() != d.Text:
			other := earlier.Declared.Place
			return 0, d.Place.Errorf("the name is taken by another declaration, on line %d of %s; rename one", other.Line, cmp.Or(other.File, "this program's own"))
		}
	}
	return len(declarations), nil
}

// problemOf returns the problem of a declaration, unless that would give wrong answers.
func (known *registry) problemOf(d *declare.Declaration) (*problem, error) {
	if err := vet.Check(d); err != nil {
		return nil, err
	}
	spec := problems.Spec[declare.Env, declare.Job, declare.Decision]{Problem: derive.New(d)}
	if !d.InBins {
		spec.Flags = []problems.Flag{problems.MachinesFlag()}
	}
	registered := Register(spec)
	if registered.err != nil {
		return nil, registered.err
	}
	p := registered.problem
	p.registry = known
	prover, typed := proving.Declared{Problem: spec.Problem, Declaration: d}, unlabelled[declare.Env, declare.Job, declare.Decision]
	p.prove = func(ctx context.Context, alg algorithm, with map[string]algorithm, o problems.ProveOptions) problems.Proof {
		if len(with) > 0 {
			return proving.Failed(errors.New("prove cannot honour --with on a declared problem. hunt takes it"))
		}
		return prover.Prove(ctx, typed(alg), o)
	}
	p.checkTree = func(ctx context.Context, alg algorithm, _ map[string]algorithm, c provecheck.Claim, tree io.Reader) (int64, error) {
		return prover.CheckTree(ctx, typed(alg), c, tree)
	}
	// A spec's Algorithms cannot have both first and first:TERM.
	p.lookup = func(name string, patience time.Duration) (algorithm, error) {
		alg, err := greedy.Named(d, name)
		return hideAlgorithm(spec.Problem, alg, patience), err
	}
	offer := func(stem, doc string) {
		p.names = append(p.names,
			listed{Problem: d.Name, Name: stem, Doc: doc, example: stem},
			listed{Problem: d.Name, Name: stem + ":TERM", Doc: stem + ", with the jobs by falling TERM", example: stem + ":" + d.Job[0].Name})
	}
	offer("first", "the first "+d.GroupNoun()+" that keeps the rule")
	if d.Cost != nil {
		offer("least", "the "+d.GroupNoun()+" whose cost with the job is least")
	}
	return p, nil
}
