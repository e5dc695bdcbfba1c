package scene

import (
	"fmt"
	"strings"
)

// Width returns how many columns s takes in a terminal, or more.
func Width(s string) (columns int) {
	for _, r := range s {
		columns += runeWidth(r)
	}
	return columns
}

// runeWidth takes all from Hangul on for wide, but for punctuation,
// mathematics and the characters that draw boxes.
func runeWidth(r rune) int {
	if r < 0x1100 || 0x2000 <= r && r < 0x2300 || 0x2500 <= r && r < 0x25a0 {
		return 1
	}
	return 2
}

// Clip cuts s to a width, with an ellipsis where it was cut.
func Clip(s string, width int) string {
	if Width(s) <= width {
		return s
	}
	for i, r := range s {
		if width -= runeWidth(r); width < 1 {
			return s[:i] + "…"
		}
	}
	return s
}

func counted[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func itself(s string) string { return s }

// batches lists items, with what repeats as "90 × 143" or "6 × (47 25 19)". A
// list that would pass the width ends by saying how many items it leaves out.
func batches[T comparable](items []T, word func(T) string, width int) string {
	if len(items) == 0 {
		return "none"
	}
	var list, short string // short is the most of list that leaves room for the ending
	afterBatch := false
	for rest := items; len(rest) > 0; {
		if ending := fmt.Sprintf(" … and %d more", len(rest)); Width(list+ending) <= width {
			short = list + ending
		}
		size, times := repetition(rest)
		part := Clip(word(rest[0]), width/2)
		if size > 1 {
			part = "(" + batches(rest[:size], word, width*2/3) + ")"
		}
		if times > 1 {
			part = fmt.Sprintf("%d × %s", times, part)
		}
		switch {
		case list == "":
			list = part
		case times > 1 || afterBatch:
			list += ", " + part
		default:
			list += " " + part
		}
		if Width(list) > width {
			return strings.TrimSpace(short)
		}
		rest, afterBatch = rest[size*times:], times > 1
	}
	return list
}

// repetition finds the group at the head of items whose repeats cover the
// most. It returns 1, 1 where a plain list is as easy to read.
func repetition[T comparable](items []T) (size, times int) {
	const longestGroup, shortestRun, shortestBatch = 48, 4, 6
	size, times = 1, 1
	for group := 1; group <= min(longestGroup, len(items)/2); group++ {
		end := group
		for end < len(items) && items[end] == items[end-group] {
			end++
		}
		n := end / group
		if n > 1 && n*group > size*times && (n*group >= shortestBatch || group == 1 && n >= shortestRun) {
			size, times = group, n
		}
	}
	return size, times
}
