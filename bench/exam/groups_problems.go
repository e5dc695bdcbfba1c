package exam

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/invariants"
	"github.com/gauntlet/gauntlet/props"
)

// This file has problems and algorithms as a user of [props.Lengths] would write them.

type crew struct {
	Machines int64 `json:"machines"`
}

func violation(job int, detail string) *invariants.Violation {
	return &invariants.Violation{Job: job, Rule: "group", Detail: detail}
}

type lightestLoad struct{ loads []int64 }

func (r *lightestLoad) Reset(env crew, _ algos.Unit) { r.loads = make([]int64, env.Machines) }
func (r *lightestLoad) Value() int64                 { return slices.Min(r.loads) }

func (r *lightestLoad) Step(job int, length int64, machine int) *invariants.Violation {
	if machine < 0 || machine >= len(r.loads) {
		return violation(job, "there is no such machine")
	}
	r.loads[machine] += length
	return nil
}

// machineCovering gives the lightest machine as much as it can get.
func machineCovering() *props.Problem[crew, int64, int] {
	return props.Lengths[crew]{
		Rules: &invariants.Rules[crew, int64, int]{
			Problem: "machine-covering", Maximize: true, ValueIsLength: true,
			NewReferee: func() invariants.Referee[crew, int64, int] { return new(lightestLoad) },
		},
		Machines: func(env *crew) *int64 { return &env.Machines },
		Bound:    func(env crew, loads []int64, left int64) int64 { return (ints.Sum(loads) + left) / env.Machines },
		ByLoad:   true,
	}.Problem()
}

// toLightest gives each job to the first of the lightest machines.
func toLightest() algos.Algorithm[crew, int64, int] {
	return algos.New("ls", func(env crew) algos.Online[int64, int] {
		return makespan.LS().Online(makespan.Env{Machines: int(env.Machines)}, nil)
	})
}

// openBins are the load and the number of jobs of each bin so far.
type openBins struct {
	capacity int64
	loads    []int64
	counts   []int
}

func (b *openBins) Reset(env binpack.Env, _ algos.Unit) {
	*b = openBins{env.Capacity, b.loads[:0], b.counts[:0]}
}

func (b *openBins) put(size int64, bin int) {
	for len(b.loads) <= bin {
		b.loads, b.counts = append(b.loads, 0), append(b.counts, 0)
	}
	b.loads[bin] += size
	b.counts[bin]++
}

func capacityOf(env *binpack.Env) *int64 { return &env.Capacity }

type coveredBins struct{ openBins }

func (r *coveredBins) Step(job int, size int64, bin int) *invariants.Violation {
	if bin < 0 {
		return violation(job, "bins count from 0")
	}
	r.put(size, bin)
	return nil
}

func (r *coveredBins) Value() (covered int64) {
	for _, load := range r.loads {
		if load >= r.capacity {
			covered++
		}
	}
	return covered
}

// binCovering fills as many bins as it can to the capacity or above.
func binCovering() *props.Problem[binpack.Env, int64, int] {
	return props.Lengths[binpack.Env]{
		Rules: &invariants.Rules[binpack.Env, int64, int]{
			Problem: "bin-covering", Maximize: true,
			NewReferee: func() invariants.Referee[binpack.Env, int64, int] { return new(coveredBins) },
		},
		Capacity: capacityOf, ByLoad: true,
		Bound: func(env binpack.Env, loads []int64, left int64) int64 {
			for _, load := range loads {
				left += min(load, env.Capacity)
			}
			return left / env.Capacity
		},
	}.Problem()
}

func dualNextFit() binpack.Algorithm {
	return algos.New("dnf", func(env binpack.Env) decide {
		bin, load := 0, int64(0)
		return func(size int64) int {
			if load >= env.Capacity {
				bin, load = bin+1, 0
			}
			load += size
			return bin
		}
	})
}

// countedBins take at most so many jobs each.
type countedBins struct {
	openBins
	most int
}

func (b *countedBins) takes(size int64, bin int) bool {
	if bin >= len(b.loads) {
		return size <= b.capacity
	}
	return b.counts[bin] < b.most && b.loads[bin]+size <= b.capacity
}

func (b *countedBins) Step(job int, size int64, bin int) *invariants.Violation {
	if bin < 0 || !b.takes(size, bin) {
		return violation(job, "the bin does not take it")
	}
	b.put(size, bin)
	return nil
}

func (b *countedBins) Value() (used int64) {
	for _, count := range b.counts {
		if count > 0 {
			used++
		}
	}
	return used
}

// Decide is first fit.
func (b *countedBins) Decide(size int64) (bin int) {
	for bin < len(b.loads) && !b.takes(size, bin) {
		bin++
	}
	b.put(size, bin)
	return bin
}

func atMostToABin(most int) *props.Problem[binpack.Env, int64, int] {
	return props.Lengths[binpack.Env]{
		Rules: &invariants.Rules[binpack.Env, int64, int]{
			Problem: "cardinality", Validate: invariants.BinPack.Validate,
			NewReferee: func() invariants.Referee[binpack.Env, int64, int] { return &countedBins{most: most} },
		},
		Capacity: capacityOf,
		Bound: func(env binpack.Env, loads []int64, left int64) int64 {
			return max(int64(len(loads)), ints.CeilDiv(ints.Sum(loads)+left, env.Capacity))
		},
	}.Problem()
}

func firstFitOfAtMost(most int) binpack.Algorithm {
	return algos.New("ff", func(env binpack.Env) *countedBins { return &countedBins{openBins{capacity: env.Capacity}, most} })
}
