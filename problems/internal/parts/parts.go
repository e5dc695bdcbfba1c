// Package parts has what several built-in specs share: the names of algorithms
// with a parameter, a flag, and the export of a model.
package parts

import (
	"fmt"
	"math/big"
	"strconv"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/arith/param"
	"github.com/gauntlet/gauntlet/internal/files/number"
	"github.com/gauntlet/gauntlet/internal/solve/mip"
	"github.com/gauntlet/gauntlet/problems"
	"github.com/gauntlet/gauntlet/props"
)

// OfWhole is a family with a whole number that check accepts. check must refuse −1.
func OfWhole[E, J, D any](pattern, example string, check func(int) error, build func(int) algos.Algorithm[E, J, D], doc string) problems.Algorithm[E, J, D] {
	return problems.Algorithm[E, J, D]{Pattern: pattern, Example: example, Doc: doc,
		Build: func(text string) (alg algos.Algorithm[E, J, D], err error) {
			n, err := strconv.Atoi(text)
			if err != nil {
				n = -1 // so that it is refused in the same words as a number out of range
			}
			if err := check(n); err != nil {
				return alg, err
			}
			return build(n), nil
		},
	}
}

// OfClasses is a family with a number of classes, from least on.
func OfClasses[E, J, D any](stem string, least int, build func(int) algos.Algorithm[E, J, D], doc string) problems.Algorithm[E, J, D] {
	return OfWhole(stem+":M", stem+":4", func(m int) error { return param.Classes(m, least) }, build, doc)
}

// OfRatio is a family with a fraction that check accepts.
func OfRatio[E, J, D any](pattern, example string, check func(*big.Rat) error,
	build func(*big.Rat) algos.Algorithm[E, J, D], doc string,
) problems.Algorithm[E, J, D] {
	return problems.Algorithm[E, J, D]{Pattern: pattern, Example: example, Doc: doc,
		Build: func(text string) (alg algos.Algorithm[E, J, D], err error) {
			r, err := number.ParseBig(text)
			if err != nil {
				return alg, fmt.Errorf("the parameter must be a decimal or a fraction of at most 18 digits, as in %s", example)
			}
			if err := check(r); err != nil {
				return alg, err
			}
			return build(r), nil
		},
	}
}

// Irregular is --irregular.
var Irregular = problems.Flag{
	Name: "irregular", Switch: true, Usage: "also irregular zones, or periods that repeat",
	Set: func(d *props.Domain, value string) error {
		d.Irregular = value == "true"
		return nil
	},
}

// Export writes the model of an instance.
func Export[E, J any](model func(algos.Instance[E, J]) (*mip.Model, error)) func(algos.Instance[E, J]) (string, error) {
	return func(in algos.Instance[E, J]) (string, error) {
		m, err := model(in)
		if err != nil {
			return "", err
		}
		return m.String(), nil
	}
}
