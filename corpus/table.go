package corpus

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/files/text"
)

// InstanceWithJobs is [Format.Instance] with the jobs taken from a table, as a
// spreadsheet saves one. It has a column "length", or just one that can be the
// length, or is a bare column or list of numbers; for k-track it has "start",
// "end" and perhaps "machines". A column "count" repeats its row. name stands for
// the table in errors, and in the warnings that [Entry.OnWarning] receives.
func (f *Format[E, J, D]) InstanceWithJobs(e Entry, name string, table []byte) (in algos.Instance[E, J], err error) {
	d := f.newDraft()
	err = e.readWithTable(d, f.table, name, table)
	d.in.Name = e.Name
	return d.in, err
}

func (e Entry) readWithTable(d draft, shape tableShape, name string, table []byte) error {
	if e.doc == nil || e.imported != nil {
		return errors.New("a table of jobs goes with a JSON instance")
	}
	o := e.readOptions()
	isJob := func(job string) bool {
		defer d.discard()
		alone := &tableJobs{[]tableJob{{count: 1, json: job}}, name}
		return readInstance(d, e.doc, e.root, 0, options{round: o.round, decimals: o.decimals}, alone) == nil
	}
	t, err := readTable(table, shape, isJob)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	o.report(name, &t.warnings)
	for range e.root.Member("jobs").Items() {
		o.warn(fmt.Sprintf("%s: the jobs of %s are not read: those of %s take their place", e.doc.name, text.Quote(e.Name), name))
		break
	}
	return readInstance(d, e.doc, e.root, 0, o, &tableJobs{t.jobs, name})
}

// A tableShape is the columns that make a problem's job. With one number, a job
// is that number. With more it is an object, whose fields are named as the columns.
type tableShape struct {
	numbers []column
	list    column // of machines; a table may leave it out
}

func (s tableShape) columnNames() string {
	var names []string
	for _, c := range s.numbers {
		names = append(names, c.name)
	}
	if s.list.name != "" {
		names = append(names, s.list.name)
	}
	return strings.Join(append(names, countColumn.name), ", ")
}

// A table is a table of jobs as it is being read.
type table struct {
	text  string
	shape tableShape
	// isJob reports whether the instance could hold a job, given as JSON. A reading
	// that gives no valid job is ruled out.
	isJob func(json string) bool

	delimiter byte
	header    tableRow
	list      iter.Seq[tableRow] // the jobs, if they stand side by side
	// The places of the columns in a row, from 0. A missing one is at -1.
	numberPlaces          []int
	listPlace, countPlace int

	marks decimalMarks
	jobs  []tableJob
	// doubt is the least of the numbers whose point may group thousands, and its
	// job if it does.
	doubt struct {
		cell    string
		grouped tableJob
	}
	warnings warnings
}

// A tableJob is a row's job as JSON, and how often it comes.
type tableJob struct {
	line, count int
	json        string
}

func readTable(data []byte, shape tableShape, isJob func(string) bool) (*table, error) {
	s, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	if strings.TrimSpace(s) == "" {
		return nil, errors.New("the file is empty")
	}
	if shape.numbers == nil {
		shape.numbers = []column{lengthColumn}
	}
	t := &table{text: s, shape: shape, isJob: isJob, listPlace: -1, countPlace: -1}
	for _, step := range []func() error{t.findHeader, t.findColumns, t.readJobs} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	if len(t.header.cells) > 1 {
		t.warnOfUnreadColumns()
	}
	if t.doubt.cell != "" && isJob(t.doubt.grouped.json) {
		t.warnings.addf(t.doubt.grouped.line, pointReadAsDecimal, t.doubt.cell)
	}
	return t, nil
}

// survey checks the layout of the rows, counts them, and learns the decimal mark.
func (t *table) survey() (rows int, err error) {
	t.marks.semicolons = t.delimiter == ';' && len(t.header.cells) > 1
	for row := range t.body() {
		rows++
		switch width := len(t.header.cells); {
		case rows > maxList:
			return 0, fmt.Errorf("line %d: %s", row.line, tooManyJobs)
		case len(row.cells) > width, t.delimiter == ' ' && len(row.cells) < width:
			return 0, fmt.Errorf("line %d has %d cells, and the header %d; quote a cell that holds the delimiter", row.line, len(row.cells), width)
		}
		for _, cell := range row.cells {
			if strings.Contains(cell, "\n") && strings.IndexByte(cell, t.delimiter) >= 0 && digits.MatchString(cell) {
				t.warnings.addf(row.line, "the cell %s runs on to line %d; if those lines are jobs, remove its stray quotes",
					text.Quote(cell), row.line+strings.Count(cell, "\n"))
			}
		}
		for _, place := range t.numberPlaces {
			t.marks.observe(row.cell(place))
		}
	}
	return rows, nil
}

