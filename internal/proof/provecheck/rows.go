package provecheck

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"regexp"
	"slices"
)

// A flaw is what is wrong with a certificate. It travels as a panic, from deep in
// the walk to [checker.run].
type flaw struct{ error }

func reject(format string, args ...any) { panic(flaw{fmt.Errorf(format, args...)}) }

func stopAt(err error) {
	if err != nil {
		panic(flaw{err})
	}
}

// A sum has a coefficient for each variable. Those past its end are 0.
type sum []int64

func variable(i int) sum { return append(make(sum, i, i+1), 1) }

// plus returns s + k·t.
func (s sum) plus(k int64, t sum) sum {
	result := make(sum, max(len(s), len(t)))
	copy(result, s)
	for i, c := range t {
		high, low := bits.Mul64(magnitude(k), magnitude(c))
		if high != 0 || low > math.MaxInt64 || magnitude(result[i]) > math.MaxInt64-low {
			reject("its numbers outgrow 64 bits")
		}
		result[i] += k * c
	}
	return result
}

func (s sum) times(k int64) sum { return sum(nil).plus(k, s) }

func (s sum) isZero() bool { return !slices.ContainsFunc(s, func(c int64) bool { return c != 0 }) }

func magnitude(c int64) uint64 { return uint64(max(c, -c)) }

// An inequality says that a sum is at least 0, or above 0 if it is strict.
type inequality struct {
	sum    sum
	strict bool
}

func lessOrEqual(a, b sum) inequality { return inequality{b.plus(-1, a), false} }
func less(a, b sum) inequality        { return inequality{b.plus(-1, a), true} }

func (q inequality) opposite() inequality { return inequality{q.sum.times(-1), !q.strict} }

func (q inequality) isAbsurd() bool { return q.strict && q.sum.isZero() }

// inLowestTerms divides by the greatest common divisor of the coefficients.
func (q inequality) inLowestTerms() inequality {
	var divisor uint64
	for _, c := range q.sum {
		for rest := magnitude(c); rest != 0 && divisor != 1; {
			divisor, rest = rest, divisor%rest
		}
	}
	if divisor <= 1 {
		return q
	}
	lowest := make(sum, len(q.sum))
	for i, c := range q.sum {
		lowest[i] = c / int64(divisor)
	}
	return inequality{lowest, q.strict}
}

// isFirstLeast says that sums[i] is below those before it, and at most those after it.
func isFirstLeast(sums []sum, i int) (rows []inequality) {
	for _, before := range sums[:i] {
		rows = append(rows, less(sums[i], before))
	}
	for _, after := range sums[i+1:] {
		rows = append(rows, lessOrEqual(sums[i], after))
	}
	return rows
}

// contradict confirms that positive multiples of some rows add up to 0 > 0.
func contradict(stack []inequality, variables int, rows []int, multipliers []*big.Int) {
	if len(rows) != len(multipliers) {
		reject("it has %d multipliers for %d rows", len(multipliers), len(rows))
	}
	totals, isStrict := make([]big.Int, variables), false
	var product big.Int
	for i, index := range rows {
		if index < 0 || index >= len(stack) || multipliers[i] == nil || multipliers[i].Sign() <= 0 {
			reject("row %d does not exist, or its multiplier is not positive", index)
		}
		isStrict = isStrict || stack[index].strict
		for v, c := range stack[index].sum {
			if c != 0 {
				totals[v].Add(&totals[v], product.Mul(product.SetInt64(c), multipliers[i]))
			}
		}
	}
	for v := range totals {
		if totals[v].Sign() != 0 {
			reject("the multipliers do not cancel variable %d", v)
		}
	}
	if !isStrict {
		reject("the multipliers give 0 >= 0, which is no contradiction")
	}
}

var fractionForm = regexp.MustCompile(`^(0|[1-9]\d{0,18})(/[1-9]\d{0,18})?$`)

func fraction(text string) *big.Rat {
	if !fractionForm.MatchString(text) {
		reject("%.40q is no fraction", text)
	}
	r, _ := new(big.Rat).SetString(text)
	return r
}

func word(n *big.Int) int64 {
	if n.BitLen() > 63 {
		reject("its numbers outgrow 64 bits")
	}
	return n.Int64()
}
