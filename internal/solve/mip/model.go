// Package mip writes an instance as a mixed integer program in LP format, for
// another solver. The program's optimum is the instance's, in ticks.
package mip

import (
	"errors"
	"fmt"
	"strings"
)

// mostTerms keeps a model's file to about a hundred megabytes. A test lowers it, since it takes seconds to reach.
var mostTerms = 5_000_000

var errTooLarge = errors.New("its model would have more than five million terms")

// Model is a program whose variables are all whole numbers from 0 up.
type Model struct {
	legend    string
	maximize  bool
	variables []variable
	objective []term
	rows      []row
	terms     int
}

type variable struct {
	name string
	most int64
}

type term struct {
	factor   int64
	variable int
}

type row struct {
	name     string
	terms    []term
	relation string
	limit    int64
}

// variable adds one that goes up to most, and has a cost in the objective.
func (m *Model) variable(most, cost int64, format string, args ...any) int {
	m.variables = append(m.variables, variable{fmt.Sprintf(format, args...), most})
	if cost != 0 {
		m.objective = append(m.objective, term{cost, len(m.variables) - 1})
	}
	m.terms += 3
	return len(m.variables) - 1
}

func (m *Model) row(terms []term, relation string, limit int64, format string, args ...any) {
	if len(terms) > 0 {
		m.rows = append(m.rows, row{fmt.Sprintf(format, args...), terms, relation, limit})
		m.terms += len(terms)
	}
}

func (m *Model) tooLarge() bool { return m.terms > mostTerms }

// done gives a model that has nothing to choose the objective and the row that
// readers of the format insist on.
func (m *Model) done() (*Model, error) {
	if m.tooLarge() {
		return nil, errTooLarge
	}
	if len(m.objective) == 0 || len(m.rows) == 0 {
		m.row([]term{{1, m.variable(1, 1, "none")}}, "=", 0, "nothing")
	}
	return m, nil
}

// String gives the model in LP format.
func (m *Model) String() string {
	var b strings.Builder
	for line := range strings.Lines(m.legend) {
		b.WriteString(`\ ` + line)
	}
	sum := func(name string, terms []term) {
		b.WriteString(" " + name + ":")
		for i, t := range terms {
			if i > 0 && i%8 == 0 {
				b.WriteString("\n  ")
			}
			sign, size := "+", t.factor
			if size < 0 {
				sign, size = "-", -size
			}
			if b.WriteString(" " + sign); size != 1 {
				fmt.Fprint(&b, " ", size)
			}
			b.WriteString(" " + m.variables[t.variable].name)
		}
	}
	if m.maximize {
		b.WriteString("\nMaximize\n")
	} else {
		b.WriteString("\nMinimize\n")
	}
	sum("value", m.objective)
	b.WriteString("\nSubject To\n")
	for _, r := range m.rows {
		sum(r.name, r.terms)
		fmt.Fprintf(&b, " %s %d\n", r.relation, r.limit)
	}
	b.WriteString("Bounds\n")
	for _, v := range m.variables {
		fmt.Fprintf(&b, " %s <= %d\n", v.name, v.most)
	}
	b.WriteString("Generals\n")
	for _, v := range m.variables {
		fmt.Fprintf(&b, " %s\n", v.name)
	}
	b.WriteString("End\n")
	return b.String()
}
