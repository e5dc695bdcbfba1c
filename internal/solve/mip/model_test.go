package mip

import (
	"strings"
	"testing"

	"github.com/gauntlet/gauntlet/algos/binpack"
)

// The whole model would have 2^45 nodes, so the test ends only if building stops at the limit.
func TestAHugeModelIsRefused(t *testing.T) {
	defer func(usual int) { mostTerms = usual }(mostTerms)
	mostTerms /= 100
	in := binpack.Instance{Env: binpack.Env{Capacity: 1 << 50}}
	for i := range 45 {
		in.Jobs = append(in.Jobs, 1<<i)
	}
	if _, err := BinPack(in); err == nil || !strings.Contains(err.Error(), "five million") {
		t.Error(err)
	}
}
