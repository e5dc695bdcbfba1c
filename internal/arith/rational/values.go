package rational

import (
	"math"
	"math/big"
	"regexp"

	"github.com/gauntlet/gauntlet/internal/arith/frac"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
)

// This file takes the values of schedules to where only machine words fit.

// Int64 rounds down, and stops at the ends of its type. It is 0 for Undefined.
func (x Number) Int64() int64 {
	if x.den == 0 {
		return x.num
	}
	return x.roundDown()
}

func (x Number) roundDown() int64 {
	if x.den > 0 {
		return ints.FloorDiv(x.num, x.den)
	}
	if x.IsFinite() {
		if whole := x.Floor().Big().Num(); whole.IsInt64() {
			return whole.Int64()
		}
	}
	return int64(x.Sign()) * math.MaxInt64
}

// Split returns a finite x rounded down, and its spelling too if that loses anything.
func (x Number) Split() (whole int64, fraction string) {
	if whole = x.Int64(); Int(whole).Cmp(x) != 0 {
		fraction = x.String()
	}
	return whole, fraction
}

// Join is the inverse of [Number.Split].
func Join(whole int64, fraction string) Number {
	if fraction == "" {
		return Int(whole)
	}
	return Parse(fraction)
}

var fractionForm = regexp.MustCompile(`^\d+(/\d+)?$`)

// Parse reads "7/2" or "3", and gives Undefined for anything else.
func Parse(text string) Number {
	if len(text) > maxPowerBits || !fractionForm.MatchString(text) {
		return Undefined()
	}
	r, ok := new(big.Rat).SetString(text)
	if !ok {
		return Undefined()
	}
	return FromBig(r)
}

// RatioOf is how much worse alg is than opt: alg/opt, or opt/alg where the problem
// maximises. Equal values give 1, even if they are 0.
func RatioOf(alg, opt Number, maximize bool) Number {
	switch {
	case alg.Cmp(opt) == 0:
		return Int(1)
	case maximize:
		return opt.Div(alg)
	}
	return alg.Div(opt)
}

// SpellRatio gives "11/7", "2" or "inf".
func SpellRatio(ratio Number) string {
	if !ratio.IsFinite() {
		return "inf"
	}
	return ratio.String()
}

// RankOf is [RatioOf] in a form that is quick to compare. Where that would take
// more than 62 bits it is rounded, so it ranks cases and decides no verdict.
func RankOf(alg, opt Number, maximize bool) frac.Ratio {
	if alg.den|opt.den == 0 {
		return frac.Of(alg.num, opt.num, maximize)
	}
	ratio := RatioOf(alg, opt, maximize)
	if inWords, fits := ratio.Ratio(); fits {
		return inWords
	}
	if !ratio.IsFinite() {
		return frac.Ratio{Num: 1}
	}
	num, den := ratio.large.Num(), ratio.large.Denom()
	excess := uint(max(num.BitLen(), den.BitLen()) - 62)
	return frac.Ratio{Num: new(big.Int).Rsh(num, excess).Int64(), Den: max(new(big.Int).Rsh(den, excess).Int64(), 1)}
}
