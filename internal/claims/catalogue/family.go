package catalogue

import (
	"context"
	"fmt"
	"math/big"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos"
	"github.com/gauntlet/gauntlet/corpus"
	"github.com/gauntlet/gauntlet/internal/arith/frac"
	"github.com/gauntlet/gauntlet/props"
)

// Convergence is a family of instances, played at growing sizes.
type Convergence struct {
	Name  string `json:"name"`
	Limit string `json:"limit"`
	// Rate says that the ratio had to be within Rate/size of Limit.
	Rate   int64   `json:"rate"`
	Points []Point `json:"points"`
}

// Point is one member of a family. Opt is the value of a feasible schedule.
type Point struct {
	Size  int64  `json:"size"`
	Jobs  int    `json:"jobs"`
	Alg   int64  `json:"alg"`
	Opt   int64  `json:"opt"`
	Ratio string `json:"ratio"`
}

// Member is an instance with the schedule that stands in for its optimum.
type Member[E, J, D any] struct {
	Instance algos.Instance[E, J]
	Schedule []D
}

// Family checks a lower bound: that the real algorithm's ratio on each member
// lies within rate/size of the limit, on either side. A blind verification leaves it out.
type Family[E, J, D any] struct {
	Name    string
	Problem *props.Problem[E, J, D]
	Alg     func(size int64) algos.Algorithm[E, J, D]
	Build   func(size int64) Member[E, J, D]
	Limit   *big.Rat
	Rate    int64
	Sizes   []int64
}

var usualSizes = []int64{12, 120, 1200, 12_000}

// TendsTo is the [Family] of one algorithm.
func TendsTo[E, J, D any](limit *big.Rat, rate int64, name string, p *props.Problem[E, J, D], alg algos.Algorithm[E, J, D],
	build func(size int64) Member[E, J, D], sizes ...int64,
) Family[E, J, D] {
	if sizes == nil {
		sizes = usualSizes
	}
	return Family[E, J, D]{
		Name: alg.Name + " on " + name, Problem: p, Build: build, Limit: limit, Rate: rate, Sizes: sizes,
		Alg: func(int64) algos.Algorithm[E, J, D] { return alg },
	}
}

// AimedAt returns the same family with its limit multiplied by factor.
func (f Family[E, J, D]) AimedAt(factor *big.Rat) Check {
	f.Limit = new(big.Rat).Mul(f.Limit, factor)
	return f
}

func (f Family[E, J, D]) run(ctx context.Context, o Options, r *Report) {
	if o.Blind {
		return
	}
	c := Convergence{Name: f.Name, Limit: f.Limit.RatString(), Rate: f.Rate}
	defer func() { r.Families = append(r.Families, c) }()
	for _, size := range f.Sizes {
		m, alg := f.Build(size), f.Alg(size)
		alg.Patience = o.Patience
		value, opt, err := f.play(alg, m)
		if err != nil {
			r.fail(fmt.Errorf("%s, size %d: %w", f.Name, size, err))
			return
		}
		ratio := frac.Of(value, opt, f.Problem.Rules.Maximize)
		c.Points = append(c.Points, Point{Size: size, Jobs: len(m.Instance.Jobs), Alg: value, Opt: opt, Ratio: ratio.String()})
		gap := new(big.Rat).Sub(f.Limit, big.NewRat(ratio.Num, max(ratio.Den, 1)))
		if gap.Abs(gap).Cmp(big.NewRat(f.Rate, size)) > 0 {
			game := props.Replay(ctx, f.Problem.Claim(alg, ""), witnessOf(f.Problem, m.Instance, m.Schedule))
			r.broken(fmt.Sprintf("%s: at size %d the ratio %s is more than %d/%d from %s", f.Name, size, ratio, f.Rate, size, c.Limit), game.Worst)
			return
		}
		r.held(1)
	}
}

func (f Family[E, J, D]) play(alg algos.Algorithm[E, J, D], m Member[E, J, D]) (value, opt int64, err error) {
	if err := f.Problem.Rules.Validate(m.Instance); err != nil {
		return 0, 0, err
	}
	opt, violations := f.Problem.Rules.Check(m.Instance, m.Schedule)
	if violations != nil {
		return 0, 0, violations[0]
	}
	value, err = ValueOf(f.Problem, alg, m.Instance)
	return value, opt, err
}

// ValueOf plays a valid instance under the referee.
func ValueOf[E, J, D any](p *props.Problem[E, J, D], alg algos.Algorithm[E, J, D], in algos.Instance[E, J]) (int64, error) {
	game := adversary.NewGame(p.Rules, alg)
	defer game.Close()
	out, err := game.Play(in, 0)
	if out.Fault != nil {
		return 0, out.Fault
	}
	return out.Value, err
}

// witnessOf is as much of a witness as [props.Replay] reads.
func witnessOf[E, J, D any](p *props.Problem[E, J, D], in algos.Instance[E, J], schedule []D) corpus.Witness {
	return corpus.Witness{Instance: p.Format.Marshal(in), OptSchedule: p.Format.MarshalSchedule(schedule, 0)}
}
