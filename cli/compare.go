package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/judge"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/internal/view/report"
	"github.com/gauntlet/gauntlet/internal/view/scene"
	"github.com/gauntlet/gauntlet/internal/view/timeline"
	"github.com/gauntlet/gauntlet/props"
)

// comparison is the command compare.
type comparison struct {
	out    *output
	loader *loader

	props.Options
	statement     statementFlags
	selected      selection
	files         []string
	instances     int
	limits        limits
	baseline      string
	update, loses bool
	onlyFiles     bool
}

func compareCommand(out *output, known *registry, files *loader) *cobra.Command {
	f := comparison{out: out, loader: files}
	cmd := &cobra.Command{
		Use: "compare PROBLEM ALGO...", Short: "Compare algorithms, or one with its baseline", Args: cobra.MinimumNArgs(2),
		Example: "  gauntlet compare binpack ff bf ffd --capacity 100\n  gauntlet compare binpack ff bf --loses\n  gauntlet compare zones hff --baseline hff.json --update",
		RunE: known.onProblem(func(cmd *cobra.Command, p *problem, args []string) error {
			switch {
			case f.onlyFiles && len(f.files) == 0:
				return errors.New("--only-files means nothing without --file")
			case f.loses && len(args) != 3:
				return errors.New("--loses takes two algorithms")
			case f.baseline != "" && len(args) != 2 || f.update && f.baseline == "":
				return errors.New("--baseline takes one algorithm, and --update needs it")
			case f.instances < 0:
				return fmt.Errorf("--instances %d is negative", f.instances)
			}
			domain, err := known.domain(cmd.Flags(), p)
			if err != nil {
				return err
			}
			statement, err := f.statement.record(p.Name, "", domain)
			if err != nil {
				return err
			}
			if p.Declared != nil && !cmd.Flags().Changed("timeout") {
				f.limits.steps = judge.ReportSteps // the general solver would use all its time on many instances
			}
			f.selected = selection{p, domain, statement.Assume}
			err = out.unlessInterrupted(cmd.Context(), f.run(cmd.Context(), p, args[1:]))
			if errors.Is(err, props.ErrRegression) {
				fmt.Fprintln(out.errOut, plain(err.Error()))
				out.exit(exitViolation)
				return nil
			}
			return err
		}),
	}
	cmd.PreRunE = func(_ *cobra.Command, args []string) error { return known.declareFrom(f.baseline, args[0]) }
	searchFlags(cmd, &f.Options)
	f.limits.flags(cmd)
	cmd.Flags().StringArrayVar(&f.files, "file", nil, "a file of your own instances, which are ranked apart; may be repeated")
	cmd.Flags().BoolVar(&f.onlyFiles, "only-files", false, "play neither the corpus nor seeded instances")
	cmd.Flags().IntVar(&f.instances, "instances", 200, "how many seeded instances to add to the corpus's")
	cmd.Flags().StringVar(&f.baseline, "baseline", "", "exit 1 if an instance of this baseline got worse")
	cmd.Flags().BoolVar(&f.update, "update", false, "write the baseline instead")
	cmd.Flags().BoolVar(&f.loses, "loses", false, "hunt for the smallest instance on which the first loses to the second")
	f.statement.defineAssume(cmd.Flags())
	known.addDomainFlags(cmd)
	return cmd
}

func (f *comparison) run(ctx context.Context, p *problem, names []string) error {
	algorithms := make([]algorithm, len(names))
	for i, name := range names {
		var err error
		if algorithms[i], err = p.algorithm(name); err != nil {
			return err
		}
		if same := slices.IndexFunc(algorithms[:i], func(a algorithm) bool { return a.Name == algorithms[i].Name }); same >= 0 && names[same] != name {
			return fmt.Errorf("%s and %s have the same label", names[same], name)
		}
	}
	if f.loses {
		r := p.loses(ctx, algorithms[0], algorithms[1], f.selected, f.Options)
		r.Worst = nil
		return f.out.report(p, r)
	}
	if err := f.selected.validate(); err != nil {
		return err
	}
	if f.baseline != "" && !f.update {
		if err := f.selected.checkBaseline(ctx, f.baseline); err != nil {
			return err
		}
	}
	groups, err := f.workloads(ctx, p)
	if err != nil {
		return err
	}
	if f.baseline != "" {
		err := untilInterrupted(ctx, func() error {
			return p.baseline(algorithms[0], instancesOf(slices.Concat(groups...)), f.baseline, f.update)
		})
		if err != nil {
			return err
		}
		if !f.update {
			f.out.note("none of the instances stored in %s got worse; those ranked below are not checked against it", f.baseline)
		}
	}
	rankings := make([]ranking, len(groups))
	for i, batches := range groups {
		if rankings[i], err = p.rank(ctx, algorithms, batches, f.limits); err != nil {
			return err
		}
	}
	f.out.showRankings(rankings)
	return nil
}

