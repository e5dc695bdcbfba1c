package expr

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

var names = []string{"alg", "opt"}

func mustParse(t *testing.T, text string) *Statement {
	t.Helper()
	s, err := Parse(text, names)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func truth(r Reading) string {
	return [...]string{"false", "undefined", "true"}[r.standing()+1]
}

func TestEachRelationOnEachSide(t *testing.T) {
	for symbol, want := range map[string]string{
		"<=": "true true false", "<": "true false false", ">=": "false true true", ">": "false false true",
		"==": "false true false", "!=": "true false true", "≤": "true true false",
	} {
		var got, negated []string
		for alg := range int64(3) {
			vars := []rational.Number{rational.Int(alg), rational.Int(1)}
			got = append(got, truth(mustParse(t, "alg "+symbol+" opt").Read(vars)))
			negated = append(negated, truth(mustParse(t, "!(alg "+symbol+" opt)").Read(vars)))
		}
		opposite := strings.NewReplacer("true", "false", "false", "true").Replace(want)
		if strings.Join(got, " ") != want || strings.Join(negated, " ") != opposite {
			t.Errorf("0, 1, 2 %s 1: %v, and negated %v; want %s", symbol, got, negated, want)
		}
	}
}

func TestStatements(t *testing.T) {
	for _, c := range []struct {
		why, text string
		alg, opt  int64
		want      string
	}{
		{"a factor may stand before a name", "alg == 17/10 opt", 17, 10, "true"},
		{"and so may a bracket", "alg == (2 - 1/2) opt", 3, 2, "true"},
		{"floor rounds down", "alg <= floor(17/10 opt)", 6, 3, "false"},
		{"also below zero", "floor(-alg/2) == -2 && ceil(-alg/2) == -1", 3, 0, "true"},
		{"ceil rounds up", "alg <= ceil(17/10 opt)", 6, 3, "true"},
		{"min and max take several", "min(alg, opt, 9) == 2 && max(1, alg, opt) == 5", 5, 2, "true"},
		{"a negative divisor turns the sign", "alg/(0 - opt) < 0 && floor(alg/(0 - opt)) == -3", 5, 2, "true"},
		{"an exponent must be whole", "4^(alg/2) == 4", 1, 0, "undefined"},
		{"abs", "abs(opt - alg) == 3", 5, 2, "true"},
		{"a power binds before a sign", "-opt^2 == -9 && opt^-1 == 1/3 && 2^opt == 8", 0, 3, "true"},
		{"a chain needs all its links", "opt <= alg <= 2*opt", 5, 2, "false"},
		{"and binds before or", "alg == 1 || alg == 2 && opt == 9", 1, 0, "true"},
		{"a negation goes through and", "!(alg == 1 && opt == 9)", 1, 0, "true"},
		{"the first part counts", "alg <= opt; alg <= 100*opt", 2, 1, "false"},
		{"the last part counts", "alg <= 100*opt; alg <= opt", 2, 1, "false"},
		{"a positive number over 0 is infinite", "opt/alg <= 2", 0, 1, "false"},
		{"a negative one is below all", "-opt/alg <= -2", 0, 1, "true"},
		{"0/0 has no value", "opt/alg <= 2", 0, 0, "undefined"},
		{"nor has infinity less infinity", "opt/alg - 1/alg <= 2", 0, 1, "undefined"},
		{"a number over infinity is 0", "1/(opt/alg) == 0", 0, 1, "true"},
		{"an undefined part hides no false one", "opt/alg <= 2; alg >= 1", 0, 0, "false"},
		{"an undefined part leaves a true one open", "opt/alg <= 2; alg >= 0", 0, 0, "undefined"},
		{"a guard covers it", "alg == 0 || opt/alg <= 2", 0, 0, "true"},
		{"products pass 64 bits", "alg*alg < alg*alg + 1", 1 << 60, 0, "true"},
		{"and so does a cross-multiplication", "(alg - 1)/1000 < opt/1001 && (0 - opt)/1001 < alg/1000", 1 << 52, 1<<52 + 1<<43, "true"},
		{"so does a multiple", "alg < 1000*opt", 1, 1 << 61, "true"},
		{"a product of two variables is no line", "(alg + 1)*(opt + 1) == 24", 3, 5, "true"},
		{"a root beside an infinity has its sign", "sqrt(2)/alg > 9 && (1 - sqrt(2))*(1/alg) < 0 && min(1/alg, sqrt(2)) < 2", 0, 0, "true"},
		{"roots are exact", "sqrt(2)*sqrt(8) == 4 && sqrt(opt)^2 == opt", 0, 7, "true"},
		{"nested roots too", "sqrt(3 + 2*sqrt(2)) == 1 + sqrt(2)", 0, 0, "true"},
		{"a quotient of equal roots", "1/(sqrt(2) + sqrt(2)) == sqrt(2)/4", 0, 0, "true"},
		{"floats would call this a tie", "alg < sqrt(2)*opt", 2470433131948081, 1746860020068409, "true"},
		{"and this, from the other side", "alg < sqrt(2)*opt", 5964153172084899, 4217293152016490, "false"},
		{"the floor of a root just short of whole", "floor(sqrt(opt^2 - 1)) == opt - 1", 0, 1 << 60, "true"},
		{"the ceiling of a root", "ceil(sqrt(opt^2 + 1)) == opt + 1", 0, 1 << 60, "true"},
		{"a negative number has no root", "sqrt(alg - opt) >= 0", 1, 2, "undefined"},
	} {
		t.Run(c.why, func(t *testing.T) {
			if got := truth(mustParse(t, c.text).Read([]rational.Number{rational.Int(c.alg), rational.Int(c.opt)})); got != c.want {
				t.Errorf("%s at alg %d, opt %d is %s, want %s", c.text, c.alg, c.opt, got, c.want)
			}
		})
	}
}

func TestAReadingNamesThePartThatFails(t *testing.T) {
	vars := []rational.Number{rational.Int(3), rational.Int(0)}
	r := mustParse(t, "alg >= opt; 3/2 >= alg/opt").Read(vars)
	if low, high := r.Sides(vars); r.Part() != 1 || low != "inf" || high != "3/2" {
		t.Errorf("part %d, %s against %s", r.Part(), low, high)
	}
}

func TestMistakesHaveAPlace(t *testing.T) {
	for text, want := range map[string]string{
		"alg <= 2*optimum":       `column 10: unknown name "optimum"; the names are alg, opt`,
		"alg ≤ flor(opt)":        `column 7: unknown name "flor"`,
		"alg = opt":              `column 5: "=" is no operator`,
		"alg <= opt // 2":        `column 12: "//" is no operator`,
		"alg <= opt**2":          "write ^",
		"alg <= (opt":            `column 12: expected ")"`,
		"alg <=":                 "column 7: expected a number",
		"alg + opt":              "must be a comparison",
		"(alg < opt) + 1 < 2":    "where a number is needed",
		"alg <= opt^0.5":         "column 12: an exponent must be a whole number",
		"alg <= opt/0":           "division by zero",
		"alg <= 1.2.3":           "column 8: 1.2.3",
		"alg <= min(opt)":        "two or more",
		"alg <= floor(opt, 1)":   "one number",
		"alg <= opt opt":         "column 12: expected an operator",
		"alg <= 9^9^9":           "too large",
		" ; ":                    "is empty",
		"alg <= opt; alg <= nil": `"alg <= nil": column 8`,
	} {
		if _, err := Parse(text, names); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %s", text, err, want)
		}
	}
}

