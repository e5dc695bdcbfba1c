package cone

import (
	"slices"
	"testing"

	"github.com/gauntlet/gauntlet/internal/arith/trace"
)

// The points are three items and a capacity. The narrow ones decrease, and take from 1000/3001 to 1/3 of it.
func TestPlainPointsLieInTheRegionAndBeginWithTheSmallest(t *testing.T) {
	var whole, narrow []Row
	for i, capacity := 0, trace.Variable(3); i < 3; i++ {
		item := trace.Variable(i)
		whole = append(whole, Row{item, true}, Row{Form: capacity.Minus(item)})
		narrow = append(narrow, Row{trace.Combine(3001, item, -1000, capacity), true}, Row{Form: trace.Combine(1, capacity, -3, item)})
	}
	narrow = append(narrow, Row{Form: trace.Form{1, -1}}, Row{Form: trace.Form{0, 1, -1}})
	for name, rows := range map[string][]Row{"whole": whole, "narrow": slices.Concat(whole, narrow)} {
		points := Region{rows, 4, 4}.Points(1000)
		if len(points) < 250 || !slices.IsSortedFunc(points, SmallerFirst) || slices.Max(points[len(points)-1]) < 1_000_000 {
			t.Errorf("%s: %d points, from %v to %v", name, len(points), points[0], points[len(points)-1])
		}
		for _, point := range points {
			if !AllHoldAt(rows, point) {
				t.Fatalf("%s: %v is outside", name, point)
			}
		}
		// There are 1 + 8 + 27 + 64 + 125 instances with a capacity of at most 5.
		if small := slices.IndexFunc(points, func(p []int64) bool { return p[3] > 5 }); name == "whole" && small != 225 {
			t.Errorf("%d points have a capacity of at most 5", small)
		}
	}
}
