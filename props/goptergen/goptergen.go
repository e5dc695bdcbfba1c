// Package goptergen lets github.com/leanovate/gopter drive a problem's generator.
package goptergen

import (
	"github.com/leanovate/gopter"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/props"
)

// mostShrinks caps the candidates for one step, which gopter wants as a list.
const mostShrinks = 2000

// Instances draws as [props.Problem.Draw] does, and shrinks by the problem's own
// moves, so that every step is valid and in the domain.
func Instances[E, J, D any](p *props.Problem[E, J, D], d props.Domain) gopter.Gen {
	shrinker := func(value any) gopter.Shrink {
		var smaller []algos.Instance[E, J]
		for in := range p.Shrinks(value.(algos.Instance[E, J]), d) {
			if smaller = append(smaller, in); len(smaller) == mostShrinks {
				break
			}
		}
		return func() (next any, ok bool) {
			if ok = len(smaller) > 0; ok {
				next, smaller = smaller[0], smaller[1:]
			}
			return next, ok
		}
	}
	return func(parameters *gopter.GenParameters) *gopter.GenResult {
		return gopter.NewGenResult(p.Draw(d, parameters.Rng.Int63n), shrinker)
	}
}
