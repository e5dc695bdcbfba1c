package scene

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/files/text"
)

// Game is an instance and its schedules, as JSON that corpus writes, in any
// unit. Either schedule may be missing.
type Game struct {
	Instance, AlgSchedule, OptSchedule json.RawMessage
	// Decisions are the algorithm's answers in order of arrival, in ticks.
	// Without an AlgSchedule they are a game that broke off, and the last of
	// them may be illegal.
	Decisions []json.RawMessage
	// AlgLabel and OptLabel default to "algorithm" and "optimum".
	AlgLabel, OptLabel string
	// AlgRemark follows the algorithm's value.
	AlgRemark string
	Others    []Other
	// Declaration is the text of a declared problem, and empty for any other.
	Declaration string
}

// Other is another algorithm's schedule for the same instance.
type Other struct {
	Label    string
	Schedule json.RawMessage
}

// Present reports whether a schedule is given: neither empty nor null.
func Present(schedule json.RawMessage) bool {
	schedule = bytes.TrimSpace(schedule)
	return len(schedule) > 0 && string(schedule) != "null"
}

// A side is one player's part in a game, as JSON.
type side struct {
	label, remark string
	role          Role
	schedule      json.RawMessage
	decisions     []json.RawMessage
}

// sides returns those that have a schedule or a decision. A scene has a panel for each.
func (g Game) sides() []side {
	sides := []side{{label: cmp.Or(g.AlgLabel, "algorithm"), remark: g.AlgRemark, role: Algorithm, schedule: g.AlgSchedule, decisions: g.Decisions}}
	for _, other := range g.Others {
		sides = append(sides, side{label: other.Label, role: Rival, schedule: other.Schedule})
	}
	sides = append(sides, side{label: cmp.Or(g.OptLabel, "optimum"), role: Optimum, schedule: g.OptSchedule})
	return slices.DeleteFunc(sides, func(s side) bool { return !Present(s.schedule) && len(s.decisions) == 0 })
}

// A painter draws a game and describes an instance. What it cannot read, it lists.
type painter struct {
	draw     func(instance json.RawMessage, sides []side) *Scene
	describe func(instance json.RawMessage) string
}

// painters holds a painter for each problem: by its declaration, or if it has none, by name.
var painters sync.Map

// A drawer returns a scene with a panel for each play, or nil if it cannot.
type drawer[E, J, D any] = func(algos.Instance[E, J], []play[D]) *Scene

// register gives a problem its picture, in place of any that it had. describe may be nil.
func register[E, J, D any](format *corpus.Format[E, J, D], draw drawer[E, J, D], describe func(algos.Instance[E, J]) string) {
	painters.Store(format.Problem(), newPainter(format, draw, describe))
}

func newPainter[E, J, D any](format *corpus.Format[E, J, D], draw drawer[E, J, D], describe func(algos.Instance[E, J]) string) painter {
	return painter{
		draw: func(instance json.RawMessage, sides []side) (s *Scene) {
			in, plays, ok := read(format, instance, sides)
			if ok {
				s = draw(in, plays)
			}
			if s == nil {
				return plainScene(instance, sides)
			}
			if s.unit = in.Unit; s.spell == nil {
				s.spell = in.Unit.Format
			}
			for i, p := range plays {
				s.Panels[i].decided = len(p.listed())
				s.Arrivals = max(s.Arrivals, len(p.listed()))
			}
			return s
		},
		describe: func(instance json.RawMessage) string {
			in, err := format.Unmarshal(instance)
			if err != nil || describe == nil {
				return describePlain(instance)
			}
			return describe(in)
		},
	}
}

func painterOf(instance json.RawMessage, declaration string) painter {
	var head struct{ Problem string }
	if json.Unmarshal(instance, &head) == nil {
		if found, ok := painters.Load(cmp.Or(declaration, head.Problem)); ok {
			return found.(painter)
		}
	}
	return painter{draw: plainScene, describe: describePlain}
}

// Build reads a game. Lanes that are alike become one with a count. A panel
// keeps about the given number of rows, at least 2, and summarises the rest.
func Build(g Game, rows int) *Scene {
	sides := g.sides()
	if len(sides) == 0 {
		return &Scene{Plain: true}
	}
	if size, large := tooLarge(g.Instance); large {
		reason := fmt.Sprintf("%s are more than the limit of %d for a picture", size, maxDrawn)
		return &Scene{Plain: true, Panels: []Panel{{Label: "not drawn", Lanes: []Lane{{Text: reason}}}}}
	}
	s := painterOf(g.Instance, g.Declaration).draw(g.Instance, sides)
	s.rows = rows
	for i, side := range sides {
		panel := &s.Panels[i]
		if !Present(side.schedule) {
			panel.Value = "broke off after " + Counted(len(side.decisions), "decision")
		}
		panel.Role, panel.Label = side.role, text.Clean(side.label)
		panel.Value = text.Clean(strings.TrimSpace(panel.Value + " " + side.remark))
		panel.Lanes = append(unfold(s.shorten(panel.Lanes, rows)), panel.closing...)
	}
	return s
}

