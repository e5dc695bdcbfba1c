package heuristic

import (
	"flag"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/fuzz"
	"github.com/gauntlet/gauntlet/props"
)

var (
	mine   = algos.New("mine", NewMine)
	claim  = props.BinPack.Claim(mine, "alg <= 2*opt - 1")
	update = flag.Bool("update", false, "write the baseline")
)

func TestConforms(t *testing.T) {
	if err := props.Conform(t.Context(), props.BinPack, mine, props.Options{}); err != nil {
		t.Fatal(err)
	}
}

func TestBound(t *testing.T) {
	if err := props.Check(t.Context(), claim, props.Options{}).Err(); err != nil {
		t.Fatal(err)
	}
}

func FuzzBound(f *testing.F) { fuzz.Claim(f, claim) }

func TestThePlantedFaultIsFound(t *testing.T) {
	faulty := algos.New("faulty", func(env binpack.Env) *Mine { return &Mine{capacity: env.Capacity, forgetful: true} })
	if err := props.Conform(t.Context(), props.BinPack, faulty, props.Options{}); err == nil || !strings.Contains(err.Error(), `"capacity":1,"jobs":[1,1,1]}`) {
		t.Fatal(err)
	}
}

func TestRegression(t *testing.T) {
	fuzz.Instance(t, claim, `{"problem":"binpack","capacity":1,"jobs":[1,1,1]}`)
	if err := props.Baseline(props.BinPack, mine, props.BinPack.Workload(20, 1), "baseline.json", *update); err != nil {
		t.Fatal(err)
	}
}
