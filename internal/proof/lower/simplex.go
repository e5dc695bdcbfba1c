package lower

import (
	"math/big"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
)

// maximize solves max c·y under rows·y ≤ limits and y ≥ 0, exactly, by Bland's
// rule. The limits are not negative, and the maximum must be finite. prices are
// the dual values of the rows.
func maximize(c []*big.Rat, rows [][]*big.Rat, limits []*big.Rat) (value *big.Rat, y, prices []*big.Rat) {
	n, m := len(c), len(rows)
	t := make([][]big.Rat, m+1)  // a dictionary: the last row is the objective, the last column the limits
	names := ints.Indices(n + m) // of the columns' variables, then of the rows'
	for i := range t {
		t[i] = make([]big.Rat, n+1)
		for j := range n {
			if i < m {
				t[i][j].Set(rows[i][j])
				t[i][n].Set(limits[i])
			} else {
				t[m][j].Neg(c[j])
			}
		}
	}
	for {
		enter, leave, least := -1, -1, new(big.Rat)
		for j := range n {
			if t[m][j].Sign() < 0 && (enter < 0 || names[j] < names[enter]) {
				enter = j
			}
		}
		if enter < 0 {
			break
		}
		for i := range m {
			if t[i][enter].Sign() > 0 {
				ratio := new(big.Rat).Quo(&t[i][n], &t[i][enter])
				if order := ratio.Cmp(least); leave < 0 || order < 0 || order == 0 && names[n+i] < names[n+leave] {
					leave, least = i, ratio
				}
			}
		}
		pivot(t, leave, enter)
		names[enter], names[n+leave] = names[n+leave], names[enter]
	}
	all := zeros(n + m)
	for place, name := range names {
		if place >= n && name < n {
			all[name] = &t[place-n][n]
		} else if place < n && name >= n {
			all[name] = &t[m][place]
		}
	}
	return &t[m][n], all[:n], all[n:]
}

func pivot(t [][]big.Rat, row, column int) {
	inverse, term := new(big.Rat).Inv(&t[row][column]), new(big.Rat)
	t[row][column].SetInt64(1)
	for j := range t[row] {
		t[row][j].Mul(&t[row][j], inverse)
	}
	for i := range t {
		if factor := new(big.Rat).Set(&t[i][column]); i != row && factor.Sign() != 0 {
			t[i][column].SetInt64(0)
			for j := range t[i] {
				t[i][j].Sub(&t[i][j], term.Mul(factor, &t[row][j]))
			}
		}
	}
}

func zeros(n int) []*big.Rat {
	v := make([]*big.Rat, n)
	for i := range v {
		v[i] = new(big.Rat)
	}
	return v
}
