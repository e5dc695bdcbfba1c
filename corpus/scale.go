package corpus

import (
	"errors"
	"fmt"
	"math"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/number"
	"github.com/gauntlet/gauntlet/internal/text"
)

// A scale turns the numbers of one instance into ticks. Its unit is the least
// common denominator of all that it has seen.
type scale struct {
	unit int64
}

// scaled calls read with a scale that starts at unit. If the numbers needed a
// finer one, the early ones came out too small, so it calls read once more.
func scaled[T any](unit algos.Unit, read func(*scale) (T, error)) (T, algos.Unit, error) {
	start := max(int64(unit), 1)
	s := &scale{start}
	result, err := read(s)
	if err != nil || s.unit == start {
		return result, unit, err
	}
	result, err = read(s)
	return result, algos.Unit(s.unit), err
}

// ticks reads a length or a time.
func (s *scale) ticks(spelling string) (int64, error) {
	r, err := number.Parse(spelling)
	if err != nil {
		return 0, fmt.Errorf("%s %w", text.Quote(spelling), err)
	}
	unit, ok := r.Refine(s.unit)
	if !ok {
		return 0, fmt.Errorf("overflow: %s and the numbers before it have no common denominator below 2^63", text.Quote(spelling))
	}
	s.unit = unit
	ticks, ok := r.Ticks(unit)
	if !ok {
		return 0, fmt.Errorf("overflow: %s is more than 2^61 ticks, where the finest numbers make a tick 1/%d; round them", text.Quote(spelling), unit)
	}
	return ticks, nil
}

// whole reads a number that no unit applies to, or that is in ticks already.
func whole(spelling string) (int64, error) {
	r, err := number.Parse(spelling)
	if err == nil && r.Den != 1 {
		err = errors.New("is not a whole number")
	}
	if err != nil {
		return 0, fmt.Errorf("%s %w", text.Quote(spelling), err)
	}
	return r.Num, nil
}

// index reads a count or an index.
func index(spelling string) (int, error) {
	n, err := whole(spelling)
	if n < math.MinInt || n > math.MaxInt {
		return 0, fmt.Errorf("%d overflows an int", n)
	}
	return int(n), err
}
