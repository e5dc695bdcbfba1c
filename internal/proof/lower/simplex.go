package lower

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

// A vector is exact numbers.
type vector = []rational.Number

var one = rational.Int(1)

// maximize solves max c·y under rows·y ≤ limits and y ≥ 0, exactly, by Bland's
// rule. The limits are not negative, and the maximum must be finite. prices are
// the dual values of the rows.
func maximize(c vector, rows []vector, limits vector) (value rational.Number, y, prices vector) {
	n, m := len(c), len(rows)
	t := make([]vector, m+1)     // a dictionary: the last row is the objective, the last column the limits
	names := ints.Indices(n + m) // of the columns' variables, then of the rows'
	for i, row := range rows {
		t[i] = append(slices.Clip(row), limits[i])
	}
	t[m] = make(vector, n+1)
	for j := range n {
		t[m][j] = c[j].Neg()
	}
	for {
		enter, leave, least := -1, -1, rational.Infinity(1)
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
				ratio := t[i][n].Div(t[i][enter])
				if order := ratio.Cmp(least); order < 0 || order == 0 && names[n+i] < names[n+leave] {
					leave, least = i, ratio
				}
			}
		}
		pivot(t, leave, enter)
		names[enter], names[n+leave] = names[n+leave], names[enter]
	}
	all := make(vector, n+m)
	for place, name := range names {
		if place >= n && name < n {
			all[name] = t[place-n][n]
		} else if place < n && name >= n {
			all[name] = t[m][place]
		}
	}
	return t[m][n], all[:n], all[n:]
}

func pivot(t []vector, row, column int) {
	inverse := one.Div(t[row][column])
	t[row][column] = one
	for j := range t[row] {
		t[row][j] = t[row][j].Mul(inverse)
	}
	for i := range t {
		if factor := t[i][column]; i != row && factor.Sign() != 0 {
			t[i][column] = rational.Number{}
			for j := range t[i] {
				t[i][j] = t[i][j].Sub(factor.Mul(t[row][j]))
			}
		}
	}
}
