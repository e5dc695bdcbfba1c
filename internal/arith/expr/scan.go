package expr

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

type token struct {
	kind   tokenKind
	text   string
	column int // from 1, in characters
	// offset and end are its place in the text, in bytes.
	offset, end int
}

type tokenKind uint8

const (
	endToken tokenKind = iota
	numberToken
	nameToken
	symbolToken
)

func (t token) String() string {
	if t.kind == endToken {
		return "the end"
	}
	return fmt.Sprintf("%q", t.text)
}

// SyntaxError is a mistake in a text. Column counts characters from 1, and Offset bytes from 0.
type SyntaxError struct {
	Column, Offset int
	Cause          string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("column %d: %s", e.Column, e.Cause) }

func (t token) errorf(format string, args ...any) error {
	return &SyntaxError{t.column, t.offset, fmt.Sprintf(format, args...)}
}

var tokenForms = []struct {
	kind tokenKind
	form *regexp.Regexp
}{
	{numberToken, regexp.MustCompile(`^[\d.]+([eE][-+]?\d+)?`)},
	{nameToken, regexp.MustCompile(`^(new\.)?[\pL_][\pL\d_]*`)},
	{symbolToken, regexp.MustCompile(`^(<=|>=|==|!=|&&|\|\||[-+*/^()<>!,≤≥≠])`)},
}

// respellings are symbols as a paper prints them.
var respellings = map[string]string{"≤": "<=", "≥": ">=", "≠": "!="}

// misspellings are operators of other languages. Each comes before those that it begins with.
var misspellings = []struct{ wrong, advice string }{
	{"//", "/ divides exactly, and floor rounds down"},
	{"**", "write ^ for a power"},
	{"=<", "write <="},
	{"=>", "write >=, or !(A) || B for an implication"},
}

// scan splits a text into tokens, of which the last is the end.
func scan(text string) ([]token, error) {
	var tokens []token
	for rest := strings.TrimSpace(text); ; rest = strings.TrimSpace(rest) {
		offset := len(strings.TrimRightFunc(text, unicode.IsSpace)) - len(rest)
		next := token{column: utf8.RuneCountInString(text[:offset]) + 1, offset: offset, end: offset}
		if rest == "" {
			return append(tokens, next), nil
		}
		for _, m := range misspellings {
			if strings.HasPrefix(rest, m.wrong) {
				return nil, next.errorf("%q is no operator; %s", m.wrong, m.advice)
			}
		}
		for _, f := range tokenForms {
			if match := f.form.FindString(rest); match != "" {
				next.kind, next.text = f.kind, match
				break
			}
		}
		if next.text == "" {
			character, _ := utf8.DecodeRuneInString(rest)
			return nil, next.errorf("%q is no operator; there are + - * / ^, <= < >= > == !=, and && || !", string(character))
		}
		rest, next.end = rest[len(next.text):], offset+len(next.text)
		next.text = cmp.Or(respellings[next.text], next.text)
		tokens = append(tokens, next)
	}
}
