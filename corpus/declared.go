package corpus

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/files/jsonpos"
	"github.com/gauntlet/gauntlet/internal/files/text"
)

func init() {
	declare.NewFormat = func(d *declare.Declaration, validate func(declare.Instance) error) any {
		f := declaredFormat{d}
		return &Format[declare.Env, declare.Job, declare.Decision]{
			problem: d.Name, validate: validate, table: f.tableShape(), entryIsPlain: true,
			env:      codec[declare.Env]{f.readEnv, f.writeEnv},
			job:      codec[declare.Job]{f.readJob, f.writeJob},
			entry:    codec[declare.Decision]{readFinalGroup, writeGroup},
			decision: codec[declare.Decision]{readDeclaredDecision, writeDeclaredDecision},
		}
	}
}

// declaredFormat is that of a declared problem. Lengths and weights are read in the same ticks.
type declaredFormat struct{ d *declare.Declaration }

// tableShape knows a column by its field's name. A job that is only a length may also go by the usual names of that.
func (f declaredFormat) tableShape() (shape tableShape) {
	if job := f.d.Job; len(job) == 1 && job[0].Kind == declare.Length {
		return tableShape{numbers: []column{{job[0].Name, append([]string{lengthColumn.name}, lengthColumn.aliases...)}}}
	}
	for _, field := range f.d.Job {
		shape.numbers = append(shape.numbers, column{name: field.Name})
	}
	return shape
}

func namesOf(fields []declare.Field) (names []string) {
	for _, f := range fields {
		names = append(names, f.Name)
	}
	return names
}

func readField(r *reader, v value, f declare.Field) int64 {
	switch {
	case f.Kind != declare.Whole:
		return r.ticks(v)
	case v.Kind() != jsonpos.String: // as a table's cell is
		return int64(r.index(v))
	}
	n, err := whole(v.Unquote())
	r.check(v, err)
	return n
}

func writeField(w *writer, f declare.Field, value int64) {
	if f.Kind == declare.Whole {
		w.index(int(value))
	} else {
		w.ticks(value)
	}
}

func readFields(r *reader, o *object, fields []declare.Field) (values declare.Fields) {
	for i, f := range fields {
		values[i] = readField(r, r.need(o, f.Name), f)
	}
	return values
}

func writeFields(w *writer, fields []declare.Field, values declare.Fields) {
	for i, f := range fields {
		writeField(w.key(f.Name), f, values[i])
	}
}

func readObject(r *reader, v value, fields []declare.Field) declare.Fields {
	o := r.object(v, namesOf(fields))
	return readFields(r, &o, fields)
}

func writeObject(w *writer, fields []declare.Field, values declare.Fields) {
	w.raw("{")
	writeFields(w, fields, values)
	w.raw("}")
}

func (f declaredFormat) readJob(r *reader, v value) declare.Job {
	if len(f.d.Job) == 1 && v.Kind() != jsonpos.Object {
		return declare.Job{readField(r, v, f.d.Job[0])}
	}
	return readObject(r, v, f.d.Job)
}

func (f declaredFormat) writeJob(w *writer, job declare.Job) {
	if len(f.d.Job) == 1 {
		writeField(w, f.d.Job[0], job[0])
	} else {
		writeObject(w, f.d.Job, job)
	}
}

func (f declaredFormat) readEnv(r *reader, v value) (env declare.Env) {
	d, names := f.d, namesOf(f.d.Given)
	if !d.InBins {
		names = append(names, "machines")
	}
	for key := range v.Members() {
		if slices.ContainsFunc(d.Told, func(t declare.Told) bool { return t.Name == key.Unquote() }) {
			r.failf(key, "%s is told, and so is computed from the instance: leave it out", text.Quote(key.Unquote()))
		}
	}
	o := r.object(v, instanceFields(names...))
	env.Given, env.Machines = readFields(r, &o, d.Given), d.Machines
	d.GiveMemory(&env)
	switch {
	case len(d.Machine) > 0:
		env.Machine = list(r, r.need(&o, "machines"), func(r *reader, v value) declare.Fields { return readObject(r, v, d.Machine) })
		env.Machines = len(env.Machine)
	case !d.InBins && (d.Machines == 0 || o.get("machines").Present()):
		env.Machines = r.index(r.need(&o, "machines"))
	}
	return env
}

// writeEnv writes told values only where they are set, which is in what an algorithm is shown.
func (f declaredFormat) writeEnv(w *writer, env declare.Env) {
	writeFields(w, f.d.Given, env.Given)
	switch {
	case len(f.d.Machine) > 0:
		writeList(w.key("machines"), env.Machine, func(w *writer, machine declare.Fields) { writeObject(w, f.d.Machine, machine) })
	case !f.d.InBins:
		w.key("machines").index(env.Machines)
	}
	for i, told := range env.Told {
		if w.key(f.d.Told[i].Name); told.IsInt() {
			w.raw(told.RatString())
		} else {
			w.raw(`"` + told.RatString() + `"`)
		}
	}
}

func readFinalGroup(r *reader, v value) declare.Decision {
	if v.Kind() == jsonpos.Object {
		r.failf(v, "a schedule has each job's final group or null, and not the decisions that led there")
	}
	return readGroup(r, v)
}

func readGroup(r *reader, v value) declare.Decision {
	if v.Kind() == jsonpos.Null {
		return declare.Reject()
	}
	return declare.Into(r.index(v))
}

func writeGroup(w *writer, d declare.Decision) { w.indexOrNull(d.Group()) }

var declaredDecisionFields = []string{"to", "remove", "move"}

// readDeclaredDecision refuses an unknown key, since a misspelt one would change the game.
func readDeclaredDecision(r *reader, v value) declare.Decision {
	if v.Kind() != jsonpos.Object {
		return readGroup(r, v)
	}
	o := r.object(v, declaredDecisionFields)
	d := readGroup(r, r.need(&o, "to"))
	if removed := o.get("remove"); removed.Present() && removed.Kind() != jsonpos.Null {
		d = d.Removing(list(r, removed, (*reader).index)...)
	}
	if moved := o.get("move"); moved.Present() && moved.Kind() != jsonpos.Null {
		d = d.Moving(list(r, moved, readMove)...)
	}
	return d
}

func readMove(r *reader, v value) declare.Move {
	if v.Kind() == jsonpos.List {
		if pair := list(r, v, (*reader).index); len(pair) == 2 {
			return declare.Move{Job: pair[0], To: pair[1]}
		}
	}
	r.failf(v, "expected a move, the pair [job, group]")
	return declare.Move{}
}

func writeDeclaredDecision(w *writer, d declare.Decision) {
	w.raw("{")
	writeGroup(w.key("to"), d)
	if removed := d.Removed(); len(removed) > 0 {
		writeList(w.key("remove"), removed, (*writer).index)
	}
	if moved := d.Moved(); len(moved) > 0 {
		writeList(w.key("move"), moved, func(w *writer, move declare.Move) { writeList(w, []int{move.Job, move.To}, (*writer).index) })
	}
	w.raw("}")
}
