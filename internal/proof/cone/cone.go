// Package cone decides exactly whether homogeneous inequalities, strict and weak,
// have a common solution. It gives a point in whole numbers, or the multipliers
// that add the inequalities up to 0 > 0.
//
// The rows are a stack, since a search adds a few and takes them back. Solutions
// can be scaled, so f > 0 is solved as f ≥ 1. The method is the dual simplex on
// the least sum of the variables, without fractions, and each solve starts from
// the basis of the one below it on the stack.
package cone

import (
	"math/big"
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/arith/trace"
)

// Row says that a form is at least 0, or above 0 if it is Strict.
type Row struct {
	Form   trace.Form
	Strict bool
}

// Multiplier is the weight of one row of the stack in a contradiction.
type Multiplier struct {
	Row    int
	Weight *big.Int
}

// System is a stack of rows. The first say that each variable is at least 0. A
// row is kept divided by the greatest common divisor of its coefficients, and
// multipliers refer to it so.
type System struct {
	variables int
	rows      []sparseRow
	terms     []term // of all rows
	pushed    int

	// bases[:height] are those of the solves that are still on the stack.
	bases  []*basis
	height int

	// entering is the latest row that was written in terms of a basis.
	entering []int64
	// blocked is the row that the latest failed solve could not satisfy, and
	// bigProof its proof if it needed big numbers.
	// If another row is enough to contradict it, that is opposite, which is otherwise -1.
	blocked  int
	opposite int
	bigProof []Multiplier
}

type term struct {
	variable    int
	coefficient int64
}

type sparseRow struct {
	from, to int   // in terms
	least    int64 // 1 if it is strict, or else 0
	isLarge  bool  // for arithmetic in machine words
	// isImplied says that the row follows from those below it.
	isImplied bool
	// hash is the [trace.Form.Hash] of its terms.
	hash uint64
	// serial counts the rows that were ever pushed before it.
	serial int
}

// New returns the system of variables that are at least 0.
func New(variables int) *System {
	s := &System{variables: variables, entering: make([]int64, variables), height: 1}
	first := newBasis(variables)
	first.rows, first.determinant = variables, 1
	for i := range variables {
		s.Push(Row{Form: trace.Variable(i)})
		first.tight[i] = i
		first.edge(i)[i] = 1
		first.edge(i)[variables] = 1
	}
	s.bases = []*basis{first}
	return s
}

// Len returns the number of rows.
func (s *System) Len() int { return len(s.rows) }

// Push adds rows.
func (s *System) Push(rows ...Row) {
	for _, r := range rows {
		s.PushDifference(r.Form, nil, r.Strict)
	}
}

// PushDifference adds the row of the form f − g, without allocating.
func (s *System) PushDifference(f, g trace.Form, strict bool) {
	row := sparseRow{from: len(s.terms), to: len(s.terms), serial: s.pushed}
	s.pushed++
	count := max(len(f), len(g))
	terms := slices.Grow(s.terms, count)[:row.from+count]
	for i := range count {
		var c int64
		if i < len(f) {
			c = f[i]
		}
		if i < len(g) && g[i] != 0 {
			c = trace.Add(c, -g[i])
		}
		terms[row.to] = term{i, c}
		if c != 0 {
			row.to++
		}
	}
	s.terms = terms[:row.to]
	terms = terms[row.from:row.to]
	var divisor int64
	for i := 0; i < len(terms) && divisor != 1; i++ {
		if c := terms[i].coefficient; c == 1 || c == -1 {
			divisor = 1
		} else {
			divisor = ints.GCD(c, divisor)
		}
	}
	for i := range terms {
		t := &terms[i]
		if divisor > 1 {
			t.coefficient /= divisor
		}
		if max(t.coefficient, -t.coefficient) >= largeCoefficient {
			row.isLarge = true
		}
		row.hash += uint64(t.coefficient) * trace.HashOf(t.variable)
	}
	if strict {
		row.least = 1
	}
	s.rows = append(s.rows, row)
}

// PushAll adds the rows that were pushed on a system with the same variables. For
// rows that are needed again and again, that is quicker than [System.Push].
func (s *System) PushAll(other *System) {
	first := other.rows[other.variables-1].to
	shift := len(s.terms) - first
	s.terms = append(s.terms, other.terms[first:]...)
	for _, r := range other.rows[other.variables:] {
		r.from, r.to, r.serial = r.from+shift, r.to+shift, s.pushed
		s.pushed++
		s.rows = append(s.rows, r)
	}
}

