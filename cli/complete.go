package cli

import (
	"strings"

	"github.com/spf13/cobra"
)

// completeNames has the shell offer what each word of a command's usage line
// stands for, and files for any other.
func (known *registry) completeNames(cmd *cobra.Command) {
	words := strings.Fields(strings.NewReplacer("[", "", "]", "").Replace(cmd.Use))[1:]
	cmd.ValidArgsFunction = func(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		if len(args) >= len(words) && !strings.Contains(cmd.Use, "...") {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		_ = known.readProblemFiles() // a mistake is told when the command is run
		var names []string
		switch word := strings.TrimSuffix(words[min(len(args), len(words)-1)], "..."); {
		case word == "PROBLEM":
			for _, p := range known.problems {
				names = append(names, p.Name)
			}
		case word == "ALGO" && words[0] == "PROBLEM":
			names = known.listedNames(args[0], false)
		case word == "ALGO":
			names = known.listedNames(cmd.Annotations["problem"], false)
		case word == "ID-PREFIX" && cmd.Parent() == cmd.Root():
			for _, e := range known.allClaims() {
				names = append(names, e.ID+"\t"+e.Statement)
			}
		default:
			return nil, cobra.ShellCompDirectiveDefault
		}
		return offer(names, typed)
	}
	// The error is for a command that lacks the flag.
	_ = cmd.RegisterFlagCompletionFunc("adversary", func(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		return offer(known.listedNames(append(args, "")[0], true), typed)
	})
}

// offer keeps the entries that begin as typed. A name that several problems share is offered once.
func offer(entries []string, typed string) ([]string, cobra.ShellCompDirective) {
	var offered []string
	seen := map[string]bool{}
	for _, entry := range entries {
		name, _, _ := strings.Cut(entry, "\t")
		if strings.HasPrefix(name, typed) && !seen[name] {
			offered = append(offered, entry)
			seen[name] = true
		}
	}
	return offered, cobra.ShellCompDirectiveNoFileComp
}

// listedNames are the algorithms or the adversaries of one problem, or of all if none is named.
func (known *registry) listedNames(problem string, adversaries bool) (names []string) {
	for _, p := range known.problems {
		for _, l := range p.listing() {
			if (problem == "" || problem == l.Problem) && adversaries == (l.Kind == adversaryKind) {
				names = append(names, l.example+"\t"+l.Doc)
			}
		}
	}
	return names
}
