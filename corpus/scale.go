package corpus

import (
	"errors"
	"fmt"
	"math"
	"regexp"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/files/number"
	"github.com/gauntlet/gauntlet/internal/files/text"
)

// A scale turns the numbers of one instance into ticks. Its unit is the least
// common denominator of all that it has seen.
type scale struct {
	options
	unit int64
	// finest is the number with the largest denominator, and noisy the first
	// that looks like the error of floating-point arithmetic.
	finest, noisy     string
	finestDenominator int64
}

func newScale(unit algos.Unit, o options) *scale {
	return &scale{options: o, unit: max(int64(unit), 1), finestDenominator: 1}
}

// settle calls read. If the numbers needed a finer unit than s started with,
// the early ones came out too small, so it calls read once more. The unit that
// it returns is 0 if they needed none.
func (s *scale) settle(read func() error) (algos.Unit, error) {
	start := s.unit
	if err := read(); err != nil || s.unit == start {
		return 0, err
	}
	err := read()
	return algos.Unit(s.unit), err
}

const roundingAdvice = "round the numbers to N decimals with --round N"

// floatNoise matches the likes of 0.30000000000000004 and 0.7999999999999999.
var floatNoise = regexp.MustCompile(`\.\d*(0{9}[1-9]\d?|9{9}\d{0,2})$`)

// rounded returns a number as it is to be read.
func (s *scale) rounded(spelling string) string {
	if s == nil || !s.round {
		return spelling
	}
	return number.Round(spelling, s.decimals)
}

// ticks reads a length or a time.
func (s *scale) ticks(spelling string) (int64, error) {
	spelling = s.rounded(spelling)
	r, err := number.Parse(spelling)
	if errors.Is(err, number.ErrTooFine) {
		return 0, fmt.Errorf("%s %w; %s", text.Quote(spelling), err, roundingAdvice)
	}
	if err != nil {
		return 0, fmt.Errorf("%s %w", text.Quote(spelling), err)
	}
	if r.Den > s.finestDenominator {
		s.finest, s.finestDenominator = spelling, r.Den
	}
	const floatWidth = 16 // the digits that a float64 prints with, and a point
	if s.noisy == "" && len(spelling) >= floatWidth && floatNoise.MatchString(spelling) {
		s.noisy = spelling
	}
	unit, ok := number.Refine(r, s.unit)
	if !ok {
		return 0, fmt.Errorf("overflow: %s and the numbers before it have no common denominator below 2^63; %s", text.Quote(spelling), roundingAdvice)
	}
	s.unit = unit
	ticks, ok := number.Ticks(r, unit)
	if !ok {
		return 0, errors.New(s.tooFine())
	}
	return ticks, nil
}

func (s *scale) tooFine() string {
	if s.finest == "" {
		return fmt.Sprintf("in ticks of 1/%d the numbers overflow", s.unit)
	}
	return fmt.Sprintf("the decimals of %s make a tick 1/%d, and in such ticks the numbers overflow; %s", text.Quote(s.finest), s.unit, roundingAdvice)
}

// conclude takes the validator's verdict on the numbers of a file. To a refusal
// it adds what their decimals have to do with it; otherwise it warns of noise.
func (s *scale) conclude(file string, verdict error) error {
	input, refused := errors.AsType[*algos.InputError](verdict)
	switch {
	case refused && s.finest != "" && input.Overflows:
		return &algos.InputError{Field: input.Field, Cause: s.tooFine(), Overflows: true}
	case refused && s.round:
		return &algos.InputError{Field: input.Field, Cause: fmt.Sprintf("%s, with the numbers rounded to %d decimals", input.Cause, s.decimals), Overflows: input.Overflows}
	case s.noisy != "" && s.warn != nil:
		s.warn(fmt.Sprintf("%s: %s is read exactly, but its last decimals look like floating-point noise; %s", file, text.Quote(s.noisy), roundingAdvice))
	}
	return verdict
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
