package corpus

import (
	"strings"
	"testing"
)

func withJobs[E, J, D any](t *testing.T, f *Format[E, J, D], instance, table string) string {
	t.Helper()
	entries, err := Read("in", strings.NewReader(instance))
	if err != nil {
		t.Fatal(err)
	}
	in, err := f.InstanceWithJobs(entries[0], "jobs.csv", []byte(table))
	if err != nil {
		return err.Error()
	}
	return string(f.Marshal(in))
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	const clean = `"capacity":10,"jobs":[1.5,4]`
	for table, want := range map[string]string{
		"1.5\n4": clean,
		"\ufeffWeek 3\r\n\r\nId;LENGTH\r\na;1,5\r\n;\r\nb;4": clean,
		"length\tnote\n1.5\tcaf\xe9\n4":                      clean,
		"id,length\na,\"1,5\"\nb,4":                          clean,
		"id,length\na,1\nTotal,1":                            "line 3 looks like a row of totals",
		"id,length\na,1,5":                                   "line 2 has 3 cells",
		"length\n4\n1,234":                                   "line 3: in 1,234 the mark",
		"1,5\n2,4":                                           "line 1: \"1,5\" may be one number or two",
		"length\n4\n\n11":                                    "jobs.csv: line 4: jobs[1]: size 11 exceeds",
		"id,length\na,\nb,4":                                 `line 2: length: "" is not a number`,
	} {
		if got := withJobs(t, BinPack, `{"problem":"binpack","capacity":10}`, table); !strings.Contains(got, want) {
			t.Errorf("%q gives %s", table, got)
		}
	}
	for _, cell := range []string{"1,234,567.5", "1.234.567,5", "1\u00a0234\u00a0567,5", "1'234'567.5"} {
		if got := withJobs(t, BinPack, `{"problem":"binpack","capacity":2000000}`, "id;length\na;"+cell); !strings.Contains(got, "[1234567.5]") {
			t.Errorf("%q gives %s", cell, got)
		}
	}
	got := withJobs(t, KTrack, `{"problem":"ktrack","machines":[{},{}]}`, "End,Start,Machines\n3,1,0 1\n5,2,\n")
	if !strings.Contains(got, `"jobs":[{"start":1,"end":3,"machines":[0,1]},{"start":2,"end":5}]`) {
		t.Error(got)
	}
}

func TestNamesAreNotGarbledSilently(t *testing.T) {
	for name, want := range map[string]string{
		"Gr\xf6\xdfe \xe4\xf6\xfc\xdf":      "Größe äöüß",                                                               // Windows-1252
		"Lu\xeb Födâ":                       "Luë Födâ",                                                                 // UTF-8, but for one byte
		"\xd1\xec\xe5\xed\xe0 \xe4\xe2\xe0": "line 2: the text is neither Unicode nor, by the look of it, Windows-1252", // Windows-1251
	} {
		entries, err := Read("in", strings.NewReader("{\"problem\": \"binpack\",\n\"name\": \""+name+"\"}"))
		if err != nil && !strings.Contains(err.Error(), want) || err == nil && entries[0].Name != want {
			t.Errorf("%q gives %v and %v", name, entries, err)
		}
	}
}
