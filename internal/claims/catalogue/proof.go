package catalogue

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/claims/proving"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/props"
)

// provedFor begins the note of a proof.
const provedFor = "proved for "

// Proofs returns the notes that say what was proved, and for which instances.
func (r Report) Proofs() []string {
	return slices.DeleteFunc(slices.Clone(r.Notes), func(note string) bool { return !strings.HasPrefix(note, provedFor) })
}

// Proof is a check that proves a bound for all real instances of a domain. The domain
// must be small enough for every verify. A blind verification leaves the proof out.
func Proof[E, J, D any](p *props.Problem[E, J, D], model *prove.Model[E, J, D], alg algos.Algorithm[E, J, D], d props.Domain, bound string) Check {
	return construction(func(ctx context.Context, o Options, r *Report) {
		alg := alg
		alg.Patience = o.Patience
		result := proving.Prove(ctx, p, model, alg, proving.Options{Domain: d, Bound: bound, Workers: o.Workers})
		if result.Verdict != proving.Proved {
			r.add(props.Result{Verdict: result.Verdict, Witness: result.Witness, Reason: result.Reason, Failure: result.Failure})
			return
		}
		r.Notes = append(r.Notes, fmt.Sprintf("%s%s: %s keeps %s", provedFor, result.Scope, alg.Name, bound))
	})
}
