package props

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
)

// conformCases is the effort of Conform's search unless options say otherwise.
const conformCases = 20_000

// Conform checks what an algorithm owes whatever its ratio: that it makes only
// legal moves, never panics or hangs, and plays a game the same way twice. It
// searches as [Check] does, replays the instances of the built-in corpus, and
// sets each of the problem's adversaries on an on-line algorithm.
//
// It returns nil, or an error that joins every distinct fault, each shrunk.
func Conform[E, J, D any](ctx context.Context, p *Problem[E, J, D], alg algos.Algorithm[E, J, D], options Options) error {
	if options.Cases == 0 && options.Budget == 0 {
		options.Cases = conformCases
	}
	claim := p.Claim(alg, "")
	found := Check(ctx, claim, options)
	if found.Failure != nil {
		return found.Failure
	}
	var errs []error
	var seen []string
	report := func(where string, w *corpus.Witness) {
		if w != nil && w.Kind != corpus.KindBound && !slices.Contains(seen, string(w.Instance)) {
			seen = append(seen, string(w.Instance))
			errs = append(errs, fmt.Errorf("%s, %s:\n%s", alg.Name, where, describe(w)))
		}
	}
	report(fmt.Sprintf("in the search with seed %d", options.Seed), found.Witness)
	if found.Verdict == Inconclusive {
		errs = append(errs, fmt.Errorf("%s: %w", alg.Name, found.Err()))
	}
	if found.Witness != nil && found.Witness.Kind == corpus.KindTimeout {
		return errors.Join(errs...) // every further hang would cost a wait and a core
	}

	for _, record := range corpus.Builtin() {
		if record.Problem == p.Rules.Problem {
			r := Shrink(ctx, claim, record.Witness)
			report("on the corpus instance "+record.ID(), r.Witness)
			errs = append(errs, r.Failure)
		}
	}
	for _, opponent := range p.Opponents {
		duel, err := Duel(ctx, p, alg, opponent, DuelOptions{Seed: uint32(options.Seed)})
		if !errors.Is(err, algos.ErrDomain) {
			report("against the adversary "+opponent.Name, duel.Worst)
			errs = append(errs, err)
		}
	}
	return errors.Join(errs...)
}
