package cli

import (
	"slices"

	"github.com/spf13/cobra"
)

const adversaryKind = "adversary"

type listed struct {
	Problem string `json:"problem"`
	Kind    string `json:"kind"`
	Name    string `json:"name"`
	Doc     string `json:"doc"`
	example string // a name that commands take
}

// listing is the problem's algorithms and adversaries, with their kinds.
func (p *problem) listing() []listed {
	all := slices.Clone(p.names)
	for i, l := range all {
		if l.Kind == adversaryKind {
			continue
		}
		all[i].Kind = "off-line"
		if alg, _ := p.lookup(l.example, 0); alg.Online { // Register has tried the example
			all[i].Kind = "on-line"
		}
	}
	return all
}

func listCommand(out *output, known *registry) *cobra.Command {
	return &cobra.Command{
		Use: "list [PROBLEM]", Short: "List the algorithms and adversaries", Args: cobra.MaximumNArgs(1),
		Example: "  gauntlet list\n  gauntlet list zones",
		RunE: func(_ *cobra.Command, args []string) error {
			chosen := known.problems
			if len(args) > 0 {
				p, err := known.find(args[0])
				if err != nil {
					return err
				}
				chosen = []*problem{p}
			}
			var rows [][]string
			for _, p := range chosen {
				for _, l := range p.listing() {
					if !out.emit(l) {
						rows = append(rows, []string{l.Problem, l.Name, l.Kind, l.Doc})
					}
				}
			}
			out.table(rows)
			return nil
		},
	}
}
