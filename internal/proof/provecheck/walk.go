package provecheck

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"math/big"
	"slices"
)

// These keep a hostile file from exhausting memory.
const (
	mostJobs  = 64
	mostDepth = 50_000
)

// A step is one line of a certificate. The fields of one kind of step are set.
type step struct {
	// A section begins the proof for one number of jobs and one size.
	Jobs   int    `json:"jobs"`
	Size   int    `json:"size"`
	Within string `json:"within"`
	Strict bool   `json:"strict"`

	// Open says that a case of a declared problem is not refuted at once.
	Open bool `json:"open"`

	// A contradiction.
	Rows        []int      `json:"rows"`
	Multipliers []*big.Int `json:"multipliers"`

	// A comparison of the algorithm's. The case Last comes after the others.
	Least []sum `json:"least"`
	Last  int   `json:"last"`

	Schedule *schedule `json:"schedule"`
	Term     string    `json:"term"`
	Assumed  bool      `json:"assumed"`
	Fails    bool      `json:"fails"`
	Layouts  bool      `json:"layouts"`
	Place    *int      `json:"place"`
	Rival    *schedule `json:"rival"`

	// A schedule that is judged load by load. Lemma and Recall count rows.
	Loads  *schedule `json:"loads"`
	Lemma  int       `json:"lemma"`
	Recall int       `json:"recall"`
}

type checker struct {
	ctx     context.Context
	decoder *json.Decoder
	steps   int // read so far
	depth   int
	visitor Visitor // may be nil

	// These are of the current section.
	problem
	*instances
	derived *declaredSection // nil for a built-in problem
	goal    *goal
	stack   []inequality
	// players are the names of the algorithms' values, and values those that the current case has fixed.
	players []string
	values  []value
	// lemmas[k] has the loads that keep the goal under the first k rows of the stack.
	lemmas [][]sum
}

func (c *checker) run(claim Claim) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case flaw:
			err = cause.error
			if c.steps > 0 {
				err = fmt.Errorf("step %d: %w", c.steps, err)
			}
		default:
			panic(cause)
		}
	}()
	c.problem, c.visitor = claim.problem(), claim.visitor
	for jobs := 1; jobs <= claim.Jobs; jobs++ {
		for _, size := range c.sections(claim, jobs) {
			c.section(claim, jobs, size)
		}
	}
	if c.decoder.More() {
		reject("steps follow the end of the proof")
	}
	return nil
}

func (c *checker) next() *step {
	stopAt(c.ctx.Err())
	if !c.decoder.More() {
		reject("the steps end before every case is covered")
	}
	c.steps++
	s := new(step)
	if err := c.decoder.Decode(s); err != nil {
		reject("%.200s", err)
	}
	return s
}

func (c *checker) section(claim Claim, jobs, size int) {
	s := c.next()
	if s.Jobs != jobs || s.Size != size {
		reject("expected the section for %d jobs and the size %d", jobs, size)
	}
	if c.declaration != nil {
		c.beginDeclared(claim, s)
	} else {
		c.instances = c.describe(claim, jobs, size)
		c.namePlayers(claim.Others())
		c.goal = newGoal(claim.Assume, claim.boundOf(s, c.maximize))
	}
	if c.visitor != nil {
		stopAt(c.visitor.Section(jobs, size))
	}
	c.stack, c.lemmas = nil, nil
	for v := range c.variables {
		c.push(inequality{sum: variable(v)})
	}
	c.cover(c.domain, func(s *step) { c.screen(s, c.givenTerms()) })
}

func (c *checker) push(rows ...inequality) {
	for _, q := range rows {
		c.stack = append(c.stack, q.inLowestTerms())
	}
}

// cover reads the proof of the case in which some more rows hold. That is nothing
// if one of them reads 0 > 0, or a contradiction, or else a step for proceed.
func (c *checker) cover(rows []inequality, proceed func(*step)) {
	if slices.ContainsFunc(rows, inequality.isAbsurd) {
		return
	}
	height := len(c.stack)
	c.push(rows...)
	c.depth++
	if c.depth > mostDepth {
		reject("its cases are nested more than %d deep", mostDepth)
	}
	if s := c.next(); s.Rows != nil {
		contradict(c.stack, c.variables, s.Rows, s.Multipliers)
	} else {
		proceed(s)
	}
	c.depth--
	c.stack = c.stack[:height]
	c.lemmas = c.lemmas[:min(len(c.lemmas), height+1)]
}

// require covers the cases in which each condition is the first to fail, and then adds them all.
func (c *checker) require(conditions []inequality, otherwise func(*step)) {
	for _, q := range conditions {
		if q.strict || !q.sum.isZero() {
			c.cover([]inequality{q.opposite()}, otherwise)
			c.push(q)
		}
	}
}

// givenTerms are those that need no case distinction.
func (c *checker) givenTerms() names {
	known := names{"n": {count: int64(c.jobs)}}
	for name, cases := range c.terms {
		if len(cases) == 1 {
			known[name] = cases[0].value
		}
	}
	return known
}

