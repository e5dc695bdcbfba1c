// Package tomlfile reads declarations from TOML. It is apart from package declare,
// so that a program which declares no problem does not depend on a TOML parser.
package tomlfile

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/gauntlet/gauntlet/internal/arith/expr"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/files/text"
	"github.com/gauntlet/gauntlet/internal/names"
)

const (
	maxInto     = 1000
	maxWhole    = 1_000_000_000
	maxProblems = 100
)

// keys are those of a declaration, in the order of its Text.
var keys = []string{"given", "job", "where", "order", "into", "machine", "may", "moves", "told", "keep", "cost", "minimize", "maximize"}

// The names that the formats or a statement have, and those that only a declaration's own terms have.
// A told value stands in no such term.
var (
	takenNames = strings.Fields("seed type name jobs problem version machines alg opt changed m n")
	termNames  = strings.Fields("count index used new")
)

var (
	problemForm = regexp.MustCompile(`^[\pL\d_][\pL\d_.+-]{0,59}$`)
	fieldForm   = regexp.MustCompile(`^[\pL_][\pL\d_]{0,39}$`)
)

// Read returns the declarations of a TOML text, in the order written, or the
// first mistake as an [declare.Error]. file names the text there, and may be empty.
// builtIn are the names that no problem may have.
func Read(file, source string, builtIn []string) (all []*declare.Declaration, err error) {
	problems, err := readTOML(file, source)
	if err != nil {
		return nil, err
	}
	for _, table := range problems.children {
		r := &reader{file: file, source: source, table: table, d: &declare.Declaration{Hint: names.Hint, Name: table.key}}
		r.d.Place = r.placeOf(table.keyOffset)
		switch {
		case len(all) == maxProblems:
			r.failAtKey(table, "a file may declare at most %d problems", maxProblems)
		case !table.isTable():
			r.failAtKey(table, "a problem needs a name and a table of its own, which begins with a line such as [problem.mine]")
		case !problemForm.MatchString(table.key):
			r.failAtKey(table, "its name must be one word of at most 60 letters, digits and - _ . +")
		case slices.Contains(builtIn, table.key):
			r.failAtKey(table, "the name is taken by a built-in problem; choose another, such as my-%s", table.key)
		default:
			r.readAll()
		}
		if r.err != nil {
			return nil, r.err
		}
		all = append(all, r.d)
	}
	return all, nil
}

// A reader fills in one declaration. It keeps its first error.
type reader struct {
	file, source string
	table        *value
	d            *declare.Declaration
	key          string // that is being read
	names        []string
	err          error
}

func (r *reader) placeOf(offset int) declare.Place {
	line, column := text.Position(r.source, offset)
	return declare.Place{File: r.file, Line: line, Column: column, Problem: r.d.Name, Key: r.key}
}

func (r *reader) failAt(offset int, format string, args ...any) {
	if r.err == nil {
		r.err = r.placeOf(offset).Errorf(format, args...)
	}
}

func (r *reader) fail(v *value, format string, args ...any) { r.failAt(v.offset, format, args...) }

func (r *reader) failAtKey(v *value, format string, args ...any) {
	r.failAt(v.keyOffset, format, args...)
}

// get returns a key's value, or nil if it is absent or something is wrong already.
func (r *reader) get(key string) *value {
	if r.key = key; r.err != nil {
		return nil
	}
	return r.table.member(key)
}

func (r *reader) readAll() {
	d := r.d
	r.checkKeys()
	r.readInto()
	d.Given, d.Job, d.Machine = r.fields("given"), r.fields("job"), r.fields("machine")
	if v := r.get("machine"); v != nil && d.InBins {
		r.failAtKey(v, `bins are all alike, and have no fields; write into = "machines", or make the fields given`)
	}
	if v := r.get("job"); v != nil && len(d.Job) == 0 {
		r.fail(v, `a job needs a field, as in job = { size = "length" }`)
	}
	r.readMay()
	d.Where = r.formula(r.get("where"))
	d.Order = r.formula(r.get("order"))
	d.Keep = r.formula(r.get("keep"))
	d.Cost = r.formula(r.get("cost"))
	d.Moves = r.formula(r.get("moves"))
	d.Maximize = r.get("maximize") != nil
	d.Objective = cmp.Or(r.formula(r.get("minimize")), r.formula(r.get("maximize")))
	r.readTold()
	if r.err == nil {
		d.FindShape()
	}

	d.Text = "[problem." + spellKey(d.Name) + "]\n"
	for _, key := range keys {
		if v := r.get(key); v != nil {
			d.Text += key + " = " + v.spell() + "\n"
		}
	}
}

