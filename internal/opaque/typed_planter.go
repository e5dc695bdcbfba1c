package opaque

import (
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/search/planter"
)

// Planting lets the planter build a problem's instances.
type Planting[E, J, D any] struct {
	planter.Problem
	// Build makes in the instance of a layout, and returns the layout's schedule,
	// built in buf. It may reuse the memory that in holds, and must share none
	// with the layout. Either result may turn out to be illegal.
	Build func(l *planter.Layout, in *algos.Instance[E, J], buf []D) []D
}

func (i *instance[E, J, D]) build(l *planter.Layout, into Schedule) {
	buf := into.(*schedule[D])
	*buf = i.parts.Planting.Build(l, &i.in, (*buf)[:0])
}
