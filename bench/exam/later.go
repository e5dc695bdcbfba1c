package exam

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/props"
)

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

func lastFitting(open []bin, size int64) int {
	for at, b := range slices.Backward(open) {
		if b.room >= size {
			return at
		}
	}
	return -1
}
