package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/internal/names"
)

// registry holds the problems of one run of the command. Every lookup of a problem
// goes through it, and one may be added at any time.
type registry struct {
	problems  []*problem
	loading   context.Context // ends the wait for an algorithm to load
	patience  time.Duration   // of --patience
	flagClash error           // a problem's flag that a command has already

	problemFiles []string            // of --problems
	stored       map[string]*problem // those that only stored files declare, by their declarations
	note         func(format string, args ...any)
}

func newRegistry(ctx context.Context, specs []Registered) (*registry, error) {
	if len(specs) == 0 {
		return nil, errors.New("the program gave cli.Main no problem")
	}
	known := &registry{loading: ctx, stored: map[string]*problem{}}
	for _, s := range specs {
		if err := known.add(s); err != nil {
			return nil, err
		}
	}
	return known, nil
}

func (known *registry) add(s Registered) error {
	if s.problem == nil {
		return cmp.Or(s.err, errors.New("a problem did not come from cli.Register"))
	}
	if known.named(s.problem.Name) != nil {
		return fmt.Errorf("two specs have the name %q", s.problem.Name)
	}
	added := *s.problem
	added.registry = known
	known.problems = append(known.problems, &added)
	return nil
}

// named returns the problem of a name, or nil.
func (known *registry) named(name string) *problem {
	for _, p := range known.problems {
		if p.Name == name {
			return p
		}
	}
	return nil
}

// find returns a problem whose algorithms have the command's --patience.
func (known *registry) find(name string) (*problem, error) {
	p := known.named(name)
	if p == nil {
		return nil, known.unknownProblem(name)
	}
	return p.withPatience(known.patience), nil
}

func (known *registry) unknownProblem(name string) error {
	var others []string
	for _, p := range known.problems {
		others = append(others, p.Name)
	}
	if len(known.problemFiles) > 0 || names.Hint(name, others) != "" {
		return unknown("problem", name, others)
	}
	return fmt.Errorf("%w; one that you have declared needs --problems FILE", unknown("problem", name, others))
}

// onProblem readies a command whose first operand names a problem.
func (known *registry) onProblem(run func(cmd *cobra.Command, p *problem, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		p, err := known.find(args[0])
		if err != nil {
			return err
		}
		return run(cmd, p, args)
	}
}

func unknown(what, name string, known []string) error {
	message := fmt.Sprintf("there is no %s %.60q%s", what, name, names.Hint(name, known))
	if len(known) > 0 && len(known) < 12 {
		message += "; there are " + strings.Join(known, ", ")
	}
	return errors.New(message)
}
