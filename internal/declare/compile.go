package declare

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/internal/arith/expr"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
)

// A context is the names that one place of a declaration may use. It keeps
// its first error, and what it returns after that means nothing.
type context struct {
	d *Declaration
	// names are terms by their names. inAggregate are those that an aggregate adds.
	names, inAggregate map[string]*Term
	// aggregates, unless nil, takes in those that are found.
	aggregates *Aggregates
	// isObjective and isOfInstance tell what the aggregates range over, if it is no group.
	isObjective, isOfInstance bool
	isInside                  bool // of an aggregate
	// ignoresUnits is for a statement.
	ignoresUnits bool
	err          error
}

func (c *context) fail(at *expr.Node, format string, args ...any) *Term {
	c.err = cmp.Or(c.err, at.Errorf(format, args...))
	return one
}

var one = &Term{Op: OpConstant, Value: rational.Int(1), Text: "1"}

func addFields(terms map[string]*Term, op Op, prefix string, fields []Field) {
	for i, f := range fields {
		terms[prefix+f.Name] = &Term{Op: op, Index: i, Unit: f.Unit(), Text: prefix + f.Name}
	}
}

// everywhere returns the context of the names that all places have.
func (d *Declaration) everywhere(aggregates *Aggregates) *context {
	c := &context{d: d, names: map[string]*Term{}, inAggregate: map[string]*Term{}, aggregates: aggregates}
	addFields(c.names, OpGiven, "", d.Given)
	addFields(c.inAggregate, OpJob, "", d.Job)
	if !d.InBins {
		c.names["m"] = &Term{Op: OpMachines, Text: "m"}
	}
	return c
}

func (d *Declaration) ofJob() *context {
	c := d.everywhere(nil)
	addFields(c.names, OpJob, "", d.Job)
	return c
}

func (d *Declaration) ofGroup() *context {
	c := d.everywhere(&d.OfGroup)
	if !d.InBins {
		addFields(c.names, OpMachine, "", d.Machine)
		c.names["index"] = &Term{Op: OpIndex, Text: "index"}
	}
	return c
}

// read compiles a text, as a number or as a condition.
func (c *context) read(text string, compile func(*expr.Node) *Term) (*Term, error) {
	tree, err := expr.ParseTree(text)
	if err != nil {
		return nil, err
	}
	t := compile(tree)
	return t, c.err
}

// Compile reads the term of a key, once the fields are known. An objective needs Cost
// too. The key "told" needs Objective, and its term is that of the last of Told.
func (d *Declaration) Compile(key, text string) (*Term, error) {
	var c *context
	switch key {
	case "where", "order":
		c = d.ofJob()
	case "keep", "cost":
		c = d.ofGroup()
	case "moves":
		c = d.everywhere(&d.OfMoved)
		addFields(c.names, OpNew, "new.", d.Job)
	case "minimize", "maximize":
		c = d.everywhere(&d.OfRejected)
		c.isObjective, c.names["used"] = true, &Term{Op: OpOutcome, Index: Used, Text: "used"}
	case "told":
		c = d.ofInstance(&d.Told[len(d.Told)-1].Aggregates)
	}
	if key == "where" || key == "keep" || key == "moves" {
		return c.read(text, c.condition)
	}
	return c.read(text, c.number)
}

// JobTerm reads a number about one job, such as "value/size". Its units may be mixed.
func (d *Declaration) JobTerm(text string) (*Term, error) {
	c := d.ofJob()
	c.ignoresUnits = true
	return c.read(text, c.number)
}

func (d *Declaration) ofInstance(aggregates *Aggregates) *context {
	c := d.everywhere(aggregates)
	c.isOfInstance, c.names["opt"] = true, &Term{Op: OpOpt, Unit: d.Objective.Unit, Text: "opt"}
	addFields(c.inAggregate, OpMachine, "", d.Machine)
	return c
}

// number compiles a node that must be a number.
func (c *context) number(n *expr.Node) *Term {
	if n.IsCondition() {
		return c.fail(n, "this is a comparison, where a number is needed; if(CONDITION, 1, 0) makes one of it")
	}
	switch n.Op {
	case expr.Number:
		return &Term{Op: OpConstant, Value: rational.FromBig(n.Value), Text: n.Text}
	case expr.Name:
		return c.named(n)
	case expr.Call:
		return c.call(n)
	}
	return c.arithmetic(n, expr.OpNamed(n.Op))
}

var folds = map[string]Fold{"sum": Sum, "max": Largest, "min": Least, "distinct": Distinct, "span": Span, "overlap": Overlap}

// condition compiles a node that must be a condition.
func (c *context) condition(n *expr.Node) *Term {
	if !n.IsCondition() {
		return c.fail(n, "this is a number, where a comparison is needed, such as %s <= …", n.Text)
	}
	op, compile := expr.OpNamed(n.Op), c.number
	if op == OpAnd || op == OpOr {
		compile = c.condition
	}
	x, y := compile(n.Args[0]), compile(n.Args[1])
	c.commonUnit(n, "compares", x, y)
	return &Term{Op: op, Args: []*Term{x, y}, Text: n.Text}
}

