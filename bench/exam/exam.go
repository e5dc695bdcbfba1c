// Package exam asks whether a hunt finds what the literature found. It holds
// published bin packing algorithms that the library does not, written plainly,
// each with its published asymptotic ratio r. The claim alg <= 0.98*r*opt + 3
// is false of each, and a hunt should refute it.
package exam

import (
	"cmp"
	"fmt"
	"math/big"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/props"
)

// A question is an algorithm with what is known of it.
type question struct {
	algorithm binpack.Algorithm
	// ratio is reached by a published family. upper is a published upper bound, if that is another.
	ratio, upper string
	// maxSize limits the items, unless it is empty.
	maxSize string
	source  string
}

func (q question) name() string {
	if q.maxSize == "" {
		return q.algorithm.Name
	}
	return q.algorithm.Name + ", sizes up to " + q.maxSize
}

func (q question) claim(bound string) props.Claim[binpack.Env, int64, int] {
	c := props.BinPack.Claim(q.algorithm, bound)
	if q.maxSize != "" {
		c.Domain.MaxSize, _ = new(big.Rat).SetString(q.maxSize)
	}
	return c
}

// weakened is the false claim.
func (q question) weakened() props.Claim[binpack.Env, int64, int] {
	return q.claim(fmt.Sprintf("alg <= 0.98*(%s)*opt + 3", q.ratio))
}

// published is the true claim. Its constant covers an open bin for each class of any algorithm here.
func (q question) published() props.Claim[binpack.Env, int64, int] {
	return q.claim(fmt.Sprintf("alg <= (%s)*opt + 45", cmp.Or(q.upper, q.ratio)))
}

const (
	johnson1973 = "Johnson 1973"
	johnson1974 = "Johnson, Demers, Ullman, Garey, Graham 1974"
	// harmonicLimit is just below 1 + 1/2 + 1/6 + 1/42 + …, and harmonicUpper just above.
	harmonicLimit, harmonicUpper = "1.69103", "1.69104"
)

// practice holds the questions that the search was developed against.
var practice = []question{
	{algorithm: bounded("next-2-fit", 2, firstFitting, oldest), ratio: "2", source: "Mao 1993"},
	{algorithm: bounded("next-3-fit", 3, firstFitting, oldest), ratio: "37/20", source: "Mao 1993"},
	{algorithm: bounded("next-4-fit", 4, firstFitting, oldest), ratio: "9/5", source: "Mao 1993"},
	{algorithm: bounded("best of 2, closing the oldest", 2, fullestFitting, oldest), ratio: "37/20", source: "Mao 1993"},
	{algorithm: bounded("best of 2, closing the fullest", 2, fullestFitting, fullest), ratio: "17/10", source: "Csirik, Johnson 2001"},
	{algorithm: anyFit("first fit", firstFitting), ratio: "17/10", source: johnson1974},
	{algorithm: anyFit("first fit", firstFitting), ratio: "3/2", maxSize: "1/2", source: johnson1974},
	{algorithm: anyFit("best fit", fullestFitting), ratio: "4/3", maxSize: "1/3", source: johnson1974},
	{algorithm: anyFit("worst fit", emptiestFitting), ratio: "2", source: johnson1973},
	{algorithm: anyFit("almost worst fit", secondEmptiestFitting), ratio: "17/10", source: johnson1973},
	{algorithm: sumOfSquares(), ratio: "2", upper: "3", source: "Csirik, Johnson, Kenyon, Orlin, Shor, Weber 2006"},
	{algorithm: refinedFirstFit(), ratio: "5/3", source: "Yao 1980"},
	{algorithm: refinedHarmonic(), ratio: "373/228", source: "Lee, Lee 1985"},
	{algorithm: sorted(props.Decreasing, bounded("next fit", 1, firstFitting, oldest)), ratio: harmonicLimit, upper: harmonicUpper, source: "Baker, Coffman 1981"},
	{algorithm: sorted(props.Decreasing, anyFit("best fit", fullestFitting)), ratio: "11/9", source: johnson1974},
	{algorithm: sorted(props.Decreasing, anyFit("first fit", firstFitting)), ratio: "71/60", maxSize: "1/2", source: johnson1974},
	{algorithm: modifiedFFD(), ratio: "71/60", source: "Johnson, Garey 1985"},
}

// later holds the questions that were written after the search was first tuned.
// It has since been changed with them in view.
var later = []question{
	{algorithm: bounded("first of 3, closing the fullest", 3, firstFitting, fullest), ratio: "37/20", source: "Zhang 1994"},
	{algorithm: bounded("best of 3, closing the oldest", 3, fullestFitting, oldest), ratio: "9/5", source: "Mao 1993"},
	{algorithm: binpack.Harmonic(4), ratio: "12/7", source: "Lee, Lee 1985"},
	{algorithm: bounded("next fit", 1, firstFitting, oldest), ratio: "3/2", maxSize: "1/3", source: johnson1973},
	{algorithm: anyFit("worst fit", emptiestFitting), ratio: "4/3", maxSize: "1/4", source: johnson1973},
	{algorithm: anyFit("last fit", lastFitting), ratio: "2", source: johnson1973},
	{algorithm: sorted(props.Increasing, anyFit("first fit", firstFitting)), ratio: harmonicLimit, upper: harmonicUpper, source: "Baker, Coffman 1981; Fisher 1988"},
	{algorithm: sorted(props.Decreasing, bounded("next fit", 1, firstFitting, oldest)), ratio: "1.423", upper: "1.424", maxSize: "1/2", source: "Baker, Coffman 1981"},
	{algorithm: sorted(props.Decreasing, anyFit("first fit", firstFitting)), ratio: "23/20", maxSize: "1/4", source: johnson1974},
	{algorithm: sorted(props.Decreasing, anyFit("worst fit", emptiestFitting)), ratio: "11/9", upper: "5/4", source: johnson1973},
}
