package catalogue

import (
	"testing"
	"time"

	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/props"
)

func TestAReplayKeepsTheAlgorithmsPatienceUnlessOneIsGiven(t *testing.T) {
	slow := makespan.LS()
	slow.Patience = time.Hour
	search := SearchFor(props.Makespan.Claim(slow, "alg <= opt"))
	for given, want := range map[time.Duration]time.Duration{0: time.Hour, time.Minute: time.Minute} {
		if got := search.withPatience(given).Algorithm.Patience; got != want {
			t.Errorf("given %s, the algorithm has %s, not %s", given, got, want)
		}
	}
}
