package zones_test

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/invariants"
)

// Straddle beside list scheduling and the optimum, on 1000 instances of 10 jobs
// of 1 to 100, with cycles of three intervals whose parts are 10 to 100 long.
func ExampleStraddle() {
	for _, alg := range []zones.Algorithm{zones.LS(), zones.Straddle()} {
		r, game := rand.New(rand.NewPCG(1, 2)), adversary.NewGame(invariants.Zones, alg)
		var intervals, least int64
		for range 1000 {
			var in zones.Instance
			for range 3 {
				in.Env.Cycle = append(in.Env.Cycle, zones.Interval{Allowed: 10 + r.Int64N(91), Forbidden: 10 + r.Int64N(91)})
			}
			for range 10 {
				in.Jobs = append(in.Jobs, 1+r.Int64N(100))
			}
			out, err := game.Play(in, 0)
			if err != nil || out.Fault != nil {
				fmt.Println(err, out.Fault)
			}
			intervals, least = intervals+out.Value, least+exact.Zones(context.Background(), in, exact.Limits{}, nil).Value
		}
		fmt.Printf("%s: %d intervals against %d\n", alg.Name, intervals, least)
	}
	// Output:
	// ls: 6625 intervals against 5375
	// straddle: 5829 intervals against 5375
}
