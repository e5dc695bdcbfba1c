// Package algos defines what an instance and an algorithm are, once for every
// problem.
//
// Three type parameters run through the whole module. E is the environment,
// known in advance: machines, a bin's capacity, zones or periods. J is a job.
// D is the decision on one job. A schedule is a []D with one entry a job.
//
// The sub-packages hold the built-in problems' types and algorithms.
//
//   - [New] and [NewRandomized] make an [Algorithm] of an [Online] player, and
//     [NewOffline] and [NewRandomizedOffline] of an [Offline] one. A
//     [Resetter] is faster to search.
//   - [Instance] is an environment and its jobs, in ticks. [Unit] prints those.
//   - An algorithm that is written with [Length], [Shortest], [Longest] and
//     [LongestFirst] can be proved as well as played.
//   - [TotalLength], [JobError] and [InputError] help to validate an instance.
package algos

import (
	"errors"
	"math/rand/v2"
	"time"
)

// Instance is an environment and a list of jobs. Every length and time in it
// is a whole number of ticks.
type Instance[E, J any] struct {
	Name string
	Env  E
	Jobs []J
	// Unit says how to print ticks in the unit of the file that the instance
	// came from. It changes no result.
	Unit Unit
}

// Online is an on-line algorithm in the middle of one game. It is handed the
// jobs in order of arrival, and answers each before it sees the next.
type Online[J, D any] interface {
	Decide(job J) D
}

// Offline is an algorithm that sees the whole list, in order of arrival, and
// returns one decision a job in the same order. It may change jobs, and may
// reuse the slice that it returns in its next game.
type Offline[J, D any] interface {
	Schedule(jobs []J) []D
}

// Resetter may be implemented by an [Online] or [Offline] value to be used for
// many games, which spares a search its allocations. Reset must leave the
// value as if it had just been made for env. A value that also implements
// [io.Closer] is closed after its last game.
type Resetter[E any] interface {
	Reset(env E)
}

// Algorithm is a named recipe for players. Exactly one of Online and Offline
// is set; [New] and the other constructors fill it in.
//
// Searches call the recipe from several goroutines at once, and use each
// player from one goroutine at a time.
type Algorithm[E, J, D any] struct {
	Name string

	// Online makes an on-line player from its own copy of the environment.
	// rng is the only randomness that the player may use; it is seeded anew
	// before each game, so that a failure replays.
	Online func(env E, rng *rand.Rand) Online[J, D]

	// Offline is like Online, for an algorithm that needs the whole list.
	Offline func(env E, rng *rand.Rand) Offline[J, D]

	// Accepts says why a valid instance is outside the algorithm's domain, or
	// returns nil. It must not change the instance. A nil Accepts takes every
	// instance.
	Accepts func(in Instance[E, J]) error

	// Randomized says that players draw from rng.
	Randomized bool

	// Patience is how long the algorithm may take wherever it is played: Go
	// code over one instance, or over 64 jobs on-line, and a program over one
	// reply. Zero means three seconds, but no limit for Go code under the
	// commands run and compare.
	Patience time.Duration
}

// ErrDomain is wrapped by the error for an instance that an algorithm does not
// take. A player that finds this out only while it plays panics with an error
// that wraps ErrDomain; the game then counts as refused, not as a crash.
var ErrDomain = errors.New("outside the algorithm's domain")

// New returns the deterministic on-line algorithm whose players start makes.
func New[E, J, D any, P Online[J, D]](name string, start func(env E) P) Algorithm[E, J, D] {
	return Algorithm[E, J, D]{
		Name:   name,
		Online: func(env E, _ *rand.Rand) Online[J, D] { return start(env) },
	}
}

// NewRandomized is like [New] for an algorithm that tosses coins.
func NewRandomized[E, J, D any, P Online[J, D]](name string, start func(env E, rng *rand.Rand) P) Algorithm[E, J, D] {
	return Algorithm[E, J, D]{
		Name:       name,
		Online:     func(env E, rng *rand.Rand) Online[J, D] { return start(env, rng) },
		Randomized: true,
	}
}

// NewOffline returns the deterministic off-line algorithm whose players start
// makes.
func NewOffline[E, J, D any, P Offline[J, D]](name string, start func(env E) P) Algorithm[E, J, D] {
	return Algorithm[E, J, D]{
		Name:    name,
		Offline: func(env E, _ *rand.Rand) Offline[J, D] { return start(env) },
	}
}

// NewRandomizedOffline is like [NewOffline] for an algorithm that tosses coins.
func NewRandomizedOffline[E, J, D any, P Offline[J, D]](name string, start func(env E, rng *rand.Rand) P) Algorithm[E, J, D] {
	return Algorithm[E, J, D]{
		Name:       name,
		Offline:    func(env E, rng *rand.Rand) Offline[J, D] { return start(env, rng) },
		Randomized: true,
	}
}
