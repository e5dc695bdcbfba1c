package exam

import (
	"context"
	"flag"
	"fmt"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/gauntlet/gauntlet/props"
)

var (
	limit = flag.Duration("limit", 10*time.Second, "the budget of each hunt")
	seeds = flag.Uint64("seeds", 10, "how many seeds each question gets")
	only  = flag.String("only", "", "a pattern for the questions to ask")
)

// BenchmarkExam prints, for each question, how many seeds refuted the weakened
// claim and the median time, shrinking included. A miss counts as the limit.
func BenchmarkExam(b *testing.B) {
	for _, part := range []struct {
		name      string
		questions []question
	}{{"practice", practice}, {"later", later}} {
		fmt.Printf("| %s | Ratio | Source | Refuted | Median time |\n|---|---|---|---|---|\n", part.name)
		var all []time.Duration
		refuted := 0
		for _, q := range part.questions {
			if regexp.MustCompile(*only).MatchString(q.name()) {
				times, successes := ask(b, q.name(), func(ctx context.Context, o props.Options) props.Result { return props.Check(ctx, q.weakened(), o) })
				all, refuted = append(all, times...), refuted+successes
				fmt.Printf("| %s | %s | %s | %d of %d | %.2f s |\n", q.name(), q.ratio, q.source, successes, len(times), median(times))
			}
		}
		if all != nil {
			b.ReportMetric(float64(refuted)/float64(len(all)), part.name+"-share-refuted")
			b.ReportMetric(median(all), part.name+"-median-s")
		}
	}
}

func ask(b *testing.B, name string, search func(context.Context, props.Options) props.Result) (times []time.Duration, refuted int) {
	for seed := range *seeds {
		began := time.Now()
		r := search(b.Context(), props.Options{Seed: seed, Budget: *limit})
		times = append(times, time.Since(began))
		switch {
		case r.Failure != nil || r.Witness != nil && r.Witness.Ratio == "":
			b.Fatalf("%s: %s", name, r)
		case r.Verdict == props.Refuted:
			refuted++
		case r.Reached != nil:
			b.Logf("%s, seed %d: %d cases reached %d/%d", name, seed, r.Cases, r.Reached.Alg, r.Reached.Opt)
		}
	}
	return times, refuted
}

func median(times []time.Duration) float64 {
	return slices.Sorted(slices.Values(times))[len(times)/2].Seconds()
}

func TestNoPublishedBoundIsRefuted(t *testing.T) {
	for _, q := range slices.Concat(practice, later) {
		if err := props.Check(t.Context(), q.published(), props.Options{Cases: 8000, Workers: 1}).Err(); err != nil {
			t.Errorf("%s: %v", q.name(), err)
		}
	}
}
