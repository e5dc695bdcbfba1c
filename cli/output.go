package cli

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/gauntlet/gauntlet/internal/files/stored"
	"github.com/gauntlet/gauntlet/internal/files/text"
	"github.com/gauntlet/gauntlet/internal/view/report"
	"github.com/gauntlet/gauntlet/internal/view/scene"
	"github.com/gauntlet/gauntlet/internal/view/timeline"
	"github.com/gauntlet/gauntlet/props"
)

// output is where a run of the command puts all that it has to tell: its streams,
// its exit status, and the page of --report.
type output struct {
	*bufio.Writer // standard output. Its first error sticks, and Run reports it
	errOut        io.Writer
	json, colour  bool
	status        int
	page          report.Page
	err           error // the first failure to encode a result
}

func newOutput(stdout, stderr io.Writer) *output {
	return &output{Writer: bufio.NewWriter(stdout), errOut: stderr, colour: wantsColour(stdout)}
}

// emit prints a line of JSON under --json, and reports whether it did.
func (out *output) emit(v any) bool {
	if out.json {
		line, err := stored.Marshal(v)
		out.err = cmp.Or(out.err, err)
		_, _ = out.Write(line)
		out.flush()
	}
	return out.json
}

func (out *output) flush() { _ = out.Flush() }

// exit raises the exit status. A violation outranks an undecided result.
func (out *output) exit(status int) {
	if out.status != exitViolation && status != 0 {
		out.status = status
	}
}

// note tells the user, on standard error, of something that a result leaves out.
func (out *output) note(format string, args ...any) {
	out.flush()
	fmt.Fprintln(out.errOut, "gauntlet:", plain(fmt.Sprintf(format, args...)))
}

// interrupted reports whether a signal has ended the command. If so, it tells
// the user, and the command is undecided.
func (out *output) interrupted(ctx context.Context) bool {
	if ctx.Err() == nil {
		return false
	}
	out.note("interrupted before the end")
	out.exit(exitUndecided)
	return true
}

// unlessInterrupted drops an error that a signal has caused.
func (out *output) unlessInterrupted(ctx context.Context, err error) error {
	if err != nil && out.interrupted(ctx) {
		return nil
	}
	return err
}

// exitFor sets the exit status that goes with a verdict.
func (out *output) exitFor(verdict props.Verdict) {
	switch verdict {
	case props.Refuted:
		out.exit(exitViolation)
	case props.Inconclusive:
		out.exit(exitUndecided)
	}
}

// show presents a table, and a game too if there is only one.
func (out *output) show(rows [][]string, games ...scene.Game) {
	out.section(report.Section{Heading: "Results", Table: &report.Table{Header: rows[0], Rows: rows[1:]}})
	if out.json {
		return
	}
	out.table(rows)
	if len(games) == 1 {
		fmt.Fprintf(out, "\n%s\n%s", scene.Describe(games[0].Instance, games[0].Declaration), timeline.Game(games[0]))
	}
}

func (out *output) table(rows [][]string) {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, cells := range rows {
		for i, cell := range cells {
			cells[i] = text.Clean(cell)
		}
		fmt.Fprintln(w, strings.TrimRight(strings.Join(cells, "\t"), "\t "))
	}
	_ = w.Flush() // into out
}

// indented prints a block of text set off from what is around it.
func (out *output) indented(block string) {
	for line := range strings.Lines(block) {
		fmt.Fprintln(out, strings.TrimRight("    "+line, " \n"))
	}
}

// plain is [text.Clean] for several lines.
func plain(s string) string {
	lines := strings.Split(s, "\n")
	for i, line := range lines {
		lines[i] = text.Clean(line)
	}
	return strings.Join(lines, "\n")
}
