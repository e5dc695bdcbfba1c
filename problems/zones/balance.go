package zones

import (
	"fmt"
	"slices"

	"github.com/gauntlet/gauntlet/internal/fit"
)

// balanced is the statement of 2013, Section 3.2, on the zones that zffd ends with.
func balanced(c *zoneCase, _ bool) error {
	if gamma, delta := zonesInUse(c); delta > gamma || delta < gamma-1 {
		return fmt.Errorf("zffd ends with γ = %d allowed zones in use, and δ = %d forbidden ones", gamma, delta)
	}
	return nil
}

// zonesInUse counts the allowed and the forbidden zones of a schedule that fills
// each allowed zone from its beginning.
func zonesInUse(c *zoneCase) (allowed, forbidden int) {
	zone, _ := c.Instance.Env.Zone()
	for _, start := range c.Schedule {
		switch start % (2 * zone) {
		case 0:
			allowed++
		case zone:
			forbidden++
		}
	}
	return allowed, forbidden
}

// imbalance is how near a case is to breaking [balanced]. That takes a job which
// costs two allowed zones as it leaves the forbidden ones. So this is the cost of
// the last job to leave, counting a last zone by how full it is, and a little for γ − δ.
func imbalance(c *zoneCase) float64 {
	zone, sizes := ascending(c.Instance)
	gamma, delta := zonesInUse(c)
	packed := sizes[:len(sizes)-delta]
	if len(packed) < 2 {
		return 0
	}
	cost := decreasingZones(zone, packed) - decreasingZones(zone, packed[:len(packed)-1])
	return cost + float64(gamma-delta)/8
}

// decreasingZones is the zones that first fit decreasing fills with some ascending
// sizes. The last counts by how full it is.
func decreasingZones(zone int64, sizes []int64) float64 {
	var bins fit.First
	for _, size := range slices.Backward(sizes) {
		bins.Pack(size, zone)
	}
	last := bins.Len() - 1
	return float64(last) + float64(zone-bins.Gap(last))/float64(zone)
}
