package proving_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/internal/claims/proving"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/proof/provecheck"
	"github.com/gauntlet/gauntlet/props"
)

func TestAModelThatIsNotBuiltInComparesNoTree(t *testing.T) {
	_, err := proving.CheckTree(t.Context(), props.BinPack, new(prove.Model[binpack.Env, int64, int]), binpack.FirstFit(), provecheck.Claim{}, strings.NewReader(""))
	if !errors.Is(err, proving.ErrNotCompared) {
		t.Errorf("got %v, want an error that wraps ErrNotCompared", err)
	}
}
