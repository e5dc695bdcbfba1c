package proving_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/algos/binpack"
	"github.com/gauntlet/gauntlet/algos/makespan"
	"github.com/gauntlet/gauntlet/internal/arith/rational"
	"github.com/gauntlet/gauntlet/internal/claims/proving"
	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/declare/greedy"
	"github.com/gauntlet/gauntlet/internal/declare/tomlfile"
	"github.com/gauntlet/gauntlet/internal/derive"
	"github.com/gauntlet/gauntlet/internal/proof/prove"
	"github.com/gauntlet/gauntlet/internal/proof/provecheck"
	"github.com/gauntlet/gauntlet/internal/testing/pythontest"
	"github.com/gauntlet/gauntlet/internal/testing/reference"
	"github.com/gauntlet/gauntlet/props"
)

// twins are of binpack and makespan. In the last problem no single cost bounds the value from below.
const twins = `
[problem.bins]
given = { capacity = "length" }
job = { size = "length" }
into = "bins"
keep = "sum(size) <= capacity"
minimize = "used"

[problem.loads]
job = { p = "length" }
into = "machines"
cost = "sum(p)"
minimize = "max(cost)"

[problem.lightest]
job = { p = "length" }
into = 2
cost = "sum(p)"
minimize = "min(cost)"
`

// declared returns a problem of a text, or of the examples and the twins if that is empty.
func declared(t *testing.T, name, text string) proving.Declared {
	t.Helper()
	if text == "" {
		text = reference.Examples(t) + twins
	}
	all, err := tomlfile.Read("", text, nil)
	if err != nil {
		t.Fatal(err)
	}
	d := all[slices.IndexFunc(all, func(d *declare.Declaration) bool { return d.Name == name })]
	return proving.Declared{Problem: derive.New(d), Declaration: d}
}

// algorithmOf takes a name with a capital for that of a class of the examples.
func algorithmOf(t *testing.T, d proving.Declared, name string) declare.Algorithm {
	t.Helper()
	alg, err := greedy.Named(d.Declaration, name)
	if name < "a" {
		pythontest.Need(t)
		alg, err = d.Problem.Program(t.Context(), "python:../../../examples/variants.py:"+name)
	}
	if err != nil {
		t.Fatal(err)
	}
	return alg
}

// claimOf reads a certificate's head, and the declaration that it carries.
func claimOf(certificate string) (provecheck.Claim, error) {
	claim, err := provecheck.ReadClaim(strings.NewReader(certificate))
	if err != nil {
		return claim, err
	}
	all, err := tomlfile.Read("", claim.Declaration, nil)
	if err != nil || len(all) != 1 {
		return claim, err
	}
	return claim.About(all[0]), nil
}

func checkDeclared(t *testing.T, certificate string) error {
	claim, err := claimOf(certificate)
	if err != nil {
		return err
	}
	return claim.Check(t.Context(), strings.NewReader(certificate))
}

// proveDeclared has the checker accept the certificate, if there is one.
func proveDeclared(t *testing.T, d proving.Declared, alg declare.Algorithm, o proving.Options) proving.Result {
	t.Helper()
	o.Certificate, o.Workers = filepath.Join(t.TempDir(), "proof.json"), cmp.Or(o.Workers, 2)
	r := d.Prove(t.Context(), alg, o)
	if r.Certificate != "" {
		if err := checkDeclared(t, textOf(t, r)); err != nil {
			t.Fatalf("the certificate is rejected: %v\n%s", err, r)
		}
	}
	return r
}

func within(jobs, machines int, settings string) props.Domain {
	return props.Domain{MaxJobs: jobs, MinMachines: machines, MaxMachines: machines, Params: settings}
}

