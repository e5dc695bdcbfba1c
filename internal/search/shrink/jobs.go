package shrink

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/search"
)

// This file has the moves that drop jobs and parts.

// jobsWithout lists the jobs less those that drop picks.
func (s *Shrinker[T]) jobsWithout(drop func(i int) bool) []int {
	kept := make([]int, 0, s.in.Len())
	for i := range s.in.Len() {
		if !drop(i) {
			kept = append(kept, i)
		}
	}
	return kept
}

func (s *Shrinker[T]) without(drop func(i int) bool) T { return s.in.Select(s.jobsWithout(drop)) }

// dropJobs drops ever shorter runs of jobs, from the back.
func (s *Shrinker[T]) dropJobs() {
	for run := s.in.Len() / 2; run > 0; run /= 2 {
		for end := s.in.Len(); end > 0 && !s.stopped; end -= run {
			s.offer(s.without(func(i int) bool { return end-run <= i && i < end }))
		}
	}
}

func (s *Shrinker[T]) dropPairs() {
	for a := 0; a < s.in.Len() && s.in.Len() <= fewJobs; a++ {
		for b := 0; b < a && !s.stopped; b++ {
			if s.offer(s.without(func(i int) bool { return i == a || i == b })) {
				return
			}
		}
	}
}

func (s *Shrinker[T]) dropParts() {
	s.repeat(func() bool { return slices.ContainsFunc(s.in.Simpler(), s.offer) })
}

// dropJobWithPart drops a job together with a part, such as the machine that the job had to itself.
func (s *Shrinker[T]) dropJobWithPart() {
	for drop := s.in.Len() - 1; drop >= 0 && s.in.Len() <= manyJobs && s.size[1] > 0 && !s.stopped; drop-- {
		rest := s.without(func(i int) bool { return i == drop })
		if rest.Len() == 0 {
			return
		}
		simpler := rest.Simpler()
		if s.in.Len() > fewJobs { // there are too many pairs to try
			simpler = simpler[:min(len(simpler), 1)]
		}
		_ = slices.ContainsFunc(simpler, s.offer) // it stops at the first that passes
	}
}

// thinBatches takes from all batches of equal jobs at once, since an
// asymptotic case lives in their proportions.
func (s *Shrinker[T]) thinBatches() {
	s.repeat(func() bool { return s.in.Len() > tinyJobs && s.thinOnce() })
}

func (s *Shrinker[T]) thinOnce() bool {
	var counts []int
	batches := map[string]int{}
	batch, copyNumber := make([]int, s.in.Len()), make([]int, s.in.Len())
	for i := range s.in.Len() {
		key := string(s.in.JobJSON(i))
		b, ok := batches[key]
		if !ok {
			b, counts = len(counts), append(counts, 0)
			batches[key] = b
		}
		batch[i], copyNumber[i] = b, counts[b]
		counts[b]++
	}
	if 2*len(counts) > len(batch) {
		return false
	}
	keeping := func(keep func(b int) int) bool {
		return s.offer(s.without(func(i int) bool { return copyNumber[i] >= keep(batch[i]) }))
	}
	most := slices.Max(counts)
	for k := 1; k < most && !s.stopped; k += 1 + min(k, most-k)/8 {
		if keeping(func(b int) int { return counts[b] * k / most }) ||
			keeping(func(b int) int { return (counts[b]*k + most - 1) / most }) {
			return true
		}
	}
	for set := 1; len(counts) <= 6 && set < 1<<len(counts); set++ {
		if keeping(func(b int) int { return counts[b] - set>>b&1 }) {
			return true
		}
	}
	return false
}

// dropAndAdjust drops a job and moves its length: onto another job, or out of
// the numbers that had to make room for it.
func (s *Shrinker[T]) dropAndAdjust() {
	if s.in.Len() > fewJobs {
		return
	}
	all := valuesAt(s.in.Ticks())
	for drop := range s.in.Len() {
		rest := s.without(func(i int) bool { return i == drop })
		left := valuesAt(rest.Ticks())
		length := ints.Sum(all) - ints.Sum(left)
		for at := 0; at < len(left) && length > 0 && !s.stopped; at++ {
			if s.change(rest, func(i int, v int64) int64 { return v + length*oneIf(i == at) }) ||
				s.change(rest, func(i int, v int64) int64 { return v - length*oneIf(i == at) }) ||
				s.change(rest, func(_ int, v int64) int64 { return v - length*oneIf(v >= left[at]) }) {
				return
			}
		}
	}
}

// wander tries random joint moves, to leave a minimum that no rule does.
func (s *Shrinker[T]) wander() {
	n := int64(s.in.Len())
	if n < 2 || n > fewJobs {
		return
	}
	r := search.Rand(0)
	numbers := valuesAt(s.in.Ticks())
	for tries := 4 * n * n; tries > 0 && len(numbers) > 0 && !s.stopped; tries-- {
		drop := int(r.Below(n + n/2))
		jobs := s.jobsWithout(func(i int) bool { return i == drop })
		if a, b := r.Below(int64(len(jobs))), r.Below(int64(len(jobs))); r.Below(2) == 0 {
			jobs[a], jobs[b] = jobs[b], jobs[a]
		}
		if s.change(s.in.Select(jobs), func(_ int, v int64) int64 {
			switch r.Below(int64(len(numbers)) + 2) {
			case 0:
				return numbers[r.Below(int64(len(numbers)))] + r.Below(3) - 1
			case 1:
				return v - r.Spread(max(v/2, 1))
			case 2:
				return v + r.Spread(max(v/2, 1))
			}
			return v
		}) {
			return
		}
	}
}
