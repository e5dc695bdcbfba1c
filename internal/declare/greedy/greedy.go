// Package greedy has the algorithms that every declared problem has: first and least.
package greedy

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/searching"
)

// Named returns one of first, least, first:TERM and least:TERM.
//
// first takes the first group that keeps the rule, and least the one whose cost with the job is least, the
// first on a tie. With a term they are off-line, and take the jobs by that term falling, ties in order of arrival.
func Named(d *declare.Declaration, name string) (alg declare.Algorithm, err error) {
	stem, term, isOffline := strings.Cut(name, ":")
	switch {
	case stem != "first" && stem != "least":
		return alg, fmt.Errorf("%s has no algorithm %.60q; it has first, least, first:TERM and least:TERM", d.Name, name)
	case stem == "least" && d.Cost == nil:
		return alg, fmt.Errorf("algorithm %.60q: it goes by a group's cost, and none is declared", name)
	}
	start := func(env declare.Env) *player { return newPlayer(d, stem == "least", env) }
	if !isOffline {
		return algos.New(name, start), nil
	}
	key, err := d.JobTerm(term)
	if err != nil {
		return alg, fmt.Errorf("algorithm %.60q: %w", name, err)
	}
	return algos.NewOffline(name, func(env declare.Env) sorting { return sorting{start(env), key} }), nil
}

func newPlayer(d *declare.Declaration, byCost bool, env declare.Env) *player {
	p := &player{d: d, byCost: byCost, aggregates: d.OfKeep}
	if byCost {
		p.aggregates, p.lightest = d.OfGroup, newLightest(d)
	}
	p.Reset(env)
	return p
}

type sorting struct {
	*player
	key *declare.Term
}

func (s sorting) Schedule(jobs []declare.Job) []declare.Decision {
	schedule := make([]declare.Decision, len(jobs))
	for _, i := range s.key.Sort(&s.env, jobs, -1) {
		schedule[i] = s.Decide(jobs[i])
	}
	return schedule
}

// player opens a bin only if it must, and rejects a job only if that fits nowhere.
type player struct {
	d      *declare.Declaration
	byCost bool
	// aggregates are those of a group that the choice needs.
	aggregates declare.Aggregates

	env      declare.Env
	job      declare.Job
	scope    declare.Scope
	groups   []declare.Group
	trial    declare.Group
	rooms    rooms
	lightest *lightest // or nil
	// tries counts the groups that this game has looked at.
	tries, mostTries int64
}

// searchTries is the most groups that one game of a search looks at.
const searchTries = 10_000_000

// Limit takes the clock off the player, which is bounded by a count of its work.
func (p *player) Limit(ctx context.Context, _ time.Duration) {
	if p.mostTries = 100 * searchTries; searching.IsMarked(ctx) {
		p.mostTries = searchTries
	}
}

func (p *player) Reset(env declare.Env) {
	p.env, p.scope.Env, p.groups, p.tries = env, &p.env, p.groups[:0], 0
	p.aggregates.Empty(&p.trial)
	p.rooms.reset(p.d)
	for range env.Machines {
		p.open()
	}
	if p.lightest != nil {
		p.lightest.reset(env.Machines)
	}
}

func (p *player) open() {
	p.scope.Index, p.scope.Aggregates = len(p.groups), p.trial.Values
	p.groups = p.aggregates.AppendEmpty(p.groups, 1)
	p.rooms.open(&p.scope)
}

// fits reports whether a group can take the job, and leaves the two together in the scope.
func (p *player) fits(g *declare.Group, index int) bool {
	if p.tries++; p.tries == p.mostTries {
		panic(fmt.Errorf("%w: it would have to look at over %d groups", algos.ErrDomain, p.mostTries))
	}
	p.scope.Index = index
	p.aggregates.Add(&p.trial, g, &p.scope)
	return p.d.Keep.Holds(&p.scope)
}

func (p *player) Decide(job declare.Job) declare.Decision {
	p.job, p.scope.Job = job, &p.job
	if p.lightest != nil {
		machine := p.lightest.machine()
		p.scope.Index = machine
		p.aggregates.Add(&p.groups[machine], &p.groups[machine], &p.scope)
		p.lightest.update(p.groups, machine)
		return declare.Into(machine)
	}
	p.rooms.ask(&p.scope)
	chosen := declare.Nowhere
	var least declare.Number
	for group := p.rooms.next(0); group < len(p.groups); group = p.rooms.next(group + 1) {
		if !p.fits(&p.groups[group], group) {
			continue
		}
		if !p.byCost {
			chosen = group
			break
		}
		if cost := p.d.Cost.Eval(&p.scope); chosen == declare.Nowhere || cost.Cmp(least) < 0 {
			chosen, least = group, cost
		}
	}
	if chosen == declare.Nowhere && p.d.InBins {
		var empty declare.Group
		if p.d.MayReject {
			if p.aggregates.Empty(&empty); !p.fits(&empty, 0) {
				return declare.Reject()
			}
		}
		chosen = len(p.groups)
		p.open()
	}
	switch {
	case chosen == declare.Nowhere && p.d.MayReject:
		return declare.Reject()
	case chosen == declare.Nowhere:
		return declare.Into(0) // no decision is legal, and the referee says why this one is not
	}
	p.scope.Index = chosen
	p.aggregates.Add(&p.groups[chosen], &p.groups[chosen], &p.scope)
	p.rooms.take(chosen)
	return declare.Into(chosen)
}
