package proving

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/proof/cone"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/proof/provecheck"
	"github.com/gauntlet/gauntlet/props"
)

// ErrNotCompared is wrapped by the error of a [CheckTree] that cannot say whose the tree is.
var ErrNotCompared = errors.New("the tree cannot be compared with the algorithm")

// CheckTree checks a certificate as [provecheck.Claim.Check] does, and also that its
// trees are those of an algorithm and of the claim's others, in the order of their
// names. It returns on how many instances they agree.
func CheckTree[E, J, D any](ctx context.Context, p *props.Problem[E, J, D], model *prove.Model[E, J, D], alg algos.Algorithm[E, J, D],
	claim provecheck.Claim, certificate io.Reader, others ...algos.Algorithm[E, J, D],
) (played int64, err error) {
	if len(others) != len(claim.With) {
		return 0, fmt.Errorf("%w: the certificate names %d other algorithms, and %d are given", ErrNotCompared, len(claim.With), len(others))
	}
	var comparisons []prove.Comparison
	for _, player := range append([]algos.Algorithm[E, J, D]{alg}, others...) {
		comparison, err := prove.NewComparison(prove.Task[E, J, D]{
			Model: model, Rules: p.Rules, Format: p.Format, Algorithm: player, Scope: prove.Scope{Sizes: claim.Sizes},
			Caveats: prove.Caveats{UsesFloats: claim.Floats, Ceiling: claim.Ceiling},
		})
		if err != nil {
			return 0, fmt.Errorf("%w: %w", ErrNotCompared, err)
		}
		defer comparison.Close()
		comparisons = append(comparisons, comparison)
	}
	return compareTrees(ctx, comparisons, claim, certificate)
}

// compareTrees takes a comparison for each algorithm. It returns how many instances the first has played.
func compareTrees(ctx context.Context, comparisons []prove.Comparison, claim provecheck.Claim, certificate io.Reader) (played int64, err error) {
	err = claim.Visiting(treeVisitor{ctx, comparisons}).Check(ctx, certificate)
	for i := 0; i < len(comparisons) && err == nil; i++ {
		if err = comparisons[i].Flush(ctx); err == nil && comparisons[i].Played() == 0 {
			return 0, fmt.Errorf("%w: no instance reaches a leaf", ErrNotCompared)
		}
	}
	if differs, isOther := errors.AsType[*prove.Disagreement](err); isOther {
		return 0, fmt.Errorf("the tree is not that of %s: %w", differs.Algorithm, differs)
	}
	if hang, isHung := errors.AsType[*prove.Counterexample](err); isHung {
		return 0, fmt.Errorf("%w: it took longer than its patience on %s", ErrNotCompared, hang.Instance)
	}
	return comparisons[0].Played(), err
}

// A treeVisitor hands what the checker reads to the comparison of each algorithm. The two share no types.
type treeVisitor struct {
	ctx         context.Context
	comparisons []prove.Comparison
}

func (v treeVisitor) Section(jobs, size int) error {
	for _, comparison := range v.comparisons {
		if err := comparison.Section(v.ctx, jobs, size); err != nil {
			return err
		}
	}
	return nil
}

func (v treeVisitor) Root(rows []provecheck.Row) {
	for _, comparison := range v.comparisons {
		comparison.Root(coneRows(rows))
	}
}

func (v treeVisitor) Leaf(l provecheck.Leaf) error {
	return v.comparisons[l.Turn].Leaf(v.ctx, prove.Leaf{Rows: coneRows(l.Rows), Places: l.Places, Victims: l.Victims, Changes: l.Changes, Starts: l.Starts, Over: l.Over})
}

func coneRows(rows []provecheck.Row) []cone.Row {
	converted := make([]cone.Row, len(rows))
	for i, r := range rows {
		converted[i] = cone.Row{Form: r.Sum, Strict: r.Strict}
	}
	return converted
}
