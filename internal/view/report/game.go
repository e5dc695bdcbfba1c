package report

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gauntlet/gauntlet/internal/view/drawing"
	"github.com/gauntlet/gauntlet/internal/view/scene"
)

// The rows of a panel, not counting lost jobs.
const (
	mostRows   = 18
	fewestRows = 2
)

const (
	laneGap    = 3
	textHeight = 20 // of a line of words among the lanes
)

// A look is how a block is drawn. The looks differ in greyscale too.
type look struct {
	drawing.Style
	text drawing.Colour
}

var (
	lookOfRole = map[scene.Role]look{
		scene.Algorithm: {drawing.Style{Fill: "#2a5d98", Line: white}, white},
		scene.Rival:     {drawing.Style{Fill: "#e0ab62", Line: "#6b4410"}, ink},
		scene.Optimum:   {drawing.Style{Fill: "#bfe3cf", Line: "#2c6e4b"}, ink},
		scene.Jobs:      {drawing.Style{Fill: white, Line: ink}, ink},
	}
	lookOfKind = map[scene.Kind]look{
		scene.Discarded: {drawing.Style{Fill: white, Line: red, Dashes: []float64{5, 3}}, red},
		scene.Replaced:  {drawing.Style{Fill: "#fbe0de", Line: red, Dashes: []float64{1.5, 2}}, "#961d14"},
		scene.Last:      {drawing.Style{Fill: "#f59b92", Line: "#5c0f0a"}, ink},
		scene.Window:    {drawing.Style{Fill: white, Line: muted}, muted},
		scene.Summary:   severalRows,
		scene.Overlaid:  severalRows,
	}
	severalRows = look{drawing.Style{Fill: "#eceff4", Line: ink, Thickness: 1.8}, ink}
)

// buildScenes reads games, and leaves out those that have nothing to draw.
func buildScenes(games []scene.Game, rows int) (scenes []*scene.Scene) {
	for _, g := range games {
		if s := scene.Build(g, rows); len(s.Panels) > 0 {
			s.ShowJobs()
			scenes = append(scenes, s)
		}
	}
	return scenes
}

// drawGames draws games as one still figure, as much of them in full as the
// medium has room for. It reports false if there is nothing to draw.
func drawGames(m medium, games []scene.Game) (drawing.Drawing, bool) {
	for rows := mostRows; ; {
		scenes := buildScenes(games, rows)
		figure := drawScenes(m, scenes, nil)
		if m.maxHeight == 0 || figure.Height <= m.maxHeight || rows == fewestRows {
			return figure, scenes != nil
		}
		rows = max(min(rows-1, rows*m.maxHeight/figure.Height+1), fewestRows)
	}
}

// A picture is scenes as they are being drawn, from the top down.
type picture struct {
	canvas
	scene *scene.Scene // the one in hand
	steps steps        // nil for a still figure
	left  int          // of the axis
	room  scene.Margins
	y     int
}

// drawScenes gives each scene its own axis. They share their margins, so axes
// of one length have one scale.
func drawScenes(m medium, scenes []*scene.Scene, st steps) drawing.Drawing {
	p := &picture{canvas: canvas{medium: m}, steps: st, left: margin, room: scene.MarginsOf(scenes...)}
	for _, column := range []int{p.room.Label, p.room.Times} {
		if column > 0 {
			p.left += column*proseLetter + 12
		}
	}
	var titles []string
	for i, s := range scenes {
		if i > 0 {
			p.y += margin
		}
		p.scene = s
		room := m.width - p.left - 2*margin
		s.Place(scene.Frame{Width: room - p.room.Note*proseLetter, Gap: 6, Letter: letter, Contents: room/smallLetter - len("^ jobs ")})
		for _, panel := range s.Panels {
			p.panel(panel)
			const longestTitle = 300
			titles = append(titles, panel.Title(longestTitle))
		}
		if len(s.Ticks) > 0 {
			p.axis()
		}
	}
	if keys := p.keys(scenes); keys != nil {
		p.y = p.legend(p.left, p.y+6, keys)
	}
	return p.figure(p.y+margin, strings.Join(titles, "; "))
}

func (p *picture) panel(panel scene.Panel) {
	p.y += p.laneHeight + 6
	panel.Label = p.shown(panel.Label)
	p.text(margin, p.y-9, drawing.Font{Colour: ink, Size: drawing.Large, Bold: true}, panel.Title((p.width-2*margin)/letter))
	for _, lane := range panel.Lanes {
		p.lane(lane, lookOfRole[panel.Role])
	}
}

