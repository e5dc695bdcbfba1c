package judge

import (
	"cmp"
	"context"
	"encoding/json"
	"reflect"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/arith/frac"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/blame"
	"github.com/gauntlet/gauntlet/internal/search/shrink"
)

// Finding is a case worth keeping, in memory of its own.
type Finding struct {
	Case
	Rank Rank
}

// Rank orders findings so that the best of a set does not depend on the order
// in which they came.
type Rank struct {
	Ratio [2]int64    `json:"ratio"`
	Size  shrink.Size `json:"size"`
	Trial int64       `json:"trial"`
}

// Fraction is the ratio.
func (r Rank) Fraction() frac.Ratio { return frac.Ratio{Num: r.Ratio[0], Den: r.Ratio[1]} }

// BySize puts the smaller first.
func BySize(a, b Rank) int {
	return cmp.Or(slices.Compare(a.Size[:], b.Size[:]), cmp.Compare(a.Trial, b.Trial))
}

// ByRatio puts the worse ratio first.
func ByRatio(a, b Rank) int { return cmp.Or(b.Fraction().Cmp(a.Fraction()), BySize(a, b)) }

// Keep copies the latest case, but for its instance, which the caller must not change again.
func (j *Judge) Keep(verdict Status, trial int64) *Finding {
	c := &j.Case
	f := &Finding{Rank: Rank{Size: shrink.Measure(c.Instance), Trial: trial}}
	if c.Fault != nil {
		f.Run = Run{Instance: c.Instance, Seed: c.Seed, Decisions: cloneOf(c.Decisions), Fault: c.Fault}
		f.Detail = c.Fault.Detail
		return f
	}
	f.Case = *c
	f.Run, f.Opt = c.detached(), c.Opt.Clone()
	ratio := j.Ratio()
	f.Rank.Ratio = [2]int64{ratio.Num, ratio.Den}
	if verdict == Violated && f.Detail == "" {
		f.Detail = j.statements.bound.complaint()
	}
	return f
}

// FaultKey is the same for one fault on two instances.
func FaultKey(f *adversary.Fault) string {
	key := string(f.Kind) + " " + f.Rule
	if message, isPanic := strings.CutPrefix(f.Detail, "panic at "); isPanic {
		key += " " + blame.Shape(message)
	}
	return key
}

// Witness tells a finding in full. It has the referee confirm the optimum's
// schedule once more, since a planted one has not been seen before.
func (j *Judge) Witness(ctx context.Context, f *Finding) *corpus.Witness {
	p, in := j.Claim.Subject, f.Instance.InTicks()
	w := &corpus.Witness{Kind: corpus.KindBound, Instance: in.JSON(), Detail: f.Detail, Unit: j.statements.unit(), Declaration: p.Declaration()}
	opt, solved := f.Opt, true
	if f.Fault != nil {
		w.Kind, w.AlgSchedule = f.Fault.Kind, json.RawMessage("null")
		opt, solved = j.solver.call(ctx, in, shrinkSteps, p.NewSchedule())
	} else {
		j.Claim.tellGames(f, w)
		for _, play := range append([]Play{f.Alg, {opt.Value, opt.Schedule}}, f.Rivals...) {
			if hasWrapped(p, in, play.Schedule) {
				j.Mishaps.Err = p.OverflowError(in, play.Value)
			}
		}
	}
	w.OptSchedule = json.RawMessage("null")
	if solved {
		j.solver.confirm(in, opt)
		w.Opt, w.OptFraction = opt.Value.Split()
		w.OptExact, w.OptSchedule = opt.Optimal(), in.ScheduleJSON(opt.Schedule)
	}
	if j.Claim.isRandomized() || f.Mean.IsSampled() {
		w.Seed = f.Seed
	}
	if f.Decisions != nil && (f.Fault != nil || !reflect.DeepEqual(f.Decisions, f.Alg.Schedule)) {
		for arrival := range f.Decisions.Len() {
			w.Decisions = append(w.Decisions, in.DecisionJSON(f.Decisions, arrival))
		}
	}
	return w
}

// tellGames writes into a witness each game that the bound is about.
func (c *Claim) tellGames(f *Finding, w *corpus.Witness) {
	in := f.Instance
	tell := func(p Play, mean string) corpus.Play {
		told := corpus.Play{Schedule: in.ScheduleJSON(p.Schedule), Mean: mean}
		told.Value, told.Fraction = p.Value.Split()
		return told
	}
	alg := tell(f.Alg, f.Mean.spell(0))
	w.Alg, w.AlgFraction, w.AlgSchedule, w.Mean = alg.Value, alg.Fraction, alg.Schedule, alg.Mean
	w.Ratio = rational.SpellRatio(rational.RatioOf(f.Alg.Value, f.Opt.Value, c.Subject.Maximize))
	names := c.RivalNames()
	for i, rival := range f.Rivals {
		if w.With == nil {
			w.With = map[string]corpus.Play{}
		}
		w.With[names[i]] = tell(rival, f.Mean.spell(1+i))
	}
	if a := f.Anomaly; a != nil {
		changed, _ := c.apply(in, a.Edit)
		w.Changed = &corpus.Changed{Instance: changed.JSON(), Job: a.Job, By: a.By, Play: tell(a.Play, "")}
	}
}
