package cli

import (
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/problems"
	"github.com/gauntlet/gauntlet/props"
)

func TestASpecsOwnClaimsAreToldInFull(t *testing.T) {
	claim := props.BinPack.Claim(binpack.NextFit(), "alg <= opt")
	claim.Precondition, claim.Domain.MaxJobs = "n <= 2", 4
	spec := problems.Spec[binpack.Env, int64, int]{Problem: props.BinPack, Claims: func() []problems.Claim {
		return []problems.Claim{problems.NewClaim("mine", claim), problems.NewClaim("mine", claim)}
	}}
	var out strings.Builder
	if status := Run(t.Context(), []string{"claims"}, &out, &out, Register(spec)); status != 0 {
		t.Fatalf("status %d, %s", status, &out)
	}
	for _, want := range []string{"nf on binpack; alg <= opt, assuming n <= 2; max-jobs 4\n", `two claims have the id "mine"`} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%s\nlacks %q", &out, want)
		}
	}
}
