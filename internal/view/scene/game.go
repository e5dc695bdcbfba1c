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

// A painter draws a game and describes an instance. Each reports false for
// what it cannot read.
type painter struct {
	draw     func(Game) (*Scene, bool)
	describe func(json.RawMessage) (string, bool)
}

// painters holds a painter for each problem: by its declaration, or if it has none, by name.
var painters sync.Map

// A drawer returns a scene with a panel for each play, or false if it cannot.
type drawer[E, J, D any] = func(algos.Instance[E, J], []play[D]) (*Scene, bool)

// register gives a problem its picture, in place of any that it had. describe may be nil.
func register[E, J, D any](format *corpus.Format[E, J, D], draw drawer[E, J, D], describe func(algos.Instance[E, J]) string) {
	painters.Store(format.Problem(), newPainter(format, draw, describe))
}

func newPainter[E, J, D any](format *corpus.Format[E, J, D], draw drawer[E, J, D], describe func(algos.Instance[E, J]) string) painter {
	return painter{
		draw: func(g Game) (*Scene, bool) {
			in, plays, ok := read(format, g)
			if !ok {
				return nil, false
			}
			s, ok := draw(in, plays)
			if !ok {
				return nil, false
			}
			if s.unit = in.Unit; s.spell == nil {
				s.spell = in.Unit.Format
			}
			for i, p := range plays {
				panel := &s.Panels[i]
				panel.Label, panel.Role, panel.decided = p.label, p.role, len(p.listed())
				s.Arrivals = max(s.Arrivals, panel.decided)
				if p.brokeOff() {
					panel.Value = brokeOffAfter(len(p.moves))
				}
			}
			return s, true
		},
		describe: func(instance json.RawMessage) (string, bool) {
			in, err := format.Unmarshal(instance)
			if err != nil || describe == nil {
				return "", false
			}
			return describe(in), true
		},
	}
}

func lookUp(instance json.RawMessage, declaration string) (painter, bool) {
	var head struct{ Problem string }
	if json.Unmarshal(instance, &head) != nil {
		return painter{}, false
	}
	found, _ := painters.Load(cmp.Or(declaration, head.Problem))
	p, ok := found.(painter)
	return p, ok
}

// Build reads a game. Lanes that are alike become one with a count. A panel
// keeps about the given number of rows, at least 2, and summarises the rest.
func Build(g Game, rows int) *Scene {
	if size, large := tooLarge(g.Instance); large {
		return undrawnScene(g, size)
	}
	g.AlgLabel, g.OptLabel = cmp.Or(g.AlgLabel, "algorithm"), cmp.Or(g.OptLabel, "optimum")
	s := draw(g)
	s.rows = rows
	for i := range s.Panels {
		panel := &s.Panels[i]
		if panel.Role == Algorithm {
			panel.Value = strings.TrimSpace(panel.Value + " " + g.AlgRemark)
		}
		panel.Label, panel.Value = text.Clean(panel.Label), text.Clean(panel.Value)
		panel.Lanes = append(unfold(s.shorten(panel.Lanes, rows)), panel.closing...)
	}
	return s
}

func draw(g Game) *Scene {
	if p, ok := lookUp(g.Instance, g.Declaration); ok {
		if s, ok := p.draw(g); ok {
			return s
		}
	}
	return plainScene(g)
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
	label    string
	role     Role
	complete bool
	schedule []D
	moves    []D
	// finer is the number of the instance's ticks in one tick of the moves.
	finer int64
}

func (p play[D]) brokeOff() bool { return !p.complete }

// listed returns the decisions for a problem whose jobs arrive in list order,
// and whose decisions are final.
func (p play[D]) listed() []D {
	if p.complete {
		return p.schedule
	}
	return p.moves
}

// kind is that of the block for an arrival that was placed.
func (p play[D]) kind(arrival int) Kind {
	if p.brokeOff() && arrival == len(p.moves)-1 {
		return Last
	}
	return Placed
}

func read[E, J, D any](format *corpus.Format[E, J, D], g Game) (in algos.Instance[E, J], plays []play[D], ok bool) {
	in, err := format.Unmarshal(g.Instance)
	if err != nil {
		return in, nil, false
	}
	coarse := max(in.Unit, 1)
	schedules := []json.RawMessage{g.AlgSchedule}
	plays = []play[D]{{label: g.AlgLabel, role: Algorithm}}
	for _, other := range g.Others {
		schedules = append(schedules, other.Schedule)
		plays = append(plays, play[D]{label: other.Label, role: Rival})
	}
	schedules = append(schedules, g.OptSchedule)
	plays = append(plays, play[D]{label: g.OptLabel, role: Optimum})
	// A schedule may need finer ticks than those before it were read in. All are then read again.
	for settled := false; !settled; {
		unit := in.Unit
		for i, schedule := range schedules {
			if !Present(schedule) {
				continue
			}
			plays[i].complete = true
			plays[i].schedule, err = format.UnmarshalSchedule(schedule, &in)
			if err != nil || len(plays[i].schedule) != len(in.Jobs) {
				return in, nil, false
			}
		}
		settled = in.Unit == unit
	}
	alg := &plays[0]
	alg.finer = int64(max(in.Unit, 1) / coarse)
	for _, data := range g.Decisions {
		d, err := format.UnmarshalDecision(data)
		if err != nil || len(alg.moves) == len(in.Jobs) {
			return in, nil, false
		}
		alg.moves = append(alg.moves, d)
	}
	return in, slices.DeleteFunc(plays, func(p play[D]) bool { return !p.complete && len(p.moves) == 0 }), true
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

func brokeOffAfter(moves int) string { return "broke off after " + Counted(moves, "decision") }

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
