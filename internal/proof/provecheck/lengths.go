package provecheck

import "slices"

// This file is what problems share in which job j is the length that variable j is.

func lengthInstances(claim Claim, jobs int) *instances {
	in := &instances{jobs: jobs}
	var lengths []sum
	for j := range jobs {
		lengths = append(lengths, variable(j))
		in.domain = append(in.domain, less(nil, variable(j)))
	}
	in.domain = append(in.domain, claim.inOrder(lengths)...)
	in.terms = map[string][]termCase{"total": always(lengthValue(total(jobs))), "largest": extreme(lengths, -1), "smallest": extreme(lengths, 1)}
	return in
}

// inOrder says that the jobs' lengths are in the claim's order, if it has one.
func (c Claim) inOrder(lengths []sum) (rows []inequality) {
	for j := range len(lengths) - 1 {
		switch c.Order {
		case "increasing":
			rows = append(rows, lessOrEqual(lengths[j], lengths[j+1]))
		case "decreasing":
			rows = append(rows, lessOrEqual(lengths[j+1], lengths[j]))
		}
	}
	return rows
}

// shareInstances have a capacity, which is the variable after the jobs.
func shareInstances(claim Claim, jobs int) (in *instances, capacity sum) {
	in, capacity = lengthInstances(claim, jobs), variable(jobs)
	in.lengths, in.variables, in.terms["capacity"] = jobs+1, jobs+1, always(lengthValue(capacity))
	// against returns a job and a share of the capacity, over one denominator.
	against := func(job int, share string) (sum, sum) {
		r := fraction(share)
		return variable(job).times(word(r.Denom())), capacity.times(word(r.Num()))
	}
	for j := range jobs {
		in.domain = append(in.domain, lessOrEqual(variable(j), capacity))
		if claim.MinSize != "" {
			in.domain = append(in.domain, lessOrEqual(against(j, claim.MinSize)).opposite())
		}
		if claim.MaxSize != "" {
			in.domain = append(in.domain, lessOrEqual(against(j, claim.MaxSize)))
		}
	}
	return in, capacity
}

func total(jobs int) sum { return slices.Repeat(sum{1}, jobs) }

// extreme has the cases of the least length, or with the sign -1 of the greatest.
func extreme(lengths []sum, sign int64) (cases []termCase) {
	var signed []sum
	for _, length := range lengths {
		signed = append(signed, length.times(sign))
	}
	for i, length := range lengths {
		cases = append(cases, termCase{isFirstLeast(signed, i), lengthValue(length)})
	}
	return cases
}

// loads returns the total length in each of count places.
func (s *schedule) loads(count int) []sum {
	loads := make([]sum, count)
	for job, place := range s.Places {
		loads[index(place, count)] = loads[place].plus(1, variable(job))
	}
	return loads
}

// bins returns the loads of bins that are numbered from 0, none of them empty.
func (s *schedule) bins() []sum {
	loads := s.loads(index(slices.Max(s.Places), len(s.Places)) + 1)
	if slices.ContainsFunc(loads, sum.isZero) {
		reject("a bin is empty")
	}
	return loads
}

// order returns the jobs in the schedule's order.
func (s *schedule) order() []int {
	sorted := slices.Sorted(slices.Values(s.Order))
	for job := range s.Places {
		if len(sorted) != len(s.Places) || sorted[job] != job {
			reject("an order does not have each job once")
		}
	}
	return s.Order
}

// end is when a job ends, times Over.
func (s *schedule) end(job int) sum { return s.Starts[job].plus(s.Over, variable(job)) }

// inSequence says that each job ends by the start of the next, and returns the last.
func (s *schedule) inSequence() (conditions []inequality, last int) {
	if len(s.Starts) != len(s.Places) {
		reject("a schedule needs a start for each job")
	}
	order := s.order()
	for i := 1; i < len(order); i++ {
		conditions = append(conditions, lessOrEqual(s.end(order[i-1]), s.Starts[order[i]]))
	}
	return conditions, order[len(order)-1]
}

// rooms are where an optimal schedule puts the jobs that are not yet placed.
type rooms struct {
	placed []int
	left   []sum
	// strict says that no room may be filled exactly.
	strict bool
	// The last fresh rooms are empty and alike, so a job that takes one may as well take the first.
	fresh int
	// free is how many more jobs may take no room, as the one that overhangs a bin does.
	free int
}

func alike(count int64, room sum) rooms {
	return rooms{left: slices.Repeat([]sum{room}, int(count)), fresh: int(count)}
}

// of returns the placer of a number of jobs.
func (r rooms) of(jobs int) placer {
	return func(job int, visit visitor) {
		if slices.Contains(r.placed, index(job, jobs)) {
			reject("job %d is placed twice", job)
		}
		after := r
		after.placed = append(slices.Clip(r.placed), job)
		firstFresh := len(r.left) - r.fresh
		for i := 0; i < len(r.left) && i <= firstFresh; i++ {
			filled := after
			filled.left = slices.Clone(r.left)
			filled.left[i] = r.left[i].plus(-1, variable(job))
			filled.fresh = min(r.fresh, len(r.left)-1-i)
			visit([]inequality{{filled.left[i], r.strict}}, filled.of(jobs))
		}
		if r.free > 0 {
			after.free--
			visit(nil, after.of(jobs))
		}
	}
}
