package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/files/text"
	"github.com/gauntlet/gauntlet/internal/search/ranges"
	"github.com/gauntlet/gauntlet/internal/view/scene"
	"github.com/gauntlet/gauntlet/internal/view/timeline"
	"github.com/gauntlet/gauntlet/props"
)

func searchFlags(cmd *cobra.Command, o *props.Options) {
	f := cmd.Flags()
	f.Uint64Var(&o.Seed, "seed", 0, "seed of the search")
	f.DurationVar(&o.Budget, "budget", 0, "time to search for, such as 10s")
	f.Int64Var(&o.Cases, "cases", 0, "instances to try; with no --budget, the seed fixes the result")
	f.IntVar(&o.Workers, "workers", 0, "parallel workers (default: one a core)")
}

func expected(e catalogue.Entry) string {
	if e.False {
		return "refuted"
	}
	return "holds"
}

// withSource is a claim's statement, and after a separator its source, if it has one.
func withSource(e catalogue.Entry, separator string) string {
	if e.Source == "" {
		return e.Statement
	}
	return e.Statement + separator + "(" + e.Source + ")"
}

// allClaims are those of every problem, in the catalogue's order.
func (known *registry) allClaims() (all []catalogue.Entry) {
	for _, p := range known.problems {
		all = append(all, Registered{problem: p}.Claims()...)
	}
	return catalogue.Sorted(all)
}

// selectClaims returns those of the claims file, if one is named, and otherwise the specs' own.
func selectClaims(out *output, known *registry, flags *pflag.FlagSet, prefixes []string) ([]catalogue.Entry, error) {
	if flags.Changed("file") {
		return fileClaims(out, known, flags.Lookup("file").Value.String(), prefixes, flags)
	}
	all := known.allClaims()
	if len(all) == 0 {
		return nil, errors.New("this program has no claims of its own to check; give a claims file with --file")
	}
	isTaken := map[string]bool{}
	for _, e := range all {
		if isTaken[e.ID] {
			out.note("two claims have the id %q, so neither can be named alone", e.ID)
		}
		isTaken[e.ID] = true
	}
	return selectFrom(all, prefixes)
}

func selectFrom(all []catalogue.Entry, prefixes []string) ([]catalogue.Entry, error) {
	entries, bad := catalogue.Select(all, prefixes)
	if entries != nil {
		return entries, nil
	}
	var ids []string
	for _, e := range all {
		ids = append(ids, e.ID)
	}
	return nil, fmt.Errorf("%w; 'gauntlet claims' lists them", unknown("claim", bad, ids))
}

func withClaimsFile(cmd *cobra.Command) *cobra.Command {
	cmd.Flags().String("file", "", "a TOML file of your own claims, in place of the built-in ones")
	return cmd
}

func claimsCommand(out *output, known *registry) *cobra.Command {
	return withClaimsFile(&cobra.Command{
		Use: "claims [ID-PREFIX...]", Short: "List the claims that verify checks", Example: "  gauntlet claims ona/",
		RunE: func(cmd *cobra.Command, args []string) error {
			entries, err := selectClaims(out, known, cmd.Flags(), args)
			var rows [][]string
			for _, e := range entries {
				if !out.emit(map[string]string{"id": e.ID, "statement": e.Statement, "source": e.Source, "expected": expected(e)}) {
					rows = append(rows, []string{e.ID, expected(e), withSource(e, " ")})
				}
			}
			out.table(rows)
			return err
		},
	})
}

// verified is a claim's line of JSON.
type verified struct {
	ID       string `json:"id"`
	Expected string `json:"expected"`
	catalogue.Report
	Undefined int64    `json:"undefined"` // even if it is 0
	Proved    []string `json:"proved,omitempty"`
}

