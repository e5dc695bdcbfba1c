package exam

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/gauntlet/gauntlet/props"
)

func TestEachFalsehoodIsRefutedByItsWitness(t *testing.T) {
	for _, f := range append(falsehoods(), groupQuestions()...) {
		if r := f.replay(t.Context()); r.Verdict != props.Refuted || r.Witness.Ratio == "" {
			t.Errorf("%s, %s: %s", f.name, f.bound, r)
		}
	}
}

// BenchmarkFalsehoods is like [BenchmarkExam], for the questions on other problems.
func BenchmarkFalsehoods(b *testing.B) { askEach(b, falsehoods()) }

// BenchmarkGroups is like [BenchmarkExam], for the questions about machines and about users' problems.
func BenchmarkGroups(b *testing.B) { askEach(b, groupQuestions()) }

func askEach(b *testing.B, questions []falsehood) {
	fmt.Println("| Rule | False claim | Source | Refuted | Median time |\n|---|---|---|---|---|")
	for _, f := range questions {
		if regexp.MustCompile(*only).MatchString(f.name) {
			times, refuted := ask(b, f.name, f.search)
			fmt.Printf("| %s | `%s` | %s | %d of %d | %.2f s |\n", f.name, f.bound, f.source, refuted, len(times), median(times))
		}
	}
}
