package packing

import "slices"

// dive fixes the bins that the linear program uses most, and solves it again for
// what is left, until all is packed or the rest is proven not to fit. It then
// hands ever more of the last bins back, for a tree to repack. It proves nothing.
type dive struct {
	Question
	relaxation *relaxation // whose items are those not fixed
	fixed      []fixedBin
	bins       int64 // that are not fixed

	stuck   bool
	release int64 // how many bins to hand back next
	repair  *tree
}

type fixedBin struct {
	bin   []entry
	times int64
}

// firstRelease is how many bins a dive hands back at first.
const firstRelease = 4

// exhausted reports whether only the question itself is left to search.
func (d *dive) exhausted() bool { return d.stuck && len(d.fixed) == 0 }

// run goes on until it has a packing, is exhausted, or the budget ends.
func (d *dive) run() []Group {
	r := d.relaxation
	for !d.stuck {
		a := r.solve(d.bins)
		if a == unknown {
			return nil
		}
		if a == no || !d.fix() {
			d.stuck = true
			d.handBack()
		} else if rest := fill(r.budget, d.Capacity, r.items, 0); rest != nil && Bins(rest) <= d.bins {
			return d.with(rest)
		}
	}
	for !d.exhausted() {
		if d.repair == nil {
			d.repair = newTree(Question{d.Capacity, slices.Clone(r.items), d.bins}, r)
		}
		rest, a := d.repair.run()
		if a == yes {
			return d.with(rest)
		}
		if a == unknown && !d.repair.tooLarge {
			break
		}
		d.handBack()
	}
	return nil
}

// fix takes every bin as many whole times as it is used, or else the most used
// one once. It reports whether there was any.
func (d *dive) fix() bool {
	before := d.bins
	for at, u := range d.relaxation.inUse() {
		times := int64(u.x + 1e-3)
		if at == 0 {
			times = max(times, 1)
		}
		if times = take(d.relaxation.items, u.bin, min(times, d.bins)); times > 0 {
			d.fixed = append(d.fixed, fixedBin{u.bin, times})
			d.bins -= times
		}
	}
	return d.bins < before
}

// handBack frees twice as many bins as the last time: the latest, but of as many
// kinds as there are.
func (d *dive) handBack() {
	d.repair, d.release = nil, max(2*d.release, firstRelease)
	each := max(1, d.release/int64(max(len(d.fixed), 1)))
	for at, left := len(d.fixed)-1, d.release; at >= 0 && left > 0; at-- {
		f := &d.fixed[at]
		times := min(each, f.times)
		take(d.relaxation.items, f.bin, -times)
		f.times, d.bins, left = f.times-times, d.bins+times, left-times
	}
	d.fixed = slices.DeleteFunc(d.fixed, func(f fixedBin) bool { return f.times == 0 })
}

// with returns the fixed bins and a packing of the rest.
func (d *dive) with(rest []Group) []Group {
	for _, f := range d.fixed {
		rest = append(rest, Group{itemsOf(f.bin, d.Items), f.times})
	}
	return rest
}

func itemsOf(bin []entry, items []Item) []Item {
	list := make([]Item, len(bin))
	for at, e := range bin {
		list[at] = Item{items[e.item].Size, e.count}
	}
	return list
}
