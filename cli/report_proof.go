package cli

import (
	"strconv"

	"github.com/gauntlet/gauntlet/internal/view/report"
	"github.com/gauntlet/gauntlet/internal/view/timeline"
	"github.com/gauntlet/gauntlet/problems"
)

// pictureProof adds a proof's cards to the page.
func (out *output) pictureProof(proof problems.Proof) {
	out.section(report.Section{Heading: "Verdict", Verdict: string(proof.Verdict), Text: proof.Lines()})
	names := namesIn(proof.Tested)
	out.picture("The violation", proof.Witness, names)
	if proof.Worst != nil && proof.Worst.Ratio != proof.Ratio {
		heading := "The worst ratio: " + timeline.Ratio(proof.Ratio) + ", and an instance of ratio " + timeline.Decimal(proof.Worst.Ratio)
		out.picture(heading, proof.Worst, names)
	} else {
		out.pictureWorst(proof.Worst, proof.Tested)
	}
	if len(proof.Ratios) > 0 {
		out.section(ratiosSection(proof))
	}
}

func ratiosSection(proof problems.Proof) report.Section {
	table := &report.Table{Header: []string{"most jobs", "worst ratio", "attained"}}
	series := report.Series{Name: proof.Algorithm}
	for _, r := range proof.Ratios {
		attained := "no"
		if r.Attained {
			attained = "yes"
		}
		table.Rows = append(table.Rows, []string{strconv.Itoa(r.Jobs), timeline.Ratio(r.Ratio), attained})
		series.X, series.Y = append(series.X, float64(r.Jobs)), append(series.Y, float(r.Ratio))
	}
	chart := &report.Chart{XLabel: "most jobs", YLabel: "worst ratio", Series: []report.Series{series}}
	return report.Section{Heading: "The worst ratio for each number of jobs", Table: table, Chart: chart}
}