func TestScaleFree(t *testing.T) {
	for text, want := range map[string]bool{
		"alg <= 3/2*opt": true, "alg/opt <= 2": true, "alg - opt >= 0": true, "alg^2 <= 2*opt^2": true, "floor(alg/opt) <= 1": true,
		"alg <= opt + 1": false, "alg <= floor(opt)": false, "alg <= opt + sqrt(opt)": false, "alg <= opt; alg <= 5": false,
	} {
		if got := mustParse(t, text).ScaleFree([]int{1, 1}); got != want {
			t.Errorf("%s: %v", text, got)
		}
	}
}

// randomTerm writes a term of the whole language.
func randomTerm(rng *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"alg", "opt", "opt", "1", "3", "17/10", "40"}[rng.IntN(7)]
	}
	forms := []string{"(X + Y)", "(X - Y)", "(X * Y)", "(X / Y)", "min(X, Y)", "max(X, Y)", "floor(X)", "ceil(X)", "abs(X)", "sqrt(X)", "(X)^2"}
	return strings.NewReplacer("X", randomTerm(rng, depth-1), "Y", randomTerm(rng, rng.IntN(depth))).Replace(forms[rng.IntN(len(forms))])
}

func randomComparison(rng *rand.Rand) string {
	return randomTerm(rng, rng.IntN(4)) + []string{" <= ", " < ", " == ", " != "}[rng.IntN(4)] + randomTerm(rng, rng.IntN(3))
}

