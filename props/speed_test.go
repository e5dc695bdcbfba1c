package props

import (
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/exact"
)

// BenchmarkChecking compares Check on 8 items, with one worker and with two,
// against the same property written plainly with rapid and the brute force.
func BenchmarkChecking(b *testing.B) {
	p := *BinPack
	p.Plant, p.Generate = nil, func(s *Source, _ Domain, in *binpack.Instance) {
		in.Env.Capacity, in.Jobs = 100, in.Jobs[:0]
		for range 8 {
			in.Jobs = append(in.Jobs, s.Length(1, 100))
		}
	}
	const cases, plainCases = 2_000_000, 20_000
	rate := func(workers int) float64 {
		began := time.Now()
		if err := Check(b.Context(), p.Claim(binpack.FirstFit(), "alg <= 17/10*opt + 2"), Options{Cases: cases, Workers: workers}).Err(); err != nil {
			b.Fatal(err)
		}
		return cases / time.Since(began).Seconds()
	}
	one, two := rate(1), rate(2)

	began, played := time.Now(), 0.0
	for played < plainCases {
		rapid.Check(quiet{b}, func(t *rapid.T) {
			in := binpack.Instance{Env: binpack.Env{Capacity: 100}, Jobs: rapid.SliceOfN(rapid.Int64Range(1, 100), 8, 8).Draw(t, "jobs")}
			out, err := adversary.NewGame(p.Rules, binpack.FirstFit()).Play(in, 0)
			if played++; err != nil || out.Fault != nil || 10*out.Value > 17*exact.BruteBinPack(in).Value+20 {
				t.Fatal(in)
			}
		})
	}
	b.ReportMetric(one/(played/time.Since(began).Seconds()), "times-rapid")
	b.ReportMetric(two/one, "times-one-worker")
	b.ReportMetric(one, "cases/s")
	b.ReportMetric(testing.AllocsPerRun(1, func() { rate(1) })/cases, "allocs/case")
}

type quiet struct{ *testing.B }

func (quiet) Logf(string, ...any) {}