// ShowJobs puts a panel of the jobs first, if the problem's jobs have more to
// them than a schedule shows. It must be called before [Scene.Place].
func (s *Scene) ShowJobs() {
	if s.jobs == nil || s.Arrivals == 0 {
		return
	}
	panel, hints := s.jobs()
	for lane := range s.lanes() {
		if hints == nil || lane.Count > 1 {
			continue
		}
		for _, blocks := range [][]Block{lane.Blocks, lane.Ousted} {
			for i, b := range blocks {
				if b.Kind != Window && b.Kind != Overlaid {
					blocks[i].Hint = hints[b.job]
				}
			}
		}
	}
	panel.Lanes = s.shorten(panel.Lanes, s.rows)
	s.Panels = slices.Insert(s.Panels, 0, panel)
}

// A play is one side's part in a game: a schedule in the instance's order,
// moves in order of arrival, or both.
type play[D any] struct {
	isOptimum bool // the schedule is proven best
	brokeOff  bool // there is no schedule
	schedule  []D
	moves     []D
	// finer is the number of the instance's ticks in one tick of the listed decisions.
	finer int64
}

// listed returns the decisions for a problem whose jobs arrive in list order,
// and whose decisions are final.
func (p play[D]) listed() []D {
	if p.brokeOff {
		return p.moves
	}
	return p.schedule
}

// kind is that of the block for an arrival that was placed.
func (p play[D]) kind(arrival int) Kind {
	if p.brokeOff && arrival == len(p.moves)-1 {
		return Last
	}
	return Placed
}

func read[E, J, D any](format *corpus.Format[E, J, D], instance json.RawMessage, sides []side) (in algos.Instance[E, J], plays []play[D], ok bool) {
	in, err := format.Unmarshal(instance)
	if err != nil {
		return in, nil, false
	}
	coarse := max(in.Unit, 1)
	// A schedule may need finer ticks than those before it were read in. All are then read again.
	for settled := false; !settled; {
		unit := in.Unit
		plays = nil
		for _, s := range sides {
			p := play[D]{isOptimum: s.role == Optimum && s.label != StandIn, brokeOff: !Present(s.schedule), finer: 1}
			if p.brokeOff {
				p.finer = int64(max(unit, 1) / coarse)
			} else if p.schedule, err = format.UnmarshalSchedule(s.schedule, &in); err != nil || len(p.schedule) != len(in.Jobs) {
				return in, nil, false
			}
			plays = append(plays, p)
		}
		settled = in.Unit == unit
	}
	for _, data := range sides[0].decisions { // only the algorithm has any
		d, err := format.UnmarshalDecision(data)
		if err != nil || len(plays[0].moves) == len(in.Jobs) {
			return in, nil, false
		}
		plays[0].moves = append(plays[0].moves, d)
	}
	return in, plays, true
}

// lanes yields the lanes that are drawn, as opposed to told in words.
func (s *Scene) lanes() iter.Seq[*Lane] {
	return func(yield func(*Lane) bool) {
		for _, p := range s.Panels {
			for i := range p.Lanes {
				if p.Lanes[i].Text == "" && !yield(&p.Lanes[i]) {
					return
				}
			}
		}
	}
}

// lengthBlock returns the block of a job that is a plain length.
func lengthBlock(job int, from, length int64, kind Kind) Block {
	return Block{Span: Span{From: from, To: from + length}, Kind: kind, Arrivals: []int{job}, size: length, job: job, jobs: 1}
}

// stack adds a panel whose lanes each start from 0, and stretches the axis over them.
func (s *Scene) stack(panel Panel) {
	s.stacked, s.axis.To, s.Panels = true, max(s.axis.To, 1), append(s.Panels, panel)
	for _, lane := range panel.Lanes {
		s.axis.To = max(s.axis.To, lane.To)
		for _, b := range lane.Blocks {
			s.axis.To = max(s.axis.To, b.To)
		}
	}
}

func introduceLength[E any](in algos.Instance[E, int64], measure string) func(int) string {
	return func(job int) string {
		return fmt.Sprintf("Job %d arrives, of %s %s", job, measure, in.Unit.Format(in.Jobs[job]))
	}
}
