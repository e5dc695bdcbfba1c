package provecheck

func init() {
	problems["makespan"] = problem{
		leastSize: 1, mostSize: 64, hasOrder: true, valueIsLength: true, describe: makespanInstances,
		setting: func(sizes []int) string { return " on " + counted("machine", sizes...) },
	}
}

func makespanInstances(claim Claim, jobs, machines int) *instances {
	in, opt := lengthInstances(claim, jobs), variable(jobs)
	in.lengths, in.variables, in.terms["m"] = jobs, jobs+1, always(value{count: int64(machines)})
	in.measure = func(s *schedule) ([]inequality, value) {
		heaviest := extreme(s.loads(machines), -1)[index(s.Heaviest, machines)]
		return heaviest.where, heaviest.value
	}
	in.loads = func(s *schedule) []sum { return s.loads(machines) }
	// The machines hold all the work, and each job runs on one. Where the jobs are
	// sorted, some machine has count of the (count − 1)·m + 1 longest.
	cuts := []inequality{lessOrEqual(total(jobs), opt.times(int64(machines)))}
	for j := 0; claim.Order == "" && j < jobs; j++ {
		cuts = append(cuts, lessOrEqual(variable(j), opt))
	}
	for count, longest := 1, 1; claim.Order != "" && longest <= jobs; count, longest = count+1, longest+machines {
		first := longest - count // of the shortest count among them
		if claim.Order == "increasing" {
			first = jobs - longest
		}
		cuts = append(cuts, lessOrEqual(total(first+count).plus(-1, total(first)), opt))
	}
	in.cuts = func(int64) []inequality { return cuts }
	in.layouts = func(_ int64, visit visitor) { visit(nil, alike(int64(machines), opt).of(jobs)) }
	return in
}
