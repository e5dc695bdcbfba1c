// Package rapidgen lets pgregory.net/rapid drive a problem's generator.
package rapidgen

import (
	"pgregory.net/rapid"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/props"
)

// Instances draws as [props.Problem.Draw] does. rapid shrinks the choices, not
// the instance, so every step of its shrinking is valid too.
func Instances[E, J, D any](p *props.Problem[E, J, D], d props.Domain) *rapid.Generator[algos.Instance[E, J]] {
	return rapid.Custom(func(t *rapid.T) algos.Instance[E, J] {
		return p.Draw(d, func(n int64) int64 { return rapid.Int64Range(0, n-1).Draw(t, "choice") })
	})
}
