package props

import (
	"math"

	"github.com/gauntlet/gauntlet/internal/expr"
)

// bound is a claim's comparison, with the values that it last read.
type bound struct {
	*expr.Bound
	text    string
	vars    []expr.Value
	used    []bool // which of the problem's terms it needs
	linear  bool   // in opt
	reading expr.Reading
}

const (
	varAlg = iota
	varOpt
	varN
	firstTerm
)

func parseBound[E, J any](text string, terms []Term[E, J]) (*bound, error) {
	names := []string{varAlg: "alg", varOpt: "opt", varN: "n"}
	for _, t := range terms {
		names = append(names, t.Name)
	}
	parsed, err := expr.Parse(text, names)
	if err != nil {
		return nil, err
	}
	b := &bound{Bound: parsed, text: text, vars: make([]expr.Value, len(names)), linear: parsed.Linear(varOpt)}
	for i := range terms {
		b.used = append(b.used, parsed.Uses(firstTerm+i))
	}
	return b, nil
}

func (b *bound) setTerm(i int, value int64) { b.vars[firstTerm+i] = expr.Int(value) }

// weigh judges a case whose optimum lies between opt, a schedule's value, and
// limit, the solver's bound. A verdict needs the whole range to agree, so a
// stand-in refutes "alg <= 2*opt" but never "alg >= 2*opt".
func (b *bound) weigh(alg, opt, limit int64, n int) status {
	b.vars[varN] = expr.Int(int64(n))
	return b.weighAt(expr.Int(alg), opt, limit)
}

// widestRange is the most optima that are tried one by one.
const widestRange = 4096

func (b *bound) weighAt(alg expr.Value, opt, limit int64) status {
	b.vars[varAlg], b.vars[varOpt] = alg, expr.Int(opt)
	b.reading = b.Read(b.vars)
	if opt != limit && !b.sameOver(min(opt, limit), max(opt, limit)) {
		return undecided
	}
	switch {
	case !b.reading.Defined:
		return outside
	case b.reading.Holds:
		return held
	}
	return violated
}

func (b *bound) sameOver(lo, hi int64) bool {
	step := int64(1)
	if b.linear {
		step = hi - lo
	} else if hi-lo > widestRange {
		return false
	}
	opt := b.vars[varOpt]
	defer func() { b.vars[varOpt] = opt }()
	for v := lo; v <= hi; v += step {
		b.vars[varOpt] = expr.Int(v)
		// Opposite signs can both break "==", which then holds in between.
		if r := b.Read(b.vars); r.Defined != b.reading.Defined || r.Holds != b.reading.Holds || r.Sign*b.reading.Sign < 0 {
			return false
		}
	}
	return true
}

// pressure grows as a case nears the bound. Of two that meet it exactly it
// prefers the larger, which keeps a climb out of trivial instances.
func (b *bound) pressure() float64 {
	r := &b.reading
	return (r.Low - r.High - 0.5) / (math.Abs(r.Low) + math.Abs(r.High) + 1)
}

// nearness is negative unless the case meets the bound exactly. Of those that
// do, a larger one says more.
func (b *bound) nearness() float64 {
	r := &b.reading
	if r.Sign == 0 {
		return min(math.Abs(r.Low), 1e18)
	}
	return -math.Abs(r.Low-r.High)/(math.Abs(r.Low)+math.Abs(r.High)+1e-9) - 1e-300
}

func (b *bound) sides(vars []expr.Value) *Sides {
	low, high := b.Sides(vars)
	return &Sides{Low: low.RatString(), High: high.RatString()}
}

// complaint says how the latest case broke the bound.
func (b *bound) complaint() string {
	s := b.sides(b.vars)
	return b.text + " fails: " + s.Low + " against " + s.High
}
