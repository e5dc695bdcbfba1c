package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/catalogue"
	"github.com/gauntlet/gauntlet/internal/text"
	"github.com/gauntlet/gauntlet/internal/timeline"
	"github.com/gauntlet/gauntlet/props"
)

const defaultCorpus = "gauntlet-corpus"

// save stores a witness, and says so on standard error.
func (a *app) save(dir string, r corpus.Record) error {
	r.Date = time.Now().UTC().Format(time.DateOnly)
	path, added, err := corpus.Save(dir, r)
	if err == nil {
		fmt.Fprintln(a.errOut, map[bool]string{true: "saved", false: "already stored as"}[added], path)
	}
	return err
}

func (b binding[E, J, D]) replay(ctx context.Context, r corpus.Record, shrink bool) props.Result {
	alg, err := b.algorithm(r.Algorithm)
	if err != nil {
		return props.Result{Failure: err}
	}
	claim := props.Claim[E, J, D]{Problem: b.Problem, Algorithm: alg, Bound: r.Bound, Domain: props.Domain{General: true, Irregular: true}}
	if shrink {
		return props.Shrink(ctx, claim, r.Witness)
	}
	return props.Replay(ctx, claim, r.Witness)
}

func (b binding[E, J, D]) decode(d props.Domain, data []byte) instance {
	return loaded[E, J, D]{b, b.Decode(d, data)}
}

func (l loaded[E, J, D]) record() corpus.Record {
	inTicks := algos.Instance[E, J]{Env: l.in.Env, Jobs: l.in.Jobs}
	return corpus.Record{Problem: l.name(), Witness: corpus.Witness{Instance: l.Format.Marshal(inTicks)}}
}

// replay plays a record again, and fills in what its claim says it is about.
func replay(ctx context.Context, r *corpus.Record, shrink bool) props.Result {
	if r.Claim == "" {
		p, err := findProblem(r.Problem)
		if err != nil {
			return props.Result{Failure: err}
		}
		return p.replay(ctx, *r, shrink)
	}
	entries, _ := catalogue.Select([]string{r.Claim})
	if len(entries) != 1 || len(entries[0].Searches()) == 0 {
		return props.Result{Failure: fmt.Errorf("%q is not one claim about instances", r.Claim)}
	}
	s := entries[0].Searches()[0]
	_, r.Algorithm, r.Bound = s.Subject()
	return s.Replay(ctx, r.Witness, shrink)
}

type corpusFlags struct {
	dir    string
	record corpus.Record
}

func (a *app) corpus() *cobra.Command {
	var f corpusFlags
	cmd := &cobra.Command{Use: "corpus", Short: "List, show, add, shrink and replay stored witnesses", Args: cobra.NoArgs,
		Example: "  gauntlet corpus list\n  gauntlet corpus replay --dir witnesses",
		RunE:    func(cmd *cobra.Command, _ []string) error { return cmd.Help() }}
	cmd.PersistentFlags().StringVar(&f.dir, "dir", defaultCorpus, "your folder of witnesses, read beside the built-in ones")
	each := func(use, short string, act func(ctx context.Context, r corpus.Record) error) *cobra.Command {
		sub := &cobra.Command{
			Use: use + " [ID-PREFIX...]", Short: short, Example: "  gauntlet corpus " + use + " --dir witnesses",
			RunE: func(cmd *cobra.Command, args []string) error {
				return a.eachRecord(f.dir, args, func(r corpus.Record) error { return act(cmd.Context(), r) })
			},
		}
		cmd.AddCommand(sub)
		return sub
	}
	each("list", "List witnesses", func(_ context.Context, r corpus.Record) error { a.describe(r, "", false); return nil })
	each("show", "Draw witnesses", func(_ context.Context, r corpus.Record) error { a.describe(r, "", true); return nil })
	for _, sub := range []*cobra.Command{
		each("replay", "Play witnesses again; exit 1 if one no longer ends as stored", func(ctx context.Context, r corpus.Record) error {
			return a.replayRecord(ctx, &f, r, false)
		}),
		each("shrink", "Shrink witnesses, and store the smaller ones beside them", func(ctx context.Context, r corpus.Record) error {
			return a.replayRecord(ctx, &f, r, true)
		}),
	} {
		sub.Flags().StringVar(&f.record.Algorithm, "algorithm", "", "play this algorithm instead; needed for a stored exec: command")
	}
	cmd.AddCommand(a.corpusAdd(&f), a.corpusImport(&f))
	return cmd
}

// eachRecord goes on past damaged files and failures, and reports them all.
func (a *app) eachRecord(dir string, prefixes []string, act func(corpus.Record) error) error {
	records, errs := corpus.Load(os.DirFS(dir))
	matched := false
	for _, r := range append(corpus.Builtin(), records...) {
		if len(prefixes) == 0 || slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(r.ID(), p) }) {
			matched, errs = true, append(errs, act(r))
		}
	}
	if !matched {
		errs = append(errs, fmt.Errorf("no witness has an id that begins with %q", prefixes))
	}
	return errors.Join(errs...)
}

