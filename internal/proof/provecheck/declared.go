package provecheck

import (
	"fmt"
	"math/big"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/gauntlet/gauntlet/internal/declare"
)

// This file reads a problem and its sections from a declaration. Of package declare
// the checker uses the fields and the trees of the terms, and nothing that evaluates them.

const (
	mostCombinations = 1 << 16
	// A section's size is its machines, plus sizeBase times the number of its combination of whole-number fields.
	sizeBase = 100
)

// About returns the same claim, given what the TOML reader makes of its Declaration.
func (c Claim) About(d *declare.Declaration) Claim {
	c.declared = d
	return c
}

// A declaration has the fields as a claim narrows them.
type declaration struct {
	*declare.Declaration
	job, given, machine []declare.Field
	// areAlike says that nothing tells two groups apart but their jobs.
	areAlike bool
}

func (c Claim) declaredProblem() problem {
	if c.declared == nil || c.declared.Name != c.Problem {
		reject("its declaration has not been read, or is not that of %.40q", c.Problem)
	}
	if len(c.With) > 0 {
		reject("a proof about a declared problem has no other algorithms")
	}
	d := &declaration{Declaration: c.declared, job: slices.Clone(c.declared.Job), given: slices.Clone(c.declared.Given), machine: slices.Clone(c.declared.Machine)}
	d.narrow(c.Set)
	d.areAlike = len(d.machine) == 0 && !d.usesIndex()

	p := problem{maximize: d.Maximize, valueIsLength: d.Objective.Unit != declare.Unit{}, declaration: d}
	p.hasOrder = d.Order == nil && len(d.lengthFields()) == 1
	switch {
	case d.Machines > 0:
		p.leastSize, p.mostSize = d.Machines, min(d.Machines, sizeBase-1)
	case !d.InBins:
		p.leastSize, p.mostSize = 1, sizeBase-1
	}
	if !p.valueIsLength && !d.isWhole(d.Objective.Term, d.OfRejected) {
		reject("a value is neither a length nor certain to be a whole number")
	}
	return p
}

// narrow applies settings such as "k=3&speed=1..4".
func (d *declaration) narrow(settings string) {
	values, err := url.ParseQuery(settings)
	if err != nil {
		reject("its settings cannot be read")
	}
	for _, fields := range [][]declare.Field{d.job, d.given, d.machine} {
		for i, f := range fields {
			if len(values[f.Name]) != 1 || f.Kind != declare.Whole {
				continue
			}
			from, to, isRange := strings.Cut(values.Get(f.Name), "..")
			if !isRange {
				to = from
			}
			least, leastErr := strconv.ParseInt(strings.TrimSpace(from), 10, 64)
			most, mostErr := strconv.ParseInt(strings.TrimSpace(to), 10, 64)
			if leastErr != nil || mostErr != nil || least < f.Min || most < least || f.Max < most {
				reject("it sets %s to what is no range within %d..%d", f.Name, f.Min, f.Max)
			}
			fields[i].Min, fields[i].Max = least, most
			delete(values, f.Name)
		}
	}
	if len(values) > 0 {
		reject("it sets a field twice, or one that is no whole number")
	}
}

// mentions reports whether a term, or one of some aggregates, has an operation.
func mentions(f *declare.Formula, aggregates declare.Aggregates, op declare.Op) bool {
	found := f != nil && f.Uses(op)
	for _, a := range aggregates {
		found = found || slices.ContainsFunc(a.Args, func(t *declare.Term) bool { return t.Uses(op) })
	}
	return found
}

func (d *declaration) usesIndex() bool {
	return mentions(d.Keep, d.OfGroup, declare.OpIndex) || mentions(d.Cost, nil, declare.OpIndex)
}

func (d *declaration) tellsOptimum() bool {
	return slices.ContainsFunc(d.Told, func(t declare.Told) bool { return mentions(t.Formula, t.Aggregates, declare.OpOpt) })
}

// lengthFields lists the fields of a job that are lengths.
func (d *declaration) lengthFields() (indices []int) {
	for i, f := range d.job {
		if f.Kind == declare.Length {
			indices = append(indices, i)
		}
	}
	return indices
}

// isWhole reports whether a number is whole on every instance.
func (d *declaration) isWhole(t *declare.Term, aggregates declare.Aggregates) bool {
	parts := t.Args
	switch t.Op {
	case declare.OpConstant:
		return t.Value.Big().IsInt()
	case declare.OpFloor, declare.OpCeil:
		return true
	case declare.OpDivide:
		return false
	case declare.OpPower:
		if exponent := t.Args[1]; exponent.Op != declare.OpConstant || exponent.Value.Sign() < 0 {
			return false
		}
	case declare.OpIf:
		parts = parts[1:]
	case declare.OpOutcome:
		return t.Index == declare.Used || d.isWhole(d.Cost.Term, d.OfGroup)
	case declare.OpAggregate:
		switch a := aggregates[t.Index]; a.Fold {
		case declare.Distinct:
		case declare.Overlap:
			parts = a.Args[2:]
		default:
			parts = a.Args
		}
	}
	return t.Unit == declare.Unit{} && !slices.ContainsFunc(parts, func(part *declare.Term) bool { return !d.isWhole(part, aggregates) })
}

