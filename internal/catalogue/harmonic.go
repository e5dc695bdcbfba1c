package catalogue

import (
	"fmt"
	"math/big"
)

// heaviestBin is the most that the jobs of one bin can weigh under the harmonic
// weights with m classes: large for a job above 1/2, 1/k for one of class k,
// and m/(m−1) times its size for one of the last class. It is a knapsack in
// which a job of class k takes just over 1/(k+1), and the last class fills what
// is left.
func heaviestBin(m int64, large *big.Rat) *big.Rat {
	best := new(big.Rat)
	var fill func(from int64, room, weight *big.Rat)
	fill = func(from int64, room, weight *big.Rat) {
		// No job of class k or later weighs more than (k+1)/k times its size.
		atDensity := func(k int64) *big.Rat {
			r := new(big.Rat).Mul(room, rat(k+1, k))
			return r.Add(r, weight)
		}
		if sand := atDensity(m - 1); sand.Cmp(best) > 0 {
			best = sand
		}
		firstThatFits := new(big.Int).Quo(room.Denom(), room.Num())
		if !firstThatFits.IsInt64() {
			return
		}
		for k := max(from, firstThatFits.Int64()); k < m && atDensity(k).Cmp(best) > 0; k++ {
			w := rat(1, k)
			if k == 1 {
				w = large
			}
			fill(k, new(big.Rat).Sub(room, rat(1, k+1)), new(big.Rat).Add(weight, w))
		}
	}
	fill(1, rat(1, 1), new(big.Rat))
	return best
}

// hhRatio is G_M of 2007, Lemma 12. The job in the forbidden zone weighs at
// most 1/2.
func hhRatio(m int64) *big.Rat {
	g := heaviestBin(m, rat(1, 2))
	return g.Add(g, rat(1, 2))
}

func hhBound(m int64) string { return fmt.Sprintf("alg <= %s*opt + %d", hhRatio(m).RatString(), m+1) }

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
func reproduces(table []tableRow) fact {
	return func(_ uint64, note func(string, ...any)) (int64, error) {
		for _, row := range table {
			g, digits := hhRatio(row.m), len(row.printed)-len("1.")
			if g.FloatString(digits) != row.printed && g.FloatString(digits + 12)[:len(row.printed)] != row.printed {
				return 0, fmt.Errorf("the computed G_%d is %s, and Table 1 has %s", row.m, g.FloatString(digits+2), row.printed)
			}
			note("G_%d = %s; Table 1 has %s", row.m, g.FloatString(9), row.printed)
		}
		return int64(len(table)), nil
	}
}