func TestDeclaredRatios(t *testing.T) {
	withFewPlainInstances(t)
	for _, c := range []struct {
		problem, algorithm string
		domain             props.Domain
		sorted             bool
		want               string
	}{
		{"machine-covering", "least:p", within(5, 2, ""), true, "6/5, first attained at n = 5"},
		{"known-sum", "TwoThirds", within(4, 0, ""), false, "4/3, first attained at n = 3"},
		{"stretching", "Stretch", within(3, 2, ""), false, "5/3, first attained at n = 2"},
		{"stretching", "least", within(3, 2, ""), false, "3/2, first attained at n = 3"},
		{"migration", "Migrate", within(4, 2, ""), false, "3/2, first attained at n = 3"},
		{"intervals", "Doubling", within(3, 0, ""), false, "3, not attained"},
		{"hierarchical", "SpareTheFirst", within(3, 0, ""), false, "5/3, first attained at n = 2"},
		{"related", "least", within(2, 2, "speed=1..2"), false, "3/2, first attained at n = 2"},
		{"knapsack", "first", within(2, 0, ""), false, "inf, not attained"},
		{"machine-covering", "first", within(2, 2, ""), false, "inf, first attained at n = 2"},
		{"bin-covering", "DualNextFit", within(3, 0, ""), false, "2, first attained at n = 3"},
	} {
		t.Run(c.problem+"/"+c.algorithm, func(t *testing.T) {
			d := declared(t, c.problem, "")
			alg := algorithmOf(t, d, c.algorithm)
			r := proveDeclared(t, d, alg, proving.Options{Domain: c.domain, Sorted: c.sorted, Workers: 1})
			if r.Err() != nil || !strings.Contains(r.String(), c.want) {
				t.Fatalf("want %q in: %s", c.want, r)
			}
			claim, _ := claimOf(textOf(t, r))
			if played, err := d.CheckTree(t.Context(), alg, claim, strings.NewReader(textOf(t, r))); err != nil || played == 0 {
				t.Errorf("the algorithm follows its own tree on %d instances: %v", played, err)
			}
			if c.algorithm == "first" {
				return
			}
			if _, err := d.CheckTree(t.Context(), algorithmOf(t, d, "first"), claim, strings.NewReader(textOf(t, r))); err == nil {
				t.Error("first follows the tree too")
			}
		})
	}
}

func TestTwinsHaveTheRatiosOfTheBuiltInProblems(t *testing.T) {
	withFewPlainInstances(t)
	increasing := props.Domain{MaxJobs: 5, MinMachines: 1, MaxMachines: 3, Order: props.Increasing}
	for _, c := range []struct {
		problem, algorithm string
		builtIn            any
		o                  proving.Options
	}{
		{"loads", "least", makespan.LS(), proving.Options{Domain: within(5, 3, "")}},
		{"loads", "least", makespan.LS(), proving.Options{Domain: increasing}},
		{"loads", "least", makespan.LS(), proving.Options{Domain: within(4, 2, ""), Assume: "3 largest <= total"}},
		{"loads", "least:p", makespan.LPT(), proving.Options{Domain: within(7, 3, ""), Sorted: true}},
		{"bins", "first", binpack.FirstFit(), proving.Options{Domain: within(5, 0, "")}},
		{"bins", "first:size", binpack.FirstFitDecreasing(), proving.Options{Domain: within(6, 0, ""), Sorted: true}},
	} {
		var want proving.Result
		switch alg := c.builtIn.(type) {
		case makespan.Algorithm:
			want = proving.Prove(t.Context(), props.Makespan, prove.Makespan, alg, c.o)
		case binpack.Algorithm:
			want = proving.Prove(t.Context(), props.BinPack, prove.BinPack, alg, c.o)
		}
		d := declared(t, c.problem, "")
		if r := proveDeclared(t, d, algorithmOf(t, d, c.algorithm), c.o); r.Err() != nil || !slices.Equal(r.Ratios, want.Ratios) {
			t.Errorf("%s has %v, and its twin %v: %s", want.Problem, want.Ratios, r.Ratios, r)
		}
	}
}

