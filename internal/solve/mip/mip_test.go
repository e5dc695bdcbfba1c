package mip_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/internal/solve/mip"
	"github.com/gauntlet/gauntlet/internal/testing/peer"
	"github.com/gauntlet/gauntlet/internal/testing/testgen"
)

func agrees[I, D any](t *testing.T, in I, model func(I) (*mip.Model, error), brute func(I) exact.Solution[D]) {
	t.Helper()
	m, err := model(in)
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := peer.CBC(t, m, time.Hour); got != brute(in).Value {
		t.Fatalf("%+v: the model gives %d, and brute force %d\n%s", in, got, brute(in).Value, m)
	}
}

func TestModelsHaveTheOptimumOfBruteForce(t *testing.T) {
	draw, shape := rand.New(rand.NewPCG(5, 6)).Int64N, testgen.Shape{MaxJobs: 5}
	for range 15 {
		bins := shape.BinPack(draw)
		gap := bins.Env.Capacity
		agrees(t, bins, mip.BinPack, exact.BruteBinPack)
		agrees(t, shape.KTrack(draw), mip.KTrack, exact.BruteKTrack)
		agrees(t, shape.Zones(draw), mip.Zones, exact.BruteZones)
		agrees(t, shape.ONA(draw), mip.ONA, exact.BruteONA)
		agrees(t, ona.Instance{Env: ona.Env{Periods: []ona.Period{{Start: gap, End: gap + 2}}, Repeat: gap + 2, MNA: true}, Jobs: bins.Jobs}, mip.ONA, exact.BruteONA)
	}
}
