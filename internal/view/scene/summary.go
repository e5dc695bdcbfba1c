package scene

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
)

// shorten fits a panel to about rows lanes of placed jobs, and a third as many
// of each other kind. What it cannot keep, it summarises.
func (s *Scene) shorten(lanes []Lane, rows int) []Lane {
	byKind := map[Kind][]int{}
	for i, lane := range lanes {
		byKind[lane.Kind] = append(byKind[lane.Kind], i)
	}
	// A summary stands where the last of its lanes stood, and the others give way to nothing.
	replacements := map[int][]Lane{}
	for kind, indices := range byKind {
		limit := rows
		if kind != Placed {
			limit = max(rows/3, 3)
		}
		if len(indices) <= limit {
			continue
		}
		summaries := min(limit/2, 1+(len(indices)-limit)/3)
		surplus := leastTelling(lanes, indices, limit-summaries)
		var rest []Lane
		for _, i := range surplus {
			rest = append(rest, lanes[i])
			replacements[i] = nil
		}
		replacements[slices.Max(surplus)] = s.summarise(rest, summaries)
	}
	var shortened []Lane
	for i, lane := range lanes {
		if replacement, replaced := replacements[i]; replaced {
			shortened = append(shortened, replacement...)
		} else {
			shortened = append(shortened, lane)
		}
	}
	return shortened
}

// leastTelling returns all but keep of the indices, in order. It spares the last
// lane, then those that stand for a large share of all, and then the first.
func leastTelling(lanes []Lane, indices []int, keep int) []int {
	var total int64
	for _, i := range indices {
		total += lanes[i].Count
	}
	largeShare := total / int64(8*keep)
	weight := func(i int) int64 { return max(lanes[i].Count, largeShare) }
	indices = indices[:len(indices)-1]
	slices.SortStableFunc(indices, func(a, b int) int { return cmp.Compare(weight(b), weight(a)) })
	return slices.Sorted(slices.Values(indices[keep-1:]))
}

// summarise returns about n lanes that hold all the jobs of the given ones.
func (s *Scene) summarise(lanes []Lane, n int) (summaries []Lane) {
	switch {
	case lanes[0].Kind == Window:
		return []Lane{{Text: "… and " + Counted(rowsOf(lanes), "more row") + " of windows"}}
	case !s.stacked:
		for group := range slices.Chunk(lanes, (len(lanes)+n-1)/n) {
			summaries = append(summaries, overlay(group))
		}
		return summaries
	}
	var drawn, told []Lane
	for _, lane := range lanes {
		if lane.Text == "" {
			drawn = append(drawn, lane)
		} else {
			told = append(told, lane)
		}
	}
	for _, band := range byLoad(drawn, n) {
		summaries = append(summaries, s.average(band))
	}
	if told != nil {
		summaries = append(summaries, Lane{Text: "… and " + Counted(rowsOf(told), "more row") + ", each idle or under one job throughout"})
	}
	return summaries
}

func rowsOf(lanes []Lane) (rows int64) {
	for _, lane := range lanes {
		rows += lane.Count
	}
	return rows
}

func (l Lane) load() (load int64) {
	for _, b := range l.Blocks {
		load += b.To - b.From
	}
	return load
}

func loadRange(lanes []Lane) (least, most int64) {
	loads := mapped(lanes, Lane.load)
	return slices.Min(loads), slices.Max(loads)
}

// byLoad cuts the range of the lanes' loads into n equal bands, and returns
// the lanes of each band that has any, the fullest first.
func byLoad(lanes []Lane, n int) (bands [][]Lane) {
	if len(lanes) == 0 {
		return nil
	}
	least, most := loadRange(lanes)
	width := (most-least)/int64(n) + 1
	members := map[int64][]Lane{}
	for _, lane := range lanes {
		band := (most - lane.load()) / width
		members[band] = append(members[band], lane)
	}
	for _, band := range slices.Sorted(maps.Keys(members)) {
		bands = append(bands, members[band])
	}
	return bands
}

// blankFor returns a lane with no jobs that has what the lanes have in common.
func blankFor(lanes []Lane) Lane {
	blank := Lane{Span: lanes[0].Span, Kind: lanes[0].Kind, Count: 1, Shades: lanes[0].Shades, noun: lanes[0].noun}
	for _, lane := range lanes {
		blank.To = max(blank.To, lane.To)
		if !slices.Equal(lane.Shades, blank.Shades) {
			blank.Shades = nil
		}
		if lane.noun != blank.noun {
			blank.noun = "row"
		}
	}
	return blank
}

// average draws lanes that each start from 0 as one bar of their mean load.
func (s *Scene) average(lanes []Lane) Lane {
	if len(lanes) == 1 {
		return lanes[0]
	}
	rows, summary := rowsOf(lanes), blankFor(lanes)
	bar := Block{Kind: Summary}
	var mean float64
	var jobs int64
	for _, lane := range lanes {
		mean += float64(lane.load()) * float64(lane.Count) / float64(rows)
		jobs += int64(lane.held) * lane.Count
		for _, b := range lane.Blocks {
			bar.Arrivals = append(bar.Arrivals, b.Arrivals...)
		}
		if lane.spell != nil && lane.To != lanes[0].To {
			summary.To = 0 // these groups of a declared problem have no limit in common
		}
	}
	least, most := loadRange(lanes)
	bar.To = max(least, min(most, int64(mean+0.5)), 1)
	spell := s.spell
	if lanes[0].spell != nil {
		spell = lanes[0].spell
	}
	bar.Label = "load " + spell(least)
	if least < most {
		bar.Label = fmt.Sprintf("loads %s–%s", spell(least), spell(most))
	}
	summary.noun = Counted(rows, "more "+summary.noun)
	summary.Note, summary.measure = Counted(jobs, "job"), lanes[0].measure
	if most > 0 {
		summary.Blocks = []Block{bar}
	}
	for i := range lanes[0].under {
		under := s.average(mapped(lanes, func(l Lane) Lane { return l.under[i] }))
		under.Note = ""
		summary.under = append(summary.under, under)
	}
	return summary
}

// overlay draws lanes that share their time on top of one another.
func overlay(lanes []Lane) Lane {
	if len(lanes) == 1 {
		return lanes[0]
	}
	var blocks []Block
	for _, lane := range lanes {
		blocks = append(blocks, lane.Blocks...)
	}
	slices.SortStableFunc(blocks, byStart)
	summary := blankFor(lanes)
	for _, b := range blocks {
		b.Kind, b.jobs = Overlaid, len(b.Arrivals)
		if last := len(summary.Blocks) - 1; last >= 0 && b.From < summary.Blocks[last].To {
			summary.Blocks[last].take(b)
		} else {
			summary.Blocks = append(summary.Blocks, b)
		}
	}
	summary.Note = Counted(rowsOf(lanes), "row")
	switch {
	case summary.noun == "row":
		summary.noun = "others"
	case lanes[0].numbered:
		summary.numbered, summary.first, summary.last = true, lanes[0].first, lanes[0].last
		for _, lane := range lanes {
			summary.scattered = summary.scattered || lane.scattered || lane.first > summary.last+1
			summary.last = max(summary.last, lane.last)
		}
	}
	return summary
}
