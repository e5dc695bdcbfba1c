package corpus

import "github.com/gauntlet/gauntlet/algos/makespan"

// Makespan is the format of scheduling on identical machines.
var Makespan = lengthsFormat("makespan", makespan.Validate, codec[makespan.Env]{readMakespan, writeMakespan}, "machine", indexCodec)

func readMakespan(r *reader, v value) makespan.Env {
	o := r.object(v, instanceFields("machines"))
	return makespan.Env{Machines: r.index(r.need(&o, "machines"))}
}

func writeMakespan(w *writer, env makespan.Env) { w.key("machines").index(env.Machines) }
