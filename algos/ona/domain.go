package ona

import (
	"errors"
	"fmt"
)

// recurs refuses a job that has a place only before the periods begin to
// repeat, since a list rule may have used that place up.
func recurs(in Instance) error {
	if in.Env.Repeat == 0 {
		return nil
	}
	for i, p := range in.Jobs {
		if i > 0 && p == in.Jobs[i-1] {
			continue
		}
		if _, ok := in.Env.Earliest(in.Env.Periods[0].Start, p); !ok {
			return fmt.Errorf("job %d, of length %s, has no place once the periods repeat", i, in.Unit.Format(p))
		}
	}
	return nil
}

var errNotOnePeriod = errors.New("it takes exactly one period of operator non-availability, which does not repeat")

func onePeriod(in Instance) error {
	if in.Env.MNA || in.Env.Repeat != 0 || len(in.Env.Periods) != 1 {
		return errNotOnePeriod
	}
	return nil
}
