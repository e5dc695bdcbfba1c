package vet

import (
	"github.com/gauntlet/gauntlet/internal/arith/ints"
	"github.com/gauntlet/gauntlet/internal/declare"
)

// checkKeep adds the jobs to one group, and sees that the rule never turns true again.
// It may change the jobs, which still meet where.
func (c *checker) checkKeep() error {
	d, s := c.d, declare.Scope{Env: &c.in.Env}
	if d.Keep == nil {
		return nil
	}
	s.Index = int(c.climber.Rand().Below(int64(max(c.in.Env.Machines, 1))))
	var g declare.Group
	d.OfGroup.Empty(&g)
	wasKept := true
	for i := range c.in.Jobs {
		s.Job = &c.in.Jobs[i]
		switch {
		case !wasKept:
			c.tryToMend(&g, &s)
		case !c.keeps(&g, &s):
			c.lowerToBorder(&g, &s, 0) // little may then mend the rule
		}
		d.OfGroup.Add(&g, &g, &s)
		switch truth := d.Keep.Truth(&s); {
		case truth == declare.Unknown:
			return d.Keep.Place.Errorf("it is undefined, as 0/0 is, of the %s%s. Multiply both sides instead of dividing", c.spellJobs(i+1), c.spellEnv(s.Index))
		case truth == declare.True && !wasKept:
			return d.Keep.Place.Errorf("it can turn false when a job is taken out: it holds of the %s%s, and fails without the last. "+
				"A condition that a group must reach belongs in cost, as in cost = \"if(CONDITION, 1, 0)\"", c.spellJobs(i+1), c.spellEnv(s.Index))
		default:
			wasKept = truth == declare.True
		}
	}
	return nil
}

// keeps reports whether a group keeps the rule with the scope's job.
func (c *checker) keeps(g *declare.Group, s *declare.Scope) bool {
	c.d.OfGroup.Add(&c.trial, g, s)
	return c.d.Keep.Holds(s)
}

// lowerToBorder lowers one field of a job that breaks the rule until it only just does, and then by some ticks more.
func (c *checker) lowerToBorder(g *declare.Group, s *declare.Scope, more int64) {
	drawn, field := *s.Job, c.climber.Rand().Below(int64(len(c.d.Job)))
	ints.Bisect(&s.Job[field], c.d.Job[field].Min-1, drawn[field], func() bool { return c.keeps(g, s) })
	if s.Job[field] = max(s.Job[field]+1-more, c.d.Job[field].Min); c.breaksWhere(*s.Job) {
		*s.Job = drawn
	}
}

// tryToMend gives the scope's job extreme values, if the group then keeps the rule again.
func (c *checker) tryToMend(g *declare.Group, s *declare.Scope) {
	const tries, farAbove = 2, 100
	drawn := *s.Job
	for range tries {
		for i, f := range c.d.Job {
			if f.Kind != declare.Whole {
				f.Max = farAbove * (drawn[i] + 1)
			}
			s.Job[i] = []int64{f.Min, drawn[i], f.Max}[c.climber.Rand().Below(3)]
		}
		if !c.breaksWhere(*s.Job) && c.keeps(g, s) {
			return
		}
	}
	*s.Job = drawn
}
