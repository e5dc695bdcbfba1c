package names

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/invariants"
)

func TestBadNamesGetARemedy(t *testing.T) {
	for name, want := range map[string]string{
		"zfd":                     "did you mean zffd?", // a slip
		"hh":                      "as in hh:4",         // no parameter
		"ls:2":                    "takes no parameter", // one too many
		"hh:1":                    "from 2",             // large and small jobs would share a class
		"hh:99999999999999999999": "from 2",             // overflow
		"bnf:1":                   "below 1",            // the paper's range
		"bnf:1/0":                 "a fraction",         // no number
		"bnf:1e999999999":         "a fraction",         // must not be expanded
		"bnf:1e-30":               "too many digits",    // beyond 64 bits
	} {
		if _, err := Zones.Lookup(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", name, err, want)
		}
	}
}

// scale times refereed games of each algorithm that takes the instance.
func scale[E, J, D any](b *testing.B, table Table[E, J, D], rules *invariants.Rules[E, J, D], env E, jobs []J) {
	in := algos.Instance[E, J]{Env: env, Jobs: jobs}
	for _, entry := range table.Entries() {
		b.Run(fmt.Sprintf("%s/%s/n=%d", rules.Problem, entry.Example, len(jobs)), func(b *testing.B) {
			alg, _ := table.Lookup(entry.Example)
			game := adversary.NewGame(rules, alg)
			if _, err := game.Play(in, 0); err != nil {
				b.Skip(err)
			}
			b.ReportAllocs()
			for b.Loop() {
				if out, _ := game.Play(in, 0); out.Fault != nil {
					b.Fatal(out.Fault)
				}
			}
		})
	}
}

// BenchmarkScale is slow for mna/ff, which is quadratic where periods repeat.
func BenchmarkScale(b *testing.B) {
	for _, n := range []int{100_000, 1_000_000} {
		rng, lengths, spans := rand.New(rand.NewPCG(1, 2)), make([]int64, n), make([]ktrack.Job, n)
		for i := range n {
			lengths[i] = 1 + rng.Int64N(1000)
			spans[i] = ktrack.Job{Start: 100 * int64(i), End: 100*int64(i) + lengths[i]}
		}
		scale(b, BinPack, invariants.BinPack, binpack.Env{Capacity: 1000}, lengths)
		scale(b, Zones, invariants.Zones, zones.Regular(1000), lengths)
		scale(b, ONA, invariants.ONA, ona.Env{Periods: []ona.Period{{Start: 50_000, End: 50_500}}}, lengths)
		scale(b, MNA, invariants.MNA, ona.Env{MNA: true, Periods: []ona.Period{{Start: 2000, End: 2200}}, Repeat: 2200}, lengths)
		scale(b, KTrack, invariants.KTrack, ktrack.Env{Machines: []ktrack.Machine{{Capacity: 1}, {Capacity: 1}, {Capacity: 2}}}, spans)
	}
}
