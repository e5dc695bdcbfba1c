// Package cli is the gauntlet command, for any set of problems. It only reads
// flags and presents results, and knows a problem by its [problems.Spec] alone.
//
// [Register] checks a spec, and [Main] is the whole of a program's main. [Run]
// is the same for a test.
package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/internal/notice"
)

// Exit statuses.
const (
	exitViolation = 1
	exitUsage     = 2
	exitUndecided = 3
)

// Main runs the command on the process's arguments, and exits with its status.
// SIGINT and SIGTERM end it in good order, and a second signal at once.
func Main(specs ...Registered) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	os.Exit(Run(ctx, os.Args[1:], os.Stdout, os.Stderr, specs...))
}

// Run runs the command on some arguments until ctx ends, and returns its exit status.
func Run(ctx context.Context, args []string, stdout, stderr io.Writer, specs ...Registered) int {
	out := newOutput(stdout, stderr)
	err := execute(ctx, args, out, specs)
	err = cmp.Or(err, out.Flush(), out.err)
	if err == nil {
		return out.status
	}
	out.note("%v", err)
	if errors.Is(err, context.Canceled) {
		return exitUndecided
	}
	return exitUsage
}

func execute(ctx context.Context, args []string, out *output, specs []Registered) error {
	known, err := newRegistry(ctx, specs)
	if err != nil {
		return err
	}
	known.note = out.note
	root := rootCommand(out, known, args)
	if known.flagClash != nil {
		return known.flagClash
	}
	root.SetArgs(append([]string{}, args...)) // nil would stand for the process's own
	root.SetOut(out)
	root.SetErr(out.errOut)
	return root.ExecuteContext(notice.Listen(ctx, func(text string) { out.note("%s", text) }))
}

// rootCommand gives each command what it may touch: the output, the problems, the loader of files.
func rootCommand(out *output, known *registry, args []string) *cobra.Command {
	files := &loader{known: known}
	root := &cobra.Command{
		Use: "gauntlet", Short: "Put scheduling algorithms, and the theorems about them, on trial",
		Long: "Gauntlet puts scheduling algorithms, and the theorems about them, on trial.\n\n" +
			"Exit status: 0 as expected; 1 a violation or an unexpected verdict; 2 bad usage or input; 3 undecided.",
		Example:      "  gauntlet verify\n  gauntlet hunt binpack ff --bound 'alg <= 3/2*opt + 2'",
		SilenceUsage: true, SilenceErrors: true, Version: "(devel)",
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			if err := checkFlags(out, cmd, args, known.patience); err != nil {
				return err
			}
			return known.readProblemFiles()
		},
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		root.Version = info.Main.Version
	}
	root.PersistentFlags().BoolVar(&out.json, "json", false, "print one JSON object a line")
	root.PersistentFlags().StringArrayVar(&known.problemFiles, "problems", nil, "a TOML `FILE` that declares problems; may be repeated")
	root.AddCommand(
		claimsCommand(out, known), boundCommand(out, known), certifyCommand(out, known), listCommand(out, known),
		solveCommand(out, files), validateCommand(out, files), exportCommand(out, files),
		corpusCommand(out, known, files),
	)
	for _, cmd := range []*cobra.Command{
		verifyCommand(out, known), duelCommand(out, known), huntCommand(out, known), proveCommand(out, known),
		runCommand(out, files), compareCommand(out, known, files), gameCommand(out, known, files), mergeCommand(out, known),
	} {
		root.AddCommand(out.pictured(cmd))
	}
	for _, p := range known.problems {
		for _, own := range p.commands {
			root.AddCommand(out.pictured(own.command(out, known, p)))
		}
	}
	for _, cmd := range commandsUnder(root) {
		known.completeNames(cmd)
		known.addPatience(cmd)
		files.addFlags(cmd)
	}
	return root
}

// commandsUnder returns a command's subcommands, and theirs.
func commandsUnder(parent *cobra.Command) (all []*cobra.Command) {
	for _, cmd := range parent.Commands() {
		all = append(append(all, cmd), commandsUnder(cmd)...)
	}
	return all
}