// sections returns the sizes of those that have a number of jobs.
func (p problem) sections(claim Claim, jobs int) (sizes []int) {
	if p.declaration == nil {
		return claim.Sizes
	}
	d := p.declaration
	for _, machines := range claim.Sizes {
		combinations := int64(1)
		for _, f := range slices.Concat(slices.Repeat(d.job, jobs), d.given, slices.Repeat(d.machine, machines)) {
			if f.Kind == declare.Whole {
				combinations *= f.Max - f.Min + 1
			}
			if combinations+int64(len(sizes)) > mostCombinations {
				reject("its whole-number fields have more than %d combinations", mostCombinations)
			}
		}
		for combination := range int(combinations) {
			sizes = append(sizes, combination*sizeBase+machines)
		}
	}
	return sizes
}

// A declaredSection checks the steps for one number of jobs and one size.
type declaredSection struct {
	*checker
	*declaration
	// These are the values of the fields, by job and by machine.
	ofJob, ofMachine [][]linear
	ofGiven          []linear
	// isPositive says of each variable whether it is above 0, and not only at least 0.
	isPositive []bool

	// named are the terms of the goal, and facts the values that the current root has.
	named   []declare.Told
	facts   names
	toldOpt *linear
	// decided has the outcomes of the comparisons that have been split on, since the section or the leaf began.
	decided map[string]int
}

// beginDeclared sets up the instances and the goal of a section.
func (c *checker) beginDeclared(claim Claim, head *step) {
	d := &declaredSection{checker: c, declaration: c.declaration, decided: map[string]int{}}
	c.derived, c.instances = d, &instances{jobs: head.Jobs}
	combination := int64(head.Size / sizeBase)
	read := func(fields []declare.Field) []linear {
		values := make([]linear, len(fields))
		for i, f := range fields {
			if f.Kind == declare.Whole {
				values[i] = whole(f.Min + combination%(f.Max-f.Min+1))
				combination /= f.Max - f.Min + 1
				continue
			}
			values[i] = unknown(len(d.isPositive))
			d.isPositive = append(d.isPositive, f.Min > 0)
		}
		return values
	}
	for range head.Jobs {
		d.ofJob = append(d.ofJob, read(d.job))
	}
	d.ofGiven = read(d.given)
	for range head.Size % sizeBase {
		d.ofMachine = append(d.ofMachine, read(d.machine))
	}
	if len(d.isPositive) == 0 {
		d.isPositive = []bool{true} // a variable that stands for nothing
	}

	c.lengths, c.variables = len(d.isPositive), len(d.isPositive)+1
	for v, strict := range d.isPositive {
		c.domain = append(c.domain, inequality{variable(v), strict})
	}
	var ofJobs []sum
	for j := 0; j < head.Jobs && claim.Order != ""; j++ {
		ofJobs = append(ofJobs, d.ofJob[j][d.lengthFields()[0]].lengths())
	}
	c.domain = append(c.domain, claim.inOrder(ofJobs)...)
	c.goal = d.readGoal(claim.Assume, claim.declaredBound(head, c.maximize))
}

// declaredBound is [Claim.boundOf] where a value may be 0. Two such values have the ratio 1.
func (c Claim) declaredBound(section *step, maximize bool) string {
	bound, higher, lower := c.boundOf(section, maximize), "alg", "opt"
	if maximize {
		higher, lower = lower, higher
	}
	if c.Ratio == "" {
		return bound
	}
	if section.Within == "inf" {
		if section.Strict {
			return fmt.Sprintf("0 < %s || %s <= 0", lower, higher)
		}
		return bound
	}
	switch order := fraction(section.Within).Cmp(big.NewRat(1, 1)); {
	case order < 0:
		reject("no ratio is below 1")
	case order > 0 && section.Strict:
		return fmt.Sprintf("%s || %s <= 0", bound, higher)
	}
	return bound
}

// declaredScope puts the machines and the settings of a claim into words.
func (c Claim) declaredScope() (words string) {
	if c.declared != nil && !c.declared.InBins {
		words = " on " + counted("machine", c.Sizes...)
	}
	if settings, err := url.QueryUnescape(c.Set); err == nil && settings != "" {
		words += ", with " + strings.ReplaceAll(settings, "&", " and ")
	}
	return words
}
