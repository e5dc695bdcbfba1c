package zones

import (
	"fmt"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/problems/internal/packings"
)

// hhRatio is G_M of 2007, Lemma 12. The job in the forbidden zone weighs at
// most 1/2.
func hhRatio(m int64) rational.Number {
	return packings.HarmonicWeights(m, packings.Fraction(1, 2)).HeaviestInterval()
}

func hhBound(m int64) string { return fmt.Sprintf("alg <= %s*opt + %d", hhRatio(m), m+1) }

type tableRow struct {
	m       int64
	printed string
}

// table1 is Table 1 of the 2007 paper. M = 24493 stands for its row "infinity":
// the next term of the series is below 1e-8.
var table1 = []tableRow{
	{3, "2.00"}, {4, "1.94444"}, {5, "1.93750"}, {6, "1.93333"}, {7, "1.93055"},
	{10, "1.92592"}, {13, "1.92361"}, {157, "1.92312"}, {24493, "1.9231177"},
}

// reproduces checks that G_M has the printed digits. The table cuts most rows
// off and rounds one, so either will do.
func reproduces(table []tableRow) catalogue.Fact {
	return func(_ uint64, note func(string, ...any)) (int64, error) {
		for _, row := range table {
			g, digits := hhRatio(row.m).Big(), len(row.printed)-len("1.")
			if g.FloatString(digits) != row.printed && g.FloatString(digits + 12)[:len(row.printed)] != row.printed {
				return 0, fmt.Errorf("the computed G_%d is %s, and Table 1 has %s", row.m, g.FloatString(digits+2), row.printed)
			}
			note("G_%d = %s; Table 1 has %s", row.m, g.FloatString(9), row.printed)
		}
		return int64(len(table)), nil
	}
}