func TestDeclaredStatements(t *testing.T) {
	withFewPlainInstances(t)
	for _, c := range []struct {
		problem, algorithm string
		domain             props.Domain
		assume, bound      string
		want               props.Verdict
	}{
		{"cardinality", "first", within(4, 0, "k=2..3"), "", "alg <= floor((27/10 - 12/(5k)) opt) + 1", proving.Proved},
		{"cardinality", "first", within(4, 0, "k=3"), "", "alg < 3/2 opt", props.Refuted},
		{"loads", "least", within(4, 2, ""), "", "opt <= sum(p)/m + max(p)/2", proving.Proved},
		{"loads", "least", within(4, 2, ""), "", "opt < sum(p)/m + max(p)/2", props.Refuted},
		{"loads", "least", within(4, 2, ""), "opt >= 2 largest", "alg <= 5/4 opt", proving.Proved},
		{"lightest", "least", within(3, 0, ""), "", "opt <= 0", proving.Proved},
		{"bins", "first", within(4, 0, ""), "opt >= 3", "alg <= opt", proving.Proved},
		{"stretching", "least", within(3, 2, ""), "", "best == opt && 2 best >= total", proving.Proved},
		{"stretching", "least", within(3, 2, ""), "", "alg < 3/2 best", props.Refuted},
		{"rejection", "least", within(2, 2, ""), "min(penalty - p) >= 0", "alg <= opt", proving.Proved},
		{"rejection", "least", within(2, 2, ""), "", "alg <= 100 opt", props.Refuted},
		{"ski-rental", "first", within(4, 0, "predicted=0&price=3..4"), "", "alg == n && opt == min(n, price)", proving.Proved},
		{"loads", "least", within(2, 2, ""), "total < largest", "alg <= opt", props.Inconclusive},
	} {
		d := declared(t, c.problem, "")
		r := proveDeclared(t, d, algorithmOf(t, d, c.algorithm), proving.Options{Domain: c.domain, Assume: c.assume, Bound: c.bound})
		if r.Failure != nil || r.Verdict != c.want {
			t.Errorf("%s is not %s on %s: %s", c.bound, c.want, c.problem, r)
		}
	}
}

func TestWhatCannotBeProvedOfADeclarationIsRefusedByName(t *testing.T) {
	small := within(2, 2, "k=2")
	for _, c := range []struct {
		change, algorithm string
		o                 proving.Options
		want              string
	}{
		{`cost = "sum(p)^2"`, "least", proving.Options{Domain: small}, "line 5, column 8: cost of x: prove cannot use sum(p)^2: it is not linear"},
		{`cost = "sum(p * w)"`, "least", proving.Options{Domain: small}, "p * w: it is not linear, since it multiplies"},
		{`cost = "c * ceil(sum(p) / c)"`, "first", proving.Options{Domain: small}, "sum(p) / c: it is not linear, since it divides"},
		{`cost = "count / k"`, "first", proving.Options{Domain: small}, "minimize of x: prove cannot use max(cost)"},
		{`cost = "sum(p) - c"`, "first", proving.Options{Domain: small}, "it is negative for some schedule"},
		{`told = { half = "n / 2" }`, "first", proving.Options{Domain: small}, "half: it is a plain number that is not always whole"},
		{`cost = "sum(p)"`, "least:w/p", proving.Options{Domain: small}, "w/p: it is not linear"},
		{`cost = "sum(p)"`, "least:p + 1", proving.Options{Domain: small}, "adds a plain number to a length"},
		{`cost = "sum(p)"`, "least", proving.Options{Domain: small, Bound: "alg/opt <= 2"}, "alg/opt: on a declared problem a length may be 0"},
		{`cost = "sum(p)"`, "least", proving.Options{Domain: small, Sorted: true}, "--sorted needs jobs that are each one positive length"},
		{`cost = "sum(p)"`, "least", proving.Options{Domain: within(2, 2, "c=10")}, "cannot honour --set c"},
		{`job = { p = "length", h = "1..99" }`, "least", proving.Options{Domain: small}, "h=1..99 give more than 4096 combinations: narrow them with --set"},
	} {
		d := declared(t, "x", reference.Declaration(c.change))
		if r := d.Prove(t.Context(), algorithmOf(t, d, c.algorithm), c.o); r.Failure == nil || !strings.Contains(r.Failure.Error(), c.want) {
			t.Errorf("want %q, and got: %s", c.want, r)
		}
	}
}

// bruteRatio is undefined for what is no instance. isStuck says that the algorithm finds no place for a job.
func bruteRatio(p *reference.Problem, d *declare.Declaration, in declare.Instance, algorithm string) (ratio rational.Number, isStuck bool) {
	opt := p.Optimum(in)
	if opt == nil || !p.Admits(in) {
		return rational.Undefined(), false
	}
	stem, term, _ := strings.Cut(algorithm, ":")
	schedule := p.Greedy(in, stem == "least", term)
	if schedule == nil {
		return rational.Undefined(), true
	}
	return rational.RatioOf(rational.FromBig(p.Value(in, schedule)), rational.FromBig(opt), d.Maximize), false
}

