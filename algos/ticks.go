package algos

import (
	"math/big"
	"strconv"
)

// MaxTicks is the largest time or total length that an instance or a schedule
// may reach. Three such numbers add up without overflow. An instance on which
// a schedule without needless waiting could pass it is refused.
const MaxTicks int64 = 1 << 61

// Unit is the number of ticks in one unit of a user's file: 10 for a file that
// holds 36.6, and 3 for one that holds "1/3". Zero means 1.
type Unit int64

// Format writes ticks exactly in the unit: as an integer or a decimal where
// there is one, and otherwise as a fraction in lowest terms.
func (u Unit) Format(ticks int64) string {
	if u <= 1 {
		return strconv.FormatInt(ticks, 10)
	}
	r := big.NewRat(ticks, int64(u))
	if digits, exact := r.FloatPrec(); exact {
		return r.FloatString(digits)
	}
	return r.RatString()
}
