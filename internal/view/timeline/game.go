package timeline

import (
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/internal/view/scene"
)

const (
	columns = 80
	rows    = 12 // of a panel, not counting lost jobs
	indent  = "  "
)

// Game draws the algorithm's schedule above the optimum's, on one scale. It
// takes at most 80 columns and a bounded number of lines, each ending in a
// line break, and summarises what does not fit. A game with no schedule and no
// decision gives no lines.
func Game(g scene.Game) string {
	s := scene.Build(g, rows)
	m := margins(scene.MarginsOf(s))
	// Four columns are spare, for a caller that indents.
	s.Place(scene.Frame{Width: columns - 4 - m.left() - m.right() - 1, Gap: 1, Letter: 1, Contents: 48})
	var out page
	for _, panel := range s.Panels {
		out.line(panel.Title(columns - 4))
		for _, lane := range panel.Lanes {
			writeLane(&out, s, lane, m)
		}
	}
	if len(s.Ticks) > 0 {
		writeAxis(&out, s, m.left())
		writeLegend(&out, s, min(m.left(), 24))
	}
	return out.String()
}

type margins scene.Margins

func (m margins) left() int { return scene.Width(m.before(scene.Lane{})) }

func (m margins) right() int {
	if m.Note == 0 {
		return 0
	}
	return m.Note + 1
}

func (m margins) before(lane scene.Lane) string {
	text := indent
	if label := scene.Clip(lane.Label(), m.Label); m.Label > 0 {
		text += label + spaces(m.Label-scene.Width(label)+2)
	}
	if times := scene.Clip(lane.Times(), m.Times); m.Times > 0 {
		text += spaces(m.Times-scene.Width(times)) + times + " "
	}
	return text
}

func spaces(n int) string { return strings.Repeat(" ", n) }

func writeLane(out *page, s *scene.Scene, lane scene.Lane, m margins) {
	switch {
	case lane.Text != "" && lane.Label() == "":
		out.line(scene.Clip(indent+lane.Text, columns))
		return
	case lane.Text != "":
		out.line(scene.Clip(m.before(lane)+lane.Text, columns))
		return
	}
	margin := spaces(m.left())
	bar, labelled := paint(lane, s.Width, s.Tall)
	if s.Tall {
		out.line(margin + string(rim(lane, s.Width, '┌', '┐', '╥')))
	}
	out.line(m.before(lane) + string(bar) + " " + scene.Clip(lane.Note, m.Note))
	if s.Tall {
		out.line(margin + string(rim(lane, s.Width, '└', '┘', '╨')))
	}
	if !labelled {
		out.line(scene.Clip(margin+"└ "+lane.Contents, columns))
	}
}

func writeAxis(out *page, s *scene.Scene, left int) {
	line := slices.Repeat([]rune{'─'}, s.Width+1)
	labels := ""
	for _, tick := range s.Ticks {
		line[tick.At] = '┬'
		labels += spaces(tick.Left-len(labels)) + tick.Label
	}
	out.line(spaces(left) + string(line))
	out.line(scene.Clip(spaces(left)+labels, columns))
}

func writeLegend(out *page, s *scene.Scene, left int) {
	var entries []string
	add := func(shown bool, mark rune, meaning string) {
		if shown {
			entries = append(entries, string(mark)+" "+meaning)
		}
	}
	drawn := out.String()
	add(s.Shaded(), shade, s.Shading)
	add(strings.Contains(drawn, string(idle)), idle, s.Empty)
	for _, kind := range []scene.Kind{scene.Last, scene.Summary, scene.Overlaid} {
		add(s.Shows(func(b scene.Block) bool { return b.Kind == kind }), fills[kind], kind.Meaning())
	}
	add(s.Shows(func(b scene.Block) bool { return b.Continues }), '>', "goes on in the next row")
	add(s.Shows(func(b scene.Block) bool { return b.Right-b.Left == 1 && !b.Crowd && b.Kind != scene.Last }), sliver, "short jobs")
	add(s.Shows(func(b scene.Block) bool { return b.Crowd }), crowd, "jobs too close to draw apart")
	if s.Widened {
		entries = append(entries, "not to scale: short stretches are widened")
	}
	entries = append(entries, s.Remarks...)
	line := ""
	for _, entry := range entries {
		if line != "" && left+scene.Width(line+entry) > columns-4 {
			out.line(spaces(left) + line)
			line = ""
		}
		line += entry + "   "
	}
	if line != "" {
		out.line(spaces(left) + line)
	}
}