// narrowed leaves each whole-number field one value, or two if it is a machine's. It also returns what puts an instance within that.
func narrowed(d *declare.Declaration, r *rand.Rand) (domain props.Domain, confine func(*declare.Instance)) {
	lowest := map[string]int64{}
	for table, fields := range [][]declare.Field{d.Given, d.Job, d.Machine} {
		for _, f := range fields {
			if f.Kind == declare.Whole {
				spread := int64(table / 2)
				lowest[f.Name] = f.Min + r.Int64N(min(f.Max-f.Min-spread, 3)+1)
				domain = domain.WithParam(f.Name, strconv.FormatInt(lowest[f.Name], 10)+".."+strconv.FormatInt(lowest[f.Name]+spread, 10))
			}
		}
	}
	set := func(fields []declare.Field, values *declare.Fields, spread int64) {
		for i, f := range fields {
			if f.Kind == declare.Whole {
				values[i] = lowest[f.Name] + r.Int64N(spread+1)
			}
		}
	}
	return domain, func(in *declare.Instance) {
		set(d.Given, &in.Env.Given, 0)
		for i := range in.Jobs {
			set(d.Job, &in.Jobs[i], 0)
		}
		for i := range in.Env.Machine {
			set(d.Machine, &in.Env.Machine[i], 1)
		}
	}
}

var splitting = regexp.MustCompile(`overlap|span|distinct|abs|if\(|min\(|max\(|opt|\|\|`)

// affordableJobs are the fewer, the more a declaration's terms split into cases.
func affordableJobs(d *declare.Declaration) int {
	switch splits := len(splitting.FindAllString(d.Text, -1)); {
	case splits <= 3:
		return 3
	case splits <= 9:
		return 2
	}
	return 1
}

// The prover's instances must be as bad as it says, and no drawn one may be worse.
func TestProofsOfRandomDeclarationsAgreeWithBruteForce(t *testing.T) {
	withFewPlainInstances(t)
	proved := 0
	reference.Each(t, 60, func(t *testing.T, p *reference.Problem, d *declare.Declaration, r *rand.Rand) {
		algorithm := []string{"first", "least"}[r.IntN(2)]
		if d.Cost == nil {
			algorithm = "first"
		}
		algorithm += []string{"", ":" + d.Job[0].Name}[r.IntN(2)]
		domain, confine := narrowed(d, r)
		domain.MaxJobs = affordableJobs(d)
		if !d.InBins && d.Machines == 0 {
			domain.MaxMachines = 2
		}
		problem := proving.Declared{Problem: derive.New(d), Declaration: d}
		result := proveDeclared(t, problem, algorithmOf(t, problem, algorithm), proving.Options{Domain: domain})
		replay := func(text json.RawMessage) (rational.Number, bool) {
			in, err := problem.Problem.Format.Unmarshal(text)
			if err != nil {
				t.Fatal(err)
			}
			return bruteRatio(p, d, in, algorithm)
		}
		switch {
		case result.Failure != nil && strings.Contains(result.Reason, "not linear"):
			return
		case result.Failure != nil:
			t.Fatal(result)
		case result.Verdict == props.Refuted:
			if _, isStuck := replay(result.Witness.Instance); !isStuck {
				t.Fatalf("%s finds a place for each job: %s", algorithm, result)
			}
			return
		case result.Worst != nil:
			proved++
			if ratio, _ := replay(result.Worst.Instance); rational.SpellRatio(ratio) != result.Worst.Ratio {
				t.Fatalf("the ratio of %s is %s on %s: %s", algorithm, ratio, result.Worst.Instance, result)
			}
		}
		for range 100 {
			in := p.Draw(r, domain.MaxJobs)
			if confine(&in); len(in.Jobs) == 0 || domain.MaxMachines > 0 && in.Env.Machines > domain.MaxMachines {
				continue
			}
			if ratio, isStuck := bruteRatio(p, d, in, algorithm); isStuck || !ratio.IsUndefined() && !isCovered(ratio, len(in.Jobs), result.Ratios) {
				t.Fatalf("%s has the ratio %s on %v, and the proof gives %v", algorithm, ratio, in, result.Ratios)
			}
		}
	})
	if proved < 30 {
		t.Errorf("only %d ratios were proved", proved)
	}
}

// randomMover decides by random comparisons of all that it knows. It rejects, removes and moves.
const randomMover = `
import random
rng = random.Random(%d)
RULES = [[rng.randint(-2, 2) for _ in range(4)] for _ in range(3)]
class mine:
    def __init__(self, env):
        self.env, self.placed, self.arrival = env, [], -1
    def asks(self, rule, p):
        known = [p, self.env["mean"], self.env["gap"], sum(size for _, size in self.placed)]
        return sum(c * x for c, x in zip(RULES[rule], known)) > 0
    def decide(self, p):
        self.arrival += 1
        if self.asks(0, p) and self.arrival == 1:
            return None
        decision = {"to": int(self.asks(1, p))}
        if self.placed and self.placed[0][1] <= p:
            decision["move"] = [[self.placed[0][0], 1 - decision["to"]]]
        elif self.placed and self.asks(2, p):
            decision["remove"] = [self.placed.pop()[0]]
        self.placed.append((self.arrival, p))
        return decision
`

