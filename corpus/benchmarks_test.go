package corpus_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/gauntlet/gauntlet/corpus"
)

// Each published optimum must be near the volume of the instance that we read
// at its index, which a slip in a count, a decimal or the order would upset.
func TestPublishedSets(t *testing.T) {
	dir := os.Getenv("GAUNTLET_DATA")
	if dir == "" {
		t.Skip("GAUNTLET_DATA is unset: the public benchmark sets are not read")
	}
	f, err := os.Open(filepath.Join(dir, "optima.csv"))
	rows := must(csv.NewReader(must(f, err)).ReadAll())[1:]
	t.Cleanup(func() { _ = f.Close() })
	files := map[string][]corpus.Entry{}
	for _, row := range rows {
		if files[row[0]] == nil {
			files[row[0]] = must(corpus.ReadFile(filepath.Join(dir, row[0])))
		}
		e, optimum := files[row[0]][must(strconv.Atoi(row[1]))], int64(must(strconv.Atoi(row[2])))
		var least int64
		switch e.Problem {
		case "ktrack":
			least = int64(len(must(corpus.KTrack.Instance(e)).Jobs))
		case "binpack":
			in := must(corpus.BinPack.Instance(e))
			least = (sum(in.Jobs) + in.Env.Capacity - 1) / in.Env.Capacity
		default:
			least = sum(must(corpus.MNA.Instance(e)).Jobs)
		}
		if optimum < least || 2*optimum > 3*least {
			t.Errorf("%s #%s: the volume gives %d, but the optimum is %d", row[0], row[1], least, optimum)
		}
	}
	if len(rows) == 0 {
		t.Error("optima.csv lists no instance")
	}
}

func sum(lengths []int64) (total int64) {
	for _, p := range lengths {
		total += p
	}
	return total
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
