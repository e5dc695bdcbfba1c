package provecheck

// A Visitor is shown the decision trees of a certificate while they are checked.
// It can end the check with an error, and has no other say in it.
type Visitor interface {
	// Section begins the trees for one number of jobs and one size.
	Section(jobs, size int) error
	// Root begins a tree for the instances that satisfy some rows.
	Root(rows []Row)
	// Leaf is called for each leaf of that tree, depth first.
	Leaf(leaf Leaf) error
}

// Row says that a sum of the variables is at least 0, or above 0 if it is Strict.
type Row struct {
	Sum    []int64
	Strict bool
}

// Leaf is a legal schedule, and the rows of the instances that get it.
type Leaf struct {
	// Turn is 0 for the claim's algorithm, and then counts [Claim.Others].
	Turn            int
	Rows            []Row
	Places, Victims []int
	Changes         [][3]int
	// Starts are multiplied by Over.
	Starts [][]int64
	Over   int64
}

// Visiting returns the same claim, whose Check shows the trees to a visitor.
func (c Claim) Visiting(v Visitor) Claim {
	c.visitor = v
	return c
}

// root follows a decision tree from its first step.
func (c *checker) root(s *step) {
	if c.visitor != nil {
		c.visitor.Root(c.caseRows())
	}
	c.decide(s)
}

func (c *checker) visitLeaf(s *schedule) {
	if c.visitor == nil {
		return
	}
	leaf := Leaf{Turn: len(c.values), Rows: c.caseRows(), Places: s.Places, Victims: s.Victims, Changes: s.Changes, Over: s.Over}
	for _, start := range s.Starts {
		leaf.Starts = append(leaf.Starts, start)
	}
	stopAt(c.visitor.Leaf(leaf))
}

// caseRows leaves out the first rows, which say that no variable is negative.
func (c *checker) caseRows() []Row {
	rows := make([]Row, 0, len(c.stack))
	for _, q := range c.stack[c.variables:] {
		rows = append(rows, Row{q.sum, q.strict})
	}
	return rows
}
