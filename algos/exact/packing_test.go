package exact

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/solve/budget"
	"github.com/gauntlet/gauntlet/internal/solve/packing"
	"github.com/gauntlet/gauntlet/invariants"
)

func packingsOf(capacity int64, sizes []int64) (binpack.Instance, zones.Instance, ona.Instance) {
	return binpack.Instance{Env: binpack.Env{Capacity: capacity}, Jobs: sizes},
		zones.Instance{Env: zones.Regular(capacity), Jobs: sizes},
		ona.Instance{Env: ona.Env{Periods: []ona.Period{{Start: capacity, End: capacity + 3}}, Repeat: capacity + 3, MNA: true}, Jobs: sizes}
}

func packingPathsAgree(t *testing.T, seed uint64, jobs int) {
	r := rand.New(rand.NewPCG(seed, 1))
	capacity := []int64{7, 20, 100, 1e12}[r.IntN(4)]
	sizes, low := make([]int64, jobs), r.Int64N(capacity/3)
	for i, span := 0, 1+r.Int64N(capacity-low); i < jobs; i++ {
		sizes[i] = low + 1 + r.Int64N(span)
	}
	bins, zoned, gaps := packingsOf(capacity, sizes)
	opts := [3]int64{BinPack(t.Context(), bins, Limits{}, nil).Value, regularZones(t.Context(), zoned, Limits{}, nil).Value, packGaps(Limits{}.budget(t.Context()), packing.Everything, gaps, make([]int64, jobs)).Value}
	if jobs <= 7 {
		opts = [3]int64{BruteBinPack(bins).Value, BruteZones(zoned).Value, BruteONA(gaps).Value}
	}
	brackets(t, invariants.BinPack, bins, BinPack(t.Context(), bins, Limits{}, nil), opts[0], true)
	brackets(t, invariants.Zones, zoned, regularZones(t.Context(), zoned, Limits{}, nil), opts[1], true)
	for path := range packing.BranchWithoutTable + 1 {
		for _, steps := range []int64{0, 1 + r.Int64N(3000)} {
			b := [3]budget.Budget{budget.New(t.Context(), steps, DefaultMemory), budget.New(t.Context(), steps, DefaultMemory), budget.New(t.Context(), steps, DefaultMemory)}
			brackets(t, invariants.BinPack, bins, packBins(&b[0], path, bins, make([]int, jobs)), opts[0], steps == 0)
			got := Solution[int64]{Schedule: make([]int64, jobs)}
			got.Value, got.Bound = packWithTops(&b[1], path, capacity, sizes, func(job int, bin, offset int64) { got.Schedule[job] = 2*bin*capacity + offset })
			brackets(t, invariants.Zones, zoned, got, opts[1], steps == 0)
			brackets(t, invariants.MNA, gaps, packGaps(&b[2], path, gaps, make([]int64, jobs)), opts[2], steps == 0)
		}
	}
}

// Brute force judges up to 7 jobs. Up to 12, the tiny search, which shares no
// code with the other paths, does.
func TestPackingPathsEqualBruteForce(t *testing.T) {
	for seed := range uint64(700) {
		packingPathsAgree(t, seed, int(seed%7))
	}
	for seed := range uint64(150) {
		packingPathsAgree(t, seed, 7+int(seed%6))
	}
}

func FuzzPackingPaths(f *testing.F) {
	f.Add(uint64(1), uint8(9))
	f.Fuzz(func(t *testing.T, seed uint64, jobs uint8) { packingPathsAgree(t, seed, int(jobs%13)) })
}

func TestAMillionJobsOfFiveSizesAreSolved(t *testing.T) {
	bins, zoned, _ := packingsOf(1000, slices.Repeat([]int64{511, 333, 277, 208, 171}, 200_000))
	brackets(t, invariants.BinPack, bins, BinPack(t.Context(), bins, Limits{Steps: 1e7}, nil), -1, true)
	brackets(t, invariants.Zones, zoned, regularZones(t.Context(), zoned, Limits{Steps: 1e7}, nil), -1, true)
}

// Each of these needs a bin more than its linear program does, rounded up: with
// one bin less a single tick is spare, and a bin with an odd 15 wastes three.
func TestAGapAboveTheLinearProgramIsProven(t *testing.T) {
	for _, k := range []int{3, 9, 1001} {
		sizes := slices.Concat(slices.Repeat([]int64{15}, 1+2*k), slices.Repeat([]int64{10}, 2+3*k), slices.Repeat([]int64{6}, 4+5*k))
		bins, _, _ := packingsOf(30, sizes)
		brackets(t, invariants.BinPack, bins, BinPack(t.Context(), bins, Limits{Steps: 1e7}, nil), int64(3*k+3), true)
	}
}

// Full bins are cut into pieces, so the optimum is known, and any bound that
// cuts off a packing is likely to cut off the only one.
func TestPlantedPackingsAreFoundOnEveryPath(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 2))
		capacity, full := []int64{60, 1000, 1e10}[seed%3], 6+r.Int64N(10)
		var sizes []int64
		for range full {
			a, b := capacity/5+r.Int64N(capacity/5), capacity/5+r.Int64N(capacity/5)
			sizes = append(sizes, a, b, capacity-a-b)
		}
		bins, _, _ := packingsOf(capacity, sizes)
		for path := range packing.BranchWithoutTable + 1 {
			for _, steps := range []int64{1e9, 1 + r.Int64N(200_000)} {
				got := packBins(Limits{Steps: steps}.budget(t.Context()), path, bins, make([]int, len(sizes)))
				brackets(t, invariants.BinPack, bins, got, full, steps == 1e9)
			}
		}
	}
}

func TestLittleMemoryEndsThePackingSearch(t *testing.T) {
	sizes := slices.Concat(slices.Repeat([]int64{15}, 7), slices.Repeat([]int64{10}, 11), slices.Repeat([]int64{6}, 19))
	bins, _, _ := packingsOf(30, sizes)
	for memory := int64(1); memory < 1<<16; memory *= 4 {
		brackets(t, invariants.BinPack, bins, BinPack(t.Context(), bins, Limits{Memory: memory}, nil), 12, false)
	}
}