func (r *reader) checkKeys() {
	for _, v := range r.table.children {
		if !slices.Contains(keys, v.key) {
			r.failAtKey(v, "unknown key %.60q%s; the keys are %s", v.key, names.Hint(v.key, keys), strings.Join(keys, ", "))
		}
	}
	minimize, maximize := r.table.member("minimize"), r.table.member("maximize")
	switch {
	case r.table.member("job") == nil:
		r.failAtKey(r.table, `it needs the fields of a job, as in job = { size = "length" }`)
	case r.table.member("into") == nil:
		r.failAtKey(r.table, `it needs into = "bins", into = "machines", or a number of machines`)
	case minimize == nil && maximize == nil:
		r.failAtKey(r.table, `it needs an objective, such as minimize = "used" or maximize = "min(cost)"`)
	case minimize != nil && maximize != nil:
		r.failAtKey(maximize, "it has both minimize and maximize; keep one")
	}
}

func (r *reader) readInto() {
	v := r.get("into")
	if v == nil {
		return
	}
	r.d.InBins = v.text == "bins"
	if v.text == "bins" || v.text == "machines" {
		return
	}
	if r.d.Machines, _ = strconv.Atoi(v.text); r.d.Machines < 1 || r.d.Machines > maxInto {
		r.fail(v, `write "bins", "machines", or a number of machines from 1 to %d`, maxInto)
	}
}

// members returns those of a table of fields or of told values, and claims their names.
func (r *reader) members(key, example string) []*value {
	v := r.get(key)
	switch {
	case v == nil:
		return nil
	case !v.isTable():
		r.fail(v, "it must be a table, as in %s = { %s }", key, example)
		return nil
	case len(v.children) > declare.MaxFields:
		r.failAtKey(v.children[declare.MaxFields], "there may be at most %d fields", declare.MaxFields)
	}
	for _, member := range v.children {
		switch name := member.key; {
		case !fieldForm.MatchString(name):
			r.failAtKey(member, "%.60q cannot name a field: use up to 40 letters, digits and _, and begin with a letter", name)
		case key == "told" && (name == "n" || name == "opt") && strings.TrimSpace(member.text) == name: // it means what it did
		case slices.Contains(takenNames, name), key != "told" && slices.Contains(termNames, name):
			r.failAtKey(member, "the name %s is taken by the formats or the language; choose another, such as my_%[1]s", name)
		case slices.Contains(r.names, name):
			r.failAtKey(member, "the name %s is taken by another field; choose another", name)
		}
		r.names = append(r.names, member.key)
	}
	if r.err != nil {
		return nil
	}
	return v.children
}

func (r *reader) fields(key string) (fields []declare.Field) {
	for _, v := range r.members(key, `size = "length"`) {
		f := declare.Field{Name: v.key, Min: 1}
		words, mayBeZero := strings.CutSuffix(strings.Join(strings.Fields(v.text), " "), " or zero")
		if mayBeZero {
			f.Min = 0
		}
		var isRange bool
		if f.Kind = map[string]declare.Kind{"length": declare.Length, "weight": declare.Weight}[words]; f.Kind == declare.Whole {
			f.Min, f.Max, isRange = declare.ParseRange(v.text)
		}
		if f.Kind == declare.Whole && (!isRange || max(f.Max, -f.Min) > maxWhole) {
			r.fail(v, `the kind of %s must be "length" or "weight", either with " or zero" after it, or a range of whole numbers up to 10^9, such as "1..10"`, f.Name)
		}
		fields = append(fields, f)
	}
	return fields
}

func (r *reader) readMay() {
	v := r.get("may")
	if v == nil {
		return
	}
	items := v.children
	if v.kind != unstable.Array {
		items = []*value{v}
	}
	for _, item := range items {
		r.d.MayReject, r.d.MayRemove = r.d.MayReject || item.text == "reject", r.d.MayRemove || item.text == "remove"
		if item.text != "reject" && item.text != "remove" {
			r.fail(item, `write may = ["reject"] or may = ["reject", "remove"]; moves has a key of its own`)
		}
	}
	if r.d.MayRemove && !r.d.MayReject {
		r.fail(v, `"remove" needs "reject": write may = ["reject", "remove"]`)
	}
}

func (r *reader) readTold() {
	for i, v := range r.members("told", `best = "opt"`) {
		r.d.Told = append(r.d.Told, declare.Told{Name: v.key})
		r.d.Told[i].Formula = r.formula(v)
	}
}

// formula compiles a string of the key that is being read, unless v is nil.
func (r *reader) formula(v *value) *declare.Formula {
	if v == nil || r.err != nil {
		return nil
	}
	if v.kind != unstable.String {
		r.fail(v, "it must be a term in quotes")
		return nil
	}
	term, err := r.d.Compile(r.key, v.text)
	if err == nil {
		return &declare.Formula{Term: term, Place: r.placeOf(v.offset)}
	}
	if placed, ok := errors.AsType[*expr.SyntaxError](err); ok && v.start >= 0 {
		r.failAt(v.start+placed.Offset, "%s", placed.Cause)
	}
	r.fail(v, "%v", err)
	return nil
}