func TestProofsOfRandomPythonAgreeWithBruteForce(t *testing.T) {
	withFewPlainInstances(t)
	const text = `[problem.mover]
job = { p = "length" }
into = 2
may = ["reject", "remove"]
moves = "sum(p) <= new.p"
told = { mean = "sum(p) / 3", gap = "opt - 2 min(p)" }
cost = "sum(p)"
minimize = "max(cost) + rejected(3/2 p)"
`
	d, p := declared(t, "mover", text), reference.Read(text)[0]
	for seed := range 3 {
		alg := python(t, d.Problem, fmt.Sprintf(randomMover, seed))
		r := proveDeclared(t, d, alg, proving.Options{Domain: within(3, 0, "")})
		if r.Err() != nil || !strings.Contains(textOf(t, r), "changes") {
			t.Fatal(r)
		}
		game := adversary.NewGame(d.Problem.Rules, alg)
		for digits := range int64(6 * 6 * 6) {
			in := declare.Instance{Env: declare.Env{Machines: 2}, Jobs: []declare.Job{{1 + digits%6}, {1 + digits/6%6}, {1 + digits/36}}}
			outcome, err := game.Play(in, 0)
			if err != nil || outcome.Fault != nil {
				t.Fatal(err, outcome.Fault)
			}
			value, opt := p.Value(in, reference.Groups(outcome.Schedule)), p.Optimum(in)
			if ratio := rational.FromBig(new(big.Rat).Quo(value, opt)); !isCovered(ratio, 3, r.Ratios) {
				t.Fatalf("seed %d has the ratio %s on %v, and the proof gives %v", seed, ratio, in.Jobs, r.Ratios)
			}
		}
		game.Close()
		for _, edit := range [][2]string{{`, \"remove\"`, ""}, {`\nmoves`, `\n# moves`}, {"<= new.p", "< new.p"}} {
			if certificate := textOf(t, r); seed == 0 && checkDeclared(t, strings.Replace(certificate, edit[0], edit[1], 1)) == nil {
				t.Errorf("the certificate is accepted with %q in place of %q", edit[1], edit[0])
			}
		}
	}
}

// Python compares a variable with -1 unseen, and one with a huge constant only up to a ceiling.
func TestAToldLengthMayBeNegativeOrLongerThanAnyJob(t *testing.T) {
	withFewPlainInstances(t)
	d := declared(t, "x", reference.Declaration(`job = { p = "length" }`, `told = { gap = "c - sum(p)", many = "10 sum(p)" }`))
	o := proving.Options{Domain: within(1, 2, "k=2")}
	r := d.Prove(t.Context(), python(t, d.Problem, "def mine(env, jobs):\n    return [int(env['gap'] > -1)]\n"), o)
	if r.Failure == nil || !strings.Contains(r.Reason, "the constant -1") {
		t.Errorf("a comparison with -1 is not refused: %s", r)
	}
	r = d.Prove(t.Context(), python(t, d.Problem, "def mine(env, jobs):\n    return [int(env['many'] < 10**12)]\n"), o)
	if r.Err() != nil || r.Ceiling != 1e11-1 {
		t.Errorf("the ceiling is %d: %s", r.Ceiling, r)
	}
}

// In a game, this told value is an int on some instances and a Fraction on others.
func TestAToldFractionIsNotTakenForAnInt(t *testing.T) {
	d := declared(t, "x", reference.Declaration(`job = { p = "length" }`, `told = { third = "sum(p) / 3" }`))
	for _, test := range []string{"int(env['third']) < 0", "isinstance(env['third'], int) and False"} {
		r := d.Prove(t.Context(), python(t, d.Problem, "def mine(env, jobs):\n    return [int("+test+")]\n"), proving.Options{Domain: within(1, 2, "k=2")})
		if r.Failure == nil || !strings.Contains(r.Reason, "mine.py:2: it ") {
			t.Errorf("%s is not refused: %s", test, r)
		}
	}
}

