package minmax

import "slices"

// layers is the memory of the peaking criterion by recursion.
type layers[C Cost] struct {
	// open holds, in preorder, the nodes that may have undecided children. The medians of earlier
	// epochs, the paper's W, have none, so the connected parts of open are the compartments.
	open []node
	// size counts the open nodes in a subtree that are in the compartment of its top, and whole those
	// of the whole compartment. size is 0 between epochs, and for nodes that are not open.
	size, whole []int32

	edges []node // of this epoch, each named by its lower end
	costs []C    // of those edges
	peaks []node // the leaves of the hub tree that are no sinks yet
}

// peak applies the peaking criterion wherever it holds below the open nodes, which leaves the tree
// RC-viable. It returns the new sinks, which are valid until the next call.
//
// Each epoch decides the edges below the median of every compartment. Of two such edges, one above
// the other, at most one is undecided, since an earlier median lies between them: if the subtree of
// that median was found to need a sink, the upper edge is in the hub tree, and if not, the lower
// one is marked. So an epoch evaluates each edge of the tree at most once, and there are O(log n).
func (t *workingTree[C]) peak() []node {
	t.peaks = t.peaks[:0]
	for _, v := range t.open {
		if t.parent[v] == none && t.status[v] == undecided {
			t.promiseSink(v)
		}
	}
	for t.chooseEdges(); len(t.edges) > 0 && t.err == nil && t.newSinks+len(t.peaks) <= t.k; t.chooseEdges() {
		t.decideEdges()
	}
	for _, s := range t.peaks {
		t.makeSink(s)
	}
	t.newSinks += len(t.peaks)
	return t.peaks
}

// chooseEdges starts an epoch: it finds the undecided edges below the median of each compartment.
func (t *workingTree[C]) chooseEdges() {
	t.open = slices.DeleteFunc(t.open, func(v node) bool { return !t.hasUndecidedChild(v) })
	for _, v := range t.open {
		t.size[v] = 1
	}
	continues := func(v node) bool { return t.parent[v] != none && t.size[t.parent[v]] > 0 }
	for _, v := range slices.Backward(t.open) {
		if continues(v) {
			t.size[t.parent[v]] += t.size[v]
		}
	}
	for _, v := range t.open {
		if t.whole[v] = t.size[v]; continues(v) {
			t.whole[v] = t.whole[t.parent[v]]
		}
	}
	t.edges = t.edges[:0]
	for _, v := range t.open {
		if t.isMedian(v) {
			t.edges = t.appendUndecidedChildren(t.edges, v)
		}
	}
	for _, v := range t.open {
		t.size[v] = 0
	}
}

// isMedian reports whether v is the lowest node with more than half of its compartment below it.
func (t *workingTree[C]) isMedian(v node) bool {
	half := t.whole[v] / 2
	if t.size[v] <= half {
		return false
	}
	for u := v + 1; u < t.end[v]; u = t.end[u] {
		if t.size[u] > half {
			return false
		}
	}
	return true
}

func (t *workingTree[C]) hasUndecidedChild(v node) bool {
	for u := v + 1; u < t.end[v]; u = t.end[u] {
		if t.status[u] == undecided {
			return true
		}
	}
	return false
}

func (t *workingTree[C]) appendUndecidedChildren(list []node, v node) []node {
	for u := v + 1; u < t.end[v]; u = t.end[u] {
		if t.status[u] == undecided {
			list = append(list, u)
		}
	}
	return list
}

// decideEdges is the paper's "calling the oracle on the compartments". All costs are known before
// the first is compared, so that a parametric search can bisect among them.
func (t *workingTree[C]) decideEdges() {
	t.costs = t.costs[:0]
	for _, u := range t.edges {
		t.costs = append(t.costs, t.branchCost(u))
	}
	t.threshold.expect(t.costs)
	for i, u := range t.edges {
		if t.threshold.admits(t.costs[i]) {
			t.mark(u)
		} else {
			t.promiseSink(u)
		}
	}
	t.peaks = slices.DeleteFunc(t.peaks, func(u node) bool { return t.unsettled[u] > 0 })
}

// promiseSink notes that V(u) needs a sink. It goes to u unless a lower edge fails too.
func (t *workingTree[C]) promiseSink(u node) {
	t.joinHubTree(u)
	t.peaks = append(t.peaks, u)
}

// mark marks all of V(u).
func (t *workingTree[C]) mark(u node) {
	for v, end := u, t.end[u]; v < end; {
		if t.status[v] != undecided {
			v = t.end[v]
			continue
		}
		t.status[v] = marked
		v++
	}
}

// assumeViable stands in for peak where no sink may be added: it marks without asking, since a
// branch that is too dear will fail the reaching criterion at every node above it.
func (t *workingTree[C]) assumeViable() {
	for _, v := range t.open {
		if t.status[v] != undecided {
			continue
		}
		if t.mark(v); t.parent[v] == none {
			t.newSinks++
		}
	}
}
