package prove

import (
	"bufio"
	"bytes"
	"fmt"
	"io"

	"github.com/gauntlet/gauntlet/internal/files/stored"
)

// certificateVersion is above 1, which is that of the certificates of bound and game.
const certificateVersion = 3

// A chapter is the steps for one number of jobs and one size.
type chapter struct {
	jobs, size int
	record     *Record // nil if the task has a bound
	root       *subtree
}

func (p *prover[E, J, D]) WriteCertificate(to io.Writer) error {
	head := struct {
		Version   int               `json:"version"`
		Problem   string            `json:"problem"`
		Algorithm string            `json:"algorithm"`
		Ratio     string            `json:"ratio,omitempty"`
		Strict    bool              `json:"strict,omitempty"`
		Bound     string            `json:"bound,omitempty"`
		Assume    string            `json:"assume,omitempty"`
		Floats    bool              `json:"floats,omitempty"`
		Ceiling   int64             `json:"ceiling,omitempty"`
		With      map[string]string `json:"with,omitempty"`
		Scope
		Declaration string `json:"declaration,omitempty"`
		Set         string `json:"set,omitempty"`
	}{
		Version: certificateVersion, Problem: p.Rules.Problem, Algorithm: p.Algorithm.Name, With: map[string]string{},
		Floats: p.caveats().UsesFloats, Ceiling: p.caveats().Ceiling, Scope: p.Scope, Declaration: p.Model.Declaration, Set: p.Model.settings,
	}
	for name, other := range p.With {
		head.With[name] = other.Name
	}
	g := p.proved
	if g.record != nil {
		head.Ratio, head.Strict = g.record.Fraction(), !g.record.Attained
	} else {
		head.Bound = g.bound.Spell(g.names)
	}
	if g.assumed != nil {
		head.Assume = g.assumed.Spell(g.names)
	}
	line, err := stored.Marshal(head)
	if err != nil {
		return err
	}

	// The writer's first error sticks, and Flush reports it.
	w := bufio.NewWriter(to)
	fmt.Fprintf(w, "%s,\"steps\":[", bytes.TrimSuffix(line, []byte("}\n")))
	separator := ""
	for _, c := range p.chapters {
		fmt.Fprintf(w, "%s\n{\"jobs\":%d,\"size\":%d", separator, c.jobs, c.size)
		if c.record != nil {
			fmt.Fprintf(w, `,"within":%q,"strict":%t`, c.record.Fraction(), !c.record.Attained)
		}
		fmt.Fprint(w, "}")
		if err := c.root.writeTo(w); err != nil {
			return err
		}
		separator = ","
	}
	fmt.Fprint(w, "\n]}\n")
	return w.Flush()
}

func (t *subtree) writeTo(w io.Writer) (err error) {
	for _, e := range t.text {
		if e.subtree != nil {
			err = e.subtree.writeTo(w)
		} else {
			_, err = io.Copy(w, io.NewSectionReader(e.file, e.offset, e.length))
		}
		if err != nil {
			return err
		}
	}
	return nil
}
