package expr

import (
	"math"
	"math/big"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

// A surd is a fraction, or a + b·√r, where a, b and r are surds that hold only
// roots of a lower level. Its sign can be found by squaring, so two surds are
// compared in rationals alone. A surd is never changed.
type surd struct {
	// number is the value, if there is no root. One that is not finite is never a part of another surd.
	number rational.Number
	a, b   *surd
	root   *root
}

type root struct {
	level    int   // from 1, in the order in which the roots were taken
	radicand *surd // positive
}

func plain(n rational.Number) *surd { return &surd{number: n} }

func (s *surd) isRational() bool { return s.root == nil }

func (s *surd) isFinite() bool { return s.number.IsFinite() }

// over returns a + b·√r.
func over(r *root, a, b *surd) *surd {
	if b.isRational() && b.number.Sign() == 0 {
		return a
	}
	return &surd{a: a, b: b, root: r}
}

func highestRoot(s, t *surd) *root {
	if s.root == nil || t.root != nil && t.root.level > s.root.level {
		return t.root
	}
	return s.root
}

// split writes s as a + b·√r, for a root that is no lower than its own.
func (s *surd) split(r *root) (a, b *surd) {
	if s.root == r {
		return s.a, s.b
	}
	return s, plain(zero)
}

func (s *surd) plus(t *surd) *surd {
	r := highestRoot(s, t)
	if r == nil {
		return plain(s.number.Add(t.number))
	}
	a, b := s.split(r)
	c, d := t.split(r)
	return over(r, a.plus(c), b.plus(d))
}

func (s *surd) negated() *surd {
	if s.isRational() {
		return plain(s.number.Neg())
	}
	return over(s.root, s.a.negated(), s.b.negated())
}

func (s *surd) minus(t *surd) *surd { return s.plus(t.negated()) }

func (s *surd) times(t *surd) *surd {
	r := highestRoot(s, t)
	switch {
	case r == nil:
		return plain(s.number.Mul(t.number))
	case s.root != r:
		return over(r, s.times(t.a), s.times(t.b))
	case t.root != r:
		return t.times(s)
	}
	rootless := s.a.times(t.a).plus(s.b.times(t.b).times(r.radicand))
	return over(r, rootless, s.a.times(t.b).plus(s.b.times(t.a)))
}

// norm is (a + b·√r)(a − b·√r).
func (s *surd) norm() *surd { return s.a.times(s.a).minus(s.b.times(s.b).times(s.root.radicand)) }

// inverse is for a surd that is not 0.
func (s *surd) inverse() *surd {
	if s.isRational() {
		return plain(one.Div(s.number))
	}
	norm := s.norm()
	if norm.sign() == 0 { // then b·√r equals a
		return s.a.plus(s.a).inverse()
	}
	return over(s.root, s.a, s.b.negated()).times(norm.inverse())
}

func (s *surd) sign() int {
	if s.isRational() {
		return s.number.Sign()
	}
	a, b := s.a.sign(), s.b.sign()
	switch {
	case a == 0:
		return b
	case a*b >= 0:
		return a
	}
	return a * s.norm().sign()
}

// squareRoot is for a surd that is not negative, and a level above those of its roots.
func (s *surd) squareRoot(level int) *surd {
	if s.sign() == 0 {
		return plain(zero)
	}
	if s.isRational() {
		square := s.number.Big()
		guess := rational.FromBig(new(big.Rat).SetFrac(new(big.Int).Sqrt(square.Num()), new(big.Int).Sqrt(square.Denom())))
		if guess.Mul(guess).Equal(s.number) {
			return plain(guess)
		}
	}
	return over(&root{level: level, radicand: s}, plain(zero), plain(one))
}

// floor starts from a guess in floating point, and corrects it by exact comparisons.
func (s *surd) floor() rational.Number {
	low, step, two := zero, one, rational.Int(2)
	if guess := new(big.Rat).SetFloat64(math.Floor(s.float())); guess != nil {
		low = rational.FromBig(guess)
	}
	reaches := func(whole rational.Number) bool { return s.minus(plain(whole)).sign() >= 0 }
	for !reaches(low) || reaches(low.Add(step)) {
		low, step = low.Sub(step), step.Mul(rational.Int(4))
	}
	// Now low <= s < low + step, and step is a power of two.
	for step.Cmp(one) > 0 {
		step = step.Div(two)
		if middle := low.Add(step); reaches(middle) {
			low = middle
		}
	}
	return low
}

func (s *surd) float() float64 {
	switch {
	case !s.isFinite(), s.isRational() && fitsFloats(wordOf(s.number)):
		return s.number.Float()
	case s.isRational():
		nearest, _ := s.number.Big().Float64()
		return nearest
	}
	return s.a.float() + s.b.float()*math.Sqrt(max(s.root.radicand.float(), 0))
}

// bits is about how many it takes to write the surd.
func (s *surd) bits() int {
	if s.isRational() {
		return s.number.Big().Num().BitLen() + s.number.Big().Denom().BitLen()
	}
	return s.a.bits() + s.b.bits() + s.root.radicand.bits()
}
