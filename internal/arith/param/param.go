// Package param states the ranges of the algorithms' parameters once, for the
// constructors, which panic outside them, and for the lookup by name, which
// returns an error.
package param

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
)

const maxClasses, maxHalvings = 1_000_000, 1000

// Classes checks M, a number of harmonic classes.
func Classes(m, least int) error {
	if m < least || m > maxClasses {
		return fmt.Errorf("the parameter M must be a whole number from %d to %d, such as 4", least, maxClasses)
	}
	return nil
}

// Halvings checks K, the number of steps of a bisection.
func Halvings(k int) error {
	if k < 0 || k > maxHalvings {
		return fmt.Errorf("the parameter K must be a whole number from 0 to %d, such as 7", maxHalvings)
	}
	return nil
}

// Threshold checks the B of bnf.
func Threshold(b *big.Rat) error {
	if b == nil || b.Sign() <= 0 || b.Cmp(big.NewRat(1, 1)) >= 0 {
		return errors.New("the parameter B must be above 0 and below 1, such as 1/3")
	}
	return short("B", b)
}

// Allowance checks the R of reserve and hedge.
func Allowance(r *big.Rat) error {
	if r == nil || r.Cmp(big.NewRat(1, 1)) < 0 || r.Cmp(big.NewRat(2, 1)) > 0 {
		return errors.New("the parameter R must be from 1 to 2, such as 7/4")
	}
	return short("R", r)
}

// Epsilon checks the EPS of an approximation scheme.
func Epsilon(eps *big.Rat) error {
	if eps == nil || eps.Sign() <= 0 {
		return errors.New("EPS must be above 0, such as 0.1")
	}
	return short("EPS", eps)
}

func short(name string, r *big.Rat) error {
	if r.Num().BitLen() > 62 || r.Denom().BitLen() > 62 {
		return fmt.Errorf("%s has too many digits: round it to at most 18", name)
	}
	return nil
}

// Must panics with the constructor's name if a check failed.
func Must(constructor string, err error) {
	if err != nil {
		panic(fmt.Errorf("%s: %w", constructor, err))
	}
}

// Share returns ticks·num/den rounded down, for 0 ≤ num ≤ den, without overflow.
func Share(ticks, num, den int64) int64 {
	hi, lo := bits.Mul64(uint64(ticks), uint64(num))
	q, _ := bits.Div64(hi, lo, uint64(den))
	return int64(q)
}
