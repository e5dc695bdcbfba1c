package invariants_test

import (
	"fmt"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/invariants"
)

func ExampleRules_Check() {
	in := binpack.Instance{Env: binpack.Env{Capacity: 10}, Jobs: []int64{4, 7}}
	_, violations := invariants.BinPack.Check(in, []int{0, 0})
	fmt.Println(violations[0])
	// Output: job 1 breaks rule "capacity": bin 0 holds 4, and 7 more makes 11, above the capacity 10
}
