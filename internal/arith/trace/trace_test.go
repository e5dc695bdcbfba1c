package trace

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/gauntlet/gauntlet/internal/testing/property"
)

func TestTracedNumbersCompareAsTheirPointAndRecordIt(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		point := rapid.SliceOfN(rapid.Int64Range(1, 9), 3, 3).Draw(t, "point")
		num, den := rapid.Int64Range(-4, 4).Draw(t, "numerator"), rapid.Int64Range(1, 4).Draw(t, "denominator")
		tracer := New(point)
		x, y, z := tracer.Number(Variable(0)), tracer.Number(Variable(1)), tracer.Number(Variable(2))
		if got, want := x.Scaled(num, den).Plus(y).Less(z.Minus(x)), point[0]*num+point[1]*den < (point[2]-point[0])*den; got != want {
			t.Fatalf("the comparison is %t", got)
		}
		if got, want := Least([]Number{x, y, z}), slices.Index(point, slices.Min(point)); got != want {
			t.Fatalf("the least is at %d, want %d", got, want)
		}
		if got, want := Greatest([]Number{x, y, z}), slices.Index(point, slices.Max(point)); got != want {
			t.Fatalf("the greatest is at %d, want %d", got, want)
		}
		if len(tracer.Choices) == 0 {
			t.Fatal("no choice is recorded")
		}
		for _, choice := range tracer.Choices {
			var values []int64
			for _, form := range choice.Forms {
				values = append(values, form.At(point))
			}
			if slices.Index(values, slices.Min(values)) != choice.Outcome {
				t.Fatalf("the point does not make the choice %+v", choice)
			}
		}
	})
}

func TestWhatIsCopiedOutlastsTheTracer(t *testing.T) {
	run := func(first, second int) (*Tracer, Number) {
		tracer := New([]int64{1, 2})
		gap := tracer.Number(Variable(first)).Minus(tracer.Number(Variable(second)))
		gap.Less(Number{})
		return tracer, gap
	}
	for range 3 { // the first runs find no memory to use again
		tracer, gap := run(0, 1)
		form, _ := gap.Quotient()
		choices := CloneChoices(tracer.Choices)
		tracer.Release()
		later, _ := run(1, 0)
		later.Release()
		if !slices.Equal(form, Form{1, -1}) || !slices.Equal(choices[0].Forms[0], Form{-1, 1}) {
			t.Fatalf("the number is now %v, and the choices are %v", form, choices)
		}
	}
}

func TestTheNumbersOfAReleasedTracerAreForeign(t *testing.T) {
	tracer := New([]int64{1})
	x := tracer.Number(Variable(0))
	tracer.Release()
	defer func() {
		if cause := recover(); cause != any(ErrForeign) {
			t.Errorf("it ends with %v", cause)
		}
	}()
	x.Plus(x)
}

func TestAFormIsReducedAndTrimmed(t *testing.T) {
	f := Form{-12, 18, 0}
	if divisor := f.Reduce(4); divisor != 2 || !slices.Equal(f, Form{-6, 9, 0}) {
		t.Errorf("with 4 it is divided by %d, to %v", divisor, f)
	}
	if f.Reduce(0); !slices.Equal(f.Trimmed(), Form{-2, 3}) || f.Coefficient(1) != 3 || f.Coefficient(3) != 0 {
		t.Errorf("by itself it is reduced to %v", f)
	}
}
