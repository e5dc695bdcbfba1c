package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/derive"
	"github.com/gauntlet/gauntlet/internal/files/stored"
	"github.com/gauntlet/gauntlet/internal/opaque"
	"github.com/gauntlet/gauntlet/internal/proof/minimax"
	"github.com/gauntlet/gauntlet/props"
)

// This file sets up the game of a declared problem: from flags, from a file of grids, or from a certificate.

// usualMachines is their number in a game, unless --machines says.
const usualMachines = 2

// gameSettings are what --set and --machines say.
type gameSettings struct {
	*declare.Domain
	told map[string]rational.Number
}

func (f *gameFlags) settings(p *problem) (s gameSettings, err error) {
	s.told = map[string]rational.Number{}
	var ofFields []string
	for _, setting := range f.set {
		name, text, _ := strings.Cut(setting, "=")
		name = strings.TrimSpace(name)
		if !slices.ContainsFunc(p.Declared.Told, func(t declare.Told) bool { return t.Name == name }) {
			ofFields = append(ofFields, setting)
			continue
		}
		value := rational.Parse(strings.TrimSpace(text))
		if earlier, isRepeated := s.told[name]; value.IsUndefined() || isRepeated && !earlier.Equal(value) {
			return s, fmt.Errorf("--set %.60s: a told value is one number of ticks, such as 14 or 7/2", setting)
		}
		s.told[name] = value
	}
	domain, err := withSettings(p, props.Domain{}, ofFields)
	if err != nil {
		return s, err
	}
	s.Domain, err = p.Declared.Narrow(opaque.Domain{Params: domain.Params, MinMachines: f.machines, MaxMachines: f.machines})
	return s, err
}

// usualEnv has each given length or weight at the grid's size, unless that is set.
func (f *gameFlags) usualEnv(s gameSettings) (env declare.Env, err error) {
	if len(s.Machine) > 0 {
		return env, fmt.Errorf(`the machines of %s have fields, so give a file with an instance that lists them, and has "jobs": []`, s.Name)
	}
	if !s.InBins {
		env.Machines = cmp.Or(s.Machines, f.machines, usualMachines)
	}
	for i, field := range s.Given {
		switch {
		case field.Kind != declare.Whole && !field.IsFixed:
			env.Given[i] = f.grid
		case field.Min == field.Max:
			env.Given[i] = field.Min
		default:
			return env, fmt.Errorf("a game needs one value of %s: write --set %[1]s=%d, say", field.Name, field.Min)
		}
	}
	return env, nil
}

// declaredGames are those of a file's grids, or with no file, the usual one.
func (f *gameFlags) declaredGames(known *registry, p *problem, files *loader, paths []string) (games []gridGame, err error) {
	s, err := f.settings(p)
	if err != nil {
		return nil, err
	}
	var grids []declare.Instance
	if len(paths) == 0 {
		env, err := f.usualEnv(s)
		if err != nil {
			return nil, err
		}
		grids = append(grids, declare.Instance{Name: fmt.Sprint("grid ", f.grid), Env: env})
	} else {
		known.named(p.Name).load = loaderOf(p, derive.GridFormat(s.Declaration))
		loaded, err := f.gridsIn(p, files, paths[0])
		if err != nil {
			return nil, err
		}
		for _, in := range loaded {
			grids = append(grids, *opaque.RevealDeclared(in.Instance))
		}
	}
	for _, grid := range grids {
		game, err := f.declaredGame(s, grid)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", grid.Name, err)
		}
		games = append(games, gridGame{grid.Name, func(ctx context.Context) (gameResult, certificate, error) { return f.playDeclared(ctx, p, game) }})
	}
	return games, nil
}

