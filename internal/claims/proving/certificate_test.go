package proving_test

import (
	"cmp"
	"context"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/claims/proving"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/proof/provecheck"
	"github.com/gauntlet/gauntlet/props"
)

func check(ctx context.Context, certificate string) (provecheck.Claim, error) {
	claim, err := provecheck.ReadClaim(strings.NewReader(certificate))
	if err != nil {
		return claim, err
	}
	return claim, claim.Check(ctx, strings.NewReader(certificate))
}

func textOf(t testing.TB, r proving.Result) string {
	t.Helper()
	data, err := os.ReadFile(r.Certificate)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// certified proves something, and has the checker accept the certificate.
func certified[E, J, D any](t testing.TB, p *props.Problem[E, J, D], model *prove.Model[E, J, D], alg algos.Algorithm[E, J, D], o proving.Options) proving.Result {
	t.Helper()
	o.Certificate, o.Workers = filepath.Join(t.TempDir(), "proof.json"), cmp.Or(o.Workers, 2)
	r := proving.Prove(t.Context(), p, model, alg, o)
	if err := r.Err(); err != nil {
		t.Fatal(err)
	}
	if _, err := check(t.Context(), textOf(t, r)); err != nil {
		t.Fatalf("the certificate is rejected: %v\n%s", err, r)
	}
	return r
}

var twoMachines = props.Domain{MaxJobs: 4, MinMachines: 2, MaxMachines: 2}

// samples hold every kind of step. The first is for the ratio 3/2.
func samples(t testing.TB) (certificates []string) {
	for _, r := range []proving.Result{
		certified(t, props.Makespan, prove.Makespan, makespan.LS(), proving.Options{Domain: twoMachines}),
		certified(t, props.Makespan, prove.Makespan, makespan.LS(), proving.Options{
			Domain: props.Domain{MaxJobs: 3, MaxMachines: 2, Order: props.Increasing}, Bound: "opt <= total/m + largest/2",
		}),
		certified(t, props.BinPack, prove.BinPack, binpack.FirstFit(), proving.Options{
			Domain: props.Domain{MaxJobs: 3}, Assume: "largest/capacity > 1/3", Bound: "alg <= floor(3/2 opt); opt < 2*total/capacity + 1",
		}),
		certified(t, props.Zones, prove.Zones, zones.LS(), proving.Options{Domain: props.Domain{MaxJobs: 3}, Bound: "opt <= ceil(n/2)"}),
		certified(t, props.ONA, prove.ONA, ona.LS(), proving.Options{Domain: props.Domain{MaxJobs: 2, Periods: 1}}),
		certified(t, props.KTrack, prove.KTrack, ktrack.Greedy(), proving.Options{Domain: props.Domain{MaxJobs: 1, MaxMachines: 2}, Bound: "opt - alg <= ds"}),
	} {
		certificates = append(certificates, textOf(t, r))
	}
	return certificates
}

func TestATamperedCertificateIsRejected(t *testing.T) {
	mustReject := func(what, certificate string) {
		t.Helper()
		if _, err := check(t.Context(), certificate); err == nil {
			t.Errorf("a certificate is accepted with %s", what)
		}
	}
	all, multiplier := samples(t), regexp.MustCompile(`"multipliers":\[`)
	for _, certificate := range all {
		lines := strings.Split(certificate, "\n")
		// The first line is the head, and the last step has no comma.
		for i := 1; i < len(lines)-3; i += 1 + len(lines)/60 {
			mustReject("no step "+lines[i], strings.Join(slices.Delete(slices.Clone(lines), i, i+1), "\n"))
			if changed := slices.Clone(lines); multiplier.MatchString(lines[i]) {
				changed[i] = multiplier.ReplaceAllString(lines[i], "${0}1")
				mustReject("the step "+changed[i], strings.Join(changed, "\n"))
			}
		}
	}
	mustReject("a lower ratio in its head", strings.Replace(all[0], "3/2", "149/100", 1))
	mustReject("a lower ratio throughout", strings.ReplaceAll(all[0], "3/2", "149/100"))
	mustReject("a ratio that is said not to be reached", strings.Replace(all[0], `"ratio"`, `"strict":true,"ratio"`, 1))
	mustReject("more jobs", strings.Replace(all[0], `"jobs":4`, `"jobs":5`, 1))
	mustReject("no order", strings.Replace(all[1], `,"order":"increasing"`, "", 1))
	mustReject("a stronger bound", strings.Replace(all[1], "largest/2", "largest/4", 1))
}

// FuzzCheck looks for a panic, and for a proof that an algorithm is always optimal on
// two machines that is made from one of list scheduling.
func FuzzCheck(f *testing.F) {
	for _, certificate := range samples(f) {
		f.Add(certificate)
	}
	f.Fuzz(func(t *testing.T, certificate string) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		claim, err := check(ctx, certificate)
		if err != nil || claim.Problem != "makespan" || claim.Jobs < 3 || claim.Order+claim.Assume != "" || !slices.Contains(claim.Sizes, 2) {
			return
		}
		if ratio, isFinite := new(big.Rat).SetString(claim.Ratio); isFinite && ratio.Cmp(big.NewRat(1, 1)) <= 0 {
			t.Errorf("it accepts that %s", claim.Statement())
		}
	})
}
