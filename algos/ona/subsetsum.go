package ona

import (
	"fmt"

	"github.com/gauntlet/gauntlet/algos"
)

const maxSums = 1 << 23

// subsetSum approximates the largest sum of jobs within a bound. It cuts the
// range of sums into buckets, and keeps the least and the greatest of each.
// Every reachable sum then lies between two kept ones at most a bucket apart,
// unless a kept one is already within a bucket of the bound.
type subsetSum struct {
	kept, merged []sum  // ascending
	links        []link // link 0 is the empty set
}

type sum struct {
	total int64
	link  int
	fresh bool // the current job is still to be linked on
}

// link is a set: a job and the set before it.
type link struct{ job, rest int }

// choose marks a set of jobs, without the job barred, whose sum is at most
// bound, and is either the largest such or at least bound − slack.
func (s *subsetSum) choose(chosen []bool, jobs []int64, barred int, bound, slack int64) {
	s.kept, s.links = append(s.kept[:0], sum{}), append(s.links[:0], link{})
	for job, length := range jobs {
		if job != barred && length > slack && length <= bound && s.best().total < bound-slack {
			s.add(job, length, bound, slack+1)
		}
	}
	total := s.best().total
	for l := s.best().link; l != 0; l = s.links[l].rest {
		chosen[s.links[l].job] = true
	}
	// Either all of the short jobs fit, or less than the slack is left.
	for job, length := range jobs {
		if job != barred && length <= slack && total+length <= bound {
			chosen[job], total = true, total+length
		}
	}
}

func (s *subsetSum) best() sum { return s.kept[len(s.kept)-1] }

func (s *subsetSum) add(job int, length, bound, bucket int64) {
	s.merged = s.merged[:0]
	old := 0
	for _, base := range s.kept {
		total := base.total + length
		if total > bound {
			break
		}
		for ; old < len(s.kept) && s.kept[old].total <= total; old++ {
			s.keep(s.kept[old], bucket)
		}
		if s.kept[old-1].total != total {
			s.keep(sum{total, base.link, true}, bucket)
		}
	}
	for _, rest := range s.kept[old:] {
		s.keep(rest, bucket)
	}
	for i, m := range s.merged {
		if m.fresh {
			s.merged[i] = sum{total: m.total, link: len(s.links)}
			s.links = append(s.links, link{job, m.link})
		}
	}
	if len(s.links) > maxSums {
		panic(fmt.Errorf("%w: the subset sums outgrow 2^23 entries: use a larger EPS", algos.ErrDomain))
	}
	s.kept, s.merged = s.merged, s.kept
}

// keep appends a sum, in place of the last if that would lie between two others
// of its bucket.
func (s *subsetSum) keep(next sum, bucket int64) {
	if n := len(s.merged); n >= 2 && s.merged[n-2].total/bucket == next.total/bucket {
		s.merged = s.merged[:n-1]
	}
	s.merged = append(s.merged, next)
}
