package scene

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"
)

// Width returns how many columns s takes in a terminal.
func Width(s string) int { return uniseg.StringWidth(s) }

// Clip cuts s to a width, between characters, with an ellipsis where it was cut.
func Clip(s string, width int) string {
	if Width(s) <= width {
		return s
	}
	for characters := uniseg.NewGraphemes(s); characters.Next(); {
		width -= characters.Width()
		if width < 1 {
			end, _ := characters.Positions()
			return s[:end] + "…"
		}
	}
	return s
}

// ClipMiddle is [Clip] for a name whose end matters most, such as a path.
func ClipMiddle(s string, width int) string {
	if Width(s) <= width {
		return s
	}
	head := Clip(s, max(width/3, 1))
	excess := Width(s) + Width(head) - width
	for characters := uniseg.NewGraphemes(s); characters.Next(); {
		excess -= characters.Width()
		if excess <= 0 {
			_, start := characters.Positions()
			return head + s[start:]
		}
	}
	return head
}

// wrap breaks words into a few lines of a width, and clips the last.
func wrap(words string, width int) (lines []string) {
	const mostLines = 4
	for _, word := range strings.Fields(words) {
		if n := len(lines); n == mostLines || n > 0 && Width(lines[n-1]+word) < width {
			lines[n-1] = Clip(lines[n-1]+" "+word, width)
		} else {
			lines = append(lines, Clip(word, width))
		}
	}
	return lines
}

// Counted is a number and its noun, as in "1 bin" and "2 bins".
func Counted[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func itself(s string) string { return s }

// mapped returns what a function makes of each item.
func mapped[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// Ranges spells numbers that ascend. A run of at least shortest consecutive ones is its two ends, with a dash between.
func Ranges(numbers []int, shortest int, dash string) (parts []string) {
	for len(numbers) > 0 {
		run := 1
		for run < len(numbers) && numbers[run] == numbers[0]+run {
			run++
		}
		if run < shortest {
			parts = append(parts, mapped(numbers[:run], strconv.Itoa)...)
		} else {
			parts = append(parts, fmt.Sprintf("%d%s%d", numbers[0], dash, numbers[run-1]))
		}
		numbers = numbers[run:]
	}
	return parts
}

// batches lists a few items one by one if they fit the width, and any others as [folded] does.
func batches[T comparable](items []T, word func(T) string, width int) string {
	const few = 12
	if len(items) == 0 {
		return "none"
	}
	if len(items) <= few {
		words := mapped(items, func(item T) string { return Clip(word(item), width/2) })
		if list := strings.Join(words, " "); Width(list) <= width {
			return list
		}
	}
	return folded(items, word, width)
}

// folded lists items, with what repeats as "90 × 143" or "6 × (47 25 19)". A
// list that would pass the width ends by saying how many items it leaves out.
func folded[T comparable](items []T, word func(T) string, width int) string {
	var list, short string // short is the most of list that leaves room for the ending
	afterBatch := false
	for rest := items; len(rest) > 0; {
		if ending := fmt.Sprintf(" … and %d more", len(rest)); Width(list+ending) <= width {
			short = list + ending
		}
		size, times := repetition(rest)
		part := Clip(word(rest[0]), width/2)
		if size > 1 {
			part = "(" + folded(rest[:size], word, width*2/3) + ")"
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