func (t *table) readJobs() error {
	rows, err := t.survey()
	if err != nil {
		return err
	}
	t.jobs = make([]tableJob, 0, rows)
	var totals totalsFinder
	jobs := 0
	for row := range t.body() {
		job, err := t.readJob(row)
		if err != nil {
			return fmt.Errorf("line %d: %w", row.line, err)
		}
		t.jobs = append(t.jobs, job)
		if err := totals.check(t, row, approximate(job.json), job.count, len(t.jobs) == rows); err != nil {
			return err
		}
		jobs += job.count
		if jobs > maxList {
			return fmt.Errorf("line %d: %s", row.line, tooManyJobs)
		}
	}
	if jobs == 0 {
		return errNoJob
	}
	return nil
}

// approximate returns a decimal number's value, and NaN for anything else.
func approximate(spelling string) float64 {
	f, err := strconv.ParseFloat(spelling, 64)
	if err != nil {
		return math.NaN()
	}
	return f
}

var (
	digits      = regexp.MustCompile(`\d+`)
	machineList = regexp.MustCompile(`^[\d\s,;|\[\]]*$`)
)

func (t *table) readJob(row tableRow) (tableJob, error) {
	job := tableJob{line: row.line, count: 1}
	numbers := make([]string, len(t.numberPlaces))
	newDoubt := false
	for i, place := range t.numberPlaces {
		spelling, doubtful, err := t.marks.read(t.shape.numbers[i], row.cell(place))
		if err != nil {
			return job, err
		}
		numbers[i] = spelling
		if doubtful && (t.doubt.cell == "" || approximate(spelling) < approximate(t.doubt.cell)) {
			t.doubt.cell, newDoubt = spelling, true
		}
	}
	list := row.cell(t.listPlace)
	if list != "" && !machineList.MatchString(list) {
		return job, fmt.Errorf("%s is no list of machine numbers, such as 0 2", text.Quote(list))
	}
	job.json = t.shape.json(numbers, list)
	if newDoubt {
		for i := range numbers {
			numbers[i] = strings.Replace(numbers[i], ".", "", 1)
		}
		t.doubt.grouped = tableJob{row.line, 1, t.shape.json(numbers, list)}
	}
	if t.countPlace < 0 {
		return job, nil
	}
	var err error
	if job.count, err = readCount(row.cell(t.countPlace)); err != nil {
		return job, fmt.Errorf("column %s: %w", text.Quote(t.header.cells[t.countPlace]), err)
	}
	if job.count == 0 {
		t.warnings.addf(row.line, "%s has a count of 0, and gives no job", t.quote(row))
	}
	return job, nil
}

// json spells a job as an instance would.
func (s tableShape) json(numbers []string, list string) string {
	if len(numbers) == 1 {
		if json.Valid([]byte(numbers[0])) {
			return numbers[0]
		}
		return strconv.Quote(numbers[0])
	}
	var fields []string
	for i, c := range s.numbers {
		fields = append(fields, fmt.Sprintf("%q:%q", c.name, numbers[i]))
	}
	if list != "" {
		fields = append(fields, fmt.Sprintf("%q:[%s]", s.list.name, strings.Join(digits.FindAllString(list, -1), ",")))
	}
	return "{" + strings.Join(fields, ",") + "}"
}

// tableJobs are the jobs of a table, and its name.
type tableJobs struct {
	rows []tableJob
	name string
}

func (s tableJobs) read(r *reader, into draft) {
	if r.err != nil {
		return
	}
	total := 0
	for _, row := range s.rows {
		total += row.count
	}
	into.makeJobs(total)
	job := 0
	own := &reader{doc: &document{}, scale: r.scale}
	listed := 0 // bytes of JSON that the jobs stand for
	for _, row := range s.rows {
		listed += row.count * len(row.json)
		if listed > text.MaxSize {
			r.err = fmt.Errorf("%s: line %d: with each job written out, %w", s.name, row.line, text.ErrTooLarge)
			return
		}
		own.root = value{Text: row.json}
		for range row.count { // each is read anew, so that no two share a list
			into.readJob(own, own.root, job)
			job++
			if own.err != nil {
				r.err = fmt.Errorf("%s: line %d: %w", s.name, row.line, errors.Unwrap(own.err))
				return
			}
		}
	}
}
