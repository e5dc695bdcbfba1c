package timeline_test

import (
	"strings"
	"testing"
	"unicode"

	"github.com/gauntlet/gauntlet/internal/testing/scenetest"
	"github.com/gauntlet/gauntlet/internal/view/scene"
	"github.com/gauntlet/gauntlet/internal/view/timeline"
)

func TestAnyGameFitsTheScreen(t *testing.T) {
	for seed := range uint64(600) {
		g, _ := scenetest.Random(seed)
		g.AlgLabel = strings.Repeat("長\x1b", int(seed%40))
		text := timeline.Game(g)
		lines := strings.Split(text, "\n")
		for _, line := range lines {
			if len(lines) > 130 || scene.Width(line) > 80 || strings.HasSuffix(line, " ") || strings.ContainsFunc(line, unicode.IsControl) {
				t.Fatalf("seed %d: %d lines, among them %q:\n%s", seed, len(lines), line, text)
			}
		}
		if line := scene.Describe(g.Instance, ""); scene.Width(line) > 250 {
			t.Fatalf("seed %d: the instance takes %d columns: %s", seed, scene.Width(line), line)
		}
	}
}
