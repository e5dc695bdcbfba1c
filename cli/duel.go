package cli

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/files/text"
	"github.com/gauntlet/gauntlet/internal/view/scene"
	"github.com/gauntlet/gauntlet/internal/view/timeline"
	"github.com/gauntlet/gauntlet/props"
)

type duelFlags struct {
	props.DuelOptions
	opponent    string
	certificate string
	read        certificate // from that file
}

// problem returns that of a name. A certificate may declare it.
func (f *duelFlags) problem(known *registry, name string) (p *problem, err error) {
	if f.certificate == "" {
		return known.find(name)
	}
	data, err := text.ReadFile(f.certificate)
	if err == nil {
		f.read, p, err = known.parseCertificate(f.certificate, data)
	}
	if err != nil || p.Name == name {
		return p, err
	}
	return known.find(name)
}

// opponents are the problem's own, or the one that plays --certificate.
func (f *duelFlags) opponents(ctx context.Context, p *problem) ([]opponent, error) {
	if f.certificate == "" {
		return p.opponents, nil
	}
	if f.read.Problem != p.Name {
		return nil, fmt.Errorf("%s is a certificate for %s, not for %s", f.certificate, f.read.Problem, p.Name)
	}
	ctx, cancel := context.WithTimeout(ctx, checkTime)
	defer cancel()
	o, err := p.opponent(ctx, f.read)
	if err != nil {
		return nil, fmt.Errorf("%s is not played, since it does not pass certify: %w", f.certificate, err)
	}
	return []opponent{o}, nil
}

// withGameOfSize leaves out the adversaries that have no game of the size asked for, unless none has.
func (f *duelFlags) withGameOfSize(opponents []opponent) (able []opponent, notes []string) {
	for _, o := range opponents {
		if _, err := o.New(cmp.Or(f.Size, o.Size)); err != nil {
			notes = append(notes, fmt.Sprintf("the adversary %s is left out: %v", o.Name, err))
		} else {
			able = append(able, o)
		}
	}
	if able == nil {
		return opponents, nil
	}
	return able, notes
}

func (f *duelFlags) play(ctx context.Context, out *output, p *problem, name string) (results []props.DuelResult, err error) {
	alg, err := p.algorithm(name)
	if err != nil {
		return nil, err
	}
	opponents, err := f.opponents(ctx, p)
	if err != nil {
		return nil, err
	}
	if f.opponent == "" {
		var notes []string
		opponents, notes = f.withGameOfSize(opponents)
		for _, note := range notes {
			out.note("%s", note)
		}
	}
	var known []string
	for _, candidate := range opponents {
		known = append(known, candidate.Name)
		if f.opponent == "" || f.opponent == candidate.Name {
			r, err := candidate.duel(ctx, alg, f.DuelOptions)
			if err != nil {
				return nil, err
			}
			results = append(results, r)
		}
	}
	switch {
	case known == nil && p.Declared != nil:
		return nil, fmt.Errorf("duel needs an adversary, and a declared problem such as %s has none; try 'gauntlet hunt'", p.Name)
	case known == nil:
		return nil, fmt.Errorf("%s has no adversary; try 'gauntlet hunt', or a --certificate of 'gauntlet game'", p.Name)
	case results == nil:
		return nil, unknown(p.Name+" adversary", f.opponent, known)
	}
	return results, nil
}

func duelCommand(out *output, known *registry) *cobra.Command {
	var f duelFlags
	cmd := &cobra.Command{
		Use: "duel PROBLEM ALGO", Short: "Set adaptive adversaries on an on-line algorithm", Args: cobra.ExactArgs(2),
		Example: "  gauntlet duel zones hff\n  gauntlet duel ktrack greedy --adversary half --size 3\n  gauntlet duel zones fh:11 --certificate examples/certificates/zones.json",
		RunE: func(cmd *cobra.Command, args []string) error {
			p, err := f.problem(known, args[0])
			if err != nil {
				return err
			}
			results, err := f.play(cmd.Context(), out, p, args[1])
			name := shownAs(args[1])
			for _, r := range results {
				if r.Worst.Kind != corpus.KindBound {
					out.exit(exitViolation)
				}
				out.picture(r.Adversary+" against "+name, r.Worst, scene.Names{Algorithm: name})
				if !out.emit(r) {
					fmt.Fprintf(out, "%s against %s, %s\n", r.Adversary, plain(name), scene.Counted(len(r.Transcript), "job"))
					out.indented(timeline.Witness(*r.Worst, scene.Names{Algorithm: name}))
				}
			}
			return out.unlessInterrupted(cmd.Context(), err)
		},
	}
	cmd.Flags().StringVar(&f.opponent, "adversary", "", "the one adversary to play (default: all that apply)")
	cmd.Flags().IntVar(&f.Size, "size", 0, "rounds, or jobs in the first batch (default: the adversary's own)")
	cmd.Flags().Uint32Var(&f.Seed, "seed", 0, "seed of a randomised algorithm")
	cmd.Flags().StringVar(&f.certificate, "certificate", "", "play this file of bound or game instead")
	cmd.MarkFlagsMutuallyExclusive("adversary", "certificate")
	return cmd
}
