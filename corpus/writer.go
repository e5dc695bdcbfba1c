package corpus

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/internal/files/stored"
)

// A writer builds compact JSON.
type writer struct {
	buf  []byte
	unit algos.Unit
}

func (w *writer) raw(s string) { w.buf = append(w.buf, s...) }

// key begins a field of the object that is open.
func (w *writer) key(name string) *writer {
	if w.buf[len(w.buf)-1] != '{' {
		w.raw(",")
	}
	w.raw(`"`)
	w.raw(name)
	w.raw(`":`)
	return w
}

func (w *writer) index(n int) { w.buf = strconv.AppendInt(w.buf, int64(n), 10) }

func (w *writer) indexOrNull(n int, isSet bool) {
	if isSet {
		w.index(n)
	} else {
		w.raw("null")
	}
}

func (w *writer) ticks(ticks int64) {
	if w.unit <= 1 {
		w.buf = strconv.AppendInt(w.buf, ticks, 10)
		return
	}
	s := w.unit.Format(ticks)
	if strings.Contains(s, "/") {
		s = `"` + s + `"`
	}
	w.raw(s)
}

func (w *writer) pair(first, second int64) {
	w.raw("[")
	w.ticks(first)
	w.raw(",")
	w.ticks(second)
	w.raw("]")
}

func writeList[T any](w *writer, items []T, write func(*writer, T)) {
	w.raw("[")
	for i, item := range items {
		if i > 0 {
			w.raw(",")
		}
		write(w, item)
	}
	w.raw("]")
}

// writeJSON writes v as encoding/json does. A value that has no JSON is a
// fault of the program, not of its input.
func writeJSON[T any](w *writer, v T) {
	data, err := stored.Marshal(&v)
	if err != nil {
		panic(fmt.Sprintf("corpus: a %T cannot be written as JSON: %v", v, err))
	}
	w.buf = append(w.buf, bytes.TrimSpace(data)...)
}
