// Package scene turns a game of any problem into lanes, blocks and shaded
// stretches, so that those who draw it need not know the problem.
//
// [Build] reads the game and decides what is shown. [Scene.Place] then fits it
// to a width, in columns or in pixels. Neither judges a schedule, and neither
// fails: what cannot be drawn is listed.
package scene

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/algos"
)

// Scene is a picture of one game. All its panels share one axis.
type Scene struct {
	// Panels are the algorithm's, the other algorithms' and the optimum's, as far as they exist.
	Panels []Panel
	// Plain says that the game could not be drawn, and its lanes are all text.
	Plain bool
	// Tall says that the problem has one machine, drawn as one lane.
	Tall bool
	// Shading is what a shaded stretch stands for, and Empty an empty one.
	Shading, Empty string
	// Remarks are further entries of the legend.
	Remarks []string
	// Arrivals is the number of jobs that arrived before the game ended.
	Arrivals int

	// Width, Ticks and Widened are set by Place. Widened says that the picture
	// is not to scale, since some stretches were too short to see.
	Width   int
	Ticks   []Tick
	Widened bool

	axis    Span
	unit    algos.Unit
	stacked bool // each lane starts anew from 0, as bins do
	// spell tells a point of the axis, and is empty for one that has no exact name.
	spell     func(int64) string
	noteWidth int // the most columns of a note, if not the usual
	// introduce describes the job that is the given arrival.
	introduce func(arrival int) string
	// jobs, unless nil, returns the panel of [Scene.ShowJobs], and nil or a hint for each job.
	jobs func() (Panel, []string)
	rows int // that a panel keeps
}

// Role says whose schedule a panel holds.
type Role int

// The roles.
const (
	Algorithm Role = iota
	Rival
	Optimum
	Jobs // no schedule, but the jobs themselves
)

// Panel is one schedule.
type Panel struct {
	// Label says whose it is, and Value how good: "makespan 11".
	Label, Value string
	Role         Role
	Lanes        []Lane

	// tell says what became of an arrival, if that is among the first so many that were decided.
	tell    func(arrival int) string
	decided int
	// closing are lines of words that follow the lanes, however many those are.
	closing []Lane
}

// Span is a stretch of the axis. Left and Right are set by [Scene.Place].
type Span struct {
	From, To    int64
	Left, Right int
}

// Kind says what a block or a lane holds.
type Kind string

// The kinds.
const (
	Placed    Kind = "placed"
	Discarded Kind = "discarded"
	Replaced  Kind = "replaced" // thrown out for a newcomer
	Last      Kind = "last"     // the last move of a game that broke off
	Window    Kind = "window"   // no job, but one of a machine's windows that touch
	Summary   Kind = "summary"  // the mean load of several rows
	Overlaid  Kind = "overlaid" // the time in which any of several rows is busy
)

// Meaning is what a legend says of a kind of block, or is empty if its lane's label says it.
func (k Kind) Meaning() string {
	return map[Kind]string{Last: "last move", Summary: "mean load of several rows", Overlaid: "several rows laid over one another"}[k]
}

// Lane is one row: a bin, an interval, or one job's breadth of a machine.
type Lane struct {
	// Span is where the lane is idle unless a block or a shade says otherwise.
	Span
	Kind Kind
	// Count is the number of lanes alike that this one stands for.
	Count int64
	// Note goes beside the lane. Text, unless empty, stands in its place.
	Note, Text string
	Shades     []Span
	// Blocks are in order of time.
	Blocks []Block
	// Ousted are jobs that were here for a while, and were thrown out.
	Ousted []Block
	// Contents lists the blocks' jobs in words. Place sets it.
	Contents string

	noun        string
	numbered    bool // first and last follow the noun
	first, last int64
	scattered   bool // not every number between them is meant
	shape       int  // equal for lanes with equal Span and Shades
	held        int  // the jobs that begin here, of which some may have no block

	// A group of a declared problem may have several bars, which are folded and summarised together.
	under   []Lane             // the bars after this one
	measure string             // what this bar shows, if there are several
	aside   string             // what the note had no room for
	spell   func(int64) string // in place of the scene's
}

// numberedLane returns a bin or a machine without jobs.
func numberedLane(noun string, number int) Lane {
	return Lane{Kind: Placed, Count: 1, noun: noun, numbered: true, first: int64(number), last: int64(number)}
}

// Block is a job, or several side by side.
type Block struct {
	Span
	Kind Kind
	// Label is set by Place. Hint may follow it, where there is room.
	Label, Hint string
	// Arrivals are the moments at which the jobs come here, in all the lanes
	// that are drawn as this one. Gone is when the last ousted one leaves.
	Arrivals []int
	Gone     int
	// Begun says that the job comes from the lane before, and Continues that
	// it goes on in the next.
	Begun, Continues bool
	// Crowd says that the jobs are unlike, and too close to be drawn apart.
	Crowd bool
	// Shifted says that the job was in the group before, and only closes a gap.
	Shifted bool

	name string // the job's label, if that is not its length or its number
	size int64  // the job's whole length, or 0 if it goes by its number
	job  int
	jobs int // side by side
}

// Tick is a labelled point of the axis.
type Tick struct {
	At    int
	Label string
	// Left is where the label begins.
	Left int
}

// Title is the label and the value, within a width. The label gives way first.
func (p Panel) Title(width int) string {
	if p.Value == "" {
		return ClipMiddle(p.Label, width)
	}
	value := ": " + p.Value
	return Clip(ClipMiddle(p.Label, max(width-Width(value), width/4))+value, width)
}

// Label names the lane, as in "bins 0–5".
func (l Lane) Label() string {
	switch measure := l.measure; {
	case measure != "":
		l.measure = ""
		return l.Label() + ": " + measure
	case !l.numbered:
		return l.noun
	case l.first == l.last:
		return fmt.Sprintf("%s %d", l.noun, l.first)
	case l.scattered:
		return fmt.Sprintf("%ss %d, …", l.noun, l.first)
	}
	return fmt.Sprintf("%ss %d–%d", l.noun, l.first, l.last)
}

// Times is the count as it stands before the lane, and is empty for one.
func (l Lane) Times() string {
	if l.Count <= 1 {
		return ""
	}
	return fmt.Sprintf("%d ×", l.Count)
}

// Caption tells what happens as a job arrives, in one sentence for the job and
// one for each panel.
func (s *Scene) Caption(arrival int) string {
	const labelWidth = 40
	parts := []string{s.introduce(arrival)}
	for _, p := range s.Panels {
		if label := ClipMiddle(p.Label, labelWidth); arrival < p.decided {
			parts = append(parts, label+": "+p.tell(arrival))
		} else if p.Role != Jobs {
			parts = append(parts, label+": no decision")
		}
	}
	return strings.Join(parts, ". ") + "."
}

// Shows reports whether some block satisfies is.
func (s *Scene) Shows(is func(Block) bool) bool {
	for lane := range s.lanes() {
		if slices.ContainsFunc(lane.Blocks, is) {
			return true
		}
	}
	return false
}

// Shaded reports whether some lane has a shaded stretch.
func (s *Scene) Shaded() bool {
	for lane := range s.lanes() {
		if len(lane.Shades) > 0 {
			return true
		}
	}
	return false
}
