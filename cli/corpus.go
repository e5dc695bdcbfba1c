package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/extern"
	"github.com/gauntlet/gauntlet/internal/view/scene"
	"github.com/gauntlet/gauntlet/internal/view/timeline"
	"github.com/gauntlet/gauntlet/props"
)

const defaultCorpus = "gauntlet-corpus"

// What a replay can be expected to give.
const (
	expectStored = "stored"
	expectHeld   = "held"
)

// save stores a witness, and says so on standard error.
func (out *output) save(dir string, r corpus.Record) error {
	r.Date = time.Now().UTC().Format(time.DateOnly)
	path, added, err := corpus.Save(dir, r)
	if err == nil {
		fmt.Fprintln(out.errOut, map[bool]string{true: "saved", false: "already stored as"}[added], path)
	}
	return err
}

// saveFindings stores a search's violation with its statement, and its worst
// case with the domain alone.
func (out *output) saveFindings(dir string, statement corpus.Record, source string, r props.Result) (err error) {
	if r.Witness != nil {
		statement.Source, statement.Witness = source, *r.Witness
		err = out.save(dir, statement)
	}
	if r.Worst != nil {
		worst := corpus.Record{Problem: statement.Problem, Algorithm: statement.Algorithm, Label: statement.Label, Domain: statement.Domain, Source: source, Witness: *r.Worst}
		worst.Witness.With, worst.Witness.Changed, worst.Witness.Mean = nil, nil, ""
		err = errors.Join(err, out.save(dir, worst))
	}
	return err
}

// keeper is the command corpus, and those under it.
type keeper struct {
	out   *output
	known *registry

	dir, problem     string
	algorithm, claim string
	expect           string
	with             []string
	bounds           []string
}

func corpusCommand(out *output, known *registry, files *loader) *cobra.Command {
	k := &keeper{out: out, known: known}
	cmd := &cobra.Command{Use: "corpus", Short: "List, show, add, shrink and replay stored witnesses", Args: cobra.NoArgs,
		Example: "  gauntlet corpus list\n  gauntlet corpus replay --dir witnesses",
		RunE:    func(cmd *cobra.Command, _ []string) error { return cmd.Help() }}
	cmd.PersistentFlags().StringVar(&k.dir, "dir", defaultCorpus, "your folder of witnesses, read beside the built-in ones")
	each := func(use, short string, act func(context.Context, corpus.Record) error) *cobra.Command {
		sub := &cobra.Command{
			Use: use + " [ID-PREFIX...]", Short: short, Example: "  gauntlet corpus " + use + " --dir witnesses",
			RunE: func(cmd *cobra.Command, args []string) error { return k.eachRecord(cmd, args, act) },
		}
		sub.Flags().StringVar(&k.problem, "problem", "", "only the witnesses of this problem")
		cmd.AddCommand(sub)
		return sub
	}
	each("list", "List witnesses", func(ctx context.Context, r corpus.Record) error { return k.listRecord(ctx, r, false) })
	each("show", "Draw witnesses", func(ctx context.Context, r corpus.Record) error { return k.listRecord(ctx, r, true) })
	shrink := each("shrink", "Shrink witnesses, and store the smaller ones beside them",
		func(ctx context.Context, r corpus.Record) error { return k.replayRecord(ctx, r, true) })
	replay := each("replay", "Play witnesses again; exit 1 if one does not end as expected",
		func(ctx context.Context, r corpus.Record) error { return k.replayRecord(ctx, r, false) })
	replay.Flags().StringVar(&k.expect, "expect", expectStored, "stored: each ends as it was stored; held: none of your own breaks its statement any more")
	for _, sub := range []*cobra.Command{replay, shrink} {
		sub.Flags().StringArrayVar(&k.with, "with", nil, "`NAME=ALGO` plays ALGO for that name of a stored bound; needed for a stored program")
		sub.Flags().StringVar(&k.algorithm, "algorithm", "", "play this algorithm instead; needed for a stored program or Python file")
	}
	cmd.AddCommand(k.addCommand(files), k.importCommand())
	return cmd
}

func (k *keeper) listRecord(ctx context.Context, r corpus.Record, draw bool) error {
	err := k.known.audit(ctx, r)
	switch {
	case ctx.Err() != nil: // the check was cut short
	case err == nil:
		k.out.describe(r, "", draw)
	case errors.Is(err, errUnchecked):
		k.out.describe(r, err.Error(), draw)
	default:
		k.out.describeUnsound(r, err)
	}
	return nil
}

func (out *output) describeUnsound(r corpus.Record, cause error) {
	out.exit(exitViolation)
	out.describe(r, "unsound: "+cause.Error(), false)
}

func (out *output) describe(r corpus.Record, outcome string, draw bool) {
	type described struct {
		ID      string `json:"id"`
		Outcome string `json:"outcome,omitempty"`
		// Plays is the algorithm that a label stands for.
		Plays string `json:"plays,omitempty"`
		corpus.Record
	}
	id, plays := r.ID(), ""
	if r.Label != "" {
		r.Algorithm, plays = r.Label, r.Algorithm
	}
	if out.emit(described{id, outcome, plays, r}) {
		return
	}
	bound := r.Bound
	if r.RandomOrder {
		bound += " in random order"
	}
	if r.Expected {
		bound += " in expectation"
	}
	line := fmt.Sprintf("%s  %-8s %-20s %-10s %-6s %-28s %s", id, r.Problem, r.Algorithm, r.Witness.Kind, r.Witness.Ratio, bound, outcome)
	fmt.Fprintln(out, plain(strings.TrimSpace(line)))
	if !draw {
		return
	}
	if r.Domain != nil {
		out.indented(plain("domain " + strings.Join(strings.Fields(string(r.Domain)), " ")))
	}
	out.indented(timeline.Witness(r.Witness, scene.Names{Algorithm: r.Algorithm, With: r.With}))
}

