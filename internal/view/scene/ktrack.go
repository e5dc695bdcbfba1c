package scene

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/arith/ints"
)

func init() { register(corpus.KTrack, drawTracks, describeTracks) }

func describeTracks(in ktrack.Instance) string {
	jobs := mapped(in.Jobs, func(job ktrack.Job) string { return describeJob(job, "@", in.Unit) })
	machines := mapped(in.Env.Machines, func(m ktrack.Machine) string { return describeMachine(m, in.Unit) })
	return listOf("job", jobs, itself, jobsWidth) + ", " + listOf("machine", machines, itself, envWidth)
}

// describeJob gives a job's times, and after a word of the caller's, any machines that it lists.
func describeJob(job ktrack.Job, on string, unit algos.Unit) string {
	times := pair("[", job.Start, job.End, ")", unit)
	if job.Machines == nil {
		return times
	}
	return times + on + "{" + batches(job.Machines, strconv.Itoa, envWidth/2) + "}"
}

func describeMachine(m ktrack.Machine, unit algos.Unit) string {
	open := "always open"
	switch {
	case len(m.Windows) > 0:
		open = batches(m.Windows, func(w ktrack.Window) string { return pair("[", w.Open, w.Close, "]", unit) }, envWidth/2)
	case m.Windows != nil:
		open = "never open"
	}
	if m.Capacity > 1 {
		return fmt.Sprintf("{%s, capacity %d}", open, m.Capacity)
	}
	return "{" + open + "}"
}

// tracks is an instance of ktrack, as it is being drawn.
type tracks struct {
	in    ktrack.Instance
	order []int // the jobs, as they arrive
	axis  Span
}

func (t tracks) block(arrival int, kind Kind) Block {
	job := t.in.Jobs[t.order[arrival]]
	return Block{Span: Span{From: job.Start, To: job.End}, Kind: kind, Arrivals: []int{arrival}, job: t.order[arrival], jobs: 1}
}

func drawTracks(in ktrack.Instance, plays []play[ktrack.Decision]) *Scene {
	order := ints.Indices(len(in.Jobs))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(in.Jobs[a].Start, in.Jobs[b].Start) })
	all := tracks{in: in, order: order, axis: trackAxis(in)}
	s := &Scene{Shading: "machine closed", Empty: "idle", axis: all.axis, jobs: all.jobs}
	s.introduce = func(arrival int) string {
		return fmt.Sprintf("Job #%d arrives for %s", order[arrival], describeJob(in.Jobs[order[arrival]], " on machines ", in.Unit))
	}
	for _, p := range plays {
		t := trackPlay{tracks: all, moves: p.moves}
		t.shelves, t.windows = all.machines()
		if !p.brokeOff && len(p.moves) < len(order) {
			t.moves = mapped(order, func(job int) ktrack.Decision { return p.schedule[job] })
		}
		for arrival := range t.moves {
			if p.kind(arrival) == Last {
				t.showLast(arrival)
			} else if !t.move(arrival) {
				return nil
			}
		}
		value := fmt.Sprintf("%d of %s kept", t.kept, Counted(len(order), "job"))
		s.Panels = append(s.Panels, Panel{Value: value, Lanes: t.lanes(), tell: t.tell})
	}
	return s
}

// trackAxis spans the jobs, and those ends of windows that lie near them.
func trackAxis(in ktrack.Instance) Span {
	if len(in.Jobs) == 0 {
		return Span{To: 1}
	}
	jobs := Span{From: in.Jobs[0].Start, To: in.Jobs[0].End}
	for _, job := range in.Jobs {
		jobs.From, jobs.To = min(jobs.From, job.Start), max(jobs.To, job.End)
	}
	axis, near := jobs, (jobs.To-jobs.From)/2+1
	for _, machine := range in.Env.Machines {
		for _, w := range machine.Windows {
			for _, t := range []int64{w.Open, w.Close} {
				if jobs.From-near <= t && t <= jobs.To+near {
					axis.From, axis.To = min(axis.From, t), max(axis.To, t)
				}
			}
		}
	}
	return axis
}

// A trackPlay follows one side's moves.
type trackPlay struct {
	tracks
	moves []ktrack.Decision

	kept            int
	shelves         []shelf // one for each machine
	slots           []int   // where on its machine's shelf each arrival went
	discarded, lost []Block
	windows, last   []Lane
}

