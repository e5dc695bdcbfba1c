package lower

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/certify"
)

// The certificates of two rows of batches, as adversaries. Each plays the
// least size, from the one asked for, at which rounding its packings up costs at
// most half a percent of the ratio.
var (
	BinPack = opponent("binpack", "1/43,1/7,1/3,1/2", "forces 217/141 by four batches, less at most 0.5% of rounding",
		func(capacity int64) binpack.Env { return binpack.Env{Capacity: capacity} },
		func(bin, _, _ int64) int { return int(bin) })
	Zones = opponent("zones", "1/43,1/7,1/3,1/2:2", "forces 7396/5227 by four batches, less at most 0.5% of rounding", zones.Regular,
		func(interval, offset, zone int64) int64 { return 2*interval*zone + offset })
)

func opponent[E, D any](problem, text, doc string, env func(int64) E, place func(bin, offset, capacity int64) D) adversary.Opponent[E, int64, D] {
	solve := sync.OnceValues(func() (certify.Certificate, error) {
		batches, _ := Parse(text) // one of the two above
		return Against(context.Background(), problem, batches)
	})
	return adversary.Opponent[E, int64, D]{Name: "batches", Doc: doc, Size: 1, New: func(size int) (adversary.Adversary[E, int64, D], error) {
		c, err := solve()
		if err != nil {
			return nil, err
		}
		if size < 1 || size > 1_000_000 {
			return nil, errors.New("the size is not between 1 and 1000000")
		}
		n := int64(size)
		for slices.ContainsFunc(c.Batches, func(b certify.Batch) bool {
			exact, whole := packingSize(b, n)
			return big.NewRat(200*whole, 201).Cmp(exact) > 0
		}) {
			n++
		}
		return &player[E, D]{c: c, n: n, env: env(c.Capacity), place: place}, nil
	}}
}

// uses is how often a pattern is used for n, exactly and rounded up.
func uses(p certify.Pattern, n int64) (exact *big.Rat, whole int64) {
	exact = certify.Fraction(p.Times)
	exact.Mul(exact, big.NewRat(n, 1))
	return exact, (exact.Num().Int64() + exact.Denom().Int64() - 1) / exact.Denom().Int64()
}

func packingSize(b certify.Batch, n int64) (exact *big.Rat, whole int64) {
	exact = new(big.Rat)
	for _, p := range b.Packing {
		e, w := uses(p, n)
		exact, whole = exact.Add(exact, e), whole+w
	}
	return exact, whole
}

// player sends a certificate's batches, and stops after the first at which the
// ratio is reached.
type player[E, D any] struct {
	c     certify.Certificate
	n     int64
	env   E
	place func(bin, offset, capacity int64) D
	batch int
	sent  int64 // of this batch
}

func (a *player[E, D]) Env() E { return a.env }

func (a *player[E, D]) Next(_ []D, value int64) (int64, bool) {
	if b := a.c.Batches[a.batch]; a.sent == a.n*b.Count {
		opt, _ := packingSize(b, a.n)
		if a.batch+1 == len(a.c.Batches) || opt.Mul(opt, certify.Fraction(a.c.Ratio)).Cmp(big.NewRat(value, 1)) <= 0 {
			return 0, false
		}
		a.batch, a.sent = a.batch+1, 0
	}
	a.sent++
	return a.c.Batches[a.batch].Size, true
}

func (a *player[E, D]) Schedule() (schedule []D) {
	places := make([][]D, a.batch+1)
	var bin int64
	for _, p := range a.c.Batches[a.batch].Packing {
		_, times := uses(p, a.n)
		for range times {
			// Sizes ascend, so the last job is the longest, and may start at the
			// very end of an allowed zone.
			var offset int64
			for i, count := range p.Jobs {
				for range count {
					places[i], offset = append(places[i], a.place(bin, offset, a.c.Capacity)), offset+a.c.Batches[i].Size
				}
			}
			bin++
		}
	}
	for i := range places {
		schedule = append(schedule, places[i][:a.n*a.c.Batches[i].Count]...)
	}
	return schedule
}
