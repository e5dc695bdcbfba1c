package cli

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// checkFlags lets no part of a command line be dropped in silence, or fail only after the work.
func checkFlags(out *output, cmd *cobra.Command, args []string, patience time.Duration) error {
	if cmd.DisableFlagParsing { // the shell asks for completions
		return nil
	}
	if patience < 0 {
		return fmt.Errorf("--patience %s is negative", patience)
	}
	if err := out.warnOfValues(cmd, args); err != nil {
		return err
	}
	out.warnOfIgnored(cmd)
	return checkDestinations(cmd)
}

// checkingFlags say what is checked. One that an unset variable of the shell leaves
// empty has the command check less. An empty destination is a way to ask for none.
var checkingFlags = []string{"algorithm", "assume", "baseline", "bound", "certificate"}

// warnOfValues finds an empty one of [checkingFlags], and a flag that takes one value
// and was given two. The last counts, as scripts expect. The parser keeps only that
// one, so the command line is read once more, without setting anything.
func (out *output) warnOfValues(cmd *cobra.Command, args []string) error {
	flags := pflag.NewFlagSet(cmd.Name(), pflag.ContinueOnError)
	flags.AddFlagSet(cmd.Flags())
	given := map[string]string{}
	return flags.ParseAll(args, func(flag *pflag.Flag, value string) error {
		if value == "" && slices.Contains(checkingFlags, flag.Name) {
			out.note("warning: --%s is empty", flag.Name)
		}
		_, isList := flag.Value.(pflag.SliceValue)
		earlier, repeated := given[flag.Name]
		if repeated && !isList && earlier != value {
			out.note("warning: --%s is given more than once, so %.60q takes the place of %.60q", flag.Name, value, earlier)
		}
		given[flag.Name] = value
		return nil
	})
}

// A mode is a way of running a command in which some of its flags mean nothing.
type mode struct {
	command string
	// flag selects the mode by being in use, or with absent, by not being in use.
	flag    string
	absent  bool
	ignores []string
}

var modes = []mode{
	{command: "bound", flag: "batches", ignores: []string{"seed"}},
	{command: "compare", flag: "loses", ignores: []string{"file", "only-files", "instances", "baseline", "update", "timeout", "memory"}},
	{command: "compare", flag: "loses", absent: true, ignores: []string{"budget", "cases", "workers"}},
	{command: "compare", flag: "only-files", ignores: []string{"instances", "seed"}},
	{command: "compare", flag: "file", absent: true, ignores: []string{"round"}},
	{command: "corpus add", flag: "claim", ignores: []string{"algorithm", "bound"}},
	{command: "corpus import", flag: "claim", ignores: []string{"algorithm", "bound"}},
	{command: "run", flag: "no-opt", ignores: []string{"timeout", "memory"}},
}

// warnOfIgnored only warns, since scripts that pass such a flag must keep working.
func (out *output) warnOfIgnored(cmd *cobra.Command) {
	for _, m := range modes {
		if m.command != commandName(cmd) || inUse(cmd, m.flag) == m.absent {
			continue
		}
		relation := "with"
		if m.absent {
			relation = "without"
		}
		for _, flag := range m.ignores {
			if inUse(cmd, flag) {
				out.note("warning: --%s means nothing %s --%s", flag, relation, m.flag)
			}
		}
	}
}

// inUse reports whether a flag was given, and was neither turned off nor left empty.
func inUse(cmd *cobra.Command, name string) bool {
	flag := cmd.Flags().Lookup(name)
	return flag.Changed && flag.Value.String() != "false" && flag.Value.String() != ""
}

// commandName is the command's words after the program's name, such as "corpus add".
func commandName(cmd *cobra.Command) string {
	return strings.TrimPrefix(cmd.CommandPath(), cmd.Root().Name()+" ")
}

// playingCommands are those that play an algorithm. Hunt does too, and has
// --patience among the options of its search.
var playingCommands = []string{
	"run", "duel", "prove", "compare", "verify", "corpus add", "corpus import", "corpus replay", "corpus shrink",
}

// addPatience gives --patience to a command, if it plays an algorithm.
func (known *registry) addPatience(cmd *cobra.Command) {
	if slices.Contains(playingCommands, commandName(cmd)) || cmd.Annotations["problem"] != "" {
		cmd.Flags().DurationVar(&known.patience, "patience", 0, "how long the algorithm may take to answer (default 3s)")
	}
}
