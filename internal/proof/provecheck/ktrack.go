package provecheck

import (
	"maps"
	"math/bits"
	"slices"
)

func init() {
	problems["ktrack"] = problem{
		maximize: true, leastSize: 1, mostSize: 6, describe: trackInstances,
		setting: func(sizes []int) string {
			return " on " + counted("machine", sizes...) + " of capacity 1 with a window each, from time 0 on"
		},
	}
}

// A span is a job or a window. The variables are the two ends of each job, in
// order of arrival, and then those of each window.
type span struct{ from, to sum }

func (s span) inside(window span) []inequality {
	return []inequality{lessOrEqual(window.from, s.from), lessOrEqual(s.to, window.to)}
}

type trackSpans struct{ jobs, windows []span }

func trackInstances(_ Claim, jobs, machines int) *instances {
	in := &instances{jobs: jobs, lengths: 2 * (jobs + machines), variables: 2 * (jobs + machines)}
	var spans []span
	for v := 0; v < in.lengths; v += 2 {
		spans = append(spans, span{variable(v), variable(v + 1)})
		in.domain = append(in.domain, less(variable(v), variable(v+1)))
	}
	for j := range jobs - 1 {
		in.domain = append(in.domain, lessOrEqual(spans[j].from, spans[j+1].from))
	}
	t := trackSpans{spans[:jobs], spans[jobs:]}
	count := always(value{count: int64(machines)})
	in.terms = map[string][]termCase{"m": count, "k": count, "ds": t.losses(0, nil, termCase{})}
	in.measure = t.measure
	in.cuts = func(int64) []inequality { return nil }
	in.layouts = func(opt int64, visit visitor) { visit(nil, t.keeping(int(opt), 0, map[int]span{})) }
	return in
}

// onMachine says that a job fits a machine, after the latest job there if it has one.
func (t trackSpans) onMachine(job span, m int, latest map[int]span) []inequality {
	rows := job.inside(t.windows[index(m, len(t.windows))])
	if before, isUsed := latest[m]; isUsed {
		rows = append(rows, lessOrEqual(before.to, job.from))
	}
	return rows
}

func (t trackSpans) measure(s *schedule) (conditions []inequality, kept value) {
	if len(s.Victims) != len(t.jobs) {
		reject("a schedule needs a victim, or -1, for each job")
	}
	latest, latestJob := map[int]span{}, map[int]int{}
	for j, job := range t.jobs {
		m, victim := s.Places[j], s.Victims[j]
		switch running, isUsed := latestJob[m]; {
		case m == -1:
			continue
		case victim == -1:
			conditions = append(conditions, t.onMachine(job, m, latest)...)
			kept.count++
		case !isUsed || victim != running:
			reject("job %d throws out a job that is not the latest on its machine", j)
		default:
			conditions = append(append(conditions, t.onMachine(job, m, nil)...), less(job.from, latest[m].to))
		}
		latest[m], latestJob[m] = job, j
	}
	return conditions, kept
}

// keeping places the jobs from next on, in order, so that wanted more are kept.
func (t trackSpans) keeping(wanted, next int, latest map[int]span) placer {
	return func(job int, visit visitor) {
		if job != next || wanted == 0 {
			reject("job %d is not the one to place next", job)
		}
		for m := range t.windows {
			after := maps.Clone(latest)
			after[m] = t.jobs[job]
			visit(t.onMachine(t.jobs[job], m, latest), t.keeping(wanted-1, next+1, after))
		}
		if len(t.jobs)-job > wanted {
			visit(nil, t.keeping(wanted, next+1, latest))
		}
	}
}

// losses has the cases of d_s: one for each order, with ties, of the closing
// times. The machines in the set later are ranked, and the earliest closes at limit.
func (t trackSpans) losses(later uint, limit sum, known termCase) (cases []termCase) {
	all := uint(1)<<len(t.windows) - 1
	if later == all {
		return []termCase{known}
	}
	for tied := uint(1); tied <= all; tied++ {
		if tied&later != 0 {
			continue
		}
		closes := t.windows[bits.TrailingZeros(tied)].to
		more := termCase{where: slices.Clone(known.where)}
		more.value.count = known.value.count + int64(min(bits.OnesCount(tied), bits.OnesCount(later)))
		if later != 0 {
			more.where = append(more.where, less(closes, limit))
		}
		for others := tied & (tied - 1); others != 0; others &= others - 1 {
			other := t.windows[bits.TrailingZeros(others)].to
			more.where = append(more.where, lessOrEqual(closes, other), lessOrEqual(other, closes))
		}
		cases = append(cases, t.losses(later|tied, closes, more)...)
	}
	return cases
}
