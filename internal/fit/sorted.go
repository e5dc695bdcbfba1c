package fit

import (
	"cmp"
	"slices"
)

// Run is a size and the ranks, From up to To, of the jobs that have it.
type Run struct {
	Size     int64
	From, To int
}

// Sorted ranks jobs by non-increasing size, ties in list order.
type Sorted struct {
	// Order is the jobs' indices by rank.
	Order []int
	// Runs has one entry for each distinct size, the largest first.
	Runs []Run

	items  []item
	groups []group
}

type item struct {
	size int64
	job  int
}

// fewSizes is the most distinct sizes that a scan handles faster than a tree.
const fewSizes = 16

// Sort ranks the jobs, in linear time if they have few distinct sizes.
func (s *Sorted) Sort(jobs []int64) {
	s.Order = Resize(s.Order, len(jobs))
	if !s.tally(jobs) {
		s.compare(jobs)
		return
	}
	rank := 0
	for r, run := range s.Runs {
		s.Runs[r].From, s.Runs[r].To = rank, rank
		rank += run.To
	}
	for i := 0; i < len(jobs); {
		run := &s.Runs[s.position(jobs[i])]
		size, rank := run.Size, run.To
		for ; i < len(jobs) && jobs[i] == size; i++ {
			s.Order[rank] = i
			rank++
		}
		run.To = rank
	}
}

// tally counts each size into its run's To, unless there are too many sizes.
func (s *Sorted) tally(jobs []int64) bool {
	s.Runs = s.Runs[:0]
	for i := 0; i < len(jobs); {
		first, size := i, jobs[i]
		for i < len(jobs) && jobs[i] == size {
			i++
		}
		r := s.position(size)
		if r == len(s.Runs) || s.Runs[r].Size != size {
			if len(s.Runs) == fewSizes {
				return false
			}
			s.Runs = append(s.Runs, Run{})
			copy(s.Runs[r+1:], s.Runs[r:])
			s.Runs[r] = Run{Size: size}
		}
		s.Runs[r].To += i - first
	}
	return true
}

func (s *Sorted) position(size int64) int {
	r := 0
	for r < len(s.Runs) && s.Runs[r].Size > size {
		r++
	}
	return r
}

func (s *Sorted) compare(jobs []int64) {
	s.items, s.Runs = s.items[:0], s.Runs[:0]
	for i, size := range jobs {
		s.items = append(s.items, item{size, i})
	}
	slices.SortFunc(s.items, func(a, b item) int {
		if a.size != b.size {
			return cmp.Compare(b.size, a.size)
		}
		return a.job - b.job
	})
	for rank, it := range s.items {
		if rank == 0 || it.size != s.items[rank-1].size {
			s.Runs = append(s.Runs, Run{Size: it.size, From: rank})
		}
		s.Order[rank], s.Runs[len(s.Runs)-1].To = it.job, rank+1
	}
}

// RankFew is [Sorted.Sort] for a few jobs, in the caller's memory. It writes
// their lengths and their indices by rank.
func RankFew(jobs, lengths []int64, indices []uint8) {
	for job, length := range jobs {
		rank := job
		for ; rank > 0 && lengths[rank-1] < length; rank-- {
			lengths[rank], indices[rank] = lengths[rank-1], indices[rank-1]
		}
		lengths[rank], indices[rank] = length, uint8(job)
	}
}

// Resize returns a slice of length n, in the memory of s if that is enough.
func Resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// Ready resets a new player for its first game, and returns it.
func Ready[P interface{ Reset(env E) }, E any](player P, env E) P {
	player.Reset(env)
	return player
}
