package algos_test

import (
	"context"
	"fmt"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/props"
)

// pairs puts two items in each bin, whether they fit or not.
type pairs struct{ seen int }

func (p *pairs) Decide(int64) int {
	p.seen++
	return (p.seen - 1) / 2
}

func ExampleNew() {
	alg := algos.New("pairs", func(binpack.Env) *pairs { return &pairs{} })
	r := props.Check(context.Background(), props.BinPack.Claim(alg, ""), props.Options{})
	fmt.Println(r.Witness.Kind, string(r.Witness.Instance))
	// Output: infeasible {"problem":"binpack","capacity":1,"jobs":[1,1]}
}
