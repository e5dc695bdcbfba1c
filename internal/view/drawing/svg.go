package drawing

import (
	"cmp"
	"fmt"
	"html"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gauntlet/gauntlet/internal/files/text"
)

// svgWriter styles elements by attributes, which every tool that typesets papers understands.
type svgWriter struct {
	strings.Builder
	hatchID string
}

// SVG returns the drawing as one element. id sets its definitions apart from
// those of others on the same page.
func (d Drawing) SVG(id string) string {
	w := &svgWriter{hatchID: id + "-hatch"}
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img" aria-label="%s"`+
		` font-family="Helvetica, Arial, sans-serif" font-size="12.5"><rect width="%[1]d" height="%[2]d" fill="#fff"/>`+"\n",
		d.Width, d.Height, escapeXML(d.Description))
	fmt.Fprintf(w, `<defs><pattern id="%s" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">`+
		`<rect width="6" height="6" fill="%s"/><rect width="1.2" height="6" fill="%s"/></pattern></defs>`+"\n",
		w.hatchID, hatchGround, hatchLine)
	for _, shape := range d.Shapes {
		shape.svg(w)
		w.WriteString("\n")
	}
	w.WriteString("</svg>\n")
	return w.String()
}

func escapeXML(words string) string { return html.EscapeString(text.Clean(words)) }

// number spells a length to a hundredth.
func number(v float64) string { return strconv.FormatFloat(math.Round(v*100)/100, 'f', -1, 64) }

// attribute writes nothing for an empty value.
func (w *svgWriter) attribute(name, value string) {
	if value != "" {
		fmt.Fprintf(w, ` %s="%s"`, name, value)
	}
}

// finish ends an element with its style.
func (w *svgWriter) finish(s Style) {
	w.attribute("fill", cmp.Or(string(s.Fill), "none"))
	w.attribute("stroke", string(s.Line))
	if s.Thickness != 0 {
		w.attribute("stroke-width", number(s.Thickness))
	}
	var lengths []string
	for _, length := range s.Dashes {
		lengths = append(lengths, number(length))
	}
	w.attribute("stroke-dasharray", strings.Join(lengths, " "))
	if s.Opacity != 0 {
		w.attribute("opacity", number(s.Opacity))
	}
	w.WriteString("/>")
}

func (r Rect) svg(w *svgWriter) {
	fmt.Fprintf(w, `<rect x="%d" y="%d" width="%d" height="%d"`, r.X, r.Y, r.Width, r.Height)
	if r.Rounded {
		w.attribute("rx", "2")
	}
	if r.Hatched {
		r.Fill = Colour("url(#" + w.hatchID + ")")
	}
	w.finish(r.Style)
}

func (p Path) svg(w *svgWriter) {
	w.WriteString(`<path d="`)
	for _, part := range p.Parts {
		verb := "M"
		for _, point := range part {
			w.WriteString(verb + number(point.X) + " " + number(point.Y))
			verb = "L"
		}
		if p.Closed {
			w.WriteString("z")
		}
	}
	w.WriteString(`"`)
	w.finish(p.Style)
}

func (c Circle) svg(w *svgWriter) {
	fmt.Fprintf(w, `<circle cx="%s" cy="%s" r="%s"`, number(c.Centre.X), number(c.Centre.Y), number(c.Radius))
	w.finish(c.Style)
}

var (
	svgAnchors = map[Anchor]string{Middle: "middle", End: "end"}
	svgSizes   = map[Size]string{Small: "10.5", Large: "14"}
)

func (t Text) svg(w *svgWriter) {
	fmt.Fprintf(w, `<text x="%d" y="%d" fill="%s"`, t.X, t.Y, t.Colour)
	w.attribute("text-anchor", svgAnchors[t.Anchor])
	w.attribute("font-size", svgSizes[t.Size])
	if t.Bold {
		w.attribute("font-weight", "bold")
	}
	if t.Italic {
		w.attribute("font-style", "italic")
	}
	if t.Upwards {
		w.attribute("transform", fmt.Sprintf("rotate(-90 %d %d)", t.X, t.Y))
	}
	w.WriteString(">" + escapeXML(t.Words) + "</text>")
}

func (g Group) svg(w *svgWriter) {
	w.WriteString("<g")
	for _, key := range slices.Sorted(maps.Keys(g.Data)) {
		w.attribute("data-"+key, escapeXML(g.Data[key]))
	}
	w.WriteString(">")
	for _, shape := range g.Shapes {
		shape.svg(w)
	}
	if g.Tooltip != "" {
		w.WriteString("<title>" + escapeXML(g.Tooltip) + "</title>")
	}
	w.WriteString("</g>")
}
