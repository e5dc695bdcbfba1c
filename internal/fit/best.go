package fit

// Best packs by the best fit rule in O(log n) expected time an item, and in
// O(1) while a run of equal sizes fills one bin.
//
// The bins form a treap in the order of gap, then index. Its nodes lie in one
// slice, where a general ordered set would allocate in every game.
type Best struct {
	nodes []bestNode // bin b is node b+1, and node 0 stands for none
	root  int
	// held is the bin that took the last item, of this size. It is kept out
	// of the treap.
	held int
	size int64
}

type bestNode struct {
	gap         int64
	left, right int
}

// Reset removes every bin.
func (b *Best) Reset() { *b = Best{nodes: b.nodes[:0]} }

// Pack puts an item into the fullest bin with room, the first such on a tie,
// or else into a new one. It returns the bin.
func (b *Best) Pack(size, capacity int64) int {
	if b.held == 0 {
		b.nodes = append(b.nodes, bestNode{})
	}
	if size < b.size || b.nodes[b.held].gap < size {
		if b.nodes[b.held].gap > 0 {
			b.insert(b.held)
		}
		if b.held = b.take(size); b.held == 0 {
			b.held = len(b.nodes)
			b.nodes = append(b.nodes, bestNode{gap: capacity})
		}
	}
	b.size = size
	b.nodes[b.held].gap -= size
	return b.held - 1
}

func (b *Best) before(x, y int) bool {
	return b.nodes[x].gap < b.nodes[y].gap || b.nodes[x].gap == b.nodes[y].gap && x < y
}

// priority scatters a treap's node numbers, in place of a random draw.
func priority(node int) uint64 {
	h := uint64(node) * 0x9e3779b97f4a7c15
	return (h ^ h>>32) * 0xbf58476d1ce4e5b9
}

func (b *Best) insert(x int) {
	link := &b.root
	for *link != 0 && priority(*link) > priority(x) {
		if b.before(x, *link) {
			link = &b.nodes[*link].left
		} else {
			link = &b.nodes[*link].right
		}
	}
	rest, left, right := *link, &b.nodes[x].left, &b.nodes[x].right
	*link = x
	for rest != 0 {
		if b.before(rest, x) {
			*left, left = rest, &b.nodes[rest].right
			rest = *left
		} else {
			*right, right = rest, &b.nodes[rest].left
			rest = *right
		}
	}
	*left, *right = 0, 0
}

// take removes and returns the first node with room, or 0.
func (b *Best) take(size int64) int {
	var found *int
	for link := &b.root; *link != 0; {
		if node := &b.nodes[*link]; node.gap >= size {
			found, link = link, &node.left
		} else {
			link = &node.right
		}
	}
	if found == nil {
		return 0
	}
	x := *found
	left, right := b.nodes[x].left, b.nodes[x].right
	for left != 0 && right != 0 {
		if priority(left) > priority(right) {
			*found, found = left, &b.nodes[left].right
			left = *found
		} else {
			*found, found = right, &b.nodes[right].left
			right = *found
		}
	}
	*found = max(left, right)
	return x
}
