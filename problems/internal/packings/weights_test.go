package packings

import (
	"math/rand/v2"
	"testing"
)

// With steps at whole ticks, jobs just above them fit if their ticks add up to less than the zone's.
func TestTheHeaviestIntervalAgreesWithATableOfLoads(t *testing.T) {
	const zone = 24
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		sand := rng.Int64N(3) // the weight of a tick
		w := Weighting{Sand: Fraction(sand*zone, 1)}
		weights, top := map[int64]int64{}, int64(0)
		for ticks := int64(zone - 1); ticks > 1; ticks -= 1 + rng.Int64N(6) {
			weights[ticks] = rng.Int64N(4 * ticks)
			top = max(top, weights[ticks])
			w.Steps = append(w.Steps, Step{Fraction(ticks, zone), Fraction(weights[ticks], 1)})
		}
		var heaviest [zone]int64 // by load
		for load := int64(1); load < zone; load++ {
			heaviest[load] = heaviest[load-1] + sand
			for ticks, weight := range weights {
				if ticks <= load {
					heaviest[load] = max(heaviest[load], heaviest[load-ticks]+weight)
				}
			}
		}
		if got, want := w.HeaviestInterval(), Fraction(top+heaviest[zone-1]+sand, 1); got.Cmp(want) != 0 {
			t.Fatalf("weights %v and sand %d: got %s, want %s", weights, sand, got, want)
		}
	}
}
