package cli

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/claims/proving"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/files/atomicfile"
	"github.com/gauntlet/gauntlet/internal/files/stored"
	"github.com/gauntlet/gauntlet/internal/files/text"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
	"github.com/gauntlet/gauntlet/internal/proof/provecheck"
)

const certificateVersion = 1

// certificate is the file of bound, which has batches, or that of game, which
// has a grid and a strategy.
type certificate struct {
	Version int    `json:"version"`
	Problem string `json:"problem"`
	certify.Claim
	Capacity int64           `json:"capacity,omitempty"`
	Batches  []certify.Batch `json:"batches,omitempty"`
	Grid     json.RawMessage `json:"grid,omitempty"`
	Strategy map[string]int  `json:"strategy,omitempty"`
	// Unit is the number of ticks in a unit of the user's file. It is set where
	// the value of a game is a length, which the grid and the loss give in ticks.
	Unit algos.Unit `json:"unit,omitempty"`
	// Declaration and Told are those of a declared problem's game.
	Declaration string                  `json:"declaration,omitempty"`
	Told        map[string]stored.Value `json:"told,omitempty"`
}

func (c certificate) write(path string) error {
	if path == "" {
		return nil
	}
	c.Version = certificateVersion
	data, err := json.MarshalIndent(c, "", " ")
	if err != nil {
		return err
	}
	return atomicfile.Write(path, append(data, '\n'))
}

func (known *registry) parseCertificate(path string, data []byte) (c certificate, p *problem, err error) {
	if _, err := provecheck.ReadClaim(bytes.NewReader(data)); err == nil {
		return c, nil, fmt.Errorf("%s is a certificate of prove, which holds no adversary; one of game or bound does", path)
	}
	if err = stored.Unmarshal("certificate", data, certificateVersion, &c); err == nil {
		p, err = known.findStored(c.Problem, c.Declaration)
	}
	if err != nil {
		return c, nil, fmt.Errorf("%s: %w", path, err)
	}
	return c, p, nil
}

// opponent checks a certificate, and returns the adversary that plays it.
func (p *problem) opponent(ctx context.Context, c certificate) (o opponent, err error) {
	if c.Grid == nil && c.Strategy == nil && c.Loss == "" {
		if p.againstBatches == nil {
			return o, p.lacks("a lower bound by batches", "Bins")
		}
		batches := certify.Certificate{Overhang: p.overhang, Ratio: c.Ratio, Capacity: c.Capacity, Batches: c.Batches}
		if err := batches.Check(); err != nil {
			return o, err
		}
		return p.againstBatches(batches), nil
	}
	if c.Grid == nil || c.Batches != nil || c.Capacity != 0 {
		return o, errors.New("it needs either a ratio, a capacity and batches, or a grid and a strategy")
	}
	if p.Declared != nil {
		return p.declaredOpponent(ctx, c)
	}
	if c.Told != nil {
		return o, errors.New("only a declared problem has told values")
	}
	if p.board == nil {
		return o, p.lacks("a strategy", "Board")
	}
	grid, err := p.Read(c.Grid)
	if err != nil {
		return o, fmt.Errorf("its grid: %w", err)
	}
	if c.Unit < 0 || c.Unit > 1 && grid.Unit() > 1 {
		return o, errors.New("its unit must be positive, and needs a grid of whole ticks")
	}
	return p.board.certify(ctx, grid, c)
}

// lossUnit returns the number of a certificate's ticks in a unit of the user's
// file, or 0 where the value of a game is a count.
func (p *problem) lossUnit(c certificate) algos.Unit {
	if p.Declared != nil && p.ValueDegree == 1 {
		return c.Unit
	}
	grid, err := p.Read(c.Grid)
	if err != nil || p.ValueDegree != 1 {
		return 0
	}
	return max(c.Unit, grid.Unit())
}

// inUnit converts a fraction of ticks. What is no fraction stays as it is.
func inUnit(ticks string, unit algos.Unit) string {
	r := certify.Fraction(ticks)
	if r.IsUndefined() || unit <= 1 {
		return ticks
	}
	return declare.InUnit(r, declare.Unit{Length: 1}, unit)
}

// checkTime is how long the check of a proof or a strategy may take, unless a flag says.
const checkTime = time.Minute

func certifyCommand(out *output, known *registry) *cobra.Command {
	var budget time.Duration
	var algorithm string
	var pairs []string
	cmd := &cobra.Command{
		Use: "certify CERTIFICATE", Short: "Check a certificate that prove, bound or game wrote", Args: cobra.ExactArgs(1),
		Example: "  gauntlet certify examples/certificates/zones.json\n  gauntlet certify proof.json --algorithm python:mine.py:Mine",
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx, cancel := context.WithTimeout(cmd.Context(), budget)
			defer cancel()
			fromStart, closeFile, err := openTwice(args[0])
			if err != nil {
				return err
			}
			defer closeFile()
			claim, err := provecheck.ReadClaim(fromStart())
			hasAlgorithm := cmd.Flags().Changed("algorithm")
			var p *problem
			switch {
			case len(pairs) > 0 && !hasAlgorithm:
				return errors.New("--with needs --algorithm")
			case errors.Is(err, provecheck.ErrOtherKind) && hasAlgorithm:
				return fmt.Errorf("--algorithm needs a certificate of prove, and %s is none", args[0])
			case errors.Is(err, provecheck.ErrOtherKind):
				return certifyLowerBound(ctx, out, known, args[0], fromStart())
			case err == nil && (hasAlgorithm || claim.Declaration != ""):
				p, err = known.findStored(claim.Problem, claim.Declaration)
			}
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			if claim.Declaration != "" {
				claim = claim.About(p.Declared.Declaration)
			}
			statement := claim.Statement()
			var flaw error
			if hasAlgorithm {
				alg, rivals, err := p.certifiedPlayers(claim, algorithm, pairs)
				if err != nil {
					return err
				}
				var played int64
				played, flaw = p.checkTree(ctx, alg, rivals, claim, fromStart())
				statement += fmt.Sprintf("; %s follows that tree on all %d instances that it played", alg.Name, played)
				for _, name := range claim.Others() {
					statement += fmt.Sprintf(", and %s follows that of %s", rivals[name].Name, name)
				}
			} else {
				flaw = claim.Check(ctx, fromStart())
			}
			if ctx.Err() != nil && errors.Is(flaw, ctx.Err()) {
				flaw = errCheckStopped
			}
			out.reportCheck(certify.Claim{Ratio: claim.Ratio}, statement, flaw)
			return nil
		},
	}
	cmd.Flags().DurationVar(&budget, "budget", checkTime, "the most time to take over a proof or a strategy")
	cmd.Flags().StringVar(&algorithm, "algorithm", "", "also check that a proof's tree is this algorithm's, by playing it on plain instances")
	cmd.Flags().StringArrayVar(&pairs, "with", nil, "`NAME=ALGO` has --algorithm check the tree of that name against ALGO; needed for a stored program")
	return cmd
}

