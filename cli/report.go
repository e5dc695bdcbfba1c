package cli

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/claims/catalogue"
	"github.com/gauntlet/gauntlet/internal/files/atomicfile"
	"github.com/gauntlet/gauntlet/internal/files/text"
	"github.com/gauntlet/gauntlet/internal/view/report"
	"github.com/gauntlet/gauntlet/internal/view/scene"
	"github.com/gauntlet/gauntlet/internal/view/timeline"
	"github.com/gauntlet/gauntlet/props"
)

// pictured gives a command --report, --svg and --tikz, which write what it has
// added to the page.
func (out *output) pictured(cmd *cobra.Command) *cobra.Command {
	html := cmd.Flags().String("report", "", "also write a self-contained HTML page to this file")
	svg := cmd.Flags().String("svg", "", "also write the first picture to this SVG file")
	tikz := cmd.Flags().String("tikz", "", "also write the first picture to this file, as TikZ for LaTeX's \\input")
	cmd.PostRunE = func(_ *cobra.Command, operands []string) error {
		const titleWidth = 120
		out.page.Title = scene.Clip(text.Clean(strings.Join(append([]string{cmd.CommandPath()}, operands...), " ")), titleWidth)
		for _, file := range []struct {
			path   string
			render func() ([]byte, error)
		}{{*html, out.page.HTML}, {*svg, out.page.SVG}, {*tikz, out.page.TikZ}} {
			if file.path == "" {
				continue
			}
			data, err := file.render()
			if err == nil {
				err = atomicfile.Write(file.path, data)
			}
			if err != nil {
				return fmt.Errorf("cannot write %s: %w", file.path, err)
			}
		}
		return nil
	}
	return cmd
}

func (out *output) section(s report.Section) { out.page.Sections = append(out.page.Sections, s) }

// namesIn returns the algorithms of a result. tested may be nil.
func namesIn(tested *props.Tested) scene.Names {
	if tested == nil {
		return scene.Names{}
	}
	return scene.Names{Algorithm: tested.Algorithm, With: tested.With}
}

// picture adds a card for a witness, unless that is nil.
func (out *output) picture(heading string, w *corpus.Witness, names scene.Names) {
	if w != nil {
		out.section(withWitness(report.Section{Heading: heading}, *w, names))
	}
}

func withWitness(s report.Section, w corpus.Witness, names scene.Names) report.Section {
	if w.Kind != corpus.KindBound && w.Kind != "" {
		s.Text = append(s.Text, "Fault: "+string(w.Kind))
	}
	if w.Detail != "" {
		s.Text = append(s.Text, w.Detail)
	}
	s.Table = &report.Table{Rows: timeline.Values(w)}
	s.Games = scene.FromWitness(w, names)
	return s
}

// pictureWorst adds the card of the worst ratio, unless w is nil.
func (out *output) pictureWorst(w *corpus.Witness, tested *props.Tested) {
	if w == nil {
		return
	}
	heading := "The worst ratio: " + timeline.Ratio(rankingRatio(w, tested))
	if tested != nil && tested.RandomOrder {
		heading += ", in the mean over orders"
	}
	out.picture(heading, w, namesIn(tested))
}

// rankingRatio is the ratio by which a search ranks a witness. In random order
// it is that of the mean, and not that of the one run which the witness shows.
func rankingRatio(w *corpus.Witness, tested *props.Tested) string {
	if tested == nil || !tested.RandomOrder {
		return w.Ratio
	}
	return timeline.RatioOfMean(*w)
}

// float reads a fraction or "inf". Anything else is not a number.
func float(fraction string) float64 {
	if fraction == "inf" {
		return math.Inf(1)
	}
	exact, ok := new(big.Rat).SetString(fraction)
	if !ok {
		return math.NaN()
	}
	value, _ := exact.Float64()
	return value
}

func (out *output) pictureClaim(e catalogue.Entry, r catalogue.Report) {
	s := report.Section{Heading: e.ID, Verdict: string(r.Verdict), Expected: string(e.Expected()), Text: []string{withSource(e, " ")}}
	if r.Tested != nil {
		s.Text = append(s.Text, "Tested "+r.Summary()+".")
	}
	s.Text = append(s.Text, fmt.Sprintf("Cases: %d tried, %d counted. %s", r.Cases, r.Met, r.Reason))
	s.Text = append(s.Text, r.Notes...)
	if r.Witness != nil {
		s = withWitness(s, *r.Witness, namesIn(r.Tested))
	}
	out.section(s)
	for _, example := range r.Examples {
		out.picture("An example of "+e.ID, example, scene.Names{})
	}
	for _, f := range r.Families {
		series := report.Series{Name: f.Name}
		for _, p := range f.Points {
			series.X, series.Y = append(series.X, float64(p.Size)), append(series.Y, float(p.Ratio))
		}
		out.section(report.Section{Heading: f.Name, Chart: &report.Chart{
			XLabel: "size", YLabel: "ratio", LogX: true, Series: []report.Series{series}, Limit: float(f.Limit), LimitLabel: "limit " + timeline.Decimal(f.Limit),
		}})
	}
}
