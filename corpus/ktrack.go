package corpus

import (
	"github.com/gauntlet/gauntlet/algos/ktrack"
	"github.com/gauntlet/gauntlet/internal/files/jsonpos"
)

// KTrack is the format of k-track assignment. A list of windows or machines
// that is left out is nil, which allows everything; an empty one allows nothing.
var KTrack = &Format[ktrack.Env, ktrack.Job, ktrack.Decision]{
	problem:  "ktrack",
	validate: ktrack.Validate,
	env:      codec[ktrack.Env]{readTracks, writeTracks},
	job:      codec[ktrack.Job]{readTrackJob, writeTrackJob},
	entry:    codec[ktrack.Decision]{readPlacement, writePlacement},
	decision: codec[ktrack.Decision]{readTrackDecision, writeTrackDecision},
	table:    tableShape{numbers: []column{startColumn, endColumn}, list: machinesColumn},
}

var (
	machineFields       = []string{"capacity", "windows"}
	trackJobFields      = []string{"start", "end", "machines"}
	trackDecisionFields = []string{"machine", "replace"}
)

func readTracks(r *reader, v value) ktrack.Env {
	o := r.object(v, instanceFields("machines"))
	return ktrack.Env{Machines: list(r, r.need(&o, "machines"), readMachine)}
}

func writeTracks(w *writer, env ktrack.Env) { writeList(w.key("machines"), env.Machines, writeMachine) }

func readMachine(r *reader, v value) ktrack.Machine {
	o := r.object(v, machineFields)
	m := ktrack.Machine{Capacity: 1}
	if capacity := o.get("capacity"); capacity.Present() {
		m.Capacity = r.index(capacity)
	}
	if windows := o.get("windows"); windows.Present() {
		m.Windows = list(r, windows, func(r *reader, v value) (w ktrack.Window) {
			w.Open, w.Close = r.pair(v, "[open, close]")
			return w
		})
	}
	return m
}

func writeMachine(w *writer, m ktrack.Machine) {
	w.raw("{")
	if m.Capacity != 1 {
		w.key("capacity").index(m.Capacity)
	}
	if m.Windows != nil {
		writeList(w.key("windows"), m.Windows, func(w *writer, window ktrack.Window) { w.pair(window.Open, window.Close) })
	}
	w.raw("}")
}

func readTrackJob(r *reader, v value) ktrack.Job {
	o := r.object(v, trackJobFields)
	job := ktrack.Job{Start: r.ticks(r.need(&o, "start")), End: r.ticks(r.need(&o, "end"))}
	if machines := o.get("machines"); machines.Present() {
		job.Machines = list(r, machines, (*reader).index)
	}
	return job
}

func writeTrackJob(w *writer, job ktrack.Job) {
	w.raw("{")
	w.key("start").ticks(job.Start)
	w.key("end").ticks(job.End)
	if job.Machines != nil {
		writeList(w.key("machines"), job.Machines, (*writer).index)
	}
	w.raw("}")
}

func readPlacement(r *reader, v value) ktrack.Decision {
	if v.Kind() == jsonpos.Null {
		return ktrack.Discard()
	}
	return ktrack.Place(r.index(v))
}

func writePlacement(w *writer, d ktrack.Decision) { w.indexOrNull(d.Machine()) }

func readTrackDecision(r *reader, v value) ktrack.Decision {
	o, _ := r.known(v, trackDecisionFields)
	d := readPlacement(r, r.need(&o, "machine"))
	victim := o.get("replace")
	if !victim.Present() || victim.Kind() == jsonpos.Null {
		return d
	}
	machine, placed := d.Machine()
	if !placed {
		r.failf(victim, "a job that is discarded cannot replace another")
	}
	return ktrack.Replace(machine, r.index(victim))
}

func writeTrackDecision(w *writer, d ktrack.Decision) {
	w.raw("{")
	writePlacement(w.key("machine"), d)
	if victim, ok := d.Victim(); ok {
		w.key("replace").index(victim)
	}
	w.raw("}")
}
