package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/files/atomicfile"
	"github.com/gauntlet/gauntlet/internal/judge"
	"github.com/gauntlet/gauntlet/internal/names"
	"github.com/gauntlet/gauntlet/props"
)

// A claimTable is one [[claim]] of a claims file.
type claimTable struct {
	line   int
	values map[string]any
	lines  map[string]int // of its keys
}

// readClaimsFile adds the problems that a claims file declares, and returns its claims.
func (known *registry) readClaimsFile(path string) ([]claimTable, error) {
	source, err := readTOML(path)
	if err != nil {
		return nil, err
	}
	tables, err := locateTables(source)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	// The reader of declarations checks the syntax of the whole file.
	if _, err := known.declare(path, source); err != nil {
		return nil, err
	}
	if len(tables) == 0 {
		return nil, fmt.Errorf("%s: it holds no claim; each begins with a line [[claim]]", path)
	}
	var document struct {
		Claim []map[string]any `toml:"claim"`
	}
	if err := toml.Unmarshal([]byte(source), &document); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for i := range tables {
		tables[i].values = document.Claim[i]
	}
	return tables, nil
}

// An expression is a table's heading, or a key with its value.
type expression struct {
	kind unstable.Kind
	// path is the whole name of the table or key: [claim with other] for a key under [claim.with].
	path  []string
	line  int
	value string // of a key, as it is written
}

// expressions yields those of a TOML file, up to any fault in its syntax.
func expressions(source string) iter.Seq[expression] {
	return func(yield func(expression) bool) {
		var parser unstable.Parser
		parser.Reset([]byte(source))
		var table []string
		// Lines are counted as they pass: the parser's Shape counts from the top each time.
		line, counted := 1, 0
		for parser.NextExpression() {
			node := parser.Expression()
			e := expression{kind: node.Kind}
			for keys := node.Key(); keys.Next(); {
				offset := int(keys.Node().Raw.Offset)
				line += strings.Count(source[counted:offset], "\n")
				counted = offset
				e.path = append(e.path, string(keys.Node().Data))
			}
			e.line = line
			if node.Kind == unstable.KeyValue {
				e.path, e.value = slices.Concat(table, e.path), string(node.Value().Data)
			} else {
				table = e.path
			}
			if !yield(e) {
				return
			}
		}
	}
}

// locateTables refuses all that is not a [[claim]] or one of its keys. It stops
// without an error where the syntax is wrong.
func locateTables(source string) (tables []claimTable, err error) {
	for e := range expressions(source) {
		inClaim := len(tables) > 0 && e.path[0] == "claim" && len(e.path) > 1
		switch name := strings.Join(e.path, "."); {
		case e.path[0] == "problem" && (len(e.path) > 1 || e.kind == unstable.Table): // it has a reader of its own
		case e.kind == unstable.ArrayTable && name == "claim":
			tables = append(tables, claimTable{line: e.line, lines: map[string]int{}})
		case inClaim && (e.kind == unstable.KeyValue || e.kind == unstable.Table && len(e.path) == 2):
			key, lines := e.path[1], tables[len(tables)-1].lines
			if len(e.path) == 2 && lines[key] != 0 {
				return nil, fmt.Errorf("line %d: the key %.60q is given twice; several values go in a list", e.line, key)
			}
			lines[key] = cmp.Or(lines[key], e.line)
		case e.kind != unstable.KeyValue:
			return nil, fmt.Errorf("line %d: unknown table %.60q; each claim begins with a line [[claim]]", e.line, name)
		case name != "version":
			return nil, fmt.Errorf("line %d: unknown key %.60q before the first [[claim]]", e.line, name)
		case e.value != "1":
			return nil, fmt.Errorf("line %d: this release reads a claims file of version 1, and this one has version %.20s", e.line, e.value)
		}
	}
	return tables, nil
}

