package scene

import (
	"encoding/binary"
	"fmt"
)

// fewLanes is how many lanes are still easy to take in.
const fewLanes = 10

// fold makes one lane of neighbours that are alike. If many lanes remain, it
// also joins those that lie apart. It uses up its argument.
func fold(lanes []Lane) []Lane {
	if lanes = join(lanes, false); len(lanes) > fewLanes {
		return join(lanes, true)
	}
	return lanes
}

func join(lanes []Lane, apart bool) []Lane {
	kept := lanes[:0]
	latest := map[string]int{}
	var key []byte
	for _, lane := range lanes {
		key = lane.appendKey(key[:0])
		if i, ok := latest[string(key)]; ok && (apart || i == len(kept)-1) {
			kept[i].absorb(lane)
			continue
		}
		latest[string(key)] = len(kept)
		kept = append(kept, lane)
	}
	return kept
}

// unfold gives each bar and each aside a lane of its own.
func unfold(lanes []Lane) (all []Lane) {
	for _, lane := range lanes {
		all = append(append(all, lane), lane.under...)
		for _, line := range wrap(lane.aside, lineWidth) {
			all = append(all, Lane{noun: "  with", Text: line})
		}
	}
	return all
}

// appendKey appends bytes that are equal for lanes that look alike.
func (l *Lane) appendKey(key []byte) []byte {
	key = fmt.Appendf(key, "%s|%s|%s|%s|%s|%d|%d|", l.Kind, l.noun, l.Note, l.Text, l.aside, l.shape, len(l.Blocks))
	for _, blocks := range [][]Block{l.Blocks, l.Ousted} {
		for _, b := range blocks {
			key = append(key, b.name...)
			for _, n := range []int64{b.From, b.To, b.size} {
				key = binary.AppendVarint(key, n)
			}
			for _, flag := range []bool{b.Begun, b.Continues} {
				if key = append(key, 0); flag {
					key[len(key)-1] = 1
				}
			}
		}
	}
	for i := range l.under {
		key = l.under[i].appendKey(key)
	}
	return key
}

func (l *Lane) absorb(other Lane) {
	l.Count += other.Count
	l.scattered = l.scattered || other.scattered || other.first > l.last+1
	l.last = other.last
	for i, bar := range other.under {
		l.under[i].absorb(bar)
	}
	for i, b := range other.Blocks {
		l.Blocks[i].Arrivals = append(l.Blocks[i].Arrivals, b.Arrivals...)
	}
	for i, b := range other.Ousted {
		l.Ousted[i].Arrivals = append(l.Ousted[i].Arrivals, b.Arrivals...)
		l.Ousted[i].Gone = max(l.Ousted[i].Gone, b.Gone)
	}
}
