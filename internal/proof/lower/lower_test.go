package lower

import (
	"math/big"
	"testing"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
)

func TestKnownBoundsAndTheirCertificates(t *testing.T) {
	for _, known := range [][3]string{
		{"binpack", "1/7,1/3,1/2", "3/2"}, {"binpack", "1/43,1/7,1/3,1/2", "217/141"}, {"binpack", "=49/100,=51/100", "4/3"},
		{"zones", "=49/100:1,=51/100:2", "9/7"}, {"zones", "1/7,1/3,1/2:2", "196/141"}, {"zones", "1/43,1/7,1/3,1/2:2", "7396/5227"},
	} {
		for change, tamper := range map[string]func(c *certify.Certificate){
			"nothing": func(*certify.Certificate) {},
			"the ratio raised": func(c *certify.Certificate) {
				c.Ratio = certify.Fraction(c.Ratio).Add(rational.Parse("1/1000000000000")).String()
			},
			"a packing dropped":  func(c *certify.Certificate) { c.Batches[0].Packing = nil },
			"a pattern overfull": func(c *certify.Certificate) { c.Batches[0].Packing[0].Jobs[0]++ },
			"a larger bin":       func(c *certify.Certificate) { c.Capacity *= 2 },
		} {
			batches, _ := Parse(known[1])
			c, err := Against(t.Context(), known[0] == "zones", batches)
			if err != nil || c.Ratio != known[2] {
				t.Fatalf("%v: %s, %v", known, c.Ratio, err)
			}
			if tamper(&c); (c.Check() == nil) != (change == "nothing") {
				t.Errorf("%v with %s: %v", known, change, c.Check())
			}
		}
	}
}

func TestSearchPassesThePrintedBound(t *testing.T) {
	if _, c := Search(t.Context(), Zones.Overhang, big.NewRat(1, 1), 1, 40); certify.Fraction(c.Ratio).Big().Cmp(big.NewRat(9, 7)) <= 0 {
		t.Error(c)
	}
}

func TestSearchKeepsToTheLargestSize(t *testing.T) {
	largest := big.NewRat(333_334, 1_000_000)
	for seed := range uint64(5) {
		_, c := Search(t.Context(), BinPack.Overhang, largest, seed, 3)
		if err := c.Check(); err != nil {
			t.Fatal(err)
		}
		for _, b := range c.Batches {
			if big.NewRat(b.Size, c.Capacity).Cmp(largest) > 0 {
				t.Errorf("seed %d: a job of %d in %d", seed, b.Size, c.Capacity)
			}
		}
	}
}