func isCovered(ratio rational.Number, jobs int, proved []proving.Ratio) bool {
	at := slices.IndexFunc(proved, func(r proving.Ratio) bool { return r.Jobs == jobs })
	if at < 0 {
		return false
	}
	supremum := rational.Infinity(1)
	if finite, isFinite := new(big.Rat).SetString(proved[at].Ratio); isFinite {
		supremum = rational.FromBig(finite)
	}
	return ratio.Cmp(supremum) < 0 || ratio.Equal(supremum) && proved[at].Attained
}

// Each edit of the head makes the claim false. Those of the steps leave a case uncovered, or a sum that is not 0.
func TestAnEditedCertificateOfADeclarationIsRejected(t *testing.T) {
	withFewPlainInstances(t)
	multiplier := regexp.MustCompile(`"multipliers":\[`)
	for _, c := range []struct {
		problem, algorithm string
		o                  proving.Options
		edits              [][2]string
	}{
		{"machine-covering", "least:p", proving.Options{Domain: within(5, 2, ""), Sorted: true}, [][2]string{
			{"6/5", "119/100"}, {`"ratio"`, `"strict":true,"ratio"`}, {`,"order":"decreasing"`, ""}, {`"decreasing"`, `"increasing"`},
			{"maximize", "minimize"}, {"sum(p)", "sum(p) * (1 + index)"}, {`"jobs":5,"sizes"`, `"jobs":6,"sizes"`},
			{`"problem":"machine-covering"`, `"problem":"makespan"`}, {`"places":[0,1`, `"places":[0,2`},
		}},
		{"cardinality", "first", proving.Options{Domain: within(3, 0, "k=3"), Bound: "alg <= opt"}, [][2]string{
			{"k=3", "k=2"}, {"k=3", "k=2..3"}, {"k=3", "k=3&capacity=1"}, {"k=3", "k=11"}, {`,"set":"k=3"`, ""}, {"count <= k", "count < k"},
			{"<= capacity", "< capacity"}, {"alg <= opt", "alg < opt"}, {`\"used\"`, `\"used - 2\"`},
		}},
		{"loads", "least", proving.Options{Domain: within(3, 2, ""), Bound: "opt <= sum(p)/m + max(p)/2"}, [][2]string{
			{"max(p)/2", "max(p)/3"}, {"max(p)/2", "min(p)/2"}, {"opt <=", "opt <"}, {`\"sum(p)\"`, `\"2 sum(p)\"`},
		}},
		{"loads", "first", proving.Options{Domain: within(1, 2, ""), Bound: "alg <= opt"}, [][2]string{{`\"sum(p)\"`, `\"if(index == 0, sum(p), 0)\"`}}},
		{"stretching", "least", proving.Options{Domain: within(3, 2, "")}, [][2]string{{"3/2", "7/5"}}},
		{"related", "least", proving.Options{Domain: within(2, 2, "speed=1..2")}, [][2]string{{"speed=1..2", "speed=2..4"}, {"3/2", "7/5"}}},
		{"migration", "Migrate", proving.Options{Domain: within(4, 2, "")}, [][2]string{{"4/3 new.p", "1/3 new.p"}, {`\nmoves`, `\n# moves`}}},
		{"intervals", "Doubling", proving.Options{Domain: within(2, 0, "")}, [][2]string{{`, \"remove\"`, ""}, {"<= 1", "<= 2"}, {`\norder`, `\n# order`}}},
	} {
		t.Run(c.problem, func(t *testing.T) {
			d := declared(t, c.problem, "")
			certificate := textOf(t, proveDeclared(t, d, algorithmOf(t, d, c.algorithm), c.o))
			for _, edit := range c.edits {
				if checkDeclared(t, strings.ReplaceAll(certificate, edit[0], edit[1])) == nil {
					t.Errorf("it is accepted with %s in place of %s: %.900s", edit[1], edit[0], certificate)
				}
			}
			lines := strings.Split(certificate, "\n")
			for i := 1; i < len(lines)-3; i += 1 + len(lines)/25 {
				changed := slices.Clone(lines)
				if changed[i] = multiplier.ReplaceAllString(lines[i], "${0}1"); changed[i] == lines[i] {
					changed = slices.Delete(changed, i, i+1)
				}
				if checkDeclared(t, strings.Join(changed, "\n")) == nil {
					t.Errorf("it is accepted with a change to step %d, %s", i, lines[i])
				}
			}
		})
	}
}
