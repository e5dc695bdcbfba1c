package ktrack

import "fmt"

// Decision is what becomes of an arriving job. The zero value discards it.
// Decisions are comparable. A finished schedule holds only [Place] and
// [Discard].
type Decision struct {
	machine, victim  int
	placed, replaces bool
}

// Discard turns the job away.
func Discard() Decision { return Decision{} }

// Place puts the job on a machine that has room.
func Place(machine int) Decision { return Decision{machine: machine, placed: true} }

// Replace throws out a job that is running on the machine, and puts the new
// job there. victim counts arrivals from 0.
func Replace(machine, victim int) Decision {
	return Decision{machine: machine, victim: victim, placed: true, replaces: true}
}

// Machine returns where the job goes, or false if it is discarded.
func (d Decision) Machine() (machine int, ok bool) { return d.machine, d.placed }

// Victim returns the arrival that is thrown out, or false if none is.
func (d Decision) Victim() (victim int, ok bool) { return d.victim, d.replaces }

// String describes the decision in words.
func (d Decision) String() string {
	switch {
	case d.replaces:
		return fmt.Sprintf("machine %d in place of arrival %d", d.machine, d.victim)
	case d.placed:
		return fmt.Sprintf("machine %d", d.machine)
	}
	return "discard"
}
