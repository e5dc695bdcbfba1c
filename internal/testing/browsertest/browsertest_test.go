package browsertest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEveryKindOfProblemIsFound(t *testing.T) {
	const page = `<!DOCTYPE html><img src="missing.png"><figure class="game"><p data-at="1">job</p>
<div class="steps"><button class="previous"></button><input type="range" max="2"><button class="next"></button><output></output></div></figure>
<script>console.error("logged"); throw new Error("thrown")</script>`
	path := filepath.Join(t.TempDir(), "broken page.html")
	if err := os.WriteFile(path, []byte(page), 0o644); err != nil {
		t.Fatal(err)
	}
	problems := strings.Join(Start(t).inspect(path).Problems, "\n")
	for _, want := range []string{"logged", "thrown", "the page loads", "before the first", "Next does not", "Previous does not", "the key End"} {
		if !strings.Contains(problems, want) {
			t.Errorf("%q is not among the problems:\n%s", want, problems)
		}
	}
}
