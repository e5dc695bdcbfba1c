package declare

import (
	"slices"

	"github.com/gauntlet/gauntlet/internal/arith/expr"
)

// StatementNames lists what a statement may name beside alg, opt and n: the given fields, m, and the
// told values. Where a job has just one length there are total, largest and smallest too, as for a built-in problem.
func (d *Declaration) StatementNames() (all []Told) {
	for i, f := range d.Given {
		all = append(all, Told{Name: f.Name, Formula: &Formula{Term: &Term{Op: OpGiven, Index: i, Unit: f.Unit()}}})
	}
	if !d.InBins {
		all = append(all, Told{Name: "m", Formula: &Formula{Term: &Term{Op: OpMachines}}})
	}
	for _, told := range d.Told {
		if told.Name != "n" && told.Name != "opt" {
			all = append(all, told)
		}
	}
	length := OnlyLength(d.Job)
	for fold, name := range []string{Sum: "total", Largest: "largest", Least: "smallest"} {
		isTaken := IndexOf(d.Job, name) >= 0 || IndexOf(d.Machine, name) >= 0 || slices.ContainsFunc(all, func(t Told) bool { return t.Name == name })
		if length >= 0 && !isTaken {
			all = append(all, Aggregate{Fold: Fold(fold), Args: []*Term{{Op: OpJob, Index: length}}, Unit: Unit{Length: 1}}.Named(name))
		}
	}
	return all
}

// Named returns an aggregate over a whole instance as a term of a statement.
func (a Aggregate) Named(name string) Told {
	return Told{name, &Formula{Term: &Term{Op: OpAggregate, Unit: a.Unit}}, Aggregates{a}}
}

// StatementAggregate reads an aggregate of a statement, such as "sum(p)".
func (d *Declaration) StatementAggregate(call *expr.Node) (Aggregate, error) {
	var found Aggregates
	c := d.ofInstance(&found)
	c.ignoresUnits = true
	delete(c.names, "opt")
	if c.number(call); c.err != nil {
		return Aggregate{}, c.err
	}
	return found[0], nil
}
