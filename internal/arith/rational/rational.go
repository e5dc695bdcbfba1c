// Package rational has exact numbers that cannot overflow. They work in machine
// words for as long as those suffice, and allocate only beyond that.
//
// As in a bound, a number other than 0 over 0 is infinite, and what has no value
// at all is undefined: 0/0, infinity less infinity, and 0 times infinity.
package rational

import (
	"cmp"
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"

	"github.com/gauntlet/gauntlet/internal/arith/frac"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
)

// Number is a fraction, an infinity, or undefined. The zero value is 0.
type Number struct {
	// A fraction is in lowest terms, and neither part reaches the limit. den is
	// 0 for a whole number, and one of the marks for what is no such fraction.
	num, den int64
	large    *big.Rat
}

const (
	limit = 1 << 62

	isLarge     = -1
	isInfinite  = -2 // num is its sign
	isUndefined = -3
)

// Undefined is what has no value.
func Undefined() Number { return Number{den: isUndefined} }

// Infinity returns that of a sign, or Undefined for 0.
func Infinity(sign int) Number {
	if sign == 0 {
		return Undefined()
	}
	return Number{num: int64(cmp.Compare(sign, 0)), den: isInfinite}
}

// Int returns a whole number.
func Int(n int64) Number {
	if -limit < n && n < limit {
		return Number{num: n}
	}
	return largeInt(n)
}

func largeInt(n int64) Number { return Number{den: isLarge, large: big.NewRat(n, 1)} }

// FromBig returns a fraction, and keeps r, which must not change again.
func FromBig(r *big.Rat) Number {
	switch {
	case r.Num().BitLen() > 62 || r.Denom().BitLen() > 62:
		return Number{den: isLarge, large: r}
	case r.IsInt():
		return Number{num: r.Num().Int64()}
	}
	return Number{num: r.Num().Int64(), den: r.Denom().Int64()}
}

// reduced returns num/den, for parts below the limit and a positive den.
func reduced(num, den int64) Number {
	common := ints.GCD(max(num, -num), den)
	if common == den {
		return Number{num: num / den}
	}
	return Number{num: num / common, den: den / common}
}

// IsFinite reports whether x is a fraction.
func (x Number) IsFinite() bool { return x.den >= isLarge }

// IsUndefined reports whether x has no value.
func (x Number) IsUndefined() bool { return x.den == isUndefined }

// Whole returns x, if it is a whole number below 2^62.
func (x Number) Whole() (n int64, ok bool) { return x.num, x.den == 0 }

// Ratio returns x in lowest terms, if it is a fraction that fits in words.
func (x Number) Ratio() (r frac.Ratio, ok bool) {
	return frac.Ratio{Num: x.num, Den: max(x.den, 1)}, x.den >= 0
}

// Big returns a finite x. The caller must not change it.
func (x Number) Big() *big.Rat {
	if x.den == isLarge {
		return x.large
	}
	return big.NewRat(x.num, max(x.den, 1))
}

// Sign is -1, 0 or 1, and 0 for Undefined.
func (x Number) Sign() int {
	if x.den == isLarge {
		return x.large.Sign()
	}
	return cmp.Compare(x.num, 0)
}

// Float is for guiding a search, never for a verdict.
func (x Number) Float() float64 {
	switch x.den {
	case isLarge:
		f, _ := x.large.Float64()
		return f
	case isInfinite:
		return math.Inf(x.Sign())
	case isUndefined:
		return math.NaN()
	}
	return float64(x.num) / float64(max(x.den, 1))
}

// String gives "7/2", "3", "infinite" or "undefined".
func (x Number) String() string {
	switch {
	case x.IsFinite():
		return x.Big().RatString()
	case x.IsUndefined():
		return "undefined"
	}
	return "infinite"
}

// AppendKey appends bytes that are the same for equal numbers only, and that no others begin with.
func (x Number) AppendKey(key []byte) []byte {
	key = binary.AppendVarint(binary.AppendVarint(key, x.den), x.num)
	if x.den == isLarge {
		key = append(append(key, x.large.String()...), ';')
	}
	return key
}

// Cmp orders numbers. Undefined comes after all others, and equals itself.
func (x Number) Cmp(y Number) int {
	if x.den|y.den == 0 {
		return cmp.Compare(x.num, y.num)
	}
	return x.cmpFractions(y)
}

// Equal reports whether Cmp gives 0. Large numbers cannot be compared with ==.
func (x Number) Equal(y Number) bool { return x.Cmp(y) == 0 }

func (x Number) cmpFractions(y Number) int {
	switch {
	case !x.IsFinite() || !y.IsFinite():
		return cmp.Compare(x.beyond(), y.beyond())
	case x.den == isLarge || y.den == isLarge:
		return x.Big().Cmp(y.Big())
	case x.num < 0 != (y.num < 0):
		return cmp.Compare(x.num, y.num)
	case x.num < 0:
		return y.Neg().cmpFractions(x.Neg())
	}
	return frac.Ratio{Num: x.num, Den: max(x.den, 1)}.Cmp(frac.Ratio{Num: y.num, Den: max(y.den, 1)})
}

