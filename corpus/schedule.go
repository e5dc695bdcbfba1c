package corpus

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/files/jsonpos"
)

// MarshalSchedule writes a schedule as a list, with start times in the unit.
func (f *Format[E, J, D]) MarshalSchedule(schedule []D, unit algos.Unit) json.RawMessage {
	w := writer{unit: unit}
	writeList(&w, schedule, f.entry.write)
	return w.buf
}

// UnmarshalSchedule reads a schedule for the valid instance *in. If its start
// times are finer than in.Unit, it replaces *in by a copy in a unit that holds
// both. It does not judge: a wrong length or a negative index is left for the
// referee.
func (f *Format[E, J, D]) UnmarshalSchedule(data []byte, in *algos.Instance[E, J]) ([]D, error) {
	var schedule []D
	unit, err := readSchedule(data, in.Unit, func(r *reader) { schedule = list(r, r.root, f.entry.read) })
	if err != nil || unit == 0 {
		return schedule, err
	}
	finer := f.newDraft()
	if err := refine(finer, f.Marshal(*in), unit); err != nil {
		return nil, err
	}
	*in = finer.in
	return schedule, nil
}

// readSchedule has read take a list. It returns the finer unit that the list needs, or 0.
func readSchedule(data []byte, unit algos.Unit, read func(r *reader)) (algos.Unit, error) {
	doc, root, err := oneValue("", data)
	if err != nil {
		return 0, err
	}
	r := &reader{doc: doc, root: root, scale: newScale(unit, options{})}
	if root.Kind() != jsonpos.List {
		r.failf(root, "expected a schedule, a list with one entry a job, found %s", root.Describe())
	}
	return r.scale.settle(func() error {
		read(r)
		return r.err
	})
}

// refine reads an instance that we wrote again, in the unit that a schedule needs.
func refine(d draft, instance []byte, unit algos.Unit) error {
	err := unmarshalInstance(d, instance, unit)
	if input, ok := errors.AsType[*algos.InputError](err); ok {
		err = input // its line is one of our own text
	}
	if err != nil {
		return fmt.Errorf("the start times need ticks of 1/%d, too fine for the instance: %w", unit, err)
	}
	return nil
}

// MarshalDecision writes a reply of the exec protocol, in ticks: {"start":0},
// {"bin":0}, {"machine":1,"replace":4} or {"machine":null}, and
// {"decision":…} for a problem from [NewFormat].
func (f *Format[E, J, D]) MarshalDecision(d D) json.RawMessage { return f.decision.marshal(d) }

// UnmarshalDecision reads a reply of the exec protocol. A missing or repeated
// key, 1.5 and "1" are errors; 3.0 is 3, and other keys are ignored.
func (f *Format[E, J, D]) UnmarshalDecision(data []byte) (D, error) {
	return f.decision.unmarshal(data)
}

// UnmarshalEntry reads one entry of a schedule, in whole ticks. It also takes a
// reply of the exec protocol, which can say more: a k-track entry cannot
// replace a job.
func (f *Format[E, J, D]) UnmarshalEntry(data []byte) (D, error) {
	if f.entryIsPlain && bytes.HasPrefix(data, []byte("{")) {
		return f.decision.unmarshal(data)
	}
	d, err := f.entry.unmarshal(data)
	if err != nil {
		if reply, replyErr := f.decision.unmarshal(data); replyErr == nil {
			return reply, nil
		}
	}
	return d, err
}

// unmarshal reads one value, in whole ticks.
func (c codec[D]) unmarshal(data []byte) (D, error) {
	var d, none D
	if err := readReply(data, func(r *reader) { d = c.read(r, r.root) }); err != nil {
		return none, err
	}
	return d, nil
}

func readReply(data []byte, read func(r *reader)) error {
	doc := &document{text: string(data)}
	root, syntax := jsonpos.One(doc.text)
	if syntax != nil {
		return errors.New(syntax.Cause)
	}
	r := &reader{doc: doc, root: root}
	if read(r); r.err != nil {
		return errors.Unwrap(r.err) // a reply is too short to need a line and column
	}
	return nil
}

// keyed returns the codec of a reply that holds one value under a key.
func keyed[D any](key string, inner codec[D]) codec[D] {
	names := []string{key}
	return codec[D]{
		read: func(r *reader, v value) D {
			o, _ := r.known(v, names)
			return inner.read(r, r.need(&o, key))
		},
		write: func(w *writer, d D) {
			w.raw("{")
			inner.write(w.key(key), d)
			w.raw("}")
		},
	}
}
