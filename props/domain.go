package props

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/gauntlet/gauntlet/internal/files/stored"
	"github.com/gauntlet/gauntlet/internal/generate"
	"github.com/gauntlet/gauntlet/internal/opaque"
)

// Domain narrows the instances that a claim is about. A problem ignores the
// fields that mean nothing to it. The zero value is the papers' setting: any
// bin packing instance, regular zones, k-track with windows, and any periods
// that do not repeat.
type Domain struct {
	// MinOpt is the least optimum. A large one keeps an additive constant
	// from hiding an asymptotic ratio.
	MinOpt int64 `json:"min_opt,omitempty"`
	// MaxJobs, unless 0, is the most jobs.
	MaxJobs int `json:"max_jobs,omitempty"`
	// MaxSize, unless nil, is the longest job as a share of a bin or zone.
	MaxSize *big.Rat `json:"max_size,omitempty"`
	// MinSize, unless nil, is a share of a bin or zone that every job is longer than.
	MinSize *big.Rat `json:"min_size,omitempty"`
	// Capacity, unless 0, is the exact length of a bin or an allowed zone, in ticks.
	Capacity int64 `json:"capacity,omitempty"`
	// Order, unless empty, has jobs that are lengths arrive sorted. Ties are allowed.
	Order Order `json:"order,omitempty"`
	// MinMachines and MaxMachines, unless 0, bound the number of machines or berths.
	MinMachines int `json:"min_machines,omitempty"`
	MaxMachines int `json:"max_machines,omitempty"`
	// Periods, unless 0, is the exact number of periods. It implies Bounded.
	Periods int `json:"periods,omitempty"`
	// Bounded says that no period is longer than the total work, and that the
	// work does not fit before the first.
	Bounded bool `json:"bounded,omitempty"`
	// General gives k-track jobs arbitrary lists of machines, not windows.
	General bool `json:"general,omitempty"`
	// Irregular adds zones that are not regular, and periods that repeat.
	Irregular bool `json:"irregular,omitempty"`
	// Params holds the parameters of a problem from another module, or the fields
	// that are set of a declared one. Set one with [Domain.WithParam], and read it with [Domain.Param].
	Params string `json:"params,omitempty"`
}

// Order is an order of arrival by length.
type Order string

// The orders.
const (
	Increasing Order = "increasing"
	Decreasing Order = "decreasing"
)

// Param returns a parameter's value, or "" if it has none.
func (d Domain) Param(name string) string {
	params, _ := url.ParseQuery(d.Params) // validate reports the error
	return params.Get(name)
}

// WithParam returns the domain with one of a problem's own parameters set.
func (d Domain) WithParam(name, value string) Domain {
	params, _ := url.ParseQuery(d.Params) // validate reports the error
	params.Set(name, value)
	d.Params = params.Encode()
	return d
}

// Equal reports whether two domains are the same, wherever their fractions are kept.
func (d Domain) Equal(other Domain) bool {
	return d.Params == other.Params && d.describe() == other.describe()
}

// describe lists the fields that are set, by the names of their flags.
func (d Domain) describe() string {
	var words []string
	fields := stored.Fields(d)
	if d.MaxMachines > 0 {
		delete(fields, "min_machines")
		delete(fields, "max_machines")
		fields["machines"] = strconv.Itoa(d.MaxMachines)
		if least := max(d.MinMachines, 1); least < d.MaxMachines {
			fields["machines"] = fmt.Sprintf("%d..%d", least, d.MaxMachines)
		}
	}
	delete(fields, "params")
	for _, key := range slices.Sorted(maps.Keys(fields)) {
		word := strings.ReplaceAll(key, "_", "-") + " " + strings.Trim(fields[key], `"`)
		words = append(words, strings.TrimSuffix(word, " true"))
	}
	params, _ := url.ParseQuery(d.Params) // validate reports the error
	for _, name := range slices.Sorted(maps.Keys(params)) {
		words = append(words, name+"="+params.Get(name))
	}
	return strings.Join(words, ", ")
}