// untilInterrupted runs work that takes no context, and stops waiting for it when
// ctx ends. The work ends with the process, so it must write its files atomically.
func untilInterrupted(ctx context.Context, work func() error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	done := make(chan error, 1)
	go func() { done <- work() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// workloads returns the groups of instances that are ranked apart: the user's
// files first, if there are any, and then the corpus with the seeded instances.
// The corpus is adversarial, and would spoil the mean over a user's own.
func (f *comparison) workloads(ctx context.Context, p *problem) (groups [][]batch, err error) {
	var files []batch
	for _, path := range f.files {
		given, err := f.loader.loadOf(p, path)
		if err != nil {
			return nil, err
		}
		var instances []opaque.Instance
		for _, in := range given {
			instances = append(instances, in.Instance)
		}
		file, err := f.selected.narrow(ctx, "file "+path, instances)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	if files != nil {
		groups = append(groups, files)
	}
	if f.onlyFiles {
		return groups, nil
	}
	stored, err := f.selected.narrow(ctx, "the built-in corpus", p.builtinCorpus())
	if err != nil {
		return nil, err
	}
	seeded, err := f.selected.draw(ctx, f.instances, f.Seed)
	if err == nil && len(seeded.instances) < f.instances {
		f.out.note("only %d of %d draws were instances that the flags allow; --max-jobs sets their size", len(seeded.instances), f.instances*drawsPerInstance)
	}
	return append(groups, []batch{stored, seeded}), err
}

// standingLine is an algorithm's JSON. Where the user gave files it is about
// those alone, and Others is about the corpus and the seeded instances.
type standingLine struct {
	Algorithm string `json:"algorithm"`
	// Only one of these two is set.
	*standing
	*fault
	origin
	Others *standingLine `json:"others,omitempty"`
}

func (r ranking) line(player int) *standingLine {
	line := &standingLine{Algorithm: r.standings[player].Algorithm, fault: r.faults[player], origin: r.origin}
	if line.fault == nil {
		line.standing = &r.standings[player]
	}
	return line
}

func (out *output) showRankings(rankings []ranking) {
	for i, r := range rankings {
		if i > 0 && !out.json {
			fmt.Fprintln(out)
		}
		out.showRanking(r)
	}
	first := rankings[0]
	for i := range first.standings {
		line := first.line(i)
		if len(rankings) > 1 {
			line.Others = rankings[1].line(i)
		}
		out.emit(line)
	}
	if sound := slices.Index(first.faults, nil); sound >= 0 && first.standings[sound].Instances == 0 {
		out.note("no instance was selected and taken by every algorithm, so there is nothing to compare")
		out.exit(exitUndecided)
	}
}

func (out *output) showRanking(r ranking) {
	rows := [][]string{{"algorithm", "instances", "unproven", "mean", "worst", "wins", "losses", "worst on"}}
	notes := r.describe()
	for i, s := range r.standings {
		if f := r.faults[i]; f != nil {
			out.flush()
			fmt.Fprintf(out.errOut, "%v: %s\n", props.ErrRegression, plain(fmt.Sprintf("%s on %s:\n%s", s.Algorithm, f.On, timeline.Witness(*f.Witness, scene.Names{Algorithm: s.Algorithm}))))
			out.exit(exitViolation)
			notes = append(notes, fmt.Sprintf("%s is not ranked: it has a fault on %s (%s)", s.Algorithm, f.On, f.Witness.Kind))
			continue
		}
		mean := "-"
		if s.Instances > s.Infinite {
			mean = fmt.Sprintf("%.4f", s.Mean)
		}
		rows = append(rows, []string{
			s.Algorithm, fmt.Sprint(s.Instances), fmt.Sprint(s.Unproven), mean, s.Worst, fmt.Sprint(s.Wins), fmt.Sprint(s.Losses), s.WorstOn,
		})
		if s.Infinite > 0 {
			notes = append(notes, fmt.Sprintf("the mean of %s leaves out %d infinite ratios", s.Algorithm, s.Infinite))
		}
	}
	out.section(report.Section{Heading: "Instances", Text: notes})
	if !out.json {
		fmt.Fprintln(out, plain(strings.Join(notes, "\n")))
	}
	out.show(rows)
}

// describe says, a line each, where the instances came from and which were left
// out. Instances of one source that were left out for one reason share a line.
func (o origin) describe() []string {
	var counts []string
	for _, s := range o.Sources {
		counts = append(counts, fmt.Sprintf("%d from %s", s.Instances, s.Source))
	}
	lines := []string{"instances: " + strings.Join(counts, ", ")}

	type cause struct{ source, reason string }
	var causes []cause
	names := map[cause][]string{}
	for _, left := range o.LeftOut {
		c := cause{left.Source, left.Reason}
		if names[c] == nil {
			causes = append(causes, c)
		}
		names[c] = append(names[c], left.Name)
	}
	const mostNames = 10
	for _, c := range causes {
		listed := strings.Join(names[c][:min(len(names[c]), mostNames)], ", ")
		if len(names[c]) > mostNames {
			listed += fmt.Sprintf(" and %d more, which --json names", len(names[c])-mostNames)
		}
		lines = append(lines, fmt.Sprintf("left out of %s: %s (%s)", c.source, listed, c.reason))
	}
	return lines
}

// loses checks the claim that first never loses to second. A fault of second is
// a failure.
func (p *problem) loses(ctx context.Context, first, second algorithm, among selection, o props.Options) props.Result {
	relation := "alg <= "
	if p.Maximize {
		relation = "alg >= "
	}
	// The second goes by its own name, if a bound can hold that.
	c := claim{Record: corpus.Record{Assume: among.assume}, domain: among.domain, player: first}
	var name string
	for _, name = range []string{second.Name, "second"} {
		c.Bound, c.rivals = relation+name, map[string]algorithm{name: second}
		if p.validate(c) == nil {
			break
		}
	}
	r := p.check(ctx, c, o)
	if w := r.Witness; w != nil && w.Kind == corpus.KindBound {
		w.Detail = fmt.Sprintf("%s gets %s, and %s gets %s", first.Name, algOf(*w), second.Name, valueOf(w.With[name]))
	}
	return r
}