// commonUnit returns that of two numbers that are added, compared or chosen between.
func (c *context) commonUnit(at *expr.Node, verb string, x, y *Term) Unit {
	switch {
	case x.isZero():
		return y.Unit
	case y.isZero() || x.Unit == y.Unit || c.ignoresUnits:
		return x.Unit
	}
	return c.fail(at, "mixed units: it %s %s, which is %s, and %s, which is %s. "+
		"Declare a given field that converts one into the other, and multiply by it, as in fee * used + rejected(penalty)",
		verb, x.Text, x.Unit, y.Text, y.Unit).Unit
}

func (t *Term) isZero() bool {
	if t.Op == OpIf {
		return t.Args[1].isZero() && t.Args[2].isZero()
	}
	return t.Op == OpConstant && t.Value.Sign() == 0
}

func (c *context) named(n *expr.Node) *Term {
	name := n.Name
	if t := c.names[name]; t != nil {
		return t
	}
	if t := c.inAggregate[name]; t != nil && c.isInside {
		return t
	}
	isCount := name == "count" || name == "n" && c.isOfInstance
	switch {
	case isCount && c.aggregates != nil && !c.isObjective && !c.isInside:
		return c.register(n, Aggregate{Fold: Sum, Args: []*Term{one}, Key: "count"})
	case isCount && c.isInside:
		return c.fail(n, "aggregates do not nest, and %s is one", name)
	case c.inAggregate[name] != nil && c.isObjective:
		return c.fail(n, "%s is a job's field: use it in cost, or in rejected(%[1]s)", name)
	case c.inAggregate[name] != nil:
		return c.fail(n, "%s has many values here: write sum(%[1]s), max(%[1]s) or min(%[1]s)", name)
	case name == "cost" && c.isObjective:
		return c.fail(n, "each group has its own cost: write sum(cost), max(cost) or min(cost)")
	case c.d.InBins && (name == "m" || name == "index"):
		return c.fail(n, "bins have no %s: write into = \"machines\" if they are numbered", name)
	}
	known := c.knownNames()
	return c.fail(n, "unknown name %q%s; the names here are %s", name, c.d.Hint(name, known), strings.Join(known, ", "))
}

func (c *context) knownNames() []string {
	known := slices.Collect(maps.Keys(c.names))
	if c.isInside {
		known = slices.AppendSeq(known, maps.Keys(c.inAggregate))
	} else if c.aggregates != nil && !c.isObjective {
		known = append(known, "count")
	}
	slices.Sort(known)
	return known
}

func (c *context) call(n *expr.Node) *Term {
	op := expr.OpNamed(n.Name)
	switch {
	case n.IsAggregate() || n.Name == "rejected":
		return c.aggregate(n)
	case n.Name == "if":
		return c.choice(n)
	case op == expr.OpSqrt:
		return c.fail(n, "only a statement may use sqrt, since a value must be a fraction; square both sides, or minimize the square")
	case op == OpConstant:
		return c.fail(n, "unknown function %q; there are abs, ceil, floor, if, max and min, and the aggregates sum, distinct, span and overlap", n.Name)
	case op != OpMin && op != OpMax && len(n.Args) != 1:
		return c.fail(n, "%s takes one number", n.Name)
	}
	return c.arithmetic(n, op)
}

func (c *context) choice(n *expr.Node) *Term {
	if len(n.Args) != 3 {
		return c.fail(n, "if takes a condition and two numbers: if(CONDITION, x, y)")
	}
	condition, yes, no := c.condition(n.Args[0]), c.number(n.Args[1]), c.number(n.Args[2])
	return &Term{Op: OpIf, Args: []*Term{condition, yes, no}, Unit: c.commonUnit(n, "chooses between", yes, no), Text: n.Text}
}

func (c *context) numbers(nodes []*expr.Node) (terms []*Term) {
	for _, n := range nodes {
		terms = append(terms, c.number(n))
	}
	return terms
}

// arithmetic applies an operation to one operand, or from the left to several.
func (c *context) arithmetic(n *expr.Node, op Op) *Term {
	args := c.numbers(n.Args)
	t := args[0]
	if len(args) == 1 {
		if op != OpAbs && t.Unit != (Unit{}) && !c.ignoresUnits {
			return c.fail(n, "mixed units: %s takes a plain number, and %s is %s. Divide it by a given field first", n.Name, t.Text, t.Unit)
		}
		return c.folded(n, &Term{Op: op, Args: args, Unit: t.Unit, Text: n.Text})
	}
	for _, next := range args[1:] {
		t = c.folded(n, &Term{Op: op, Args: []*Term{t, next}, Unit: c.unitOf(n, op, t, next), Text: n.Text})
	}
	return t
}

// maxPower caps the power of a unit.
const maxPower = 8

