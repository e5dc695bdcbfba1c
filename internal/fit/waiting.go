package fit

import (
	"math"
	"math/bits"
)

// Waiting is a list of jobs that answers questions about ranges of lengths, in
// O(log n) time, while jobs leave it.
type Waiting struct {
	sorted Sorted // a run's From moves on as its jobs leave
	runOf  []int  // by job
	// tree[leaves+r] is the first waiting job of run r, or gone, and an inner
	// node is the smaller of its children.
	tree   []int
	leaves int
}

const gone = math.MaxInt

// Reset makes all of the jobs wait.
func (w *Waiting) Reset(jobs []int64) {
	w.sorted.Sort(jobs)
	w.leaves = 1 << bits.Len(uint(len(w.sorted.Runs)))
	w.tree, w.runOf = Resize(w.tree, 2*w.leaves), Resize(w.runOf, len(jobs))
	for r, run := range w.sorted.Runs {
		w.tree[w.leaves+r] = w.sorted.Order[run.From]
		for _, job := range w.sorted.Order[run.From:run.To] {
			w.runOf[job] = r
		}
	}
	for r := len(w.sorted.Runs); r < w.leaves; r++ {
		w.tree[w.leaves+r] = gone
	}
	for node := w.leaves - 1; node > 0; node-- {
		w.tree[node] = min(w.tree[2*node], w.tree[2*node+1])
	}
}

// Remove takes out a job, which must be the first waiting one of its length.
func (w *Waiting) Remove(job int) {
	run, node := &w.sorted.Runs[w.runOf[job]], w.leaves+w.runOf[job]
	w.tree[node] = gone
	if run.From++; run.From < run.To {
		w.tree[node] = w.sorted.Order[run.From]
	}
	for node /= 2; node > 0 && w.tree[node] == job; node /= 2 {
		w.tree[node] = min(w.tree[2*node], w.tree[2*node+1])
	}
}

// First returns the first waiting job with a length from least to most. There
// must be one.
func (w *Waiting) First(least, most int64) int {
	job := gone
	for lo, hi := w.leaves+w.longer(most), w.leaves+w.longer(least-1); lo < hi; lo, hi = (lo+1)/2, hi/2 {
		job = min(job, w.tree[lo], w.tree[hi-1])
	}
	return job
}

// Shortest returns the shortest waiting length that is at least least.
func (w *Waiting) Shortest(least int64) (length int64, ok bool) {
	node := w.leaves + w.longer(least-1)
	for ; node%2 == 0 || w.tree[node-1] == gone; node /= 2 {
		if node <= 3 {
			return 0, false
		}
	}
	if node == 1 {
		return 0, false
	}
	for node--; node < w.leaves; {
		if node = 2*node + 1; w.tree[node] == gone {
			node--
		}
	}
	return w.sorted.Runs[node-w.leaves].Size, true
}

// Longest returns the longest waiting length that is at most most.
func (w *Waiting) Longest(most int64) (length int64, ok bool) {
	node := w.leaves + w.longer(most)
	for w.tree[node] == gone {
		for node%2 == 1 {
			node /= 2
		}
		if node == 0 {
			return 0, false
		}
		node++
	}
	for node < w.leaves {
		if node *= 2; w.tree[node] == gone {
			node++
		}
	}
	return w.sorted.Runs[node-w.leaves].Size, true
}

// longer returns the number of runs of more than a length.
func (w *Waiting) longer(length int64) int {
	lo, hi := 0, len(w.sorted.Runs)
	for lo < hi {
		if mid := (lo + hi) / 2; w.sorted.Runs[mid].Size > length {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}
