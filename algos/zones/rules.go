package zones

import (
	"slices"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/algos/internal/lift"
)

// This file states the built-in algorithms plainly, for the prover.

type rule = func(zone algos.Length, jobs []algos.Length) []algos.Length

// linearBoard is a [Board] in lengths.
type linearBoard struct {
	zone  algos.Length
	gaps  []algos.Length
	taken []bool
}

// onBoard makes a rule of a function that places one job.
func onBoard(place func(b *linearBoard, job algos.Length) algos.Length) rule {
	return lift.InTurn(func(zone algos.Length) func(algos.Length) algos.Length {
		b := &linearBoard{zone: zone}
		return func(job algos.Length) algos.Length { return place(b, job) }
	})
}

func (b *linearBoard) open() int {
	b.gaps, b.taken = append(b.gaps, b.zone), append(b.taken, false)
	return len(b.gaps) - 1
}

func (b *linearBoard) deadline(i int) algos.Length { return b.zone.Mul(int64(2*i + 1)) }

func (b *linearBoard) putAllowed(i int, job algos.Length) algos.Length {
	start := b.deadline(i).Sub(b.gaps[i])
	b.gaps[i] = b.gaps[i].Sub(job)
	return start
}

func (b *linearBoard) putForbidden(i int) algos.Length {
	b.taken[i] = true
	return b.deadline(i)
}

// putElsewhere places a job that found no gap: in the first empty forbidden zone
// if it is at least num/den of a zone, and otherwise in a new interval.
func (b *linearBoard) putElsewhere(job algos.Length, num, den int64) algos.Length {
	if i := slices.Index(b.taken, false); i >= 0 && b.zone.Mul(num).AtMost(job.Mul(den)) {
		return b.putForbidden(i)
	}
	return b.putAllowed(b.open(), job)
}

func (*list) LinearRule() rule {
	return onBoard(func(b *linearBoard, job algos.Length) algos.Length {
		if len(b.gaps) == 0 || b.gaps[len(b.gaps)-1].Less(algos.Length{}) {
			b.open()
		}
		return b.putAllowed(len(b.gaps)-1, job)
	})
}

func (p *nextFit) LinearRule() rule {
	num, den := p.num, p.den
	return onBoard(func(b *linearBoard, job algos.Length) algos.Length {
		if active := len(b.gaps) - 1; active >= 0 && job.AtMost(b.gaps[active]) {
			return b.putAllowed(active, job)
		}
		return b.putElsewhere(job, num, den)
	})
}

func (*firstFit) LinearRule() rule {
	return onBoard(func(b *linearBoard, job algos.Length) algos.Length {
		if i := slices.IndexFunc(b.gaps, job.AtMost); i >= 0 {
			return b.putAllowed(i, job)
		}
		return b.putElsewhere(job, 1, 2)
	})
}

// byClass makes a rule with an active interval for each harmonic class. forbidden
// gives the forbidden zone for a job that does not fit its active interval, which
// may be -1, or gives -1 to open a new one.
func byClass(classes int, fits func(job, gap algos.Length) bool, forbidden func(b *linearBoard, class, active int) int) rule {
	return lift.InTurn(func(zone algos.Length) func(algos.Length) algos.Length {
		b := &linearBoard{zone: zone}
		numbers := map[int]int{} // of the active intervals, from 1
		return func(job algos.Length) algos.Length {
			class := lift.Class(job, zone, classes)
			active := numbers[class] - 1
			if active >= 0 && fits(job, b.gaps[active]) {
				return b.putAllowed(active, job)
			}
			if i := forbidden(b, class, active); i >= 0 {
				return b.putForbidden(i)
			}
			active = b.open()
			numbers[class] = active + 1
			return b.putAllowed(active, job)
		}
	})
}

func (p *halfHarmonic) LinearRule() rule {
	fits := algos.Length.AtMost
	if p.spare > 0 {
		fits = algos.Length.Less
	}
	return byClass(p.m, fits, func(b *linearBoard, class, _ int) int {
		if class > 1 {
			return -1
		}
		return slices.Index(b.taken, false)
	})
}

func (p *fullHarmonic) LinearRule() rule {
	return byClass(p.m, algos.Length.AtMost, func(b *linearBoard, _, active int) int {
		if active < 0 || b.taken[active] {
			return -1
		}
		return active
	})
}

func (*decreasing) LinearRule() rule {
	return func(zone algos.Length, jobs []algos.Length) []algos.Length {
		order, starts := algos.LongestFirst(jobs), make([]algos.Length, len(jobs))
		for forbidden := (len(jobs) + 1) / 2; ; {
			b := &linearBoard{zone: zone}
			for i, job := range order[:forbidden] {
				starts[job] = b.deadline(i)
			}
			for _, job := range order[forbidden:] {
				i := slices.IndexFunc(b.gaps, jobs[job].AtMost)
				if i < 0 {
					i = b.open()
				}
				starts[job] = b.putAllowed(i, jobs[job])
			}
			if len(b.gaps) >= forbidden {
				return starts
			}
			forbidden -= (forbidden - len(b.gaps) + 1) / 2
		}
	}
}

func (*straddler) LinearRule() rule {
	return func(zone algos.Length, jobs []algos.Length) []algos.Length {
		b := &linearBoard{zone: zone}
		waiting, starts := algos.LongestFirst(jobs), make([]algos.Length, len(jobs))
		for len(waiting) > 0 {
			if len(b.gaps) == 0 || b.gaps[len(b.gaps)-1].Less(algos.Length{}) {
				b.open()
			}
			i, longest := len(b.gaps)-1, waiting[0]
			var left []int
			for _, job := range waiting[1:] {
				if jobs[job].AtMost(b.gaps[i]) {
					starts[job] = b.putAllowed(i, jobs[job])
				} else {
					left = append(left, job)
				}
			}
			starts[longest], waiting = b.putAllowed(i, jobs[longest]), left
		}
		return starts
	}
}

func (*reserve) WhyNotLinear() string { return "it rounds shares of a zone down to whole ticks" }
