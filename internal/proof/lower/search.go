package lower

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
	"github.com/gauntlet/gauntlet/internal/search"
)

// link is one batch of a chain: some jobs for a bin, each just above the
// largest unit fraction that the links before leave room for, or one a little
// smaller, or the next that divides the size before it.
type link struct {
	skip, copies, count, turn int64
	divides                   bool
}

// Finest is the denominator at which a chain ends.
const Finest = 2500

func chain(links []link, maxSize rational.Number) (batches []Batch) {
	var turns []int64
	room, before := one, int64(1)
	for _, l := range links {
		whole := one.Div(rational.Min(room, maxSize)).Int64()
		if whole > Finest {
			break
		}
		d := whole + 1 + l.skip
		if l.divides {
			d += (before - d%before) % before
		}
		before = d
		for range l.copies {
			if size := one.Div(rational.Int(d)); room.Cmp(size) > 0 {
				room = room.Sub(size)
			}
		}
		at, _ := slices.BinarySearch(turns, l.turn) // smallest first, within a turn
		turns, batches = slices.Insert(turns, at, l.turn), slices.Insert(batches, at, Batch{fmt.Sprint("1/", d), l.count})
	}
	return batches
}

// refine halves the tick by which jobs lie above their sizes, until none passes
// maxSize. It reports whether 64 bits sufficed.
func refine(c *certify.Certificate, maxSize *big.Rat) bool {
	for slices.ContainsFunc(c.Batches, func(b certify.Batch) bool { return big.NewRat(b.Size, c.Capacity).Cmp(maxSize) > 0 }) {
		if c.Capacity *= 2; c.Capacity > 1<<60 {
			return false
		}
		for i := range c.Batches {
			c.Batches[i].Size = 2*c.Batches[i].Size - 1
		}
	}
	return true
}

// Search climbs over sizes up to maxSize, counts and orders, until ctx ends or
// it has made so many tries. It returns no batches if it finished none.
func Search(ctx context.Context, overhang bool, maxSize *big.Rat, seed uint64, tries int64) (batches []Batch, best certify.Certificate) {
	r := search.Rand(search.Hash(seed, 0))
	rarely := func(n int64) int64 { return r.Below(n) * (r.Below(3) / 2) }
	draw := func() link {
		return link{rarely(4), 1 + rarely(4), 1 + rarely(4), rarely(2) * rarely(3), rarely(2) == 1}
	}
	var kept []link
	var reached, record rational.Number
	for idle := 0; tries > 0 && ctx.Err() == nil; tries, idle = tries-1, idle+1 {
		if idle > 60 {
			kept, reached, idle = nil, rational.Number{}, 0
		}
		links := slices.Clone(kept)
		switch i := r.Below(int64(len(links)) + 1); {
		case int(i) == len(links) && i < 6:
			links = append(links, draw())
		case r.Below(5) == 0:
			links[i%6].divides = !links[i%6].divides
		case r.Below(2) == 0:
			links[i%6].count = 1 + r.Below(6)
		default:
			links[i%6] = draw()
		}
		tried := chain(links, rational.FromBig(maxSize))
		if len(tried) == 0 {
			continue
		}
		c, err := Against(ctx, overhang, tried)
		if err != nil {
			continue // too fine to solve
		}
		ratio := certify.Fraction(c.Ratio)
		if ratio.Cmp(record) > 0 && refine(&c, maxSize) && c.Check() == nil {
			batches, best, record = tried, c, ratio
		}
		if order := ratio.Cmp(reached); order >= 0 {
			kept, reached, idle = links, ratio, idle*(1-order)
		}
	}
	return batches, best
}
