package corpus

import (
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/openend"
)

// OpenEnd is the format of open-end bin packing. Its fields are those of [BinPack].
var OpenEnd = lengthsFormat("openend", openend.Validate, codec[openend.Env]{readOpenBin, writeOpenBin}, "bin", indexCodec)

func readOpenBin(r *reader, v value) openend.Env { return openend.Env(readBin(r, v)) }

func writeOpenBin(w *writer, env openend.Env) { writeBin(w, binpack.Env(env)) }
