// Package ints has the small arithmetic on whole numbers that the standard
// library lacks. Nothing here checks for overflow.
package ints

// GCD returns the greatest common divisor, which is not negative.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// CeilDiv returns a/b rounded up, for a ≥ 0 and b > 0.
func CeilDiv(a, b int64) int64 { return (a + b - 1) / b }

// FloorDiv returns a/b rounded down, for b > 0.
func FloorDiv(a, b int64) int64 {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}

// Better reports whether the value a beats b.
func Better(a, b int64, maximize bool) bool {
	if maximize {
		return a > b
	}
	return a < b
}

// Sum adds up numbers.
func Sum(numbers []int64) (sum int64) {
	for _, n := range numbers {
		sum += n
	}
	return sum
}

// Indices returns 0, 1, …, n−1.
func Indices(n int) []int {
	indices := make([]int, n)
	for i := range indices {
		indices[i] = i
	}
	return indices
}

// Bisect tries values between a good one and a bad one, in either order. It leaves a good one that is next to a bad one.
func Bisect(value *int64, good, bad int64, isGood func() bool) {
	for good-bad > 1 || bad-good > 1 {
		if *value = good + (bad-good)/2; isGood() {
			good = *value
		} else {
			bad = *value
		}
	}
	*value = good
}
