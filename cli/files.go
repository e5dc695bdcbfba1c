package cli

import (
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/files/text"
	"github.com/gauntlet/gauntlet/internal/view/report"
	"github.com/gauntlet/gauntlet/internal/view/scene"
	"github.com/gauntlet/gauntlet/internal/view/timeline"
)

// limits are what the solver may spend on each instance.
type limits struct {
	timeout time.Duration
	memory  int64 // in MiB
	steps   int64 // or 0 for any number
}

func (l *limits) flags(cmd *cobra.Command) {
	cmd.Flags().DurationVar(&l.timeout, "timeout", 10*time.Second, "time for the solver on each instance")
	cmd.Flags().Int64Var(&l.memory, "memory", exact.DefaultMemory>>20, "MiB for the solver's tables")
}

func unquoted(number []byte) string { return strings.Trim(string(number), `"`) }

// label is what a picture calls the solver's schedule.
func (s solved) label() string {
	if s.Status != "optimal" {
		return scene.StandIn
	}
	return "optimum"
}

func solveCommand(out *output, files *loader) *cobra.Command {
	var l limits
	cmd := &cobra.Command{
		Use: "solve FILE...", Short: "Find optimal schedules", Args: cobra.MinimumNArgs(1),
		Example: "  gauntlet solve examples/weekend.json\n  gauntlet solve binpack1.txt --timeout 1s --json",
		RunE: func(cmd *cobra.Command, args []string) error {
			all, err := files.readAll(args)
			if err != nil {
				return err
			}
			rows := [][]string{{"name", "status", "value", "bound"}}
			var games []scene.Game
			for _, in := range all {
				opt, err := in.solve(cmd.Context(), l)
				if err != nil {
					return err
				}
				s := in.tell(opt)
				games = append(games, scene.Game{Instance: in.JSON(), Declaration: in.problem.Declaration(), OptSchedule: s.Schedule, OptLabel: s.label()})
				if s.Status != "optimal" {
					out.exit(exitUndecided)
				}
				rows = append(rows, []string{s.Name, s.Status, in.spell(s.Value), in.spell(s.Bound)})
				out.emit(s)
			}
			out.show(rows, games...)
			return nil
		},
	}
	l.flags(cmd)
	return cmd
}

type runFlags struct {
	noOpt bool
	seed  uint32
	limits
}

func runCommand(out *output, files *loader) *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use: "run ALGO FILE...", Short: "Play an algorithm, and compare it with the optimum", Args: cobra.MinimumNArgs(2),
		Example: "  gauntlet run ls examples/weekend.json\n  gauntlet run ffd binpack1.txt --no-opt",
		RunE: func(cmd *cobra.Command, args []string) error {
			all, err := files.loadAll(args[1:])
			if err != nil {
				return err
			}
			rows := [][]string{{"name", "alg", "opt", "status", "ratio"}}
			var games []scene.Game
			for _, in := range all {
				p, err := in.run(cmd.Context(), args[0], &f)
				if err != nil && cmd.Context().Err() != nil {
					break
				}
				if err != nil {
					return err
				}
				row := []string{p.Name, in.spell(p.Value), "-", "-", "-"}
				game := scene.Game{Instance: in.JSON(), Declaration: in.problem.Declaration(), AlgSchedule: p.Schedule, AlgLabel: shownAs(args[0])}
				if p.Opt != nil {
					row = append(row[:2], in.spell(p.Opt.Value), p.Opt.Status, p.Ratio+" = "+timeline.Decimal(p.Ratio))
					game.OptSchedule = p.Opt.Schedule
					game.OptLabel = p.Opt.label()
				}
				if p.Witness != nil {
					out.exit(exitViolation)
					row[1] = string(p.Witness.Kind)
					out.picture(p.Name, p.Witness, scene.Names{Algorithm: game.AlgLabel})
				} else {
					games = append(games, game)
					out.section(report.Section{Heading: p.Name, Games: []scene.Game{game}})
				}
				rows = append(rows, row)
				if out.json {
					out.emit(p)
				} else if p.Witness != nil {
					fmt.Fprintln(out, timeline.Witness(*p.Witness, scene.Names{Algorithm: game.AlgLabel}))
				}
			}
			out.show(rows, games...)
			out.interrupted(cmd.Context())
			return nil
		},
	}
	cmd.Flags().BoolVar(&f.noOpt, "no-opt", false, "do not solve the instances")
	cmd.Flags().Uint32Var(&f.seed, "seed", 0, "seed of a randomised algorithm")
	f.flags(cmd)
	return cmd
}

func validateCommand(out *output, files *loader) *cobra.Command {
	return &cobra.Command{
		Use: "validate FILE SCHEDULE", Short: "Have the referee judge a schedule", Args: cobra.ExactArgs(2),
		Example: "  echo '[4, 0, 2]' | gauntlet validate examples/weekend.json -",
		RunE: func(_ *cobra.Command, args []string) error {
			all, err := files.readAll(args[:1])
			if err != nil {
				return err
			}
			if len(all) != 1 {
				return fmt.Errorf("%s holds %d instances, and a schedule is for one", args[0], len(all))
			}
			data, err := text.ReadFile(args[1])
			if err != nil {
				return err
			}
			v, err := all[0].validate(data)
			if err != nil {
				return fmt.Errorf("%s: %w", args[1], err)
			}
			if !v.Feasible {
				out.exit(exitViolation)
			}
			switch {
			case out.emit(v):
			case v.Feasible:
				fmt.Fprintln(out, out.paint("feasible, value"), all[0].spell(v.Value))
			default:
				fmt.Fprintln(out, out.paint("infeasible"))
				for _, violation := range v.Violations {
					out.indented(violation.Error())
				}
			}
			return nil
		},
	}
}