// beyond places what is not finite on either side of the fractions, which are all at 0.
func (x Number) beyond() int {
	switch x.den {
	case isInfinite:
		return x.Sign()
	case isUndefined:
		return 2
	}
	return 0
}

// Neg returns -x.
func (x Number) Neg() Number {
	if x.den == isLarge {
		return Number{den: isLarge, large: new(big.Rat).Neg(x.large)}
	}
	return Number{num: -x.num, den: x.den}
}

// fitsProducts reports whether both are in words, with any part of x times any of y below half the limit.
func fitsProducts(x, y Number) bool {
	width := func(n Number) int { return bits.Len64(uint64(max(n.num, -n.num) | n.den | 1)) }
	return x.den >= 0 && y.den >= 0 && width(x)+width(y) <= 61
}

// Add returns x + y.
func (x Number) Add(y Number) Number {
	if sum := x.num + y.num; x.den|y.den == 0 && uint64(sum+limit-1) < 2*limit-1 {
		return Number{num: sum}
	}
	return x.addFractions(y)
}

// AddWhole returns x + n if that is a whole number in a word. It is small enough to be inlined.
func (x Number) AddWhole(n int64) (sum Number, fits bool) {
	return Number{num: x.num + n}, x.den == 0 && uint64(x.num|n) < limit/2
}

func (x Number) addFractions(y Number) Number {
	switch {
	case fitsProducts(x, y):
		return reduced(x.num*max(y.den, 1)+y.num*max(x.den, 1), max(x.den, 1)*max(y.den, 1))
	case x.IsFinite() && y.IsFinite():
		return FromBig(new(big.Rat).Add(x.Big(), y.Big()))
	case x.IsUndefined() || y.IsUndefined():
		return Undefined()
	}
	return Infinity(x.beyond() + y.beyond())
}

// Sub returns x - y.
func (x Number) Sub(y Number) Number { return x.Add(y.Neg()) }

// Mul returns x times y.
func (x Number) Mul(y Number) Number {
	switch fits := fitsProducts(x, y); {
	case fits && x.den|y.den == 0:
		return Number{num: x.num * y.num}
	case fits:
		return reduced(x.num*y.num, max(x.den, 1)*max(y.den, 1))
	case x.IsFinite() && y.IsFinite():
		return FromBig(new(big.Rat).Mul(x.Big(), y.Big()))
	}
	return Infinity(x.Sign() * y.Sign())
}

// Div returns x over y.
func (x Number) Div(y Number) Number { return x.Mul(y.inverse()) }

func (x Number) inverse() Number {
	switch {
	case x.den == isLarge:
		return FromBig(new(big.Rat).Inv(x.large))
	case x.den == isInfinite:
		return Number{}
	case x.den == isUndefined:
		return x
	case x.num == 0:
		return Infinity(1)
	case x.num == 1 || x.num == -1:
		return Number{num: x.num * max(x.den, 1)}
	}
	return Number{num: int64(x.Sign()) * max(x.den, 1), den: max(x.num, -x.num)}
}

// maxPowerBits caps the size of a power.
const maxPowerBits = 100_000

// Pow returns x to a whole power. Any other is undefined, and so is one of over 100,000 bits.
func (x Number) Pow(exponent Number) Number {
	left, isWhole := exponent.Whole()
	if !isWhole || x.IsUndefined() {
		return Undefined()
	}
	if left < 0 {
		x, left = x.inverse(), -left
	}
	width := bits.Len64(uint64(max(x.num, -x.num) | x.den&math.MaxInt64))
	if x.den == isLarge {
		width = max(x.large.Num().BitLen(), x.large.Denom().BitLen())
	}
	if x.IsFinite() && width > 1 && left > maxPowerBits/int64(width) {
		return Undefined()
	}
	result := Int(1)
	for ; left > 0; left /= 2 {
		if left%2 == 1 {
			result = result.Mul(x)
		}
		if left > 1 {
			x = x.Mul(x)
		}
	}
	return result
}

// Floor rounds down.
func (x Number) Floor() Number {
	switch {
	case x.den == isLarge:
		return FromBig(new(big.Rat).SetInt(new(big.Int).Div(x.large.Num(), x.large.Denom())))
	case x.den <= 0:
		return x
	}
	return Number{num: ints.FloorDiv(x.num, x.den)}
}

// Ceil rounds up.
func (x Number) Ceil() Number { return x.Neg().Floor().Neg() }

// Min returns the lower, or Undefined if either is.
func Min(x, y Number) Number {
	if y.IsUndefined() || !x.IsUndefined() && y.Cmp(x) < 0 {
		return y
	}
	return x
}

// Max returns the higher, or Undefined if either is.
func Max(x, y Number) Number {
	if y.Cmp(x) > 0 {
		return y
	}
	return x
}
