package corpus

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/files/jsonpos"
	"github.com/gauntlet/gauntlet/internal/files/text"
)

// Entry is one instance of a file, not yet typed or validated. The [Format] of
// its problem turns it into an instance.
type Entry struct {
	// Name is the instance's own, or else the file's base name, followed by
	// "#" and the index from 0 if the file holds several.
	Name    string
	Problem string

	doc  *document
	root value // of a JSON instance
	// imported is set for a benchmark format: a func(options) (algos.Instance[E, J], error).
	imported any
	options  *options // a pointer keeps Entry comparable
}

// ReadFile is [Read] on a file, or on standard input if path is "-".
func ReadFile(path string) ([]Entry, error) {
	data, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if path == "-" {
		path = "stdin"
	}
	return parse(path, data)
}

// Read returns the instances of a file, at least one. It knows by their
// content JSON (instances one after another, or a list of them), the bin
// packing formats of OR-Library, BPPLIB, ESICUP and VPSolver, the ptask format,
// and for makespan the p_cmax format and files of m, n and the lengths.
// name stands in errors, and for instances that have none.
func Read(name string, r io.Reader) ([]Entry, error) {
	data, err := text.ReadAll(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return parse(name, data)
}

func parse(name string, data []byte) ([]Entry, error) {
	doc, err := newDocument(name, data)
	if err != nil {
		return nil, err
	}
	entries, err := entriesOf(doc)
	if err != nil {
		return nil, err
	}
	if len(entries) == 0 {
		return nil, doc.wrap(errors.New("the file is empty: it holds no instance"))
	}
	for i := range entries {
		e := &entries[i]
		e.doc = doc
		switch {
		case e.Name != "":
		case len(entries) == 1:
			e.Name = filepath.Base(name)
		default:
			e.Name = fmt.Sprintf("%s#%d", filepath.Base(name), i)
		}
	}
	return entries, nil
}

// A parser lists the instances of a file.
type parser func(*document) ([]Entry, error)

// An importer knows some benchmark formats by their content. It returns a
// parser, or nil for a file that is none of them.
type importer struct {
	formats   string
	recognise func(*document) parser
}

// importers are added by their problems' files.
var importers []importer

// importInstance reads an instance of a benchmark file from a cursor, and validates it.
// placeOf finds a field that the validator names.
func importInstance[E, J, D any](f *Format[E, J, D], start cursor, o options,
	read func(*cursor, *scale) algos.Instance[E, J], placeOf func(field string) span,
) (algos.Instance[E, J], error) {
	var in, none algos.Instance[E, J]
	var c cursor
	s := newScale(0, o)
	unit, err := s.settle(func() error {
		c = start
		c.warnings = &warnings{}
		in = read(&c, s)
		return c.err
	})
	if err != nil {
		return none, err
	}
	in.Unit = unit
	o.report(c.doc.name, c.warnings)
	err = s.conclude(c.doc.name, f.validate(in))
	if input, ok := errors.AsType[*algos.InputError](err); ok {
		return none, c.doc.errorAt(placeOf(input.Field).offset, input.Field, input.Cause)
	}
	return in, err
}

// entriesOf picks the parser by the first lines that are not comments, and runs it.
func entriesOf(doc *document) ([]Entry, error) {
	first := newCursor(doc).next()
	if strings.IndexAny(first.text, "{[/") == 0 {
		return readJSON(doc)
	}
	var formats []string
	for _, i := range importers {
		if parse := i.recognise(doc); parse != nil {
			return parse(doc)
		}
		formats = append(formats, i.formats)
	}
	return nil, doc.errorAt(first.offset, "", fmt.Sprintf("unknown format: %s begins neither a JSON instance nor a benchmark file (%s); a table of jobs goes with --jobs",
		text.Quote(first.text), strings.Join(formats, ", ")))
}

func readJSON(doc *document) (entries []Entry, err error) {
	jobs := 0
	add := func(root value) {
		r := &reader{doc: doc, root: root}
		problem, name := r.header()
		if len(entries) == maxInstances {
			r.failf(root, "%s", tooManyInstances)
		}
		if len(doc.text) > 2*maxList { // a job takes two bytes at least
			for range root.Member("jobs").Items() {
				jobs++
			}
		}
		if jobs > maxList {
			r.failf(root.Member("jobs"), "%s", tooManyJobs)
		}
		entries, err = append(entries, Entry{Name: name, Problem: problem, root: root}), r.err
	}
	for v, syntax := range jsonpos.Split(doc.text) {
		if syntax != nil {
			return nil, doc.errorAt(syntax.Offset, "", syntax.Cause)
		}
		if v.Kind() != jsonpos.List {
			add(v)
		}
		for _, item := range v.Items() {
			if add(item); err != nil {
				break
			}
		}
		if err != nil {
			return nil, err
		}
	}
	return entries, nil
}

var tooManyInstances = fmt.Sprintf("the file holds more instances than the limit of %d", maxInstances)
