// Package provecheck checks the certificates of the command prove.
//
// A certificate is a tree of case distinctions, written step by step in the order
// in which it is walked. The checker works out the cases of each step by itself,
// and keeps the inequalities of the current case on a stack. A branch ends where
// multipliers add these up to 0 > 0. So it solves no linear program, holds one
// step at a time, and of this module uses only the parser of terms. docs/prove.md
// gives the format, and says what a valid certificate establishes.
package provecheck

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gauntlet/gauntlet/internal/declare"
)

// Each version has all the steps of the one before.
const oldestVersion, version = 2, 3

// Claim is the head of a certificate: what it says that it proves.
type Claim struct {
	Version   int    `json:"version"`
	Problem   string `json:"problem"`
	Algorithm string `json:"algorithm"`
	// There is a Ratio, which with Strict is never reached, or else a Bound.
	Ratio  string `json:"ratio"`
	Strict bool   `json:"strict"`
	Bound  string `json:"bound"`
	Assume string `json:"assume"`
	// Floats says that the algorithm computes with floats, whose rounding the tree leaves out.
	Floats bool `json:"floats"`
	// Ceiling, unless 0, says that the tree is the algorithm's only while no length is above it.
	Ceiling int64 `json:"ceiling"`
	// With has the other algorithms, by the names that the statements give their values.
	With map[string]string `json:"with"`

	Jobs    int    `json:"jobs"`
	Sizes   []int  `json:"sizes"`
	Order   string `json:"order"`
	MinSize string `json:"min_size"`
	MaxSize string `json:"max_size"`

	// A declared problem has its Declaration, which [Claim.About] must be given, and
	// what is Set of its fields, as in "k=3&speed=1..4".
	Declaration string `json:"declaration"`
	Set         string `json:"set"`

	declared *declare.Declaration
	visitor  Visitor // may be nil
}

// ErrOtherKind is for a file that has no steps, and so is not from prove.
var ErrOtherKind = errors.New("it is not a certificate of prove")

// ReadClaim reads a certificate through, and returns all but its steps.
func ReadClaim(r io.Reader) (c Claim, err error) {
	head, hasSteps := map[string]json.RawMessage{}, false
	var keys []string
	err = members(json.NewDecoder(r), func(d *json.Decoder, key string) error {
		var value json.RawMessage
		keys = append(keys, key)
		if key != "steps" {
			err := d.Decode(&value)
			head[key] = value
			return err
		}
		hasSteps = true
		if err := expect(d, '['); err != nil {
			return err
		}
		for step := 1; d.More(); step++ {
			if err := d.Decode(&value); err != nil {
				return err
			}
			if err := checkKeys(keysIn(string(value))); err != nil {
				return fmt.Errorf("step %d: %w", step, err)
			}
		}
		return expect(d, ']')
	})
	if !hasSteps {
		return c, ErrOtherKind
	}
	if err == nil {
		err = checkKeys(keys)
	}
	if err != nil {
		return c, fmt.Errorf("it is no certificate: %w", err)
	}
	if stated := string(head["version"]); stated != fmt.Sprint(oldestVersion) && stated != fmt.Sprint(version) {
		return c, fmt.Errorf("this release reads a certificate of prove in version %d or %d, and this one has version %.20s", oldestVersion, version, cmp.Or(stated, "none"))
	}
	text, _ := json.Marshal(head) // its values have been parsed
	d := json.NewDecoder(strings.NewReader(string(text)))
	d.DisallowUnknownFields()
	if err := d.Decode(&c); err != nil {
		return c, fmt.Errorf("it is no certificate: %.200s", strings.TrimPrefix(err.Error(), "json: "))
	}
	return c, nil
}

// checkKeys refuses a key that could override another. Since encoding/json takes
// "Jobs" and "jobſ" for "jobs", only the spelling of the format is let through.
func checkKeys(keys []string) error {
	slices.Sort(keys)
	for i, key := range keys {
		if strings.ContainsFunc(key, func(c rune) bool { return c != '_' && (c < 'a' || c > 'z') }) {
			return fmt.Errorf("the key %.40q is not written in the letters a to z", key)
		}
		if i > 0 && key == keys[i-1] {
			return fmt.Errorf("it has %.40q twice", key)
		}
	}
	return nil
}

