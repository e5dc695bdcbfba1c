package opaque

import (
	"context"
	"fmt"
	"reflect"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/exact"
	"github.com/gauntlet/gauntlet/internal/arith/expr"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/generate"
)

// Declared is what a declared problem has beyond the parts of any other. Those
// parts speak in whole ticks, and its values may be fractions.
type Declared struct {
	*declare.Declaration
	// Optimum is Solve in exact values. It returns no schedule if it has found none.
	Optimum func(ctx context.Context, in *declare.Instance, limits exact.Limits, buf []declare.Decision) (schedule []declare.Decision, value, bound Value)
	// QuickBound is a value that no schedule beats.
	QuickBound func(in *declare.Instance) Value
	// Terms are all the names of its statements, but for aggregates.
	Terms []Term
	// Planting is nil for a domain that a claim's Validate refuses.
	Planting func(d Domain) *Planting[declare.Env, declare.Job, declare.Decision]
	// Own are the functions that the problem was made with.
	Own Functions
}

// Functions are the addresses of a problem's functions. Users copy a problem and
// replace some, and Go can tell two functions apart only by their addresses.
type Functions struct{ Generate, Plant, Solve uintptr }

// AddressOf returns that of a function's code.
func AddressOf(function any) uintptr { return reflect.ValueOf(function).Pointer() }

// declaredReferee is the referee of a declared problem, through which the rules tell of it.
type declaredReferee interface {
	Declared() *Declared
	Exact() Value
}

// exactValue is that of the game that a referee has followed, and has valued in ticks.
func exactValue(referee any, ticks int64) Value {
	if r, ok := referee.(declaredReferee); ok && (ticks <= 0 || ticks >= algos.MaxTicks || r.Declared().HasFractions) {
		return r.Exact()
	}
	return rational.Int(ticks)
}

// withDeclaration completes the traits of a problem, if its referee is a declared one's.
func (t Traits) withDeclaration(referee any) Traits {
	if r, ok := referee.(declaredReferee); ok {
		d := r.Declared()
		t.Declared, t.ValueDegree, t.Terms, t.HasArrivalOrder = d, d.Objective.Unit.Degree(), d.Terms, d.Order != nil
	}
	return t
}

// CanOrder reports whether the jobs have one length by which they could arrive.
func (t *Traits) CanOrder() bool {
	return t.JobsAreLengths || t.Declared != nil && t.Declared.Order == nil && declare.OnlyLength(t.Declared.Job) >= 0
}

// HasFractions reports whether a schedule's value may lie between two ticks.
func (t *Traits) HasFractions() bool { return t.Declared != nil && t.Declared.HasFractions }

// Declaration is the text of a declared problem, and empty for any other.
func (t *Traits) Declaration() string {
	if t.Declared == nil {
		return ""
	}
	return t.Declared.Text
}

// Narrow returns the declared problem within a domain.
func (d *Declared) Narrow(domain Domain) (*declare.Domain, error) {
	narrow, err := d.Declaration.Narrow(domain.Params)
	if err != nil {
		return nil, err
	}
	narrow.MinMachines, narrow.MaxMachines = domain.MinMachines, domain.MaxMachines
	if d.Order == nil && declare.OnlyLength(d.Job) >= 0 {
		narrow.Sorted = domain.Order
	}
	if d.Machines > 0 && (d.Machines < domain.MinMachines || domain.MaxMachines > 0 && d.Machines > domain.MaxMachines) {
		return nil, fmt.Errorf("%s is declared with into = %d, so it has no other number of machines", d.Name, d.Machines)
	}
	return narrow, nil
}

// AggregateTerm returns the term of an aggregate in a statement, such as sum(p).
func (d *Declared) AggregateTerm(call *expr.Node) (Term, error) {
	a, err := d.StatementAggregate(call)
	return Term{Name: call.Key(), Degree: a.Unit.Degree(), Value: func(in Instance) Value { return a.Over(RevealDeclared(in)) }}, err
}