// Past these, a search would not finish its first instance.
const (
	largestMinOpt   = 100_000
	largestPeriods  = 1000
	largestMachines = 1000
	finestShare     = 1_000_000
	largestCapacity = 1 << 40
)

func (d Domain) validate() error {
	if _, err := url.ParseQuery(d.Params); err != nil {
		return fmt.Errorf("the domain's Params were not set by WithParam: %w", err)
	}
	switch {
	case d.MinOpt < 0 || d.MinOpt > largestMinOpt:
		return fmt.Errorf("the least optimum %d is not between 0 and %d", d.MinOpt, largestMinOpt)
	case d.MaxJobs < 0:
		return fmt.Errorf("the most jobs, %d, is negative", d.MaxJobs)
	case d.Periods < 0 || d.Periods > largestPeriods:
		return fmt.Errorf("the number of periods %d is not between 0 and %d", d.Periods, largestPeriods)
	case d.Irregular && (d.Periods > 0 || d.Bounded):
		return errors.New("periods that repeat cannot also be counted or bounded")
	case d.Order != "" && d.Order != Increasing && d.Order != Decreasing:
		return fmt.Errorf("the order %.40q is neither %s nor %s", d.Order, Increasing, Decreasing)
	case min(d.MinMachines, d.MaxMachines) < 0 || max(d.MinMachines, d.MaxMachines) > largestMachines:
		return fmt.Errorf("the number of machines is not between 1 and %d", largestMachines)
	case d.MaxMachines > 0 && d.MinMachines > d.MaxMachines:
		return fmt.Errorf("there cannot be at least %d machines and at most %d", d.MinMachines, d.MaxMachines)
	}
	return d.validateSizes()
}

func (d Domain) validateSizes() error {
	one := big.NewRat(1, 1)
	largest, least := cmp.Or(d.MaxSize, one), cmp.Or(d.MinSize, new(big.Rat))
	switch finest := big.NewInt(finestShare); {
	case largest.Sign() <= 0 || largest.Cmp(one) > 0:
		return fmt.Errorf("the largest size %s is not above 0 and at most 1", largest.RatString())
	case largest.Denom().Cmp(finest) > 0 || least.Denom().Cmp(finest) > 0:
		return fmt.Errorf("the largest or the least size has a denominator above %d", finestShare)
	case least.Sign() < 0 || least.Cmp(largest) >= 0:
		return fmt.Errorf("the least size %s is not from 0 to below %s", least.RatString(), largest.RatString())
	case d.Capacity < 0 || d.Capacity > largestCapacity:
		return fmt.Errorf("the capacity %d is not between 1 and 2^40", d.Capacity)
	}
	if shortest, longest := d.sizes().Range(d.Capacity); d.Capacity > 0 && shortest > longest {
		return fmt.Errorf("with the capacity %d, no whole length is above %s and at most %s of it", d.Capacity, least.RatString(), largest.RatString())
	}
	return nil
}

// common is the part that means the same for every problem.
func (d Domain) common() opaque.Domain {
	return opaque.Domain{
		MinOpt: d.MinOpt, MaxJobs: d.MaxJobs, Order: opaque.DirectionOf(string(d.Order)),
		Params: d.Params, MinMachines: d.MinMachines, MaxMachines: d.MaxMachines,
	}
}

func (d Domain) sizes() generate.Sizes {
	return generate.Sizes{Min: d.MinSize, Max: d.MaxSize, Fixed: d.Capacity}
}

func (d Domain) machines() generate.Machines {
	return generate.Machines{Min: d.MinMachines, Max: d.MaxMachines}
}

func (d Domain) planting() generate.Planting {
	return generate.Planting{Sizes: d.sizes(), MinOpt: d.MinOpt, MaxJobs: d.MaxJobs}
}
