package search

import "math/bits"

// Rand is SplitMix64. It is spelled out here so that a seed means the same
// search under every version of Go, and so that a draw inlines.
type Rand uint64

// Hash derives an unrelated seed from a seed and an index.
func Hash(seed, index uint64) uint64 {
	r := Rand(seed)
	r = Rand(r.next() ^ index*0xd1342543de82ef95)
	return r.next()
}

func (r *Rand) next() uint64 {
	*r += 0x9e3779b97f4a7c15
	z := uint64(*r)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Below returns a number from 0 to n−1.
func (r *Rand) Below(n int64) int64 {
	hi, _ := bits.Mul64(r.next(), uint64(n))
	return int64(hi)
}

// Spread returns a number from 1 to n whose count of digits is uniform.
func (r *Rand) Spread(n int64) int64 {
	low := int64(1) << r.Below(int64(bits.Len64(uint64(n))))
	return low + r.Below(min(low, n-low+1))
}

// Float returns a number in [0, 1).
func (r *Rand) Float() float64 { return float64(r.next()>>11) / (1 << 53) }
