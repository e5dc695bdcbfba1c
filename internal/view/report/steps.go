package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/internal/view/scene"
)

// steps holds the last arrival of each step of the control, from step 1 on.
type steps []int

// stepsOf goes job by job, but through most of a long game in strides, so that
// the page does not grow with the game.
func stepsOf(arrivals int) (s steps) {
	const allSingle, firstSingle, strides = 500, 100, 200
	stride := 1
	for arrival := 0; arrival < arrivals-1; arrival += stride {
		s = append(s, arrival)
		if arrivals > allSingle && len(s) == firstSingle {
			stride = (arrivals - firstSingle + strides - 1) / strides
		}
	}
	if arrivals > 0 {
		s = append(s, arrivals-1)
	}
	return s
}

func (s steps) of(arrival int) int {
	i, _ := slices.BinarySearch(s, arrival)
	return i + 1
}

// ranges spells the steps of some arrivals, as "3-5 8".
func (s steps) ranges(arrivals []int) string {
	at := make([]int, len(arrivals))
	for i, arrival := range arrivals {
		at[i] = s.of(arrival)
	}
	slices.Sort(at)
	return strings.Join(scene.Ranges(slices.Compact(at), 2, "-"), " ")
}

// captions returns one for the start, one for each step and one for the result.
func (s steps) captions(sc *scene.Scene) []string {
	if len(s) == 0 {
		return nil
	}
	captions := []string{"No job has arrived yet."}
	first := 0
	for _, last := range s {
		lead := fmt.Sprintf("%d of %d.", last+1, sc.Arrivals)
		if first < last {
			lead = fmt.Sprintf("%d to %d of %d, of which this is the last.", first+1, last+1, sc.Arrivals)
		}
		captions, first = append(captions, lead+" "+sc.Caption(last)), last+1
	}
	return append(captions, "The result. Step back through the game with the slider, the buttons or the arrow keys.")
}
