package cli

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/internal/view/timeline"
	"github.com/gauntlet/gauntlet/props"
)

type huntFlags struct {
	props.HuntOptions
	statement   statementFlags
	shard, save string
}

func (known *registry) defineHuntFlags(cmd *cobra.Command, f *huntFlags) {
	searchFlags(cmd, &f.Options)
	flags := cmd.Flags()
	f.statement.define(flags)
	flags.BoolVar(&f.First, "first", false, "stop at the first violation")
	flags.DurationVar(&f.Patience, "patience", 0, "how long the algorithm may take to answer (default 3s)")
	flags.StringVar(&f.save, "save", "", "a corpus folder for what it finds; Ctrl-C saves to "+defaultCorpus+" if none is given")
	flags.StringVar(&f.shard, "shard", "", "run part I/N of the hunt, I from 0, for merge")
	flags.StringVar(&f.Checkpoint, "checkpoint", "", "a file to save to every second, and to resume from")
	known.addDomainFlags(cmd)
}

func huntCommand(out *output, known *registry) *cobra.Command {
	var f huntFlags
	cmd := &cobra.Command{
		Use: "hunt PROBLEM ALGO", Short: "Search for an algorithm's worst case, and for a violation of a bound", Args: cobra.ExactArgs(2),
		Long:    "Search for an algorithm's worst case, and for a violation of a bound.\nWith neither --budget nor --cases it takes 10 seconds.",
		Example: "  gauntlet hunt ona ls --periods 1 --bound 'alg <= 3/2*opt'\n  gauntlet hunt binpack ff --min-opt 90 --budget 5s",
		RunE: known.onProblem(func(cmd *cobra.Command, p *problem, args []string) error {
			domain, err := known.domain(cmd.Flags(), p)
			if err := errors.Join(err, f.resolve()); err != nil {
				return err
			}
			statement, err := f.statement.record(p.Name, args[1], domain)
			if err != nil {
				return err
			}
			c, err := p.withPatience(f.Patience).claimOf("", statement)
			if err != nil {
				return err
			}
			done := out.showProgress(&f.Options)
			r := p.hunt(cmd.Context(), c, f.HuntOptions)
			done()
			if err := out.report(p, r); err != nil {
				return err
			}
			if f.save == "" && cmd.Context().Err() == nil {
				return nil
			}
			source := fmt.Sprintf("gauntlet hunt, seed %d, %d cases", f.Seed, r.Cases)
			return out.saveFindings(cmp.Or(f.save, defaultCorpus), statement, source, r)
		}),
	}
	cmd.PreRunE = func(_ *cobra.Command, args []string) error { return known.declareFrom(f.Checkpoint, args[0]) }
	known.defineHuntFlags(cmd, &f)
	return cmd
}

var shardForm = regexp.MustCompile(`^(\d{1,9})/([1-9]\d{0,8})$`)

// resolve reads the flags that need more than parsing.
func (f *huntFlags) resolve() error {
	if f.shard != "" {
		m := shardForm.FindStringSubmatch(f.shard)
		if m == nil {
			return fmt.Errorf("--shard %q is not of the form I/N, such as 0/8", f.shard)
		}
		f.Shard, _ = strconv.Atoi(m[1])
		f.Shards, _ = strconv.Atoi(m[2])
	}
	if f.Cases == 0 && f.Budget == 0 {
		f.Budget = 10 * time.Second
	}
	return nil
}

// report presents the result of a search, or returns its failure.
func (out *output) report(p *problem, r props.Result) error {
	if r.Failure != nil {
		return r.Failure
	}
	out.exitFor(r.Verdict)
	out.pictureHunt(r, p.Maximize)
	if out.emit(r) {
		return nil
	}
	fmt.Fprintln(out, out.paint(r.String()))
	if r.Worst != nil && !reflect.DeepEqual(r.Worst, r.Witness) {
		heading := "the worst case"
		if r.RandomOrder {
			heading = "the case of the worst mean"
		}
		fmt.Fprintf(out, "\n%s\n%s", heading, timeline.Witness(*r.Worst, namesIn(r.Tested)))
	}
	return nil
}
