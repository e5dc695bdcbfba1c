package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"time"

	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/internal/files/number"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
	"github.com/gauntlet/gauntlet/internal/proof/lower"
	"github.com/gauntlet/gauntlet/internal/view/timeline"
)

type boundFlags struct {
	batches, out, maxSize string
	seed                  uint64
	budget                time.Duration
}

func (f boundFlags) find(ctx context.Context, p *problem) (batches []lower.Batch, c certify.Certificate, err error) {
	if p.againstBatches == nil {
		return nil, c, p.lacks("a lower bound by batches", "Bins")
	}
	ctx, cancel := context.WithTimeout(ctx, f.budget)
	defer cancel()
	if f.batches != "" {
		if batches, err = lower.Parse(f.batches); err == nil {
			c, err = lower.Against(ctx, p.overhang, batches)
		}
		return batches, c, err
	}
	largest, err := number.ParseShare(f.maxSize)
	if err != nil {
		return nil, c, fmt.Errorf("--max-size %w", err)
	}
	if largest.Cmp(big.NewRat(1, lower.Finest)) < 0 {
		return nil, c, fmt.Errorf("the search takes no --max-size below 1/%d; give --batches instead", lower.Finest)
	}
	if batches, c = lower.Search(ctx, p.overhang, largest, f.seed, math.MaxInt64); batches == nil {
		err = ctx.Err()
	}
	return batches, c, err
}

func boundCommand(out *output, known *registry) *cobra.Command {
	var f boundFlags
	cmd := &cobra.Command{
		Use: "bound PROBLEM", Short: "Find a ratio that batches force on every on-line algorithm", Args: cobra.ExactArgs(1),
		Example: "  gauntlet bound binpack --batches 1/7:1,1/3:1,1/2:1 --out bound.json\n  gauntlet bound zones --budget 30s",
		RunE: known.onProblem(func(cmd *cobra.Command, p *problem, _ []string) error {
			batches, c, err := f.find(cmd.Context(), p)
			if errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled) {
				out.note("no bound was finished within --budget")
				out.exit(exitUndecided)
				return nil
			} else if err != nil {
				return err
			}
			if !out.emit(map[string]any{"ratio": c.Ratio, "batches": batches}) {
				rows := [][]string{{"size", "count", "weight"}}
				for i, b := range batches {
					rows = append(rows, []string{b.Size, fmt.Sprint(b.Count), c.Batches[i].Weight})
				}
				fmt.Fprintf(out, "no on-line algorithm is better than %s = %s\n", c.Ratio, timeline.Decimal(c.Ratio))
				out.table(rows)
			}
			return certificate{Problem: p.Name, Claim: certify.Claim{Ratio: c.Ratio}, Capacity: c.Capacity, Batches: c.Batches}.write(f.out)
		}),
	}
	cmd.Flags().StringVar(&f.batches, "batches", "", "SIZE:COUNT,... in order of arrival; jobs are just above SIZE, or exactly =SIZE (default: search)")
	cmd.Flags().StringVar(&f.out, "out", "", "write the certificate to this file")
	cmd.Flags().StringVar(&f.maxSize, "max-size", "1", "the longest job that the search may use")
	cmd.Flags().Uint64Var(&f.seed, "seed", 0, "seed of the search")
	cmd.Flags().DurationVar(&f.budget, "budget", 20*time.Second, "the most time to take")
	cmd.MarkFlagsMutuallyExclusive("batches", "max-size")
	return cmd
}