func (a *app) describe(r corpus.Record, outcome string, draw bool) {
	if a.json {
		emit(a, struct {
			ID      string `json:"id"`
			Outcome string `json:"outcome,omitempty"`
			corpus.Record
		}{r.ID(), outcome, r})
		return
	}
	line := fmt.Sprintf("%s  %-8s %-20s %-10s %-6s %-28s %s", r.ID(), r.Problem, r.Algorithm, r.Witness.Kind, r.Witness.Ratio, r.Bound, outcome)
	if fmt.Fprintln(a.out, plain(strings.TrimSpace(line))); draw {
		a.indented(timeline.Witness(r.Witness))
	}
}

func (a *app) replayRecord(ctx context.Context, f *corpusFlags, stored corpus.Record, shrink bool) error {
	r := stored
	if f.record.Algorithm != "" {
		r.Algorithm, r.Claim = f.record.Algorithm, ""
	} else if strings.HasPrefix(r.Algorithm, "exec:") {
		return fmt.Errorf("%s: a file's command is never run unasked; give it with --algorithm", stored.ID())
	}
	result := replay(ctx, &r, shrink)
	now := result.Witness
	switch {
	case result.Failure != nil:
		return fmt.Errorf("%s: %w", stored.ID(), result.Failure)
	case shrink && now != nil:
		if r.Witness, r.Source = *now, "shrunk from "+stored.ID(); r.ID() != stored.ID() {
			return a.save(f.dir, r)
		}
	case now == nil && r.Bound == "" && r.Claim == "":
		now = result.Worst
	}
	outcome := "as stored"
	if now == nil || now.Kind != stored.Witness.Kind || now.Alg != stored.Witness.Alg {
		outcome = "changed: now " + string(result.Verdict)
		a.exit(exitViolation)
	}
	a.describe(stored, outcome, false)
	return nil
}

// store plays an instance, and keeps the violation, or else the game.
func (a *app) store(ctx context.Context, f *corpusFlags, in instance, source string) error {
	r := in.record()
	r.Algorithm, r.Bound, r.Claim, r.Source = f.record.Algorithm, f.record.Bound, f.record.Claim, source
	if r.Algorithm == "" && r.Claim == "" {
		return errors.New("say what it is a witness against, with --algorithm or --claim")
	}
	switch result := replay(ctx, &r, r.Claim != "" || r.Bound == ""); {
	case result.Failure != nil:
		return result.Failure
	case result.Witness != nil:
		r.Witness = *result.Witness
	case result.Worst != nil && r.Bound == "" && r.Claim == "":
		r.Witness = *result.Worst
	default:
		return fmt.Errorf("%s is no witness: the verdict on it is %s. %s", source, result.Verdict, result.Reason)
	}
	return a.save(f.dir, r)
}

func (f *corpusFlags) against(cmd *cobra.Command) *cobra.Command {
	cmd.Flags().StringVar(&f.record.Algorithm, "algorithm", "", "the algorithm to play")
	cmd.Flags().StringVar(&f.record.Bound, "bound", "", "the bound that it breaks")
	cmd.Flags().StringVar(&f.record.Claim, "claim", "", "or else the claim of the catalogue that it refutes")
	return cmd
}

func (a *app) corpusAdd(f *corpusFlags) *cobra.Command {
	return f.against(&cobra.Command{
		Use: "add FILE...", Short: "Play instances, and store them", Args: cobra.MinimumNArgs(1),
		Example: "  gauntlet corpus add examples/weekend.json --algorithm ls --bound 'alg <= 3/2*opt'",
		RunE: func(cmd *cobra.Command, args []string) error {
			all, err := a.loadAll(args)
			for _, in := range all {
				err = errors.Join(err, a.store(cmd.Context(), f, in, "gauntlet corpus add"))
			}
			return err
		},
	})
}

var fuzzFile = regexp.MustCompile(`^go test fuzz v1\s+\[\]byte\((".*")\)\s*$`)

func (a *app) corpusImport(f *corpusFlags) *cobra.Command {
	var h huntFlags
	cmd := f.against(&cobra.Command{
		Use: "import PROBLEM FILE", Short: "Store a failure file of 'go test -fuzz'; give the target's domain too", Args: cobra.ExactArgs(2),
		Example: "  gauntlet corpus import ona testdata/fuzz/FuzzMine/* --periods 1 --claim ona/ls-one-period",
		RunE: func(cmd *cobra.Command, args []string) error {
			p, err := findProblem(args[0])
			if err != nil {
				return err
			}
			file, err := text.ReadFile(args[1])
			if err := errors.Join(err, h.resolve(cmd, p)); err != nil {
				return err
			}
			if h.domain.Periods > 1000 || h.domain.MaxJobs > 100_000 {
				return errors.New("no fuzz target has that domain")
			}
			data, err := text.Decode(file)
			m := fuzzFile.FindStringSubmatch(data)
			if m != nil {
				data, err = strconv.Unquote(m[1])
			}
			if err != nil || m == nil {
				return fmt.Errorf("%s is not a fuzzer's file of one []byte", args[1])
			}
			return a.store(cmd.Context(), f, p.decode(h.domain, []byte(data)), "go test -fuzz")
		},
	})
	h.domainFlags(cmd)
	return cmd
}
