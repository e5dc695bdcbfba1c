package generate

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
)

const (
	maxKinds    = 6 // of job
	maxPatterns = 3
	// A pattern holds at most this many jobs of one kind.
	maxCopies = 24
)

// Planting says which planted instances are wanted.
type Planting struct {
	Sizes
	// MinOpt is their least optimum, and MaxJobs, unless 0, their most jobs.
	MinOpt  int64
	MaxJobs int
}

// batches is a large bin packing or zones instance, told by its planted
// schedule: a few sizes, a few patterns that fill a bin or an interval with
// them, how often each pattern is used, and an order of arrival.
type batches struct {
	capacity int64
	zoned    bool // each bin has a forbidden zone, which holds one job more
	kinds    int
	sizes    [maxKinds]int64
	// The last pattern holds only the tiny kind.
	patterns [maxPatterns + 1]pattern
	// tiny is at most 1/64 of the largest job. One or two arrive with each job
	// of the kind that it follows, to spoil that one's exact fit.
	tiny   struct{ kind, follows, times int }
	totals [maxKinds]int64
	phases [maxKinds]int // kinds of one phase arrive interleaved
}

type pattern struct {
	copies [maxKinds]int64 // in the bin or the allowed zone
	top    int             // the kind in the forbidden zone, or -1
	weight int64
	uses   int64
}

// multiply uses the patterns often enough for the optimum, and extra times more.
func (b *batches) multiply(d Planting, optimum, extra int64) {
	var weight int64
	for _, p := range b.patterns {
		weight += p.weight
	}
	times := ints.CeilDiv(optimum, weight) + extra
	b.repeat(times)
	// Patterns that waste room have a true optimum below the planted one.
	for limit := 2 * times; d.MinOpt > 0 && optimum >= d.MinOpt && times < limit; b.repeat(times) {
		least := b.lowerBound()
		if least >= d.MinOpt || least*limit < d.MinOpt*times {
			break
		}
		times = max(times+1, times*d.MinOpt/least)
	}
	if n := ints.Sum(b.totals[:]); d.MaxJobs > 0 && n > int64(d.MaxJobs) {
		b.repeat(max(times*int64(d.MaxJobs)/n, 1))
	}
}

func (b *batches) repeat(times int64) {
	b.totals = [maxKinds]int64{}
	for i := range maxPatterns {
		p := &b.patterns[i]
		p.uses = p.weight * times
		if p.top < 0 && p.copies == [maxKinds]int64{} {
			p.uses = 0
		}
		for k := range b.kinds {
			b.totals[k] += p.uses * p.copies[k]
			if p.top == k {
				b.totals[k] += p.uses
			}
		}
	}
	if g := b.tiny; g.times > 0 {
		p := &b.patterns[maxPatterns]
		b.totals[g.kind] = b.totals[g.follows] * int64(g.times)
		p.uses = ints.CeilDiv(b.totals[g.kind], p.copies[g.kind])
	}
}

func (b *batches) value() (bins int64) {
	for _, p := range b.patterns {
		bins += p.uses
	}
	return bins
}

// lowerBound is a number of bins or intervals that no schedule beats.
func (b *batches) lowerBound() int64 {
	var classes [maxKinds]class
	var volume int64
	for k := range b.kinds {
		classes[k] = class{low: b.sizes[k], high: b.sizes[k], count: b.totals[k]}
		volume += b.sizes[k] * b.totals[k]
	}
	return leastBins(classes[:b.kinds], volume, b.capacity, b.value(), b.zoned)
}

// layOut writes the jobs in order of arrival, and the planted schedule.
func layOut[D any](b *batches, jobs *[]int64, buf []D, place func(capacity, bin, offset int64) D) exact.Solution[D] {
	n := int(ints.Sum(b.totals[:]))
	// The places of each kind's jobs are listed behind the schedule first.
	buf = slices.Grow(buf[:0], 2*n)
	var places [maxKinds][]D
	for k, from := 0, n; k < b.kinds; k++ {
		places[k] = listPlaces(b, k, buf[from:from], place)
		from += len(places[k])
	}
	list, schedule := (*jobs)[:0], buf[:0]
	for phase := range slices.Max(b.phases[:]) + 1 {
		kinds, rounds := make([]int, 0, maxKinds), int64(n)
		for k := range b.kinds {
			if b.phases[k] == phase && b.totals[k] > 0 {
				kinds, rounds = append(kinds, k), min(rounds, b.totals[k])
			}
		}
		if len(kinds) == 0 {
			continue
		}
		// Each round, every kind of the phase sends its share.
		var owed [maxKinds]int64
		for range rounds {
			for _, k := range kinds {
				for owed[k] += b.totals[k]; owed[k] >= rounds; owed[k] -= rounds {
					list, schedule, places[k] = append(list, b.sizes[k]), append(schedule, places[k][0]), places[k][1:]
				}
			}
		}
	}
	*jobs = list
	return exact.Solution[D]{Schedule: schedule, Value: b.value(), Bound: b.lowerBound()}
}

func listPlaces[D any](b *batches, kind int, places []D, place func(capacity, bin, offset int64) D) []D {
	var bin int64
	for i := range b.patterns {
		p := &b.patterns[i]
		var offset int64
		for k := range kind {
			offset += p.copies[k] * b.sizes[k]
		}
		for end := bin + p.uses; bin < end; bin++ {
			for c := range min(p.copies[kind], b.totals[kind]-int64(len(places))) {
				places = append(places, place(b.capacity, bin, offset+c*b.sizes[kind]))
			}
			if p.top == kind {
				places = append(places, place(b.capacity, bin, b.capacity))
			}
		}
	}
	return places
}
