package declare

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Domain is a declaration with some fields narrowed.
type Domain struct {
	*Declaration
	Job, Given, Machine []Field
	// MinMachines and MaxMachines are 0 where they set no limit.
	MinMachines, MaxMachines int
	// Sorted is 1 or -1 if the jobs' one length rises or falls, and otherwise 0.
	Sorted int
}

// Narrow returns the domain of some settings, which are written as the query of a URL: "k=3&speed=1..4".
func (d *Declaration) Narrow(settings string) (*Domain, error) {
	narrow := &Domain{Declaration: d, Job: slices.Clone(d.Job), Given: slices.Clone(d.Given), Machine: slices.Clone(d.Machine)}
	values, err := url.ParseQuery(settings)
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if err := narrow.set(name, values.Get(name)); err != nil {
			return nil, fmt.Errorf("--set %.40s=%.40s: %w", name, values.Get(name), err)
		}
	}
	return narrow, nil
}

// maxFixed is the largest length that a setting may fix.
const maxFixed = 1 << 33

func (n *Domain) set(name, text string) error {
	var f *Field
	var settable []string
	for table, fields := range [][]Field{n.Given, n.Job, n.Machine} {
		for i := range fields {
			if fields[i].Kind != Whole && table > 0 {
				continue
			}
			if settable = append(settable, fields[i].Name); fields[i].Name == name {
				f = &fields[i]
			}
		}
	}
	least, most, isRange := ParseRange(text)
	switch {
	case name == "m" || name == "machines":
		return errors.New("the number of machines is set with --machines")
	case settable == nil:
		return fmt.Errorf("%s has no given field, and none of whole numbers", n.Name)
	case f == nil:
		return fmt.Errorf("only given fields and those of whole numbers can be set; those of %s are %s", n.Name, strings.Join(settable, ", "))
	case f.Kind == Whole && (!isRange || least < f.Min || most > f.Max):
		return fmt.Errorf("write a whole number, or a range A..B, within the declared %d..%d", f.Min, f.Max)
	case f.Kind != Whole && (!isRange || least != most || least < f.Min || least > maxFixed):
		return fmt.Errorf("write one whole number of ticks, from %d to 2^33", f.Min)
	}
	f.Min, f.Max, f.IsFixed = least, most, f.Kind != Whole
	return nil
}

// Allows reports whether a valid instance is in the domain.
func (n *Domain) Allows(in *Instance) bool {
	machines := in.Env.Machines
	if !n.InBins && (machines < n.MinMachines || n.MaxMachines > 0 && machines > n.MaxMachines) || !allWithin(n.Given, in.Env.Given) {
		return false
	}
	if n.Sorted != 0 {
		length := OnlyLength(n.Job)
		for i := 1; i < len(in.Jobs); i++ {
			if int64(n.Sorted)*(in.Jobs[i][length]-in.Jobs[i-1][length]) < 0 {
				return false
			}
		}
	}
	return allWithin(n.Machine, in.Env.Machine...) && allWithin(n.Job, in.Jobs...)
}

func allWithin(fields []Field, all ...Fields) bool {
	for i, f := range fields {
		if f.Kind != Whole && !f.IsFixed {
			continue
		}
		for j := range all {
			if all[j][i] < f.Min || all[j][i] > f.Max {
				return false
			}
		}
	}
	return true
}

var rangeForm = regexp.MustCompile(`^\s*(-?\d{1,10})\s*(?:\.\.\s*(-?\d{1,10})\s*)?$`)

// ParseRange reads "2..10", or "3" for 3..3.
func ParseRange(text string) (least, most int64, ok bool) {
	ends := rangeForm.FindStringSubmatch(text)
	if ends == nil {
		return 0, 0, false
	}
	least, _ = strconv.ParseInt(ends[1], 10, 64) // the form has only what fits
	most, _ = strconv.ParseInt(cmp.Or(ends[2], ends[1]), 10, 64)
	return least, most, least <= most
}
