package corpus

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/text"
)

// InstanceWithJobs is [Format.Instance] with the jobs taken from a table, as a
// spreadsheet saves one. It has a column "length", or is a bare column of
// numbers; for k-track it has "start", "end" and perhaps "machines". name stands
// for the table in errors.
func (f *Format[E, J, D]) InstanceWithJobs(e Entry, name string, table []byte) (in algos.Instance[E, J], err error) {
	if e.doc == nil || e.imported != nil {
		return in, errors.New("a table of jobs goes with a JSON instance")
	}
	columns := []string{"length"}
	if f.problem == KTrack.problem {
		columns = []string{"start", "end", "machines"}
	}
	rows, err := readTable(table, columns)
	if err != nil {
		return in, fmt.Errorf("%s: %w", name, err)
	}
	source := tableJobs[J]{job: f.job, rows: rows, name: name}
	if source.doc, source.root, err = oneValue(name, rowsAsJSON(rows)); err != nil {
		return in, err
	}
	in, err = f.read(e.doc, e.root, 0, source)
	in.Name = e.Name
	return in, err
}

type tableJobs[J any] struct {
	job  codec[J]
	rows []tableRow
	name string
	doc  *document
	root value
}

func (s tableJobs[J]) jobs(r *reader) []J {
	own := &reader{doc: s.doc, root: s.root, scale: r.scale}
	jobs := list(own, s.root, s.job.read)
	r.err = cmp.Or(r.err, own.err)
	return jobs
}

func (s tableJobs[J]) locate(e *algos.InputError) error {
	if i, ok := jobIndex(e.Field); ok {
		return fmt.Errorf("%s: line %d: %w", s.name, s.rows[i].line, e)
	}
	return nil
}

type tableRow struct {
	line  int
	cells []string
}

// rowsAsJSON keeps each job on the line that it had in the table.
func rowsAsJSON(rows []tableRow) []byte {
	data, line := []byte("["), 1
	for _, r := range rows {
		data, line = append(data, strings.Repeat("\n", r.line-line)...), r.line
		if len(r.cells) == 1 {
			data = fmt.Appendf(data, "%q,", r.cells[0])
			continue
		}
		if data = fmt.Appendf(data, `{"start":%q,"end":%q`, r.cells[0], r.cells[1]); r.cells[2] != "" {
			data = fmt.Appendf(data, `,"machines":[%s]`, strings.Join(digits.FindAllString(r.cells[2], -1), ","))
		}
		data = append(data, "},"...)
	}
	return append(data[:len(data)-1], ']')
}

var (
	digits      = regexp.MustCompile(`\d+`)
	machineList = regexp.MustCompile(`^[\d\s,;|\[\]]*$`)
	totalLabel  = regexp.MustCompile(`(?i)^(grand )?(totals?|sum):?$`)
)

// split returns the rows that are not empty, without their trailing empty cells.
func split(s string, delimiter rune) (rows []tableRow) {
	r := csv.NewReader(strings.NewReader(s))
	r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.TrimLeadingSpace = delimiter, -1, true, delimiter != '\t'
	for cells, err := r.Read(); err == nil; cells, err = r.Read() { // lazy quotes leave only EOF
		last := -1
		for i := range cells {
			if cells[i] = strings.TrimSpace(cells[i]); cells[i] != "" {
				last = i
			}
		}
		if line, _ := r.FieldPos(0); last >= 0 {
			rows = append(rows, tableRow{line, cells[:last+1]})
		}
	}
	return rows
}

// readTable returns the cells of the columns, of which a third may be missing.
func readTable(data []byte, columns []string) ([]tableRow, error) {
	s, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	var header tableRow
	var body []tableRow
	commaPlace := false // the delimiter is that of places that write decimal commas
	for _, delimiter := range ";\t," {
		rows := split(s, delimiter)
		at := slices.IndexFunc(rows, func(r tableRow) bool { return column(r, columns[0]) >= 0 })
		if at >= 0 && len(rows[at].cells) > len(header.cells) {
			header, body, commaPlace = rows[at], rows[at+1:], delimiter == ';' && len(rows[at].cells) > 1
		}
	}
	if header.cells == nil {
		if body, err = bareColumn(s, columns); err != nil {
			return nil, err
		}
		header.cells = columns
	}
	if len(body) == 0 {
		return nil, errors.New("the table holds no job")
	}
	if err := project(header, body, columns); err != nil {
		return nil, err
	}
	return body, settleNumbers(body, columns, commaPlace)
}

func column(header tableRow, name string) int {
	return slices.IndexFunc(header.cells, func(cell string) bool { return strings.EqualFold(cell, name) })
}

func bareColumn(s string, columns []string) ([]tableRow, error) {
	rows := split(s, ';')
	for len(rows) > 0 && !strings.ContainsAny(rows[0].cells[0][:min(len(rows[0].cells[0]), 1)], "0123456789+-.") {
		rows = rows[1:] // a title
	}
	if len(rows) == 0 || len(columns) > 1 {
		return nil, fmt.Errorf("no line is a header with the column %q", columns[0])
	}
	if !slices.ContainsFunc(rows, func(r tableRow) bool { return !strings.Contains(r.cells[0], ",") }) {
		return nil, fmt.Errorf(`line %d: %s may be one number or two; add a header with the column "length"`, rows[0].line, text.Quote(rows[0].cells[0]))
	}
	return rows, nil
}

func project(header tableRow, body []tableRow, columns []string) error {
	places := make([]int, len(columns))
	for i, name := range columns {
		if places[i] = column(header, name); places[i] < 0 && i < 2 {
			return fmt.Errorf("line %d: the header has no column %q", header.line, name)
		}
		if column(tableRow{cells: header.cells[places[i]+1:]}, name) >= 0 {
			return fmt.Errorf("line %d: the header has the column %q twice", header.line, name)
		}
	}
	for i, r := range body {
		if len(r.cells) > len(header.cells) {
			return fmt.Errorf("line %d has %d cells, and the header %d; quote a cell that holds the delimiter", r.line, len(r.cells), len(header.cells))
		}
		if i > 0 && i == len(body)-1 && slices.ContainsFunc(r.cells, totalLabel.MatchString) {
			return fmt.Errorf("line %d looks like a row of totals; remove it, or rename it if it is a job", r.line)
		}
		body[i].cells = make([]string, len(columns))
		for c, place := range places {
			if place >= 0 && place < len(r.cells) {
				body[i].cells[c] = r.cells[place]
			}
		}
		if cells := body[i].cells; len(cells) == 3 && !machineList.MatchString(cells[2]) {
			return fmt.Errorf("line %d: %s is no list of machine numbers, such as 0 2", r.line, text.Quote(cells[2]))
		}
	}
	return nil
}