// RevealDeclared points at the instance of a declared problem.
func RevealDeclared(in Instance) *declare.Instance { return in.Value().(*declare.Instance) }

func (d *Declared) solve(ctx context.Context, in Instance, limits exact.Limits, into Schedule) Solution {
	buf, solution := into.(*schedule[declare.Decision]), Solution{Schedule: into}
	*buf, solution.Value, solution.Bound = d.Optimum(ctx, RevealDeclared(in), limits, *buf)
	return solution
}

// units are an instance's Units. d is nil for a problem that is written in Go.
func (d *Declared) units(in Instance) (units []int) {
	if d == nil {
		return nil
	}
	generate.EachField(d.Declaration, RevealDeclared(in), func(f *declare.Field, _ *int64) { units = append(units, int(f.Kind)) })
	return units
}

// jobLengths are an instance's JobLengths. d is nil for a problem that is written in Go.
func (d *Declared) jobLengths(in Instance) (ticks []*int64) {
	lengths := in.Lengths()
	for i := range lengths {
		ticks = append(ticks, &lengths[i])
	}
	if d == nil || declare.OnlyLength(d.Job) < 0 {
		return ticks
	}
	jobs, length := RevealDeclared(in).Jobs, declare.OnlyLength(d.Job)
	for i := range jobs {
		ticks = append(ticks, &jobs[i][length])
	}
	return ticks
}

// inOwnBins gives each copy of a repeated schedule its own bins.
func inOwnBins(repeated Schedule, copyOf []int64) Schedule {
	shifted, bins := repeated.Clone(), 0
	decisions := RevealSchedule[declare.Decision](shifted)
	for _, d := range decisions {
		bin, _ := d.Group()
		bins = max(bins, bin+1)
	}
	for at, d := range decisions {
		if bin, isPlaced := d.Group(); isPlaced {
			decisions[at] = declare.Into(bin + int(copyOf[at])*bins)
		}
	}
	return shifted
}

// Remember lets an instance keep a legal schedule, if it is of a declared problem
// that must find one before a game. It may be too large for the solver to do so.
func (p *Problem) Remember(in Instance, legal Schedule) {
	if p.Declared == nil || !p.Declared.NeedsMemory() || legal.Len() != in.Len() {
		return
	}
	typed := RevealDeclared(in)
	p.Declared.GiveMemory(&typed.Env)
	if known, _ := declare.Recall(typed); known == nil {
		declare.Remember(typed, RevealSchedule[declare.Decision](legal), false)
	}
}

// ValueError says why a referee's value of a schedule is none that it should have given, or is nil.
func (p *Problem) ValueError(in Instance, value Value) error {
	switch ticks := value.Int64(); {
	case p.Declared == nil && (ticks < 0 || ticks > 2*algos.MaxTicks):
		return p.OverflowError(in, value)
	case !declare.IsValue(value):
		return p.Declared.ValueError(value, Brief(in))
	}
	return nil
}

// SolverError is for a solver that the referee, or a legal schedule, shows to be wrong. A
// declared problem's is so only if its rule is not of the kind that it relies on.
func (p *Problem) SolverError(in Instance, cause error) error {
	if p.Declared == nil || p.Declared.Keep == nil {
		return fmt.Errorf("the problem's solver, or a schedule that it planted, is wrong on %s: %w", in.JSON(), cause)
	}
	return p.Declared.Keep.Place.Errorf("it seems to turn false when a job is taken out, which it must not. For that reason the solver is wrong on %s: %v", Brief(in), cause)
}

// OverflowError blames the referee for a value.
func (p *Problem) OverflowError(in Instance, value Value) error {
	return fmt.Errorf("the referee of %s overflows: it gave the value %s on %s\nLower the problem's MaxScale, or have Validate refuse such numbers",
		p.Name, value, Brief(in))
}

// Brief is an instance as JSON, cut off where it is too long for a message.
func Brief(in Instance) string { return fmt.Sprintf("%.2000s", in.JSON()) }
