package exam

import (
	"context"
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/berths"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/algos/ona"
	"github.com/gauntlet/gauntlet/algos/openend"
	"github.com/gauntlet/gauntlet/algos/zones"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/props"
)

// A falsehood is a false claim about another problem than bin packing.
type falsehood struct {
	name, bound string
	source      string // or empty
	// search is given the claim alone, and replay its witness too.
	search func(ctx context.Context, o props.Options) props.Result
	replay func(ctx context.Context) props.Result
}

// refutedBy pairs a claim with its witness. good is a schedule that is good enough, or nil if the solver finds one.
func refutedBy[E, J, D any](claim props.Claim[E, J, D], in algos.Instance[E, J], good []D) falsehood {
	format := claim.Problem.Format
	witness := corpus.Witness{Kind: corpus.KindBound, Instance: format.Marshal(in)}
	if good != nil {
		witness.OptSchedule = format.MarshalSchedule(good, 0)
	}
	return falsehood{
		name: format.Problem() + " " + claim.Algorithm.Name, bound: claim.Bound,
		search: func(ctx context.Context, o props.Options) props.Result { return props.Check(ctx, claim, o) },
		replay: func(ctx context.Context) props.Result { return props.Replay(ctx, claim, witness) },
	}
}

func within[E, J, D any](d props.Domain, precondition string, claim props.Claim[E, J, D]) props.Claim[E, J, D] {
	claim.Domain, claim.Precondition = d, precondition
	return claim
}

// falsehoods are about tracks, zones, berths, open bins and calendars.
func falsehoods() []falsehood { return slices.Concat(onTracks(), inZones(), aroundPeriods()) }

func onTracks() []falsehood {
	open := func(machines, capacity int) ktrack.Env {
		return ktrack.Env{Machines: slices.Repeat([]ktrack.Machine{{Capacity: capacity}}, machines)}
	}
	together := func(jobs int) []ktrack.Job { return slices.Repeat([]ktrack.Job{{End: 1}}, jobs) }
	blocked := []ktrack.Job{{End: 2000}}
	for t := range int64(1001) {
		blocked = append(blocked, ktrack.Job{Start: t + 1, End: t + 2})
	}
	var choosy []ktrack.Job
	for t := range int64(80) {
		choosy = append(choosy, ktrack.Job{Start: t, End: t + 1, Machines: []int{0, 1}}, ktrack.Job{Start: t, End: t + 1, Machines: []int{0}})
	}
	claim := props.KTrack.Claim
	return []falsehood{
		refutedBy(claim(neverPreempts(), "opt <= 1000*alg"), ktrack.Instance{Env: open(1, 1), Jobs: blocked}, nil),
		refutedBy(within(props.Domain{General: true}, "", claim(ktrack.Greedy(), "opt <= 0.98*2*alg + 3")), ktrack.Instance{Env: open(2, 1), Jobs: choosy}, nil),
		refutedBy(claim(seeing("sees 32 machines", 32, 1<<30), "opt <= 2*alg"), ktrack.Instance{Env: open(65, 1), Jobs: together(65)}, nil),
		refutedBy(claim(seeing("sees 16 places on a machine", 1<<30, 16), "opt <= 2*alg"), ktrack.Instance{Env: open(1, 33), Jobs: together(33)}, nil),
	}
}

// seeing is the greedy rule, shown only so many machines, and so many places on each.
func seeing(name string, machines, places int) ktrack.Algorithm {
	return algos.New(name, func(env ktrack.Env) decideTrack {
		seen := ktrack.Env{Machines: slices.Clone(env.Machines)}
		for m := range seen.Machines {
			seen.Machines[m].Capacity = min(seen.Machines[m].Capacity, places)
		}
		greedy := ktrack.Greedy().Online(seen, nil)
		return func(job ktrack.Job) ktrack.Decision {
			end, _ := slices.BinarySearch(job.Machines, machines)
			job.Machines = job.Machines[:end]
			return greedy.Decide(job)
		}
	})
}

// neverPreempts takes the first machine that has room.
func neverPreempts() ktrack.Algorithm {
	return algos.New("never pre-empts", func(env ktrack.Env) decideTrack {
		ends := make([][]int64, len(env.Machines))
		return func(job ktrack.Job) ktrack.Decision {
			for _, m := range job.Machines {
				ends[m] = slices.DeleteFunc(ends[m], func(end int64) bool { return end <= job.Start })
				if len(ends[m]) < env.Machines[m].Capacity {
					ends[m] = append(ends[m], job.End)
					return ktrack.Place(m)
				}
			}
			return ktrack.Discard()
		}
	})
}

type decideTrack func(ktrack.Job) ktrack.Decision

func (f decideTrack) Decide(job ktrack.Job) ktrack.Decision { return f(job) }

