package cli

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/extern"
)

// eachRecord acts on the records that the command line selects. It goes on past
// damaged files and failures, and reports them all.
func (k *keeper) eachRecord(cmd *cobra.Command, prefixes []string, act func(context.Context, corpus.Record) error) error {
	if choices := []string{expectStored, expectHeld}; !slices.Contains(choices, k.expect) {
		return unknown("expectation", k.expect, choices)
	}
	named := cmd.Flags().Changed("dir")
	if named {
		if _, err := os.ReadDir(k.dir); err != nil {
			return fmt.Errorf("cannot read the folder of --dir: %w", err)
		}
	}
	own, errs := corpus.Load(os.DirFS(k.dir))
	if k.expect == expectHeld && len(own) == 0 && len(prefixes) == 0 {
		return errors.Join(append(errs, fmt.Errorf("%s holds no witness, so --expect held would check nothing", k.dir))...)
	}
	if named && len(own) == 0 {
		k.out.note("%s holds no witness, so there are only the built-in ones", k.dir)
	}
	records, err := k.selectRecords(own, prefixes)
	errs = append(errs, err)
	k.warnOfUnusedRivals(records)
	for _, r := range records {
		if cmd.Context().Err() != nil {
			break
		}
		errs = append(errs, act(cmd.Context(), r))
	}
	k.out.interrupted(cmd.Context())
	return errors.Join(errs...)
}

// warnOfUnusedRivals finds a name of --with that is in none of the records.
func (k *keeper) warnOfUnusedRivals(records []corpus.Record) {
	given, _ := parseWith(k.with) // rivalsOf tells of a mistake
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if !slices.ContainsFunc(records, func(r corpus.Record) bool { return r.With[name] != "" }) {
			k.out.note("warning: --with %.60q means nothing: no witness has an algorithm of that name", name)
		}
	}
}

// selectRecords narrows the built-in records and the user's own to the ids and
// the problem that are asked for.
func (k *keeper) selectRecords(own []corpus.Record, prefixes []string) ([]corpus.Record, error) {
	all := filter(corpus.Builtin(), func(r corpus.Record) bool { return k.known.named(r.Problem) != nil })
	if k.expect == expectHeld && len(prefixes) == 0 {
		all = nil // the built-in ones are kept because they never hold
	}
	all = append(all, own...)
	var errs []error
	if len(prefixes) > 0 {
		for _, prefix := range prefixes {
			if len(withIDs(all, prefix)) == 0 {
				errs = append(errs, fmt.Errorf("no witness has an id that begins with %q", prefix))
			}
		}
		all, own = withIDs(all, prefixes...), withIDs(own, prefixes...)
	}
	problem := k.problem
	if problem == "" && k.algorithm != "" && len(all) > 0 {
		var err error
		_, algorithm := splitLabel(k.algorithm)
		if problem, err = k.known.problemMeant(algorithm, own, all); err != nil {
			return nil, errors.Join(append(errs, err)...)
		}
	}
	if problem == "" {
		return all, errors.Join(errs...)
	}
	selected := filter(all, func(r corpus.Record) bool { return r.Problem == problem })
	if len(selected) == 0 {
		_, err := k.known.find(problem)
		errs = append(errs, fmt.Errorf("none of the witnesses is of the problem %.60q", problem), err)
	} else if len(selected) < len(all) {
		k.out.note("only the witnesses of %s are taken; %d of other problems are left out", problem, len(all)-len(selected))
		if k.expect == expectHeld && k.problem == "" {
			k.out.note("those are not judged, so give --problem %s if only these are to hold", problem)
			k.out.exit(exitUndecided)
		}
	}
	return selected, errors.Join(errs...)
}

func withIDs(records []corpus.Record, prefixes ...string) []corpus.Record {
	return filter(records, func(r corpus.Record) bool {
		id := r.ID()
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(id, prefix) })
	})
}

func filter[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

// problemMeant tells the problem of an algorithm from the records that it is to
// be played on. A program does not say which problem it is for, and several
// problems have an algorithm called "ls", so the first of these that has any
// record decides: the user's records against that very algorithm, the user's
// records that it could stand in for, and all that it could be played on.
func (known *registry) problemMeant(algorithm string, own, all []corpus.Record) (string, error) {
	playable := func(r corpus.Record) bool {
		p, err := known.findOf(r)
		if err == nil && !extern.IsProgram(algorithm) {
			_, err = p.algorithm(algorithm)
		}
		return err == nil
	}
	for _, records := range [][]corpus.Record{
		filter(own, func(r corpus.Record) bool { return r.Algorithm == algorithm }),
		filter(own, func(r corpus.Record) bool {
			return playable(r) && (extern.IsProgram(r.Algorithm) || !extern.IsProgram(algorithm))
		}),
		filter(all, playable),
	} {
		var names []string
		for _, r := range records {
			names = append(names, r.Problem)
		}
		slices.Sort(names)
		names = slices.Compact(names)
		if len(names) == 1 {
			return names[0], nil
		}
		if len(names) > 1 {
			return "", fmt.Errorf("say with --problem which problem %.60q is for: there are witnesses of %s", algorithm, strings.Join(names, ", "))
		}
	}
	return "", fmt.Errorf("none of the witnesses is of a problem that has the algorithm %.60q; 'gauntlet list' names them", algorithm)
}