// splitByTerm covers the cases of a step's term, in each of which it has one more known value.
func (c *checker) splitByTerm(s *step, known names, proceed func(*step, names)) {
	cases, isTerm := c.terms[s.Term]
	if !isTerm {
		reject("there is no term %.40q", s.Term)
	}
	for _, one := range cases {
		more := maps.Clone(known)
		more[s.Term] = one.value
		c.cover(one.where, func(s *step) { proceed(s, more) })
	}
}

// screen may narrow the instances to those that meet the assumption, before the algorithm sees them.
func (c *checker) screen(s *step, known names) {
	switch {
	case c.derived != nil:
		c.derived.eachRoot(s)
	case s.Term != "":
		c.splitByTerm(s, known, c.screen)
	case s.Assumed:
		for _, way := range known.screened(c.goal.assumption, c.players) {
			c.cover(way.rows(known), c.root)
		}
	default:
		c.root(s)
	}
}

// decide follows the current player's decision tree, to a schedule that is legal.
func (c *checker) decide(s *step) {
	if s.Schedule != nil && c.derived != nil {
		c.derived.leaf(c.wellFormed(s.Schedule))
		return
	}
	if s.Loads != nil {
		c.eachLoad(c.wellFormed(s.Loads))
		return
	}
	if s.Schedule != nil {
		conditions, played := c.measure(c.wellFormed(s.Schedule))
		c.require(conditions, c.decide)
		c.visitLeaf(s.Schedule)
		c.afterLeaf(played)
		return
	}
	if s.Last < 0 || s.Last >= len(s.Least) {
		reject("expected a comparison or a schedule")
	}
	c.mentionOnlyLengths(s.Least)
	for outcome := range s.Least {
		if outcome != s.Last {
			c.cover(isFirstLeast(s.Least, outcome), c.decide)
		}
	}
	c.cover(isFirstLeast(s.Least, s.Last), c.decide)
}

// mentionOnlyLengths keeps the optimum out of the algorithm's sight.
func (c *checker) mentionOnlyLengths(sums []sum) {
	for _, s := range sums {
		if len(s) > c.lengths {
			reject("a sum has %d coefficients, and an instance has %d lengths", len(s), c.lengths)
		}
	}
}

func (c *checker) wellFormed(s *schedule) *schedule {
	c.mentionOnlyLengths(s.Starts)
	if len(s.Places) != c.jobs || s.Over < 0 {
		reject("a schedule needs a place for each of %d jobs, and a positive denominator", c.jobs)
	}
	s.Over = max(s.Over, 1)
	return s
}

// judge fixes the terms that the goal needs, and then covers every way in which it could fail.
func (c *checker) judge(s *step, known names) {
	if len(c.players) > 1 && len(c.values) != len(c.players) {
		reject("the statement is judged before every algorithm has a schedule")
	}
	if s.Term != "" {
		c.splitByTerm(s, known, c.judge)
		return
	}
	if !s.Fails {
		reject("expected a term, or the ways in which the statement fails")
	}
	// The optimum is no worse than a legal schedule's value.
	alg := known["alg"]
	if alg.isLength {
		opt := lengthValue(variable(c.lengths))
		c.eachFailure(known, opt, lessOrEqual(opt.length.times(alg.over), alg.length))
		return
	}
	least, most := int64(1), min(alg.count, int64(c.jobs))
	if c.maximize {
		least, most = alg.count, int64(c.jobs)
	}
	for count := least; count <= most; count++ {
		c.eachFailure(known, value{count: count})
	}
}

// eachFailure covers the ways in which the goal fails with an optimum, of which some rows are given.
func (c *checker) eachFailure(known names, opt value, given ...inequality) {
	known["opt"] = opt
	for _, failure := range c.goal.failures(known) {
		c.cover(slices.Concat(given, failure, c.cuts(opt.count)), func(s *step) {
			if !s.Layouts {
				reject("expected the layouts of an optimal schedule")
			}
			c.layouts(opt.count, c.branch(opt))
		})
	}
}

// branch returns what covers one way in which an optimal schedule may go on.
func (c *checker) branch(opt value) visitor {
	return func(rows []inequality, rest placer) {
		c.cover(rows, func(s *step) { c.refute(s, opt, rest) })
	}
}

// refute shows that no optimal schedule begins in some way.
func (c *checker) refute(s *step, opt value, rest placer) {
	if s.Place != nil {
		rest(*s.Place, c.branch(opt))
		return
	}
	if s.Rival == nil {
		reject("expected a job to place, a rival schedule or a contradiction")
	}
	again := func(s *step) { c.refute(s, opt, rest) }
	conditions, rival := c.measure(c.wellFormed(s.Rival))
	c.require(conditions, again)
	switch {
	case rival.isLength:
		c.cover([]inequality{lessOrEqual(opt.length.times(rival.over), rival.length)}, again)
	case rival.count == opt.count || rival.count > opt.count != c.maximize:
		reject("a rival of value %d does not beat the optimum %d", rival.count, opt.count)
	}
}
