package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/files/stored"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
	"github.com/gauntlet/gauntlet/internal/proof/minimax"
	"github.com/gauntlet/gauntlet/internal/view/report"
	"github.com/gauntlet/gauntlet/internal/view/tree"
)

type gameFlags struct {
	grid   int64
	rounds int
	loss   bool
	out    string
	budget time.Duration
	// These are for a declared problem.
	set      []string
	machines int
	hasGrid  bool // --grid is given
}

type gameResult struct {
	Name string `json:"name"`
	certify.Claim
	Exact     bool                    `json:"exact"`
	Rounds    int                     `json:"rounds"`
	Positions int                     `json:"positions"`
	Terms     map[string]int64        `json:"terms"`
	Grid      json.RawMessage         `json:"grid"`
	Told      map[string]stored.Value `json:"told,omitempty"`
	terms     string
	tree      *tree.Node // the strategy, or nil
	legend    string     // of the tree
}

// A gridGame is the game on one grid, ready to be played.
type gridGame struct {
	name string
	play func(ctx context.Context) (gameResult, certificate, error)
}

func (f *gameFlags) onBoard(in instance) gridGame {
	return gridGame{in.Name(), func(ctx context.Context) (g gameResult, c certificate, err error) {
		grid, r, err := in.problem.board.play(ctx, in.Instance, f.rounds, f.loss)
		if err == nil {
			g, c = f.resultOf(in, grid, r)
		}
		return g, c, err
	}}
}

// resultOf tells the game on an instance, whose grid is in ticks.
func (f *gameFlags) resultOf(in instance, grid opaque.Instance, r minimax.Result) (gameResult, certificate) {
	p := in.problem
	c := certificate{Problem: p.Name, Claim: certify.Claim{Ratio: r.Value.String()}, Grid: grid.JSON(), Strategy: r.Strategy}
	g := gameResult{Name: in.Name(), Claim: c.Claim, Exact: r.Exact, Rounds: f.rounds, Positions: r.Positions, Terms: map[string]int64{}, Grid: c.Grid}
	if p.ValueDegree == 1 && f.loss && in.Unit() > 1 {
		c.Unit = in.Unit()
	}
	if f.loss {
		loss := rational.Int(r.Value.Num).Div(rational.Int(r.Value.Den))
		c.Claim, g.Claim = certify.Claim{Loss: c.Ratio}, certify.Claim{Loss: unquoted(in.value(loss))}
	}
	terms := p.Terms
	if d := p.Declared; d != nil { // whose other terms may need the optimum
		terms = slices.DeleteFunc(slices.Clone(terms), func(t opaque.Term) bool { return t.Name != "m" && declare.IndexOf(d.Given, t.Name) < 0 })
	}
	for _, t := range terms {
		// A term that depends on the jobs says nothing of a grid.
		if v := t.Value(grid.Select(nil)).Int64(); v == t.Value(grid).Int64() {
			g.Terms[t.Name], g.terms = v, fmt.Sprintf("%s%s=%d ", g.terms, t.Name, v)
		}
	}
	if in.Unit() > 1 && g.terms != "" {
		g.terms += fmt.Sprintf("(lengths in ticks of 1/%d) ", in.Unit())
	}
	return g, c
}

func (f *gameFlags) gridsIn(p *problem, files *loader, path string) ([]instance, error) {
	grids, err := files.loadOf(p, path)
	if len(grids) > 1 && f.out != "" {
		return nil, fmt.Errorf("%s holds %d grids, and --out takes the strategy of one", path, len(grids))
	}
	return grids, err
}

// games are those on a file's grids, or with no file, on the usual one.
func (f *gameFlags) games(known *registry, p *problem, files *loader, paths []string) (games []gridGame, err error) {
	var grids []instance
	switch {
	case f.grid < 1 || f.grid > 1000:
		return nil, fmt.Errorf("--grid %d is not from 1 to 1000", f.grid)
	case p.Declared != nil:
		return f.declaredGames(known, p, files, paths)
	case p.board == nil:
		return nil, p.lacks("game", "Board")
	case len(paths) > 0:
		grids, err = f.gridsIn(p, files, paths[0])
	default:
		grids = []instance{{p.board.usual(fmt.Sprint("grid ", f.grid), f.grid), p}}
	}
	for _, grid := range grids {
		games = append(games, f.onBoard(grid))
	}
	return games, err
}

