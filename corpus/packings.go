package corpus

import (
	"errors"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
)

// A packingParser reads one instance of a bin packing format. It hands each
// size and its count to item, and builds nothing: a short ESICUP file can stand
// for very many jobs, so they are made only for the instance that is asked for.
type packingParser func(c *cursor, item func(size span, count int)) (name string, capacity span)

// readORLibrary reads a count of instances, and for each a name, a line
// "capacity n best_known" and n sizes. The best known value is not trusted.
func readORLibrary(doc *document) ([]Entry, error) {
	c := newCursor(doc)
	stated := c.next()
	n := c.count(stated, "the number of instances")
	entries := packings(c, func(c *cursor, item func(span, int)) (string, span) {
		name := c.next()
		header := c.row(3, `the OR-Library line "capacity n best_known"`)
		sizes(c, header[1], item)
		return name.text, header[0]
	})
	c.agree(stated, n, len(entries), "instances")
	return entries, c.err
}

// readBPPLIB reads n, the capacity and n sizes.
func readBPPLIB(doc *document) ([]Entry, error) {
	c := newCursor(doc)
	entries := packings(c, func(c *cursor, item func(span, int)) (string, span) {
		stated := c.next()
		capacity := c.row(1, "the capacity of a BPPLIB file")[0]
		sizes(c, stated, item)
		return "", capacity
	})
	return entries, c.err
}

// sizes reads the numbers up to the next name, and checks their stated count.
func sizes(c *cursor, stated span, item func(span, int)) {
	n, found := c.count(stated, "the number of items"), 0
	for c.ahead.numeric() {
		for word := range c.next().eachWord() {
			if found++; found <= n {
				item(word, 1)
			}
		}
	}
	// A name is followed by a header; any other word is a size gone wrong.
	after := *c
	if after.next(); c.more() && len(after.ahead.words(2)) < 2 {
		c.expected(c.ahead, "a size")
	}
	c.agree(stated, n, found, "items")
}

// readESICUP reads, for each instance, 'name', the number of distinct sizes,
// the capacity and the lines "size count".
func readESICUP(doc *document) ([]Entry, error) {
	c := newCursor(doc)
	entries := packings(c, func(c *cursor, item func(span, int)) (string, span) {
		name := c.next()
		stated := c.row(1, "the number of distinct sizes")[0]
		n := c.count(stated, "the number of distinct sizes")
		capacity := c.row(1, "the capacity")[0]
		found, jobs := 0, 0
		for ; c.more() && c.ahead.text[0] != '\''; found++ {
			row := c.row(2, `a line "size count"`)
			count := c.count(row[1], "the number of items")
			if jobs += count; jobs > maxList {
				c.failf(row[1], "%s", tooManyJobs)
			}
			item(row[0], count)
		}
		c.agree(stated, n, found, "sizes")
		return strings.TrimSpace(strings.Trim(name.text, "'")), capacity
	})
	return entries, c.err
}

// packings checks the layout of the instances up to the end of the file.
func packings(c *cursor, parse packingParser) (entries []Entry) {
	for c.more() {
		start := *c
		if len(entries) == maxInstances {
			c.failf(c.ahead, "%s", tooManyInstances)
		}
		name, _ := parse(c, func(span, int) {})
		entries = append(entries, Entry{
			Name:     strings.Clone(name),
			Problem:  BinPack.problem,
			imported: func() (binpack.Instance, error) { return buildPacking(start, parse) },
		})
	}
	return entries
}

func buildPacking(start cursor, parse packingParser) (binpack.Instance, error) {
	in, unit, err := scaled(0, func(s *scale) (in binpack.Instance, _ error) {
		c := start
		_, capacity := parse(&c, func(size span, count int) {
			ticks := c.ticks(s, size)
			in.Jobs = slices.Grow(in.Jobs, count)
			for range count {
				in.Jobs = append(in.Jobs, ticks)
			}
		})
		in.Env.Capacity = c.ticks(s, capacity)
		return in, c.err
	})
	if err != nil {
		return binpack.Instance{}, err
	}
	in.Unit = unit
	err = binpack.Validate(in)
	if input, ok := errors.AsType[*algos.InputError](err); ok {
		return binpack.Instance{}, start.doc.errorAt(placeInPacking(start, parse, input.Field).offset, input.Field, input.Cause)
	}
	return in, err
}

// placeInPacking finds a job, or for any other field the capacity.
func placeInPacking(c cursor, parse packingParser, field string) (place span) {
	toSkip, isJob := jobIndex(field)
	_, capacity := parse(&c, func(size span, count int) {
		if toSkip >= 0 {
			place, toSkip = size, toSkip-count
		}
	})
	if !isJob {
		return capacity
	}
	return place
}
