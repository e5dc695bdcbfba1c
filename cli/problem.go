package cli

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/extern"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/internal/proof/certify"
	"github.com/gauntlet/gauntlet/internal/proof/minimax"
	"github.com/gauntlet/gauntlet/internal/proof/provecheck"
	"github.com/gauntlet/gauntlet/problems"
	"github.com/gauntlet/gauntlet/props"
)

// problem is a spec with its types hidden, so that the commands are compiled once.
// Its functions stand for those of the spec, and of package props, of like names.
type problem struct {
	*opaque.Problem // it reads, solves and referees, and draws no instances
	flags           []problems.Flag
	widest          props.Domain
	jobSize         int64 // in bytes
	names           []listed
	opponents       []opponent
	commands        []ownCommand

	lookup         func(name string, patience time.Duration) (algorithm, error)
	open           func(ctx context.Context, program string, s extern.Settings) (algorithm, error)
	load           func(e corpus.Entry, jobs string, table []byte) (opaque.Instance, error)
	decode         func(d props.Domain, data []byte, name string) opaque.Instance
	draw           func(d props.Domain, choose func(n int64) int64, name string) opaque.Instance
	builtinCorpus  func() []opaque.Instance
	baseline       func(alg algorithm, instances []opaque.Instance, path string, update bool) error
	merge          func(shards map[string]*props.Shard) props.Result
	validate       func(c claim) error
	check          func(ctx context.Context, c claim, o props.Options) props.Result
	hunt           func(ctx context.Context, c claim, o props.HuntOptions) props.Result
	replay, shrink func(ctx context.Context, c claim, w corpus.Witness) props.Result
	recheck        func(c claim, w corpus.Witness) error

	// These are nil where the spec lacks the part.
	claims         func() []problems.Claim
	playable       func(in opaque.Instance) error
	export         func(in opaque.Instance) (string, error)
	prove          func(ctx context.Context, alg algorithm, with map[string]algorithm, o problems.ProveOptions) problems.Proof
	checkTree      func(ctx context.Context, alg algorithm, with map[string]algorithm, c provecheck.Claim, tree io.Reader) (played int64, flaw error)
	againstBatches func(c certify.Certificate) opponent
	overhang       bool // a full bin takes one more job
	board          *board

	registry *registry
	patience time.Duration // of the algorithms that it finds
}

type algorithm struct {
	opaque.Algorithm
	typed    any           // the algos.Algorithm, or nil if only the name is known
	patience time.Duration // or 0 for Go code that was given none
}

type opponent struct {
	opaque.Opponent
	duel func(ctx context.Context, alg algorithm, o props.DuelOptions) (props.DuelResult, error)
}

// board is a [problems.Board].
type board struct {
	usual   func(name string, size int64) opaque.Instance
	play    func(ctx context.Context, in opaque.Instance, rounds int, loss bool) (grid opaque.Instance, r minimax.Result, err error)
	certify func(ctx context.Context, grid opaque.Instance, c certificate) (opponent, error)
}

// has reports whether the spec has an optional part, which goes by the name of its field.
func (p *problem) has(part string) bool {
	return map[string]bool{"Bins": p.againstBatches != nil, "Board": p.board != nil, "Export": p.export != nil, "Linear": p.prove != nil}[part]
}

// lacks is the error of a command that needs an optional part of the spec. It names the problems
// that have the part. If none has, the program is a user's own, whose author is told the field.
func (p *problem) lacks(command, part string) error {
	if p.Declared != nil {
		return fmt.Errorf("%s does not work on %s, nor on any other declared problem", command, p.Name)
	}
	var able []string
	for _, other := range p.registry.problems {
		if other.has(part) {
			able = append(able, other.Name)
		}
	}
	if able != nil {
		return fmt.Errorf("%s does not work on %s; it works on %s", command, p.Name, strings.Join(able, ", "))
	}
	return fmt.Errorf("%s does not work on %s, whose Spec has no %s", command, p.Name, part)
}

func (p *problem) withPatience(d time.Duration) *problem {
	patient := *p
	patient.patience = d
	return &patient
}

// algorithmIn finds an algorithm. If it is a program, it runs in dir, and its paths are relative to that.
func (p *problem) algorithmIn(dir, name string) (algorithm, error) {
	if !extern.IsProgram(name) {
		stem, _, _ := strings.Cut(name, ":")
		isOwn := slices.ContainsFunc(p.names, func(l listed) bool { return strings.HasPrefix(l.Name, stem+":") })
		if isOwn || !extern.HasPrefix(name) {
			return p.lookup(name, p.patience)
		}
	}
	return p.open(p.registry.loading, name, extern.Settings{Dir: dir, Patience: p.patience})
}
