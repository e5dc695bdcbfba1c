package exact_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/testing/testgen"
	"github.com/gauntlet/gauntlet/invariants"
)

// subject is a solver, with all that it takes to test it.
type subject[E, J, D any] struct {
	rules *invariants.Rules[E, J, D]
	solve exact.Solver[E, J, D]
	brute func(algos.Instance[E, J]) exact.Solution[D]
	draw  func(testgen.Shape, testgen.Source) algos.Instance[E, J]
}

func subjectOf[E, J, D any](rules *invariants.Rules[E, J, D], solve exact.Solver[E, J, D],
	brute func(algos.Instance[E, J]) exact.Solution[D], draw func(testgen.Shape, testgen.Source) algos.Instance[E, J],
) subject[E, J, D] {
	return subject[E, J, D]{rules, solve, brute, draw}
}

type testable interface {
	equalsBrute(t *testing.T)
	allocatesNothing(t *testing.T)
	benchmarkTiny(b *testing.B, jobs int64)
}

var subjects = map[string]testable{
	"ktrack": subjectOf(invariants.KTrack, exact.KTrack, exact.BruteKTrack, testgen.Shape.KTrack),
	"zones":  subjectOf(invariants.Zones, exact.Zones, exact.BruteZones, testgen.Shape.Zones),
	// The referee reads from the instance whether it is ona or mna.
	"ona and mna": subjectOf(invariants.ONA, exact.ONA, exact.BruteONA, testgen.Shape.ONA),
}

func (s subject[E, J, D]) instances(shape testgen.Shape, count int) []algos.Instance[E, J] {
	rng := rand.New(rand.NewPCG(1, 2))
	all := make([]algos.Instance[E, J], count)
	for i := range all {
		all[i] = s.draw(shape, rng.Int64N)
	}
	return all
}

func (s subject[E, J, D]) referee(t *testing.T, in algos.Instance[E, J], got exact.Solution[D]) {
	t.Helper()
	if value, violations := s.rules.Check(in, got.Schedule); len(violations) > 0 || value != got.Value {
		t.Fatalf("%+v: the referee gives %d and %v for %+v", in, value, violations, got)
	}
}

func (s subject[E, J, D]) equalsBrute(t *testing.T) {
	var got exact.Solution[D]
	for _, in := range s.instances(testgen.Shape{MaxJobs: 8, Huge: true}, 5000) {
		want := s.brute(in)
		got = s.solve(t.Context(), in, exact.Limits{}, got.Schedule)
		s.referee(t, in, want)
		s.referee(t, in, got)
		if got.Value != want.Value || !got.Optimal() {
			t.Fatalf("%+v: got %+v, want %+v", in, got, want)
		}
	}
}

func TestSolversEqualBruteForce(t *testing.T) {
	for name, s := range subjects {
		t.Run(name, s.equalsBrute)
	}
}

func (s subject[E, J, D]) allocatesNothing(t *testing.T) {
	all, buf, i := s.instances(testgen.Shape{MaxJobs: 10, Huge: true}, 1000), make([]D, 10), 0
	if allocs := testing.AllocsPerRun(len(all), func() {
		s.solve(context.Background(), all[i%len(all)], exact.Limits{}, buf)
		i++
	}); allocs > 0 {
		t.Errorf("%v allocations an instance, want none", allocs)
	}
}

func TestTinyInstancesAllocateNothing(t *testing.T) {
	for name, s := range subjects {
		t.Run(name, s.allocatesNothing)
	}
}

func (s subject[E, J, D]) benchmarkTiny(b *testing.B, jobs int64) {
	all, buf := s.instances(testgen.Shape{MinJobs: jobs, MaxJobs: jobs, Huge: true}, 4096), make([]D, jobs)
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		s.solve(context.Background(), all[i%len(all)], exact.Limits{}, buf)
	}
}

func BenchmarkTinySolve(b *testing.B) {
	for name, s := range subjects {
		b.Run(name+"/4 jobs", func(b *testing.B) { s.benchmarkTiny(b, 4) })
		b.Run(name+"/8 jobs", func(b *testing.B) { s.benchmarkTiny(b, 8) })
	}
}
