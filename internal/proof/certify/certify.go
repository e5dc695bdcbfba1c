// Package certify checks a lower bound on the ratio of every on-line algorithm.
// It calls none of the code that finds one. A strategy is played out in full; a
// [Certificate] rests on this argument:
//
// Batches of equal jobs arrive in turn, and may stop after any batch. Give each
// job its batch's weight, and let M_j be the most that a bin or interval can
// weigh with jobs of batch j and later. An algorithm that has opened A_j after
// batch j has packed a weight W ≤ Σ (M_j − M_{j+1})·A_j. So for some j,
// A_j / opt_j ≥ W / Σ (M_j − M_{j+1})·opt_j, and any packing bounds opt_j.
package certify

import (
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

// Certificate is a ratio and its proof. Fractions are strings.
type Certificate struct {
	// Overhang says that a full bin takes one more job, as an interval of zones does.
	Overhang bool
	Ratio    string
	Capacity int64
	Batches  []Batch
}

// Batch is Count·n jobs of one Size, for a large n.
type Batch struct {
	Size   int64  `json:"size"`
	Count  int64  `json:"count"`
	Weight string `json:"weight"`
	// Packing holds this batch and all before it.
	Packing []Pattern `json:"packing"`
}

// Pattern is Times·n bins or intervals, each with so many jobs of each batch.
type Pattern struct {
	Times string  `json:"times"`
	Jobs  []int64 `json:"jobs"`
}

var fraction = regexp.MustCompile(`^(0|[1-9]\d{0,200})(/[1-9]\d{0,200})?$`)

// Fraction reads a fraction that is not negative. Anything else is undefined.
func Fraction(s string) rational.Number {
	if !fraction.MatchString(s) {
		return rational.Undefined()
	}
	return rational.Parse(s)
}

func times(x rational.Number, n int64) rational.Number { return x.Mul(rational.Int(n)) }

// ErrTooLarge is for a certificate that can be neither accepted nor rejected.
var ErrTooLarge = errors.New("its cases are too many to check")

// Check returns nil if the certificate proves its ratio.
func (c Certificate) Check() error {
	stated, weights := Fraction(c.Ratio), []rational.Number{}
	if stated.IsUndefined() || len(c.Batches) == 0 || len(c.Batches) > 64 {
		return errors.New("it needs a fraction as its ratio, and 1 to 64 batches")
	}
	var total, spent, later rational.Number
	for j, b := range c.Batches {
		if weights = append(weights, Fraction(b.Weight)); weights[j].IsUndefined() || b.Size < 1 || b.Size > c.Capacity || b.Count < 1 {
			return fmt.Errorf("batch %d needs a size from 1 to the capacity, a positive count, and a fraction as its weight", j)
		}
		total = total.Add(times(weights[j], b.Count))
	}
	for j := range slices.Backward(c.Batches) {
		opt, err := c.packed(j)
		if err != nil {
			return fmt.Errorf("the packing of batch %d: %w", j, err)
		}
		most, err := c.heaviest(c.Batches[j:], weights[j:])
		if err != nil {
			return err
		}
		spent, later = spent.Add(opt.Mul(most.Sub(later))), most
	}
	if spent.Sign() == 0 {
		return errors.New("every weight is 0")
	}
	if proved := total.Div(spent); proved.Cmp(stated) < 0 {
		return fmt.Errorf("its weights and packings prove %s, not %s", proved, c.Ratio)
	}
	return nil
}

// packed returns the size of batch j's packing, if it holds batches 0 to j.
func (c Certificate) packed(j int) (size rational.Number, err error) {
	held := make([]rational.Number, j+1)
	for _, p := range c.Batches[j].Packing {
		n, load, longest := Fraction(p.Times), rational.Int(0), int64(0)
		if n.IsUndefined() || len(p.Jobs) != j+1 || slices.Min(p.Jobs) < 0 {
			return size, fmt.Errorf("a pattern needs a fraction as its times, and %d counts that are not negative", j+1)
		}
		for i, count := range p.Jobs {
			load = load.Add(times(rational.Int(count), c.Batches[i].Size))
			held[i] = held[i].Add(times(n, count))
			if count > 0 && c.Overhang {
				longest = max(longest, c.Batches[i].Size) // it goes in the forbidden zone
			}
		}
		if load.Sub(rational.Int(longest)).Cmp(rational.Int(c.Capacity)) > 0 {
			return size, fmt.Errorf("the pattern %v does not fit", p.Jobs)
		}
		size = size.Add(n)
	}
	for i := range held {
		if held[i].Cmp(rational.Int(c.Batches[i].Count)) < 0 {
			return size, fmt.Errorf("it leaves out jobs of batch %d", i)
		}
	}
	return size, nil
}

// heaviest tries every count of every batch but the smallest, which fills up.
func (c Certificate) heaviest(batches []Batch, weights []rational.Number) (best rational.Number, err error) {
	smallest, tries := 0, 2_000_000
	for i, b := range batches {
		if b.Size < batches[smallest].Size {
			smallest = i
		}
	}
	var fill func(i int, room int64, weight rational.Number)
	fill = func(i int, room int64, weight rational.Number) {
		if tries--; i == len(batches) {
			best = rational.Max(best, weight.Add(times(weights[smallest], room/batches[smallest].Size)))
			return
		}
		for ; room >= 0 && tries > 0; room, weight = room-batches[i].Size, weight.Add(weights[i]) {
			if fill(i+1, room, weight); i == smallest {
				break
			}
		}
	}
	var start rational.Number
	if c.Overhang {
		start = slices.MaxFunc(weights, rational.Number.Cmp)
	}
	if fill(0, c.Capacity, start); tries <= 0 {
		return best, ErrTooLarge
	}
	return best, nil
}
