// Package ktrack describes k-track assignment to the command.
package ktrack

import (
	"fmt"

	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/solve/mip"
	"github.com/gauntlet/gauntlet/problems"
	"github.com/gauntlet/gauntlet/problems/internal/parts"
	"github.com/gauntlet/gauntlet/props"
)

// Spec is the problem ktrack.
var Spec = problems.Spec[ktrack.Env, ktrack.Job, ktrack.Decision]{
	Problem: props.KTrack,
	Algorithms: []problems.Algorithm[ktrack.Env, ktrack.Job, ktrack.Decision]{
		problems.Plain(ktrack.Greedy(), "rules G0 to G2, with the lowest index on a tie"),
		problems.Plain(ktrack.GreedyTight(), "rules G0 to G2, with the window that closes first"),
		problems.Plain(ktrack.GreedyRandom(), "rules G0 to G2, choosing at random"),
		problems.Plain(ktrack.GreedyWorst(), "the worst run that rules G0 to G2 allow"),
	},
	Flags:    []problems.Flag{model, problems.MachinesFlag()},
	Widest:   props.Domain{General: true},
	Playable: playable,
	Linear:   prove.KTrack,
	Export:   parts.Export(mip.KTrack),
	Board:    board,
	Claims: func() []problems.Claim {
		return catalogue.InChapter(catalogue.Tracks, theoremEntries(), lemmaEntries(), beyondEntries())
	},
}

var model = problems.Flag{
	Name: "model", Usage: "k-track eligibility: windows (the default) or general", Choices: []string{"windows", "general"},
	Set: func(d *props.Domain, value string) error {
		d.General = value == "general"
		return nil
	},
}

// maxFits bounds the pairs of a k-track job and a machine that it fits. An
// algorithm gets each job's machines as a list that it may keep and change, so
// a game takes eight bytes or more for every pair.
const maxFits = 100_000_000

// playable refuses an instance that would take gigabytes to show to an algorithm.
func playable(in ktrack.Instance) error {
	if len(in.Jobs)*len(in.Env.Machines) <= maxFits {
		return nil
	}
	fits := 0
	for _, job := range in.Jobs {
		fits += countFits(in.Env, job)
		if fits > maxFits {
			return fmt.Errorf("%s: %d jobs and %d machines make more than the limit of %d pairs of a job and a machine that it fits; "+
				"split the instance, or list each job's machines", in.Name, len(in.Jobs), len(in.Env.Machines), maxFits)
		}
	}
	return nil
}

// countFits is at least the number of machines that a job fits.
func countFits(env ktrack.Env, job ktrack.Job) (fits int) {
	if job.Machines != nil {
		return len(job.Machines)
	}
	for m := range env.Machines {
		if env.Fits(job, m) {
			fits++
		}
	}
	return fits
}
