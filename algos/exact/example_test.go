package exact_test

import (
	"context"
	"fmt"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/ona"
)

func ExampleONA() {
	in := ona.Instance{Env: ona.Env{Periods: []ona.Period{{Start: 4, End: 7}}}, Jobs: []int64{3, 2, 2}}
	s := exact.ONA(context.Background(), in, exact.Limits{}, nil)
	fmt.Println(s.Value, s.Optimal(), s.Schedule)
	// Output: 7 true [4 0 2]
}
