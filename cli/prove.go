package cli

import (
	"fmt"
	"runtime/debug"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/internal/view/timeline"
	"github.com/gauntlet/gauntlet/problems"
)

// huntOnlyFlags are parts of a statement that speak of more than one run on one instance.
var huntOnlyFlags = []struct {
	name     string
	isSwitch bool
}{{"change", false}, {"random-order", true}, {"expected", true}}

func proveCommand(out *output, known *registry) *cobra.Command {
	var o problems.ProveOptions
	var bounds, assumptions, pairs []string
	cmd := &cobra.Command{
		Use: "prove PROBLEM ALGO --max-jobs N", Short: "Prove a bound, or the exact worst ratio, for all instances of a few jobs", Args: cobra.ExactArgs(2),
		Long: "Prove a bound, or the exact worst ratio, for all instances with real lengths and at most N jobs.\n" +
			"The algorithm must only add, subtract, scale and compare lengths.",
		Example: "  gauntlet prove makespan lpt --machines 3 --max-jobs 9 --sorted\n  gauntlet prove binpack ff --max-jobs 7 --bound 'alg <= 3/2*opt' --out ff.json",
		RunE: known.onProblem(func(cmd *cobra.Command, p *problem, args []string) (err error) {
			for _, flag := range huntOnlyFlags {
				if cmd.Flags().Changed(flag.name) {
					return fmt.Errorf("prove cannot honour --%s: a proof is about one run of an algorithm on each instance. hunt takes it", flag.name)
				}
			}
			if o.Domain, err = known.domain(cmd.Flags(), p); err != nil {
				return err
			}
			o.Bound, o.Assume = strings.Join(bounds, "; "), strings.Join(assumptions, "; ")
			if p.prove == nil {
				return p.lacks("prove", "Linear")
			}
			alg, err := p.algorithm(args[1])
			if err != nil {
				return err
			}
			with, err := parseWith(pairs)
			if err != nil {
				return err
			}
			rivals, err := p.rivalsIn("", with)
			if err != nil {
				return err
			}
			// A proof keeps little and allocates much, so collecting less often costs little memory.
			defer debug.SetGCPercent(debug.SetGCPercent(1000))
			done := out.followProof(&o)
			proof := p.prove(cmd.Context(), alg, rivals, o)
			done()
			if proof.Failure != nil {
				return proof.Failure
			}
			if proof.Tested != nil {
				proof.Algorithm = alg.Name // which may be a label
			}
			if o.Certificate != "" && proof.Certificate == "" {
				out.note("no certificate is written, since nothing was proved")
			}
			out.reportProof(proof)
			return nil
		}),
	}
	flags := cmd.Flags()
	flags.StringArrayVar(&bounds, "bound", nil, "a statement that is linear in the lengths, such as 'alg <= 11/9*opt'; if repeated, all must hold")
	flags.StringArrayVar(&assumptions, "assume", nil, "a precondition that is linear in the lengths; if repeated, all are assumed")
	flags.StringArrayVar(&pairs, "with", nil, withUsage)
	flags.BoolVar(&o.Sorted, "sorted", false, "assume that the order of the jobs does not matter, which is tested; the proof covers decreasing lists")
	flags.Uint64Var(&o.Seed, "seed", 0, "seed of the searches that test --sorted, and that try to refute code that cannot be proved")
	flags.DurationVar(&o.Budget, "budget", time.Minute, "the most time to search for; 0 means no limit")
	flags.IntVar(&o.Workers, "workers", 0, "parallel workers (default: one a core)")
	flags.StringVar(&o.Certificate, "out", "", "write a certificate to this file, for certify")
	for _, flag := range huntOnlyFlags {
		if flag.isSwitch {
			flags.Bool(flag.name, false, "")
		} else {
			flags.StringArray(flag.name, nil, "")
		}
		flags.Lookup(flag.name).Hidden = true
	}
	known.addDomainFlags(cmd)
	return cmd
}

// followProof prints each number of jobs as it is finished. It also draws on
// standard error, if that is a terminal, until done.
func (out *output) followProof(o *problems.ProveOptions) (done func()) {
	bar := progressbar.NewOptions64(-1, progressbar.OptionSetWriter(out.errOut), progressbar.OptionShowCount(),
		progressbar.OptionClearOnFinish(), progressbar.OptionSetVisibility(isTerminal(out.errOut)), progressbar.OptionSetSpinnerChangeInterval(0))
	// Progress is no part of the result, so the bar's errors are dropped.
	o.Progress = func(jobs int, cells int64) {
		bar.Describe(fmt.Sprintf("n = %d, cells", jobs))
		_ = bar.Set64(cells)
	}
	hasBound := o.Bound != ""
	o.Finished = func(jobs int, ratio string, attained bool) {
		if out.json {
			return
		}
		if isTerminal(out.errOut) {
			_ = bar.Clear()
		}
		switch {
		case hasBound:
			ratio = "holds"
		case ratio == "":
			ratio = "no instance"
		case !attained:
			ratio += ", not attained"
		}
		fmt.Fprintf(out, "n <= %-2d  %s\n", jobs, ratio)
		out.flush()
	}
	return func() { _ = bar.Finish() }
}

func (out *output) reportProof(proof problems.Proof) {
	out.exitFor(proof.Verdict)
	out.pictureProof(proof)
	if out.emit(proof) {
		return
	}
	fmt.Fprintln(out, out.paint(proof.String()))
	if proof.Worst != nil && proof.Witness == nil {
		fmt.Fprintf(out, "\nan instance of ratio %s\n%s", timeline.Decimal(proof.Worst.Ratio), timeline.Witness(*proof.Worst, namesIn(proof.Tested)))
	}
}
