package lower

import (
	"cmp"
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

// The adversaries that play two rows of batches.
var (
	BinPack = builtIn(PlayBinPack, "binpack", "1/43,1/7,1/3,1/2", "forces 217/141 by four batches, less at most 0.5% of rounding")
	Zones   = builtIn(PlayZones, "zones", "1/43,1/7,1/3,1/2:2", "forces 7396/5227 by four batches, less at most 0.5% of rounding")
)

func builtIn[E, D any](play func(certify.Certificate) adversary.Opponent[E, int64, D], problem, text, doc string) adversary.Opponent[E, int64, D] {
	solve := sync.OnceValues(func() (certify.Certificate, error) {
		batches, _ := Parse(text) // one of the two above
		return Against(context.Background(), problem, batches)
	})
	return adversary.Opponent[E, int64, D]{Name: "batches", Doc: doc, Size: 1, New: func(size int) (adversary.Adversary[E, int64, D], error) {
		c, err := solve()
		if err != nil {
			return nil, err
		}
		return play(c).New(size)
	}}
}

// PlayBinPack makes an adversary of a valid certificate for bin packing.
func PlayBinPack(c certify.Certificate) adversary.Opponent[binpack.Env, int64, int] {
	return opponent(c, binpack.Env{Capacity: c.Capacity}, func(bin, _ int64) int { return int(bin) })
}

// PlayZones makes an adversary of a valid certificate for zones.
func PlayZones(c certify.Certificate) adversary.Opponent[zones.Env, int64, int64] {
	return opponent(c, zones.Regular(c.Capacity), func(interval, offset int64) int64 { return 2*interval*c.Capacity + offset })
}

const mostJobs = 10_000_000

// opponent multiplies the counts by the least number that gives the first batch
// the size asked for, and at which rounding the packings up costs at most half a
// percent of the ratio.
func opponent[E, D any](c certify.Certificate, env E, place func(bin, offset int64) D) adversary.Opponent[E, int64, D] {
	return adversary.Opponent[E, int64, D]{Name: "certificate", Size: 1, New: func(size int) (adversary.Adversary[E, int64, D], error) {
		if size < 1 || size > 1_000_000 {
			return nil, errors.New("the size is not between 1 and 1000000")
		}
		var jobs int64
		for _, b := range c.Batches {
			jobs += min(b.Count, mostJobs+1)
		}
		for n := (int64(size)-1)/c.Batches[0].Count + 1; n*jobs <= mostJobs; n += 1 + n/1000 {
			if !slices.ContainsFunc(c.Batches, func(b certify.Batch) bool {
				exact, whole := packingSize(b, n)
				return whole.Mul(whole, big.NewRat(200, 201)).Cmp(exact) > 0
			}) {
				return &player[E, D]{c: c, n: n, env: env, place: place}, nil
			}
		}
		return nil, errors.New("it would take more than ten million jobs")
	}}
}

// uses is how often a pattern is used for n, exactly and rounded up.
func uses(p certify.Pattern, n int64) (exact *big.Rat, whole *big.Int) {
	exact = certify.Fraction(p.Times)
	exact.Mul(exact, big.NewRat(n, 1))
	whole = new(big.Int).Neg(exact.Num())
	return exact, whole.Neg(whole.Div(whole, exact.Denom()))
}

func packingSize(b certify.Batch, n int64) (exact, whole *big.Rat) {
	exact, whole = new(big.Rat), new(big.Rat)
	for _, p := range b.Packing {
		e, w := uses(p, n)
		exact.Add(exact, e)
		whole.Add(whole, new(big.Rat).SetInt(w))
	}
	return exact, whole
}

// player sends a certificate's batches, and stops after the first at which the
// ratio is reached.
type player[E, D any] struct {
	c     certify.Certificate
	n     int64
	env   E
	place func(bin, offset int64) D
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

func (a *player[E, D]) Schedule() []D {
	batches := a.c.Batches[:a.batch+1]
	places, ascending := make([][]D, len(batches)), make([]int, len(batches))
	for i := range ascending {
		ascending[i] = i
	}
	// The longest job comes last, so it may start at the very end of an allowed zone.
	slices.SortStableFunc(ascending, func(i, j int) int { return cmp.Compare(batches[i].Size, batches[j].Size) })
	var bin int64
	for _, p := range batches[a.batch].Packing {
		_, times := uses(p, a.n)
		for used := int64(0); big.NewInt(used).Cmp(times) < 0; used, bin = used+1, bin+1 {
			var offset int64
			for _, i := range ascending {
				for range min(p.Jobs[i], a.n*batches[i].Count-int64(len(places[i]))) {
					places[i], offset = append(places[i], a.place(bin, offset)), offset+batches[i].Size
				}
			}
			if offset == 0 { // its jobs are all placed
				break
			}
		}
	}
	return slices.Concat(places...)
}