// Negate replaces the last row by the one that holds just where it does not. isImplied
// says that the new one follows from the others, so no solution has to be tested against it.
func (s *System) Negate(isImplied bool) {
	row := s.rows[len(s.rows)-1]
	terms := s.terms
	s.Truncate(len(s.rows) - 1)
	for i := row.from; i < row.to; i++ {
		terms[i].coefficient = -terms[i].coefficient
	}
	row.least, row.hash, row.isImplied, row.serial = 1-row.least, -row.hash, isImplied, s.pushed
	s.pushed++
	s.rows, s.terms = append(s.rows, row), terms
}

// Serial identifies the first length rows. It changes once one of them is taken back.
func (s *System) Serial(length int) int { return s.rows[length-1].serial }

// FirstReaching returns the first row, from a given one on, that mentions a variable or a
// later one. If none does, it returns the number of rows.
func (s *System) FirstReaching(from, variable int) int {
	for i := from; i < len(s.rows); i++ {
		if r := &s.rows[i]; r.to > r.from && s.terms[r.to-1].variable >= variable {
			return i
		}
	}
	return len(s.rows)
}

// CopyFrom replaces the rows by the first length rows of a system with the same
// variables. Those must never be taken back.
func (s *System) CopyFrom(other *System, length int) {
	s.rows = append(s.rows[:0], other.rows[:length]...)
	s.terms = append(s.terms[:0], other.terms[:s.rows[length-1].to]...)
	height := other.height
	for other.bases[height-1].rows > length {
		height--
	}
	start := other.bases[height-1]
	s.bases[0].copyFrom(start)
	s.bases[0].rows, s.bases[0].isForeign = start.rows, start.isForeign
	s.height, s.pushed = 1, other.pushed
}

// Truncate takes back all rows but the first length.
func (s *System) Truncate(length int) {
	s.rows = s.rows[:length]
	s.terms = s.terms[:s.rows[length-1].to]
	for s.bases[s.height-1].rows > length {
		s.height--
	}
}

// IsAbsurd reports whether a row from the given one on reads 0 > 0.
func (s *System) IsAbsurd(from int) bool {
	for _, r := range s.rows[from:] {
		if r.from == r.to && r.least > 0 {
			return true
		}
	}
	return false
}

// Rows returns a copy of the rows that were pushed.
func (s *System) Rows() []Row {
	rows := slices.Grow([]Row(nil), len(s.rows)-s.variables)
	memory := make(trace.Form, (len(s.rows)-s.variables)*s.variables)
	for i, r := range s.rows[s.variables:] {
		form := slices.Clip(memory[i*s.variables:][:s.variables])
		for _, t := range s.terms[r.from:r.to] {
			form[t.variable] = t.coefficient
		}
		rows = append(rows, Row{form, r.least > 0})
	}
	return rows
}

// Ray returns some multiple of Point, which lasts until the rows change.
func (s *System) Ray() []int64 { return s.bases[s.height-1].solution }

// Point returns a solution in lowest terms, after Solve has returned true. If
// just one row is strict, it is on an extreme ray of the cone of the others.
func (s *System) Point() []int64 {
	point := slices.Clone(s.Ray())
	trace.Form(point).Reduce(0)
	return point
}

// Contradiction returns positive multipliers, right after Solve has returned
// false. The rows' forms times these add up to 0, and one of the rows is strict.
func (s *System) Contradiction() []Multiplier {
	if s.bigProof != nil {
		return s.bigProof
	}
	if s.opposite >= 0 {
		return []Multiplier{{s.blocked, big.NewInt(1)}, {s.opposite, big.NewInt(1)}}
	}
	b := s.bases[s.height]
	proof := []Multiplier{{s.blocked, big.NewInt(b.determinant)}}
	for k, weight := range s.entering {
		if weight != 0 {
			proof = append(proof, Multiplier{b.tight[k], big.NewInt(-weight)})
		}
	}
	return proof
}

// UnlessOverflow calls f, and abandons it at a number that outgrows 64 bits.
func UnlessOverflow(f func()) (isFinished bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != any(trace.ErrOverflow) {
			panic(cause)
		}
	}()
	f()
	return true
}