// move reports false for a move that cannot be drawn.
func (t *trackPlay) move(arrival int) bool {
	t.slots = append(t.slots, 0)
	m, placed := t.moves[arrival].Machine()
	victim, replaces := t.moves[arrival].Victim()
	switch {
	case !placed:
		t.discarded = append(t.discarded, t.block(arrival, Discarded))
	case m < 0 || m >= len(t.shelves):
		return false
	case !replaces:
		t.slots[arrival] = t.shelves[m].put(t.block(arrival, Placed))
		t.kept++
	case victim < 0 || victim >= arrival || !t.shelves[m].replace(t.slots[victim], victim, t.block(arrival, Placed)):
		return false
	default:
		t.slots[arrival] = t.slots[victim]
		lost := t.block(victim, Replaced)
		lost.Arrivals[0] = arrival
		t.lost = append(t.lost, lost)
	}
	return true
}

// showLast gives the last move a lane of its own, where it hides no other job.
func (t *trackPlay) showLast(arrival int) {
	if m, placed := t.moves[arrival].Machine(); placed && m >= 0 && m < len(t.shelves) {
		lane := t.shelves[m].blank
		lane.Kind, lane.Blocks = Last, []Block{t.block(arrival, Last)}
		t.last = append(t.last, lane)
	}
	t.last = append(t.last, Lane{Kind: Last, Text: fmt.Sprintf("last move: job #%d, %s", t.order[arrival], t.tell(arrival))})
}

func (t *trackPlay) tell(arrival int) string {
	m, placed := t.moves[arrival].Machine()
	victim, replaces := t.moves[arrival].Victim()
	switch {
	case !placed:
		return "discarded"
	case replaces && victim >= 0 && victim < arrival:
		return fmt.Sprintf("machine %d, in place of job #%d", m, t.order[victim])
	}
	return t.moves[arrival].String()
}

func (t *trackPlay) lanes() (lanes []Lane) {
	for _, machine := range t.shelves {
		if machine.rows == nil {
			lanes = append(lanes, machine.blank)
		}
		lanes = append(lanes, machine.rows...)
	}
	lanes = append(lanes, t.windows...)
	lanes = append(lanes, shelve(t.discarded, Lane{Kind: Discarded, Count: 1, noun: "discarded"})...)
	lanes = append(lanes, shelve(t.lost, Lane{Kind: Replaced, Count: 1, noun: "replaced"})...)
	if len(lanes) > fewLanes { // folding hides the jobs' numbers
		lanes = fold(lanes)
	}
	return append(lanes, t.last...)
}

// machines returns an empty shelf for each machine, and the rows of windows that touch.
func (t tracks) machines() (shelves []shelf, windows []Lane) {
	shapes := map[string]int{}
	for m := range t.in.Env.Machines {
		blank, touching := t.machineLane(m)
		key := fmt.Sprint(blank.Shades)
		blank.shape = cmp.Or(shapes[key], m+1)
		shapes[key] = blank.shape
		ofWindows := numberedLane("machine", m)
		ofWindows.Kind, ofWindows.Note = Window, "windows"
		shelves, windows = append(shelves, shelf{blank: blank}), append(windows, shelve(touching, ofWindows)...)
	}
	return shelves, windows
}

// machineLane returns a machine without jobs, shaded where it is closed. If
// some of its windows touch, shading cannot tell them apart, so it also
// returns them all as blocks.
func (t tracks) machineLane(m int) (lane Lane, touching []Block) {
	machine := t.in.Env.Machines[m]
	lane = numberedLane("machine", m)
	lane.Span = t.axis
	if machine.Capacity > 1 {
		lane.Note = fmt.Sprintf("capacity %d", machine.Capacity)
	}
	if machine.Windows == nil {
		return lane, nil
	}
	var windows []Block
	for _, w := range machine.Windows {
		if span := (Span{From: max(w.Open, t.axis.From), To: min(w.Close, t.axis.To)}); span.From < span.To {
			windows = append(windows, Block{Span: span, Kind: Window, jobs: 1})
		}
	}
	slices.SortFunc(windows, byStart)
	open := t.axis.From
	for i, w := range windows {
		if w.From > open {
			lane.Shades = append(lane.Shades, Span{From: open, To: w.From})
		} else if i > 0 {
			touching = windows
		}
		open = max(open, w.To)
	}
	if open < t.axis.To {
		lane.Shades = append(lane.Shades, Span{From: open, To: t.axis.To})
	}
	return lane, touching
}
