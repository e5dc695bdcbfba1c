package shrink

import "github.com/gauntlet/gauntlet/internal/arith/ints"

// This file has the moves that put fewer and longer jobs in the place of many.

// mergeJobs merges jobs that are lengths, which keeps their total. Dropping
// cannot help where small jobs make up a load that must stay.
func (s *Shrinker[T]) mergeJobs() {
	s.repeat(s.mergeBatches)
	s.mergeNeighbours()
}

// mergeBatches recuts a run of equal jobs as fewer jobs, as nearly equal as can be.
// All of the run changes at once, since an on-line algorithm deals it out evenly
// only while it is even.
func (s *Shrinker[T]) mergeBatches() bool {
	lengths := valuesAt(s.in.JobLengths())
	for from, to := 0, 0; from < len(lengths); from = to {
		for to < len(lengths) && lengths[to] == lengths[from] {
			to++
		}
		for pieces := 1; pieces < to-from; pieces++ {
			isWorthTrying := pieces <= fewJobs || (to-from)%pieces == 0
			if isWorthTrying && s.recut(from, to, pieces) {
				return true
			}
		}
	}
	return false
}

// mergeNeighbours makes one job of ever shorter runs of jobs, from the back.
func (s *Shrinker[T]) mergeNeighbours() {
	for run := len(s.in.JobLengths()) / 2; run > 1; run /= 2 {
		for end := s.in.Len(); end >= run && !s.stopped; end -= run {
			s.recut(end-run, end, 1)
		}
	}
}

// recut offers the instance with the jobs from one index up to another replaced by so many of the same total.
func (s *Shrinker[T]) recut(from, to, pieces int) bool {
	if s.stopped {
		return false
	}
	total := ints.Sum(valuesAt(s.in.JobLengths()[from:to]))
	in := s.without(func(i int) bool { return from+pieces <= i && i < to })
	lengths := in.JobLengths()
	for i := range pieces {
		length := total / int64(pieces-i)
		*lengths[from+i] = length
		total -= length
	}
	return s.offer(in)
}

// mergePairs adds a job to a longer one anywhere in the list. Of equal jobs in a
// row it tries one, so it serves a long instance that has few such runs.
func (s *Shrinker[T]) mergePairs() {
	lengths := valuesAt(s.in.JobLengths())
	var firsts []int
	for i := range lengths {
		if i == 0 || lengths[i] != lengths[i-1] {
			firsts = append(firsts, i)
		}
	}
	if len(firsts) > fewJobs {
		return
	}
	for _, short := range firsts {
		for _, long := range firsts {
			if lengths[short] < lengths[long] && !s.stopped && s.absorb(long, short) {
				return
			}
		}
	}
}

// absorb offers the instance in which one job has taken in another.
func (s *Shrinker[T]) absorb(job, other int) bool {
	in := s.without(func(i int) bool { return i == other })
	if job > other {
		job--
	}
	*in.JobLengths()[job] += *s.in.JobLengths()[other]
	return s.offer(in)
}
