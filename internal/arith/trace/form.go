// Package trace has numbers that record how they are compared.
//
// A traced [Number] is a linear form in an instance's lengths. A [Tracer] answers
// each comparison as one instance would, and keeps the list of them. Every
// instance that gives the same answers leads an algorithm down the same path.
package trace

import (
	"errors"
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
)

// ErrOverflow is the value of a panic at a result that does not fit in 64 bits.
var ErrOverflow = errors.New("the numbers of the proof outgrow 64 bits")

// Form is a sum of variables with whole coefficients. Those past its end are 0.
// A form is never changed once it is made.
type Form []int64

// Variable returns the form of one variable.
func Variable(index int) Form {
	f := make(Form, index+1)
	f[index] = 1
	return f
}

// Combine returns a·f + b·g.
func Combine(a int64, f Form, b int64, g Form) Form {
	return combineInto(make(Form, max(len(f), len(g))), a, f, b, g)
}

// A Supply makes forms from memory that it allocates for many at a time.
type Supply struct{ coefficients []int64 }

// NewSupply returns a supply that begins with room for so many coefficients.
func NewSupply(room int) Supply { return Supply{make([]int64, 0, room)} }

// Combine returns a·f + b·g.
func (s *Supply) Combine(a int64, f Form, b int64, g Form) Form {
	return combineInto(cut(&s.coefficients, max(len(f), len(g))), a, f, b, g)
}

// Reuse takes back the forms that were made, which must not be read any more.
func (s *Supply) Reuse() { s.coefficients = s.coefficients[:0] }

// combineInto overwrites a sum that is as long as the longer form.
func combineInto(sum Form, a int64, f Form, b int64, g Form) Form {
	if len(f) < len(g) {
		a, f, b, g = b, g, a, f
	}
	sum = sum[:len(f)]
	sizes := offset(a) | offset(b)
	for i, c := range g {
		sum[i] = a*f[i] + b*c
		sizes |= offset(f[i]) | offset(c)
	}
	for i := len(g); i < len(f); i++ {
		sum[i] = a * f[i]
		sizes |= offset(f[i])
	}
	if sizes < 2*small {
		return sum
	}
	for i, c := range f {
		sum[i] = Multiply(a, c)
	}
	for i, c := range g {
		sum[i] = Add(sum[i], Multiply(b, c))
	}
	return sum
}

// A sum of 256 products of small numbers cannot overflow.
const small = 1 << 27

// offset is below 2·small just if a number is small, so many are tested at once by their or.
func offset(c int64) uint64 { return uint64(c + small) }

// Plus returns f + g.
func (f Form) Plus(g Form) Form { return Combine(1, f, 1, g) }

// Minus returns f − g.
func (f Form) Minus(g Form) Form { return Combine(1, f, -1, g) }

// Times returns k·f.
func (f Form) Times(k int64) Form { return Combine(k, f, 0, nil) }

// IsZero reports whether every coefficient is 0.
func (f Form) IsZero() bool {
	for _, c := range f {
		if c != 0 {
			return false
		}
	}
	return true
}

// Coefficient returns that of a variable.
func (f Form) Coefficient(variable int) int64 {
	if variable < len(f) {
		return f[variable]
	}
	return 0
}

// Trimmed returns the same form, without the zeros at its end.
func (f Form) Trimmed() Form {
	for len(f) > 0 && f[len(f)-1] == 0 {
		f = f[:len(f)-1]
	}
	return f
}

// Reduce finishes a new form: it divides it, in place, by the greatest common
// divisor of its coefficients and one more number. It returns that divisor.
func (f Form) Reduce(with int64) (divisor int64) {
	divisor = with
	for i := 0; i < len(f) && divisor != 1; i++ {
		divisor = ints.GCD(f[i], divisor)
	}
	for i := 0; i < len(f) && divisor > 1; i++ {
		f[i] /= divisor
	}
	return divisor
}

// At returns the form's value at a point.
func (f Form) At(point []int64) int64 {
	var sum int64
	var sizes uint64
	for i, x := range point[:len(f)] {
		sum += f[i] * x
		sizes |= offset(f[i]) | offset(x)
	}
	if sizes < 2*small {
		return sum
	}
	sum = 0
	for i, c := range f {
		sum = Add(sum, Multiply(c, point[i]))
	}
	return sum
}

// Hash returns the form's value, modulo 2^64, at a point that has no pattern. So the
// hash of a sum is the sum of the hashes. Different forms may share one.
func (f Form) Hash() (hash uint64) {
	for i, c := range f {
		hash += uint64(c) * HashOf(i)
	}
	return hash
}

// HashOf returns the [Form.Hash] of one variable.
func HashOf(variable int) uint64 { return hashPoint[uint8(variable)] }

var hashPoint = func() (point [256]uint64) {
	rng := rand.NewPCG(0, 0)
	for i := range point {
		point[i] = rng.Uint64()
	}
	return point
}()

// Add returns a + b, or panics with [ErrOverflow].
func Add(a, b int64) int64 {
	sum := a + b
	if (a^sum)&(b^sum) < 0 || sum == math.MinInt64 {
		panic(ErrOverflow)
	}
	return sum
}

// Multiply returns a·b, or panics with [ErrOverflow].
func Multiply(a, b int64) int64 {
	if offset(a)|offset(b) >= 2*small {
		checkProduct(a, b)
	}
	return a * b
}

func checkProduct(a, b int64) {
	if !productFits(a, b) {
		panic(ErrOverflow)
	}
}

func productFits(a, b int64) bool {
	high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	return high == 0 && low <= math.MaxInt64
}

// LCM returns the least common multiple of two positive numbers.
func LCM(a, b int64) int64 {
	if a == b {
		return a
	}
	return Multiply(a/ints.GCD(a, b), b)
}
