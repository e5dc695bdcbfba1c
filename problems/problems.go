// Package problems describes a problem to the gauntlet command.
//
// A [Spec] is all that the command knows of a problem. Only its Problem is
// required. This program is the whole command, for a problem of your own:
//
//	func main() {
//		cli.Main(cli.Register(problems.Spec[Env, int64, int]{Problem: problem}))
//	}
//
// The other parts are optional:
//
//   - [Algorithm] and [Plain] give algorithms their names.
//   - [Flag], [SizeFlags], [MachinesFlag] and [Param] narrow the instances of a hunt.
//   - [Picture], [InBins] and [OnMachines] draw a game.
//   - [Board] and [Bins] open the problem to the commands game and bound.
//   - [Linear] opens it to [Spec.Prove], which takes [ProveOptions] and gives a [Proof].
//   - [NewClaim] makes a [Claim] for the command verify.
//   - [Command] adds a command of the problem's own.
//
// The sub-packages hold the built-in problems' specs, and package all lists them.
package problems

import (
	"errors"
	"fmt"
	"regexp"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/arith/expr"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/lower"
	"github.com/gauntlet/gauntlet/internal/proof/minimax"
	"github.com/gauntlet/gauntlet/props"
)

// Spec is all that the command knows of a problem.
type Spec[E, J, D any] struct {
	// Problem is required. With it come solve, run, validate, hunt, compare,
	// duel, merge and corpus, and algorithms that are programs.
	Problem *props.Problem[E, J, D]

	// Algorithms are those that commands take by name.
	Algorithms []Algorithm[E, J, D]

	// Flags set the fields of the domain that mean something to the problem.
	// Every problem has --min-opt, --max-jobs and --order.
	Flags []Flag

	// Widest is the domain that holds every valid instance, if the zero one does not.
	Widest props.Domain

	// Picture draws a game. Without one, schedules are printed as lists.
	Picture Picture[E, J, D]

	// Playable, if set, says why a valid instance is too large to show to an algorithm.
	Playable func(in algos.Instance[E, J]) error

	// Export writes an instance as a mixed integer program in LP format, for
	// the command export. Its optimum is the instance's, in ticks.
	Export func(in algos.Instance[E, J]) (string, error)

	// Board is for the command game, and Bins for the command bound.
	Board *Board[E, J, D]
	Bins  *Bins[E, J, D]

	// Linear is for the command prove, and for [Spec.Prove].
	Linear *Linear[E, J, D]

	// Claims returns the statements that verify checks when it is given no file.
	Claims func() []Claim

	// Commands are about this problem alone.
	Commands []Command[E, J, D]
}

// Board is a problem as a finite game between an adversary and an on-line algorithm.
type Board[E, J, D any] = minimax.Board[E, J, D]

// Bins describes a problem whose jobs are lengths that go into bins of one
// capacity. Env makes the environment of a capacity, Job the job of a length,
// and Place the decision that puts a job into a bin behind so many ticks.
type Bins[E, J, D any] = lower.Bins[E, J, D]

// Claim is a statement for the command verify, with the checks that try it.
// [NewClaim] makes one. Its fields Statement and Source are what the command claims
// prints, and False says that it is expected to be refuted.
type Claim = catalogue.Entry

// NewClaim returns the claim of an id, such as "covering/half". It is checked by a
// search for a counterexample, and its Statement says what that tests.
func NewClaim[E, J, D any](id string, claim props.Claim[E, J, D]) Claim {
	tested := props.Tested{
		Algorithm: claim.Algorithm.Name, Bounds: expr.Split(claim.Bound), Mean: claim.Expected, RandomOrder: claim.RandomOrder,
		With: map[string]string{}, Change: claim.Change, Domain: claim.Domain,
	}
	if claim.Problem.Validate() == nil { // or else the search will say what is wrong
		tested.Problem = claim.Problem.Rules.Problem
	}
	if claim.Precondition != "" {
		tested.Assume = expr.Split(claim.Precondition)
	}
	for name, other := range claim.With {
		tested.With[name] = other.Name
	}
	return Claim{ID: id, Statement: tested.Summary(), Chapter: catalogue.OtherProblems, Checks: catalogue.Of(catalogue.SearchFor(claim))}
}

// Name is the problem's name in files and commands.
func (s Spec[E, J, D]) Name() string { return s.Problem.Rules.Problem }

var nameForm = regexp.MustCompile(`^[\pL\d_][\pL\d_.+-]*$`)

// Validate says all that is wrong with a spec, or returns nil.
func (s Spec[E, J, D]) Validate() error {
	if err := s.Problem.Validate(); err != nil {
		return err
	}
	errs := []error{s.validateAlgorithms(), validateFlags(s.Flags)}
	complain := func(wrong bool, format string, args ...any) {
		if wrong {
			errs = append(errs, fmt.Errorf(format, args...))
		}
	}
	complain(!nameForm.MatchString(s.Name()), "its name is not one word")
	complain(s.Problem.Format.Problem() != s.Name(), "its Format is that of %q", s.Problem.Format.Problem())
	if b := s.Board; b != nil {
		complain(b.Rules == nil || b.Solve == nil || b.Answers == nil || b.Usual == nil || b.Fill == nil || b.Position == nil,
			"its Board needs Rules, Solve, Answers, Usual, Fill and Position")
	}
	if b := s.Bins; b != nil {
		complain(b.Env == nil || b.Job == nil || b.Place == nil, "its Bins need Env, Job and Place")
	}
	for _, c := range s.Commands {
		complain(c.Use == "" || c.Define == nil, "its command %q needs a Use and a Define", c.Use)
	}
	if err := errors.Join(errs...); err != nil {
		return fmt.Errorf("the spec of %q: %w", s.Name(), err)
	}
	return nil
}