func verifyCommand(out *output, known *registry) *cobra.Command {
	var o catalogue.Options
	var details bool
	cmd := &cobra.Command{
		Use: "verify [ID-PREFIX...]", Short: "Check the papers' claims, or your own, against exact solvers",
		Example: "  gauntlet verify\n  gauntlet verify ona/ls-one-period --blind\n  gauntlet verify ktrack/ --cases 5000000 --seed 7\n  gauntlet verify --file examples/claims.toml",
		RunE: func(cmd *cobra.Command, args []string) error {
			entries, err := selectClaims(out, known, cmd.Flags(), args)
			if err != nil {
				return err
			}
			o.Patience = known.patience
			width := 29
			for _, e := range entries {
				width = max(width, utf8.RuneCountInString(text.Clean(e.ID)))
			}
			columns := "%-" + strconv.Itoa(width) + "s %-8s %-13s %8v %8v %8v  %s"
			line := func(cells ...any) { fmt.Fprintln(out, strings.TrimRight(fmt.Sprintf(columns, cells...), " ")) }
			if !out.json {
				line("claim", "expected", "verdict", "cases", "met", "tight", "closest")
			}
			asExpected := 0
			for i, e := range entries {
				r := e.Verify(cmd.Context(), o)
				switch {
				case r.Failure != nil:
					return fmt.Errorf("%s: %w", e.ID, r.Failure)
				case r.Verdict == props.Inconclusive:
					out.exit(exitUndecided)
				case r.Verdict != e.Expected():
					out.exit(exitViolation)
				default:
					asExpected++
				}
				out.pictureClaim(e, r)
				if !out.emit(verified{e.ID, expected(e), r, r.Undefined, r.Proofs()}) {
					line(text.Clean(e.ID), expected(e), out.paintAgainst(e.Expected(), r.Verdict, 13), r.Cases, r.Met, r.Tight, closest(r))
					out.explain(e, r, details || len(args) > 0)
				}
				out.flush()
				if i+1 < len(entries) && out.interrupted(cmd.Context()) {
					break
				}
			}
			if !out.json {
				fmt.Fprintf(out, "%d of %d as expected. Held is evidence, not proof. Tight cases met the bound exactly.\n", asExpected, len(entries))
			}
			return nil
		},
	}
	searchFlags(cmd, &o.Options)
	cmd.Flags().BoolVar(&o.Blind, "blind", false, "use search alone: no stored witness, no construction")
	cmd.Flags().BoolVar(&details, "details", false, "show families, examples and notes (the default when claims are named)")
	return withClaimsFile(cmd)
}

// closest is the last column. A row that was replayed says so there.
func closest(r catalogue.Report) string {
	switch {
	case r.Replayed != nil:
		return r.Replayed.String()
	case r.Verdict != props.Held:
	case len(r.Families) > 0:
		f := r.Families[0]
		return timeline.Decimal(f.Points[len(f.Points)-1].Ratio) + " → " + timeline.Decimal(f.Limit)
	case r.Closest == nil:
	case r.Tight > 0 || r.Closest.Low == r.Closest.High:
		return "at the bound"
	default:
		if gap, isNear := timeline.Gap(r.Closest.Low, r.Closest.High); isNear {
			return "within " + gap
		}
		return "far from the bound"
	}
	return ""
}

// coverage tells what a verdict other than refuted rests on, beyond the table's columns.
func coverage(r props.Result) string {
	var parts []string
	if r.Verdict == props.Refuted {
		return ""
	}
	if r.Survey != nil && r.Survey.Ranges != nil {
		parts = append(parts, plain(ranges.Describe(r.Survey.Ranges)))
	}
	if r.Undecided > 0 {
		parts = append(parts, fmt.Sprintf("%d undecided", r.Undecided))
	}
	if r.Undefined > 0 {
		parts = append(parts, fmt.Sprintf("%d left out, where the bound has no value, as with 0/0", r.Undefined))
	}
	return strings.Join(parts, "; ")
}

func (out *output) explain(e catalogue.Entry, r catalogue.Report, details bool) {
	if r.Verdict == props.Refuted {
		out.indented(plain(withSource(e, "\n")))
	}
	if details && r.Tested != nil && r.Verdict != props.Refuted {
		out.indented(plain(r.String()))
	} else {
		out.indented(plain(r.Reason))
		if r.Witness != nil {
			out.indented(timeline.Witness(*r.Witness, namesIn(r.Tested)))
		}
		out.indented(coverage(r.Result))
	}
	if !details {
		out.indented(strings.Join(r.Proofs(), "\n"))
		return
	}
	out.indented(strings.Join(r.Notes, "\n"))
	for _, w := range r.Examples {
		out.indented(timeline.Witness(*w, scene.Names{}))
	}
	for _, f := range r.Families {
		out.indented(fmt.Sprintf("%s, within %d/size of %s\n%10s %10s %10s %8s", f.Name, f.Rate, timeline.Decimal(f.Limit), "size", "alg", "opt", "ratio"))
		for _, p := range f.Points {
			out.indented(fmt.Sprintf("%10d %10d %10d %8s", p.Size, p.Alg, p.Opt, timeline.Decimal(p.Ratio)))
		}
	}
}
