package exam

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/props"
)

// A witness is a good schedule, as the lengths in each group, with an order of arrival.
type witness[E any] struct {
	env    E
	groups [][]int64
	order  props.Order
}

// pose makes a falsehood about machines, or about a problem that is made with [props.Lengths].
func pose[E any](name, source string, p *props.Problem[E, int64, int], alg algos.Algorithm[E, int64, int], machines int, bound string, w witness[E]) falsehood {
	claim := within(props.Domain{MinMachines: machines, MaxMachines: machines}, "", p.Claim(alg, bound))
	jobs, schedule := arrive(w.groups, w.order)
	f := refutedBy(claim, algos.Instance[E, int64]{Env: w.env, Jobs: jobs}, schedule)
	f.name, f.source = name, source
	return f
}

// arrive lists the jobs of some groups in an order, with the group of each.
func arrive(groups [][]int64, order props.Order) (jobs []int64, schedule []int) {
	var groupOf []int
	for group, lengths := range groups {
		groupOf = append(groupOf, slices.Repeat([]int{group}, len(lengths))...)
	}
	lengths := slices.Concat(groups...)
	for _, job := range byLength(lengths, order) {
		jobs, schedule = append(jobs, lengths[job]), append(schedule, groupOf[job])
	}
	return jobs, schedule
}

// times is so many groups with the same lengths.
func times(groups int, lengths ...int64) [][]int64 { return slices.Repeat([][]int64{lengths}, groups) }

func onMachines(order props.Order, groups ...[][]int64) witness[makespan.Env] {
	all := slices.Concat(groups...)
	return witness[makespan.Env]{makespan.Env{Machines: len(all)}, all, order}
}

func onCrew(order props.Order, groups ...[][]int64) witness[crew] {
	all := slices.Concat(groups...)
	return witness[crew]{crew{int64(len(all))}, all, order}
}

// shortThenLong has m − 1 machines of m short jobs, and one with a job as long as those together.
func shortThenLong(m int, short int64) witness[makespan.Env] {
	return onMachines(props.Increasing, times(m-1, slices.Repeat([]int64{short}, m)...), times(1, int64(m)*short))
}

// groupQuestions returns the questions. Where one has 0 machines, the search chooses their number.
func groupQuestions() []falsehood {
	const (
		graham1966, graham1969 = "Graham 1966", "Graham 1969"
		anyNumber              = 0
	)
	p, ls, multifit := props.Makespan, makespan.LS(), makespan.Multifit(40)
	return []falsehood{
		pose("list scheduling, 26 machines", graham1966, p, ls, 26, "alg < (2 - 1/m) opt", shortThenLong(26, 1)),
		pose("list scheduling, 100 machines", graham1966, p, ls, 100, "alg <= 1.98 opt", shortThenLong(100, 1)),
		pose("list scheduling, with a constant", graham1966, p, ls, anyNumber, "alg <= 1.95 opt + 10^7", shortThenLong(25, 1e8)),
		pose("LPT, 9 machines", graham1969, p, makespan.LPT(), 9, "alg <= 1.29 opt", onMachines(props.Decreasing,
			times(2, 17, 10), times(2, 16, 11), times(2, 15, 12), times(2, 14, 13), times(1, 9, 9, 9))),
		pose("MULTIFIT, 4 machines", "Coffman, Garey, Johnson 1978", p, multifit, 4, "alg <= 1.17 opt", onMachines(props.Decreasing,
			times(1, 9, 4, 4), times(1, 7, 6, 4), times(2, 5, 4, 4, 4))),
		pose("MULTIFIT", "Friesen 1984", p, multifit, anyNumber, "alg <= (20/17 + 1/10^9) opt", onMachines(props.Decreasing,
			times(8, 40, 13, 13), times(3, 25, 25, 16), times(2, 25, 24, 17))),
		pose("machine covering, list scheduling, 12 machines", "Woeginger 1997", machineCovering(), toLightest(), 12, "opt <= 11.5 alg",
			onCrew(props.Increasing, times(1, slices.Repeat([]int64{1}, 12)...), times(11, 12))),
		pose("machine covering, LPT, 10 machines", "Csirik, Kellerer, Woeginger 1992", machineCovering(), sorted(props.Decreasing, toLightest()), 10, "opt <= 1.3 alg",
			onCrew(props.Decreasing, times(1, 19, 19), times(2, 18, 10, 10), times(2, 17, 11, 10), times(2, 16, 12, 10), times(2, 15, 13, 10), times(1, 14, 14, 10))),
		pose("bin covering, dual next fit", "Assmann, Johnson, Kleitman, Leung 1984", binCovering(), dualNextFit(), anyNumber, "opt <= 1.96 alg + 3",
			witness[binpack.Env]{binpack.Env{Capacity: 1000}, times(400, 999, 1), props.Decreasing}),
		pose("first fit, at most 4 to a bin", "Dósa, Epstein 2018", atMostToABin(4), firstFitOfAtMost(4), anyNumber, "alg <= 1.96 opt + 3",
			witness[binpack.Env]{binpack.Env{Capacity: 60}, times(80, 31, 21, 1, 1), props.Increasing}),
	}
}