func TestWordsAgreeWithExactArithmetic(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for range 3000 {
		s, err := Parse(randomComparison(rng), names)
		if err != nil {
			continue
		}
		vars := []rational.Number{rational.Int(rng.Int64N(1 << rng.IntN(62))).Div(rational.Int(1 + rng.Int64N(3))), rational.Int(rng.Int64N(1 << rng.IntN(62)))}
		if got, want := s.Read(vars), s.root.compareExactly(vars); got.Defined != want.Defined || got.Sign != want.Sign {
			t.Fatalf("%s at %v: %+v, and exactly %+v", s.Parts(), vars, got, want)
		}
	}
}

func TestSameOverAgreesWithEveryValueOfTheSpan(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	settled := 0
	for range 3000 {
		text := randomComparison(rng)
		if rng.IntN(3) == 0 {
			text += []string{" && ", " || "}[rng.IntN(2)] + randomComparison(rng)
		}
		s, err := Parse(text, names)
		if err != nil {
			continue
		}
		from := rng.Int64N(20)
		span := wholeSpan(from, from+rng.Int64N(40))
		vars := []rational.Number{rational.Int(rng.Int64N(40)), span.To}
		r := s.Read(vars)
		if !s.SameOver(r, vars, span) {
			continue
		}
		settled++
		for opt := from; opt <= span.To.Int64(); opt++ {
			if got := truth(s.Read([]rational.Number{vars[0], rational.Int(opt)})); got != truth(r) {
				t.Fatalf("%s at alg %v is said to be %s over %+v, and is %s at %d", text, vars[0], truth(r), span, got, opt)
			}
		}
	}
	if settled < 1000 {
		t.Errorf("only %d spans were settled", settled)
	}
}

func TestAStatementThatChangesInsideASpanIsNotTheSameOverIt(t *testing.T) {
	// Each is true at 1, and false or undefined somewhere up to 100.
	for _, text := range []string{"opt <= 99", "alg/(opt - 37) <= 1/2", "abs(opt - 37) >= 1", "alg/(2*opt - 75) >= -1/2"} {
		s, vars := mustParse(t, text), []rational.Number{rational.Int(1), rational.Int(1)}
		if r := s.Read(vars); !r.Holds || s.SameOver(r, vars, wholeSpan(1, 100)) {
			t.Errorf("%s is said to hold from 1 to 100", text)
		}
	}
	if mustParse(t, "alg/opt <= 2").Linear(1) {
		t.Error("a quotient is said to be linear in its divisor")
	}
}

func TestAMonotoneBoundIsSettledOverAWideSpan(t *testing.T) {
	s := mustParse(t, "alg <= floor(17/10 opt) + sqrt(opt)")
	vars := []rational.Number{rational.Int(2 << 40), rational.Int(1 << 40)}
	if r := s.Read(vars); r.Holds || !s.SameOver(r, vars, wholeSpan(1, 1<<40)) {
		t.Error("it is not seen to fail for every lower optimum")
	}
}

func wholeSpan(from, to int64) Span {
	return Span{Variable: 1, From: rational.Int(from), To: rational.Int(to), Step: rational.Int(1)}
}

func TestASpanWithNoStepHasTheFractionsToo(t *testing.T) {
	s, vars := mustParse(t, "abs(3*opt - 4) >= 1/2"), []rational.Number{rational.Int(1), rational.Int(1)}
	span := wholeSpan(1, 2)
	if !s.SameOver(s.Read(vars), vars, span) {
		t.Error("it holds at 1 and at 2, and is not seen to")
	}
	if span.Step = rational.Int(0); s.SameOver(s.Read(vars), vars, span) {
		t.Error("it fails at 4/3, and is said to hold from 1 to 2")
	}
	if !s.SameOver(s.Read(vars), vars, Span{Variable: 1, From: span.To, To: rational.Int(9)}) {
		t.Error("it is not seen to hold from 2 to 9")
	}
}
