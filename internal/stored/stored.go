// Package stored writes and reads the JSON files that users keep: checkpoints,
// shards, baselines and certificates.
package stored

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/gauntlet/gauntlet/internal/jsonpos"
	"github.com/gauntlet/gauntlet/internal/text"
)

// Marshal writes one line of JSON that a person can read: "<=" stays as it is.
func Marshal[T any](v T) ([]byte, error) {
	var b bytes.Buffer
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	err := e.Encode(v)
	return b.Bytes(), err
}

// Unmarshal reads one JSON object of a version, in any encoding that
// [text.Decode] knows. A field that T lacks is an error.
func Unmarshal[T any](what string, data []byte, version int, into *T) error {
	s, err := text.Decode(data)
	if err != nil {
		return err
	}
	at := func(offset int, cause string) error {
		line, column := text.Position(s, offset)
		return fmt.Errorf("it is no %s: line %d, column %d: %s", what, line, column, cause)
	}
	root, syntax := jsonpos.One(s)
	if syntax != nil {
		return at(syntax.Offset, syntax.Cause)
	}
	if root.Kind() != jsonpos.Object || !root.Member("version").Present() {
		return at(root.Offset, `expected an object with a "version"`)
	}
	if v := root.Member("version"); v.Text != fmt.Sprint(version) {
		return fmt.Errorf("this release reads a %s of version %d, and this one has version %.20s", what, version, v.Text)
	}
	d := json.NewDecoder(strings.NewReader(root.Text))
	d.DisallowUnknownFields()
	err = d.Decode(into)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return at(root.Offset+int(wrong.Offset), fmt.Sprintf("%s cannot be this %.40s", wrong.Field, wrong.Value))
	} else if err != nil {
		return fmt.Errorf("it is no %s: %.200s", what, strings.TrimPrefix(err.Error(), "json: "))
	}
	return nil
}
