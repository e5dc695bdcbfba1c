// Package prove times the command prove, on the cases of docs/prove.md.
package prove

import (
	"flag"
	"math"
	"os/exec"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"

	"github.com/gauntlet/gauntlet/internal/testing/release"
)

const releasedCommit = "dc1d3cb"

var releasedCommand = flag.String("released", "", "the command of commit "+releasedCommit+", if it is already built")

var cases = []struct{ name, arguments, want string }{
	{"lpt-16-on-3", "makespan lpt --sorted --max-jobs 16 --machines 3", "11/9, first attained at n = 7"},
	{"lpt-15-on-4", "makespan lpt --sorted --max-jobs 15 --machines 4", "5/4, first attained at n = 9"},
	{"differencing-10-on-2", "makespan differencing --sorted --max-jobs 10 --machines 2", "is 7/6,"},
	{"ff-10", "binpack ff --max-jobs 10", "5/3, first attained at n = 8"},
	{"ls-9-and-1", "ona ls --max-jobs 9 --periods 1", "5/3, not attained"},
	{"ls-5-and-2", "ona ls --max-jobs 5 --periods 2", "is 3,"},
	{"ls-3-and-3", "ona ls --max-jobs 3 --periods 3", "is 9/2,"},
	{"python-9-on-3", "makespan python:testdata/lpt.py:lpt --sorted --max-jobs 9 --machines 3", "is 11/9,"},
	{"greedy-4-on-2", "ktrack greedy --max-jobs 4 --machines 2 --bound 'opt - alg <= ds' --bound 'opt <= 2*alg'", "proved for"},
}

// secondsToProve returns the processor time of a proof, with that of its Python processes.
func secondsToProve(b *testing.B, command, arguments, want string) float64 {
	words, err := shellquote.Split("prove --workers 1 --budget 0 " + arguments)
	if err != nil {
		b.Fatal(err)
	}
	cmd := exec.Command(command, words...)
	if out, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(out), want) {
		b.Fatalf("%v: %v, and no %q in\n%s", cmd, err, want, out)
	}
	return (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
}

// BenchmarkProve gives each case to both commands. Its last result has the geometric means.
func BenchmarkProve(b *testing.B) {
	released, current := *releasedCommand, release.CurrentCommand(b)
	if released == "" {
		released = release.Command(b, releasedCommit)
	}
	report := func(b *testing.B, before, now float64) {
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(before, "s-released")
		b.ReportMetric(now, "s")
		b.ReportMetric(before/now, "x")
	}
	var logsBefore, logsNow, measured float64
	for _, c := range cases {
		b.Run(c.name, func(b *testing.B) {
			var before, now float64
			for b.Loop() {
				before += secondsToProve(b, released, c.arguments, c.want)
				now += secondsToProve(b, current, c.arguments, c.want)
			}
			before, now = before/float64(b.N), now/float64(b.N)
			report(b, before, now)
			logsBefore, logsNow, measured = logsBefore+math.Log(before), logsNow+math.Log(now), measured+1
		})
	}
	b.Run("geometric-mean", func(b *testing.B) {
		report(b, math.Exp(logsBefore/measured), math.Exp(logsNow/measured))
	})
}
