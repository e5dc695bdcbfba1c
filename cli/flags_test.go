package cli

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func TestARepeatedFlagIsNamedByEveryCommand(t *testing.T) {
	var visit func(cmd *cobra.Command)
	visit = func(cmd *cobra.Command) {
		// As many operands as the command takes. None is read.
		operands := []string{}
		for cmd.ValidateArgs(operands) != nil {
			operands = append(operands, "x")
		}
		cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			if _, isList := flag.Value.(pflag.SliceValue); isList {
				return
			}
			first, second := "0", "1"
			if flag.Value.Type() == "duration" {
				second = "1s"
			}
			args := slices.Concat(strings.Fields(cmd.CommandPath())[1:], operands, []string{"--" + flag.Name + "=" + first, "--" + flag.Name + "=" + second})
			if out := checkFlagsOnly(args); !strings.Contains(out, "warning: --"+flag.Name+" is given more than once") {
				t.Errorf("%s: got %s", args, out)
			}
		})
		for _, sub := range cmd.Commands() {
			visit(sub)
		}
	}
	for _, cmd := range newRoot().Commands() {
		visit(cmd)
	}
	expect(t, 0, `"name":"ff"`, "--json", "list", "binpack", "--json")
}

// checkFlagsOnly returns what a command line is warned of, and does not run its command.
func checkFlagsOnly(args []string) string {
	var out strings.Builder
	root := rootCommand(newOutput(&out, &out), builtInRegistry(), args)
	cmd, rest, err := root.Find(args)
	if err == nil {
		err = cmd.ParseFlags(rest)
	}
	if err == nil {
		err = root.PersistentPreRunE(cmd, nil)
	}
	return fmt.Sprint(out.String(), err)
}

func TestTheLastOfARepeatedFlagCounts(t *testing.T) {
	args := strings.Fields("hunt binpack ff --workers 2 --workers 1 --cases 5 --cases 200")
	expect(t, 0, "in 200 cases", args...)
	expect(t, 0, `warning: --workers is given more than once, so "1" takes the place of "2"`, args...)
}

func TestAFlagThatIsIgnoredIsNamed(t *testing.T) {
	for line, want := range map[string]string{
		"compare binpack ff bf --loses --file x":                 "--file means nothing with --loses",
		"compare binpack ff bf --loses --instances 3":            "--instances means nothing with --loses",
		"compare binpack ff bf --loses --timeout 1s":             "--timeout means nothing with --loses",
		"compare binpack ff bf --cases 5":                        "--cases means nothing without --loses",
		"compare binpack ff bf --loses=false --budget 1s":        "--budget means nothing without --loses",
		"compare binpack ff --only-files":                        "--only-files means nothing without --file",
		"compare binpack ff --only-files --file x --instances 3": "--instances means nothing with --only-files",
		"compare binpack ff --round 2":                           "--round means nothing without --file",
		"game binpack --round 2":                                 "--round needs a file",
		"compare binpack ff --instances -1":                      "--instances -1 is negative",
		"corpus add x --claim c --bound alg<=opt":                "--bound means nothing with --claim",
		"corpus import ona x --claim c --algorithm ls":           "--algorithm means nothing with --claim",
		"run ff x --no-opt --timeout 1s":                         "--timeout means nothing with --no-opt",
		"bound binpack --batches 1/2:1 --seed 3":                 "--seed means nothing with --batches",
		"prove binpack ff --max-jobs 1 --bound=":                 "warning: --bound is empty",
		"compare binpack ff --instances 0 --baseline=":           "warning: --baseline is empty",
		"duel binpack ff --patience -1s":                         "--patience -1s is negative",
	} {
		if out, _ := gauntlet(strings.Fields(line)...); !strings.Contains(out, want) {
			t.Errorf("%s: got %s\nwant %q", line, out, want)
		}
	}
}

// slowFirstBin is a program that puts every job in bin 0, or at time 0. It
// answers its first job at once, and takes a second over each later one.
const slowFirstBin = `exec:sh -c 'while read line; do case $line in *\"start\",*|*\"end\"*) continue;; esac; ` +
	`[ -n "$begun" ] && sleep 1; begun=1; echo "{\"bin\":0,\"start\":0}"; done'`

func TestPatienceReachesEveryCommandThatPlays(t *testing.T) {
	jobs := file(t, `{"problem":"binpack","capacity":9,"jobs":[1,1,1]}`)
	stored := t.TempDir()
	expect(t, 0, "saved", "corpus", "add", jobs, "--algorithm", "ff", "--dir", stored)
	for name, c := range map[string]struct {
		args []string
		want string
	}{
		"run":           {[]string{"run", slowFirstBin, jobs, "--json"}, `"kind":"timeout"`},
		"duel":          {[]string{"duel", "zones", slowFirstBin, "--adversary", "nine-sevenths", "--json"}, `"kind":"timeout"`},
		"compare":       {[]string{"compare", "binpack", slowFirstBin, "--file", jobs, "--only-files"}, "timeout"},
		"simulate":      {[]string{"simulate", slowFirstBin, "--length", "2"}, "did not reply in time"},
		"corpus add":    {[]string{"corpus", "add", jobs, "--algorithm", slowFirstBin, "--bound", "alg <= opt", "--dir", t.TempDir()}, "saved"},
		"corpus replay": {[]string{"corpus", "replay", onlyRecord(t, stored).ID(), "--algorithm", slowFirstBin, "--dir", stored}, "the kind is timeout"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if out, _ := gauntlet(append(c.args, "--patience", "50ms")...); !strings.Contains(out, c.want) {
				t.Errorf("got %s\nwant %q", out, c.want)
			}
		})
	}
	for _, name := range append([]string{"hunt"}, playingCommands...) {
		expect(t, 0, "--patience", append(strings.Fields(name), "--help")...)
	}
}
