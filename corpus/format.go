package corpus

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/files/jsonpos"
	"github.com/gauntlet/gauntlet/internal/files/text"
)

// version is that of the instance format and of stored records.
const version = 1

// Format reads and writes the instances, schedules and decisions of one
// problem. It is safe for concurrent use. [NewFormat] makes one for a problem
// of your own.
//
// Numbers are read exactly, and become ticks of their least common
// denominator. The Unit of an instance that holds only integers is 0.
type Format[E, J, D any] struct {
	problem  string
	validate func(algos.Instance[E, J]) error

	env      codec[E] // reads the whole instance object; writes only its own fields
	job      codec[J]
	entry    codec[D] // of a schedule
	decision codec[D] // a reply in the exec protocol

	// entryIsPlain says that no entry is an object, so that an answer which is one was meant as a decision.
	entryIsPlain bool

	// table is the columns of a table of jobs. Left out, a job is a length.
	table tableShape

	// problemOf is set where the environment says which problem it is of.
	problemOf func(E) string
}

// A codec reads and writes one type as JSON.
type codec[T any] struct {
	read  func(*reader, value) T
	write func(*writer, T)
}

var (
	ticksCodec = codec[int64]{(*reader).ticks, (*writer).ticks}
	indexCodec = codec[int]{(*reader).index, (*writer).index}
)

func (c codec[T]) marshal(v T) json.RawMessage {
	w := writer{buf: make([]byte, 0, 32)}
	c.write(&w, v)
	return w.buf
}

// lengthsFormat returns the format of a problem whose jobs are lengths. A reply
// holds an entry of the schedule under a key.
func lengthsFormat[E, D any](problem string, validate func(algos.Instance[E, int64]) error,
	env codec[E], reply string, entry codec[D],
) *Format[E, int64, D] {
	return &Format[E, int64, D]{problem: problem, validate: validate, env: env, job: ticksCodec, entry: entry, decision: keyed(reply, entry)}
}

// instanceFields returns the fields of an instance whose environment has these.
func instanceFields(env ...string) []string {
	return append(append([]string{"problem", "name", "version"}, env...), "jobs")
}

// Problem returns the name that stands in an instance's "problem" field.
func (f *Format[E, J, D]) Problem() string { return f.problem }

// Marshal writes an instance as one compact line, in its Unit. Defaults and an
// empty name are left out.
func (f *Format[E, J, D]) Marshal(in algos.Instance[E, J]) json.RawMessage {
	w := f.begin(in)
	writeList(w.key("jobs"), in.Jobs, f.job.write)
	w.raw("}")
	return w.buf
}

// MarshalEnv writes the instance object without its jobs, in ticks.
func (f *Format[E, J, D]) MarshalEnv(env E) json.RawMessage {
	w := f.begin(algos.Instance[E, J]{Env: env})
	w.raw("}")
	return w.buf
}

// begin writes an instance up to its jobs.
func (f *Format[E, J, D]) begin(in algos.Instance[E, J]) *writer {
	problem := f.problem
	if f.problemOf != nil {
		problem = f.problemOf(in.Env)
	}
	w := beginInstance(problem, in.Name, in.Unit)
	f.env.write(w, in.Env)
	return w
}

func beginInstance(problem, name string, unit algos.Unit) *writer {
	w := &writer{unit: unit}
	w.raw("{")
	writeJSON(w.key("problem"), problem)
	if name != "" {
		writeJSON(w.key("name"), name)
	}
	return w
}

// MarshalJob writes a job in ticks, as the exec protocol sends it.
func (f *Format[E, J, D]) MarshalJob(job J) json.RawMessage { return f.job.marshal(job) }

// Unmarshal reads exactly one JSON instance, and validates it.
func (f *Format[E, J, D]) Unmarshal(data []byte) (algos.Instance[E, J], error) {
	d := f.newDraft()
	err := unmarshalInstance(d, data, 0)
	return d.in, err
}

// Instance returns the instance that an entry holds, validated and under the
// entry's name. An error names the file, the line and column, the field and
// the cause; where there is a field, it wraps an [algos.InputError].
func (f *Format[E, J, D]) Instance(e Entry) (in algos.Instance[E, J], err error) {
	d := f.newDraft()
	if build, isOwn := e.imported.(func(options) (algos.Instance[E, J], error)); isOwn && e.Problem == f.problem {
		d.in, err = build(e.readOptions())
	} else {
		err = e.readInto(d)
	}
	d.in.Name = e.Name
	return d.in, err
}

// A draft is an instance that is being read. It keeps the types out of the
// reading code, which would else be compiled again for each problem.
type draft interface {
	problem() string
	readEnv(r *reader)
	makeJobs(n int)
	readJob(r *reader, v value, job int)
	// finish names the instance, and validates it.
	finish(name string, unit algos.Unit) error
	discard()
}

