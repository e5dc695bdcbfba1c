package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/internal/catalogue"
)

// completeNames has the shell offer what each word of a command's usage line
// stands for, and files for any other.
func completeNames(cmd *cobra.Command) {
	words := strings.Fields(strings.NewReplacer("[", "", "]", "").Replace(cmd.Use))[1:]
	cmd.ValidArgsFunction = func(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		if len(args) >= len(words) && !strings.Contains(cmd.Use, "...") {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		var names []string
		switch word := strings.TrimSuffix(words[min(len(args), len(words)-1)], "..."); {
		case word == "PROBLEM":
			for _, p := range problems {
				names = append(names, p.name())
			}
		case word == "ALGO" && words[0] == "PROBLEM":
			names = listedNames(args[0], false)
		case word == "ALGO":
			names = listedNames(cmd.Annotations["problem"], false)
		case word == "ID-PREFIX" && cmd.Parent() == cmd.Root():
			for _, e := range catalogue.All() {
				names = append(names, e.ID+"\t"+e.Statement)
			}
		default:
			return nil, cobra.ShellCompDirectiveDefault
		}
		return offer(names, typed)
	}
	for flag, names := range map[string]func(args []string) []string{
		"adversary": func(args []string) []string { return listedNames(append(args, "")[0], true) },
		"model":     func([]string) []string { return models },
	} {
		// The error is for a flag that this command lacks.
		_ = cmd.RegisterFlagCompletionFunc(flag, func(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
			return offer(names(args), typed)
		})
	}
	for _, sub := range cmd.Commands() {
		completeNames(sub)
	}
}

func offer(names []string, typed string) ([]string, cobra.ShellCompDirective) {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !strings.HasPrefix(name, typed) }), cobra.ShellCompDirectiveNoFileComp
}

// listedNames are the algorithms or the adversaries of one problem, or of all if none is named.
func listedNames(problem string, adversaries bool) (names []string) {
	for _, p := range problems {
		for _, l := range p.listing() {
			if (problem == "" || problem == l.Problem) && adversaries == (l.Kind == adversaryKind) {
				names = append(names, l.example+"\t"+l.Doc)
			}
		}
	}
	return names
}