// openTwice opens a file that is to be read from its start more than once. A regular
// file stays on disk, whatever its size. Anything else, such as a pipe, is held in memory.
func openTwice(path string) (fromStart func() io.Reader, closeFile func(), err error) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		data, err := text.ReadFile(path)
		return func() io.Reader { return bytes.NewReader(data) }, func() {}, err
	}
	file, err := os.Open(path)
	fromStart = func() io.Reader { return bufio.NewReaderSize(io.NewSectionReader(file, 0, info.Size()), 1<<16) }
	return fromStart, func() { _ = file.Close() }, err // it is only read
}

// certifiedPlayers returns the algorithms to check a proof's trees against: the
// named one, and as its rivals those of --with, or else the stored ones.
func (p *problem) certifiedPlayers(claim provecheck.Claim, named string, pairs []string) (alg algorithm, rivals map[string]algorithm, err error) {
	if p.checkTree == nil {
		return alg, nil, p.lacks("certify --algorithm", "Linear")
	}
	if alg, err = p.algorithm(named); err != nil {
		return alg, nil, err
	}
	given, _ := parseWith(pairs) // rivalsOf tells of a mistake
	for name := range given {
		if _, isStored := claim.With[name]; !isStored {
			return alg, nil, fmt.Errorf("--with %.60s: the certificate has no algorithm of that name", name)
		}
	}
	with, err := rivalsOf(claim.With, pairs)
	if err == nil {
		rivals, err = p.rivalsIn("", with)
	}
	return alg, rivals, err
}

var errCheckStopped = errors.New("the check was interrupted, or needs a larger --budget")

// certifyLowerBound checks a certificate of bound or game.
func certifyLowerBound(ctx context.Context, out *output, known *registry, path string, file io.Reader) error {
	data, err := text.ReadAll(file)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	c, p, err := known.parseCertificate(path, data)
	if err != nil {
		return err
	}
	_, err = p.opponent(ctx, c)
	unit := p.lossUnit(c)
	c.Loss = inUnit(c.Loss, unit)
	if err != nil && unit > 1 && !errors.Is(err, certify.ErrTooLarge) {
		err = fmt.Errorf("%w (in ticks of 1/%d)", err, unit)
	}
	out.reportCheck(c.Claim, c.statement()+c.setting(p), err)
	return nil
}

// reportCheck prints a certificate's statement, or the error of its check.
func (out *output) reportCheck(claim certify.Claim, statement string, err error) {
	verdict, detail := "valid", statement
	if errors.Is(err, certify.ErrTooLarge) || errors.Is(err, errCheckStopped) || errors.Is(err, proving.ErrNotCompared) {
		verdict, detail = "undecided", err.Error()
		out.exit(exitUndecided)
	} else if err != nil {
		verdict, detail = "invalid", err.Error()
		out.exit(exitViolation)
	}
	type checked struct {
		Valid bool `json:"valid"`
		certify.Claim
		Detail string `json:"detail"`
	}
	if !out.emit(checked{err == nil, claim, verdict + ": " + detail}) {
		fmt.Fprintf(out, "%s: %s\n", out.paint(verdict), plain(detail))
	}
}

func (c certificate) statement() string {
	switch {
	case c.Loss == "inf":
		return "every deterministic on-line algorithm can be left with no legal decision"
	case c.Ratio == "inf":
		return "no deterministic on-line algorithm has a finite ratio"
	case c.Loss != "":
		return "every deterministic on-line algorithm can be made to lose " + c.Loss
	case c.Grid != nil:
		return "no deterministic on-line algorithm has an absolute ratio below " + c.Ratio
	}
	return "no on-line algorithm is better than " + c.Ratio
}

// setting names the declaration of a game, since the file is all that says what its problem is.
func (c certificate) setting(p *problem) string {
	if p.Declared == nil {
		return ""
	}
	var grid map[string]json.RawMessage
	_ = json.Unmarshal(c.Grid, &grid) // it is of use only once it has been checked
	delete(grid, "jobs")
	for name, told := range c.Told {
		if grid != nil {
			grid[name], _ = told.MarshalJSON() // it has just been read
		}
	}
	env, _ := stored.Marshal(grid)
	return fmt.Sprintf(", on %s%s", env, strings.TrimSpace(p.Declaration()))
}
