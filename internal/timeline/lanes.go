package timeline

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/algos/ona"
)

type span struct {
	from, to int64
	label    string
}

// axis maps time to columns: a whole number of them a tick, if there is room.
type axis struct {
	from, to int64
	width    int
}

func newAxis(from, to int64, width int64) axis {
	to = max(to, from+1)
	if ticks := to - from; ticks <= width {
		width = min(width/ticks, 5) * ticks
	}
	return axis{from, to, int(width)}
}

func (a axis) column(t int64) int {
	return int(float64(min(max(t, a.from), a.to)-a.from)*float64(a.width)/float64(a.to-a.from) + 0.5)
}

func (a axis) fill(cells []rune, spans []span, r rune) {
	for _, s := range spans {
		for c := a.column(s.from); c < a.column(s.to); c++ {
			cells[c] = r
		}
	}
}

// lane draws jobs over shaded time. A job too short for brackets is a bar.
func (a axis) lane(shaded, jobs []span) string {
	cells := []rune(strings.Repeat("·", a.width))
	a.fill(cells, shaded, '░')
	for _, job := range jobs {
		from, to := min(a.column(job.from), a.width-1), a.column(job.to)
		if to-from < 2 {
			cells[from] = '|'
			continue
		}
		inside := strings.Repeat(" ", to-from-2)
		if len(job.label) <= len(inside) {
			inside = job.label + inside[len(job.label):]
		}
		copy(cells[from:], []rune("["+inside+"]"))
	}
	return string(cells)
}

// ruler writes the times for which there is room.
func (a axis) ruler(unit algos.Unit, times []int64) string {
	line := ""
	slices.Sort(times)
	for _, t := range slices.Compact(times) {
		if c := a.column(t); t >= a.from && t <= a.to && (c > len(line) || line == "") {
			line += strings.Repeat(" ", c-len(line)) + unit.Format(t)
		}
	}
	return row("", line)
}

func drawCalendar(in ona.Instance, schedules []labelled[int64]) (summary, picture string) {
	var periods []span
	for _, p := range in.Env.Periods {
		periods = append(periods, span{from: p.Start, to: p.End})
	}
	return drawMachine("periods", periods, in.Env.Repeat, in.Jobs, in.Unit, schedules)
}

func drawMachine(what string, periods []span, repeat int64, jobs []int64, unit algos.Unit, schedules []labelled[int64]) (summary, picture string) {
	lanes, times := make([][]span, len(schedules)), []int64{0}
	for i, s := range schedules {
		for job, start := range s.entries {
			lanes[i], times = append(lanes[i], span{start, start + jobs[job], unit.Format(jobs[job])}), append(times, start+jobs[job])
		}
	}
	a := newAxis(0, slices.Max(times), 64)
	var shaded []span
	for _, p := range periods {
		if len(what) < 300 {
			what += fmt.Sprintf(" (%s,%s)", unit.Format(p.from), unit.Format(p.to))
		}
		// Periods that recur within a column are too fine to draw.
		for shaded = append(shaded, p); repeat > a.to/64 && p.to < a.to; shaded = append(shaded, p) {
			p = span{from: p.from + repeat, to: p.to + repeat}
		}
	}
	if repeat > 0 {
		what += " every " + unit.Format(repeat)
	}
	for _, p := range shaded {
		times = append(times, p.from, p.to)
	}
	picture = a.ruler(unit, times) + row("", strings.ReplaceAll(a.lane(shaded, nil), "·", " "))
	for i, s := range schedules {
		picture += row(s.label, a.lane(shaded, lanes[i]))
	}
	return "jobs " + batches(jobs, unit) + ", " + clip(what), picture
}

func drawTracks(in ktrack.Instance, schedules []labelled[ktrack.Decision]) (summary, picture string) {
	summary = fmt.Sprintf("%d machines, jobs", len(in.Env.Machines))
	if len(in.Jobs) == 0 {
		return summary + " none", ""
	}
	var times []int64
	for _, job := range in.Jobs {
		if times = append(times, job.Start, job.End); len(summary) < 300 {
			summary += fmt.Sprintf(" [%s,%s)", in.Unit.Format(job.Start), in.Unit.Format(job.End))
		}
	}
	a := newAxis(slices.Min(times), slices.Max(times), 64)
	picture = a.ruler(in.Unit, times)
	for _, s := range schedules {
		on, lost := make([][]span, len(in.Env.Machines)), []string{}
		for i, d := range s.entries {
			if m, ok := d.Machine(); ok && m >= 0 && m < len(on) {
				on[m] = append(on[m], span{in.Jobs[i].Start, in.Jobs[i].End, "j" + strconv.Itoa(i)})
			} else {
				lost = append(lost, "j"+strconv.Itoa(i))
			}
		}
		for m, jobs := range on[:min(len(on), mostRows)] {
			for _, lane := range stack(jobs) {
				picture += row(fmt.Sprintf("%s m%d", s.label, m), a.lane(closed(a, in.Env.Machines[m]), lane))
			}
		}
		if len(on) > mostRows {
			picture += row("", fmt.Sprintf("and %d more machines", len(on)-mostRows))
		}
		if len(lost) > 0 {
			picture += row("", "lost: "+clip(strings.Join(lost, " ")))
		}
	}
	return clip(summary), picture
}

// stack spreads one machine's jobs over lanes. The last takes all that is left.
func stack(jobs []span) [][]span {
	slices.SortStableFunc(jobs, func(a, b span) int { return cmp.Compare(a.from, b.from) })
	lanes := [][]span{nil}
	for _, job := range jobs {
		i := slices.IndexFunc(lanes, func(l []span) bool { return len(l) == 0 || l[len(l)-1].to <= job.from })
		if i < 0 && len(lanes) < mostRows {
			lanes = append(lanes, nil)
		}
		if i < 0 {
			i = len(lanes) - 1
		}
		lanes[i] = append(lanes[i], job)
	}
	return lanes
}

func closed(a axis, m ktrack.Machine) (spans []span) {
	if m.Windows == nil {
		return nil
	}
	t := a.from
	for _, w := range slices.SortedFunc(slices.Values(m.Windows), func(x, y ktrack.Window) int { return cmp.Compare(x.Open, y.Open) }) {
		spans, t = append(spans, span{from: t, to: w.Open}), max(t, w.Close)
	}
	return append(spans, span{from: t, to: a.to})
}
