package provecheck

import (
	"maps"
	"math/big"
)

// An amount is a number, or a combination of named lengths, or a number plus such
// a combination per one named length. Every named length is positive.
type amount struct {
	number  *big.Rat
	lengths map[string]*big.Rat // nil in a plain number
	per     string
}

func amountOf(name string, v value) amount {
	if v.isLength {
		return amount{number: new(big.Rat), lengths: map[string]*big.Rat{name: big.NewRat(1, 1)}}
	}
	return amount{number: big.NewRat(v.count, 1)}
}

// mostBits keeps a hostile statement from taking long.
const mostBits = 1 << 16

func (a amount) scaled(k *big.Rat) amount {
	if k.Num().BitLen()+k.Denom().BitLen() > mostBits {
		reject("a statement's numbers are too large")
	}
	result := amount{number: new(big.Rat).Mul(k, a.number), lengths: maps.Clone(a.lengths), per: a.per}
	for name, c := range a.lengths {
		result.lengths[name] = new(big.Rat).Mul(k, c)
	}
	return result
}

func (a amount) minus(b amount) amount { return a.added(b.scaled(big.NewRat(-1, 1))) }

func (a amount) added(b amount) amount {
	if a.lengths == nil {
		a, b = b, a
	}
	result := amount{number: new(big.Rat).Add(a.number, b.number), lengths: maps.Clone(a.lengths), per: a.per}
	if b.lengths != nil && a.per != b.per || a.lengths != nil && a.per == "" && result.number.Sign() != 0 {
		reject("a statement adds amounts of different kinds")
	}
	for name, c := range b.lengths {
		result.lengths[name] = new(big.Rat).Add(c, a.coefficient(name))
	}
	return result
}

func (a amount) coefficient(name string) *big.Rat {
	if c := a.lengths[name]; c != nil {
		return c
	}
	return new(big.Rat)
}

// apply does arithmetic. floor and ceil ignore b.
func (a amount) apply(operation string, b amount) amount {
	arePlain := a.lengths == nil && b.lengths == nil
	switch {
	case operation == "+":
		return a.added(b)
	case operation == "-":
		return a.minus(b)
	case operation == "*" && a.lengths == nil:
		return b.scaled(a.number)
	case operation == "*" && b.lengths == nil:
		return a.scaled(b.number)
	case operation == "/" && b.lengths == nil && b.number.Sign() != 0:
		return a.scaled(new(big.Rat).Inv(b.number))
	case operation == "/" && a.lengths != nil && b.lengths != nil && a.per+b.per == "":
		return a.perLength(b)
	case operation == "floor" && arePlain:
		return amount{number: roundedDown(a.number)}
	case operation == "ceil" && arePlain:
		return amount{number: new(big.Rat).Neg(roundedDown(new(big.Rat).Neg(a.number)))}
	case operation == "pow" && arePlain:
		return amount{number: power(a.number, b.number)}
	}
	reject("a statement is not linear at a use of %s", operation)
	return a
}

func (a amount) perLength(divisor amount) amount {
	used := maps.Clone(divisor.lengths)
	maps.DeleteFunc(used, func(_ string, c *big.Rat) bool { return c.Sign() == 0 })
	if len(used) != 1 {
		reject("a statement divides by what is not one length")
	}
	for name, c := range used {
		a = a.scaled(new(big.Rat).Inv(c))
		a.per = name
	}
	return a
}

func roundedDown(r *big.Rat) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Div(r.Num(), r.Denom()))
}

func power(base, exponent *big.Rat) *big.Rat {
	times := new(big.Int).Abs(exponent.Num())
	size := int64(base.Num().BitLen() + base.Denom().BitLen())
	if !exponent.IsInt() || times.BitLen() > 16 || size*times.Int64() > mostBits || base.Sign() == 0 && exponent.Sign() < 0 {
		reject("a statement has a power that is too large, or has no value")
	}
	result := new(big.Rat).SetFrac(new(big.Int).Exp(base.Num(), times, nil), new(big.Int).Exp(base.Denom(), times, nil))
	if exponent.Sign() < 0 {
		return result.Inv(result)
	}
	return result
}

// inVariables returns a sum that has the sign of an amount with lengths.
func (a amount) inVariables(known map[string]value) (s sum) {
	coefficients := maps.Clone(a.lengths)
	if a.per != "" {
		coefficients[a.per] = new(big.Rat).Add(a.number, a.coefficient(a.per))
	}
	common := big.NewInt(1)
	for name, c := range coefficients {
		c = new(big.Rat).Quo(c, big.NewRat(known[name].over, 1))
		coefficients[name] = c
		common.Mul(common, new(big.Int).Quo(c.Denom(), new(big.Int).GCD(nil, nil, common, c.Denom())))
	}
	for name, c := range coefficients {
		whole := new(big.Int).Quo(common, c.Denom())
		s = s.plus(word(whole.Mul(whole, c.Num())), known[name].length)
	}
	return s
}
