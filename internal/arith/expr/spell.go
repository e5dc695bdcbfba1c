package expr

// Spell writes the statement in the syntax of a Go expression, with pow(x, y) for
// a power. Its only comparisons are <=, <, == and !=, and it has no negation.
func (s *Statement) Spell(names []string) string { return s.root.spell(names) }

func (c *condition) spell(names []string) string {
	symbol := " " + spellings[c.relation] + " "
	if c.isComparison() {
		return c.low.spell(names, sumLevel) + symbol + c.high.spell(names, sumLevel)
	}
	part := func(c *condition) string {
		if c.isComparison() {
			return c.spell(names)
		}
		return "(" + c.spell(names) + ")"
	}
	return part(c.left) + symbol + part(c.right)
}

// How tightly a term binds.
const (
	sumLevel = iota
	productLevel
	operandLevel
)

// spell puts the term in brackets if it binds less tightly than least.
func (t *term) spell(names []string, least int) string {
	var text string
	level := operandLevel
	switch t.op {
	case OpVariable:
		text = names[t.index]
	case OpConstant:
		text = t.value.String()
		if t.value.Sign() < 0 {
			text, level = "0 - "+text[1:], sumLevel
		} else if !t.value.Big().IsInt() {
			level = productLevel
		}
	case OpAdd, OpSubtract:
		text, level = t.x.spell(names, sumLevel)+" "+spellings[t.op]+" "+t.y.spell(names, productLevel), sumLevel
	case OpMultiply, OpDivide:
		text, level = t.x.spell(names, productLevel)+spellings[t.op]+t.y.spell(names, operandLevel), productLevel
	case OpPower:
		text = "pow(" + t.x.spell(names, sumLevel) + ", " + t.y.spell(names, sumLevel) + ")"
	case OpMin, OpMax:
		text = spellings[t.op] + "(" + t.x.spell(names, sumLevel) + ", " + t.y.spell(names, sumLevel) + ")"
	default:
		text = spellings[t.op] + "(" + t.x.spell(names, sumLevel) + ")"
	}
	if level < least {
		return "(" + text + ")"
	}
	return text
}
