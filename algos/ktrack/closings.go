package ktrack

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/gauntlet/gauntlet/internal/fit"
)

// never is the closing time of a machine that is always open.
const never = math.MaxInt64

// fewWindows is the most windows that a scan handles faster than an index.
const fewWindows = 8

// closings finds, among one machine's windows around a job, the one that closes
// first. Windows may overlap, and come in any order.
type closings struct {
	windows []Window // in order of closing, unless they are few
	// opens is a tree of minima over the opening times. Window i is leaf
	// len(opens)/2+i. It is empty where the windows are few.
	opens []int64
}

func (c *closings) reset(windows []Window) {
	c.windows, c.opens = windows, c.opens[:0]
	if len(windows) <= fewWindows {
		return
	}
	c.windows = slices.Clone(windows)
	slices.SortFunc(c.windows, func(a, b Window) int { return cmp.Compare(a.Close, b.Close) })
	// At least one leaf is spare. It is always open, and so ends every search.
	leaves := 1 << bits.Len(uint(len(windows)))
	c.opens = fit.Resize(c.opens, 2*leaves)
	for i := range leaves {
		c.opens[leaves+i] = math.MinInt64
		if i < len(windows) {
			c.opens[leaves+i] = c.windows[i].Open
		}
	}
	for node := leaves - 1; node > 0; node-- {
		c.opens[node] = min(c.opens[2*node], c.opens[2*node+1])
	}
}

// first returns the earliest close of a window that holds the job, or never.
func (c *closings) first(job Job) int64 {
	if len(c.opens) == 0 {
		earliest := int64(never)
		for _, w := range c.windows {
			if w.Open <= job.Start && job.End <= w.Close {
				earliest = min(earliest, w.Close)
			}
		}
		return earliest
	}
	lateEnough, _ := slices.BinarySearchFunc(c.windows, job.End, func(w Window, end int64) int { return cmp.Compare(w.Close, end) })
	leaves := len(c.opens) / 2
	node := leaves + lateEnough
	for c.opens[node] > job.Start { // move to the largest subtree just to the right
		node++
		for node%2 == 0 {
			node /= 2
		}
	}
	for node < leaves {
		node *= 2
		if c.opens[node] > job.Start {
			node++
		}
	}
	if node-leaves >= len(c.windows) {
		return never
	}
	return c.windows[node-leaves].Close
}
