package lower

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
)

// Bins describes a problem whose jobs are lengths that go into bins of one capacity.
type Bins[E, J, D any] struct {
	// Overhang says that a full bin takes one more job, of any length.
	Overhang bool
	Env      func(capacity int64) E
	Job      func(length int64) J
	// Place is the decision that puts a job into a bin, behind offset ticks of others.
	Place func(capacity, bin, offset int64) D
}

func itself(length int64) int64 { return length }

// builtIn is the adversary that plays the best certificate for a row of batches.
func (b *Bins[E, J, D]) builtIn(text, doc string) adversary.Opponent[E, J, D] {
	solve := sync.OnceValues(func() (certify.Certificate, error) {
		batches, err := Parse(text)
		if err != nil {
			return certify.Certificate{}, err
		}
		return Against(context.Background(), b.Overhang, batches)
	})
	return adversary.Opponent[E, J, D]{Name: "batches", Doc: doc, Size: 1, New: func(size int) (adversary.Adversary[E, J, D], error) {
		c, err := solve()
		if err != nil {
			return nil, err
		}
		return b.Opponent(c).New(size)
	}}
}

const maxJobs = 10_000_000

// Opponent plays a valid certificate. It multiplies the counts by the least number that gives the first batch
// the size asked for, and at which rounding the packings up costs at most half a
// percent of the ratio.
func (b *Bins[E, J, D]) Opponent(c certify.Certificate) adversary.Opponent[E, J, D] {
	return adversary.Opponent[E, J, D]{Name: "certificate", Size: 1, New: func(size int) (adversary.Adversary[E, J, D], error) {
		sender, err := newSender(c, size)
		if err != nil {
			return nil, err
		}
		return &player[E, J, D]{b, sender}, nil
	}}
}

type player[E, J, D any] struct {
	bins   *Bins[E, J, D]
	sender *sender
}

func (p *player[E, J, D]) Env() E { return p.bins.Env(p.sender.c.Capacity) }

func (p *player[E, J, D]) Next(_ []D, value int64) (job J, ok bool) {
	length, ok := p.sender.next(value)
	if ok {
		job = p.bins.Job(length)
	}
	return job, ok
}

func (p *player[E, J, D]) Schedule() (schedule []D) {
	for _, at := range p.sender.packing() {
		schedule = append(schedule, p.bins.Place(p.sender.c.Capacity, at.bin, at.offset))
	}
	return schedule
}

func newSender(c certify.Certificate, size int) (*sender, error) {
	if size < 1 || size > 1_000_000 {
		return nil, errors.New("the size is not between 1 and 1000000")
	}
	var jobs int64
	for _, b := range c.Batches {
		jobs += min(b.Count, maxJobs+1)
	}
	for n := (int64(size)-1)/c.Batches[0].Count + 1; n*jobs <= maxJobs; n += 1 + n/1000 {
		if !slices.ContainsFunc(c.Batches, func(b certify.Batch) bool {
			exact, whole := packingSize(b, n)
			return whole.Mul(rational.Int(200)).Cmp(exact.Mul(rational.Int(201))) > 0
		}) {
			return &sender{c: c, n: n}, nil
		}
	}
	return nil, errors.New("it would take more than ten million jobs")
}

// uses is how often a pattern is used for n, before it is rounded up.
func uses(p certify.Pattern, n int64) rational.Number {
	return rational.Parse(p.Times).Mul(rational.Int(n))
}

func packingSize(b certify.Batch, n int64) (exact, whole rational.Number) {
	for _, p := range b.Packing {
		exact, whole = exact.Add(uses(p, n)), whole.Add(uses(p, n).Ceil())
	}
	return exact, whole
}

// sender sends a certificate's batches, and stops after the first at which the
// ratio is reached.
type sender struct {
	c     certify.Certificate
	n     int64
	batch int
	sent  int64 // of this batch
}

func (a *sender) next(value int64) (length int64, ok bool) {
	if b := a.c.Batches[a.batch]; a.sent == a.n*b.Count {
		opt, _ := packingSize(b, a.n)
		if a.batch+1 == len(a.c.Batches) || opt.Mul(rational.Parse(a.c.Ratio)).Cmp(rational.Int(value)) <= 0 {
			return 0, false
		}
		a.batch, a.sent = a.batch+1, 0
	}
	a.sent++
	return a.c.Batches[a.batch].Size, true
}

type place struct{ bin, offset int64 }

// packing places the jobs that were sent.
func (a *sender) packing() []place {
	batches := a.c.Batches[:a.batch+1]
	places, ascending := make([][]place, len(batches)), ints.Indices(len(batches))
	// The longest job comes last, so it may start at the very end of an allowed zone.
	slices.SortStableFunc(ascending, func(i, j int) int { return cmp.Compare(batches[i].Size, batches[j].Size) })
	var bin int64
	for _, p := range batches[a.batch].Packing {
		for range uses(p, a.n).Ceil().Int64() {
			var offset int64
			for _, i := range ascending {
				for range min(p.Jobs[i], a.n*batches[i].Count-int64(len(places[i]))) {
					places[i], offset = append(places[i], place{bin, offset}), offset+batches[i].Size
				}
			}
			if offset == 0 { // its jobs are all placed
				break
			}
			bin++
		}
	}
	return slices.Concat(places...)
}
