package greedy

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gauntlet/gauntlet/internal/declare"
	"github.com/gauntlet/gauntlet/internal/testing/reference"
)

func TestAgreesWithTheReference(t *testing.T) {
	reference.Each(t, 60, func(t *testing.T, p *reference.Problem, d *declare.Declaration, r *rand.Rand) {
		for _, name := range []string{"first", "least"} {
			alg, err := Named(d, name)
			if err != nil {
				if name == "first" || d.Cost != nil {
					t.Fatal(err)
				}
				continue
			}
			in, term := p.Draw(r, 1+r.IntN(24)), d.Job[len(d.Job)-1].Name
			var got []declare.Decision
			player := alg.Online(in.Env, nil)
			for _, job := range in.Jobs {
				got = append(got, player.Decide(job))
			}
			if want := p.Greedy(in, alg.Name == "least", ""); want != nil && !slices.Equal(reference.Groups(got), want) {
				t.Errorf("%s on %v gives %v, want %v", alg.Name, in, got, want)
			}
			offline, err := Named(d, name+":"+term)
			if err != nil {
				t.Fatal(err)
			}
			got = offline.Offline(in.Env, nil).Schedule(in.Jobs)
			if want := p.Greedy(in, alg.Name == "least", term); want != nil && !slices.Equal(reference.Groups(got), want) {
				t.Errorf("%s on %v gives %v, want %v", offline.Name, in, got, want)
			}
		}
	})
}
