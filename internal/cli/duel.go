package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/timeline"
	"github.com/gauntlet/gauntlet/props"
)

func (b binding[E, J, D]) duel(ctx context.Context, name, opponent string, o props.DuelOptions) (results []props.DuelResult, err error) {
	alg, err := b.algorithm(name)
	if err != nil {
		return nil, err
	}
	var known []string
	for _, candidate := range b.Opponents {
		if known = append(known, candidate.Name); opponent == "" || opponent == candidate.Name {
			r, err := props.Duel(ctx, b.Problem, alg, candidate, o)
			if err != nil {
				return nil, err
			}
			results = append(results, r)
		}
	}
	switch {
	case known == nil:
		return nil, fmt.Errorf("%s has no adversary; try 'gauntlet hunt'", b.name())
	case results == nil:
		return nil, unknown(b.name()+" adversary", opponent, known)
	}
	return results, nil
}

func (a *app) duel() *cobra.Command {
	var o props.DuelOptions
	var opponent string
	cmd := &cobra.Command{
		Use: "duel PROBLEM ALGO", Short: "Set adaptive adversaries on an on-line algorithm", Args: cobra.ExactArgs(2),
		Example: "  gauntlet duel zones hff\n  gauntlet duel ktrack greedy --adversary half --size 3",
		RunE: func(cmd *cobra.Command, args []string) error {
			p, err := findProblem(args[0])
			if err != nil {
				return err
			}
			results, err := p.duel(cmd.Context(), args[1], opponent, o)
			for _, r := range results {
				if r.Worst.Kind != corpus.KindBound {
					a.exit(exitViolation)
				}
				a.picture(r.Adversary+" against "+args[1], r.Worst)
				if a.json {
					emit(a, r)
				} else {
					fmt.Fprintf(a.out, "%s against %s, %d jobs\n", r.Adversary, plain(args[1]), len(r.Transcript))
					a.indented(timeline.Witness(*r.Worst))
				}
			}
			return err
		},
	}
	cmd.Flags().StringVar(&opponent, "adversary", "", "the one adversary to play (default: all that apply)")
	cmd.Flags().IntVar(&o.Size, "size", 0, "rounds, or jobs in the first batch (default: the adversary's own)")
	cmd.Flags().Uint32Var(&o.Seed, "seed", 0, "seed of a randomised algorithm")
	return cmd
}
