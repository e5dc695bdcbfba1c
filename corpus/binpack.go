package corpus

import (
	"strings"

	"github.com/gauntlet/gauntlet/algos/binpack"
)

// BinPack is the format of bin packing.
var BinPack = lengthsFormat("binpack", binpack.Validate, codec[binpack.Env]{readBin, writeBin}, "bin", indexCodec)

func init() {
	importers = append(importers, importer{"OR-Library, BPPLIB, ESICUP, VPSolver", recognisePacking})
}

// recognisePacking tells the benchmark formats of bin packing apart.
func recognisePacking(doc *document) parser {
	c := newCursor(doc)
	first := c.next()
	switch {
	case strings.HasPrefix(first.text, "'"):
		return packingFiles.parser(readESICUP)
	case !first.numeric() || len(first.words(2)) != 1:
		return nil
	case isVBP(*newCursor(doc)):
		return packingFiles.parser(readVBP)
	case isMachinesAndJobs(doc):
		return nil
	}
	if second := c.next(); second.text != "" && !second.numeric() {
		return readORLibrary
	}
	return packingFiles.parser(readBPPLIB)
}

func readBin(r *reader, v value) binpack.Env {
	o := r.object(v, instanceFields("capacity"))
	return binpack.Env{Capacity: r.ticks(r.need(&o, "capacity"))}
}

func writeBin(w *writer, env binpack.Env) { w.key("capacity").ticks(env.Capacity) }