func (c *context) unitOf(n *expr.Node, op Op, x, y *Term) Unit {
	power, isWhole := y.Value.Whole()
	switch {
	case op == OpMultiply:
		return x.Unit.times(y.Unit)
	case op == OpDivide && y.isZero():
		return c.fail(n.Args[1], "division by zero").Unit
	case op == OpDivide:
		return x.Unit.times(y.Unit.raised(-1))
	case op == OpMin || op == OpMax:
		return c.commonUnit(n, "chooses between", x, y)
	case op != OpPower:
		return c.commonUnit(n, "adds", x, y)
	case y.Op == OpConstant && !isWhole:
		return c.fail(n.Args[1], "an exponent must be a whole number").Unit
	case y.Unit != Unit{} && !c.ignoresUnits:
		return c.fail(n.Args[1], "mixed units: an exponent must be a plain number, and %s is %s", y.Text, y.Unit).Unit
	case x.Unit == Unit{}:
		return Unit{}
	case y.Op != OpConstant || power < -maxPower || power > maxPower:
		return c.fail(n.Args[1], "%s is %s, so its exponent must be a constant from -%d to %[3]d", x.Text, x.Unit, maxPower).Unit
	}
	return x.Unit.raised(int(power))
}

// folded works out a term whose operands are constants.
func (c *context) folded(n *expr.Node, t *Term) *Term {
	if slices.ContainsFunc(t.Args, func(arg *Term) bool { return arg.Op != OpConstant }) {
		return t
	}
	value := t.Eval(nil)
	if !value.IsFinite() {
		return c.fail(n, "this has no finite value, or one that is too large")
	}
	return &Term{Op: OpConstant, Value: value, Text: t.Text}
}

func (c *context) aggregate(n *expr.Node) *Term {
	switch {
	case c.isInside:
		return c.fail(n, "aggregates do not nest; max and min of two or more numbers are plain functions")
	case c.aggregates == nil:
		return c.fail(n, "this is about one job, so it can have no aggregate: write the job's field by itself")
	case c.isObjective && n.Name != "rejected":
		return c.overCosts(n)
	case n.Name == "rejected" && !c.isObjective:
		return c.fail(n, "only minimize and maximize may use rejected")
	}
	a := Aggregate{Fold: folds[n.Name], Key: n.Key()} // rejected is a Sum
	switch hasHeight := a.Fold == Overlap && len(n.Args) == 3; {
	case a.Fold < Span && len(n.Args) != 1:
		return c.fail(n, "write %s(x), with one number", n.Name)
	case a.Fold >= Span && len(n.Args) != 2 && !hasHeight:
		return c.fail(n, "write %s(a, b), with the ends of the interval", n.Name)
	}
	c.isInside = true
	a.Args = c.numbers(n.Args)
	c.isInside = false
	a.OverMachines = c.isOfInstance && a.Uses(OpMachine)
	switch {
	case a.Uses(OpOutcome):
		return c.fail(n, "an aggregate cannot have used in it; take that out")
	case a.OverMachines && (a.Uses(OpJob) || a.Fold >= Distinct):
		return c.fail(n, "over the machines there are only sum, max and min, of the machines' own fields")
	case a.Fold >= Span:
		a.Unit = c.commonUnit(n, "compares", a.Args[0], a.Args[1])
	case a.Fold != Distinct:
		a.Unit = a.Args[0].Unit
	}
	if a.Fold == Overlap {
		if a.Unit = (Unit{}); len(a.Args) == 3 {
			a.Unit = a.Args[2].Unit
		}
	}
	return c.register(n, a)
}

// overCosts compiles sum(cost), max(cost) or min(cost).
func (c *context) overCosts(n *expr.Node) *Term {
	outcome, isKnown := map[string]int{"sum": SumOfCosts, "max": MaxOfCosts, "min": MinOfCosts}[n.Name]
	switch {
	case !isKnown || len(n.Args) != 1 || n.Args[0].Op != expr.Name || n.Args[0].Name != "cost":
		return c.fail(n, "an objective has only sum(cost), max(cost), min(cost), used and rejected(x); say what a group is worth in cost")
	case c.d.Cost == nil:
		return c.fail(n, "no cost is declared; add a line such as cost = \"sum(%s)\"", c.d.Job[0].Name)
	}
	return &Term{Op: OpOutcome, Index: outcome, Unit: c.d.Cost.Unit, Text: n.Text}
}

// register returns the term of an aggregate, which is added unless it is there already.
func (c *context) register(n *expr.Node, a Aggregate) *Term {
	index := slices.IndexFunc(*c.aggregates, func(known Aggregate) bool { return known.Key == a.Key })
	if index < 0 {
		index, *c.aggregates = len(*c.aggregates), append(*c.aggregates, a)
	}
	if index == maxAggregates {
		return c.fail(n, "there may be at most %d different aggregates", maxAggregates)
	}
	return &Term{Op: OpAggregate, Index: index, Unit: a.Unit, Text: n.Text}
}
