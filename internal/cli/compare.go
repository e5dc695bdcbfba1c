package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/frac"
	"github.com/gauntlet/gauntlet/internal/timeline"
	"github.com/gauntlet/gauntlet/props"
)

type compareFlags struct {
	props.Options
	files         []string
	instances     int
	limits        limits
	baseline      string
	update, loses bool
}

// standing is one algorithm's record. It wins an instance where it alone is
// best, and loses one where another is better.
type standing struct {
	Algorithm string  `json:"algorithm"`
	Instances int     `json:"instances"`
	Unproven  int     `json:"unproven"` // of those, with only the best known schedule as opt
	Mean      float64 `json:"mean"`     // of the finite ratios
	Worst     string  `json:"worst"`
	WorstOn   string  `json:"worst_on"`
	Wins      int     `json:"wins"`
	Losses    int     `json:"losses"`
	worst     frac.Ratio
	finite    float64
}

func (a *app) compare() *cobra.Command {
	var f compareFlags
	cmd := &cobra.Command{
		Use: "compare PROBLEM ALGO...", Short: "Compare algorithms, or one with its baseline", Args: cobra.MinimumNArgs(2),
		Example: "  gauntlet compare binpack ff bf ffd\n  gauntlet compare binpack ff bf --loses\n  gauntlet compare zones hff --baseline hff.json --update",
		RunE: func(cmd *cobra.Command, args []string) error {
			p, err := findProblem(args[0])
			switch {
			case err != nil:
				return err
			case f.loses && len(args) != 3:
				return errors.New("--loses takes two algorithms")
			case f.baseline != "" && len(args) != 2 || f.update && f.baseline == "":
				return errors.New("--baseline takes one algorithm, and --update needs it")
			}
			if err = p.compare(cmd.Context(), a, args[1:], &f); errors.Is(err, props.ErrRegression) {
				fmt.Fprintln(a.errOut, plain(err.Error()))
				a.exit(exitViolation)
				return nil
			}
			return err
		},
	}
	searchFlags(cmd, &f.Options)
	f.limits.flags(cmd)
	cmd.Flags().StringArrayVar(&f.files, "file", nil, "a file of instances to add; may be repeated")
	cmd.Flags().IntVar(&f.instances, "instances", 200, "how many seeded instances to add to the corpus's")
	cmd.Flags().StringVar(&f.baseline, "baseline", "", "exit 1 if an instance of this baseline got worse")
	cmd.Flags().BoolVar(&f.update, "update", false, "write the baseline instead")
	cmd.Flags().BoolVar(&f.loses, "loses", false, "hunt for the smallest instance on which the first loses to the second")
	return cmd
}

func (b binding[E, J, D]) compare(ctx context.Context, a *app, names []string, f *compareFlags) error {
	algorithms := make([]algos.Algorithm[E, J, D], len(names))
	for i, name := range names {
		var err error
		if algorithms[i], err = b.algorithm(name); err != nil {
			return err
		}
	}
	if f.loses {
		r := b.loses(ctx, algorithms[0], algorithms[1], f.Options)
		if r.Worst = nil; r.Failure == nil {
			a.report(r)
		}
		return r.Failure
	}
	given, err := a.loadAll(f.files)
	if err != nil {
		return err
	}
	instances := b.Workload(f.instances, f.Seed)
	for _, in := range given {
		l, ok := in.(loaded[E, J, D])
		if !ok || l.name() != b.name() {
			return fmt.Errorf("a --file holds an instance of %s, not of %s", in.name(), b.name())
		}
		instances = append(instances, l.in)
	}
	if f.baseline != "" {
		if err := props.Baseline(b.Problem, algorithms[0], instances, f.baseline, f.update); err != nil {
			return err
		}
	}
	standings, err := b.rank(ctx, algorithms, instances, f.limits)
	if err != nil {
		return err
	}
	rows := [][]string{{"algorithm", "instances", "unproven", "mean", "worst", "wins", "losses", "worst on"}}
	for _, s := range standings {
		rows = append(rows, []string{
			s.Algorithm, fmt.Sprint(s.Instances), fmt.Sprint(s.Unproven), fmt.Sprintf("%.4f", s.Mean), s.Worst, fmt.Sprint(s.Wins), fmt.Sprint(s.Losses), s.WorstOn,
		})
		if a.json {
			emit(a, s)
		}
	}
	a.show(rows)
	return nil
}