type typedDraft[E, J, D any] struct {
	format *Format[E, J, D]
	in     algos.Instance[E, J]
}

func (f *Format[E, J, D]) newDraft() *typedDraft[E, J, D] { return &typedDraft[E, J, D]{format: f} }

func (d *typedDraft[E, J, D]) problem() string   { return d.format.problem }
func (d *typedDraft[E, J, D]) readEnv(r *reader) { d.in.Env = d.format.env.read(r, r.root) }
func (d *typedDraft[E, J, D]) discard()          { d.in = algos.Instance[E, J]{} }

func (d *typedDraft[E, J, D]) makeJobs(n int) {
	if n > 0 {
		d.in.Jobs = make([]J, n)
	}
}

func (d *typedDraft[E, J, D]) readJob(r *reader, v value, job int) {
	d.in.Jobs[job] = d.format.job.read(r, v)
}

func (d *typedDraft[E, J, D]) finish(name string, unit algos.Unit) error {
	d.in.Name, d.in.Unit = name, unit
	return d.format.validate(d.in)
}

// unmarshalInstance reads an instance in a multiple of unit.
func unmarshalInstance(d draft, data []byte, unit algos.Unit) error {
	doc, root, err := oneValue("", data)
	if err != nil {
		return err
	}
	return readInstance(d, doc, root, unit, options{}, nil)
}

// readInto reads a JSON entry. One that was imported is of another problem.
func (e Entry) readInto(d draft) error {
	switch {
	case e.doc == nil:
		return errors.New("the entry is empty: take it from Read or ReadFile")
	case e.imported != nil:
		return e.doc.wrap(errors.New(wrongProblem(e.Problem, d.problem())))
	}
	return readInstance(d, e.doc, e.root, 0, e.readOptions(), nil)
}

func wrongProblem(found, wanted string) string {
	return fmt.Sprintf("this is an instance of %s, not of %q", text.Quote(found), wanted)
}

// readInstance reads and validates the instance at root, in a multiple of unit. Its
// jobs are those of the table, unless that is nil. After an error the draft is empty.
func readInstance(d draft, doc *document, root value, unit algos.Unit, o options, table *tableJobs) error {
	r := &reader{doc: doc, root: root, scale: newScale(unit, o)}
	problem, name := r.header()
	if problem != d.problem() {
		r.failf(root.Member("problem"), "%s", wrongProblem(problem, d.problem()))
	}
	jobsFile, readJobs := doc.name, readListedJobs
	if table != nil {
		jobsFile, readJobs = table.name, table.read
	}
	finer, err := r.scale.settle(func() error {
		r.moved = nil
		d.readEnv(r)
		readJobs(r, d)
		return r.err
	})
	if err == nil {
		if err = r.scale.conclude(jobsFile, d.finish(name, max(unit, finer))); err != nil {
			err = r.locate(err, table)
		}
	}
	if err != nil {
		d.discard()
	}
	return err
}

func readListedJobs(r *reader, into draft) {
	v := r.root.Member("jobs")
	if !v.Present() {
		r.failf(r.root, `missing field "jobs": list them here, or give a table of them with --jobs`)
	}
	r.eachItem(v, into.makeJobs, into.readJob)
}

var headerFields = []string{"problem", "name", "version"}

// header reads the fields that every problem has.
func (r *reader) header() (problem, name string) {
	if r.root.Kind() != jsonpos.Object {
		r.failf(r.root, `expected an instance, an object with a "problem" field, found %s`, r.root.Describe())
	}
	o, _ := r.known(r.root, headerFields)
	if v := o.get("version"); v.Present() {
		r.version(v)
	}
	if v := o.get("name"); v.Present() {
		name = r.string(v)
	}
	if !o.get("problem").Present() {
		for key := range r.root.Members() {
			if strings.EqualFold(strings.TrimSpace(key.Unquote()), "problem") {
				r.failf(key, `unknown field %s: write it "problem"`, text.Quote(key.Unquote()))
			}
		}
	}
	return r.string(r.need(&o, "problem")), name
}

// locate gives a validator's error its place in the file, or in the table if there is one.
func (r *reader) locate(err error, table *tableJobs) error {
	input, ok := errors.AsType[*algos.InputError](err)
	if !ok {
		line, _ := text.Position(r.doc.text, r.root.Offset)
		return r.doc.wrap(fmt.Errorf("line %d: %w", line, err))
	}
	if job, isJob := jobIndex(input.Field); isJob && table != nil {
		for _, row := range table.rows {
			if job < row.count {
				return fmt.Errorf("%s: line %d: %w", table.name, row.line, input)
			}
			job -= row.count
		}
	}
	if v, ok := r.moved[input.Field]; ok {
		return r.doc.errorAt(v.Offset, r.root.PathTo(v.Offset), input.Cause)
	}
	return r.doc.errorAt(r.root.Find(input.Field).Offset, input.Field, input.Cause)
}
