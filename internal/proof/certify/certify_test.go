package certify_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/internal/proof/certify"
)

func packing(times string, jobs ...int64) []certify.Pattern {
	return []certify.Pattern{{Times: times, Jobs: jobs}}
}

// threeHalves is the bound for bin packing from jobs just above 1/7, 1/3 and 1/2.
func threeHalves() certify.Certificate {
	return certify.Certificate{Ratio: "3/2", Capacity: 294, Batches: []certify.Batch{
		{Size: 43, Count: 1, Weight: "1", Packing: packing("1/6", 6)},
		{Size: 99, Count: 1, Weight: "2", Packing: packing("1/2", 2, 2)},
		{Size: 148, Count: 1, Weight: "2", Packing: packing("1", 1, 1, 1)},
	}}
}

// nineSevenths is the bound for zones from one job of 49 and then two of 51.
func nineSevenths() certify.Certificate {
	return certify.Certificate{Overhang: true, Ratio: "9/7", Capacity: 100, Batches: []certify.Batch{
		{Size: 49, Count: 1, Weight: "1", Packing: packing("1/3", 3)},
		{Size: 51, Count: 2, Weight: "1", Packing: packing("1", 1, 2)},
	}}
}

func TestSoundCertificatesPass(t *testing.T) {
	weaker := threeHalves()
	weaker.Ratio = "4/3"
	for _, c := range []certify.Certificate{threeHalves(), nineSevenths(), weaker} {
		if err := c.Check(); err != nil {
			t.Errorf("%s: %v", c.Ratio, err)
		}
	}
}

func TestEveryKindOfDamageIsRejected(t *testing.T) {
	const header, batch, pattern = "it needs a fraction", "batch 0 needs", "a pattern needs"
	for name, c := range map[string]struct {
		sound  func() certify.Certificate
		damage func(c *certify.Certificate)
		want   string
	}{
		"a ratio a hair too high":     {threeHalves, func(c *certify.Certificate) { c.Ratio = "1500000000000000001/1000000000000000000" }, "prove 3/2, not"},
		"a zones ratio too high":      {nineSevenths, func(c *certify.Certificate) { c.Ratio = "901/700" }, "prove 9/7, not"},
		"a ratio that is no fraction": {threeHalves, func(c *certify.Certificate) { c.Ratio = "1/0" }, header},
		"no batches":                  {threeHalves, func(c *certify.Certificate) { c.Batches = nil }, header},
		"too many batches":            {threeHalves, func(c *certify.Certificate) { c.Batches = make([]certify.Batch, 65) }, header},
		"a size of nothing":           {threeHalves, func(c *certify.Certificate) { c.Batches[0].Size = 0 }, batch},
		"a size above the capacity":   {nineSevenths, func(c *certify.Certificate) { c.Batches[0].Size = 101 }, batch},
		"a count of nothing":          {threeHalves, func(c *certify.Certificate) { c.Batches[0].Count = 0 }, batch},
		"a negative weight":           {threeHalves, func(c *certify.Certificate) { c.Batches[0].Weight = "-1" }, batch},
		"a weight too high":           {threeHalves, func(c *certify.Certificate) { c.Batches[2].Weight = "100" }, "not 3/2"},
		"no weight at all":            {nineSevenths, func(c *certify.Certificate) { c.Batches[0].Weight, c.Batches[1].Weight = "0", "0" }, "every weight is 0"},
		"a bin one tick too full":     {threeHalves, func(c *certify.Certificate) { c.Capacity = 289 }, "does not fit"},
		"a zone one tick too full":    {nineSevenths, func(c *certify.Certificate) { c.Capacity = 99 }, "does not fit"},
		"a zone's packing in a bin":   {nineSevenths, func(c *certify.Certificate) { c.Overhang = false }, "does not fit"},
		"an absent job in the forbidden zone": {nineSevenths, func(c *certify.Certificate) {
			c.Batches[0].Size, c.Batches[1].Size = 34, 100
			c.Batches[1].Packing[0].Jobs = []int64{4, 0}
		}, "does not fit"},
		"room for a heavier bin":        {threeHalves, func(c *certify.Certificate) { c.Capacity = 296 }, "not 3/2"},
		"room for more of the least":    {threeHalves, func(c *certify.Certificate) { c.Batches[0].Size = 42 }, "not 3/2"},
		"a packing that is too small":   {threeHalves, func(c *certify.Certificate) { c.Batches[0].Packing[0].Times = "1/7" }, "leaves out jobs of batch 0"},
		"an earlier batch left out":     {threeHalves, func(c *certify.Certificate) { c.Batches[2].Packing[0].Jobs[1] = 0 }, "leaves out jobs of batch 1"},
		"no packing":                    {threeHalves, func(c *certify.Certificate) { c.Batches[1].Packing = nil }, "leaves out jobs"},
		"a wasteful packing":            {threeHalves, func(c *certify.Certificate) { c.Batches[1].Packing[0].Times = "1" }, "not 3/2"},
		"negative times":                {threeHalves, func(c *certify.Certificate) { c.Batches[0].Packing[0].Times = "-1" }, pattern},
		"a negative count of jobs":      {threeHalves, func(c *certify.Certificate) { c.Batches[2].Packing[0].Jobs[0] = -1 }, pattern},
		"a pattern of the wrong length": {threeHalves, func(c *certify.Certificate) { c.Batches[2].Packing[0].Jobs = []int64{1, 1} }, pattern},
	} {
		t.Run(name, func(t *testing.T) {
			certificate := c.sound()
			c.damage(&certificate)
			if err := certificate.Check(); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want %q", err, c.want)
			}
		})
	}
}

func TestACertificateWithTooManyCasesIsNotAccepted(t *testing.T) {
	c := certify.Certificate{Ratio: "0", Capacity: 1 << 40, Batches: []certify.Batch{
		{Size: 1, Count: 1, Weight: "0", Packing: packing("1", 1)},
		{Size: 2, Count: 1, Weight: "1", Packing: packing("1", 1, 1)},
	}}
	if err := c.Check(); !errors.Is(err, certify.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
