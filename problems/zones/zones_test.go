package zones

import (
	"bytes"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/lower"
	"github.com/gauntlet/gauntlet/internal/search"
	"github.com/gauntlet/gauntlet/problems/internal/packings"
	"github.com/gauntlet/gauntlet/problems/zones/internal/simulate"
	"github.com/gauntlet/gauntlet/props"
)

func TestBadNamesGetARemedy(t *testing.T) {
	for name, want := range map[string]string{
		"zfd":                     "did you mean zffd?", // a slip
		"hh":                      "as in hh:4",         // no parameter
		"ls:2":                    "takes no parameter", // one too many
		"hh:1":                    "from 2",             // large and small jobs would share a class
		"hh:99999999999999999999": "from 2",             // overflow
		"bnf:1":                   "below 1",            // the paper's range
		"bnf:1/0":                 "a fraction",         // no number
		"bnf:1e999999999":         "a fraction",         // must not be expanded
		"bnf:1e-30":               "too many digits",    // beyond 64 bits
	} {
		if _, err := Spec.Lookup(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", name, err, want)
		}
	}
}

func TestNoCellOfOurCSVIsAFormula(t *testing.T) {
	path := filepath.Join(t.TempDir(), "curves.csv")
	if err := writeCurves(path, []simulate.Curve{{Algorithm: "=a;@b,\t+c -d", Mean: []float64{1}, Margin: []float64{0}}}); err != nil {
		t.Fatal(err)
	}
	if data, _ := os.ReadFile(path); !strings.Contains(string(data), "\"'=a;'@b,\t'+c -d\"") {
		t.Errorf("%q", data)
	}
}

func TestFactsCanFail(t *testing.T) {
	reversed := paperOrderings()[:1]
	reversed[0].order[0], reversed[0].order[3] = reversed[0].order[3], reversed[0].order[0]
	for name, f := range map[string]catalogue.Fact{
		"a wrong digit in Table 1": reproduces([]tableRow{{4, "1.94445"}}),
		"a lower bound too high":   certified("1/7,1/3,1/2:2", "7/5"),
		"a stored bound too high":  storedCertificateProves("141576/100000"),
		"a knapsack too light":     shareWeighs(packings.Fraction(7, 40), "941/640", "59/40", "1957/1344"),
		"spaces that do not pay":   shareWeighs(packings.Fraction(1, 5)),
		"ls ahead of hff":          simulation(reversed),
		"a reduction that says yes to all": catalogue.Reduction(func(r *search.Rand) ([]int64, bool, bool) {
			instance, direct, _ := threePartition(r)
			return instance, direct, true
		}),
	} {
		if r := (catalogue.Entry{Checks: catalogue.Of(f)}).Verify(t.Context(), catalogue.Options{}); r.Verdict != props.Refuted {
			t.Errorf("%s: %s", name, r.Result)
		}
	}
}

func TestBatchesForceSevenFifthsOnEveryOnlineZonesAlgorithm(t *testing.T) {
	for _, e := range Spec.Algorithms {
		alg, _ := Spec.Lookup(e.Example)
		if alg.Online == nil {
			continue
		}
		r, err := props.Duel(t.Context(), props.Zones, alg, lower.ZonesOpponent, props.DuelOptions{})
		if err != nil || 5*r.Worst.Alg < 7*r.Worst.Opt || r.Worst.Opt == 0 {
			t.Errorf("%s: %v, %v", e.Example, r.Worst, err)
		}
	}
}

func TestTheStoredCertificateIsTheExample(t *testing.T) {
	example, err := os.ReadFile("../../examples/certificates/zones.json")
	if err != nil || !bytes.Equal(example, storedCertificate) {
		t.Errorf("lower_bound.json is no copy of it: %v", err)
	}
}

func TestReserveIsAsGoodAsHFFInTheSimulation(t *testing.T) {
	for _, w := range simulate.Workloads() {
		curves, err := simulate.Run(t.Context(), w, []zones.Algorithm{zones.HFF(), zones.Reserve(big.NewRat(7, 4))}, 500, 10, 0)
		if err != nil {
			t.Fatal(err)
		}
		if hff, ours := curves[0].Final(), curves[1].Final(); ours > hff {
			t.Errorf("%v: %v against %v", w, ours, hff)
		}
	}
}
