package hunt

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/files/atomicfile"
	"github.com/gauntlet/gauntlet/internal/files/stored"
	"github.com/gauntlet/gauntlet/internal/files/text"
	"github.com/gauntlet/gauntlet/internal/judge"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/internal/view/scene"
)

const baselineVersion = 1

// baseline holds its instances, so that it outlives any change of generator.
type baseline struct {
	Version int             `json:"version"`
	Entries []baselineEntry `json:"entries"`
	// Declaration is that of a declared problem.
	Declaration string `json:"declaration,omitempty"`
}

type baselineEntry struct {
	Instance json.RawMessage `json:"instance"`
	Value    stored.Value    `json:"value"` // in ticks
}

// Baseline is the regression test that props.Baseline describes.
func Baseline(claim *judge.Claim, instances []json.RawMessage, path string, update bool) error {
	j, err := judge.New(claim)
	if err != nil {
		return err
	}
	defer j.Close()
	if !update {
		return checkBaseline(j, path)
	}
	kept := baseline{Version: baselineVersion, Declaration: claim.Subject.Declaration()}
	for _, in := range instances {
		v, err := valueOn(j, path, in)
		if err == nil {
			kept.Entries = append(kept.Entries, baselineEntry{in, stored.Value{Number: v}})
		} else if !errors.Is(err, algos.ErrDomain) {
			return err
		}
	}
	data, err := stored.Marshal(kept)
	if err != nil || kept.Entries == nil {
		return errors.Join(err, fmt.Errorf("%s takes none of the instances", claim.Algorithm))
	}
	return atomicfile.Write(path, data)
}

// valueOn plays one instance of the baseline at path.
func valueOn(j *judge.Judge, path string, data json.RawMessage) (none opaque.Value, err error) {
	in, err := j.Claim.Subject.Read(data)
	if err != nil {
		return none, fmt.Errorf("%s: in the instance %.80s: %w", path, data, err)
	}
	_, err = j.PlayEach(context.Background(), 0, in)
	if fault := j.Case.Fault; fault != nil {
		return none, fmt.Errorf("%w: %w\n%.1000s", judge.ErrRegression, fault, data)
	}
	return j.Case.Alg.Value, cmp.Or(err, j.Mishaps.Refusal)
}

func readBaseline(path string) (kept baseline, err error) {
	data, err := text.ReadFile(path)
	if err == nil {
		err = stored.Unmarshal("baseline", data, baselineVersion, &kept)
	}
	if err == nil && len(kept.Entries) == 0 {
		err = errors.New("it holds no instance")
	}
	if err != nil {
		return kept, fmt.Errorf("cannot read the baseline %s, which an update would write: %w", path, err)
	}
	return kept, nil
}

// BaselineInstances returns the instances that a baseline holds.
func BaselineInstances(path string) (instances []json.RawMessage, err error) {
	kept, err := readBaseline(path)
	for _, e := range kept.Entries {
		instances = append(instances, e.Instance)
	}
	return instances, err
}

func checkBaseline(j *judge.Judge, path string) error {
	kept, err := readBaseline(path)
	if err != nil {
		return err
	}
	if p := j.Claim.Subject; kept.Declaration != p.Declaration() {
		return fmt.Errorf("the baseline %s is about another declaration of %s; an update would write it anew", path, p.Name)
	}
	var worse []baselineEntry
	var shortest baselineEntry
	var now opaque.Value
	for _, e := range kept.Entries {
		v, err := valueOn(j, path, e.Instance)
		if err != nil {
			return err
		}
		if j.Claim.Subject.Better(e.Value.Number, v) {
			if worse = append(worse, e); len(worse) == 1 || len(e.Instance) < len(shortest.Instance) {
				shortest, now = e, v
			}
		}
	}
	if worse == nil {
		return nil
	}
	return fmt.Errorf("%w: %d of %d instances got worse. The shortest went from %s to %s:\n%s\n%.1000s",
		judge.ErrRegression, len(worse), len(kept.Entries), shortest.Value, now, scene.Describe(shortest.Instance, kept.Declaration), shortest.Instance)
}
