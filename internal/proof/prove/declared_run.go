package prove

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/extern"
	"github.com/gauntlet/gauntlet/internal/proof/piecewise"
)

// This file runs the algorithms of a declared problem on forms.

func (d declaredSpace) run(caller any, t *trace.Tracer, point []int64) (a answers[declare.Decision], err error) {
	w := caller.(*declaredWorker)
	if w.python != nil {
		return d.runPython(w, t, point)
	}
	stem, term, isOffline := strings.Cut(w.Algorithm.Name, ":")
	if stem != "first" && (stem != "least" || d.Cost == nil) {
		return a, fmt.Errorf("%s cannot be proved: on a declared problem, only first, least and Python code can", w.Algorithm.Name)
	}
	rule := piecewise.Greedy{ByCost: stem == "least"}
	if isOffline {
		if rule.Key, err = d.JobTerm(term); err != nil {
			return a, err
		}
	}
	err = piecewise.Try(func() { a.decisions = rule.Run(d.Traced(w.ctx, t)) })
	return a, err
}

// factsAt returns those of the tree in which a point lies. Its root has decided all their comparisons.
func (d declaredSpace) factsAt(w *declaredWorker, point []int64, terms []declare.Told) (facts *piecewise.Facts, err error) {
	err = piecewise.Try(func() { facts = d.Traced(w.ctx, trace.New(point)).Facts(terms) })
	if err == nil && facts == nil {
		err = fmt.Errorf("the prover is at fault: it takes %s for an instance", w.spell(point, 1))
	}
	return facts, err
}

// runPython shows the code each told length as a variable of its own, or as the
// negative of one. It then puts the length's form in that variable's place.
func (d declaredSpace) runPython(w *declaredWorker, t *trace.Tracer, point []int64) (a answers[declare.Decision], err error) {
	facts, err := d.factsAt(w, point, nil)
	if err != nil {
		return a, err
	}
	over := int64(1)
	for _, told := range facts.Told {
		over = trace.LCM(over, told.Over)
	}
	// meanings are those of the code's variables, all times over.
	var meanings []form
	for v := range w.space.lengths {
		meanings = append(meanings, unit(v).Times(over))
	}
	marked := d.Instance(w.space.marks())
	reach := int64(1) // no variable is more than so many times the longest length
	for i, told := range facts.Told {
		shown := told.Constant
		if d.Told[i].Unit.Degree() != 0 {
			sign := int64(1)
			if negated := told.Form.Times(-1); risingPart(negated) > 0 && t.IsPositive(negated) {
				sign = -1
			}
			shown, meanings = sign*(firstMark+int64(len(meanings))), append(meanings, told.Form.Times(sign*over/told.Over))
			reach = max(reach, ints.CeilDiv(risingPart(told.Form.Times(sign)), told.Over))
		} else if max(shown, -shown) >= firstMark {
			return a, trace.ErrOverflow
		}
		marked.Env.Told = append(marked.Env.Told, big.NewRat(shown, 1))
	}
	var values []int64
	for _, meaning := range meanings {
		values = append(values, meaning.At(point))
	}

	own := trace.New(values)
	request := extern.TraceRequest[declare.Env, declare.Job]{Marked: marked, FirstMark: firstMark, Point: values, HasFractions: over > 1}
	a, err = w.askPython(request, own, reach)
	t.Scale = trace.Multiply(own.Scale, over)
	for _, choice := range own.Choices {
		forms := make([]form, len(choice.Forms))
		for i, f := range choice.Forms {
			for v, c := range f {
				forms[i] = trace.Combine(1, forms[i], c, meanings[v])
			}
		}
		piecewise.Choose(t, forms)
	}
	return a, err
}

// risingPart adds up a form's positive coefficients.
func risingPart(f form) (sum int64) {
	for _, c := range f {
		sum = trace.Add(sum, max(c, 0))
	}
	return sum
}
