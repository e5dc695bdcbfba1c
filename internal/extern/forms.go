package extern

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/gauntlet/gauntlet/internal/blame"
	"github.com/gauntlet/gauntlet/internal/extern/python"
)

// A form is a way to call Python code. Its prefix begins the algorithm's name.
type form struct {
	prefix string
	// problems are those that it fits. Nil means all.
	problems []string
	// isTraced says that it can be run on linear forms, for a proof.
	isTraced bool
}

var (
	groupProblems = []string{"binpack", "openend", "makespan"}
	scoreProblems = []string{"binpack"}
)

// forms are in the order in which they are tried on a misnamed function.
var forms = []form{
	{"bins", groupProblems, true},
	{"indices", groupProblems, true},
	{"priority", scoreProblems, false},
	{"priority-float", scoreProblems, false},
	{"priority-reevo", scoreProblems, false},
	{"python", nil, true},
}

// formOf returns the form with which a name begins.
func formOf(name string) (form, bool) {
	i := slices.IndexFunc(forms, func(f form) bool { return strings.HasPrefix(name, f.prefix+":") })
	if i < 0 {
		return form{}, false
	}
	return forms[i], true
}

func (f form) fits(problem string) bool {
	return f.problems == nil || slices.Contains(f.problems, problem)
}

// pythonName is FORM:FILE:NAME.
type pythonName struct {
	form       form
	file, name string
}

// parsePython splits at the last colon, since a path may hold others.
func parsePython(name string) (pythonName, error) {
	f, _ := formOf(name)
	target := strings.TrimPrefix(name, f.prefix+":")
	colon := strings.LastIndexByte(target, ':')
	if colon <= 0 || colon == len(target)-1 {
		return pythonName{}, fmt.Errorf("must end in FILE:NAME, as in %s:mine.py:Mine", f.prefix)
	}
	return pythonName{f, target[:colon], target[colon+1:]}, nil
}

func (n pythonName) in(prefix string) string { return prefix + ":" + n.file + ":" + n.name }

// arguments are those of the function main on the Python side.
func (n pythonName) arguments() map[string]string {
	return map[string]string{"file": n.file, "name": n.name, "form": n.form.prefix}
}

// program returns the program that runs one of our modules on the user's code.
func (n pythonName) program(module, dir string) (*program, error) {
	words, err := python.Command()
	return &program{command: command{words, dir, python.Environment()}, greeting: python.Greeting(module, n.arguments())}, err
}

// formCheck finds out, once, whether a function that has failed belongs in another form.
type formCheck struct {
	command command
	name    pythonName
	problem string
	others  []string // the prefixes of the problem's other forms

	mu      sync.Mutex
	isKnown bool
	err     error
}

// newFormCheck returns nil if the problem has no other form.
func newFormCheck(c command, name pythonName, problem string) *formCheck {
	var others []string
	for _, f := range forms {
		if f.fits(problem) && f.prefix != name.form.prefix {
			others = append(others, f.prefix)
		}
	}
	if others == nil {
		return nil
	}
	return &formCheck{command: c, name: name, problem: problem, others: others}
}

// misnamed returns an error that names the right form, or nil if the fault is the
// function's own. If the context ends first, the error is the context's.
func (c *formCheck) misnamed(ctx context.Context, patience time.Duration) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.isKnown {
		return c.err
	}
	right := c.rightForm(ctx, patience)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	c.isKnown = true
	if right != "" {
		c.err = fmt.Errorf("%s %w: it fails when it is called as %s: calls it, and works in another form. Write %s",
			c.name.in(c.name.form.prefix), blame.ErrMisnamed, c.name.form.prefix, c.name.in(right))
	}
	return c.err
}

// rightForm asks a process of its own, since a call in a wrong form may do anything.
// If that one dies or hangs, no form was seen to work.
func (c *formCheck) rightForm(ctx context.Context, patience time.Duration) string {
	arguments := c.name.arguments()
	arguments["problem"], arguments["others"] = c.problem, strings.Join(c.others, " ")
	r := newRunner(&program{command: c.command, greeting: python.Greeting("gauntlet_forms", arguments)})
	r.Limit(ctx, patience)
	defer r.dismiss(0)
	var reply struct{ Form string }
	if r.askInto(&reply, []byte("[]\n"), longestReply) != nil {
		return ""
	}
	return reply.Form
}
