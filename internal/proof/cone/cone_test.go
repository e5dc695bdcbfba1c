package cone

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/gauntlet/gauntlet/internal/arith/trace"
)

// Either answer carries its own proof, so no second solver is needed.
func TestEveryAnswerIsProved(t *testing.T) {
	const variables = 3
	rng := rand.New(rand.NewPCG(1, 2))
	answers := map[bool]int{}
	for trial := range 1500 {
		limit := []int64{2, 50, 1 << 15, 1 << 17}[trial%4] // the last two need big numbers
		s := New(variables)
		for range 8 {
			row := Row{Form: make([]int64, variables), Strict: rng.IntN(2) == 0}
			for i := range row.Form {
				row.Form[i] = rng.Int64N(2*limit+1) - limit
			}
			before := s.Len()
			s.Push(row)
			solved := s.Solve()
			answers[solved]++
			if solved {
				checkPoint(t, s)
				continue
			}
			checkContradiction(t, s)
			s.Truncate(max(before-rng.IntN(2), variables))
		}
	}
	if answers[true] < 1000 || answers[false] < 1000 {
		t.Errorf("the answers are too one-sided: %v", answers)
	}
}

// The rows are small, so that many are each other's opposites.
func TestNegatedAndCopiedRowsAreSolvedAlike(t *testing.T) {
	const variables = 3
	rng := rand.New(rand.NewPCG(5, 6))
	solve := func(s *System) bool {
		solved := s.Solve()
		if solved {
			checkPoint(t, s)
		} else {
			checkContradiction(t, s)
		}
		return solved
	}
	copied := New(variables)
	for range 500 {
		s := New(variables)
		for range 10 {
			row, held := Row{Form: trace.Form{rng.Int64N(3) - 1, rng.Int64N(3) - 1, rng.Int64N(3) - 1}, Strict: rng.IntN(2) == 0}, New(variables)
			held.Push(row)
			s.PushAll(held)
			serial := s.Serial(s.Len())
			if solved := solve(s); !solved || rng.IntN(2) == 0 {
				s.Negate(!solved)
				if got := s.Rows()[s.Len()-variables-1]; got.Strict == row.Strict || !got.Form.Plus(row.Form).IsZero() || s.Serial(s.Len()) == serial {
					t.Fatalf("%v is negated to %v", row, got)
				}
			}
			if !solve(s) {
				s.Truncate(s.Len() - 1)
			}
			copied.CopyFrom(s, variables+rng.IntN(s.Len()-variables+1))
			copied.Push(row)
			solve(copied)
		}
	}
}

func checkPoint(t *testing.T, s *System) {
	t.Helper()
	point := make([]big.Int, s.variables)
	for i, x := range s.Point() {
		point[i].SetInt64(x)
	}
	for _, r := range s.rows {
		if int64(s.bigValue(r, point).Sign()) < r.least {
			t.Fatalf("%v is no solution of %v", s.Point(), s.Rows())
		}
	}
}

func checkContradiction(t *testing.T, s *System) {
	t.Helper()
	sums, isStrict := make([]big.Int, s.variables), false
	for _, m := range s.Contradiction() {
		r := s.rows[m.Row]
		isStrict = isStrict || r.least > 0
		if m.Weight.Sign() <= 0 {
			t.Fatalf("the multiplier %v is not positive", m)
		}
		for _, term := range s.terms[r.from:r.to] {
			sums[term.variable].Add(&sums[term.variable], new(big.Int).Mul(m.Weight, big.NewInt(term.coefficient)))
		}
	}
	for i := range sums {
		if sums[i].Sign() != 0 || !isStrict {
			t.Fatalf("%v is no contradiction of %v", s.Contradiction(), s.Rows())
		}
	}
}

func TestOnlyZeroAboveZeroIsAbsurd(t *testing.T) {
	for _, strict := range []bool{false, true} {
		s := New(1)
		if s.Push(Row{Strict: strict}); s.IsAbsurd(0) != strict {
			t.Errorf("an empty row, strict: %t", strict)
		}
	}
}

// A product of powers of two wraps around to 0, which no later check would notice.
func TestNoProductWrapsAround(t *testing.T) {
	const variables = 5
	rng := rand.New(rand.NewPCG(3, 4))
	for trial := range 4000 {
		mostBits := []int{16, 16, 16, 63}[trial%4]
		UnlessOverflow(func() {
			s := New(variables)
			for range 10 {
				row := Row{Form: make([]int64, variables), Strict: rng.IntN(2) == 0}
				for _, sign := range []int64{1, -1, -1} {
					row.Form[rng.IntN(variables)] = sign << ((mostBits - 1) * rng.IntN(4) / 3)
				}
				if s.Push(row); s.Solve() {
					checkPoint(t, s)
				} else {
					checkContradiction(t, s)
					s.Truncate(s.Len() - 1)
				}
			}
		})
	}
}

// Joining two chains multiplies their entries in one pivot, and the last row then needs more than 2^63.
func TestASolutionPastAWordIsAnOverflow(t *testing.T) {
	s := New(7)
	defer func() {
		if cause := recover(); cause != any(trace.ErrOverflow) {
			t.Errorf("it ends with %v at %v", cause, s.Ray())
		}
	}()
	for _, link := range []struct {
		above, below int
		factor       int64
	}{{0, 0, 0}, {1, 0, 1 << 15}, {2, 1, 1 << 14}, {4, 3, 1 << 15}, {5, 4, 1 << 14}, {3, 2, 1}, {6, 5, 48}} {
		s.PushDifference(trace.Variable(link.above), trace.Variable(link.below).Times(link.factor), true)
		s.Solve()
	}
}
