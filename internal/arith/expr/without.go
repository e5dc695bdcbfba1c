package expr

import "slices"

// Without returns the statement less those of its conjuncts that use any of some
// variables, or nil if none is left. It holds wherever the whole statement does.
func (s *Statement) Without(variables ...int) *Statement {
	root := s.root.without(variables)
	if root == nil {
		return nil
	}
	return newStatement(root, s.parts, len(s.linear))
}

func (c *condition) without(variables []int) *condition {
	if c.relation != OpAnd {
		if slices.ContainsFunc(variables, func(v int) bool { return c.degree(v) > 0 }) {
			return nil
		}
		return c
	}
	return join(OpAnd, c.left.without(variables), c.right.without(variables))
}