// spell writes a TOML value as the values of a flag.
func spell(value any) (values []string, err error) {
	switch v := value.(type) {
	case string, int64, bool:
		return []string{fmt.Sprint(v)}, nil
	case float64:
		return []string{strconv.FormatFloat(v, 'f', -1, 64)}, nil
	case map[string]any: // as in with = {other = "nf"}
		for _, name := range slices.Sorted(maps.Keys(v)) {
			values = append(values, fmt.Sprint(name, "=", v[name]))
		}
	case []any:
		for _, item := range v {
			more, err := spell(item)
			if err != nil {
				return nil, err
			}
			values = append(values, more...)
		}
	}
	if values == nil {
		return nil, errors.New("it needs a string, a number, true or false, or a list that is not empty")
	}
	return values, nil
}

// A fileClaim is a table that has been read as the flags of a hunt.
type fileClaim struct {
	huntFlags
	id, algorithm, expect string
	problem               *problem
	record                corpus.Record
	table                 claimTable
	place                 string // for messages
}

// notKeys are the flags of hunt that are about the whole run.
var notKeys = map[string]string{
	"shard": "verify runs no shards", "json": "give --json to verify", "report": "give --report to verify",
	"svg": "give --svg to verify", "tikz": "give --tikz to verify",
}

func (known *registry) readClaim(path string, t claimTable) (*fileClaim, error) {
	c := &fileClaim{table: t, place: fmt.Sprintf("%s: line %d", path, t.line)}
	holder, problemName := new(cobra.Command), ""
	flags := holder.Flags()
	flags.StringVar(&c.id, "id", "", "")
	flags.StringVar(&problemName, "problem", "", "")
	flags.StringVar(&c.algorithm, "algorithm", "", "")
	flags.StringVar(&c.expect, "expect", "holds", "")
	known.defineHuntFlags(holder, &c.huntFlags)
	at := func(key string, err error) error {
		return fmt.Errorf("%s: line %d: %w", path, cmp.Or(t.lines[key], t.line), err)
	}
	for _, key := range slices.SortedFunc(maps.Keys(t.values), func(x, y string) int { return t.lines[x] - t.lines[y] }) {
		if err := setKey(flags, key, t.values[key]); err != nil {
			return nil, at(key, err)
		}
	}
	for _, key := range []string{"id", "problem", "algorithm"} {
		if flags.Lookup(key).Value.String() == "" {
			return nil, at(key, fmt.Errorf("the claim needs the key %s", key))
		}
	}
	if expectations := []string{"holds", "refuted"}; !slices.Contains(expectations, c.expect) {
		return nil, at("expect", unknown("expectation", c.expect, expectations))
	}
	var err error
	if c.problem, err = known.find(problemName); err != nil {
		return nil, at("problem", err)
	}
	domain, err := known.domain(flags, c.problem)
	if err == nil {
		c.record, err = c.statement.record(problemName, c.algorithm, domain)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: line %d: %w", path, t.lineOf(err), err)
	}
	return c, nil
}

// blame says which key of a claim, or flag of hunt, an error is about.
func blame(key string, err error) error { return &judge.PartError{Part: key, Err: err} }

// lineOf is the line of the key that an error is about, or else that of the table.
func (t claimTable) lineOf(err error) int {
	blamed, ok := errors.AsType[*judge.PartError](err)
	if !ok {
		return t.line
	}
	if blamed.Part == judge.PartPrecondition {
		return t.lines["assume"]
	}
	return cmp.Or(t.lines[blamed.Part], t.line)
}

