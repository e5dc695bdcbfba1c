package provecheck

func init() {
	problems["zones"] = problem{
		hasShares: true, hasOrder: true, describe: zoneInstances,
		setting: func([]int) string { return " in regular zones" },
	}
}

// Interval i is allowed from 2i to 2i + 1 zones. No job is longer than a zone, so
// each ends in the interval in which it starts. All of an interval's jobs but the
// last also end in its allowed part.
func zoneInstances(claim Claim, jobs, _ int) *instances {
	const mostIntervals = 1 << 30
	in, zone := shareInstances(claim, jobs)
	in.measure = func(s *schedule) ([]inequality, value) {
		conditions, last := s.inSequence()
		for job, start := range s.Starts {
			opens := zone.times(s.Over).times(2 * int64(index(s.Places[job], mostIntervals)))
			conditions = append(conditions, lessOrEqual(opens, start), lessOrEqual(start, opens.plus(s.Over, zone)))
		}
		return conditions, value{count: int64(s.Places[last]) + 1}
	}
	in.cuts = func(opt int64) []inequality { return []inequality{lessOrEqual(total(jobs), zone.times(2*opt))} }
	in.layouts = func(opt int64, visit visitor) {
		intervals := alike(opt, zone)
		intervals.free = int(opt)
		visit(nil, intervals.of(jobs))
	}
	return in
}
