// Package lower finds the best ratio that any on-line algorithm for bin packing
// or zones can keep against batches of equal jobs, as a certificate.
package lower

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gauntlet/gauntlet/internal/arith/frac"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/files/number"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
)

// Batch is jobs just above Size, or exactly of it where it begins with "=".
type Batch struct {
	Size  string `json:"size"`
	Count int64  `json:"count"`
}

const mostBatches = 12

// Parse reads batches such as "1/7:1,=1/2:2". A count left out is 1.
func Parse(text string) (batches []Batch, err error) {
	for part := range strings.SplitSeq(text, ",") {
		size, count, given := strings.Cut(strings.TrimSpace(part), ":")
		b := Batch{size, 1}
		if given {
			if b.Count, err = strconv.ParseInt(count, 10, 32); err != nil || b.Count < 1 {
				return nil, fmt.Errorf("batch %.40q: the count must be a positive whole number", part)
			}
		}
		batches = append(batches, b)
	}
	return batches, nil
}

// inTicks picks a tick so small that adding one to each job spoils exact fits
// and no others.
func inTicks(overhang bool, batches []Batch) (c certify.Certificate, err error) {
	c = certify.Certificate{Overhang: overhang}
	if len(batches) > mostBatches {
		return c, fmt.Errorf("there may be at most %d batches", mostBatches)
	}
	unit, sizes := int64(1), make([]frac.Ratio, len(batches))
	for i, b := range batches {
		if sizes[i], err = number.Parse(strings.TrimPrefix(b.Size, "=")); err != nil {
			return c, fmt.Errorf("batch size %.40q: %w", b.Size, err)
		}
		var ok bool
		if unit, ok = number.Refine(sizes[i], unit); !ok || unit > 1<<28 {
			return c, errors.New("the sizes' common denominator is above 2^28")
		}
	}
	var most int64 // jobs in a bin
	for i, b := range batches {
		ticks, _ := number.Ticks(sizes[i], unit)
		if ticks < 1 || ticks > unit || ticks == unit && b.Size[0] != '=' {
			return c, fmt.Errorf("batch size %.40q: jobs must be above 0 and at most 1", b.Size)
		}
		c.Batches, most = append(c.Batches, certify.Batch{Size: ticks, Count: b.Count}), max(most, unit/ticks)
	}
	c.Capacity = unit * most
	for i, b := range batches {
		if c.Batches[i].Size *= most; b.Size[0] != '=' {
			c.Batches[i].Size++
		}
	}
	return c, nil
}

// Against solves the linear program over patterns, which it generates by
// pricing. The error is for bad batches, or is that of ctx.
func Against(ctx context.Context, overhang bool, batches []Batch) (certify.Certificate, error) {
	c, err := inTicks(overhang, batches)
	if err != nil {
		return c, err
	}
	k := len(batches)
	// The variables are a weight for each batch, then a price for each prefix.
	counts, budget := make(vector, 2*k), make(vector, 2*k)
	for j := range k {
		counts[j] = rational.Int(c.Batches[j].Count)
		budget[k+j] = packPrefix(ctx, &c, counts[:j+1])
	}
	rows, limits := []vector{budget}, vector{one}
	add := func(first int, jobs vector) {
		row := slices.Concat(jobs, make(vector, first), slices.Repeat(vector{one.Neg()}, k-first))
		rows, limits = append(rows, row), append(limits, rational.Number{})
	}
	for j := range k {
		add(j, alone(j, k))
	}
	for before := 0; before < len(rows) && ctx.Err() == nil; {
		ratio, y, _ := maximize(counts, rows, limits)
		c.Ratio, before = ratio.String(), len(rows)
		var allowed rational.Number
		for j := k - 1; j >= 0; j-- {
			c.Batches[j].Weight, allowed = y[j].String(), allowed.Add(y[k+j])
			if jobs, weight := heaviest(ctx, c, append(make(vector, j), y[j:k]...)); weight.Cmp(allowed) > 0 {
				add(j, jobs)
			}
		}
	}
	return c, ctx.Err()
}

// alone is the pattern of a single job. A pattern has a count for each batch.
func alone(batch, batches int) vector {
	jobs := make(vector, batches)
	jobs[batch] = one
	return jobs
}

// packPrefix stores the best packing of the first batches, and returns its size.
func packPrefix(ctx context.Context, c *certify.Certificate, counts vector) rational.Number {
	n := len(counts)
	var rows []vector
	for j := range n {
		rows = append(rows, alone(j, n))
	}
	for {
		size, y, uses := maximize(counts, rows, slices.Repeat(vector{one}, len(rows)))
		if jobs, weight := heaviest(ctx, *c, y); weight.Cmp(one) > 0 && ctx.Err() == nil {
			rows = append(rows, jobs)
			continue
		}
		for i, row := range rows {
			p := certify.Pattern{Times: uses[i].String()}
			for _, count := range row {
				p.Jobs = append(p.Jobs, count.Int64())
			}
			if uses[i].Sign() > 0 {
				c.Batches[n-1].Packing = append(c.Batches[n-1].Packing, p)
			}
		}
		return size
	}
}

// heaviest is a knapsack by branch and bound, densest batches first.
func heaviest(ctx context.Context, c certify.Certificate, weights vector) (best vector, most rational.Number) {
	var order []int
	density := make(vector, len(weights))
	for i, w := range weights {
		if density[i] = w.Div(rational.Int(c.Batches[i].Size)); w.Sign() > 0 {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return density[b].Cmp(density[a]) })
	jobs := make(vector, len(weights))
	best = slices.Clone(jobs)
	var fill func(rest []int, room int64, weight rational.Number) (promising bool)
	fill = func(rest []int, room int64, weight rational.Number) bool {
		if weight.Cmp(most) > 0 {
			best, most = slices.Clone(jobs), weight
		}
		if len(rest) == 0 || ctx.Err() != nil || weight.Add(density[rest[0]].Mul(rational.Int(room))).Cmp(most) <= 0 {
			return false
		}
		i, size := rest[0], c.Batches[rest[0]].Size
		for count := room / size; count >= 0; count-- {
			jobs[i] = rational.Int(count)
			if !fill(rest[1:], room-count*size, weight.Add(weights[i].Mul(jobs[i]))) {
				break // once a count is hopeless, so is every lower one
			}
		}
		jobs[i] = rational.Number{}
		return true
	}
	fill(order, c.Capacity, rational.Number{})
	if c.Overhang {
		top := slices.IndexFunc(weights, slices.MaxFunc(weights, rational.Number.Cmp).Equal)
		best[top], most = best[top].Add(one), most.Add(weights[top])
	}
	return best, most
}
