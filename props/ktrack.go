package props

import (
	"slices"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/generate"
	"github.com/gauntlet/gauntlet/invariants"
)

// KTrack is k-track assignment. Its domain uses General, MinMachines and
// MaxMachines. A bound may use ds, the d_s of [ktrack.Env.DS]; k, the machines'
// total capacity; and m, their number.
var KTrack = builtIn(&Problem[ktrack.Env, ktrack.Job, ktrack.Decision]{
	Rules:     invariants.KTrack,
	Format:    corpus.KTrack,
	Solve:     exact.KTrack,
	Generate:  func(s *Source, d Domain, in *ktrack.Instance) { generate.Tracks(s, d.General, d.machines(), in) },
	Opponents: []adversary.Opponent[ktrack.Env, ktrack.Job, ktrack.Decision]{adversary.KTrackHalf, adversary.KTrackDS(), adversary.KTrackHalving},
	Plant: func(s *Source, d Domain, in *ktrack.Instance, buf []ktrack.Decision) exact.Solution[ktrack.Decision] {
		return generate.PlantTracks(s, d.General, d.machines(), d.MinOpt, in, buf)
	},
	Within: func(in ktrack.Instance, d Domain) bool {
		hasLists := slices.ContainsFunc(in.Jobs, func(j ktrack.Job) bool { return j.Machines != nil })
		return (d.General || !hasLists) && d.machines().Allow(len(in.Env.Machines))
	},
	Shorten: func(job ktrack.Job, by int64) ktrack.Job {
		job.End -= by
		return job
	},
	Widen:   generate.WiderTracks,
	Ticks:   generate.TrackTicks,
	Simpler: generate.SimplerTracks,
	Parts:   generate.TrackParts,
	Terms: []Term[ktrack.Env, ktrack.Job]{
		{"ds", func(in ktrack.Instance) int64 { return in.Env.DS() }},
		{"k", func(in ktrack.Instance) int64 { return in.Env.Tracks() }},
		{"m", func(in ktrack.Instance) int64 { return int64(len(in.Env.Machines)) }},
	},
}, provenance[ktrack.Env, ktrack.Job, ktrack.Decision]{quickBound: countJobs[ktrack.Env, ktrack.Job]})