// refuseFlags names one that means nothing for the problem, or for a game with or without a file.
func (f *gameFlags) refuseFlags(flags *pflag.FlagSet, p *problem, files *loader, hasFile bool) error {
	for _, name := range []string{"set", "machines", "svg", "tikz"} {
		if flags.Changed(name) && p.Declared == nil {
			return fmt.Errorf("game takes --%s only for a declared problem, and %s is none", name, p.Name)
		}
	}
	switch {
	case flags.Changed("machines") && p.Declared.InBins:
		return fmt.Errorf("--machines means nothing for %s", p.Name)
	case flags.Changed("machines") && (f.machines < 1 || f.machines > 1000):
		return fmt.Errorf("--machines %d is not from 1 to 1000", f.machines)
	case hasFile && flags.Changed("grid") && p.Declared == nil:
		return errors.New("give either a file of grids or --grid")
	case !hasFile && files.jobs != "":
		return errors.New("--jobs needs a file with the rest of the grid")
	case !hasFile && files.round != "":
		return errors.New("--round needs a file to round; the number of jobs is --rounds")
	}
	return nil
}

// showStrategies prints the tree of a single game, and puts each game's on the page.
func (out *output) showStrategies(results []gameResult, wantsFigure bool) error {
	for _, g := range results {
		if g.tree != nil {
			out.section(report.Section{Heading: "The adversary's strategy on " + g.Name, Figure: new(g.tree.Drawing(g.legend))})
		}
	}
	if wantsFigure && !slices.ContainsFunc(results, func(g gameResult) bool { return g.tree != nil }) {
		return fmt.Errorf("the strategy has more than %d cases, which is too many to draw; --out keeps it whole", mostTreeLines)
	}
	if len(results) == 1 && results[0].tree != nil && !out.json {
		fmt.Fprint(out, "\n"+results[0].tree.Text())
	}
	return nil
}

func gameCommand(out *output, known *registry, files *loader) *cobra.Command {
	var f gameFlags
	cmd := &cobra.Command{
		Use: "game PROBLEM [FILE]", Short: "Find by minimax the best that an on-line algorithm can guarantee on a grid", Args: cobra.RangeArgs(1, 2),
		Long: "Find by minimax the best ratio, or loss, that a deterministic on-line algorithm can guarantee on a grid.\n" +
			"A grid is an instance whose jobs the adversary may send, each as often as it likes. With \"jobs\": [] it has them all.",
		Example: "  gauntlet game binpack --grid 6 --rounds 4 --out strategy.json\n  gauntlet game ktrack examples/layouts.json --loss --rounds 6",
		RunE: known.onProblem(func(cmd *cobra.Command, p *problem, args []string) error {
			if err := f.refuseFlags(cmd.Flags(), p, files, len(args) > 1); err != nil {
				return err
			}
			f.hasGrid = cmd.Flags().Changed("grid")
			games, err := f.games(known, p, files, args[1:])
			if err != nil {
				return err
			}
			var results []gameResult
			rows := [][]string{{"name", map[bool]string{false: "ratio", true: "loss"}[f.loss], "status", "terms"}}
			for _, game := range games {
				ctx, cancel := context.WithTimeout(cmd.Context(), f.budget)
				g, c, err := game.play(ctx)
				cancel()
				if err != nil {
					return fmt.Errorf("%s: %w", game.name, err)
				}
				if err := c.write(f.out); err != nil {
					return err
				}
				status := "exact"
				if !g.Exact {
					status = "at least"
					out.exit(exitUndecided)
				}
				rows = append(rows, []string{g.Name, g.Ratio + g.Loss, status, g.terms})
				results = append(results, g)
				out.emit(g)
			}
			out.show(rows)
			return out.showStrategies(results, cmd.Flags().Changed("svg") || cmd.Flags().Changed("tikz"))
		}),
	}
	cmd.Flags().Int64Var(&f.grid, "grid", 6, "the ticks in a bin, in a zone, before one period, in the later of two windows, or in a declared length")
	cmd.Flags().StringArrayVar(&f.set, "set", nil, "`FIELD=VALUE` fixes a given or told value of a declared problem, or narrows a job's whole number; may be repeated")
	cmd.Flags().IntVar(&f.machines, "machines", 0, "the machines of a declared problem (default 2)")
	cmd.Flags().IntVar(&f.rounds, "rounds", 4, "the most jobs that the adversary may send")
	cmd.Flags().BoolVar(&f.loss, "loss", false, "play for the difference between alg and opt, not their ratio")
	cmd.Flags().StringVar(&f.out, "out", "", "write the adversary's strategy to this file, for certify and duel")
	cmd.Flags().DurationVar(&f.budget, "budget", time.Minute, "the most time for each grid")
	return cmd
}
