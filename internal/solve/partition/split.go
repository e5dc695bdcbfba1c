package partition

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
)

// A split searches for the jobs of the fuller machines: those that take one long
// job more than the others. It weighs each side by its mean load, rounded up, and no
// schedule beats the best split.
//
// It starts from the shortest long jobs. Each step adds a short job, or replaces a
// long one by a longer, so the fuller side only grows and can be cut off early.
type split struct {
	long, short    []int64 // ascending
	taken          int     // long jobs on the fuller machines
	fuller, others int64   // machines
	total          int64
	bound          int64 // at which the search may stop
	steps          int64 // that are left

	value         int64
	current, best choice
}

// A choice is how the fuller machines' jobs differ from the shortest long ones.
type choice struct {
	// replacements are the indices in long that replace the longest taken job, the next longest, and so on.
	replacements []int
	added        []int // indices in short
}

// search reports whether it ended within its steps. If so, best is the best split,
// and bound may have risen.
func (s *split) search() bool {
	weight := ints.Sum(s.long[:s.taken])
	s.value = s.total + 1
	s.add(0, weight)
	if s.steps < 0 {
		return false
	}
	// The search left out the splits that give the fuller machines still more long jobs.
	withMore := ints.CeilDiv(weight+s.long[s.taken], s.fuller)
	s.bound = max(s.bound, min(s.value, withMore))
	return true
}

func (s *split) goesOn() bool { return s.steps >= 0 && s.value > s.bound }

// add tries each set of the short jobs from the given one on.
func (s *split) add(from int, weight int64) {
	s.replace(s.taken-1, len(s.long), weight)
	for i := from; i < len(s.short) && s.goesOn() && ints.CeilDiv(weight+s.short[i], s.fuller) < s.value; i++ {
		s.current.added = append(s.current.added, i)
		s.add(i+1, weight+s.short[i])
		s.current.added = s.current.added[:len(s.current.added)-1]
	}
}

// replace weighs the current choice, and then tries each job before the limit in place of long[last].
func (s *split) replace(last, limit int, weight int64) {
	s.steps--
	load := ints.CeilDiv(weight, s.fuller)
	if value := max(load, ints.CeilDiv(s.total-weight, s.others)); value < s.value {
		s.value = value
		s.best = choice{slices.Clone(s.current.replacements), slices.Clone(s.current.added)}
		s.steps -= int64(len(s.best.replacements)+len(s.best.added)) / 8
	}
	for i := limit - 1; last >= 0 && i > last && load < s.value && s.goesOn(); i-- {
		s.current.replacements = append(s.current.replacements, i)
		s.replace(last-1, i, weight+s.long[i]-s.long[last])
		s.current.replacements = s.current.replacements[:len(s.current.replacements)-1]
	}
}

// sides divides the jobs, which are in descending order, as the best split does.
func (s *split) sides(jobs []int) (fuller, others []int) {
	isFuller := make([]bool, len(jobs))
	for i := range s.taken - len(s.best.replacements) {
		isFuller[len(s.long)-1-i] = true
	}
	for _, i := range s.best.replacements {
		isFuller[len(s.long)-1-i] = true
	}
	for _, i := range s.best.added {
		isFuller[len(jobs)-1-i] = true
	}
	for rank, job := range jobs {
		if isFuller[rank] {
			fuller = append(fuller, job)
		} else {
			others = append(others, job)
		}
	}
	return fuller, others
}
