package piecewise

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
)

// Amount is (Form + Constant)/Over, in lowest terms. The form does not end in 0.
type Amount struct {
	Form           trace.Form
	Constant, Over int64
}

// Whole returns a whole number as an amount.
func Whole(n int64) Amount { return Amount{Constant: n, Over: 1} }

// Variable returns a length or a weight, by its number.
func Variable(index int) Amount { return Amount{Form: trace.Variable(index), Over: 1} }

// reduced takes over the form's memory. over is positive.
func reduced(f trace.Form, constant, over int64) Amount {
	divisor := f.Reduce(ints.GCD(constant, over))
	return Amount{f.Trimmed(), constant / divisor, over / divisor}
}

func fromNumber(x rational.Number) Amount {
	r, fits := x.Ratio()
	if !fits {
		panic(trace.ErrOverflow)
	}
	return Amount{Constant: r.Num, Over: r.Den}
}

// IsPlain reports whether the amount is the same on all instances.
func (a Amount) IsPlain() bool { return len(a.Form) == 0 }

// At returns the amount's value at a point.
func (a Amount) At(point []int64) rational.Number {
	return rational.Int(trace.Add(a.Form.At(point), a.Constant)).Div(rational.Int(a.Over))
}

func (a Amount) plus(b Amount) Amount  { return a.plusTimes(1, b) }
func (a Amount) minus(b Amount) Amount { return a.plusTimes(-1, b) }

func (a Amount) plusTimes(sign int64, b Amount) Amount {
	over := trace.LCM(a.Over, b.Over)
	ofA, ofB := over/a.Over, sign*(over/b.Over)
	return reduced(trace.Combine(ofA, a.Form, ofB, b.Form), trace.Add(trace.Multiply(ofA, a.Constant), trace.Multiply(ofB, b.Constant)), over)
}

// scaled returns a·num/den, where den is not 0.
func (a Amount) scaled(num, den int64) Amount {
	if den < 0 {
		num, den = -num, -den
	}
	return reduced(a.Form.Times(num), trace.Multiply(a.Constant, num), trace.Multiply(a.Over, den))
}

// A Side is that of the lower values, or that of the higher.
type Side int64

// The sides.
const (
	Lower Side = -1
	Upper Side = 1
)

// first returns the index of the first of the amounts that lies furthest to a side.
// The chooser is asked only about those that the signs of the variables do not rule out.
func (e *Evaluator) first(side Side, amounts ...Amount) int {
	if slices.ContainsFunc(amounts, func(a Amount) bool { return a.Constant != 0 }) {
		return firstOfPlain(side, amounts)
	}
	over := int64(1)
	for _, a := range amounts {
		over = trace.LCM(over, a.Over)
	}
	forms := make([]trace.Form, len(amounts))
	for i, a := range amounts {
		forms[i] = a.Form.Times(-int64(side) * (over / a.Over))
	}
	var candidates []trace.Form
	var indices []int
	for i, f := range forms {
		if !e.isRuledOut(forms, i) {
			candidates, indices = append(candidates, f), append(indices, i)
		}
	}
	if len(indices) == 1 {
		return indices[0]
	}
	return indices[e.Choose(candidates)]
}

func firstOfPlain(side Side, amounts []Amount) (best int) {
	for i, a := range amounts {
		if !a.IsPlain() {
			Abandon(errMixed)
		}
		if int64(side)*a.minus(amounts[best]).Constant > 0 {
			best = i
		}
	}
	return best
}

// isRuledOut reports whether a form is the first least on no instance, as one other shows.
func (e *Evaluator) isRuledOut(forms []trace.Form, candidate int) bool {
	f := forms[candidate]
	for other, g := range forms {
		isNoLower, isHigher := true, false
		for v := 0; v < max(len(f), len(g)) && isNoLower; v++ {
			own, others := f.Coefficient(v), g.Coefficient(v)
			isNoLower, isHigher = own >= others, isHigher || own > others && e.IsPositive[v]
		}
		if isNoLower && (isHigher || other < candidate) {
			return true
		}
	}
	return false
}

func (e *Evaluator) extreme(side Side, amounts ...Amount) Amount {
	return amounts[e.first(side, amounts...)]
}

func (e *Evaluator) isAtMost(a, b Amount) bool { return e.first(Lower, a, b) == 0 }
func (e *Evaluator) isBelow(a, b Amount) bool  { return !e.isAtMost(b, a) }
func (e *Evaluator) isEqual(a, b Amount) bool  { return e.isAtMost(a, b) && e.isAtMost(b, a) }
