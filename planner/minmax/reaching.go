package minmax

import "slices"

// hubs is the memory of the reaching criterion by binary search. A node of the hub tree is settled
// once its subtree is known to be recursively self-sufficient.
type hubs struct {
	unsettled []int32 // by node, how many of its children in the hub tree are not settled
	ready     []node  // unsettled nodes with no unsettled child
	path      []node
}

// alternate is the fast bounded-cost test. It applies the peaking criterion to the whole forest,
// then the reaching criterion from hub to hub, and the peaking criterion again after each cut. That
// makes O(k log n) amortised calls, for k sinks.
func (t *workingTree[C]) alternate() {
	clear(t.unsettled)
	t.ready, t.open = t.ready[:0], t.open[:0]
	for _, s := range t.given {
		t.joinHubTree(s)
		t.makeSink(s)
	}
	for v := range t.len() {
		t.open = append(t.open, v)
	}
	t.restoreViability()
	for _, s := range t.given {
		t.settle(s, s)
	}
	for len(t.ready) > 0 && t.isRunning() {
		v := t.ready[len(t.ready)-1]
		t.ready = t.ready[:len(t.ready)-1]
		t.reach(v)
	}
}

// joinHubTree adds the path from u to the hub tree.
func (t *workingTree[C]) joinHubTree(u node) {
	for ; u != none && t.status[u] == undecided; u = t.parent[u] {
		if t.status[u] = inHubTree; t.parent[u] != none {
			t.unsettled[t.parent[u]]++
		}
	}
}

// restoreViability makes the tree RC-viable below the open nodes.
func (t *workingTree[C]) restoreViability() {
	if t.k == 0 {
		t.assumeViable()
		return
	}
	for _, s := range t.peak() {
		t.settle(s, s)
	}
}

// settle passes on that v has a witness. The list of the sinks below v ends at last.
func (t *workingTree[C]) settle(v, last node) {
	if p := t.parent[v]; p != none {
		t.offerSinks(v, last)
		t.release(p)
	}
}

// release notes that v waits for one child less.
func (t *workingTree[C]) release(v node) {
	if t.unsettled[v]--; t.unsettled[v] == 0 {
		t.ready = append(t.ready, v)
	}
}

// reach takes the path from a ready node up to just below the next hub. If its top can evacuate, all
// of it can. If not, a binary search finds the edge at which the reaching criterion holds.
func (t *workingTree[C]) reach(bottom node) {
	t.path = append(t.path[:0], bottom)
	for p := t.parent[bottom]; p != none && t.unsettled[p] == 1 && t.first[p] == none; p = t.parent[p] {
		t.path = append(t.path, p)
	}
	path := t.path
	top, witness := path[len(path)-1], t.first[bottom]
	if t.witness[top] = t.findWitness(top, witness); t.witness[top] != none {
		t.settle(top, t.last[bottom])
		return
	}
	can, cannot := -1, len(path)-1
	for cannot-can > 1 {
		middle := (can + cannot) / 2
		if s := t.findWitness(path[middle], witness); s != none {
			can, witness = middle, s
		} else {
			cannot = middle
		}
	}
	if can >= 0 {
		t.witness[path[can]] = witness
	}
	t.cutBelow(path[cannot])
	t.reopen(path[cannot:])
}

// reopen takes a rising path that has lost its sinks out of the hub tree, and applies the peaking
// criterion to it. It ends as an outstanding branch of the hub above it, or with one new sink.
func (t *workingTree[C]) reopen(path []node) {
	hub := t.parent[path[len(path)-1]]
	t.open = t.open[:0]
	if hub != none {
		t.open = append(t.open, hub)
	}
	for _, v := range slices.Backward(path) {
		t.status[v], t.unsettled[v] = undecided, 0
		t.open = append(t.open, v)
	}
	if t.restoreViability(); hub != none {
		t.release(hub) // from the path as it was; a new sink has joined it anew
	}
}