func (f *gameFlags) declaredGame(s gameSettings, grid declare.Instance) (game *minimax.Declared, err error) {
	if err := s.Validate(&declare.Instance{Env: grid.Env}); err != nil {
		return nil, err
	}
	if !s.Allows(&grid) {
		return nil, errors.New("it is outside what --set or --machines says")
	}
	if f.hasGrid && len(grid.Jobs) > 0 && len(s.told) == len(s.Told) {
		return nil, errors.New(`it lists its jobs, so --grid means nothing; with "jobs": [] it has all up to --grid`)
	}
	game = &minimax.Declared{Declaration: s.Declaration, Grid: grid}
	for _, told := range s.Told {
		value, isSet := s.told[told.Name]
		if isLengthOrWeight := told.Unit == (declare.Unit{Length: 1}) || told.Unit == (declare.Unit{Weight: 1}); !isSet && !isLengthOrWeight {
			return nil, fmt.Errorf("a game needs the value of %s, which is told: write --set %[1]s=VALUE", told.Name)
		} else if !isSet {
			value = rational.Int(f.grid)
		}
		game.Told = append(game.Told, value)
	}
	if game.Grid.Jobs = nil; len(grid.Jobs) == 0 {
		game.Grid.Jobs, err = minimax.FullGrid(s.Domain, grid.Env, f.grid)
	}
	for _, job := range grid.Jobs {
		if len(game.Grid.Jobs) <= minimax.MaxGridJobs && !slices.Contains(game.Grid.Jobs, job) {
			game.Grid.Jobs = append(game.Grid.Jobs, job)
		}
	}
	return game, err
}

// mostTreeLines is the longest strategy that is drawn.
const mostTreeLines = 60

func (f *gameFlags) playDeclared(ctx context.Context, p *problem, game *minimax.Declared) (gameResult, certificate, error) {
	r, err := game.Play(ctx, f.rounds, f.loss)
	if err != nil {
		return gameResult{}, certificate{}, err
	}
	in := instance{opaque.HideInstance(p.Problem, game.Grid), p}
	g, c := f.resultOf(in, in.InTicks(), r)
	c.Declaration, c.Told = game.Text, map[string]stored.Value{}
	for i, told := range game.Declaration.Told {
		c.Told[told.Name] = stored.Value{Number: game.Told[i]}
		g.terms += fmt.Sprintf("%s=%s ", told.Name, game.Told[i])
	}
	g.Told, g.tree = c.Told, game.Tree(r.Strategy, f.loss, mostTreeLines)
	g.legend = legendOf(game, g.terms)
	return g, c, nil
}

// legendOf says what a tree's numbers are.
func legendOf(game *minimax.Declared, terms string) string {
	var fields []string
	for _, f := range game.Job {
		fields = append(fields, f.Name)
	}
	legend := fmt.Sprintf("%s: a job is (%s); %s", game.Name, strings.Join(fields, ","), terms)
	for i, f := range game.Machine {
		legend += f.Name + "="
		for _, machine := range game.Grid.Env.Machine {
			legend += fmt.Sprint(machine[i], " ")
		}
	}
	return strings.TrimRight(legend, "; ")
}

// declaredOpponent is [problem.opponent] for a declared problem.
func (p *problem) declaredOpponent(ctx context.Context, c certificate) (o opponent, err error) {
	game := &minimax.Declared{Declaration: p.Declared.Declaration}
	if game.Grid, err = derive.GridFormat(game.Declaration).Unmarshal(c.Grid); err != nil {
		return o, fmt.Errorf("its grid: %w", err)
	}
	if game.Grid.Unit > 1 || c.Unit < 0 || c.Declaration == "" {
		return o, errors.New("it needs its declaration, a grid of whole ticks, and a positive unit")
	}
	for _, told := range game.Declaration.Told {
		if value, isTold := c.Told[told.Name]; isTold {
			game.Told = append(game.Told, value.Number)
		}
	}
	if len(c.Told) != len(game.Told) {
		return o, errors.New("it gives a value for a name that is not told")
	}
	return hideOpponent(derive.New(game.Declaration), game.Opponent(c.Strategy)), game.Certify(ctx, c.Strategy, c.Claim)
}
