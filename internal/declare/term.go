package declare

import (
	"cmp"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/expr"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

// Number is the value of a term.
type Number = rational.Number

// Op says what a [Term] is.
type Op = expr.Op

// The operations that a statement has too.
const (
	OpConstant = expr.OpConstant
	OpAdd      = expr.OpAdd
	OpSubtract = expr.OpSubtract
	OpMultiply = expr.OpMultiply
	OpDivide   = expr.OpDivide
	OpPower    = expr.OpPower
	OpMin      = expr.OpMin
	OpMax      = expr.OpMax
	OpFloor    = expr.OpFloor
	OpCeil     = expr.OpCeil
	OpAbs      = expr.OpAbs
	OpAtMost   = expr.OpAtMost
	OpBelow    = expr.OpBelow
	OpEqual    = expr.OpEqual
	OpUnequal  = expr.OpUnequal
	OpAnd      = expr.OpAnd
	OpOr       = expr.OpOr
)

// The further ones. All but OpIf have no arguments, and Index says which field or aggregate.
const (
	OpIf = expr.Ops + iota
	OpGiven
	OpJob
	OpNew // a field of the new job, in Moves
	OpMachine
	OpIndex
	OpMachines
	OpAggregate
	OpOutcome // Index is one of SumOfCosts and the others
	OpOpt
)

// What an objective may know of a schedule. The sums over rejected jobs are its aggregates.
const (
	SumOfCosts = iota
	MaxOfCosts
	MinOfCosts
	Used
	Outcomes
)

// Term is a number or a condition.
type Term struct {
	Op    Op
	Args  []*Term
	Index int
	Value Number // of a constant
	Unit  Unit
	// Text is as it was written.
	Text string
}

// Has reports whether is holds of the term or of any within it. It does not look into aggregates.
func (t *Term) Has(is func(*Term) bool) bool {
	return is(t) || slices.ContainsFunc(t.Args, func(arg *Term) bool { return arg.Has(is) })
}

// Uses reports whether the term has one of some operations.
func (t *Term) Uses(ops ...Op) bool {
	return t.Has(func(u *Term) bool { return slices.Contains(ops, u.Op) })
}

// Operands lists what one operation joins, such as the conjuncts for [OpAnd]. A term of another operation is its own.
func (t *Term) Operands(op Op) (operands []*Term) {
	if t.Op != op {
		return []*Term{t}
	}
	for _, arg := range t.Args {
		operands = append(operands, arg.Operands(op)...)
	}
	return operands
}

// IsLinear reports whether a number is a sum of aggregates and outcomes, each
// times something that is free of them, and of something free of them.
func (t *Term) IsLinear() bool {
	isFixed := func(u *Term) bool { return !u.Uses(OpAggregate, OpOutcome) }
	if len(t.Args) == 0 || isFixed(t) {
		return true
	}
	x, y := t.Args[0], t.Args[len(t.Args)-1]
	switch t.Op {
	case OpAdd, OpSubtract:
		return x.IsLinear() && y.IsLinear()
	case OpMultiply:
		return x.IsLinear() && isFixed(y) || y.IsLinear() && isFixed(x)
	case OpDivide:
		return x.IsLinear() && isFixed(y)
	case OpIf:
		return isFixed(t.Args[0]) && t.Args[1].IsLinear() && t.Args[2].IsLinear()
	}
	return false
}

// Scope is all that the names of a term may stand for. A term reads only what its place allows.
type Scope struct {
	Env      *Env
	Job, New *Job
	// Index is the machine's.
	Index      int
	Aggregates []Number
	Outcome    [Outcomes]Number
	Opt        Number
}

// Eval returns the value of a number.
func (t *Term) Eval(s *Scope) Number {
	switch t.Op {
	case OpConstant:
		return t.Value
	case OpGiven:
		return rational.Int(s.Env.Given[t.Index])
	case OpJob:
		return rational.Int(s.Job[t.Index])
	case OpAggregate:
		return s.Aggregates[t.Index]
	case OpNew:
		return rational.Int(s.New[t.Index])
	case OpMachine:
		return rational.Int(s.Env.Machine[s.Index][t.Index])
	case OpIndex:
		return rational.Int(int64(s.Index))
	case OpMachines:
		return rational.Int(int64(s.Env.Machines))
	case OpOutcome:
		return s.Outcome[t.Index]
	case OpOpt:
		return s.Opt
	case OpIf:
		switch t.Args[0].Truth(s) {
		case True:
			return t.Args[1].Eval(s)
		case False:
			return t.Args[2].Eval(s)
		}
		return rational.Undefined()
	}
	if len(t.Args) == 1 {
		return t.Op.Apply(t.Args[0].Eval(s), Number{})
	}
	return t.Op.Apply(t.Args[0].Eval(s), t.Args[1].Eval(s))
}

// OfEach returns the values of a term that is about one job, and no machine.
func (t *Term) OfEach(env *Env, jobs []Job) []Number {
	values, s := make([]Number, len(jobs)), Scope{Env: env}
	for i := range jobs {
		s.Job = &jobs[i]
		values[i] = t.Eval(&s)
	}
	return values
}

// Sort returns the indices of some jobs by a term of each: rising for a direction of 1, and falling for -1. Ties keep their order.
func (t *Term) Sort(env *Env, jobs []Job, direction int) []int {
	keys, order := t.OfEach(env, jobs), ints.Indices(len(jobs))
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(direction*keys[a].Cmp(keys[b]), a-b) })
	return order
}

// Truth is that of a condition. They are in rising order.
type Truth uint8

// The truths.
const (
	False Truth = iota
	// Unknown is that of a comparison with a side that has no value.
	Unknown
	True
)

// Truth decides a condition.
func (t *Term) Truth(s *Scope) Truth {
	switch t.Op {
	case OpAnd:
		if first := t.Args[0].Truth(s); first != False {
			return min(first, t.Args[1].Truth(s))
		}
		return False
	case OpOr:
		if first := t.Args[0].Truth(s); first != True {
			return max(first, t.Args[1].Truth(s))
		}
		return True
	}
	if low, high := t.Args[0], t.Args[1]; t.Op == OpAtMost && low.Op == OpAggregate && high.Op == OpGiven { // the usual case, without a call
		if sum, isWhole := s.Aggregates[low.Index].Whole(); isWhole && sum <= s.Env.Given[high.Index] {
			return True
		}
	}
	low, high := t.Args[0].Eval(s), t.Args[1].Eval(s)
	switch {
	case low.IsUndefined() || high.IsUndefined():
		return Unknown
	case t.Op.HoldsAt(low.Cmp(high)):
		return True
	}
	return False
}

// Holds reports whether a condition is true. One that is not declared is.
func (f *Formula) Holds(s *Scope) bool { return f == nil || f.Truth(s) == True }