func inZones() []falsehood {
	// The long jobs come first and close a bin each, where they could have topped up the short ones.
	const capacity, bins = 40, 50
	topped := slices.Concat(slices.Repeat([]int64{capacity}, bins), slices.Repeat([]int64{1}, bins*(capacity-1)))
	var packing []int
	for job := range topped {
		packing = append(packing, job%bins)
	}
	// A job a tick longer than the last one's room takes the forbidden zone, and the next tiny one opens an interval.
	// A good schedule puts the long jobs two to an interval, and the tiny ones together.
	const zone, pairs = 200, 200
	wasteful := slices.Repeat([]int64{1, zone}, pairs)
	var starts []int64
	for pair := range int64(pairs) {
		starts = append(starts, pair, (2+pair)*zone)
	}
	env := berths.Env{Berths: 5, Zones: zones.Regular(zone)}
	var dealt []berths.Decision
	for _, start := range starts {
		dealt = append(dealt, env.Deal(start))
	}
	return []falsehood{
		refutedBy(props.OpenEnd.Claim(openend.NextFit(), "alg <= 19/10*opt + 3"), openend.Instance{Env: openend.Env{Capacity: capacity}, Jobs: topped}, packing),
		refutedBy(props.Zones.Claim(zones.LS(), "alg <= 19/10*opt + 3"), zones.Instance{Env: env.Zones, Jobs: wasteful}, starts),
		refutedBy(within(props.Domain{}, "m >= 5", props.Berths.Claim(berths.LS(), "alg <= 3/2*opt + 3")),
			berths.Instance{Env: env, Jobs: inRuns(wasteful, env.Berths)}, inRuns(dealt, env.Berths)),
	}
}

// inRuns rearranges pairs, so that the first halves of so many pairs come before their second halves.
func inRuns[T any](pairs []T, run int) (runs []T) {
	for chunk := range slices.Chunk(pairs, 2*run) {
		for half := range 2 {
			for at := half; at < len(chunk); at += 2 {
				runs = append(runs, chunk[at])
			}
		}
	}
	return runs
}

// The witnesses are the families of Johnson, Demers, Ullman, Garey and Graham 1974, with a gap between periods for a bin.
func aroundPeriods() []falsehood {
	periodic := props.Domain{Irregular: true}
	const short = "K == 1 && work >= 30*largest && 20*delta <= largest"
	againstSorted, againstFirstFit := slices.Concat(times(24, 510, 260, 230), times(12, 270, 270, 230, 230)), times(60, 2101, 1401, 601)
	decreasing, decreasingGood := inGaps(1000, 1, true, againstSorted)
	tight, tightGood := inGaps(4200, 1, true, againstFirstFit)
	apart, apartGood := inGaps(4200, 4200, false, againstFirstFit)
	return []falsehood{
		refutedBy(within(periodic, short, props.MNA.Claim(sorted(props.Decreasing, ona.FirstFit()), "alg <= 1.19*opt")), decreasing, decreasingGood),
		refutedBy(within(periodic, short, props.MNA.Claim(ona.FirstFit(), "alg <= 1.6*opt")), tight, tightGood),
		refutedBy(within(periodic, "K == 1 && work >= 30*largest && delta > largest && delta <= 2*largest", props.ONA.Claim(ona.FirstFit(), "alg <= 1.6*opt")),
			apart, apartGood),
		refutedBy(within(props.Domain{}, "K >= 40 && work >= 30*largest && 20*delta <= largest", props.MNA.Claim(ona.FirstFit(), "alg <= 1.6*opt")),
			ona.Instance{Env: listed(tight.Env, 120), Jobs: tight.Jobs}, tightGood),
	}
}

// listed spells out so many rounds of a period that repeats.
func listed(env ona.Env, rounds int64) ona.Env {
	first, spelled := env.Periods[0], ona.Env{MNA: env.MNA}
	for round := range rounds {
		spelled.Periods = append(spelled.Periods, ona.Period{Start: first.Start + round*env.Repeat, End: first.End + round*env.Repeat})
	}
	return spelled
}

// inGaps returns an instance in which gaps and periods take turns, with the shortest job
// first, and the schedule that gives each group of jobs a gap.
func inGaps(gap, period int64, mna bool, groups [][]int64) (in ona.Instance, starts []int64) {
	env := ona.Env{Periods: []ona.Period{{Start: gap, End: gap + period}}, Repeat: gap + period, MNA: mna}
	jobs, groupOf := arrive(groups, props.Increasing)
	filled := make([]int64, len(groups))
	for job, group := range groupOf {
		starts = append(starts, int64(group)*env.Repeat+filled[group])
		filled[group] += jobs[job]
	}
	return ona.Instance{Env: env, Jobs: jobs}, starts
}
