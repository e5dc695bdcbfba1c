package corpus

import (
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/algos"
)

// lengthFiles reads the benchmark files of a problem whose instance is a list of
// lengths and one limit: a capacity, or a number of machines.
type lengthFiles[E any] struct {
	format *Format[E, int64, int]
	// env reads the limit, and also returns the longest job that it allows.
	env func(c *cursor, s *scale, limit span) (env E, longest int64)
}

// A lengthsParser reads one instance. It hands each size and its count to item,
// and builds nothing: a short ESICUP file can stand for very many jobs, so they
// are made only for the instance that is asked for.
type lengthsParser func(c *cursor, item func(size span, count int)) (name string, limit span)

// parser reads a file that is nothing but instances.
func (f lengthFiles[E]) parser(parse lengthsParser) parser {
	return func(doc *document) ([]Entry, error) {
		c := newCursor(doc)
		entries := f.entries(c, parse)
		return entries, c.err
	}
}

// entries checks the layout of the instances up to the end of the file.
func (f lengthFiles[E]) entries(c *cursor, parse lengthsParser) (entries []Entry) {
	jobs := 0
	for c.more() {
		start := *c
		if len(entries) == maxInstances {
			c.failf(c.ahead, "%s", tooManyInstances)
		}
		name, _ := parse(c, func(size span, count int) {
			jobs += count
			if jobs > maxList {
				c.failf(size, "%s", tooManyJobs)
			}
		})
		entries = append(entries, Entry{
			Name:     strings.Clone(name),
			Problem:  f.format.problem,
			imported: func(o options) (algos.Instance[E, int64], error) { return f.build(start, parse, o) },
		})
	}
	return entries
}

func (f lengthFiles[E]) build(start cursor, parse lengthsParser, o options) (algos.Instance[E, int64], error) {
	read := func(c *cursor, s *scale) (in algos.Instance[E, int64]) {
		var grouped span // the first size whose point may group thousands
		_, limit := parse(c, func(size span, count int) {
			ticks := c.ticks(s, size)
			if grouped.text == "" && mayGroupThousands(size.text) {
				grouped = size
			}
			in.Jobs = slices.Grow(in.Jobs, count)
			for range count {
				in.Jobs = append(in.Jobs, ticks)
			}
		})
		var longest int64
		in.Env, longest = f.env(c, s, limit)
		if 1000*approximate(grouped.text) <= float64(longest)/float64(s.unit) {
			c.warnf(grouped, pointReadAsDecimal, grouped.text)
		}
		return in
	}
	return importInstance(f.format, start, o, read, func(field string) span { return placeOfField(start, parse, field) })
}

// placeOfField finds a job, or for any other field the limit.
func placeOfField(c cursor, parse lengthsParser, field string) (place span) {
	toSkip, isJob := jobIndex(field)
	_, limit := parse(&c, func(size span, count int) {
		if toSkip >= 0 {
			place, toSkip = size, toSkip-count
		}
	})
	if !isJob {
		return limit
	}
	return place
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
