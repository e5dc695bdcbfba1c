package judge

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/internal/view/scene"
)

// Recheck says what is false in a witness, or returns nil, as props.Recheck
// describes. It uses none of the claim's players.
func Recheck(claim *Claim, w corpus.Witness) error {
	f, err := Restore(claim, w)
	if err != nil || claim.Bound == "" || w.Kind != corpus.KindBound {
		return err
	}
	s, err := newStatements(claim)
	if err != nil {
		return err
	}
	if !claim.Subject.Admits(f.Instance) {
		return errors.New("its instance is outside its domain")
	}
	if (f.Anomaly != nil) != (claim.Change != "") {
		return errors.New("it lacks a schedule that its bound is about")
	}
	s.useUnit(w.Unit, claim.Subject.ValueDegree)
	s.setRun(&f.Run)
	if f.Anomaly != nil {
		s.setChanged(f.Anomaly.Value)
	}
	if s.precondition != nil && s.precondition.weigh(f.Opt.Value, f.Opt.Value) == Violated {
		return fmt.Errorf("it does not meet the precondition %s", claim.Precondition)
	}
	if (claim.Expected || claim.RandomOrder) && len(f.Mean.sums) <= len(f.Rivals) {
		return nil // it is from a release that kept no mean of some player, and one run says nothing
	}
	if s.weighMeans(opaque.Solution{Value: f.Opt.Value, Bound: f.Opt.Value}, f.Mean.sums, 1) != Violated {
		return fmt.Errorf("alg = %s and opt = %s do not break %s", f.Alg.Value, f.Opt.Value, claim.Bound)
	}
	return nil
}

// Restore reads a witness back, trusting nothing that the referee can check.
func Restore(claim *Claim, w corpus.Witness) (*Finding, error) {
	p := claim.Subject
	if w.Declaration != p.Declaration() {
		return nil, fmt.Errorf("it is about another declaration of %s", p.Name)
	}
	if p.Declared != nil {
		if _, err := p.Declared.Narrow(p.Domain); err != nil {
			return nil, fmt.Errorf("its domain: %w", err)
		}
	}
	in, err := p.Read(w.Instance)
	if err != nil {
		return nil, fmt.Errorf("its instance: %w", err)
	}
	f := &Finding{Case: Case{Run: Run{Instance: in, Seed: w.Seed}, Detail: w.Detail}}
	// A fault needs no optimum.
	if w.Kind == corpus.KindBound || scene.Present(w.OptSchedule) {
		opt, err := restorePlay(p, "opt", w.Instance, w.OptSchedule, rational.Join(w.Opt, w.OptFraction))
		if err != nil {
			return nil, err
		}
		f.Opt = opaque.Solution{Schedule: opt.Schedule, Value: opt.Value}
		p.Remember(in, opt.Schedule)
	}
	if f.Decisions, err = in.ReadDecisions(w.Decisions); err != nil {
		return nil, err
	}
	if w.Kind != corpus.KindBound {
		return f, confirmFault(p, w.Kind, &f.Run)
	}
	if f.Alg, err = restorePlay(p, "alg", w.Instance, w.AlgSchedule, rational.Join(w.Alg, w.AlgFraction)); err != nil {
		return nil, err
	}
	if f.Decisions.Len() == 0 {
		f.Decisions = f.Alg.Schedule
	}
	if p.Better(f.Alg.Value, f.Opt.Value) {
		return nil, fmt.Errorf("its alg = %s is better than its opt = %s", f.Alg.Value, f.Opt.Value)
	}
	if ratio := rational.SpellRatio(rational.RatioOf(f.Alg.Value, f.Opt.Value, p.Maximize)); ratio != w.Ratio {
		return nil, fmt.Errorf("it states the ratio %.40q, and its values give %s", w.Ratio, ratio)
	}
	means := []string{w.Mean}
	for _, name := range claim.RivalNames() {
		stated := w.With[name]
		rival, err := restorePlay(p, name, w.Instance, stated.Schedule, rational.Join(stated.Value, stated.Fraction))
		if err != nil {
			return nil, err
		}
		f.Rivals, means = append(f.Rivals, rival), append(means, stated.Mean)
	}
	if f.Anomaly, err = restoreAnomaly(claim, in, w.Changed); err != nil {
		return nil, err
	}
	return f, f.Mean.restore(means)
}

func restoreAnomaly(claim *Claim, in opaque.Instance, stated *corpus.Changed) (*Anomaly, error) {
	if stated == nil || claim.Change == "" {
		return nil, nil
	}
	if err := claim.validateChange(); err != nil {
		return nil, err
	}
	e := Edit{stated.Job, stated.By}
	changed, ok := claim.apply(in, e)
	given, err := claim.Subject.Read(stated.Instance)
	if !ok || err != nil || !bytes.Equal(changed.JSON(), given.JSON()) {
		return nil, fmt.Errorf("its changed instance does not come from the change %q", claim.Change)
	}
	play, err := restorePlay(claim.Subject, changedName, stated.Instance, stated.Schedule, rational.Join(stated.Value, stated.Fraction))
	return &Anomaly{e, play}, err
}

// restore reads the players' means, as far as there are any. Each stands as the sum of one run.
func (m *Mean) restore(means []string) error {
	for _, text := range means {
		if text == "" {
			break
		}
		mean := rational.Parse(text)
		if mean.IsUndefined() {
			return fmt.Errorf("its mean %.40q is no fraction", text)
		}
		m.sums, m.runs = append(m.sums, mean), 1
	}
	return nil
}

// restorePlay has the referee value a schedule. It reads the instance anew, since a schedule may change its unit.
func restorePlay(p *opaque.Problem, whose string, instance, raw json.RawMessage, stated opaque.Value) (Play, error) {
	in, _ := p.Read(instance) // the caller has read it once
	schedule, err := in.ReadSchedule(raw)
	if err != nil {
		return Play{}, fmt.Errorf("%s_schedule: %w", whose, err)
	}
	switch value, violations := p.Check(in, schedule); {
	case in.Unit() > 1:
		return Play{}, errors.New("a witness holds only whole numbers")
	case violations != nil:
		return Play{}, fmt.Errorf("%s_schedule: %w", whose, violations[0])
	case !value.Equal(stated):
		return Play{}, fmt.Errorf("it states %s = %s, and its schedule has the value %s", whose, stated, value)
	}
	return Play{stated, schedule}, nil
}

// confirmFault checks what can be checked: a fault that comes with a decision
// for every job is an illegal move only if the referee rejects one.
func confirmFault(p *opaque.Problem, kind corpus.Kind, r *Run) error {
	arrivals := r.Instance
	if kind != corpus.KindInfeasible || r.Decisions.Len() < arrivals.Len() {
		return nil
	}
	if order := arrivals.ArrivalOrder(); order != nil {
		arrivals = arrivals.Select(order)
	}
	if _, violations := p.Check(arrivals, r.Decisions); violations == nil {
		return errors.New("the witness states an illegal move, and the referee accepts all its decisions")
	}
	return nil
}
