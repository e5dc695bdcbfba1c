package provecheck

import (
	"fmt"
	"slices"
)

// A problem is the rules of one problem. Each has a file of its name, which adds it to problems.
type problem struct {
	maximize bool
	// A size is from leastSize to mostSize. setting, if set, puts the sizes into words.
	leastSize, mostSize int
	setting             func(sizes []int) string
	hasShares, hasOrder bool
	// valueIsLength says that a schedule's value is no count.
	valueIsLength bool
	describe      func(claim Claim, jobs, size int) *instances
	// declaration is set in place of describe for a declared problem.
	declaration *declaration
}

var problems = map[string]problem{}

// instances are those of one section.
type instances struct {
	// An instance has so many jobs and lengths. Where the optimum is a length it is
	// the next variable, and any others belong to an optimal schedule.
	jobs, lengths, variables int
	// domain holds on every instance that the claim speaks of.
	domain []inequality
	// terms has the cases of each term, which together cover every instance.
	terms map[string][]termCase
	// measure returns conditions under which a schedule is legal, and has a value.
	measure func(s *schedule) ([]inequality, value)
	// loads, if set, returns sums of which a schedule's value is one, on every instance. It is legal on all of them.
	loads func(s *schedule) []sum
	// cuts hold at an optimum, which is the given count if it is no length.
	cuts func(opt int64) []inequality
	// layouts visits ways to begin, one of which some optimal schedule takes.
	layouts func(opt int64, visit visitor)
}

// A visitor takes one way in which an optimal schedule goes on: the rows that then
// hold, and the ways to place the other jobs.
type visitor func(rows []inequality, rest placer)

// A placer visits every way to place one more job.
type placer func(job int, visit visitor)

// A value is a count, or a length divided by over.
type value struct {
	isLength bool
	length   sum
	over     int64
	count    int64
}

func lengthValue(length sum) value { return value{isLength: true, length: length, over: 1} }

type termCase struct {
	where []inequality
	value value
}

func always(v value) []termCase { return []termCase{{value: v}} }

// A schedule is one for a whole case. Each problem reads some of its fields.
type schedule struct {
	Places   []int `json:"places"`
	Order    []int `json:"order"`
	Ends     []int `json:"ends"`
	Victims  []int `json:"victims"`
	Heaviest int   `json:"heaviest"`
	// A change is the arrival that makes it, an earlier job, and that job's new place or -1.
	Changes [][3]int `json:"changes"`
	Starts  []sum    `json:"starts"`
	Over    int64    `json:"over"`
}

// problem returns the claim's problem, once it has seen that the claim is one about it.
func (c Claim) problem() problem {
	p, isKnown := problems[c.Problem]
	if c.Declaration != "" {
		p, isKnown = c.declaredProblem(), true
	}
	switch {
	case c.Set != "" && c.Declaration == "":
		reject("it sets fields, and declares none")
	case !isKnown:
		reject("there are no proofs about the problem %.40q", c.Problem)
	case c.Jobs < 1 || c.Jobs > mostJobs:
		reject("its jobs are not from 1 to %d", mostJobs)
	case len(c.Sizes) == 0 || slices.Min(c.Sizes) < p.leastSize || slices.Max(c.Sizes) > p.mostSize:
		reject("its sizes are not from %d to %d", p.leastSize, p.mostSize)
	case (c.Ratio == "") == (c.Bound == ""):
		reject("it needs either a ratio or a bound")
	case c.Strict && (c.Ratio == "" || !p.valueIsLength):
		reject("only a ratio of lengths can be strict")
	case c.Order != "" && (!p.hasOrder || c.Order != "increasing" && c.Order != "decreasing"):
		reject("%s has no order %.40q", c.Problem, c.Order)
	case c.MinSize+c.MaxSize != "" && !p.hasShares:
		reject("%s has no least or largest size", c.Problem)
	}
	return p
}

// boundOf returns the statement that a section proves, which implies the claim's.
func (c Claim) boundOf(section *step, maximize bool) string {
	switch {
	case c.Ratio == "":
		return c.Bound
	case c.Ratio == "inf" && section.Within == "inf":
		return "0 <= 0"
	}
	within := fraction(section.Within)
	if c.Ratio != "inf" {
		if order := within.Cmp(fraction(c.Ratio)); order > 0 || order == 0 && c.Strict && !section.Strict {
			reject("the section's ratio %s does not give the certificate's, %s", section.Within, c.Ratio)
		}
	}
	relation := "<="
	if section.Strict {
		relation = "<"
	}
	if maximize {
		return fmt.Sprintf("opt %s %s*alg", relation, within.RatString())
	}
	return fmt.Sprintf("alg %s %s*opt", relation, within.RatString())
}

// index confirms that a number is from 0 to below count.
func index(i, count int) int {
	if i < 0 || i >= count {
		reject("%d is not from 0 to %d", i, count-1)
	}
	return i
}
