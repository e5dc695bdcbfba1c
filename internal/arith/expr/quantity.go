package expr

import (
	"errors"
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

// A quantity is a plain number, a sum of lengths, or a number plus such a sum
// over one length.
type quantity struct {
	number  rational.Number
	lengths []rational.Number // by variable; nil in a plain number
	over    int               // the variable that divides the lengths, or undivided
}

const undivided = -1

func plainNumber(r rational.Number) quantity { return quantity{number: r, over: undivided} }

func lengthVariable(index, variables int) quantity {
	q := quantity{lengths: make([]rational.Number, variables), over: undivided}
	q.lengths[index] = one
	return q
}

func (q quantity) isLength() bool { return q.lengths != nil && q.over == undivided }

func (q quantity) times(k rational.Number) quantity {
	product := quantity{number: q.number.Mul(k), over: q.over}
	for _, c := range q.lengths {
		product.lengths = append(product.lengths, c.Mul(k))
	}
	return product
}

func (q quantity) plus(r quantity) (quantity, error) {
	if q.lengths == nil {
		q, r = r, q
	}
	sum := quantity{number: q.number.Add(r.number), lengths: slices.Clone(q.lengths), over: q.over}
	switch {
	case r.lengths != nil && q.over != r.over && !q.isLength() && !r.isLength():
		return sum, errors.New("it divides by two different lengths")
	case r.lengths != nil && q.over != r.over, sum.isLength() && sum.number.Sign() != 0:
		return sum, errMixed
	}
	for i, c := range r.lengths {
		sum.lengths[i] = q.lengths[i].Add(c)
	}
	return sum, nil
}

// apply does arithmetic. A function of one quantity ignores r.
func (q quantity) apply(op Op, r quantity) (quantity, error) {
	switch {
	case op == OpAdd:
		return q.plus(r)
	case op == OpSubtract:
		return q.plus(r.times(one.Neg()))
	case op == OpMultiply && q.lengths == nil:
		return r.times(q.number), nil
	case op == OpMultiply && r.lengths == nil:
		return q.times(r.number), nil
	case op == OpMultiply:
		return q, errors.New("it multiplies two lengths")
	case op == OpDivide:
		return q.dividedBy(r)
	case op == OpSqrt:
		return q, errors.New("it takes a square root")
	case q.lengths != nil || r.lengths != nil:
		return q, errors.New("it rounds a length, or takes a power with one")
	}
	value := combine(op, plain(q.number), plain(r.number))
	if !value.isFinite() {
		return q, errors.New("one of its powers has no value")
	}
	return plainNumber(value.number), nil
}

func (q quantity) dividedBy(r quantity) (quantity, error) {
	if r.lengths == nil {
		if r.number.Sign() == 0 {
			return q, errors.New("it divides by zero on some instances: multiply both sides instead")
		}
		return q.times(one.Div(r.number)), nil
	}
	isUsed := func(c rational.Number) bool { return c.Sign() != 0 }
	divisor := slices.IndexFunc(r.lengths, isUsed)
	if !q.isLength() || !r.isLength() || divisor < 0 || slices.ContainsFunc(r.lengths[divisor+1:], isUsed) {
		return q, errors.New("it divides by a length, other than a sum of lengths by one of the terms")
	}
	quotient := q.times(one.Div(r.lengths[divisor]))
	quotient.over = divisor
	return quotient, nil
}

// wholeCoefficients returns a sum of lengths that has the quantity's sign.
func (q quantity) wholeCoefficients() ([]int64, error) {
	lengths := slices.Clone(q.lengths)
	if q.over != undivided {
		lengths[q.over] = lengths[q.over].Add(q.number)
	}
	scale := one
	for _, c := range lengths {
		scale = scale.Mul(rational.FromBig(new(big.Rat).SetInt(c.Mul(scale).Big().Denom())))
	}
	whole := make([]int64, len(lengths))
	for i, c := range lengths {
		scaled, fits := c.Mul(scale).Whole()
		if !fits {
			return nil, errors.New("its constants have too many digits")
		}
		whole[i] = scaled
	}
	return whole, nil
}