// keysIn returns the keys of a step and of its schedule, as they are spelled. A string
// that ends in a backslash counts as a key, and so is refused: an escaped quote could hide one.
func keysIn(step string) (keys []string) {
	parts := strings.Split(step, `"`)
	for i := 1; i+1 < len(parts); i += 2 {
		if strings.HasPrefix(strings.TrimSpace(parts[i+1]), ":") || strings.HasSuffix(parts[i], `\`) {
			keys = append(keys, parts[i])
		}
	}
	return keys
}

// members has read take each value of the one object that a decoder holds.
func members(d *json.Decoder, read func(d *json.Decoder, key string) error) error {
	if err := expect(d, '{'); err != nil {
		return err
	}
	for d.More() {
		key, err := d.Token()
		if err != nil {
			return err
		}
		if err := read(d, fmt.Sprint(key)); err != nil {
			return err
		}
	}
	if err := expect(d, '}'); err != nil {
		return err
	}
	if _, err := d.Token(); !errors.Is(err, io.EOF) {
		return fmt.Errorf("something follows its end, at byte %d", d.InputOffset())
	}
	return nil
}

func expect(d *json.Decoder, delimiter json.Delim) error {
	if token, err := d.Token(); err != nil || token != delimiter {
		return fmt.Errorf("expected %s at byte %d", delimiter, d.InputOffset())
	}
	return nil
}

// Check reads the same certificate again, and returns nil if its steps prove the
// claim. Otherwise the error says what is wrong, or is the context's.
func (c Claim) Check(ctx context.Context, r io.Reader) error {
	isChecked := false
	err := members(json.NewDecoder(r), func(d *json.Decoder, key string) error {
		if key != "steps" {
			return d.Decode(new(json.RawMessage))
		}
		if err := expect(d, '['); err != nil {
			return err
		}
		d.DisallowUnknownFields()
		if err := (&checker{ctx: ctx, decoder: d}).run(c); err != nil {
			return err
		}
		isChecked = true
		return expect(d, ']')
	})
	if err == nil && !isChecked {
		return ErrOtherKind
	}
	return err
}

// Statement says in words what a valid certificate establishes.
func (c Claim) Statement() string {
	what := c.Bound + " holds"
	switch {
	case c.Ratio == "inf":
		what = "every schedule is legal"
	case c.Strict:
		what = "the ratio is below " + c.Ratio
	case c.Ratio != "":
		what = "the ratio is at most " + c.Ratio
	}
	scope := "at most " + counted("job", c.Jobs)
	problem := c.Problem
	if c.Declaration != "" {
		problem, scope = problem+", as it declares that,", scope+c.declaredScope()
	} else if p := problems[c.Problem]; p.setting != nil {
		scope += p.setting(c.Sizes)
	}
	for _, part := range []struct{ value, format string }{
		{c.MinSize, ", each above %s of the capacity"}, {c.MaxSize, ", each at most %s of the capacity"},
		{c.Order, ", in %s order"}, {c.Assume, ", where %s"},
	} {
		if part.value != "" {
			scope += fmt.Sprintf(part.format, part.value)
		}
	}
	if c.Floats {
		scope += ", in exact arithmetic"
	}
	if c.Ceiling > 0 {
		scope += fmt.Sprint(", with no length above ", c.Ceiling)
	}
	statement := fmt.Sprintf("%s on %s for %s, under the decision tree that it gives for %.200s", what, problem, scope, c.Algorithm)
	for _, name := range c.Others() {
		statement += fmt.Sprintf(", and with %.40s under that for %.200s", name, c.With[name])
	}
	return statement
}

// counted gives "1 machine" or "2 or 3 machines".
func counted(noun string, counts ...int) string {
	if !slices.Equal(counts, []int{1}) {
		noun += "s"
	}
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(counts), "[]"), " ", " or ") + " " + noun
}
