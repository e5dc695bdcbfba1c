package generate

import (
	"cmp"
	"math/big"
	"slices"
	"sync"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/openend"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/fit"
	"github.com/gauntlet/gauntlet/internal/search"
)

// OpenEnd draws a capacity and jobs.
func OpenEnd(s *search.Source, sizes Sizes, in *openend.Instance) {
	in.Env.Capacity = sizes.Capacity(s)
	in.Jobs = sizes.Draw(s, in.Env.Capacity, in.Jobs[:0])
}

// zonesScratch is the memory for planting zones on behalf of another problem.
type zonesScratch struct {
	in     zones.Instance
	starts []int64
}

var zonesScratches = sync.Pool{New: func() any { return new(zonesScratch) }}

// PlantOpenEnd draws jobs around a packing. Regular zones that are a tick shorter
// than the capacity are the same problem, with an interval for a bin.
func PlantOpenEnd(s *search.Source, want Planting, in *openend.Instance, buf []int) exact.Solution[int] {
	// No zones have a job of the whole capacity, so those are made afterwards.
	hasWholeJobs := s.Int(0, 3) == 3
	inZones, ok := wantInZones(want)
	if !ok {
		return plantEqualJobs(s, want, want.Fixed, in, buf)
	}
	scratch := zonesScratches.Get().(*zonesScratch)
	defer zonesScratches.Put(scratch)
	planted := PlantZones(s, inZones, &scratch.in, scratch.starts)
	scratch.starts = planted.Schedule
	zone := scratch.in.Env.Cycle[0].Allowed
	in.Env.Capacity, in.Jobs = zone+1, append(in.Jobs[:0], scratch.in.Jobs...)
	if !want.Allow(in.Jobs, in.Env.Capacity) {
		// A job is above the least share of the zone, but not of the capacity.
		return plantEqualJobs(s, want, cmp.Or(want.Fixed, zone), in, buf)
	}

	_, longest := want.Range(in.Env.Capacity)
	schedule := buf[:0]
	for job, start := range planted.Schedule {
		schedule = append(schedule, int(start/(2*zone)))
		// A job on top may grow: the packing stays feasible, and the bound true.
		if hasWholeJobs && in.Jobs[job] == zone && start%(2*zone) == zone {
			in.Jobs[job] = longest
		}
	}
	return exact.Solution[int]{Schedule: schedule, Value: countDistinct(schedule, scratch.starts), Bound: planted.Bound}
}

// wantInZones restates a fixed capacity and its range of sizes for zones that are
// a tick shorter. It reports false if no job fits such a zone.
func wantInZones(want Planting) (Planting, bool) {
	if want.Fixed == 0 {
		return want, true
	}
	shortest, longest := want.Range(want.Fixed)
	zone := want.Fixed - 1
	if shortest > zone {
		return want, false
	}
	want.Sizes = Sizes{Fixed: zone}
	if shortest > 1 {
		want.Min = big.NewRat(shortest-1, zone)
	}
	if longest < zone {
		want.Max = big.NewRat(longest, zone)
	}
	return want, true
}

// plantEqualJobs fills bins with the longest job that is allowed.
func plantEqualJobs(s *search.Source, want Planting, capacity int64, in *openend.Instance, buf []int) exact.Solution[int] {
	_, size := want.Range(capacity)
	perBin := int((capacity-1)/size + 1)
	jobs := min(s.Size().Jobs*perBin, max(s.Size().Jobs, maxPlantedJobs))
	if want.MaxJobs > 0 {
		jobs = min(jobs, want.MaxJobs)
	}
	in.Env.Capacity, in.Jobs, buf = capacity, in.Jobs[:0], buf[:0]
	for job := range jobs {
		in.Jobs, buf = append(in.Jobs, size), append(buf, job/perBin)
	}
	bins := ints.CeilDiv(int64(jobs), int64(perBin))
	return exact.Solution[int]{Schedule: buf, Value: bins, Bound: bins}
}

// countDistinct counts the bins in use, and overwrites the memory of spare.
func countDistinct(schedule []int, spare []int64) int64 {
	if len(schedule) == 0 {
		return 0
	}
	isUsed := fit.Resize(spare, slices.Max(schedule)+1)
	clear(isUsed)
	for _, bin := range schedule {
		isUsed[bin] = 1
	}
	return ints.Sum(isUsed)
}
