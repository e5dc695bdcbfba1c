package packings

import (
	"slices"
	"sort"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

// A Weighting gives each job a weight by its length, where a bin has length 1.
type Weighting struct {
	Steps []Step          // longest first; a job weighs as the first that it is above
	Sand  rational.Number // a job that is above no step weighs its length times this
}

// A Step is the weight of the jobs just above a length.
type Step struct{ Above, Weight rational.Number }

// Fraction is num/den.
func Fraction(num, den int64) rational.Number { return rational.Int(num).Div(rational.Int(den)) }

// HarmonicWeights are those of m classes: large for a job above 1/2, 1/k for one of
// class k, and m/(m−1) times its size for one of the last class.
func HarmonicWeights(m int64, large rational.Number) Weighting {
	w := Weighting{Steps: []Step{{Fraction(1, 2), large}}, Sand: Fraction(m, m-1)}
	for k := int64(2); k < m; k++ {
		w.Steps = append(w.Steps, Step{Fraction(1, k+1), Fraction(1, k)})
	}
	return w
}

// HeaviestBin is the least upper bound on the weight of one bin. It is a knapsack in
// which each job takes just over its step, and sand fills what is left.
func (w Weighting) HeaviestBin() (best rational.Number) {
	// No job of step i or later, nor sand, weighs more than densest[i] times its length.
	densest := slices.Repeat([]rational.Number{w.Sand}, len(w.Steps)+1)
	for i, s := range slices.Backward(w.Steps) {
		densest[i] = rational.Max(densest[i+1], s.Weight.Div(s.Above))
	}
	var fill func(from int, room, weight rational.Number)
	fill = func(from int, room, weight rational.Number) {
		best = rational.Max(best, weight.Add(room.Mul(w.Sand)))
		firstThatFits := sort.Search(len(w.Steps), func(i int) bool { return w.Steps[i].Above.Cmp(room) < 0 })
		for i := max(from, firstThatFits); i < len(w.Steps) && weight.Add(room.Mul(densest[i])).Cmp(best) > 0; i++ {
			fill(i, room.Sub(w.Steps[i].Above), weight.Add(w.Steps[i].Weight))
		}
	}
	fill(0, rational.Int(1), rational.Int(0))
	return best
}

// HeaviestInterval adds to [Weighting.HeaviestBin] the heaviest job, for the forbidden
// zone. It takes that job to be one of the steps.
func (w Weighting) HeaviestInterval() rational.Number {
	top := slices.MaxFunc(w.Steps, func(a, b Step) int { return a.Weight.Cmp(b.Weight) })
	return top.Weight.Add(w.HeaviestBin())
}