// rank plays the instances that all the algorithms take.
func (b binding[E, J, D]) rank(ctx context.Context, algorithms []algos.Algorithm[E, J, D], instances []algos.Instance[E, J], within limits) ([]standing, error) {
	standings, games := make([]standing, len(algorithms)), make([]*adversary.Game[E, J, D], len(algorithms))
	for i, alg := range algorithms {
		standings[i], games[i] = standing{Algorithm: alg.Name, worst: frac.Ratio{Den: 1}}, adversary.NewGame(b.Rules, alg)
		defer games[i].Close()
	}
	for _, in := range instances {
		var values []int64
		for i, game := range games {
			if out, err := game.Play(in, 0); out.Fault != nil {
				w := loaded[E, J, D]{b, in}.faultWitness(ctx, algorithms[i], 0, out.Fault)
				return nil, fmt.Errorf("%w: %s on %s:\n%s", props.ErrRegression, algorithms[i].Name, in.Name, timeline.Witness(*w))
			} else if err == nil {
				values = append(values, out.Value)
			}
		}
		if len(values) == len(games) {
			s, err := solveWithin(ctx, within, b.Solve, in)
			if err != nil {
				return nil, err
			}
			score(standings, in.Name, values, s.Value, s.Bound, b.Rules.Maximize)
		}
	}
	return standings, ctx.Err()
}

func score(standings []standing, name string, values []int64, opt, bound int64, maximize bool) {
	sorted := slices.Sorted(slices.Values(values))
	if maximize {
		slices.Reverse(sorted)
		opt = max(opt, sorted[0])
	} else {
		opt = min(opt, sorted[0])
	}
	for i, v := range values {
		s, ratio := &standings[i], frac.Of(v, opt, maximize)
		if s.Instances++; opt != bound {
			s.Unproven++
		}
		if !math.IsInf(ratio.Float(), 0) {
			s.finite++
			s.Mean += (ratio.Float() - s.Mean) / s.finite
		}
		if ratio.Cmp(s.worst) > 0 {
			s.worst, s.Worst, s.WorstOn = ratio, ratio.String(), name
		}
		if v != sorted[0] {
			s.Losses++
		} else if len(sorted) > 1 && sorted[1] != v {
			s.Wins++
		}
	}
}

// loses checks the claim that first never loses to second. A fault of second is
// a failure.
func (b binding[E, J, D]) loses(ctx context.Context, first, second algos.Algorithm[E, J, D], o props.Options) props.Result {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var mu sync.Mutex
	rival := adversary.NewGame(b.Rules, second)
	defer rival.Close()
	var fault error
	claim := b.Claim(first, "")
	claim.Holds = func(c *props.Case[E, J, D]) error {
		mu.Lock()
		defer mu.Unlock()
		out, err := rival.Play(c.Instance, 0)
		if out.Fault != nil && fault == nil {
			fault = fmt.Errorf("%w: %s: %w\n%.1000s", props.ErrRegression, second.Name, out.Fault, b.Format.Marshal(c.Instance))
			stop()
		}
		if err == nil && out.Fault == nil && out.Value != c.Alg && out.Value > c.Alg == b.Rules.Maximize {
			return fmt.Errorf("%s gets %d, and %s gets %d", first.Name, c.Alg, second.Name, out.Value)
		}
		return nil
	}
	r := props.Check(ctx, claim, o)
	r.Failure = errors.Join(r.Failure, fault)
	return r
}