// against returns the record with another algorithm in place of its own. It is
// then no longer about a claim of the catalogue, but keeps that claim's domain.
func (known *registry) against(r corpus.Record, algorithm string) (corpus.Record, error) {
	r.Label, r.Algorithm = splitLabel(algorithm)
	if r.Claim == "" {
		return r, nil
	}
	s, err := known.searchOf(r.Claim)
	if err != nil {
		return r, err
	}
	r.Claim = ""
	r.Domain, err = json.Marshal(s.Domain())
	return r, err
}

func (k *keeper) replayRecord(ctx context.Context, stored corpus.Record, shrink bool) error {
	err := k.known.audit(ctx, stored)
	if err != nil && !errors.Is(err, errUnchecked) && ctx.Err() == nil {
		k.out.describeUnsound(stored, err)
		return nil
	}
	r := stored
	if k.algorithm != "" {
		if r, err = k.known.against(stored, k.algorithm); err != nil {
			return fmt.Errorf("%s: %w", stored.ID(), err)
		}
	} else if extern.IsProgram(r.Algorithm) {
		return fmt.Errorf("%s: a file's command is never run unasked; give it with --algorithm", stored.ID())
	}
	if r.With, err = rivalsOf(stored.With, k.with); err != nil {
		return fmt.Errorf("%s: %w", stored.ID(), err)
	}
	result := k.known.replay(ctx, &r, shrink)
	if ctx.Err() != nil {
		return nil // the caller says so
	}
	if result.Failure != nil {
		return fmt.Errorf("%s: %w", stored.ID(), result.Failure)
	}
	if shrink && result.Witness != nil {
		shrunk := r
		shrunk.Witness, shrunk.Source = *result.Witness, "shrunk from "+stored.ID()
		if shrunk.ID() != stored.ID() {
			return k.out.save(k.dir, shrunk)
		}
	}
	if k.expect == expectHeld {
		k.out.describe(stored, k.verdict(stored, result), false)
		return nil
	}
	outcome, status := k.outcome(ctx, stored, r, result)
	k.out.exit(status)
	k.out.describe(stored, outcome, false)
	return nil
}

// rivalsOf returns a stored statement's other algorithms, with those that the command line gives in their places.
func rivalsOf(stored map[string]string, pairs []string) (map[string]string, error) {
	given, err := parseWith(pairs)
	if err != nil {
		return nil, err
	}
	with := maps.Clone(stored)
	for name, algorithm := range stored {
		if given[name] == "" && extern.IsProgram(algorithm) {
			return nil, fmt.Errorf("a file's command is never run unasked; give it with --with %s=ALGO", name)
		}
		with[name] = cmp.Or(given[name], algorithm)
	}
	return with, nil
}

// verdict says whether a record's statement now holds on its instance, and sets the exit status.
func (k *keeper) verdict(stored corpus.Record, result props.Result) string {
	if result.Verdict == props.Held && brokeFunction(stored) || k.playedPartOfClaim(stored, result) {
		result.Verdict, result.Reason = props.Inconclusive, "the record does not hold the statement that it broke"
	}
	k.out.exitFor(result.Verdict)
	switch result.Verdict {
	case props.Refuted:
		detail, _, _ := strings.Cut(result.Witness.Detail, "\n")
		if result.Witness.Kind != corpus.KindBound {
			detail = string(result.Witness.Kind)
		}
		return "refuted: " + detail
	case props.Inconclusive:
		return "inconclusive: " + result.Reason
	}
	return string(props.Held)
}

// playedPartOfClaim reports whether a result is of less than a record's claim says.
// Another algorithm is held to the claim's bound alone. A fault breaks any claim.
func (k *keeper) playedPartOfClaim(stored corpus.Record, result props.Result) bool {
	isFault := result.Witness != nil && result.Witness.Kind != corpus.KindBound
	if k.algorithm == "" || stored.Claim == "" || isFault {
		return false
	}
	s, err := k.known.searchOf(stored.Claim)
	return err != nil || !s.IsBoundAlone()
}

// brokeFunction reports whether a record is a witness against a Go function, which no
// record can hold. The command's own records with no bound are worst cases.
func brokeFunction(r corpus.Record) bool {
	isViolation := r.Witness.Kind == corpus.KindBound && r.Witness.Detail != ""
	return isViolation && r.Bound == "" && r.Claim == "" && !strings.HasPrefix(r.Source, "gauntlet ")
}

// outcome compares a stored record with the result of playing it as played.
func (k *keeper) outcome(ctx context.Context, stored, played corpus.Record, result props.Result) (words string, status int) {
	now := result.Witness
	if now == nil && played.Bound == "" && played.Claim == "" {
		now = result.Worst
	}
	if now != nil && now.Kind == corpus.KindBound && played.Expected {
		// A new sample has another worst run. The stored one has its own seed.
		played.Bound, played.Expected, played.RandomOrder = "", false, false
		now = k.known.replay(ctx, &played, false).Worst
	}
	changed := "changed: now " + string(result.Verdict)
	if now == nil {
		return changed, exitViolation
	}
	sameAlgorithm := played.Algorithm == stored.Algorithm || played.Claim != ""
	switch how := difference(stored.Witness, *now, sameAlgorithm); {
	case how != "":
		return changed + "; " + how, exitViolation
	case played.Claim != "" && (played.Algorithm != stored.Algorithm || played.Bound != stored.Bound):
		return changed + "; its claim is about another algorithm or bound", exitViolation
	case stored.Witness.OptExact && !now.OptExact:
		return "undecided: the game is the same, and its optimum could not be proven again", exitUndecided
	}
	return "as stored", 0
}