func setKey(flags *pflag.FlagSet, key string, value any) error {
	if why, refused := notKeys[key]; refused {
		return fmt.Errorf("%s is no key of a claim: %s", key, why)
	}
	flag := flags.Lookup(key)
	if flag == nil && key == "problems" {
		return errors.New("problems is no key of a claim: declare the problem in this file, or give --problems to verify")
	}
	if flag == nil {
		var keys []string
		flags.VisitAll(func(f *pflag.Flag) {
			if notKeys[f.Name] == "" {
				keys = append(keys, f.Name)
			}
		})
		return fmt.Errorf("unknown key %.60q%s; the keys are %s", key, names.Hint(key, keys), strings.Join(keys, ", "))
	}
	values, err := spell(value)
	if _, repeats := flag.Value.(pflag.SliceValue); err == nil && len(values) > 1 && !repeats {
		err = errors.New("it takes one value, and not a list")
	}
	for _, v := range values {
		if err == nil {
			err = flags.Set(key, v)
		}
	}
	if err != nil {
		return fmt.Errorf("%s: %w", key, err)
	}
	return nil
}

// fileClaims returns the entries of a claims file that the prefixes select. The
// whole file is checked, and those entries' algorithms are found, before any is run.
// given are the search flags of the command line, which go before the file's.
func fileClaims(out *output, known *registry, path string, prefixes []string, given *pflag.FlagSet) ([]catalogue.Entry, error) {
	tables, err := known.readClaimsFile(path)
	if err != nil {
		return nil, err
	}
	var all []catalogue.Entry
	claims := map[string]*fileClaim{}
	for _, t := range tables {
		c, err := known.readClaim(path, t)
		if err != nil {
			return nil, err
		}
		if earlier := claims[c.id]; earlier != nil {
			return nil, fmt.Errorf("%s: the id %.60q is that of the claim on line %d too", c.place, c.id, earlier.table.line)
		}
		claims[c.id] = c
		statement := shownAs(c.algorithm) + ": " + cmp.Or(c.record.Bound, "it makes only legal moves")
		all = append(all, catalogue.Entry{ID: c.id, Statement: statement, Source: c.place, False: c.expect == "refuted"})
	}
	entries, err := selectFrom(all, prefixes)
	for i, e := range entries {
		c := claims[e.ID]
		tried, err := c.problem.withPatience(cmp.Or(known.patience, c.Patience)).claimOf(filepath.Dir(path), c.record)
		if err == nil {
			err = c.placeFiles(filepath.Dir(path))
		}
		if err != nil {
			return nil, fmt.Errorf("%s: line %d: claim %s: %w", path, c.table.lineOf(err), c.id, err)
		}
		entries[i].Checks = catalogue.Of(c.check(out, tried, given))
	}
	return entries, err
}

// placeFiles makes the paths that a claim writes to relative to dir, and checks that they can be written.
func (c *fileClaim) placeFiles(dir string) error {
	place := func(key string, path *string, probe func(string) error) error {
		if *path == "" {
			return nil
		}
		if !filepath.IsAbs(*path) {
			*path = filepath.Join(dir, *path)
		}
		if err := probe(*path); err != nil {
			return blame(key, fmt.Errorf("%s: cannot %w", key, err))
		}
		return nil
	}
	return cmp.Or(place("checkpoint", &c.Checkpoint, atomicfile.Probe), place("save", &c.save, atomicfile.ProbeFolder))
}

func (c *fileClaim) check(out *output, tried claim, given *pflag.FlagSet) catalogue.Whole {
	return func(ctx context.Context, flags props.Options) props.Result {
		o := c.HuntOptions
		o.Patience = cmp.Or(flags.Patience, o.Patience)
		if given.Changed("seed") {
			o.Seed = flags.Seed
		}
		if given.Changed("workers") {
			o.Workers = flags.Workers
		}
		if given.Changed("cases") || given.Changed("budget") {
			o.Cases, o.Budget = flags.Cases, flags.Budget
		}
		var r props.Result
		if o.Checkpoint == "" {
			r = c.problem.check(ctx, tried, o.Options)
		} else { // only a hunt keeps one
			r = c.problem.hunt(ctx, tried, o)
		}
		if c.save != "" && r.Failure == nil {
			r.Failure = out.saveFindings(c.save, c.record, "gauntlet verify, claim "+c.id, r)
		}
		return r
	}
}
