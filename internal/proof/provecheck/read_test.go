package provecheck

import (
	"strings"
	"testing"
)

// oneItem proves that one item takes one bin. Its rows are size ≥ 0, capacity ≥ 0,
// size > 0 and capacity ≥ size, and row 4 is that of the item's not fitting.
const oneItem = `{"version":2,"problem":"binpack","algorithm":"a","bound":"alg <= opt","jobs":1,"sizes":[0],"steps":[
{"jobs":1,"size":0},
{"schedule":{"places":[0]}},
{"rows":[3,4],"multipliers":[1,1]},
{"fails":true}
]}`

func check(t *testing.T, certificate string) error {
	t.Helper()
	claim, err := ReadClaim(strings.NewReader(certificate))
	if err != nil {
		return err
	}
	return claim.Check(t.Context(), strings.NewReader(certificate))
}

// An edit replaces the first of a text in a certificate, which is then refused with some words.
type edit struct{ old, new, want string }

func checkEdits(t *testing.T, certificate string, edits []edit) {
	t.Helper()
	if err := check(t, certificate); err != nil {
		t.Fatalf("the true certificate is rejected: %v", err)
	}
	for _, e := range edits {
		if err := check(t, strings.Replace(certificate, e.old, e.new, 1)); err == nil || !strings.Contains(err.Error(), e.want) {
			t.Errorf("with %s for %s: %v, want %s", e.new, e.old, err, e.want)
		}
	}
}

func TestNoTextIsLostToTheSyntaxOfGo(t *testing.T) {
	checkEdits(t, oneItem, []edit{
		{"<= opt", "<= opt // 2", `holds "//"`},
		{"<= opt", "<= opt /* - 1 */", `holds "/*"`},
		{"<= opt", "<= max(0, opt...)", `holds "."`},
		{"<= opt", `<= opt\n`, `holds "\n"`},
		{`"jobs"`, `"assume":"n <= 1 // 2","jobs"`, `holds "//"`},
		{"<= opt", "<= 0x1", "no number"},
		{"<= opt", "<= 1_0", "no number"},
		{"<= opt", "<= 1i", "no number"},
		{"<= opt", "<= *opt", "no number"},
		{"<= opt", "<= opt | 1", "not linear"},
	})
}

func TestNoKeyOverridesAnother(t *testing.T) {
	checkEdits(t, oneItem, []edit{
		{`"jobs":1`, `"jobs":9,"jobſ":1`, `"jobſ" is not written`},
		{`"jobs":1`, `"Jobs":9,"jobs":1`, `"Jobs" is not written`},
		{`"jobs":1`, `"jobs":9,"jobs":1`, `"jobs" twice`},
		{`"steps":[`, `"steps":[],"steps":[`, `"steps" twice`},
		{`"size":0`, `"size":9,"SIZE":0`, `step 1: the key "SIZE"`},
		{`"size":0`, `"size":9,"si\u007ae":0`, "step 1: the key"},
		{`"size":0`, `"within":"\"","size":9,"size":0`, "step 1: the key"},
		{`"places":[0]`, `"places":[5],"places" :[0]`, `step 2: it has "places" twice`},
	})
}

func TestAStatementCountsInTheSingularAndThePlural(t *testing.T) {
	for want, claim := range map[string]Claim{
		"at most 1 job on 1 machine,":          {Problem: "makespan", Jobs: 1, Sizes: []int{1}},
		"at most 2 jobs on 1 or 2 machines,":   {Problem: "makespan", Jobs: 2, Sizes: []int{1, 2}},
		"at most 2 jobs and 1 bounded period,": {Problem: "ona", Jobs: 2, Sizes: []int{1}},
		"on 1 machine of capacity 1":           {Problem: "ktrack", Jobs: 2, Sizes: []int{1}},
	} {
		if got := claim.Statement(); !strings.Contains(got, want) {
			t.Errorf("%q lacks %q", got, want)
		}
	}
}
