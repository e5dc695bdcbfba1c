package fuzz_test

import (
	"hash/crc32"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/gauntlet/gauntlet/props"
)

// sumOfDecodings sums up what the same bytes decode to, in domains that reach every branch of a generator.
func sumOfDecodings[E, J, D any](p *props.Problem[E, J, D]) (sum uint32) {
	bytes := rand.NewChaCha8([32]byte{})
	for _, d := range []props.Domain{
		{}, {MaxJobs: 60}, {MinOpt: 12}, {General: true}, {General: true, MinOpt: 12}, {Irregular: true}, {Irregular: true, MinOpt: 12},
		{Periods: 3}, {MinMachines: 3}, {MinMachines: 2, MaxMachines: 40}, {Capacity: 100}, {MinSize: big.NewRat(1, 5), MinOpt: 12},
	} {
		for length := range 100 {
			data := make([]byte, 3*length)
			_, _ = bytes.Read(data) // it cannot fail
			sum = crc32.Update(sum, crc32.IEEETable, p.Format.Marshal(p.Decode(d, data)))
		}
	}
	return sum
}

// Users keep the inputs that go test -fuzz found. The sums are those of release dc1d3cb.
func TestStoredBytesDecodeAsTheyDid(t *testing.T) {
	for name, sums := range map[string][2]uint32{
		"binpack":  {sumOfDecodings(props.BinPack), 0x9013ec9b},
		"openend":  {sumOfDecodings(props.OpenEnd), 0x24da157c},
		"zones":    {sumOfDecodings(props.Zones), 0xc420b80d},
		"berths":   {sumOfDecodings(props.Berths), 0x7b86f127},
		"makespan": {sumOfDecodings(props.Makespan), 0xa32ccb87},
		"ktrack":   {sumOfDecodings(props.KTrack), 0xdec4425a},
		"ona":      {sumOfDecodings(props.ONA), 0x70ec02e3},
		"mna":      {sumOfDecodings(props.MNA), 0x75d34bbc},
	} {
		if got, want := sums[0], sums[1]; got != want {
			t.Errorf("%s: the sum is %#x, not %#x", name, got, want)
		}
	}
}