func (p *picture) lane(lane scene.Lane, side look) {
	height := p.laneHeight
	switch {
	case lane.Text != "":
		height = textHeight
	case p.scene.Tall:
		height = height * 5 / 3
	}
	top, baseline, inset := p.y, p.y+height/2+4, height/6
	p.y += height + laneGap
	p.text(margin, baseline, quiet, scene.Clip(lane.Label(), p.room.Label))
	p.text(p.left-8, baseline, drawing.Font{Colour: ink, Anchor: drawing.End, Bold: true}, scene.Clip(lane.Times(), p.room.Times))
	if lane.Text != "" {
		p.text(p.left, baseline, drawing.Font{Colour: muted, Italic: true}, p.fit(lane.Text, p.width-margin-p.left))
		return
	}
	p.text(p.left+p.scene.Width+8, baseline, quiet, scene.Clip(lane.Note, p.room.Note))
	if lane.Right > lane.Left {
		p.add(drawing.Rect{X: p.left + lane.Left, Y: top, Width: lane.Right - lane.Left, Height: height, Style: drawing.Style{Fill: "#f7f8fa", Line: faint}})
	}
	for _, s := range lane.Shades {
		p.shade(p.left+s.Left, top, s.Right-s.Left, height)
	}
	if p.steps != nil {
		for _, b := range lane.Ousted {
			group, _ := p.block(b, side, top+inset, height-2*inset)
			group.Data["gone"] = strconv.Itoa(p.steps.of(b.Gone))
			p.add(group)
		}
	}
	allLabelled := true
	for _, b := range lane.Blocks {
		group, labelled := p.block(b, side, top+inset, height-2*inset)
		allLabelled = allLabelled && labelled
		p.add(group)
	}
	if !allLabelled {
		p.text(p.left, p.y+9, drawing.Font{Colour: muted, Size: drawing.Small}, "↑ "+lane.Contents)
		p.y += 16
	}
}

func (p *picture) shade(x, y, width, height int) {
	p.add(drawing.Rect{X: x, Y: y, Width: width, Height: height, Hatched: true, Style: drawing.Style{Line: "#a3abb7", Thickness: 0.6}})
}

// block returns a block's shapes, and whether its label found room.
func (p *picture) block(b scene.Block, l look, top, height int) (group drawing.Group, labelled bool) {
	if special, ok := lookOfKind[b.Kind]; ok {
		l = special
	}
	if p.steps != nil && len(b.Arrivals) > 0 {
		group.Data = map[string]string{"at": p.steps.ranges(b.Arrivals)}
		if b.Shifted {
			group.Data["shifted"] = "true"
		}
	}
	x, width := p.left+b.Left, b.Right-b.Left
	group.Shapes = []drawing.Shape{drawing.Rect{X: x, Y: top, Width: width, Height: height, Style: l.Style, Rounded: true}}
	if b.Label == "" {
		return group, true
	}
	forms := labelsOf(b)
	for _, form := range forms {
		label := drawing.Text{X: x + width/2, Y: top + height/2 + 4, Words: form, Font: drawing.Font{Colour: l.text, Anchor: drawing.Middle}}
		if textWidth(form) > width {
			label.Size = drawing.Small
		}
		if textWidth(form)*5/6 <= width {
			group.Shapes = append(group.Shapes, label)
			return group, true
		}
		group.Tooltip = forms[0]
	}
	return group, false
}

// labelsOf returns the ways to label a block, the longest first.
func labelsOf(b scene.Block) []string {
	label := strings.TrimSpace(b.Label + " " + b.Hint)
	if b.Kind == scene.Last {
		label = "! " + label + " !"
	}
	if b.Begun {
		label = "… " + label
	}
	if b.Continues {
		label += " …"
	}
	return []string{label, b.Label}
}

func (p *picture) axis() {
	p.y += 6
	marks := [][]drawing.Point{segment(p.left, p.y, p.scene.Width, 0)}
	for _, tick := range p.scene.Ticks {
		marks = append(marks, segment(p.left+tick.At, p.y, 0, 5))
		p.text(p.left+tick.Left+textWidth(tick.Label)/2, p.y+19, centred, tick.Label)
	}
	p.lines(drawing.Style{Line: ink}, marks...)
	p.y += 19
}

// keys explains what the scenes show, which are all of one problem.
func (p *picture) keys(scenes []*scene.Scene) (keys []key) {
	shows := func(is func(scene.Block) bool) bool {
		return slices.ContainsFunc(scenes, func(s *scene.Scene) bool { return s.Shows(is) })
	}
	if i := slices.IndexFunc(scenes, (*scene.Scene).Shaded); i >= 0 {
		keys = append(keys, key{scenes[i].Shading, func(x, middle int) { p.shade(x, middle-7, sampleWidth, 14) }})
	}
	for _, kind := range []scene.Kind{scene.Last, scene.Summary, scene.Overlaid} {
		if shows(func(b scene.Block) bool { return b.Kind == kind }) {
			keys = append(keys, key{kind.Meaning(), func(x, middle int) {
				p.add(drawing.Rect{X: x, Y: middle - 7, Width: sampleWidth, Height: 14, Style: lookOfKind[kind].Style, Rounded: true})
			}})
		}
	}
	if shows(func(b scene.Block) bool { return b.Crowd }) {
		keys = append(keys, key{meaning: "Jobs too close to draw apart share a block."})
	}
	if slices.ContainsFunc(scenes, func(s *scene.Scene) bool { return s.Widened }) {
		keys = append(keys, key{meaning: "Not to scale: short stretches are widened."})
	}
	for _, s := range scenes {
		for _, remark := range s.Remarks {
			if !slices.ContainsFunc(keys, func(k key) bool { return k.meaning == remark }) {
				keys = append(keys, key{meaning: remark})
			}
		}
	}
	return keys
}
