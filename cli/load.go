package cli

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/files/text"
)

const (
	// maxJobsLoaded bounds the jobs of all a command's files together, since they
	// are all held at once. It is twice the limit of one file.
	maxJobsLoaded = 20_000_000
	// maxDecimals is the most that 64-bit ticks can hold.
	maxDecimals = 18
)

// loader reads the files of instances that a command is given.
type loader struct {
	known    *registry
	jobs     string // the table of --jobs
	round    string // the decimals of --round, or empty
	jobsRead int    // from all files so far
}

// addFlags gives --jobs and --round to a command, if it reads instances.
func (files *loader) addFlags(cmd *cobra.Command) {
	takesFiles := strings.Contains(cmd.Use, "FILE") && cmd.Name() != "merge" && cmd.Name() != "import"
	if takesFiles {
		cmd.Flags().StringVar(&files.jobs, "jobs", "", "take the jobs from this table, as a spreadsheet saves it")
	}
	if takesFiles || cmd.Name() == "compare" {
		cmd.Flags().StringVar(&files.round, "round", "", "round each number of the instances to `N` decimals")
	}
}

// loadAll is [loader.readAll] for instances that an algorithm is to be played on.
func (files *loader) loadAll(paths []string) ([]instance, error) {
	all, err := files.readAll(paths)
	if err != nil {
		return nil, err
	}
	for _, in := range all {
		if in.problem.playable == nil {
			continue
		}
		if err := in.problem.playable(in.Instance); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// loadOf is [loader.loadAll] for one file, which must hold instances of one problem.
func (files *loader) loadOf(p *problem, path string) ([]instance, error) {
	all, err := files.loadAll([]string{path})
	for _, in := range all {
		if in.problem.Name != p.Name {
			return nil, fmt.Errorf("%s holds an instance of %s, not of %s", path, in.problem.Name, p.Name)
		}
	}
	return all, err
}

// readAll reads every file before any work is done, so that bad input leaves
// no partial output.
func (files *loader) readAll(paths []string) (all []instance, err error) {
	prepare, err := files.entryOptions()
	if err != nil {
		return nil, err
	}
	room := int64(math.MaxInt64)
	if limit, limited := addressSpaceLimit(); limited {
		room = heapRoom(limit)
		collectWithin(room)
	}
	var table []byte
	if files.jobs != "" {
		if table, err = text.ReadFile(files.jobs); err != nil {
			return nil, err
		}
	}
	for _, path := range paths {
		entries, err := corpus.ReadFile(path)
		if err != nil {
			return nil, err
		}
		for _, e := range entries {
			p, err := files.known.find(e.Problem)
			if err != nil {
				return nil, fmt.Errorf("%s: instance %s: %w", path, e.Name, err)
			}
			in := instance{problem: p}
			if in.Instance, err = p.load(prepare(e), files.jobs, table); err != nil {
				return nil, err
			}
			if err := in.fitsIn(room); err != nil {
				return nil, err
			}
			files.jobsRead += in.Len()
			if files.jobsRead > maxJobsLoaded {
				return nil, fmt.Errorf("%s: with %s, the instances hold more jobs than the limit of %d for one command; give fewer at a time",
					path, e.Name, maxJobsLoaded)
			}
			all = append(all, in)
		}
	}
	return all, nil
}

// entryOptions returns what applies --round to an entry, and has its warnings
// printed. Each is printed once, though a table is read for every instance.
func (files *loader) entryOptions() (func(corpus.Entry) corpus.Entry, error) {
	printed := map[string]bool{}
	warn := func(warning string) {
		if !printed[warning] {
			printed[warning] = true
			files.known.note("warning: %s", text.Clean(warning))
		}
	}
	if files.round == "" {
		return func(e corpus.Entry) corpus.Entry { return e.OnWarning(warn) }, nil
	}
	decimals, err := strconv.Atoi(files.round)
	if err != nil || decimals < 0 || decimals > maxDecimals {
		return nil, fmt.Errorf("--round %s is not a number of decimals from 0 to %d", files.round, maxDecimals)
	}
	return func(e corpus.Entry) corpus.Entry { return e.OnWarning(warn).Rounded(decimals) }, nil
}
