package props

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/search"
)

// moves proposes smaller instances, and moves to each that passes test. Every
// move lowers the problem's measure, so shrinking ends.
type moves[E, J, D any] struct {
	problem *Problem[E, J, D]
	domain  Domain
	test    func(algos.Instance[E, J]) bool
	stopped bool

	in   algos.Instance[E, J]
	size [3]int64
}

// fewJobs is the most jobs on which moves with many candidates are tried.
const fewJobs = 40

func newMoves[E, J, D any](p *Problem[E, J, D], d Domain, in algos.Instance[E, J]) *moves[E, J, D] {
	m := &moves[E, J, D]{problem: p, domain: d}
	m.adopt(in)
	return m
}

func (m *moves[E, J, D]) adopt(in algos.Instance[E, J]) { m.in, m.size = in, m.problem.measure(in) }

func (m *moves[E, J, D]) offer(in algos.Instance[E, J]) bool {
	if m.stopped || len(in.Jobs) == 0 {
		return false
	}
	if size := m.problem.measure(in); slices.Compare(size[:], m.size[:]) >= 0 || !m.problem.admits(in, m.domain) || !m.test(in) {
		return false
	}
	m.adopt(in)
	return true
}

func (m *moves[E, J, D]) descend() {
	for more := true; more; {
		more = m.round()
	}
}

// round tries the simple moves, then joint ones until they gain much, and
// reports whether the instance got smaller.
func (m *moves[E, J, D]) round() bool {
	before := m.size
	for _, pass := range []func(){m.rescaleToTiny, m.thinBatches, m.dropJobs, m.dropParts, m.rescaleToAny, m.compress, m.lowerEach} {
		pass()
	}
	for _, pass := range []func(){m.dropPairs, m.lowerTogether, m.dropAndAdjust, m.wander} {
		if !m.muchBelow(before) {
			pass()
		}
	}
	return m.size != before && !m.stopped
}

// muchBelow tells real progress from the tick or two that simple moves can
// gain by turns, round after round.
func (m *moves[E, J, D]) muchBelow(size [3]int64) bool {
	return m.size[0] < size[0] || m.size[1] < size[1] || m.size[2] < size[2]-size[2]/16
}

// without returns the instance less the jobs that drop picks.
func (m *moves[E, J, D]) without(drop func(i int) bool) algos.Instance[E, J] {
	in := algos.Instance[E, J]{Env: m.in.Env, Jobs: make([]J, 0, len(m.in.Jobs))}
	for i, job := range m.in.Jobs {
		if !drop(i) {
			in.Jobs = append(in.Jobs, job)
		}
	}
	return in
}

// dropJobs drops ever shorter runs of jobs, from the back.
func (m *moves[E, J, D]) dropJobs() {
	for run := len(m.in.Jobs) / 2; run > 0; run /= 2 {
		for end := len(m.in.Jobs); end > 0 && !m.stopped; end -= run {
			m.offer(m.without(func(i int) bool { return end-run <= i && i < end }))
		}
	}
}

func (m *moves[E, J, D]) dropPairs() {
	for a := 0; a < len(m.in.Jobs) && len(m.in.Jobs) <= fewJobs; a++ {
		for b := 0; b < a && !m.stopped; b++ {
			if m.offer(m.without(func(i int) bool { return i == a || i == b })) {
				return
			}
		}
	}
}

func (m *moves[E, J, D]) dropParts() {
	for more := m.problem.Simpler != nil; more && !m.stopped; {
		more = slices.ContainsFunc(m.problem.Simpler(m.in), m.offer)
	}
}

// thinBatches takes from all batches of equal jobs at once, since an
// asymptotic case lives in their proportions.
func (m *moves[E, J, D]) thinBatches() {
	for more := true; more && len(m.in.Jobs) > smallJobs && !m.stopped; {
		more = m.thinOnce()
	}
}

func (m *moves[E, J, D]) thinOnce() bool {
	var counts []int
	batches := map[string]int{}
	batch, copyNumber := make([]int, len(m.in.Jobs)), make([]int, len(m.in.Jobs))
	for i, job := range m.in.Jobs {
		key := string(m.problem.Format.MarshalJob(job))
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
		return m.offer(m.without(func(i int) bool { return copyNumber[i] >= keep(batch[i]) }))
	}
	most := slices.Max(counts)
	for k := 1; k < most && !m.stopped; k += 1 + min(k, most-k)/8 {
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
func (m *moves[E, J, D]) dropAndAdjust() {
	if len(m.in.Jobs) > fewJobs {
		return
	}
	all := m.numbers(m.in)
	for drop := range m.in.Jobs {
		rest := m.without(func(i int) bool { return i == drop })
		left := m.numbers(rest)
		length := total(all) - total(left)
		for at := 0; at < len(left) && length > 0 && !m.stopped; at++ {
			if m.change(rest, func(i int, v int64) int64 { return v + length*int64(btoi(i == at)) }) ||
				m.change(rest, func(i int, v int64) int64 { return v - length*int64(btoi(i == at)) }) ||
				m.change(rest, func(_ int, v int64) int64 { return v - length*int64(btoi(v >= left[at])) }) {
				return
			}
		}
	}
}

// wander tries random joint moves, to leave a minimum that no rule does.
func (m *moves[E, J, D]) wander() {
	n := int64(len(m.in.Jobs))
	if n < 2 || n > fewJobs || m.problem.Ticks == nil {
		return
	}
	r := search.Rand(0)
	numbers := m.numbers(m.in)
	for tries := 4 * n * n; tries > 0 && len(numbers) > 0 && !m.stopped; tries-- {
		drop := int(r.Below(n + n/2))
		in := m.without(func(i int) bool { return i == drop })
		if a, b := r.Below(int64(len(in.Jobs))), r.Below(int64(len(in.Jobs))); r.Below(2) == 0 {
			in.Jobs[a], in.Jobs[b] = in.Jobs[b], in.Jobs[a]
		}
		if m.change(in, func(_ int, v int64) int64 {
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
