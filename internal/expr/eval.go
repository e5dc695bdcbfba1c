package expr

import (
	"cmp"
	"go/token"
	"math"
	"math/big"
	"math/bits"
)

// Value is Num/Den with a positive Den, not necessarily in lowest terms.
type Value struct{ Num, Den int64 }

// Int returns n as a Value.
func Int(n int64) Value { return Value{n, 1} }

// Reading is a bound at one setting of its variables.
type Reading struct {
	// Defined is false after a division by zero; nothing else is then set.
	Defined bool
	Holds   bool
	// Sign is that of the side claimed to be lower less the other side: 0
	// where the bound is met exactly.
	Sign int
	// Low and High are the two sides, roughly, to guide a search.
	Low, High float64
}

// Read evaluates the bound. It works in machine words while they suffice.
func (b *Bound) Read(vars []Value) Reading {
	r := Reading{Defined: true}
	low, high := b.low.eval(vars), b.high.eval(vars)
	if gap := combine(token.SUB, low, high); gap.Den != 0 {
		r.Sign = cmp.Compare(gap.Num, 0)
		r.Low, r.High = float64(low.Num)/float64(low.Den), float64(high.Num)/float64(high.Den)
	} else {
		low, high := b.Sides(vars)
		if low == nil || high == nil {
			return Reading{}
		}
		r.Sign = low.Cmp(high)
		r.Low, _ = low.Float64()
		r.High, _ = high.Float64()
	}
	r.Holds = r.Sign < 0 && b.op != token.EQL || r.Sign == 0 && b.op != token.LSS
	return r
}

// Sides returns the side that is claimed to be lower, and the other. A side is
// nil after a division by zero.
func (b *Bound) Sides(vars []Value) (low, high *big.Rat) { return b.low.big(vars), b.high.big(vars) }

// eval returns a zero Den after an overflow or a division by zero.
func (n *node) eval(vars []Value) Value {
	switch n.op {
	case token.INT:
		return n.small
	case token.IDENT:
		return vars[n.index]
	}
	return combine(n.op, n.x.eval(vars), n.y.eval(vars))
}

func combine(op token.Token, x, y Value) Value {
	if x.Den == 0 || y.Den == 0 {
		return Value{}
	}
	// Each product below has one factor from x and one from y, so it is below
	// 2^62, and the sum of two fits.
	if width(x)+width(y) > 62 {
		return Value{}
	}
	switch op {
	case token.ADD:
		return Value{x.Num*y.Den + y.Num*x.Den, x.Den * y.Den}
	case token.SUB:
		return Value{x.Num*y.Den - y.Num*x.Den, x.Den * y.Den}
	case token.MUL:
		return Value{x.Num * y.Num, x.Den * y.Den}
	}
	if y.Num < 0 {
		return Value{-x.Num * y.Den, x.Den * -y.Num}
	}
	return Value{x.Num * y.Den, x.Den * y.Num}
}

func width(v Value) int {
	if v.Num == math.MinInt64 {
		return 64
	}
	return bits.Len64(uint64(max(v.Num, -v.Num) | v.Den))
}

func (n *node) big(vars []Value) *big.Rat {
	switch n.op {
	case token.INT:
		return n.exact
	case token.IDENT:
		return big.NewRat(vars[n.index].Num, vars[n.index].Den)
	}
	x, y := n.x.big(vars), n.y.big(vars)
	switch {
	case x == nil || y == nil:
		return nil
	case n.op == token.ADD:
		return new(big.Rat).Add(x, y)
	case n.op == token.SUB:
		return new(big.Rat).Sub(x, y)
	case n.op == token.MUL:
		return new(big.Rat).Mul(x, y)
	case y.Sign() == 0:
		return nil
	}
	return new(big.Rat).Quo(x, y)
}
