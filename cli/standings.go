package cli

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/arith/frac"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/judge"
	"github.com/gauntlet/gauntlet/internal/opaque"
)

// A batch is the instances from one source: a file, the corpus, or a seed.
type batch struct {
	source    string
	instances []opaque.Instance
	outside   []leftOut // the source's other instances
}

func instancesOf(batches []batch) (all []opaque.Instance) {
	for _, b := range batches {
		all = append(all, b.instances...)
	}
	return all
}

// A ranking is how the algorithms did on the instances of some sources.
type ranking struct {
	standings []standing
	faults    []*fault // by algorithm; nil for one that is ranked
	origin
}

// origin says which instances a ranking is of.
type origin struct {
	Sources []sourceCount `json:"sources"`
	LeftOut []leftOut     `json:"left_out"`
}

type sourceCount struct {
	Source    string `json:"source"`
	Instances int    `json:"instances"` // those left out included
}

// leftOut is an instance that is not selected, or that an algorithm does not take.
// It counts for none of them, so that all means are over the same instances.
type leftOut struct {
	Source string `json:"source"`
	Name   string `json:"name"`
	Reason string `json:"reason"`
}

// standing is one algorithm's record. It wins an instance where it alone is
// best, and loses one where another is better.
type standing struct {
	Algorithm string  `json:"algorithm"`
	Instances int     `json:"instances"`
	Unproven  int     `json:"unproven"` // of those, with only the best known schedule as opt
	Infinite  int     `json:"infinite"` // of those, with an infinite ratio
	Mean      float64 `json:"mean"`     // of the finite ratios
	Worst     string  `json:"worst"`
	WorstOn   string  `json:"worst_on"`
	Wins      int     `json:"wins"`
	Losses    int     `json:"losses"`
	worst     frac.Ratio
}

// A fault is the first crash, hang or illegal move of an algorithm.
type fault struct {
	On      string          `json:"fault_on"`
	Witness *corpus.Witness `json:"witness"`
}

// rank ranks the algorithms that have no fault, on the instances that all of those take.
func (p *problem) rank(ctx context.Context, algorithms []algorithm, batches []batch, within limits) (ranking, error) {
	r := ranking{origin: origin{LeftOut: []leftOut{}}}
	var ranked []*standing
	var games [][]judge.Answer // of each that is ranked
	r.standings = make([]standing, len(algorithms))
	for i, alg := range algorithms {
		played, fault, err := p.playAll(ctx, alg, instancesOf(batches))
		if err != nil {
			return r, err
		}
		r.standings[i], r.faults = standing{Algorithm: alg.Name, worst: frac.Ratio{Den: 1}}, append(r.faults, fault)
		if fault == nil {
			ranked, games = append(ranked, &r.standings[i]), append(games, played)
		}
	}
	next := 0
	for _, batch := range batches {
		r.Sources = append(r.Sources, sourceCount{batch.source, len(batch.instances) + len(batch.outside)})
		r.LeftOut = append(r.LeftOut, batch.outside...)
		for _, in := range batch.instances {
			var plays []judge.Play // their schedules are not needed
			var refusal error
			for _, played := range games {
				plays, refusal = append(plays, judge.Play{Value: played[next].Value}), cmp.Or(refusal, played[next].Refusal)
			}
			next++
			if refusal != nil {
				r.LeftOut = append(r.LeftOut, leftOut{batch.source, in.Name(), refusal.Error()})
			}
			if refusal != nil || ranked == nil {
				continue
			}
			opt, err := instance{in, p}.solve(ctx, within, plays...)
			if err != nil {
				return r, err
			}
			p.score(ranked, in.Name(), plays, opt)
		}
	}
	return r, ctx.Err()
}

// playAll has an algorithm play each instance, up to its first fault.
func (p *problem) playAll(ctx context.Context, alg algorithm, instances []opaque.Instance) ([]judge.Answer, *fault, error) {
	j, err := p.judgeOf(alg)
	if err != nil {
		return nil, nil, err
	}
	defer j.Close()
	answers, err := j.PlayEach(ctx, 0, instances...)
	if err != nil || j.Case.Fault == nil {
		return answers, nil, err
	}
	in := instance{instances[len(answers)], p}
	return nil, &fault{in.Name(), in.faultWitness(ctx, alg, 0, j.Case.Fault)}, nil
}

// score adds an instance to the standings. Each has one of the plays.
func (p *problem) score(standings []*standing, name string, plays []judge.Play, opt opaque.Solution) {
	sorted := slices.SortedFunc(slices.Values(plays), func(a, b judge.Play) int { return a.Value.Cmp(b.Value) })
	if p.Maximize {
		slices.Reverse(sorted)
	}
	for i, play := range plays {
		s, ratio := standings[i], rational.RankOf(play.Value, opt.Value, p.Maximize)
		s.Instances++
		if !opt.Optimal() {
			s.Unproven++
		}
		if math.IsInf(ratio.Float(), 0) {
			s.Infinite++
		} else {
			s.Mean += (ratio.Float() - s.Mean) / float64(s.Instances-s.Infinite)
		}
		if ratio.Cmp(s.worst) > 0 {
			s.worst, s.Worst, s.WorstOn = ratio, ratio.String(), name
		}
		if !play.Value.Equal(sorted[0].Value) {
			s.Losses++
		} else if len(sorted) > 1 && !sorted[1].Value.Equal(play.Value) {
			s.Wins++
		}
	}
}
