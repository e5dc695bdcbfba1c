package tomlfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/files/text"
)

// A value is one of a TOML file, with its place. A table has members, and a list has items.
type value struct {
	key      string
	kind     unstable.Kind
	text     string
	children []*value
	// offset is that of the value in the file, or of its key if it is a table or a list.
	offset, keyOffset int
	// start is the offset of a string's first character, or -1 if its text is written with escapes.
	start int
}

func (v *value) isTable() bool { return v.kind == unstable.Table }

func (v *value) member(key string) *value {
	if i := slices.IndexFunc(v.children, func(child *value) bool { return child.key == key }); i >= 0 {
		return v.children[i]
	}
	return nil
}

// descend returns the member of some keys, and makes the tables that are missing.
func (v *value) descend(keys unstable.Iterator) *value {
	for keys.Next() {
		key, offset := string(keys.Node().Data), int(keys.Node().Raw.Offset)
		next := v.member(key)
		if next == nil {
			next = &value{key: key, kind: unstable.Table, offset: offset, keyOffset: offset}
			v.children = append(v.children, next)
		}
		v = next
	}
	return v
}

func (v *value) set(node *unstable.Node, source string) {
	v.kind, v.text, v.start = node.Kind, string(node.Data), -1
	if node.Raw.Length > 0 {
		v.offset = int(node.Raw.Offset)
	}
	if node.Kind == unstable.String {
		raw := source[v.offset:][:node.Raw.Length]
		if at := strings.Index(raw, v.text); at >= 0 {
			v.start = v.offset + at
		}
	}
	for children := node.Children(); children.Next(); {
		child := children.Node()
		if node.Kind == unstable.InlineTable {
			v.descend(child.Key()).set(child.Value(), source)
			continue
		}
		item := &value{offset: v.offset}
		item.set(child, source)
		v.children = append(v.children, item)
	}
	if node.Kind == unstable.InlineTable {
		v.kind = unstable.Table
	}
}

// syntaxCause words an error of the TOML parser. That one takes a character outside
// ASCII, such as a pasted curly quote or no-break space, for its first byte.
func syntaxCause(source string, err error) string {
	cause := strings.TrimPrefix(err.Error(), "toml: ")
	placed, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return cause
	}
	line, column := placed.Position()
	lines := strings.Split(source, "\n")
	if line > len(lines) || column > len(lines[line-1]) {
		return cause
	}
	if r, size := utf8.DecodeRuneInString(lines[line-1][column-1:]); size > 1 {
		return fmt.Sprintf("the character %q (%[1]U) cannot stand here; type plain spaces, quotes and letters", r)
	}
	return cause
}

// readTOML returns the table "problem" of a file, in the order written. It skips
// the claims, which have a reader of their own, and refuses all else.
func readTOML(file, source string) (*value, error) {
	placeOf := func(offset int) declare.Place {
		line, column := text.Position(source, offset)
		return declare.Place{File: file, Line: line, Column: column}
	}
	var document map[string]any
	if err := toml.Unmarshal([]byte(source), &document); err != nil {
		place := declare.Place{File: file, Line: 1, Column: 1}
		if placed, ok := errors.AsType[*toml.DecodeError](err); ok {
			place.Line, place.Column = placed.Position()
		}
		return nil, place.Errorf("%s", syntaxCause(source, err))
	}
	var parser unstable.Parser
	parser.Reset([]byte(source))
	root := &value{kind: unstable.Table}
	for table := root; parser.NextExpression(); {
		switch node := parser.Expression(); node.Kind {
		case unstable.KeyValue:
			table.descend(node.Key()).set(node.Value(), source)
		case unstable.Table:
			table = root.descend(node.Key())
		default:
			root.descend(node.Key()).kind = unstable.ArrayTable
			table = new(value) // its keys are not needed
		}
	}
	for _, top := range root.children {
		switch {
		case top.key == "version" && top.text != "1":
			return nil, placeOf(top.offset).Errorf("this release reads a file of version 1, and this one has version %.20s", top.text)
		case top.key == "problem" && !top.isTable(), !slices.Contains([]string{"version", "problem", "claim"}, top.key):
			return nil, placeOf(top.keyOffset).Errorf("%.60q is no part of a declaration; each begins with a line such as [problem.mine]", top.key)
		}
	}
	return cmp.Or(root.member("problem"), new(value)), nil
}

// spell writes a value as TOML, on one line.
func (v *value) spell() string {
	var parts []string
	for _, child := range v.children {
		if v.isTable() {
			parts = append(parts, spellKey(child.key)+" = "+child.spell())
		} else {
			parts = append(parts, child.spell())
		}
	}
	switch v.kind {
	case unstable.Table:
		return "{ " + strings.Join(parts, ", ") + " }"
	case unstable.Array:
		return "[" + strings.Join(parts, ", ") + "]"
	case unstable.String:
		return fmt.Sprintf("%q", strings.Join(strings.Fields(v.text), " "))
	}
	return v.text
}

func spellKey(key string) string {
	if strings.Trim(key, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-") == "" {
		return key
	}
	return fmt.Sprintf("%q", key)
}
