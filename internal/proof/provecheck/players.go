package provecheck

import (
	"go/token"
	"maps"
	"slices"
)

// This file follows the trees of the other algorithms that a statement names. Each
// leaf of one player's tree is the root of a tree of the next.

// Others returns the names of the other algorithms, in the order of their trees.
func (c Claim) Others() []string { return slices.Sorted(maps.Keys(c.With)) }

// namePlayers names the players of a section. No name may stand for two values.
func (c *checker) namePlayers(others []string) {
	for _, name := range others {
		_, isTerm := c.terms[name]
		if isTerm || slices.Contains([]string{"alg", "opt", "n"}, name) || !token.IsIdentifier(name) {
			reject("%.40q cannot name another algorithm", name)
		}
	}
	c.players = append([]string{"alg"}, others...)
}

// afterLeaf covers the instances on which the current player has a value.
func (c *checker) afterLeaf(played value) {
	turn := len(c.values)
	c.values = append(c.values, played)
	if len(c.values) < len(c.players) {
		c.cover(nil, c.decide)
	} else {
		known := c.givenTerms()
		for i, name := range c.players {
			known[name] = c.values[i]
		}
		c.cover(nil, func(s *step) { c.judge(s, known) })
	}
	c.values = c.values[:turn]
}
